package bench

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"strings"
	"unicode/utf8"

	"github.com/symscope/symscope/model/internal/detector"
	"github.com/symscope/symscope/model/internal/ket"
	"github.com/symscope/symscope/model/internal/spheres"
	"github.com/symscope/symscope/model/report"
	"github.com/symscope/symscope/model/scenario"
	physics "github.com/symscope/symscope/physics/bench"
	"github.com/symscope/symscope/physics/state"
)

// table is one copy after its moves.
type table struct {
	scenario scenario.Scenario
	copy     physics.Copy
	done     []move  // with their outcomes
	last     float64 // the chance that the last outcome had
	rest     physics.Rest
}

func measureOne(ctx context.Context, s scenario.Scenario, out report.Stream) (*report.Report, error) {
	out.Progress("measuring", -1)
	t := &table{scenario: s}
	if err := t.play(ctx); err != nil {
		return nil, err
	}
	r := &report.Report{Headline: t.lastMove() + " " + t.verdict(), Subject: t.subject(), Explanation: report.Explanation{
		Text: "Measuring a qubit gives 0 or 1 at random, and changes the state of the others. A lost qubit is one that nobody looks at. " +
			"The negativity measures how entangled one of the remaining qubits is with the others: above 0 it proves entanglement, " +
			"and ½ is the most. The purity is 1 for a state with a ket, and lower for a mixture.",
		Formula: "ρ → ⟨e|ρ|e⟩ / chance, for the outcome e of one qubit\nρ → Tr₁ ρ for a lost qubit",
	}}
	qubitsLeftFact.Add(r, report.Int(t.copy.Qubits()))
	negativityFact.Add(r, report.Number(t.rest.Negativity))
	purityFact.Add(r, report.Number(t.rest.Purity))
	chanceFact.Add(r, report.Number(t.copy.Chance()))
	entangled := report.Value{}
	if t.rest.Verdict != physics.Undecided {
		entangled = report.Bool(t.rest.Verdict == physics.Entangled)
	}
	entangledFact.Add(r, entangled)
	if !s.WantsPanels() {
		return r, nil
	}
	globe, err := t.globe(ctx)
	r.Panels = []report.Panel{t.cards(), globe, t.chances()}
	return r, err
}

// play makes the moves. Each takes one draw, used or not, so that changing one leaves the luck of the others.
func (t *table) play(ctx context.Context) (err error) {
	s := t.scenario
	planned := moves.Of(s)
	refuse := func(at int, cause error) error {
		shorter := sequence{earlier: planned.earlier, items: planned.items[:at]}
		return s.Refuse(moves.Param, "move %d (%s): %v", at+1, planned.items[at].text, cause).Offering(leadTo(s, "stop before that move", shorter))
	}
	if qubits := scenario.Qubits.Of(s); len(planned.items) > qubits {
		return refuse(qubits, fmt.Errorf("no qubit is left of the %d", qubits))
	}
	if t.copy, err = physics.NewCopy(ctx, detector.Prepared(s)); err != nil {
		return err
	}
	luck := s.Stream(planned.earlier)
	for i, m := range planned.items {
		if err := cmp.Or(ctx.Err(), t.make(m, luck.Float64())); err != nil {
			return cmp.Or(ctx.Err(), refuse(i, err))
		}
	}
	t.rest, err = t.copy.Rest(ctx)
	return err
}

func (t *table) make(m move, draw float64) (err error) {
	if m.lose {
		t.done = append(t.done, m)
		t.copy, err = t.copy.Lose()
		return err
	}
	chances, err := t.copy.Chances(m.axis)
	if err != nil {
		return err
	}
	if m.outcome == drawn {
		m.outcome = 1
		if draw < chances[0] {
			m.outcome = 0
		}
	}
	t.done, t.last = append(t.done, m), chances[m.outcome]
	t.copy, err = t.copy.Measure(m.axis, m.outcome)
	return err
}

func (t *table) lastMove() string {
	if len(t.done) == 0 {
		return "One copy of " + t.scenario.PreparedName() + " lies on the table."
	}
	switch last := t.done[len(t.done)-1]; {
	case last.lose:
		return fmt.Sprintf("You lost #%d.", len(t.done))
	case t.last == 1:
		return fmt.Sprintf("#%d along %s gave %d, as it had to.", len(t.done), nameOf(last.axis), last.outcome)
	default:
		return fmt.Sprintf("#%d along %s gave %d, a %s chance.", len(t.done), nameOf(last.axis), last.outcome, percent(t.last))
	}
}

func (t *table) verdict() string {
	left := t.copy.Qubits()
	subject, still := fmt.Sprintf("The other %d", left), "still "
	if len(t.done) == 0 {
		subject, still = fmt.Sprintf("Its %d qubits", left), ""
	}
	switch {
	case left == 0:
		return "No qubit is left."
	case left == 1:
		return "One qubit is left, with nothing to be entangled with."
	case left == 2 && t.rest.Negativity > 0.5-1e-9:
		return subject + " are entangled: a Bell pair."
	case t.rest.Verdict == physics.Entangled:
		return subject + " are " + still + "entangled."
	case t.rest.Verdict == physics.NotEntangled:
		return subject + " are not entangled."
	}
	return subject + " show no entanglement by their negativity, which does not rule it out."
}

// subject writes out the qubits that are left.
func (t *table) subject() report.Subject {
	switch {
	case t.copy.Qubits() == 0:
		return report.Subject{Words: "These outcomes together had a chance of " + percent(t.copy.Chance()) + "."}
	case t.rest.Pure != nil:
		return report.Subject{Ket: ket.Spelled(t.rest.Pure)}
	}
	return report.Subject{Words: cmp.Or(t.mixture(), "A mixture with no single ket, of purity "+report.Format(t.rest.Purity)+".")}
}

// mixture spells out a short mixture of Dicke states, and is empty for any other state. A state
// is one if their populations add up to 1 and their squares to its purity.
func (t *table) mixture() string {
	var terms []string
	var total, squares float64
	for ones := range t.copy.Qubits() + 1 {
		dicke := state.Dicke(t.copy.Qubits(), ones)
		if share := t.rest.State.Fidelity(dicke); share > 1e-12 {
			terms, total, squares = append(terms, percent(share)+" "+ket.Spelled(dicke)), total+share, squares+share*share
		}
	}
	text := "A mixture: " + strings.Join(terms, ", ")
	if math.Abs(total-1) > 1e-12 || math.Abs(squares-t.rest.Purity) > 1e-12 || utf8.RuneCountInString(text) > 76 {
		return ""
	}
	return text
}

func (t *table) cards() *report.Rounds {
	qubits := make([]report.Qubit, scenario.Qubits.Of(t.scenario))
	for i, m := range t.done {
		qubits[i] = report.Qubit{Basis: cmp.Or(letterOf(m.axis), "a")[0], Outcome: m.outcome, Chosen: i == len(t.done)-1}
		if m.lose {
			qubits[i].Basis, qubits[i].Outcome = '-', 0
		}
	}
	return &report.Rounds{Cards: true, Rounds: []report.Round{{Qubits: qubits}}, Heading: report.Heading{
		Name: "qubits", Title: "The qubits", Short: "Qubits", Notice: "Each card is a qubit, with the axis it was measured along.",
		Explanation: report.Explanation{Text: "A card that shows ? has not been measured. The state is symmetric, so it does not matter which " +
			"qubit is next. The outcome 0 means that the qubit was found pointing along the axis, and 1 against it.",
			Formula: "outcome 0 along (θ, φ): cos(θ/2) |0⟩ + e^(iφ) sin(θ/2) |1⟩"},
	}}
}

func (t *table) globe(ctx context.Context) (report.Panel, error) {
	head := report.Heading{Name: "wigner", Title: "What is left", Short: "Wigner", Notice: "No qubit is left."}
	if t.copy.Qubits() == 0 || !t.scenario.Shows(head.Name, false) {
		return &report.Chart{Heading: head}, nil
	}
	globe, err := spheres.Wigner(ctx, t.rest.State)
	if err == nil {
		globe.Title, globe.Notice = head.Title, "The state as a picture: highest where the qubits point, below 0 where parts interfere."
	}
	return globe, err
}

func (t *table) chances() *report.Chart {
	chart := &report.Chart{X: report.Axis{Label: "outcome"}, Y: report.Axis{Label: "chance, %", Max: 100}, Heading: report.Heading{
		Name: "chances", Title: fmt.Sprintf("What #%d would give", len(t.done)+1), Short: "Chances", Notice: "The chances change with every outcome.",
		Explanation: report.Explanation{Text: "The chances of 0 and 1 for the next qubit, along each axis that you could choose, given the outcomes so far. " +
			"They include the noise and any readout error.", Formula: "chance = Tr(ρ |e⟩⟨e|), for the outcome e of the next qubit"},
	}}
	if t.copy.Qubits() == 0 {
		chart.Title, chart.Notice = "Chances", "No qubit is left to measure."
		return chart
	}
	bars := report.Series{Name: "chance", Style: report.Bars}
	for _, name := range []string{"x", "y", "z", "own axis"} {
		axis := cmp.Or(namedAxes[name], ownAxis(t.scenario).axis)
		chances, _ := t.copy.Chances(axis) // a qubit is left, and the axis is a unit vector
		for outcome, chance := range chances {
			bars.Labels = append(bars.Labels, fmt.Sprintf("%s → %d", name, outcome))
			bars.X, bars.Y = append(bars.X, float64(len(bars.X))), append(bars.Y, 100*chance)
		}
	}
	chart.Series = []report.Series{bars}
	return chart
}

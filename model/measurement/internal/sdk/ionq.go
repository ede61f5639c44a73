package sdk

import (
	"cmp"
	"strings"

	"github.com/symscope/symscope/model/internal/literal"
	"github.com/symscope/symscope/model/internal/textfile"
	"github.com/symscope/symscope/model/measurement/internal/bitstring"
	"github.com/symscope/symscope/model/report"
)

func ionQHistogram(job literal.Value) literal.Value {
	return cmp.Or(job.Get("data", "histogram"), either(job, "histogram", "probabilities", "results"))
}

// isIonQJob recognises the record of a job with its histogram, which maps decimal numbers to
// frequencies. Qubit i has the weight 2^i. A histogram alone has no mark by which
// to know it.
func isIonQJob(job literal.Value) bool {
	target := either(job, "target", "backend").Text
	if !job.Has("qubits") || !strings.HasPrefix(target, "qpu") && target != "simulator" {
		return false
	}
	// With the target "simulator", this may as well be a home-made file with strings of bits.
	histogram := ionQHistogram(job)
	return Counts(histogram, nil).First() != "" && quasiNotation([]literal.Value{histogram}) == bitstring.Decimal
}

func readIonQJob(job literal.Value, _ *textfile.Budget) ([]Result, error) {
	width, _ := job.Get("qubits").Int(maxWidth)
	shots, _ := job.Get("shots").Int(maxShots)
	return []Result{{
		Index: -1, Outcomes: Counts(ionQHistogram(job), nil), Notation: bitstring.Decimal, Shots: float64(shots), Width: width, Order: bitstring.Right,
		Names: []string{job.Get("name").Text}, Metadata: job.Get("metadata"),
	}}, nil
}

// isIonQShots recognises a list of shots, each with its registers as lists that begin with bit 0.
func isIonQShots(object literal.Value) bool { return object.Get("shots").First().Has("registers") }

func readIonQShots(object literal.Value, _ *textfile.Budget) ([]Result, error) {
	shots := object.Get("shots")
	r := Result{Index: -1, Order: bitstring.Left}
	for name, bits := range shots.First().Get("registers").Members() {
		if name.Text != "output_all" { // it repeats the others
			r.Registers, r.Width = append(r.Registers, Register{name.Text, Places(r.Width, len(bits.Text), bitstring.Left)}), r.Width+len(bits.Text)
		}
	}
	if r.Width == 0 || r.Width > maxWidth {
		return nil, damaged(shots, "the first shot's registers")
	}
	leaked := func(shot literal.Value) bool { return strings.Contains(shot.Get("leakage_bits").Text, "1") }
	for _, shot := range shots.Items() {
		if leaked(shot) {
			r.Remark = report.Note{Text: "Shots in which an ion leaked were left out, so the fidelity is that of the shots without leakage.", Warning: true}
		}
	}
	r.Outcomes = func(add func(Entry) error) error {
		for _, shot := range shots.Items() {
			if leaked(shot) {
				continue
			}
			var bits strings.Builder
			for _, register := range r.Registers {
				bits.WriteString(shot.Get("registers", register.Name).Text)
			}
			if err := add(Entry{bits.String(), 1, shot.Line}); err != nil {
				return err
			}
		}
		return nil
	}
	return []Result{r}, nil
}

package scenario

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"strconv"
	"strings"

	"github.com/symscope/symscope/model/internal/textfile"
	"github.com/symscope/symscope/model/report"
	"github.com/symscope/symscope/physics/noise"
	"github.com/symscope/symscope/physics/parallel"
	"github.com/symscope/symscope/physics/state"
)

// Family is a family of target states.
type Family string

// The families of target states.
const (
	GHZ      Family = "ghz"
	W        Family = "w"
	Dicke    Family = "dicke"
	Cat      Family = "cat"
	Coherent Family = "coherent"
	Squeezed Family = "squeezed"
	Random   Family = "random"
	Custom   Family = "custom"
)

// targetStream is the random stream of the target. Protocols count their own
// from 0 upwards.
const targetStream = -1

// Target returns the pure state that is aimed at.
func (s Scenario) Target() state.Pure {
	qubits := Qubits.Of(s)
	switch State.Of(s) {
	case GHZ:
		return state.GHZ(qubits)
	case W:
		return state.W(qubits)
	case Dicke:
		return state.Dicke(qubits, Excitations.Of(s))
	case Cat:
		return state.Cat(qubits, Weight.Of(s))
	case Coherent:
		return state.Coherent(qubits, Theta.Of(s), Phi.Of(s))
	case Squeezed:
		return state.Squeezed(qubits, Twist.Of(s))
	case Random:
		return state.Random(qubits, s.Stream(targetStream))
	default:
		return Amplitudes.Of(s)
	}
}

// Stream returns the random numbers of one task, counted from 0, of the seed.
func (s Scenario) Stream(task int) *rand.Rand { return parallel.Stream(uint64(Seed.Of(s)), task) }

// Channel returns the noise.
func (s Scenario) Channel() noise.Channel {
	if Noise.Of(s) == noise.None {
		return noise.Channel{Kind: noise.None}
	}
	return noise.Channel{Kind: Noise.Of(s), Strength: Strength.Of(s)}
}

// Prepared returns the target after its noise.
func (s Scenario) Prepared() noise.Prepared {
	return noise.Prepared{Target: s.Target(), Channel: s.Channel()}
}

// TargetName returns a short name, such as "D(6,3)" or "GHZ(5)".
func (s Scenario) TargetName() string {
	switch family, qubits := State.Of(s), Qubits.Of(s); family {
	case Dicke:
		return fmt.Sprintf("D(%d,%d)", qubits, Excitations.Of(s))
	case GHZ, W:
		return fmt.Sprintf("%s(%d)", strings.ToUpper(string(family)), qubits)
	default:
		return fmt.Sprintf("%s(%d)", family, qubits)
	}
}

// PreparedName returns the name of the target with its noise, such as
// "W(4) with damping 0.1".
func (s Scenario) PreparedName() string {
	switch channel := s.Channel(); {
	case channel.Strength == 0:
		return s.TargetName()
	case channel.Kind == noise.White:
		return s.TargetName() + " with white noise " + report.Format(channel.Strength)
	default:
		return fmt.Sprintf("%s with %s %s", s.TargetName(), channel.Kind, report.Format(channel.Strength))
	}
}

// OfferQubits returns the offer of the same kind of state with another N.
func (s Scenario) OfferQubits(qubits int) *report.Offer {
	offer := &report.Offer{
		Label: fmt.Sprintf("go to N = %d", qubits),
		Set:   []report.Setting{{Name: Qubits.Name, Value: strconv.Itoa(qubits)}},
	}
	if State.Of(s) == Custom { // its amplitudes fix N
		offer.Label = fmt.Sprintf("try a random state with N = %d", qubits)
		offer.Set = append(offer.Set, report.Setting{Name: State.Name, Value: string(Random)})
	}
	if s.IsSet(Excitations.Param) && Excitations.Of(s) >= qubits {
		offer.Set = append(offer.Set, report.Setting{Name: Excitations.Name, Value: strconv.Itoa(qubits / 2)})
	}
	return offer
}

func parseAmplitudes(text string) (state.Pure, error) {
	items := strings.Split(strings.NewReplacer(" ", "", "j", "i", "−", "-").Replace(strings.ToLower(text)), ",")
	if len(items) < minQubits+1 || len(items) > state.MaxQubits+1 {
		return nil, errors.New("must be " + allowedAmplitudes)
	}
	amplitudes := make([]complex128, len(items))
	for k, item := range items {
		if before, imaginary := strings.CutSuffix(item, "i"); imaginary && strings.TrimRight(before, "+-") != before || item == "i" {
			item = before + "1i"
		}
		var err error
		if amplitudes[k], err = strconv.ParseComplex(item, 128); err != nil {
			return nil, fmt.Errorf("entry %d, %q, is not a complex number such as 0.5i or 1-2i", k+1, textfile.Excerpt(item))
		}
	}
	return state.Custom(amplitudes)
}

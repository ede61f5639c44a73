// Package overview is the State tab: what the prepared state is like.
package overview

import (
	"context"
	"fmt"
	"math"

	"github.com/symscope/symscope/model/internal/spectra"
	"github.com/symscope/symscope/model/report"
	"github.com/symscope/symscope/model/scenario"
	"github.com/symscope/symscope/physics/noise"
	"github.com/symscope/symscope/physics/state"
)

// Protocol is the state command and its tab.
var Protocol = scenario.Protocol{
	Name:    "state",
	Title:   "State",
	Summary: "Fidelity, spectrum, entropy and entanglement of a noisy symmetric state",
	Example: "symscope state --state ghz -n 20 --noise depolarizing:0.02",
	Params:  scenario.Params(),
	Compute: compute,
}

// rounding is by how much a number must pass a threshold to count as above it.
const rounding = 1e-10

// findings is what has been computed so far.
type findings struct {
	scenario  scenario.Scenario
	prepared  noise.Prepared
	rho       state.Mixed
	summary   state.Summary
	fidelity  float64
	threshold float64
	sweep     sweep
}

func compute(ctx context.Context, s scenario.Scenario, out report.Stream) (*report.Report, error) {
	f := findings{scenario: s, prepared: s.Prepared()}
	if limit := f.prepared.MaxQubits(); scenario.Qubits.Of(s) > limit {
		return nil, s.Refuse(scenario.Qubits.Param, "the spectrum of this state under %s noise is computed up to N = %d",
			f.prepared.Channel.Kind, limit).Offering(s.OfferQubits(limit))
	}
	var err error
	out.Progress("diagonalising", -1)
	if f.rho, f.summary, err = f.prepared.Summary(ctx); err != nil {
		return nil, err
	}
	out.Progress("trying every cut", -1)
	if f.threshold, err = f.prepared.Target.WitnessThreshold(ctx); err != nil {
		return nil, err
	}
	out.Progress("sweeping the noise", -1)
	if f.sweep, err = sweepNoise(ctx, f.prepared); err != nil {
		return nil, err
	}
	f.fidelity = f.sweep.now

	r := f.facts()
	r.Panels = []report.Panel{f.sweepChart(), spectra.Chart(f.summary.Spectrum, f.explainSpectrum()), f.husimiMap(), f.weightsChart(), spectra.Table(f.summary.Spectrum, f.explainSpectrum()), f.weightsTable()}
	return r, ctx.Err()
}

func (f findings) facts() *report.Report {
	r := &report.Report{Headline: f.headline(), Explanation: f.explainFacts()}
	r.Add("fidelity", "fidelity", report.Number(f.fidelity))
	r.Add("witness_threshold", "entangled above", report.Number(f.threshold))
	r.Add("purity", "purity", report.Number(min(f.summary.Purity, 1)))
	r.Add("entropy_bits", "entropy (bits)", report.Number(tidy(f.summary.EntropyBits)))
	r.Add("largest_eigenvalue", "top eigenvalue", report.Number(min(f.summary.Spectrum[0].Value, 1)))
	fisher := f.summary.Fisher
	r.Add("qfi_x", "QFI x", report.Number(tidy(fisher.X)))
	r.Add("qfi_y", "QFI y", report.Number(tidy(fisher.Y)))
	r.Add("qfi_z", "QFI z", report.Number(tidy(fisher.Z)))
	r.Add("entangled", "", report.Bool(f.entangled()))
	if qubits, best := f.rho.Qubits(), max(fisher.X, fisher.Y, fisher.Z); best > float64(qubits)*(1+rounding) {
		r.Notef("The quantum Fisher information (QFI) reaches %s, above N = %d: no separable state senses a rotation so well.",
			report.Format(best), qubits)
	}
	if f.prepared.Channel.Kind == noise.None {
		r.Notef("No noise is chosen, so the fidelity curve shows what %s noise would do.", f.sweep.kind)
	}
	return r
}

func (f findings) entangled() bool { return f.fidelity > f.threshold+rounding }

func (f findings) headline() string {
	start := fmt.Sprintf("%s has fidelity %s", f.scenario.PreparedName(), report.Format(f.fidelity))
	switch {
	case f.threshold == 1:
		return start + "; the target is a product state, with no entanglement to show."
	case f.entangled():
		return fmt.Sprintf("%s, above %s: all %d qubits are entangled.", start, report.Format(f.threshold), f.rho.Qubits())
	default:
		return fmt.Sprintf("%s, not above %s: that does not prove full entanglement.", start, report.Format(f.threshold))
	}
}

func (f findings) explainFacts() report.Explanation {
	fisher := f.summary.Fisher
	return report.Explanation{
		Text: "The fidelity is the chance that the prepared state passes as the target. No state that splits into two " +
			"unentangled groups, nor any mixture of such states, can have a fidelity above the threshold; a higher one proves genuine multipartite " +
			"entanglement, and a lower one proves nothing. Purity and entropy say how mixed the state is. The quantum " +
			"Fisher information (QFI) says how well it senses a rotation about an axis; without entanglement it is at most N.",
		Formula: fmt.Sprintf("F = ⟨ψ|ρ|ψ⟩ = %s\nthreshold = largest squared Schmidt coefficient of ψ = %s\n"+
			"purity = Tr ρ² = %s, entropy = −Tr ρ log2 ρ = %s\nlargest QFI of x, y, z = %s, against N = %d",
			report.Format(f.fidelity), report.Format(f.threshold), report.Format(f.summary.Purity),
			report.Format(tidy(f.summary.EntropyBits)), report.Format(tidy(max(fisher.X, fisher.Y, fisher.Z))), f.rho.Qubits()),
		Source: "Zhou, Eq. 12",
	}
}

// tidy turns what is only rounding error, in a quantity of order 1, into zero.
func tidy(x float64) float64 {
	if math.Abs(x) < 1e-13 {
		return 0
	}
	return x
}

package overview

import (
	"context"
	"fmt"
	"math"

	"github.com/symscope/symscope/model/internal/spheres"
	"github.com/symscope/symscope/model/report"
)

func (f *findings) findPictures(ctx context.Context) (err error) {
	if f.rho == nil {
		return nil
	}
	// The Husimi function has features of size 1/√N, and the Wigner function of size 1/N.
	if f.scenario.WantsPanel("husimi") {
		f.husimi = undrawn("husimi")
		if f.scenario.Shows("husimi", f.qubits > spheres.MaxWignerQubits) {
			f.husimi = husimiMap(f.rho.Husimi(spheres.Grid(int(math.Ceil(math.Sqrt(float64(f.qubits)) / 10)))))
		}
	}
	if f.qubits > spheres.MaxWignerQubits {
		return nil
	}
	if f.scenario.WantsPanel("stars") {
		stars, sharp := f.prepared.Target.Stars()
		f.stars, f.starsBlurred = stars, !sharp
	}
	if f.wigner = undrawn("wigner"); f.scenario.Shows("wigner", true) {
		f.wigner, err = spheres.Wigner(ctx, *f.rho)
	}
	return err
}

// undrawn stands in for a panel that is listed but not drawn.
func undrawn(name string) *report.Heatmap {
	return &report.Heatmap{Heading: report.Heading{Name: name}}
}

func husimiMap(values [][]float64) *report.Heatmap {
	heatmap := spheres.Globe("Husimi", values)
	_, most := heatmap.Range()
	heatmap.Heading = report.Heading{
		Name: "husimi", Title: "Husimi Q function", Short: "Husimi", ViewOf: "wigner",
		Notice: "The chance that every qubit is found pointing that way.",
		Explanation: report.Explanation{
			Text: "A map of the Bloch sphere, with all zeros at +z. Each point shows the chance that every qubit is found " +
				"pointing that way. A GHZ state has two polar caps, a Dicke state a ring, a coherent state one spot. It is never " +
				"negative, and it blurs away the fringes that the Wigner function shows.",
			Formula: fmt.Sprintf("Q(θ,φ) = ⟨θ,φ|ρ|θ,φ⟩, at most %s on this grid", report.Format(most)),
		},
	}
	return heatmap
}

func (f findings) starsSphere() *report.Sphere {
	sphere := &report.Sphere{Globe: true, Heading: report.Heading{
		Name: "stars", Title: "Majorana stars of the target", Short: "Stars", ViewOf: "wigner",
		Notice: "N points fix the target; it is entangled unless they all coincide.",
		Explanation: report.Explanation{
			Text: "Every symmetric pure state is N one-qubit states, added up in every order. Their N directions are its stars, " +
				"and turning the state turns them rigidly. A coherent state has them all in one place, a Dicke state at the two " +
				"poles, and GHZ evenly around the equator. The Husimi function is zero opposite each star. A mixed state has no " +
				"stars, so these are the target's, whatever the noise.",
			Formula: fmt.Sprintf("the roots z = e^(iφ) tan(θ/2) of Σ_k (−1)^k √C(N,k) a_k z^(N−k)\nstars: %d, distinct places: %d",
				f.qubits, len(f.stars)),
		},
	}}
	for _, star := range f.stars {
		sphere.Points = append(sphere.Points, report.Direction{
			X: tidy(star.Axis.X), Y: tidy(star.Axis.Y), Z: tidy(star.Axis.Z), Weight: float64(star.Count),
		})
	}
	return sphere
}

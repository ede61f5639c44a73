package overview_test

import (
	"context"
	"strconv"
	"testing"

	"github.com/symscope/symscope/model/overview"
	"github.com/symscope/symscope/model/report"
	"github.com/symscope/symscope/model/scenario"
)

var singleNoises = []string{
	"-n 20", "--state random -n 20 --noise bitflip:0.02", "--state squeezed -n 20 --noise depolarizing:0.02",
	"-n 100", "--state ghz -n 100 --noise depolarizing:0.02", "--state squeezed -n 100 --noise none",
	"--state squeezed -n 40 --noise depolarizing:0.02",
	"--state squeezed -n 100 --noise depolarizing:0.02", "--state random -n 100 --noise bitflip:0.02",
}

func BenchmarkReport(b *testing.B) {
	for _, flags := range singleNoises {
		b.Run(flags, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				run(b, flags)
			}
		})
	}
}

// firstOnly cancels the work at the first partial report.
type firstOnly struct {
	report.Discard
	cancel context.CancelFunc
}

func (s firstOnly) Partial(build func() *report.Report) {
	build()
	s.cancel()
}

func BenchmarkFirstAnswer(b *testing.B) {
	for _, flags := range []string{
		"-n 100 --noise damping:0.02", "--state random -n 100 --noise bitflip:0.02", "--state random -n 100 --noise depolarizing:0.3",
		"-n 500 --noise depolarizing:0.02", "-n 1000 --noise none", "--state random -n 1000 --noise none", "-n 1000 --noise bitflip:0.02", "--state random -n 1000 --noise damping:0.3",
	} {
		b.Run(flags, func(b *testing.B) {
			s := parse(b, flags)
			for b.Loop() {
				ctx, cancel := context.WithCancel(b.Context())
				_, _ = overview.Protocol.Run(ctx, s, firstOnly{cancel: cancel}) // it is cancelled on purpose
				cancel()
			}
		})
	}
}

func BenchmarkFidelityAt200Strengths(b *testing.B) {
	for _, kind := range []string{"depolarizing", "damping", "bitflip"} {
		b.Run(kind, func(b *testing.B) {
			base := parse(b, "--state random -n 100 --noise "+kind+":0")
			for b.Loop() {
				for i := range 200 {
					s, _ := base.With(scenario.Strength.Param, strconv.Itoa(i)+"/200")
					compute(b, s.ForFacts("fidelity"), report.Discard{})
				}
			}
		})
	}
}

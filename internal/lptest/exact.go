package lptest

import (
	"fmt"
	"testing"

	"lpkit/lp"
)

// BenchmarkExact times solver on four 10×20 problems from [Standard], and on afiro. It
// must prove each optimum with no clean-up pivot.
func BenchmarkExact(b *testing.B, solver lp.Solver) {
	for seed := range uint64(4) {
		b.Run(fmt.Sprint("10x20/seed=", seed), func(b *testing.B) {
			p := Standard(seed, 10, 20).Problem()
			for b.Loop() {
				r, err := solver.Solve(b.Context(), p)
				if err != nil || r.Status != lp.Optimal || !r.Certified() || r.Stats.CleanupPivots > 0 {
					b.Fatal(r, err)
				}
				b.ReportMetric(float64(r.Stats.Iterations), "steps")
				b.ReportMetric(float64(r.Stats.MaxEncodingLength), "bits")
			}
		})
	}
	BenchmarkNetlib(b, solver, "afiro")
}

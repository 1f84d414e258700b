package bubble_test

import (
	"fmt"
	"testing"

	"lpkit/bubble"
	"lpkit/internal/lptest"
	"lpkit/linalg"
	"lpkit/lp"
)

// BenchmarkFeasible decides systems with entries in [−9, 9], from the paper's Δ.
func BenchmarkFeasible(b *testing.B) {
	for _, m := range []int{10, 15} {
		for seed := range uint64(6) {
			b.Run(fmt.Sprintf("%dx%d/seed=%d", m, 2*m, seed), func(b *testing.B) {
				d := lptest.Random(seed, m, 2*m)
				var r *bubble.Result
				for b.Loop() {
					var err error
					if r, err = bubble.Feasible(b.Context(), linalg.NewMatrix(d.A), linalg.NewVector(d.B...), bubble.Options{}); err != nil {
						b.Fatal(err)
					}
				}
				b.ReportMetric(float64(r.Calls), "calls")
				b.ReportMetric(float64(r.Stats.Iterations), "steps")
				b.ReportMetric(map[bool]float64{true: 1}[r.Feasible], "feasible")
			})
		}
	}
}

// BenchmarkExact proves the optimum of standard-form problems, and of afiro.
func BenchmarkExact(b *testing.B) {
	solver := bubble.Solver{Arithmetic: lp.Exact}
	for seed := range uint64(4) {
		b.Run(fmt.Sprintf("10x20/seed=%d", seed), func(b *testing.B) {
			p := lptest.Standard(seed, 10, 20).Problem()
			var r *lp.Result
			for b.Loop() {
				var err error
				if r, err = solver.Solve(b.Context(), p); err != nil || r.Status != lp.Optimal {
					b.Fatal(r, err)
				}
			}
			b.ReportMetric(float64(r.Stats.Iterations), "steps")
		})
	}
	lptest.BenchmarkNetlib(b, solver, "afiro")
}

// BenchmarkNetlib solves the eight smallest Netlib models.
func BenchmarkNetlib(b *testing.B) { benchmarkModels(b, lptest.SmallNetlib()...) }

func benchmarkModels(b *testing.B, names ...string) {
	for _, arithmetic := range []lp.Arithmetic{lp.Float64, lp.Hybrid} {
		b.Run(arithmetic.String(), func(b *testing.B) { lptest.BenchmarkNetlib(b, bubble.Solver{Arithmetic: arithmetic}, names...) })
	}
}

package maxcone_test

import (
	"testing"

	"lpkit/internal/lptest"
	"lpkit/internal/testmodels"
	"lpkit/lp"
	"lpkit/maxcone"
)

// BenchmarkExact proves a 10×20 problem of entries in [−9, 9], a new one each time,
// and afiro.
func BenchmarkExact(b *testing.B) {
	solver := maxcone.Solver{Arithmetic: lp.Exact}
	b.Run("10x20", func(b *testing.B) {
		for seed := uint64(0); b.Loop(); seed++ {
			if res := must(solver.Solve(ctx, lptest.Standard(seed, 10, 20).Problem())); res.Status != lp.Optimal {
				b.Fatal(res.Status)
			}
		}
	})
	lptest.BenchmarkNetlib(b, solver, "afiro")
}

func BenchmarkNetlib(b *testing.B) {
	for _, arithmetic := range []lp.Arithmetic{lp.Float64, lp.Hybrid} {
		b.Run(arithmetic.String(), func(b *testing.B) {
			lptest.BenchmarkNetlib(b, maxcone.Solver{Arithmetic: arithmetic}, testmodels.Netlib.Names(b)...)
		})
	}
}

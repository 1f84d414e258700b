package lptest

import (
	"context"
	"math/big"
	"testing"
	"time"

	"lpkit/internal/testmodels"
	"lpkit/lp"
)

// SmallNetlib returns the names of the eight smallest Netlib models.
func SmallNetlib() []string {
	return []string{"afiro", "sc50a", "sc50b", "kb2", "adlittle", "blend", "sc105", "share2b"}
}

// netlibLimit is how long one solve in [BenchmarkNetlib] may take.
const netlibLimit = time.Minute

// BenchmarkNetlib times solver on each named model, and reports its steps and its
// clean-up pivots. A certified optimum must equal the known one, any other must be
// within 1e-6 of it, and neither may take more than a minute.
func BenchmarkNetlib(b *testing.B, solver lp.Solver, names ...string) {
	for _, name := range names {
		b.Run(name, func(b *testing.B) {
			p, known := testmodels.Netlib.Load(b, name), testmodels.Optimum(b, name)
			var r *lp.Result
			for b.Loop() {
				ctx, cancel := context.WithTimeout(b.Context(), netlibLimit)
				var err error
				r, err = solver.Solve(ctx, p)
				cancel()
				if err != nil {
					b.Fatal(err)
				}
			}
			if !isKnownOptimum(r, known) {
				b.Fatalf("got %v at %v, want an optimum of %v", r.Status, r.Objective(), known.Decimal)
			}
			b.ReportMetric(float64(r.Stats.Iterations), "steps")
			b.ReportMetric(float64(r.Stats.CleanupPivots), "pivots")
		})
	}
}

func isKnownOptimum(r *lp.Result, known testmodels.Facts) bool {
	switch {
	case r.Status != lp.Optimal:
		return false
	case r.Certified() && known.Exact != nil:
		return r.Objective().Cmp(known.Exact) == 0
	}
	return Near(r.Objective(), new(big.Rat).SetFloat64(known.Decimal))
}

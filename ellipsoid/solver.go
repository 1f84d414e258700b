package ellipsoid

import (
	"cmp"
	"context"

	"lpkit/internal/monitor"
	"lpkit/internal/paper"
	"lpkit/lp"
)

// A Solver solves any linear program by the direct ellipsoid method.
// The zero value is ready to use.
type Solver struct {
	// Arithmetic selects the numbers to iterate with. Where float64 stalls on a small
	// problem, [lp.Hybrid] starts again in exact numbers.
	Arithmetic lp.Arithmetic
	// Limits caps the work. An iteration is one cut, or one guess of the optimum.
	// [lp.Stats].ExactSteps counts the cuts that were exact.
	Limits lp.Limits
	// Progress, if not nil, is told how the solve is going.
	Progress func(lp.Progress)
	// Watch, if not nil, sees each iterate, on the goroutine that called Solve.
	// It lies in a problem in Karmarkar's form. A solve builds several, and each starts
	// again from step 0.
	Watch func(Iterate)
	// Rule chooses the cut. The default is [Accelerated].
	Rule Rule
	// Precision sets the grid of the rounding, as in [Options]. Any but 0 needs [lp.Exact].
	Precision lp.Precision
}

var _ lp.Solver = Solver{}

// Solve returns the outcome of p. Besides the errors of any [lp.Solver], it returns
// [lp.ErrTooLarge] for a problem beyond the method's reach, and [lp.ErrStalled] for one
// that float64 is too coarse for.
func (s Solver) Solve(ctx context.Context, p *lp.Problem) (*lp.Result, error) {
	if err := cmp.Or(s.Rule.check(), paper.SolverPrecision(s.Precision, s.Arithmetic)); err != nil {
		return nil, err
	}
	if s.Precision == lp.Unrounded {
		return nil, errUnrounded
	}
	method := paper.Method{Exact: s.solveExact, Float: s.solveFloat, Fallback: exactFallback}
	return method.Solve(ctx, p, monitor.Settings{Arithmetic: s.Arithmetic, Limits: s.Limits, Progress: s.Progress})
}

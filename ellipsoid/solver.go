package ellipsoid

import (
	"context"

	"lpkit/internal/floatrun"
	"lpkit/internal/monitor"
	"lpkit/internal/reduce"
	"lpkit/lp"
)

// A Solver solves any linear program by the direct ellipsoid method. The zero value is
// ready to use.
type Solver struct {
	// Arithmetic selects the numbers to iterate with.
	Arithmetic lp.Arithmetic
	// Limits caps the work. An iteration is one cut.
	Limits lp.Limits
	// Progress, if not nil, is told how the solve is going.
	Progress func(lp.Progress)
	// Watch, if not nil, sees each ellipsoid. It lies in a problem in Karmarkar's form
	// that the solver built. A solve builds several, and each starts again from step 0.
	Watch func(Iterate)
}

var _ lp.Solver = Solver{}

// Solve implements [lp.Solver].
func (s Solver) Solve(ctx context.Context, p *lp.Problem) (*lp.Result, error) {
	settings := monitor.Settings{Arithmetic: s.Arithmetic, Limits: s.Limits, Progress: s.Progress}
	return monitor.Solve(ctx, p, settings, func(run *monitor.Run) (*lp.Result, error) {
		if s.Arithmetic == lp.Exact {
			return solveExact(run, s.Watch)
		}
		return floatrun.Solve(run, func(f *reduce.Float, accept func(x, y []float64) bool) error {
			return optimizeFloat(run.Monitor, f, accept, s.Watch)
		})
	})
}

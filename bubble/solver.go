package bubble

import (
	"context"
	"errors"

	"lpkit/internal/floatrun"
	"lpkit/internal/monitor"
	"lpkit/internal/reduce"
	"lpkit/lp"
)

// A Solver solves any linear program by the Bubble algorithm, as the package
// documentation describes. The zero value is ready to use, and implements [lp.Solver].
type Solver struct {
	// Arithmetic selects the numbers to iterate with. Where float64 gets nowhere,
	// [lp.Hybrid] starts again in exact numbers if the problem is small enough.
	Arithmetic lp.Arithmetic
	// Limits caps the steps of all calls of the subroutine together.
	Limits lp.Limits
	// Progress, if it is not nil, is told of each phase, and now and then of the steps.
	Progress func(lp.Progress)
	// Watch, if it is not nil, is shown each iterate, on the goroutine that called Solve.
	Watch func(Iterate)
}

// Solve returns the outcome of p. Besides the errors of any [lp.Solver], it returns
// [lp.ErrTooLarge] for a problem that would not fit in memory, and [lp.ErrStalled] for
// one that float64 is too coarse for.
func (s Solver) Solve(ctx context.Context, p *lp.Problem) (*lp.Result, error) {
	settings := monitor.Settings{Arithmetic: s.Arithmetic, Limits: s.Limits, Progress: s.Progress}
	return monitor.Solve(ctx, p, settings, func(run *monitor.Run) (*lp.Result, error) {
		w := &watcher{watch: s.Watch}
		if s.Arithmetic == lp.Exact {
			return solveExactly(run, w)
		}
		r, err := floatrun.Solve(run, func(f *reduce.Float, accept func(x, y []float64) bool) error {
			return optimize(run.Monitor, w, f, accept)
		})
		if s.Arithmetic == lp.Hybrid && errors.Is(err, lp.ErrStalled) {
			if r, exactErr := solveExactly(run, w); !errors.Is(exactErr, lp.ErrTooLarge) {
				return r, exactErr
			}
		}
		return r, err
	})
}

func solveExactly(run *monitor.Run, w *watcher) (*lp.Result, error) {
	std := reduce.NewStandard(run.Model)
	run.Enter(lp.Iterating)
	e := &exact{Monitor: run.Monitor, watcher: w}
	answer, err := e.decide(std, lp.Optimal, lp.Infeasible, lp.Unbounded)
	if err != nil {
		return nil, err
	}
	return run.Result(answer)
}

package maxcone

import (
	"context"

	"lpkit/internal/monitor"
	"lpkit/lp"
)

// Solver solves any linear program by the maximal volume cone algorithm. Each finite
// limit of a variable or a constraint is one of the paper's rows. The zero value is
// ready to use.
type Solver struct {
	// Arithmetic selects the numbers that it iterates with.
	Arithmetic lp.Arithmetic
	// Limits caps the work.
	Limits lp.Limits
	// Progress, if set, is told how the solve is going.
	Progress func(lp.Progress)
	// Watch, if set, is called with the first cone and after each replacement. A row is
	// named by what it limits: with n variables, j < n is variable j, and n + i is
	// constraint i. If the solve has to start again, so does Step.
	Watch func(Iterate)
	// Rule chooses the row that enters.
	Rule Rule
}

// Solve returns the outcome of p, with the last cone as its basis. In [lp.Exact] a
// problem whose dense tableau would not fit is [lp.ErrTooLarge].
func (s Solver) Solve(ctx context.Context, p *lp.Problem) (*lp.Result, error) {
	if err := s.Rule.check(); err != nil {
		return nil, err
	}
	settings := monitor.Settings{Arithmetic: s.Arithmetic, Limits: s.Limits, Progress: s.Progress}
	if s.Arithmetic == lp.Exact {
		return monitor.Solve(ctx, p, settings, s.solveExact)
	}
	return monitor.Solve(ctx, p, settings, s.solveFloat)
}

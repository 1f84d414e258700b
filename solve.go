package lpkit

import (
	"context"
	"fmt"

	"lpkit/internal/finish"
	"lpkit/internal/floatlp"
	"lpkit/internal/monitor"
	"lpkit/internal/presolve"
	"lpkit/internal/simplex"
	"lpkit/lp"
)

// Solve returns the exact outcome of p, with its proof. It is the zero [Solver].
func Solve(ctx context.Context, p *lp.Problem) (*lp.Result, error) { return Solver{}.Solve(ctx, p) }

// A Solver is the default solver, a simplex method, with its settings.
type Solver struct {
	// Arithmetic selects the numbers that the pivots are made in.
	Arithmetic lp.Arithmetic
	// Limits caps the work.
	Limits lp.Limits
	// Progress, if set, is called as the solve goes on.
	Progress func(lp.Progress)
	// Start, if set, is the basis to start from, usually that of an earlier result.
	// After a small edit to the problem, it saves most of the pivots. It may be stale
	// or singular: it can change the time taken, and which of several optima is found,
	// but not the optimal value.
	Start *lp.Basis
}

// Solve implements [lp.Solver].
func (s Solver) Solve(ctx context.Context, p *lp.Problem) (*lp.Result, error) {
	return monitor.Solve(ctx, p, monitor.Settings{Arithmetic: s.Arithmetic, Limits: s.Limits, Progress: s.Progress}, s.solve)
}

func (s Solver) solve(run *monitor.Run) (*lp.Result, error) {
	if s.Arithmetic == lp.Exact {
		run.Enter(lp.Iterating)
		return finish.PivotExactly(run, startingBasis(s.Start, run.Model), run.Step)
	}
	problem, scaling := floatlp.Convert(run.Model)
	start, err := s.firstBasis(run, problem)
	if err != nil {
		return nil, err
	}
	engine := simplex.New(problem, run.Step)
	engine.Load(start)
	status, err := engine.Solve()
	switch {
	case err != nil:
		return nil, err
	case s.Arithmetic == lp.Hybrid:
		return finish.FromEngine(run, problem, scaling, engine, status)
	case status == lp.Unknown:
		return nil, fmt.Errorf("simplex: %w in float64; hybrid arithmetic would go on", lp.ErrStalled)
	}
	return run.Result(scaling.Answer(engine.Solution(status)))
}

// presolveFrom is the number of variables and rows from which presolving pays.
const presolveFrom = 100

// firstBasis returns the basis from which to solve the whole problem: the caller's, or
// the one at which the presolved problem ends, which seldom needs another pivot.
func (s Solver) firstBasis(run *monitor.Run, problem *floatlp.Problem) ([]lp.Position, error) {
	if s.Start != nil || problem.Size() < presolveFrom {
		run.Enter(lp.Iterating)
		if s.Start == nil {
			return nil, nil
		}
		return startingBasis(s.Start, run.Model), nil
	}
	reduction := presolve.Reduce(run.Monitor, problem)
	run.Enter(lp.Iterating)
	engine := simplex.New(reduction.Problem, run.Step)
	engine.Crash()
	if _, err := engine.Solve(); err != nil {
		return nil, err
	}
	return reduction.Restore(engine.Solution(lp.Optimal)).Basis, nil
}

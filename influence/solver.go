package influence

import (
	"context"
	"errors"
	"fmt"

	"lpkit/internal/floatrun"
	"lpkit/internal/monitor"
	"lpkit/internal/reduce"
	"lpkit/linalg"
	"lpkit/lp"
)

// Pace says which steps a [Solver] takes.
type Pace int

const (
	// Accelerated goes 1.9 times as far as the paper at each step, and changes its
	// measure of distance whenever the finish fails.
	Accelerated Pace = iota
	// Plain takes the paper's step, and keeps one measure of distance. It is too slow
	// for all but the smallest problems.
	Plain
)

// String returns "accelerated" or "plain".
func (p Pace) String() string {
	switch p {
	case Accelerated:
		return "accelerated"
	case Plain:
		return "plain"
	}
	return fmt.Sprintf("influence.Pace(%d)", int(p))
}

// tenths returns the length of a step, in tenths of the paper's.
func (p Pace) tenths() int64 {
	if p == Plain {
		return 10
	}
	return 19
}

// Solver solves any linear program by Algorithm I on the primal–dual problem (32),
// whose optimum is known to be 0. The zero value is ready to use.
type Solver struct {
	// Arithmetic selects the numbers that it iterates with.
	Arithmetic lp.Arithmetic
	// Limits caps the work.
	Limits lp.Limits
	// Progress, if set, is told how the solve is going.
	Progress func(lp.Progress)
	// Watch, if set, is called after each step. Point holds the slacks of the system
	// being solved: for (32), the variables of the standard form and then their reduced
	// costs. Row is a place in Point, and Beta is how far that slack was below zero, in
	// the present measure of distance.
	Watch func(Iterate)
	// Pace chooses between the paper's step and a faster one.
	Pace Pace
}

// Solve returns the outcome of p. A problem beyond the reach of a dense method is
// [lp.ErrTooLarge], and one on which float64 gets nowhere is [lp.ErrStalled].
func (s Solver) Solve(ctx context.Context, p *lp.Problem) (*lp.Result, error) {
	if s.Pace != Accelerated && s.Pace != Plain {
		return nil, fmt.Errorf("%w: unknown pace %d", lp.ErrInvalid, int(s.Pace))
	}
	settings := monitor.Settings{Arithmetic: s.Arithmetic, Limits: s.Limits, Progress: s.Progress}
	return monitor.Solve(ctx, p, settings, func(run *monitor.Run) (*lp.Result, error) {
		if s.Arithmetic == lp.Exact {
			return s.solveExact(run)
		}
		res, err := floatrun.Solve(run, func(f *reduce.Float, accept func(x, y []float64) bool) error {
			return s.optimize(run.Monitor, f, accept)
		})
		if errors.Is(err, lp.ErrStalled) && s.Arithmetic == lp.Hybrid && len(run.Model.Rows)+len(run.Model.Columns) <= exactFallback {
			return s.solveExact(run)
		}
		return res, err
	})
}

// solveExact searches in turns for the proof of each outcome.
func (s Solver) solveExact(run *monitor.Run) (*lp.Result, error) {
	standard := reduce.NewStandard(run.Model)
	slacks := 2 * standard.C.Len()
	if err := reduce.CheckDense(slacks, slacks, reduce.ExactEntry); err != nil {
		return nil, err
	}
	var answer lp.Answer
	prove := func(status lp.Status) turn {
		var system *reduce.System
		var seeker *search
		return func() (z linalg.Vector, found bool, err error) {
			if system == nil {
				if system, err = standard.System(run.Context(), status); err != nil {
					return z, false, err
				}
				seeker = newSearch(run.Monitor, system.M, system.Q)
				seeker.pace, seeker.watch = s.Pace, s.Watch
				seeker.paired, seeker.hopeless = status == lp.Optimal, system.Inconsistent
			}
			if z, found, err = seeker.turn(); found {
				answer = system.Answer(z)
			}
			return z, found, err
		}
	}
	run.Enter(lp.Iterating)
	if _, _, err := inTurns(prove(lp.Optimal), prove(lp.Infeasible), prove(lp.Unbounded)); err != nil {
		return nil, err
	}
	return run.Result(answer)
}

package mip

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"time"

	"lpkit/internal/lpview"
	"lpkit/lp"
	"lpkit/mip/internal/plan"
	"lpkit/rat"
)

// solveWithin returns the outcome within the tolerance, given the model of the widened problem.
func (j *job) solveWithin(widened *plan.Model, first []rat.Value) (*Result, error) {
	for {
		r, stop := j.solve(widened, first)
		if r == nil || r.x == nil {
			return r, stop
		}
		settled, err := j.settleNearest(r, widened)
		if err != nil {
			return nil, err
		}
		if j.Lazy == nil || j.pool.IsBest(settled.x) {
			return j.conclude(settled, stop)
		}
		// The callback has yet to see the values that have changed.
		first = r.x
		accepted, err := j.ask(widened, settled.x)
		if accepted {
			return j.conclude(settled, stop)
		}
		stop = cmp.Or(unwrapped(err), stop)
		if stop != nil {
			return j.conclude(j.withPoint(r, widened, r.x), stop)
		}
	}
}

// grace is how long the last linear programs may take once a deadline has passed. Without them the
// point would pass nearly every bound that was widened.
const grace = time.Second

// settleNearest returns r with the point of its plan that is nearest to being feasible. If there is
// no time to find that, it keeps its own.
func (j *job) settleNearest(r *Result, widened *plan.Model) (*Result, error) {
	ctx := j.ctx
	if errors.Is(ctx.Err(), context.DeadlineExceeded) {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(context.WithoutCancel(ctx), grace)
		defer cancel()
	}
	exact, l, _ := withRows(j.problem, r.rows).Parts() // each has been part of a solve
	wide, _, _ := withRows(widened.Problem, r.rows).Parts()
	x, err := plan.Nearest(ctx, exact, wide, l, r.x)
	if ctx.Err() != nil && err != nil {
		return j.withPoint(r, widened, r.x), nil
	}
	if err == nil {
		err = checkWithRows(widened, r.rows, x)
	}
	if err != nil {
		return nil, fmt.Errorf("%w: %w", ErrRejected, err)
	}
	return j.withPoint(r, widened, x), nil
}

func checkWithRows(m *plan.Model, rows []Row, x []rat.Value) (err error) {
	if len(rows) > 0 {
		if m, err = plan.Load(withRows(m.Problem, rows)); err != nil {
			return err
		}
	}
	return m.Check(x)
}

// withPoint returns r with another point of the widened problem, and the moves that it needs.
func (j *job) withPoint(r *Result, widened *plan.Model, x []rat.Value) *Result {
	exact, l, _ := j.problem.Parts() // it has no mistake
	moved := j.result(widened, x, r.bound)
	moved.tolerance, moved.moves, moved.rows = j.Tolerance, plan.Moves(exact, l, x), r.rows
	switch {
	case r.Status == Unbounded:
		moved.objective, moved.ray, moved.direction = nil, r.ray, r.direction
		moved.setStatus(Unbounded)
	case moved.moves != nil:
		moved.setStatus(Feasible) // and never Optimal
	}
	return moved
}

// conclude returns the outcome, given the nearest point and the reason if the search was stopped.
func (j *job) conclude(r *Result, stop error) (*Result, error) {
	if r.moves == nil {
		return j.concludeUnmoved(r, stop)
	}
	if stop != nil || r.Status == Unbounded {
		return r, stop
	}
	r.setStatus(WithinTolerance)
	if !j.accepts(Progress{Objective: r.objective, Bound: r.bound}) {
		j.notes = append(lpview.Of(j.problem).GapNotes(r.objective, r.bound, j.Gap), j.notes...)
	}
	return r, nil
}

// concludeUnmoved is conclude for a point that passes no bound. Its result is about the problem itself,
// so the checker must accept the point there too, and any certificate must be about that problem.
func (j *job) concludeUnmoved(r *Result, stop error) (*Result, error) {
	r.tolerance = 0
	exact, err := plan.Load(withRows(j.problem, r.rows))
	if err != nil {
		return nil, err
	}
	if err := exact.Check(r.x); err != nil {
		return nil, fmt.Errorf("%w: %w", ErrRejected, err)
	}
	if err := j.certificate.reset(exact); err != nil {
		return nil, err
	}
	switch {
	case stop != nil && j.Proof != nil: // no search of the problem itself has proved the bound
		r.bound = nil
		r.settle(false)
		return r, stop
	case stop != nil, r.Status == Unbounded, r.Status == Optimal && j.Proof == nil:
		return r, stop
	}
	return j.solveExactly(r)
}

// solveExactly solves the problem itself from the point of r, for which no bound had to move. A row
// of small coefficients can leak under a tolerance, so the plan may still be far from the best.
func (j *job) solveExactly(r *Result) (*Result, error) {
	m, err := plan.Load(j.problem)
	if err != nil {
		return nil, err
	}
	if j.Lazy != nil {
		j.pool.Restart(r.x)
	}
	j.inWidened, j.widenedBound = false, r.bound
	r, stop := j.solve(m, r.x)
	if r != nil && r.Status == Feasible && j.Proof == nil { // a certificate proves only the last search's bound
		r.bound = tighter(m.Sense, r.bound, j.widenedBound)
	}
	return r, stop
}

// withRows returns p, or a clone of it with the given rows, whose variables may be those of another clone.
func withRows(p *lp.Problem, rows []Row) *lp.Problem {
	if len(rows) == 0 {
		return p
	}
	q := p.Clone()
	variables := q.Variables()
	for _, row := range rows {
		var terms []lp.Summand
		for x, a := range row.Sum.Terms() {
			if j := lpview.Of(q).Position(x); j >= 0 {
				x = variables[j]
			}
			terms = append(terms, lp.Term(a, x))
		}
		q.AddConstraint(row.Name, row.Bounds, terms...)
	}
	return q
}

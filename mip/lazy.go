package mip

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"

	"lpkit/lp"
	"lpkit/mip/internal/lazy"
	"lpkit/mip/internal/plan"
	"lpkit/mip/internal/start"
	"lpkit/rat"
)

// ask gives x to the Lazy callback, and keeps the rows that it returns.
func (j *job) ask(m *plan.Model, x []rat.Value) (accepted bool, err error) {
	returned, err := j.Lazy(j.forCallback(m, x))
	if err != nil {
		return false, callbackError{err}
	}
	rows := make([]lazy.Row, len(returned))
	for k, row := range returned {
		rows[k] = lazy.Row(row)
	}
	return j.pool.Judge(x, rows)
}

// checkLazily returns an error unless the Lazy callback accepts the caller's start.
func (j *job) checkLazily(m *plan.Model, x []rat.Value) error {
	accepted, err := j.ask(m, x)
	if err != nil || accepted {
		return unwrapped(err)
	}
	return start.NotFeasible(&lp.VerifyError{Constraint: j.pool.LastName(), Reason: "is lazy, and is broken"})
}

var errLazyUnbounded = fmt.Errorf("%w: the problem is unbounded without more lazy rows, and the callback cannot see a ray; bound the objective", lp.ErrInvalid)

// solveLazily searches in rounds, each with the rows that the callback has returned so far.
func (j *job) solveLazily(base *plan.Model, first []rat.Value) (*Result, error) {
	rounds := rounds{job: j, sense: base.Sense}
	if first != nil {
		if err := rounds.offer(base, first); err != nil {
			return rounds.stopped(base, err)
		}
	}
	for {
		m, err := plan.Load(j.pool.Apply(base.Problem))
		if err != nil {
			return nil, err
		}
		r, stop := rounds.next(m)
		if r == nil {
			return nil, stop
		}
		if r.Status == Unbounded {
			return nil, errLazyUnbounded
		}
		if r.Status == Infeasible || !j.pool.Pending() && stop == nil {
			r.rows = j.lazyRows()
			return j.judge(r, nil)
		}
		stop = cmp.Or(stop, j.exhausted())
		if stop != nil {
			return rounds.stopped(m, stop)
		}
	}
}

// rounds holds what one round of a lazy solve leaves to the next.
type rounds struct {
	*job
	sense     lp.Sense
	announced *big.Rat // the objective of the best point that was accepted
	bound     *big.Rat // the best of any round, or of the last if that must have a certificate
	patience  int      // the nodes that the next round may take after its first rejected point
}

// firstPatience is the patience of the first round. A round that goes on after a rejected point
// collects rows from better ones, but it solves only a relaxation, which may be hard.
const firstPatience = 50

// next runs one round on m.
func (l *rounds) next(m *plan.Model) (*Result, error) {
	l.patience = cmp.Or(l.patience+l.patience/4, firstPatience)
	deadline := -1 // in nodes
	report := func(now Progress) (enough bool) {
		l.bound = tighter(l.sense, l.bound, now.Bound)
		now.Objective, now.Bound = clone(l.announced), clone(l.bound)
		if deadline < 0 && l.pool.Pending() {
			deadline = now.Stats.Nodes + l.patience
		}
		enough = l.report(now)
		if l.pool.Pending() {
			return now.Stats.Nodes >= deadline
		}
		return enough
	}
	if l.Proof != nil {
		l.bound = nil
	}
	r, stop := l.search(m, l.pool.Best(), watcher{func(x []rat.Value) error { return l.offer(m, x) }, report})
	if r == nil || r.Status == Unbounded || r.Status == Infeasible {
		return r, stop
	}
	l.bound = tighter(l.sense, l.bound, r.bound)
	return l.result(m, l.pool.Best(), l.bound), stop
}

// offer has the callback judge x, unless that is the point that the round began from.
func (l *rounds) offer(m *plan.Model, x []rat.Value) error {
	if !l.pool.IsBest(x) {
		if _, err := l.ask(m, x); err != nil {
			return err
		}
	}
	best := l.pool.Best()
	if best == nil {
		l.announced = nil
		return nil
	}
	last := l.announced
	l.announced = plan.Objective(m.Matrices, best)
	if plan.Better(l.sense, l.announced, last) {
		return l.announce(m, best)
	}
	return nil
}

// stopped returns the outcome of rounds that have ended early, of which the last was of m.
func (l *rounds) stopped(m *plan.Model, stop error) (*Result, error) {
	if !fromCallback(stop) && errors.Is(stop, lp.ErrInvalid) {
		return nil, stop
	}
	r := l.result(m, l.pool.Best(), l.bound)
	r.rows = l.lazyRows()
	return l.judge(r, stop)
}

func (j *job) lazyRows() (rows []Row) {
	for _, row := range j.pool.Applied() {
		rows = append(rows, Row(row))
	}
	return rows
}

// exhausted returns the error of a limit that the searches so far have reached together.
func (j *job) exhausted() error {
	switch {
	case j.Limits.Nodes > 0 && j.stats.Nodes >= j.Limits.Nodes:
		return fmt.Errorf("%w (%d)", ErrNodeLimit, j.Limits.Nodes)
	case j.Limits.Iterations > 0 && j.stats.Iterations >= j.Limits.Iterations:
		return fmt.Errorf("%w (%d)", lp.ErrIterationLimit, j.Limits.Iterations)
	}
	return j.ctx.Err()
}

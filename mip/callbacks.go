package mip

import (
	"errors"
	"math/big"

	"lpkit/lp"
	"lpkit/mip/internal/plan"
	"lpkit/rat"
)

// A callbackError carries the error of a callback through the search, so that it is never taken for
// one of the search's own.
type callbackError struct{ error }

func (e callbackError) Unwrap() error { return e.error }

func fromCallback(err error) bool {
	_, ok := errors.AsType[callbackError](err)
	return ok
}

// unwrapped returns err, or the callback's own error that it carries.
func unwrapped(err error) error {
	if e, ok := errors.AsType[callbackError](err); ok {
		return e.error
	}
	return err
}

// solve returns the outcome of m, and tells the callbacks of it. The first point may be nil.
func (j *job) solve(m *plan.Model, first []rat.Value) (*Result, error) {
	if j.Lazy != nil {
		return j.solveLazily(m, first)
	}
	w := watcher{report: j.report}
	if j.Incumbent != nil {
		w.improved = func(x []rat.Value) error { return j.announce(m, x) }
	}
	r, stop := j.search(m, first, w)
	if r == nil {
		return nil, stop
	}
	return j.judge(r, stop)
}

// report tells the Progress callback how far a search has come, and returns whether it may end. A
// job may take several searches, each of which starts with no bound, so the callback gets the best of any.
func (j *job) report(now Progress) (enough bool) {
	enough = j.accepts(now)
	if j.Progress != nil {
		j.reportedBound = tighter(j.problem.Sense(), j.reportedBound, now.Bound)
		now.Bound = clone(j.reportedBound)
		j.Progress(now)
	}
	return enough
}

// tighter returns the better of two bounds on the objective, either of which may be nil.
func tighter(sense lp.Sense, a, b *big.Rat) *big.Rat {
	if a == nil || b != nil && plan.Better(sense, a, b) {
		return b
	}
	return a
}

// announce gives x to the Incumbent callback, if there is one.
func (j *job) announce(m *plan.Model, x []rat.Value) error {
	if j.Incumbent == nil {
		return nil
	}
	if err := j.Incumbent(j.forCallback(m, x)); err != nil {
		return callbackError{err}
	}
	return nil
}

// forCallback returns the result that a callback is given for x, a checked point of m.
func (j *job) forCallback(m *plan.Model, x []rat.Value) *Result {
	if j.inWidened {
		return j.withPoint(&Result{}, m, x)
	}
	return j.result(m, x, nil)
}

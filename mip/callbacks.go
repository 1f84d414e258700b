package mip

import (
	"errors"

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

func (j *job) report(now Progress) (enough bool) {
	enough = j.accepts(now)
	if j.Progress != nil {
		j.Progress(now)
	}
	return enough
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

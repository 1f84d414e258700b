package mip

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
	"slices"

	"lpkit/lp"
	"lpkit/mip/internal/lazy"
	"lpkit/mip/internal/plan"
	"lpkit/mip/internal/start"
	"lpkit/mip/internal/technique"
	"lpkit/rat"
)

// A job is one call of Solve. Its layers, from the top, are the notes on rounded data (notes.go),
// the tolerance (tolerance.go), the rounds that lazy rows need (lazy.go), and one search of a
// translated model (search.go).
type job struct {
	Solver
	ctx     context.Context
	problem *lp.Problem // the caller's, whose variables every result takes

	stats       Stats // of all its searches so far
	certificate certificate
	pool        *lazy.Pool   // nil unless there are lazy rows
	misses      *plan.Misses // nil unless near misses are of use
	notes       []lp.Note
	inWidened   bool // whether the present search is of the widened problem
	// widenedBound is that of the widened problem, if the problem itself was solved after it.
	widenedBound *big.Rat
	// reportedBound is the last that the Progress callback was given.
	reportedBound *big.Rat
}

func (j *job) run() (r *Result, err error) {
	defer func() { err = cmp.Or(err, j.certificate.reset(nil)) }()
	if j.Lazy != nil {
		j.pool = lazy.NewPool(j.problem)
		j.off |= technique.Of(technique.Symmetry) // which the rows to come need not keep
	}
	searched := j.problem
	if j.Tolerance > 0 {
		searched, j.inWidened = j.problem.Widened(j.Tolerance), true
	}
	m, err := plan.Load(searched)
	if err != nil {
		return nil, err
	}
	j.certificate.model = m
	first, err := j.firstPoint(m)
	if err != nil {
		return nil, err
	}
	if j.Tolerance > 0 {
		r, err = j.solveWithin(m, first)
	} else {
		j.watchMisses(m)
		r, err = j.solve(m, first)
	}
	if r == nil {
		return nil, err
	}
	r.Stats = j.stats
	if j.Proof != nil && r.Status != Unbounded {
		err = cmp.Or(j.certificate.write(j.Proof), err)
	}
	r.notes = slices.Concat(j.roundingNotes(m, r), j.lazyNotes(), j.notes)
	return r, err
}

// firstPoint returns the better of the points that the start and the hint lead to, or nil.
func (j *job) firstPoint(m *plan.Model) (first []rat.Value, err error) {
	finder := start.Finder{Model: m, Solve: j.aside(j.ctx)}
	if len(j.Start) > 0 {
		if first, err = finder.Strict(j.ctx, j.Start); err != nil {
			return nil, err
		}
	}
	if first != nil && j.Lazy != nil {
		if err := j.checkLazily(m, first); err != nil {
			return nil, err
		}
	}
	if len(j.Hint) > 0 {
		hinted := finder.Hint(j.Hint)
		if first == nil || hinted != nil && plan.Better(m.Sense, plan.Objective(m.Matrices, hinted), plan.Objective(m.Matrices, first)) {
			first = hinted
		}
	}
	j.notes = finder.Notes
	return first, nil
}

// aside returns a way to solve other problems within the limits of s.
func (s Solver) aside(ctx context.Context) plan.Solver {
	return func(p *lp.Problem, first []rat.Value, nodes int) (plan.Outcome, error) {
		j := &job{Solver: Solver{Limits: s.Limits, Workers: s.Workers, off: s.off}, ctx: s.withinCores(ctx), problem: p}
		if nodes > 0 {
			j.Limits.Nodes = min(nodes, cmp.Or(s.Limits.Nodes, nodes))
		}
		m, err := plan.Load(p)
		if err != nil {
			return plan.Outcome{}, err
		}
		r, err := j.solve(m, first)
		r = r.orEmpty()
		return plan.Outcome{Point: r.x, Infeasible: r.Status == Infeasible}, err
	}
}

// judge returns the outcome of a search that has proved r, and was stopped by the given error or
// has ended by itself. The search's own word that it is done counts for nothing.
func (s Solver) judge(r *Result, stop error) (*Result, error) {
	switch {
	case fromCallback(stop):
		return r, unwrapped(stop)
	case r.Status == Optimal || r.Status == Infeasible || r.Status == Unbounded:
		return r, nil
	case stop != nil:
		return r, stop
	case !s.accepts(Progress{Objective: r.objective, Bound: r.bound}):
		return nil, fmt.Errorf("%w: the search has ended, and its facts leave a gap", ErrRejected)
	}
	r.setStatus(WithinGap)
	return r, nil
}

// result returns the caller's result for a point and a bound of m that the checker has accepted.
func (j *job) result(m *plan.Model, x []rat.Value, bound *big.Rat) *Result {
	r := newResult(j.problem, m, x, bound)
	r.Stats = j.stats
	return r
}

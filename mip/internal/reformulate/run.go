package reformulate

import (
	"cmp"
	"context"
	"errors"
	"sync"

	"lpkit/mip/internal/proof"
	"lpkit/mip/internal/relay"
	"lpkit/mip/internal/search"
	"lpkit/mip/internal/technique"
)

// Run solves p by next, as [search.Run] does, in other coordinates where that is needed.
//
// The first search is in the caller's own variables, shifted if their bounds are far from 0. Most
// problems are settled by it, or have no structure that a rule could use, and it then runs to its
// end. Otherwise it is given up after a few nodes, and its best point is kept.
func Run(ctx context.Context, p *proof.Problem, settings search.Settings, next search.Runner) (search.State, error) {
	return newLayer(ctx, p, settings, next).run(trialNodes(p))
}

// leastTrial is the number of nodes before any rule but the shift is tried.
const leastTrial = 100

// trialNodes returns a number of nodes that costs about as much as restating p whole.
func trialNodes(p *proof.Problem) int {
	variables, _ := p.Size()
	n := min(variables, 80)
	return leastTrial + n*n*n/100
}

// A layer runs one search after another on forms of the same problem.
type layer struct {
	relay.Caller
	ctx   context.Context
	next  search.Runner
	spent search.State // by the searches that have ended
}

func newLayer(ctx context.Context, p *proof.Problem, settings search.Settings, next search.Runner) *layer {
	return &layer{Caller: relay.Caller{Settings: settings, Problem: p}, ctx: ctx, next: next}
}

func (l *layer) newModel() *model { return newModel(l.ctx, l.NewChecker(), l.Off) }

// A trial says when a search is given up. The zero trial lets it run to its end.
type trial struct {
	// nodes and pivots, if they are not 0, are limits that the search meets exactly.
	nodes, pivots int
	// isOver, if set, is asked whenever the search reports.
	isOver func(nodes int) bool
}

// pivotsPerNode is for a trial's limit on pivots. Dives in a thin relaxation take far more.
const pivotsPerNode = 20

// longTrial is the number of nodes after which a search that may not end is given up.
const longTrial = 20_000

func (l *layer) run(nodes int) (search.State, error) {
	p := l.Problem
	surveyed := sync.OnceValue(func() *survey { return newSurvey(l.ctx, p) })
	planned := sync.OnceValue(func() plan { return surveyed().plan(l.ctx, l.Off) })
	// Among unbounded integers, a search with no point yet may go on for ever. One of a problem
	// that is restated whole seldom does.
	isAdrift := func(solved int) bool {
		return solved >= longTrial && l.Best == nil && isSmall(p) && surveyed().unbounded && !l.Off.Has(technique.FreeDirections)
	}
	first := trial{isOver: func(solved int) bool { return solved >= leastTrial && !planned().isEmpty() || isAdrift(solved) }}
	if !l.RootOnly && isSmall(p) && surveyed().callsForLattices(l.Off) {
		first = trial{nodes: nodes, pivots: pivotsPerNode * nodes}
	}
	err := l.searchFirst(first)
	if errors.Is(err, relay.ErrGivenUp) && !planned().whole && !planned().isEmpty() {
		err = l.searchInPlace(planned(), trial{isOver: isAdrift})
	}
	if errors.Is(err, relay.ErrGivenUp) {
		err = l.searchRestated(planned().divisors, nodes)
	}
	return l.spent, cmp.Or(l.Flush(), err)
}

// searchFirst searches in the caller's variables, shifted if need be.
func (l *layer) searchFirst(until trial) error {
	if l.Off.Has(technique.ColumnShift) || !hasFarBounds(l.Problem) {
		return l.search(l.Problem, l.AsGiven(), until)
	}
	if err := l.AcceptStart(); err != nil {
		return err
	}
	return l.searchInPlace(plan{}, until)
}

func hasFarBounds(p *proof.Problem) bool {
	variables, _ := p.Size()
	for j := range variables {
		if _, isFar := farEnd(p.Bounds(j)); isFar && !p.Bounds(j).Fixed() {
			return true
		}
	}
	return false
}

// searchInPlace searches the problem as a plan restates some of its columns.
func (l *layer) searchInPlace(p plan, until trial) error {
	m := l.newModel()
	m.follow(p)
	return l.searchModel(m, l.Best, until)
}

// searchModel searches m, from start unless that is nil.
func (l *layer) searchModel(m *model, start *proof.Point, until trial) error {
	r := m.restate()
	l.spent.Tallies.Add(&m.tallies)
	if err := cmp.Or(l.Flush(), m.err); m.absurd == nil && err != nil {
		return err
	}
	if m.absurd != nil {
		return l.Problem.Conclude(m.absurd)
	}
	t := r.translation(&l.Caller)
	err := l.search(r.inner, t.Settings(r.innerPoint(start)), until)
	return cmp.Or(t.Conclude(), err)
}

package heuristic

import (
	"cmp"
	"slices"

	"lpkit/lp"
	"lpkit/mip/internal/domain"
	"lpkit/mip/internal/neighbourhood"
	"lpkit/mip/internal/node"
	"lpkit/mip/internal/technique"
)

const (
	// diveShare is the work that dives may take in the tree, as a share of that of the nodes.
	// Without an incumbent they get firstDiveShare.
	diveShare, firstDiveShare = 0.03, 0.15
	// A heuristic may take leastWork, and entryWork for each coefficient of the model. In a tiny model,
	// of which a problem may have thousands as its parts, it takes only tinyEntryWork for each.
	leastWork, entryWork, tinyEntryWork = 8e6, 1200, 3e4
	// earlyEntries is the size of a model from which a point is sought before its relaxation is solved.
	earlyEntries = 20_000
	// With fewer than earlyRows rows the relaxation is quick at any size.
	earlyRows = 50
)

// A Finder runs the heuristics of one worker.
type Finder struct {
	*node.Solver
	explorer *neighbourhood.Explorer
	// limit, if it is not 0, is the work of one heuristic whatever the size of the model.
	limit float64
	// persisted says that every heuristic has had its chance at a first point.
	persisted bool
}

// NewFinder returns a finder whose neighbourhoods are searched by search.
func NewFinder(s *node.Solver, search neighbourhood.Searcher) *Finder {
	return &Finder{Solver: s, explorer: neighbourhood.NewExplorer(s, search)}
}

// work returns what one heuristic may take.
func (f *Finder) work() float64 {
	entries := float64(f.Model.Entries() + 1)
	return cmp.Or(f.limit, min(leastWork+entryWork*entries, tinyEntryWork*entries))
}

// LimitWork sets what one heuristic may take, in a search that has little work in all.
func (f *Finder) LimitWork(work float64) { f.limit = work }

// NeighbourhoodWork returns what the search of one neighbourhood may take. It grows with the work
// that such searches have spent since they last found a point.
func (f *Finder) NeighbourhoodWork(fruitless float64) float64 {
	work := f.work()
	return min(work+fruitless/16, 8*work)
}

// WantsEarlyPoint reports whether [Finder.BeforeRelaxation] is worth a second worker.
func (f *Finder) WantsEarlyPoint() bool {
	return f.Best == nil && f.Model.Entries() >= earlyEntries && len(f.Model.Rows) >= earlyRows
}

// BeforeRelaxation looks for a point at a root that has no relaxation.
func (f *Finder) BeforeRelaxation() {
	f.explorer.Prepare(f.Domain.ChangesFrom(0))
	x, count := f.safeValues(), f.Domain.Len()
	f.Try(technique.FixAndPropagate, func() bool {
		defer f.Domain.Undo(count)
		var feasible bool
		x, feasible = f.roundAll(x, f.cheapestFirst(x), nearest)
		return feasible && f.complete()
	})
	patience := f.work() / 4
	if f.explorer.Best != nil {
		x, patience = f.explorer.Point(), patience/4
	}
	f.explorer.SearchFrom(x, f.work()/4, patience)
	f.explorer.HandOver()
}

// BesideCuts looks for points at a root that another worker is cutting. It goes on while the function
// idle says that there is time for the given work in all, or, the first time, while it has no point.
func (f *Finder) BesideCuts(idle func(work float64) bool) {
	start := f.Spent()
	x, work := f.startAtRoot(), f.work()
	hasTime := func() bool { return idle(f.Spent() - start + work/8) }
	if x != nil {
		f.fromOptimum(x, func() bool { return f.explorer.Best == nil && !f.persisted || f.hasGap(x) && hasTime() })
	}
	f.explorer.Explore(neighbourhood.Any, work, hasTime)
	f.persisted, f.DiveWork = true, 0 // the root's dives do not count against those of the tree
}

// fromOptimum runs the heuristics that start from x, the root's optimum, for as long as they are wanted.
func (f *Finder) fromOptimum(x []float64, wanted func() bool) {
	work := f.work()
	f.roundAndSearch(x, nearest, work/8)
	if wanted() {
		f.roundAndSearch(x, upward, work/8)
	}
	for _, rule := range []diveRule{byLargestFraction, byLocks} {
		if wanted() {
			f.diveAtRoot(rule, work)
		}
	}
	if f.explorer.Best == nil && wanted() {
		f.explorer.SearchFrom(x, work, work)
	}
	if wanted() {
		f.explorer.Explore(neighbourhood.RENS, work, once())
	}
}

// once returns a function that returns true only the first time.
func once() func() bool {
	calls := 0
	return func() bool {
		calls++
		return calls == 1
	}
}

// NearIncumbent looks for points near the incumbent, at a root that has its cuts.
func (f *Finder) NearIncumbent() { f.afterCuts(nearest, byIncumbent, neighbourhood.RINS) }

// NearRelaxation looks for points near the optimum of the relaxation, at a root that has its cuts.
func (f *Finder) NearRelaxation() { f.afterCuts(upward, byVectorLength, neighbourhood.RENS) }

func (f *Finder) afterCuts(threshold float64, rule diveRule, kind neighbourhood.Kind) {
	x, work := f.startAtRoot(), f.work()
	if x != nil {
		f.roundAndSearch(x, threshold, work/16)
	}
	if x != nil && f.hasGap(x) {
		f.diveAtRoot(rule, work/2)
	}
	limit := f.Spent() + work/2
	f.explorer.Explore(kind, work, func() bool { return f.Spent() < limit })
	f.DiveWork = 0
}

// startAtRoot solves the relaxation and returns its optimum, or nil if it has none. A degenerate
// relaxation can take long even from another worker's optimum, so with an incumbent it is given up soon.
func (f *Finder) startAtRoot() []float64 {
	f.explorer.Prepare(f.Domain.ChangesFrom(0))
	if f.Best != nil && !f.solveBefore(f.Spent()+f.work()) || f.Relax.SolveFully() != lp.Optimal {
		return nil
	}
	f.explorer.ReadGuide()
	return slices.Clone(f.Relax.X)
}

// hasGap reports whether the root, whose optimum is x, may hold a better point than the best.
func (f *Finder) hasGap(x []float64) bool {
	return f.Model.Objective.At(x) < f.explorer.Goal.Threshold && !f.Stopped()
}

// diveAtRoot dives, and rounds the point where the dive has ended if that is not integer.
func (f *Finder) diveAtRoot(rule diveRule, work float64) {
	last := f.excursion(rule, work)
	if last != nil {
		f.roundAndSearch(last, nearest, work/16)
	}
}

// An Outing is a series of searches of neighbourhoods, from a node of the tree.
type Outing struct {
	// Root has the changes that hold in the whole tree.
	Root []*domain.Change
	// Work is for all the searches, and Each for one. Patient is as in [neighbourhood.Part].
	Work, Each float64
	Patient    bool
}

// Improve makes an outing. The relaxation must be at an optimum.
func (f *Finder) Improve(o Outing) {
	f.explorer.Prepare(o.Root)
	f.explorer.ReadGuide()
	f.explorer.Patient = o.Patient
	limit := f.Spent() + o.Work - o.Each/2
	f.explorer.Explore(neighbourhood.Any, o.Each, func() bool { return f.Spent() < limit })
}

// DiveIfDue dives from the current node unless dives have had their share of the tree's work, and
// reports whether it did.
func (f *Finder) DiveIfDue() bool {
	share := diveShare
	if f.Best == nil {
		share = firstDiveShare
	}
	if f.Off.Has(technique.Diving) || f.DiveWork >= share*(f.NodeWork+f.TrialWork) {
		return false
	}
	rule, work := diveRules[f.Random.IntN(len(diveRules))], f.work()
	f.excursion(rule, min(work+share*f.NodeWork, 5*work))
	return true
}

// excursion is [Finder.dive] from the current optimum, and then puts back the bounds and the basis.
func (f *Finder) excursion(rule diveRule, work float64) (last []float64) {
	f.Try(technique.Diving, func() bool {
		start, count, best := f.Spent(), f.Domain.Len(), f.Best
		f.Relax.SolveFully() // bounds may have been tightened since the optimum
		f.Relax.Mark()
		last = f.dive(rule, work)
		f.Domain.Undo(count)
		f.Relax.Rewind()
		f.DiveWork += f.Spent() - start
		f.explorer.CatchUp()
		return f.Best != best
	})
	return last
}

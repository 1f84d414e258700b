package search

import (
	"math"
	"math/rand/v2"

	"lpkit/internal/monitor"
	"lpkit/mip/internal/cuts"
	"lpkit/mip/internal/effort"
	"lpkit/mip/internal/heuristic"
	"lpkit/mip/internal/neighbourhood"
	"lpkit/mip/internal/prove"
)

const (
	// partNodes caps the search of one neighbourhood.
	partNodes = 1000
	// Whatever its work, that search may take partRoots times the work of its first relaxation, which would
	// otherwise be wasted. A patient one may take patientRoots times as much for its first patientNodes.
	partRoots, patientRoots, patientNodes = 3, 10, 60
	// These shares of its work go to its cuts and to its first dive.
	partCutShare, partDiveShare = 0.2, 0.2
)

// nested reports whether s is the search of a neighbourhood.
func (s *search) nested() bool { return s.problem == nil }

// searchPart is the [neighbourhood.Searcher] of the workers of s.
func (s *search) searchPart(outer *effort.Meter, p *neighbourhood.Part) neighbourhood.Outcome {
	inner := &search{Settings: Settings{Nodes: partNodes, Off: s.Off | neighbourhood.Techniques}, ctx: s.ctx, best: p.Best, workLimit: p.Work, largeTree: s.largeTree}
	inner.Report = inner.watchPart(p)
	w := newWorker(inner, effort.New(monitor.WithOneCore(s.ctx)), new(prove.Trusting), rand.NewPCG(0, p.Seed))
	inner.workers = []*worker{w}
	w.Share, w.Best, w.Pseudocosts = partCutShare*p.Work/cuts.Work, p.Best, p.Pseudocosts
	w.Load(p.Model)
	w.finder.LimitWork(p.Work * 2 * partDiveShare)
	finished := inner.run() == nil
	outer.Charge(w.Spent())
	outer.Pivots += inner.iterations
	return neighbourhood.Outcome{Best: w.Best, Finished: finished}
}

// watchPart returns the function that sets the work limit of s, the search of p, and ends it if any point is enough.
func (s *search) watchPart(p *neighbourhood.Part) func(State) bool {
	rootWork := 0.0
	return func(state State) bool {
		if state.Stage == RootSolved && s.restarts == 0 {
			rootWork = state.Work
		}
		s.workLimit = max(p.Work, partRoots*rootWork)
		if p.Patient && state.Nodes < patientNodes {
			s.workLimit = max(p.Work, patientRoots*rootWork)
		}
		return p.Enough && s.best != p.Best && state.Stage >= RootCut
	}
}

const (
	// leastShare is the share of the tree's work that neighbourhoods get although they find nothing, and
	// hopelessShare is what they get of a tree that will not end, for as long as they find points.
	leastShare, hopelessShare = 0.03, 0.35
	// firstShare is what they get for the work of their firstSearches.
	firstShare, firstSearches = 0.16, 3
	// A tree is judged once the first worker has spent judgedWork on it, and is hopeless if it has closed less than
	// hopelessProgress of its gap.
	judgedWork, hopelessProgress = 5e8, 0.25
	// A point that closes rewardedGain of the gap earns the neighbourhoods as much work again as they have had.
	rewardedGain = 0.05
)

// An account says how much work the neighbourhoods may still take in the tree.
type account struct {
	credit float64
	// spent is their work so far, and fruitless the part since their last point.
	spent, fruitless float64
	overrun          float64 // by how much the last outings have passed their work
	treeWork         float64 // when the credit was last raised for it
}

// An outing is a worker's turn at neighbourhoods, at its next fractional node.
type outing struct {
	heuristic.Outing
	spent, gain float64
}

// planNeighbourhoods sends workers on outings if there is credit for them. It returns the work of the
// round, which without them would be the given work.
func (s *search) planNeighbourhoods(round float64) float64 {
	a, last := &s.neighbourhoods, s.workers[len(s.workers)-1]
	if s.nested() || s.Off&neighbourhood.Techniques == neighbourhood.Techniques {
		return round
	}
	s.settleOutings()
	each := last.finder.NeighbourhoodWork(a.fruitless)
	if s.tree.Open.Len() < 2*len(s.workers) || a.credit < each/4 {
		return round
	}
	work, count := min(max(a.credit, each), max(4*each, round)), 1
	if s.hopeless() {
		count = max(1, min(int(a.credit/(2*work)), len(s.workers)))
	}
	for _, w := range s.workers[len(s.workers)-count:] {
		w.outing = &outing{Outing: heuristic.Outing{Root: s.tree.Root.Implied, Work: work, Each: each, Patient: s.hopeless()}}
		w.due = w.outing
	}
	return max(work+a.overrun, round)
}

// settleOutings charges the account for the last outings, and credits it for the tree's work since.
func (s *search) settleOutings() {
	a, treeWork := &s.neighbourhoods, 0.0
	for _, w := range s.workers {
		treeWork += w.NodeWork + w.TrialWork
		if w.outing != nil {
			s.settleOuting(w.outing)
		}
		w.outing, w.due = nil, nil
	}
	share := leastShare
	if s.hopeless() {
		fruitful := (a.spent - a.fruitless + judgedWork) / (a.spent + judgedWork)
		share = max(share, hopelessShare*fruitful*fruitful)
	} else if a.spent < firstSearches*s.first().finder.NeighbourhoodWork(0) {
		share = firstShare
	}
	a.credit += share / (1 - share) * (treeWork - a.treeWork)
	a.treeWork = treeWork
}

// settleOuting charges the account for an outing, and rewards it for a gain.
func (s *search) settleOuting(o *outing) {
	a := &s.neighbourhoods
	a.credit, a.spent, a.fruitless = a.credit-o.spent, a.spent+o.spent, a.fruitless+o.spent
	a.overrun = (a.overrun + max(0, o.spent-o.Work)) / 2
	if o.gain <= 0 {
		return
	}
	stake := a.spent
	if s.hopeless() {
		stake = max(stake, s.first().Spent())
	}
	worth := min(1, o.gain/(rewardedGain*(o.gain+max(0, s.best.Value-s.leastValue))))
	a.credit, a.fruitless = max(a.credit+math.Sqrt(worth)*2*o.spent, worth*(stake+2*o.Work)), 0
}

// hopeless reports whether the tree has had much work, and has closed little of its gap.
func (s *search) hopeless() bool {
	return s.first().Spent()-s.plantedAt > judgedWork && s.best != nil && s.progress() < hopelessProgress
}

// runNeighbourhoods makes the outing that is due, and reports whether it has improved the incumbent.
func (w *worker) runNeighbourhoods() bool {
	o, start, best := w.due, w.Spent(), w.Best
	w.due = nil
	w.finder.Improve(o.Outing)
	o.spent = w.Spent() - start
	w.NodeWork -= o.spent // the node that this ran at is not to be charged
	if best != nil {
		o.gain = best.Value - w.Best.Value
	}
	return w.Best != best
}

package search

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"lpkit/mip/internal/conflict"
	"lpkit/mip/internal/domain"
	"lpkit/mip/internal/flow"
	"lpkit/mip/internal/node"
	"lpkit/mip/internal/prove"
	"lpkit/mip/internal/pseudocost"
	"lpkit/mip/internal/technique"
	"lpkit/mip/internal/tree"
)

const (
	// roundWork is the least work of a worker in a round, and nodesPerRound raises it where nodes
	// are costly, so that the wait for the last node is short beside the round.
	roundWork, nodesPerRound = 3e6, 12
	// surveyWork is the work between two looks at all the open nodes, for each of them.
	surveyWork = 5000
	// A tree is searched depth first while it takes more than largeTreeBytes, and more than half of its limit.
	largeTreeBytes = 1 << 29
)

// treeState is what the search knows of its tree.
type treeState struct {
	tree      *tree.Tree  // nil before the first, and during a restart
	plantedAt float64     // the work of the first worker when the tree began
	concluded prove.Bound // the root's, when the checker was last given it
	// leastValue is the least value of an open node, as of the last survey.
	leastValue       float64
	nodesWhenHurried int

	treeCuts       treeCuts
	rounds         int
	lastRoundWork  float64
	neighbourhoods account
}

// plant makes the first worker's bounds and basis the root of a tree, which is to be solved
// exactly if exact is set.
func (s *search) plant(exact bool) {
	first := s.first()
	s.stage, s.treeCuts = InTree, treeCuts{}
	s.share(len(s.workers))
	root := &tree.Node{State: node.State{Value: math.Inf(-1)}, Implied: first.Domain.ChangesFrom(0), Basis: first.Relax.Basis(), Exact: exact}
	s.plantedAt, s.leastValue = first.Spent(), math.Inf(-1)
	root.Bound = first.Prover.ForModel(s.bound)
	s.tree, s.concluded = tree.New(root, first.Solver), root.Bound
	flows := flow.Columns(first.Solver)
	for _, w := range s.workers {
		w.Domain.Undo(0)
		w.explorer, w.Allowance, w.learner = explorer{flows: flows}, 0, conflict.NewLearner(w.Solver)
		s.flush(w)
	}
	s.startClauseSearch(first.Relax.X)
}

// uproot gives up the tree, and keeps its bound, the bounds of its root and the pseudocosts.
func (s *search) uproot() {
	w := s.first()
	w.path.GoTo(s.tree.Root, w.Domain)
	s.concludeTree()
	s.tree = nil
	s.restarts++
}

// concludeTree hands the checker the bound of the tree, if that has risen.
func (s *search) concludeTree() {
	if s.tree != nil && s.concluded.Raise(s.tree.Root.Bound) {
		s.conclude(s.concluded)
	}
}

// explore runs rounds until the root is closed, the gap is accepted, or there is a reason to stop.
func (s *search) explore() error {
	root := s.tree.Root
	if s.RootOnly {
		return ErrNodeLimit
	}
	for surveyed, best := math.Inf(-1), s.best; !root.Closed(); {
		err := s.round()
		learned := s.shareClauses()
		s.closeRootByClauses()
		if s.best != best && !root.Closed() {
			s.pruneOpenNodes()
			surveyed = math.Inf(-1)
		}
		if (s.best != best || learned != nil) && s.tightenTree(learned) && err == nil {
			return errRestart
		}
		best = s.best
		if err == nil && (s.dropsCuts() || s.stalls()) {
			return errRestart
		}
		s.cutTree()
		if work := s.first().Spent(); work-surveyed > surveyWork*float64(s.tree.Open.Len()) && !root.Closed() && s.ctx.Err() == nil {
			surveyed = work
			if s.survey() {
				return nil
			}
		}
		err = cmp.Or(err, s.checkLimits())
		if err != nil && !root.Closed() {
			return err
		}
	}
	return nil
}

// round has each worker explore its share of the open nodes.
func (s *search) round() error {
	first := s.first()
	work := max(roundWork, nodesPerRound*(first.NodeWork+first.TrialWork)/float64(first.SolvedNodes+1))
	if s.tree.Open.Len() < 2*len(s.workers) { // a worker may have nothing to do
		work /= nodesPerRound
	}
	work = s.planNeighbourhoods(work)
	depthFirst := first.Try(technique.DepthFirst, func() bool { return s.tree.Bytes > s.largeTree })
	tasks := make([]task, len(s.workers))
	for k := range tasks {
		a := assignment{
			work: work, nodeLimit: s.nodesFor(k), leastValue: s.leastValue,
			guided: k%2 == 1, sampling: s.seeksTreeCuts(), depthFirst: depthFirst,
		}
		tasks[k] = func(w *worker) { w.explore(a) }
	}
	s.deal(s.planClauseSearch(tasks, work), work/cmp.Or(s.lastRoundWork, roundWork))
	s.lastRoundWork = work
	err := s.together(tasks...)
	s.rounds++
	s.collect()
	return err
}

// nodesFor returns how many nodes task k of the next round may solve. The tasks take turns to get
// the remainder of the limit.
func (s *search) nodesFor(k int) int {
	if s.Nodes == 0 {
		return math.MaxInt
	}
	return (s.Nodes - s.nodes + len(s.workers) - 1 - (k+s.rounds)%len(s.workers)) / len(s.workers)
}

// deal gives each of the explorers as many nodes as it is likely to take, in a round that is the given
// multiple of the last. The best go to workers that are not in a plunge, and none of those to a worker
// on an outing, which would hold the dual bound down.
func (s *search) deal(explorers []*worker, growth float64) {
	taken := 0
	for _, w := range s.workers {
		taken += w.taken
		w.taken = 0
	}
	var idle, plunging, away []*worker
	for _, w := range explorers {
		switch {
		case w.due != nil:
			away = append(away, w)
		case w.next != nil:
			plunging = append(plunging, w)
		default:
			idle = append(idle, w)
		}
	}
	order := slices.Concat(idle, plunging, idle, plunging, away)
	if len(away) == 0 {
		order = order[:len(explorers)]
	}
	for k := 0; k < 4*max(2, len(order))+int(min(2*growth*float64(taken), 1e6)) && s.tree.Open.Len() > 0 && len(order) > 0; k++ {
		order[k%len(order)].open.Add(s.tree.Open.Take())
	}
}

// collect takes back the nodes of the workers, and has them share what they have observed.
func (s *search) collect() {
	var tables []*pseudocost.Table
	for _, w := range s.workers {
		tables = append(tables, w.Pseudocosts)
	}
	for _, w := range s.workers {
		s.tree.Apply(&w.log)
		for _, n := range w.open.Nodes() {
			s.tree.Open.Add(n)
		}
		w.open = tree.Queue{}
		w.Pseudocosts.Share(tables)
	}
}

// pruneOpenNodes closes those that a new incumbent makes useless.
func (s *search) pruneOpenNodes() {
	s.tree.Open.DeleteFunc(func(n *tree.Node) bool {
		if s.first().Goal.Prunes(n.Bound) {
			s.tree.Close(n)
		}
		return n.Closed()
	})
}

// tightenTree tightens the bounds of the root by those that were learned, and by its reduced costs.
// It reports whether that calls for a restart.
func (s *search) tightenTree(learned []*domain.Change) (restart bool) {
	w, root := s.first(), s.tree.Root
	if root.Closed() || root.Basis != nil {
		return false
	}
	w.path.GoTo(root, w.Domain)
	w.Domain.PushAll(learned)
	if absurd := s.tightenRoot(); absurd.Absurd() {
		root.Bound = absurd
		s.tree.Close(root)
	} else if !w.Domain.Conflict() {
		root.Implied, restart = w.Domain.ChangesFrom(0), s.restartsTree()
	}
	w.Domain.Undo(0)
	w.path, w.solved = tree.Path{}, nil
	return restart
}

func (s *search) checkLimits() error {
	switch {
	case s.Nodes > 0 && s.nodes >= s.Nodes:
		return fmt.Errorf("%w (%d)", ErrNodeLimit, s.Nodes)
	case s.workLimit > 0 && s.first().Spent() > s.workLimit:
		return ErrNodeLimit
	case s.Memory > 0 && s.tree.Bytes > s.Memory:
		return fmt.Errorf("%w: %d open nodes need more than %d bytes", ErrMemoryLimit, s.tree.Open.Len(), s.Memory)
	}
	return nil
}

package search

import (
	"lpkit/mip/internal/conflict"
	"lpkit/mip/internal/domain"
	"lpkit/mip/internal/node"
	"lpkit/mip/internal/prove"
	"lpkit/mip/internal/technique"
)

const (
	leastClauseShare, mostClauseShare = 0.01, 0.5
	// The search by clauses gets the most while its clauses have no more glue, and take no more work, than these.
	goodGlue, cheapConflict = 7, 1e5
	// pointReward is the work that it may take besides for each better point.
	pointReward = 1e7
	// mostRootClauseWork caps its first run, which may take as much work as the root has had.
	mostRootClauseWork = 2e8
)

// A clauseWorker runs the search by clause learning. It has no goroutine: in some rounds it takes
// the turn of a worker of the tree.
//
// Most such searches never end, so the first is a heuristic, whose prover trusts it. Only if that one
// finds that there is no better point does a second search prove it.
type clauseWorker struct {
	*worker
	search  *conflict.Search // of the first worker's model, or nil
	proving bool
	// work is what it has spent on that model, and reward is what it has earned besides its share.
	work, reward float64
}

// shareClauses gives each worker the clauses that the others have learned, and returns the bounds that they have for the root.
func (s *search) shareClauses() (units []*domain.Change) {
	for _, w := range s.workers {
		for _, other := range s.workers {
			for k := 0; k < len(w.learner.Fresh) && other != w; k++ {
				other.learner.Add(w.learner.Fresh[k])
			}
		}
		units = append(units, w.learner.Units...)
		w.learner.Fresh, w.learner.Units = nil, nil
	}
	return units
}

// closeRootByClauses closes the root if the search by clauses has proved that there is no better point.
func (s *search) closeRootByClauses() {
	if b := s.clauses.bound(); s.first().Goal.Prunes(b) {
		s.tree.Root.Bound.Raise(b)
		s.tree.Close(s.tree.Root)
	}
}

// startClauseSearch starts that search on the first worker's model, if it suits it and has none.
// It starts near x, which may be nil.
func (s *search) startClauseSearch(x []float64) {
	first, c := s.first(), &s.clauses
	if c.worker == nil || c.search != nil || s.Off.Has(technique.ClauseSearch) || !conflict.Suits(first.Model) {
		return
	}
	c.work, c.reward, c.proving = 0, 0, false
	c.search = conflict.NewSearch(node.New(c.Meter, new(prove.Trusting), c.Random), first.Model, x)
}

// planClauseSearch gives the last task of a round to the search by clauses, if that is due. It
// returns the workers that are left for the tree.
func (s *search) planClauseSearch(tasks []task, work float64) []*worker {
	last, root := len(tasks)-1, s.tree.Root.Implied
	host := s.workers[last]
	if !s.clauses.due(float64(len(tasks))*s.first().Spent(), s.progress()) || host.due != nil {
		return s.workers
	}
	tasks[last] = func(w *worker) { s.clauses.run(w, root, work) }
	if host.next != nil && last > 0 {
		s.tree.Open.Add(host.next)
		host.next = nil
	}
	return s.workers[:last]
}

// firstClauseSearch returns a task that runs the search by clauses for the first time, and then does
// next unless that has solved the problem.
func (s *search) firstClauseSearch(next task) task {
	s.startClauseSearch(s.first().Relax.X)
	c, root, work := &s.clauses, s.first().Domain.ChangesFrom(0), min(s.first().Spent(), mostRootClauseWork)
	if c.search == nil || s.restarts > 0 {
		return next
	}
	return func(w *worker) {
		c.run(w, root, work)
		w.steps, c.steps = append(w.steps, c.steps...), nil // those of w will rest on them
		w.AdoptIfBetter(c.Best)
		if !c.proving {
			next(w)
		}
	}
}

// A model is a puzzle if it has puzzleRows rows, and a cost on no more than one column in puzzleShare. Its
// search by clauses may take puzzleWork for each coefficient, before there is a relaxation.
const puzzleRows, puzzleShare, puzzleWork = 1000, 100, 1000

// tryPuzzle runs the search by clauses if the model is a puzzle, whose relaxation is likely to be
// degenerate and to say little. It returns what [search.settle] does.
func (s *search) tryPuzzle() error {
	first, c := s.first(), &s.clauses
	m := first.Model
	if s.restarts > 0 || len(m.Rows) < puzzleRows || len(first.Domain.CutOff().Index)*puzzleShare > m.Columns() {
		return nil
	}
	s.startClauseSearch(nil)
	if c.search == nil {
		return nil
	}
	c.run(first, first.Domain.ChangesFrom(0), min(puzzleWork*float64(m.Entries()), mostRootClauseWork/10))
	if err := s.exchange(); err != nil {
		return err
	}
	b := c.bound()
	b.Raise(s.tightenRoot())
	c.search = nil // the next starts near the relaxation's optimum
	return s.settle(b)
}

// bound returns what the search by clauses has proved of the root, if it has ended.
func (c *clauseWorker) bound() prove.Bound {
	if c.search == nil || !c.proving {
		return prove.Bound{}
	}
	return c.search.Bound
}

// due reports whether the search by clauses is behind its share of the given work of a tree
// that has made the given progress.
func (c *clauseWorker) due(treeWork, progress float64) bool {
	return c.search != nil && !c.search.Over && c.work < c.share(progress)*(treeWork+c.work)+c.reward
}

// share returns the part of all the work that the search by clauses may take. Clauses that come
// cheaply and have little glue show that propagation sees what makes the model hard. A tree that
// closes its gap shows that the relaxation does.
func (c *clauseWorker) share(progress float64) float64 {
	if c.proving {
		return mostClauseShare
	}
	glue, cost := min(1, goodGlue/c.search.Glue), min(1, cheapConflict*float64(c.search.Conflicts+20)/c.work)
	return max(leastClauseShare, mostClauseShare*glue*glue*cost*(1-progress)*(1-progress))
}

// run searches for the given work in the turn of host, from the given changes at the root.
func (c *clauseWorker) run(host *worker, root []*domain.Change, work float64) {
	start := c.Spent()
	if !c.proving {
		c.guess(root, work)
	}
	if c.proving {
		c.search.Run(root, start+work-c.Spent())
	}
	c.work += max(c.Spent()-start, work/2) // a search that waits for a cut-off must not stay due
	host.Charge(c.Spent() - start)
}

// guess runs the first search, has its best point checked, and starts the second search if the first has ended.
func (c *clauseWorker) guess(root []*domain.Change, work float64) {
	c.search.AdoptIfBetter(c.Best)
	if points := c.search.Run(root, work); points > 0 && c.search.Best.Better(c.Best) {
		c.reward += min(pointReward*float64(points), 2*work)
		c.AdoptIfBetter(c.Prover.Check(c.search.Best))
	}
	if c.search.Bound.Trusted {
		c.search, c.proving = conflict.NewSearch(c.Solver, c.search.Model, nil), true
	}
}

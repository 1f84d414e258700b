package search

import (
	"cmp"
	"slices"

	"lpkit/lp"
	"lpkit/mip/internal/cuts"
	"lpkit/mip/internal/model"
	"lpkit/mip/internal/node"
	"lpkit/mip/internal/presolve"
	"lpkit/mip/internal/prove"
	"lpkit/mip/internal/relax"
)

// roundsPerBound is after how many rounds of cuts the bound is proved, so that a stop keeps their gain.
const roundsPerBound = 3

// rootState is what the search knows of its root.
type rootState struct {
	duals     []model.Weighted // of the relaxation, or nil if it is not fractional
	restarts  int
	stalled   bool // whether a tree was given up for that
	stage     Stage
	presolved struct{ rows, columns, integers, entries int }
	// cutsFutile says that cuts have gained nothing, and would only slow each node.
	cutsFutile bool
	// uncut is the value of the relaxation before any cut, and cutsWeighed says that a tree has compared their gain with their cost.
	uncut       float64
	cutsWeighed bool
}

// prepareRoot presolves the model, cuts it and looks for points, and does so again while that fixes
// many integers. It then plants the tree.
func (s *search) prepareRoot() error {
	for ; ; s.restarts++ {
		if err := s.presolve(); err != nil {
			return err
		}
		if !s.nested() && s.restarts == 0 && s.first().finder.ModerateM() {
			s.first().Domain.WakeCutOff()
			s.first().Domain.Propagate()
			continue
		}
		if err := s.tryPuzzle(); err != nil {
			return err
		}
		solved, err := s.solveRoot()
		if err == nil && solved {
			err = s.strengthenRoot()
		}
		if err != nil {
			return err
		}
		if !solved || !s.restartsRoot(restartShare) {
			s.plant(!solved)
			return nil
		}
	}
}

// presolve replaces the first worker's model by a smaller one.
func (s *search) presolve() (err error) {
	absurd := presolve.Run(s.first().Solver, func() bool {
		err = s.settle(prove.Bound{})
		return err == nil
	})
	if err != nil {
		return err
	}
	m := s.first().Model
	s.clauses.search, s.duals = nil, nil // these are about the columns of the earlier model
	s.stage, s.presolved.rows, s.presolved.columns, s.presolved.integers, s.presolved.entries = Presolved, len(m.Rows), m.Columns(), m.Integers(), m.Entries()
	return s.settle(absurd)
}

// settle takes a bound for the root, and returns errSettled if the search is then over.
func (s *search) settle(b prove.Bound) error {
	w := s.first()
	s.conclude(b)
	w.Stopped()
	if err := s.exchange(); err != nil {
		return err
	}
	if s.report(1) || w.Goal.Prunes(b) {
		return errSettled
	}
	return nil
}

// solveRoot solves the first worker's relaxation from nothing, and reports whether float64 has
// found an optimum. If not, the tree decides the root exactly.
func (s *search) solveRoot() (solved bool, err error) {
	w, pivots := s.first(), 0
	if s.Iterations > 0 {
		pivots = max(1, s.Iterations-s.iterations)
	}
	var r *relax.Relaxation
	var status lp.Status
	s.withEarlyPoint(func(*worker) {
		r = w.NewRelaxation(w.Model.Cuts)
		status, err = r.StartCold(pivots)
	})
	if err != nil {
		return false, cmp.Or(err, s.exchange())
	}
	w.Relax = r
	if status != lp.Optimal || r.SolveFully() != lp.Optimal {
		return false, s.exchange()
	}
	s.stage = RootSolved
	return true, s.boundRoot()
}

// boundRoot has the bound of the first worker's relaxation checked, and tightens bounds by it.
func (s *search) boundRoot() error {
	w := s.first()
	var root node.State
	s.duals = nil
	w.Domain.WakeCutOff()
	v := w.Judge(&root)
	if v == node.Fractional {
		s.duals = slices.Clone(w.Relax.Multipliers)
		root.Bound.Raise(s.tightenRoot())
	}
	// Rounded multipliers fall a little short of the relaxation's optimum, and fail where a column
	// has no bound. The first bound of a search must do neither.
	if first := s.bound == nil && !s.nested(); (first || v == node.Undecided && !s.nested()) && !w.Goal.Prunes(root.Bound) {
		if v, _ := w.Decide(&root); v == node.Undecided {
			return s.exchange()
		}
	}
	return s.settle(root.Bound)
}

// tightenRoot fixes columns by the root's reduced costs and the cut-off. The first worker must be
// at the root. It returns the bound for the conflict that this may meet.
func (s *search) tightenRoot() prove.Bound {
	w := s.first()
	if s.duals != nil {
		w.Relax.Estimate(s.duals)
		w.FixByReducedCosts(s.duals)
	}
	w.Domain.WakeCutOff()
	w.Domain.Propagate()
	return w.Conflict()
}

// strengthenRoot has one worker add cuts while another looks for points, and then both look for more.
func (s *search) strengthenRoot() error {
	best := s.best
	err := s.cutRoot()
	switch {
	case err != nil || s.duals == nil || s.first().Domain.Conflict():
		return err
	case s.restarts > 0 && s.best == best || s.restartsRoot(2*restartShare):
		return nil
	}
	return s.atRoot(func(w *worker) { w.finder.NearIncumbent() }, func(w *worker) { w.finder.NearRelaxation() })
}

// atRoot runs tasks from the first worker's root, and bounds the root again. The search of a
// neighbourhood, which must be quick, does only the first task.
func (s *search) atRoot(tasks ...task) error {
	if s.nested() {
		tasks = tasks[:1]
	}
	s.share(len(tasks))
	if err := s.together(tasks...); err != nil {
		return err
	}
	s.stage = RootCut
	if b := s.clauses.bound(); s.first().Goal.Prunes(b) {
		return s.settle(b)
	}
	return s.boundRoot()
}

// share brings the first count workers to the root of the first.
func (s *search) share(count int) {
	for _, w := range s.workers[1:min(count, len(s.workers))] {
		w.follow(s.first())
		s.flush(w)
	}
}

// cutRoot adds rounds of cuts for as long as they raise the value of the relaxation, while the second
// worker looks for points. The two stop after stints of growing length, so that the cuts end once a
// point has closed the gap or calls for a restart, and the heuristics are guided by the cuts so far.
func (s *search) cutRoot() error {
	var c cutting
	for work := s.firstStint(); ; work *= stintGrowth {
		cut, seek := s.withIdleTime(func(w *worker) { s.cutFor(w, &c, work) })
		if c.loop == nil {
			seek = s.firstClauseSearch(seek)
		}
		if err := s.atRoot(cut, seek); err != nil || c.over || s.duals == nil || s.first().Domain.Conflict() {
			return err
		}
		if s.restartsRoot(2 * restartShare) {
			c.loop.DropSlack()
			return nil
		}
	}
}

// A cutting is how far the root's rounds of cuts have come.
type cutting struct {
	loop   *cuts.Loop
	rounds int
	over   bool
}

// cutFor has w make rounds of cuts until they are over, or it has spent the work.
func (s *search) cutFor(w *worker, c *cutting, work float64) {
	limit := w.Spent() + work
	if c.loop == nil && !s.cutsFutile {
		c.loop = cuts.NewLoop(w.Solver, s.restarts)
	}
	if c.loop == nil {
		c.over = true
		return
	}
	if len(w.Cuts()) == 0 {
		s.uncut = c.loop.First()
	}
	for c.loop.Round() {
		c.rounds++
		if c.rounds%roundsPerBound == 0 && !s.nested() {
			w.Relax.Duals()
			s.conclude(w.Prover.Dual(w.Relax, 0))
		}
		if w.Spent() > limit {
			return
		}
	}
	c.over, s.cutsFutile = true, c.loop.Futile() && !s.nested()
	if s.cutsFutile {
		c.loop.DropAll()
	} else {
		c.loop.DropSlack()
	}
}

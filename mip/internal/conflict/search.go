package conflict

import (
	"math"

	"lpkit/lp"
	"lpkit/mip/internal/domain"
	"lpkit/mip/internal/model"
	"lpkit/mip/internal/node"
	"lpkit/mip/internal/prove"
	"lpkit/mip/internal/technique"
)

const (
	// restartConflicts is the unit of the Luby sequence of restarts.
	restartConflicts = 60
	// firstClauses is how many clauses are held at first. The number grows by a tenth each time that half are forgotten.
	firstClauses = 4000
	// longestSearchClause is the length of a clause at which the search gives up.
	longestSearchClause = 3000
	// mostUnproved is the number of inferences from which the clauses are proved, so that their lemmas can be freed.
	mostUnproved = 1 << 21
)

// A Search looks for better points by clause learning, and if there are none proves that. It has a
// solver to itself, and goes on where it left off each time that it is run.
type Search struct {
	analyser
	order activities
	phase []bool // by column: whether it was at its upper bound when it was last fixed

	Conflicts int
	// Glue is a running mean of that of the clauses.
	Glue float64
	// Bound is that of the root once the search is over, and Over says that it has ended or is stuck.
	Bound prove.Bound
	Over  bool

	restarts, nextRestart int
	clauseLimit, unproved int
	incumbent             *prove.Incumbent // whose cut-off has been propagated
}

// Suits reports whether m has so few other integers that fixing its binaries may decide it.
func Suits(m *model.Model) bool {
	binaries := 0
	for j, integer := range m.Integer {
		if integer && m.Bounds.Width(int32(j)) == 1 {
			binaries++
		}
	}
	return binaries > 0 && binaries >= m.Integers()*3/4
}

// NewSearch loads m into s, and returns a search that starts near x.
func NewSearch(s *node.Solver, m *model.Model, x []float64) *Search {
	s.LoadWith(m, domain.NewFine(m, s.Meter))
	s.Domain.WakeAll()
	c := &Search{analyser: newAnalyser(s), phase: make([]bool, m.Columns()), clauseLimit: firstClauses}
	score := make([]float64, m.Columns())
	for j, v := range x {
		height := v - m.Bounds.Lower(int32(j))
		score[j], c.phase[j] = min(height, 1)/2, height > 0.5
	}
	c.order = newActivities(score)
	c.involve = c.order.involve
	for j := range int32(m.Columns()) {
		c.release(j)
	}
	return c
}

// release makes column j one to branch on, if it is binary.
func (c *Search) release(j int32) {
	if c.Model.Integer[j] && c.isLiteral(model.LowerSlot(j), c.Model.Bounds.Lower(j)+1) {
		c.order.add(j)
	}
}

// Run searches for the given work, with the changes that hold at the root. It returns how
// many better points it has found, and counts a proof that there are no more as one.
func (c *Search) Run(root []*domain.Change, work float64) int {
	return c.Meter.Run(technique.ClauseSearch, func() (points int) {
		c.Domain.PushAll(root)
		for limit := c.Spent() + work; !c.Over && !c.Exceeds(limit) && !c.lacksCutOff(); {
			best := c.Best
			c.step()
			if c.Best != best {
				points++
			}
		}
		c.backtrack(0)
		if c.Goal.Prunes(c.Bound) {
			points++
		}
		return points
	})
}

// lacksCutOff reports whether the search has found a point whose cut-off only a checker further out
// can give, and so must wait for the workers' next exchange.
func (c *Search) lacksCutOff() bool {
	return c.Best != nil && c.Best.Point != nil && c.Best.CutOff == nil
}

// step propagates, and then learns from a conflict or makes an assumption.
func (c *Search) step() {
	if c.incumbent != c.Best {
		c.followIncumbent()
	}
	switch {
	case !c.Domain.Propagate():
		c.learn(c.ofPropagation(longestSearchClause))
	case c.ties():
		c.learn(c.ofDuals(nil, true, longestSearchClause))
	case c.Conflicts >= c.nextRestart:
		c.restart()
	case !c.branch():
		c.solveLeaf()
	}
}

// ties reports whether the bounds leave the objective no better than the incumbent's.
func (c *Search) ties() bool {
	return !c.Model.Objective.Integral && c.Domain.CutOffSlack() < 1e-11*math.Abs(c.Domain.CutOff().RHS)
}

// followIncumbent goes back to the root for a new cut-off, and aims at the new point.
func (c *Search) followIncumbent() {
	c.incumbent = c.Best
	c.backtrack(0)
	c.Domain.WakeCutOff()
	c.aimAtIncumbent()
}

func (c *Search) aimAtIncumbent() {
	for j := range int32(len(c.phase)) {
		c.phase[j] = c.BestValue(j) > c.Model.Bounds.Lower(j)+0.5
	}
	c.Charge(4 * float64(len(c.phase)))
}

// branch fixes the most active binary that is free, and reports whether there is one.
func (c *Search) branch() bool {
	for j := c.order.take(); j >= 0; j = c.order.take() {
		c.Charge(60)
		if !c.Domain.Binary(j) {
			continue
		}
		literal := model.UpperSlot(j)
		if c.phase[j] {
			literal = model.LowerSlot(j)
		}
		c.Domain.Push(c.Domain.Literal(literal))
		return true
	}
	return false
}

// solveLeaf solves the relaxation once all binaries are fixed. It either finds a better point or learns why there is none.
func (c *Search) solveLeaf() {
	if c.Relax == nil {
		c.Relax = c.NewRelaxation(nil)
		_, err := c.Relax.StartCold(0)
		c.Fail(err)
		if err != nil {
			return
		}
	}
	best := c.Best
	switch c.Relax.SolveFully() {
	case lp.Infeasible:
		c.learn(c.ofFarkas(longestSearchClause))
		return
	case lp.Optimal:
		c.OfferIfIntegral()
	}
	if c.Best == best {
		c.Relax.Polish()
		c.learn(c.ofDuals(c.Relax.Duals(), true, longestSearchClause))
		c.Relax.Perturb()
	}
}

// learn goes back to where the clause of l has one literal left, and makes that false.
func (c *Search) learn(l learned, found bool) {
	if !found || len(l.Literals) == 0 {
		c.Over = true
		if found {
			c.Bound = c.Prover.Refutation(l.Lemma)
		}
		return
	}
	c.Conflicts++
	c.Glue += (float64(l.glue) - c.Glue) / float64(min(c.Conflicts, 500))
	c.unproved += len(l.Inferences) + len(l.Literals)
	c.order.age()
	c.backtrack(l.back)
	clause := c.clauseOf(l)
	if len(l.Literals) > 1 {
		c.Domain.AddClause(clause)
	}
	c.Domain.Push(c.Domain.Denial(l.Literals[0], clause.Row))
}

// backtrack keeps only so many assumptions, and remembers the values of the binaries that it frees.
func (c *Search) backtrack(level int32) {
	d := c.Domain
	count := d.LenAt(level)
	if count == d.Len() {
		return // and keep what is queued
	}
	for at := count; at < d.Len(); at++ {
		slot := d.At(int32(at)).Slot
		c.phase[slot.Column()] = slot.Sign() > 0
		c.release(slot.Column())
	}
	c.Charge(90 * float64(d.Len()-count))
	d.Undo(count)
}

// restart goes back to the root, and keeps what has been learned.
func (c *Search) restart() {
	c.backtrack(0)
	c.restarts++
	c.nextRestart = c.Conflicts + restartConflicts*luby(c.restarts)
	if c.Best != nil && c.restarts%2 == 0 {
		c.aimAtIncumbent()
	}
	if c.Domain.Clauses() > c.clauseLimit {
		c.Domain.ForgetClauses(c.clauseLimit / 2)
		c.clauseLimit += c.clauseLimit / 10
	}
	if c.unproved > mostUnproved {
		c.unproved = 0
		for row := range c.Domain.ClauseRows {
			c.Prover.Clause(row)
		}
	}
}

// luby returns term k, from 1, of the sequence 1, 1, 2, 1, 1, 2, 4, … (Luby, Sinclair and Zuckerman, 1993).
func luby(k int) int {
	for {
		size := 1
		for size < k {
			size = 2*size + 1
		}
		if size == k {
			return (size + 1) / 2
		}
		k -= size / 2
	}
}

package cuts

import (
	"math"

	"lpkit/mip/internal/flow"
	"lpkit/mip/internal/implication"
	"lpkit/mip/internal/knapsack"
	"lpkit/mip/internal/model"
	"lpkit/mip/internal/network"
	"lpkit/mip/internal/node"
	"lpkit/mip/internal/prove"
	"lpkit/mip/internal/technique"
)

const (
	// leastEfficacy is the distance by which a cut must pass the point.
	leastEfficacy = 1e-4
	// maxTerms caps the length of a cut in any model.
	maxTerms = 5000
	// dynamism is the greatest ratio of two coefficients of a cut, in the engine's units.
	dynamism = 1e6
	// restingWeight is the weight of a column at a bound. The next optimum will move few of those, so
	// it is mostly in the other columns that a cut must be deep, and differ from the rest.
	restingWeight = 0.01
)

// A cut is an inequality that the point breaks, with what is needed to prove it.
type cut struct {
	model.Inequality
	norm, score float64
	source      prove.Source
}

// scoreFor returns the worth of c if it has the given depth. A long cut slows each solve, and makes the next round's Gomory cuts long.
func (c *cut) scoreFor(depth float64) float64 { return depth / math.Sqrt(float64(10+len(c.Index))) }

// A separator has what all kinds of cut share.
type separator struct {
	*node.Solver
	x        []float64 // the point to be cut off
	metric   []float64 // by column: its weight in the lengths and angles of cuts
	sum      *model.Sum
	proposed []*cut

	chosen     cutIndex
	allowances map[technique.Technique]float64

	// These are about the model.
	longestCut int
	isFlow     []bool       // by column
	flows      *flow.Finder // or nil
	literals   *implication.Finder
	network    *network.Network // or nil

	// These are about the point.
	slacks         []float64       // by row
	joinable       []bool          // by row: whether it may be added to a sum of rows
	unsettled      []bool          // by column
	variableBounds []variableBound // by column

	// These are scratch space.
	equation equation
	forced   []forcedBound // by column
	items    []knapsack.Item
	arcs     []arc
	nextRow  int
}

// study sets up a separator that has only its solver. It finds the indicators and the network of the
// model, with about the given work.
func (s *separator) study(work float64) {
	n := s.Model.Columns()
	s.Charge(100 * float64(n))
	s.sum, s.chosen.byColumn, s.allowances = model.NewSum(n), make([][]indexedTerm, n), map[technique.Technique]float64{}
	s.unsettled, s.variableBounds, s.forced = make([]bool, n), make([]variableBound, n), make([]forcedBound, n)
	s.longestCut, s.isFlow = longestCut(s.Model), flow.Columns(s.Solver)
	s.flows = flow.NewFinder(s.Solver, s.isFlow, s.Spent()+work, s.sum, func(p *flow.Path) { s.proposeFrom(p) })
	s.literals = implication.NewFinder(s.Solver, s.sum, s.proposeFrom)
	if !s.Off.Has(technique.CutSetCuts) {
		s.network = network.Find(s.Model, s.Meter)
	}
}

// lookAt makes x the point to be cut off.
func (s *separator) lookAt(x []float64) {
	s.x = x
	s.FindCandidates(x)
	s.findMetric()
	s.findSlacks()
	if s.flows != nil {
		s.flows.LookAt(x, s.joinable)
	}
	s.findVariableBounds()
}

// separateFromRows runs the separators that add up rows of the model, each with the given work.
func (s *separator) separateFromRows(work float64) {
	if s.network != nil {
		s.runWithin(technique.CutSetCuts, work, s.separateCutSets)
	}
	s.separateRows(work)
}

// run runs a separator unless it is switched off, and returns the number of cuts that it proposes.
func (s *separator) run(t technique.Technique, separate func()) int {
	return s.Run(t, func() int {
		before := len(s.proposed)
		separate()
		return len(s.proposed) - before
	})
}

func (s *separator) findMetric() {
	s.metric = s.metric[:0]
	for j, scale := range s.Relax.ColumnScale {
		weight := scale * scale
		if _, distance := s.nearestBound(int32(j)); distance < 1e-9*scale {
			weight *= restingWeight
		}
		s.metric = append(s.metric, weight)
	}
}

// nearestBound returns the bound of column j that the point is nearest, and its distance.
func (s *separator) nearestBound(j int32) (slot model.Slot, distance float64) {
	slot = model.LowerSlot(j)
	if s.distance(slot.Opposite()) < s.distance(slot) {
		slot = slot.Opposite()
	}
	return slot, s.distance(slot)
}

func (s *separator) distance(slot model.Slot) float64 { return s.Domain.Distance(slot, s.x) }

// propose takes the sum as a cut, without its tiny terms. It returns nil if the cut is of no use.
// Otherwise the caller must give the cut its source.
func (s *separator) propose() *cut {
	c := new(cut)
	q := s.sum.Take(&c.Inequality)
	s.Charge(200 + 30*float64(len(q.Index)))
	if !s.dropTinyTerms(q) || len(q.Index) > s.longestCut || !s.consider(c) {
		return nil
	}
	return c
}

// proposeFrom is [separator.propose] for a cut whose source is at hand, and reports whether it is of use.
func (s *separator) proposeFrom(source prove.Source) bool {
	c := s.propose()
	if c != nil {
		c.source = source
	}
	return c != nil
}

// longestCut returns the most terms that a cut of m may have. Where most entries are in long rows, the
// cuts of those rows are as long, and slow the relaxation no more than the rows do.
func longestCut(m *model.Model) int {
	entries, squares := 1.0, 0.0
	for _, r := range m.Rows {
		length := float64(len(r.Index))
		entries, squares = entries+length, squares+length*length
	}
	typical := int(squares / entries) // the mean length of the row of an entry
	return max(100+min(m.Columns()/6, 400), min(3*typical, m.Columns()/3, maxTerms))
}

// consider scores c, and proposes it if it is deep enough.
func (s *separator) consider(c *cut) bool {
	for k, j := range c.Index {
		c.norm += c.Value[k] * c.Value[k] * s.metric[j]
	}
	c.norm = math.Sqrt(max(c.norm, 1e-30))
	efficacy := -c.Slack(s.x) / c.norm
	if !(efficacy > leastEfficacy) {
		return false
	}
	c.score = c.scoreFor(efficacy)
	s.proposed = append(s.proposed, c)
	return true
}

// dropTinyTerms moves terms that would harm the relaxation to the right side, at their bounds. It
// reports whether they all have one.
func (s *separator) dropTinyTerms(q *model.Inequality) bool {
	largest, kept := s.Relax.Largest(q), 0
	for k, j := range q.Index {
		a, size := q.Value[k], math.Abs(q.Value[k])*s.Relax.ColumnScale[j]
		bound := s.Domain.Bounds[model.RelaxingSlot(j, a)]
		switch {
		case size > largest/dynamism && s.Domain.Width(j) > 0:
			q.Index[kept], q.Value[kept] = j, a
			kept++
		case !math.IsInf(bound, -1):
			q.RHS += math.Abs(a) * bound
		case size > 1e-11*largest:
			return false
		}
	}
	q.Index, q.Value = q.Index[:kept], q.Value[:kept]
	return true
}

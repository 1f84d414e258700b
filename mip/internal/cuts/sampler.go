package cuts

import (
	"cmp"
	"slices"

	"lpkit/mip/internal/model"
	"lpkit/mip/internal/node"
	"lpkit/mip/internal/technique"
)

const (
	// treeGrowth is the share by which cuts in the tree may add to the entries of the relaxation.
	treeGrowth = 0.5
	// leastBroken is the share of the points that must break a cut.
	leastBroken = 0.1
	// rowEntries is how many entries a row costs the relaxation for being there.
	rowEntries = 4
)

// A Sampler finds cuts that hold in the whole tree, from the optima of some of its nodes. Each cut
// slows every later node, so it takes only those that many of the optima break.
type Sampler struct {
	separator
	// room is how many more entries the relaxation may get.
	room int
}

// NewSampler returns a sampler for a solver, which must be at the root of its tree.
func NewSampler(s *node.Solver) *Sampler {
	t := &Sampler{separator: separator{Solver: s}, room: int(treeGrowth * float64(s.Relax.Entries()))}
	t.study(separatorWork)
	return t
}

// Full reports whether the relaxation has had all the cuts that it may.
func (t *Sampler) Full() bool { return t.room <= 0 }

// Cuts returns proved cuts that the points break. It takes about the given work, and the solver must be at the root.
func (t *Sampler) Cuts(points [][]float64, work float64) (cuts []model.Row) {
	defer t.chosen.clear()
	wanted := 10 + len(t.Relax.Rows)/10
	for _, b := range t.ranked(points, work) {
		if t.Full() || len(cuts) == wanted || t.Stopped() {
			break
		}
		if t.parallel(b.cut, distinctCuts) {
			continue
		}
		t.x = b.deepest
		if q := t.proved(b.cut); q != nil {
			t.noteChosen(b.cut)
			cuts, t.room = append(cuts, model.Row{Inequality: q}), t.room-len(q.Index)-rowEntries
		}
	}
	return cuts
}

// A brokenCut is a cut with the point that breaks it most.
type brokenCut struct {
	*cut
	deepest []float64
}

// ranked returns cuts that enough of the points break, the deepest in sum first.
func (t *Sampler) ranked(points [][]float64, work float64) (list []brokenCut) {
	t.proposed = t.proposed[:0]
	limit := t.Spent() + work
	for k := 0; k < len(points) && !t.Exceeds(limit); k++ {
		before := len(t.proposed)
		t.lookAt(points[k])
		t.separateFromRows(work / 4)
		t.runWithin(technique.ZeroHalfCuts, work/8, t.separateZeroHalf)
		t.literals.Separate(t.x, t.Spent()+work/8)
		for _, c := range t.proposed[before:] {
			if deepest := t.scoreAt(c, points); deepest != nil {
				list = append(list, brokenCut{c, deepest})
			}
		}
	}
	t.literals.TakeExcluded() // the tree finds those literals by itself
	slices.SortStableFunc(list, func(a, b brokenCut) int { return cmp.Compare(b.score, a.score) })
	return list
}

// scoreAt scores c by all the points. It returns the one that breaks c most, or nil if too few break it.
func (t *Sampler) scoreAt(c *cut, points [][]float64) (deepest []float64) {
	t.Charge(float64(len(points) * (5 + len(c.Index))))
	count, most, sum := 0.0, 0.0, 0.0
	for _, x := range points {
		depth := -c.Slack(x) / c.norm
		if depth > leastEfficacy {
			count, sum = count+1, sum+depth
		}
		if depth > most {
			deepest, most = x, depth
		}
	}
	c.score = c.scoreFor(sum)
	if count < leastBroken*float64(len(points)) {
		return nil
	}
	return deepest
}

package flow

import (
	"math"
	"slices"

	"lpkit/mip/internal/model"
)

const (
	// maxPathRows and maxPathTerms cap the rows of a path and the columns of its sum.
	maxPathRows, maxPathTerms = 30, 400
	// maxUpstream caps the search for a row that should come first, and shortBalance the length of a row that balances a stock.
	maxUpstream, shortBalance = 8, 12
)

// Follow follows a path from each side of row i of the model, and proposes the cuts that it finds.
func (f *Finder) Follow(i int) {
	if !f.mixed[i] {
		return
	}
	r := f.Model.Rows[i]
	f.followPath(i, r.Inequality)
	if r.Opposite != nil {
		f.followPath(i, r.Opposite)
	}
	if r.Equality() {
		f.followEchelon(int32(i), +1)
		f.followEchelon(int32(i), -1)
	}
}

// followPath starts from q, which is a side of row i, and proposes each cut on the way that is broken
// by more than those before.
func (f *Finder) followPath(i int, q *model.Inequality) {
	f.rows, f.used = f.rows[:0], f.used[:0]
	defer f.sum.Clear()
	defer f.all.clear()
	next, row, deepest := model.Weighted{Inequality: q, Weight: 1}, int32(i), 0.0
	for row >= 0 && len(f.rows) < maxPathRows && len(f.sum.Index)+len(next.Index) <= maxPathTerms {
		f.rows, f.used = append(f.rows, next), append(f.used, row)
		f.sum.Add(next.Inequality, next.Weight)
		leaving, loss := f.measurePath()
		if f.last.beta() > f.all.beta()*(1+1e-9) {
			f.all.add(&f.last)
			deepest = f.tryMixture(&f.all, deepest)
		}
		if f.last.beta() > 0 && (len(f.all.stages) > 1 || f.all.stages[0] != f.last.stages[0]) {
			deepest = f.tryMixture(&f.last, deepest)
		}
		next, row = f.cancelling(leaving, loss)
		for steps := 0; row >= 0 && steps < maxUpstream; steps++ {
			earlier, i := f.upstream(next, row)
			if i < 0 {
				break
			}
			next, row = earlier, i
		}
	}
}

// measurePath sets the last mixture to the sum of the path, if that has a positive β. It returns the
// flow that loses most by being left out, or −1, and that loss.
func (f *Finder) measurePath() (leaving int32, loss float64) {
	f.last.clear()
	f.Charge(50 + 20*float64(len(f.sum.Index)))
	beta, size := f.sum.RHS, math.Abs(f.sum.RHS)
	leaving = -1
	for _, j := range f.sum.Index {
		a := f.sum.Value[j]
		if math.Abs(a)*f.Relax.ColumnScale[j] < 1e-11*f.Relax.ColumnScale[f.sum.Index[0]] {
			continue
		}
		slot := f.pathSlot(j, a)
		g := a * slot.Sign()
		beta, size = beta-g*f.Domain.Bounds[slot], size+math.Abs(g*f.Domain.Bounds[slot])
		if g > 0 {
			f.last.term(slot, 0).g = g
		} else if distance := f.distance(slot); f.isFlow[j] && -g*distance > loss && distance > 1e-7*f.Relax.ColumnScale[j] {
			leaving, loss = j, -g*distance
		}
	}
	if beta > 1e-9*size {
		f.last.stages = append(f.last.stages, stage{len(f.rows), beta})
	}
	return leaving, loss
}

// pathSlot returns the bound from which to measure a term a·x_j. That is the nearest, unless the term
// could be replaced by an indicator and the column is not at its other bound.
func (f *Finder) pathSlot(j int32, a float64) model.Slot {
	largest := model.RelaxingSlot(j, a)
	least := largest.Opposite()
	far := f.distance(largest)
	if f.distance(least) < far || far > model.Integrality && !math.IsInf(f.Domain.Bounds[least], -1) && (f.nearest[least] != nil || !f.isFlow[j]) {
		return least
	}
	return largest
}

// cancelling returns a multiple of a side of a row that cancels column j in the path's sum, and whose
// slack is well below loss. The row's number is −1 if there is none.
func (f *Finder) cancelling(j int32, loss float64) (best model.Weighted, row int32) {
	row = -1
	if j < 0 {
		return best, row
	}
	rows, _ := f.Relax.Column(j)
	f.Charge(20 * float64(len(rows)))
	a, cheapest := f.sum.Value[j], math.Inf(+1)
	for _, i := range rows {
		if int(i) >= len(f.Model.Rows) || !f.joinable[i] || slices.Contains(f.used, i) {
			continue
		}
		r := f.Model.Rows[i]
		side := sideOf(r, -a/r.Coefficient(j))
		cost := float64(len(r.Index)) * (1 + f.Random.Float64())
		if side.Inequality != nil && cost < cheapest && (r.Equality() || side.Weight*side.Slack(f.x) < loss/2) {
			best, row, cheapest = side, i, cost
		}
	}
	return best, row
}

// upstream returns an equation that the path should take before next, and its number or −1: one
// that takes a flow from the sum and sends a flow to next. Taken after next, it would leave that flow in the cut.
// So a path through the levels of a bill of materials goes period by period, and gives a cut on echelon stock.
func (f *Finder) upstream(next model.Weighted, row int32) (model.Weighted, int32) {
	for k, j := range next.Index {
		a := next.Weight * next.Value[k]
		rows, _ := f.Relax.Column(j)
		if len(next.Index) > shortBalance || a < 0 || !f.isFlow[j] || f.sum.Value[j] != 0 || f.distance(model.LowerSlot(j)) < model.Integrality {
			continue
		}
		f.Charge(10 * float64(len(rows)))
		for _, i := range rows {
			if int(i) >= len(f.Model.Rows) {
				break
			}
			r := f.Model.Rows[i]
			if i == row || !r.Equality() || len(r.Index) > shortBalance || slices.Contains(f.used, i) {
				continue
			}
			if side := sideOf(r, -a/r.Coefficient(j)); f.isFedBySum(side) {
				return side, i
			}
		}
	}
	return next, -1
}

// isFedBySum reports whether q cancels a negative term of the sum.
func (f *Finder) isFedBySum(q model.Weighted) bool {
	for k, j := range q.Index {
		if a := f.sum.Value[j]; a < 0 && math.Abs(a+q.Weight*q.Value[k]) < -1e-9*a {
			return true
		}
	}
	return false
}

// sideOf returns a multiple, of either sign, of the first side of r as a multiple of one of its
// sides, which may be nil.
func sideOf(r model.Row, weight float64) model.Weighted {
	if weight < 0 {
		return model.Weighted{Inequality: r.Opposite, Weight: -weight}
	}
	return model.Weighted{Inequality: r.Inequality, Weight: weight}
}

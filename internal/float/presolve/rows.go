package presolve

import (
	"math"

	"lpkit/internal/float/floatlp"
	"lpkit/internal/technique"
	"lpkit/lp"
)

func (r *reducer) visitRow(i int32) {
	row := &r.rows[i]
	if len(row.cells) == 1 {
		r.singletonRow(i)
		return
	}
	a := r.activityOf(i)
	least, most := a.least.total(-1), a.most.total(+1)
	switch {
	case below(row.upper, least) || below(most, row.lower): // infeasible
	case !below(least, row.lower) && !below(row.upper, most):
		r.redundantRow(i)
	case !below(least, row.upper):
		r.forcingRow(i, lp.AtUpper)
	case !below(row.lower, most):
		r.forcingRow(i, lp.AtLower)
	case len(row.cells) == 2 && row.fixed():
		r.doubletonEquation(i)
	}
}

// redundantRow drops a row that cannot bind.
func (r *reducer) redundantRow(i int32) {
	if r.without.Allows(technique.RedundantRows) {
		r.dropRow(i)
	}
}

// dropRow removes a row whose logical comes back basic.
func (r *reducer) dropRow(i int32) {
	r.removeRow(i)
	r.onUndo(func(s *solution) { s.row[i] = lp.Basic })
}

// singletonRow turns a row with one entry into bounds on its variable. If one of those
// binds, the multiplier is really the row's.
func (r *reducer) singletonRow(i int32) {
	if !r.without.Allows(technique.SingletonRows) {
		return
	}
	row := &r.rows[i]
	j, a := row.cells[0].index, row.cells[0].value
	lower, upper := scaledInterval(1/a, row.lower, row.upper)
	tightened, ok := r.tightenColumn(j, lower, upper)
	if !ok {
		return
	}
	r.removeRow(i)
	r.onUndo(func(s *solution) {
		s.row[i] = lp.Basic
		if tightened.binds(s.column[j]) {
			s.row[i], s.y[i] = boundOfProduct(a, s.column[j]), saturated(s.d[j]/a)
			s.column[j], s.d[j] = lp.Basic, 0
		}
	})
}

// forcingRow fixes the variables of a row that can only just reach the given bound.
// The row's dual is then the least in size that gives each the right reduced cost.
func (r *reducer) forcingRow(i int32, bound lp.Position) {
	if !r.without.Allows(technique.ForcingRows) {
		return
	}
	cells := r.removeRow(i)
	sign := 1.0
	if bound == lp.AtUpper {
		sign = -1
	}
	r.onUndo(func(s *solution) {
		y, pivot := 0.0, int32(-1)
		for _, c := range cells {
			if needed := saturated(s.d[c.index] / c.value); sign*needed > sign*y {
				y, pivot = needed, c.index
			}
		}
		for _, c := range cells {
			s.d[c.index] -= c.value * y
			s.column[c.index] = boundOfProduct(-c.value, bound)
		}
		s.y[i], s.row[i] = y, lp.Basic
		if pivot >= 0 {
			s.row[i], s.column[pivot], s.d[pivot] = bound, lp.Basic, 0
		}
	})
	for _, c := range cells {
		r.fixColumn(c.index, boundOfProduct(-c.value, bound))
	}
}

// doubletonEquation eliminates one variable of a·x_j + b·x_k = bound, after moving its
// bounds onto the other. If one of those binds, the two trade places in the basis.
func (r *reducer) doubletonEquation(i int32) {
	if !r.without.Allows(technique.DoubletonEquations) {
		return
	}
	row := &r.rows[i]
	gone, stays := row.cells[0], row.cells[1]
	if len(r.columns[gone.index].cells) > len(r.columns[stays.index].cells) {
		gone, stays = stays, gone
	}
	if math.Abs(gone.value) < leastPivot*math.Abs(stays.value) {
		gone, stays = stays, gone
	}
	j, a, k, b := gone.index, gone.value, stays.index, stays.value
	lower, upper := scaledInterval(-a/b, r.columns[j].lower, r.columns[j].upper)
	tightened, ok := r.tightenColumn(k, difference(lower, -row.lower/b), difference(upper, -row.lower/b))
	if !ok {
		return
	}
	r.onUndo(func(s *solution) {
		if tightened.binds(s.column[k]) {
			s.y[i] += s.d[k] / b
			s.row[i] = floatlp.ActiveBound(s.y[i])
			s.column[j], s.d[j] = boundOfProduct(-a/b, s.column[k]), saturated(-a/b*s.d[k])
			s.column[k], s.d[k] = lp.Basic, 0
		}
	})
	r.substitute(i, j, a)
}

// holdRow makes an inequality an equation at a bound that is known to bind.
func (r *reducer) holdRow(i int32, bound lp.Position) {
	row := &r.rows[i]
	if bound == lp.AtUpper {
		row.lower = row.upper
	}
	row.upper = row.lower
	r.touchRow(i)
	r.onUndo(func(s *solution) {
		if s.row[i] != lp.Basic {
			s.row[i] = bound
		}
	})
}

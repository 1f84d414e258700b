package presolve

import (
	"math"
	"slices"

	"lpkit/internal/float/floatlp"
	"lpkit/internal/technique"
	"lpkit/lp"
)

// substituteImpliedFree eliminates each variable whose bounds cannot bind, through an
// equation, where that is stable and adds few entries.
func (r *reducer) substituteImpliedFree() {
	if !r.without.Allows(technique.ImpliedFreeSubstitution) {
		return
	}
	for j := range int32(len(r.columns)) {
		column := &r.columns[j]
		if column.removed || r.budget <= 0 {
			continue
		}
		usable := func(c cell) bool { return r.addsLittle(c.index, j) }
		if !slices.ContainsFunc(column.cells, usable) || !r.impliedFree(j) {
			continue
		}
		best, shortest := cell{index: -1}, math.MaxInt
		for _, c := range column.cells {
			if row := &r.rows[c.index]; len(row.cells) < shortest && usable(c) && stable(row, c.value) {
				best, shortest = c, len(row.cells)
			}
		}
		if best.index >= 0 {
			r.substitute(best.index, j, best.value)
		}
	}
}

// addsLittle reports whether row i is a short equation, through which x_j can go for little fill.
func (r *reducer) addsLittle(i, j int32) bool {
	row, column := int64(len(r.rows[i].cells)), int64(len(r.columns[j].cells))
	return row <= longLine && (row-1)*(column-1)-(row+column-1) <= maxFill && r.rows[i].fixed()
}

// stable reports whether pivot is large enough, beside the other entries of its row, to divide by.
func stable(row *line, pivot float64) bool {
	for _, c := range row.cells {
		if math.Abs(pivot) < leastPivot*math.Abs(c.value) {
			return false
		}
	}
	return true
}

// substitute solves equation i for x_j, whose coefficient there is a, and removes both.
// The variable comes back basic, and the row's dual is what makes its reduced cost 0.
func (r *reducer) substitute(i, j int32, a float64) {
	bound, cost := r.rows[i].lower, r.cost[j]
	column := r.removeColumn(j)
	row := r.removeRow(i)
	r.chargeRow(row, cost/a)
	for _, c := range column {
		if c.index != i {
			r.factor[c.index] = c.value / a
			r.rows[c.index].shift(bound * c.value / a)
		}
	}
	if len(column) > 1 {
		for _, c := range row {
			r.subtractFromColumn(c.index, c.value, column)
		}
	}
	for _, c := range column {
		r.factor[c.index] = 0
	}
	r.onUndo(func(s *solution) {
		s.x[j], s.column[j] = saturated((bound-dot(row, s.x))/a), lp.Basic
		s.y[i] = saturated((s.costWeight*cost - dot(column, s.y)) / a) // y[i] is still 0 within the sum
		s.row[i] = floatlp.ActiveBound(s.y[i])
	})
}

// subtractFromColumn takes multiple × r.factor, whose nonzeros are among those of
// pattern, from column k.
func (r *reducer) subtractFromColumn(k int32, multiple float64, pattern []cell) {
	column := &r.columns[k]
	r.visit++
	r.budget -= len(pattern)
	if r.cheaperByRows(len(column.cells), pattern) {
		for _, c := range pattern {
			row := r.rows[c.index].cells
			r.budget -= len(row)
			if at := slices.IndexFunc(row, func(c cell) bool { return c.index == k }); at >= 0 && !r.rows[c.index].removed {
				r.subtractFromCell(column, row[at].twin, multiple)
			}
		}
	} else {
		r.budget -= len(column.cells)
		for at := int32(len(column.cells)) - 1; at >= 0; at-- {
			if r.factor[column.cells[at].index] != 0 {
				r.subtractFromCell(column, at, multiple)
			}
		}
	}
	for _, c := range pattern {
		if fill := saturated(-multiple * r.factor[c.index]); fill != 0 && r.seenIn[c.index] != r.visit {
			r.link(c.index, k, fill)
		}
	}
}

// cheaperByRows reports whether the rows of pattern have fewer entries than a long column has. That
// is so when a chain is merged into one variable.
func (r *reducer) cheaperByRows(length int, pattern []cell) bool {
	if length <= longLine {
		return false
	}
	for _, c := range pattern {
		length -= len(r.rows[c.index].cells)
	}
	return length > 0
}

// subtractFromCell is subtractFromColumn for one entry that the column has already.
func (r *reducer) subtractFromCell(column *line, at int32, multiple float64) {
	c := &column.cells[at]
	r.seenIn[c.index] = r.visit
	c.value = difference(c.value, multiple*r.factor[c.index])
	if c.value != 0 {
		r.rows[c.index].cells[c.twin].value = c.value
		return
	}
	r.rows[c.index].drop(c.twin, r.columns)
	column.drop(at, r.rows)
}

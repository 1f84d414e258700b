package presolve

import "math"

// An activity is the range that a row's sum can take within its variables' bounds.
type activity struct {
	least, most extreme
	valid       bool
}

// An extreme is a sum of terms, of which the infinite ones are only counted.
type extreme struct {
	finite   float64
	infinite int32
}

// enormous is the size from which a term would swamp the rest of a sum, and so is
// treated as infinite.
const enormous = 1e12

func (e *extreme) add(term float64) {
	if math.Abs(term) < enormous {
		e.finite += term
	} else {
		e.infinite++
	}
}

// total returns the sum, or the infinity of the given sign.
func (e extreme) total(sign int) float64 { return e.without(0, sign) }

// without is total with one of the terms left out.
func (e extreme) without(term float64, sign int) float64 {
	if math.Abs(term) < enormous {
		e.finite -= term
	} else {
		e.infinite--
	}
	if e.infinite > 0 {
		return math.Inf(sign)
	}
	return e.finite
}

func (r *reducer) activityOf(i int32) *activity {
	a := &r.activities[i]
	if !a.valid {
		*a = activity{valid: true}
		r.budget -= len(r.rows[i].cells)
		for _, c := range r.rows[i].cells {
			column := &r.columns[c.index]
			low, high := scaledInterval(c.value, column.lower, column.upper)
			a.least.add(low)
			a.most.add(high)
			if min(a.least.infinite, a.most.infinite) > 1 { // the rest can tell nothing more
				break
			}
		}
	}
	return a
}

// impliedBounds returns the bounds that the row of c, a cell of column j, puts on x_j.
func (r *reducer) impliedBounds(j int32, c cell) (lower, upper float64) {
	row, column, a := &r.rows[c.index], &r.columns[j], r.activityOf(c.index)
	low, high := scaledInterval(c.value, column.lower, column.upper)
	return scaledInterval(1/c.value, row.lower-a.most.without(high, +1), row.upper-a.least.without(low, -1))
}

// impliedFree reports whether the rows of column j keep it within its bounds anyway.
func (r *reducer) impliedFree(j int32) bool {
	column := &r.columns[j]
	needsLower, needsUpper := column.hasLower(), column.hasUpper()
	for _, c := range column.cells {
		if !needsLower && !needsUpper {
			break
		}
		row := &r.rows[c.index]
		if len(row.cells) > longLine && !r.activities[c.index].valid {
			continue
		}
		lower, upper := r.impliedBounds(j, c)
		needsLower = needsLower && below(lower, column.lower)
		needsUpper = needsUpper && below(column.upper, upper)
	}
	return !needsLower && !needsUpper
}

package presolve

import "lpkit/internal/technique"

// A box is the tightest bounds that a variable has, of its own or from any one row.
type box struct {
	lower, upper       float64
	lowerRow, upperRow int32 // the rows that imply them, or ownBound
}

const ownBound = -1

// dropImpliedRows drops each inequality that cannot bind within the bounds that other rows put on its
// variables. A capacity that is ample for shares of at most 1 is such a row.
func (r *reducer) dropImpliedRows() {
	if !r.without.Allows(technique.ImpliedRows) {
		return
	}
	boxes := r.impliedBoxes()
	for i := range int32(len(r.rows)) {
		row := &r.rows[i]
		if !row.removed && !row.fixed() && r.impliedSide(i, +1, boxes) && r.impliedSide(i, -1, boxes) {
			r.dropRow(i)
		}
	}
}

func (r *reducer) impliedBoxes() []box {
	boxes := make([]box, len(r.columns))
	for j := range r.columns {
		boxes[j] = box{r.columns[j].lower, r.columns[j].upper, ownBound, ownBound}
	}
	for i := range int32(len(r.rows)) {
		if r.rows[i].removed || !r.limitsAll(i) {
			continue
		}
		for _, c := range r.rows[i].cells {
			b := &boxes[c.index]
			lower, upper := r.impliedBounds(c.index, cell{index: i, value: c.value})
			if lower > b.lower {
				b.lower, b.lowerRow = lower, i
			}
			if upper < b.upper {
				b.upper, b.upperRow = upper, i
			}
		}
	}
	return boxes
}

// limitsAll reports whether row i, unless it is long, puts a bound on each of its variables.
func (r *reducer) limitsAll(i int32) bool {
	row := &r.rows[i]
	if len(row.cells) > longLine {
		return false
	}
	a := r.activityOf(i)
	return row.hasUpper() && a.least.infinite == 0 || row.hasLower() && a.most.infinite == 0
}

// impliedSide reports whether the activity of row i cannot pass its bound the way of sign. It relies
// only on other rows that are still there, or two rows could each go for the sake of the other.
func (r *reducer) impliedSide(i int32, sign float64, boxes []box) bool {
	row := &r.rows[i]
	if !row.blocks(sign) {
		return true
	}
	var most extreme
	for _, c := range row.cells {
		b, column := &boxes[c.index], &r.columns[c.index]
		bound, source, own := b.lower, b.lowerRow, &column.lower
		if sign*c.value > 0 {
			bound, source, own = b.upper, b.upperRow, &column.upper
		}
		if source == i || source != ownBound && r.rows[source].removed {
			bound = *own
		}
		most.add(sign * c.value * bound)
		if most.infinite > 0 {
			return false
		}
	}
	return !below(max(sign*row.lower, sign*row.upper), most.finite)
}

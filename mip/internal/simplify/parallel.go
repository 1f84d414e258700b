package simplify

import (
	"iter"

	"lpkit/mip/internal/proof"
	"lpkit/mip/internal/reduction"
	"lpkit/rat"
)

// parallelRows merges the rows that are multiples of one another. Two inequalities may give an equation.
func parallelRows(m *reduction.Model) iter.Seq[reduction.Reduction] {
	return func(yield func(reduction.Reduction) bool) {
		c := comparer{Model: m, direction: rows}
		for _, group := range likelyParallel(m, rows, anyLine) {
			kept := []int32{group[0].line} // and one for the other side, if the two are to stay apart
			for _, other := range group[1:] {
				merge, found := c.mergeInto(kept, other.line)
				if m.Ended() || found && !yield(merge) {
					return
				}
				if !found && len(kept) == 1 {
					kept = append(kept, other.line)
				}
			}
		}
	}
}

// mergeInto returns a merge of row i into one of the kept rows, if there is one.
func (c *comparer) mergeInto(kept []int32, i int32) (reduction.RowMerge, bool) {
	for _, k := range kept {
		merge := reduction.RowMerge{Kept: k, Removed: i, Factor: rows.first(c.Model, i).Quo(rows.first(c.Model, k))}
		if !hidesBigM(c.Model, merge) && len(c.difference(i, merge.Factor, k)) == 0 {
			return merge, true
		}
	}
	return reduction.RowMerge{}, false
}

// hidesBigM reports whether a merge would make a range of inequalities whose integers may have coefficients
// that are too large. The search can lower those only in a row with one side.
func hidesBigM(m *reduction.Model, merge reduction.RowMerge) bool {
	kept, removed := &m.Rows[merge.Kept], &m.Rows[merge.Removed]
	for side, own := range kept.Sides {
		opposite := reduction.SideOf(merge.Factor, side^1)
		if !kept.Sides[side^1].Finite() && !removed.Sides[opposite^1].Finite() {
			apart := own.Bound.Add(removed.Sides[opposite].Bound.Quo(merge.Factor.Abs())).Sign() < 0
			return apart && kept.Largest > 1 && kept.Continuous < kept.Length
		}
	}
	return false
}

// parallelColumns merges the columns that are multiples of one another, costs included.
func parallelColumns(m *reduction.Model) iter.Seq[reduction.Reduction] {
	return func(yield func(reduction.Reduction) bool) {
		c := comparer{Model: m, direction: columns}
		for _, group := range likelyParallel(m, columns, func(j int32) bool { return suitsMerging(m, j) }) {
			kept := group[0]
			for _, next := range group[1:] {
				merge, found := reduction.ColumnMerge{}, false
				if next.cost == kept.cost {
					merge, found = c.mergeOf(kept.line, next.line)
				}
				if m.Ended() || found && !yield(merge) {
					return
				}
				if !found || merge.Kept == next.line {
					kept = next
				}
			}
		}
	}
}

// mergeOf returns a merge of two columns into either, if there is one.
func (c *comparer) mergeOf(j, k int32) (reduction.ColumnMerge, bool) {
	for _, merge := range [2]reduction.ColumnMerge{parallelPair(c.Model, j, k), parallelPair(c.Model, k, j)} {
		if suitsMerging(c.Model, merge.Kept) && canAdd(c.Model, merge) && leavesNoHoles(c.Model, merge) && c.locks(merge) == [2]bool{} {
			return merge, true
		}
	}
	return reduction.ColumnMerge{}, false
}

// suitsMerging reports whether column j may take in others. A binary would become a general integer, which
// cuts and propagation can do less with, unless a row keeps the sum to two values.
func suitsMerging(m *reduction.Model, j int32) bool {
	return !isBinary(&m.Columns[j]) || hasFreeSide(m, j)
}

// isBinary reports whether c is an integer with two values.
func isBinary(c *reduction.Column) bool { return c.Integer && isOne(c.Sides.Width()) }

func hasFreeSide(m *reduction.Model, j int32) bool {
	return m.Free(j, proof.Lower) || m.Free(j, proof.Upper)
}

// parallelPair returns the merge of two columns that would cancel their first entries.
func parallelPair(m *reduction.Model, kept, removed int32) reduction.ColumnMerge {
	return reduction.ColumnMerge{Kept: kept, Removed: removed, Factor: columns.first(m, removed).Quo(columns.first(m, kept))}
}

// canAdd reports whether the sum of a merge is a form of the same kind as the column that is kept.
func canAdd(m *reduction.Model, merge reduction.ColumnMerge) bool {
	return reduction.IsInteger(merge.Factor) && (m.Columns[merge.Removed].Integer || !m.Columns[merge.Kept].Integer)
}

// leavesNoHoles reports whether the column that is kept can make up the steps of the other.
func leavesNoHoles(m *reduction.Model, merge reduction.ColumnMerge) bool {
	kept := &m.Columns[merge.Kept]
	width, finite := kept.Sides.Width()
	if kept.Integer {
		width = width.Add(one)
	}
	return !finite || !m.Columns[merge.Removed].Integer || width.Cmp(merge.Factor.Abs()) >= 0
}

// locks reports, for each side of the removed column, whether a move toward it can raise the cost or
// break a row when the other column keeps their sum the same.
func (c *comparer) locks(merge reduction.ColumnMerge) (locked [2]bool) {
	if cost := costOfMove(c.Model, merge); cost.Sign() != 0 {
		locked[reduction.SideOf(cost, proof.Upper)] = true
	}
	for _, e := range c.difference(merge.Removed, merge.Factor, merge.Kept) {
		for side, s := range c.Rows[e.Row].Sides {
			if s.Finite() {
				locked[reduction.SideOf(e.Value, side)] = true
			}
		}
	}
	return locked
}

// costOfMove returns the cost of raising the removed column by 1, while the sum stays the same.
func costOfMove(m *reduction.Model, merge reduction.ColumnMerge) rat.Value {
	return m.Columns[merge.Removed].Cost.Sub(m.Columns[merge.Kept].Cost.Mul(merge.Factor))
}

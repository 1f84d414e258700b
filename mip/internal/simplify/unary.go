package simplify

import (
	"cmp"
	"iter"
	"math"
	"slices"

	"lpkit/mip/internal/proof"
	"lpkit/mip/internal/reduction"
	"lpkit/rat"
)

// unaryIntegers finds the choices between one, two, three or more of the same thing, and gives each an
// integer that counts. Cuts can round that integer, and a branch on it rules out many choices at once.
func unaryIntegers(m *reduction.Model) iter.Seq[reduction.Reduction] {
	return func(yield func(reduction.Reduction) bool) {
		c := comparer{Model: m, direction: columns}
		for i := int32(0); int(i) < len(m.Rows) && !m.Ended(); i++ {
			if levels := c.levelsOf(i); levels != nil && !yield(reduction.Unary{Row: i, Levels: levels}) {
				return
			}
		}
	}
}

// choiceOf returns the entries of row i if it says that a sum of binaries from 0 is 1, or at most 1. Otherwise it returns nil.
func choiceOf(m *reduction.Model, i int32) (entries []reduction.Entry) {
	r := &m.Rows[i]
	if r.Length < 2 || r.Largest != 1 || !isWhole(r) || !r.Sides[proof.Upper].Bound.Equal(one.Neg()) {
		return nil
	}
	for e := range m.Row(i) {
		if c := &m.Columns[e.Column]; e.Value.Sign() < 0 || !isBinary(c) || c.Sides[proof.Lower].Bound.Sign() != 0 {
			return nil
		}
		entries = append(entries, e)
	}
	return entries
}

// levelsOf returns the columns of row i, if it is a choice in which the k-th does as much as k of the first.
func (c *comparer) levelsOf(i int32) (levels []int32) {
	choice := choiceOf(c.Model, i)
	for _, e := range choice {
		column, first := &c.Columns[e.Column], &c.Columns[choice[0].Column]
		if column.Length != first.Length || column.Cost.Sign() == 0 || len(levels) > 0 && column.Cost.Equal(first.Cost) {
			return nil
		}
		levels = append(levels, e.Column)
	}
	size := func(j int32) float64 { return math.Abs(c.Columns[j].Cost.Float64()) }
	slices.SortFunc(levels, func(j, k int32) int { return cmp.Compare(size(j), size(k)) })
	for k := 1; k < len(levels); k++ {
		if !c.isMultiple(i, reduction.ColumnMerge{Kept: levels[0], Removed: levels[k], Factor: rat.Int(int64(k + 1))}) {
			return nil
		}
	}
	return levels
}

// isMultiple reports whether the removed column of merge does as much as the factor times the other, outside row i.
func (c *comparer) isMultiple(i int32, merge reduction.ColumnMerge) bool {
	if costOfMove(c.Model, merge).Sign() != 0 {
		return false
	}
	byRow := func(j int32) []reduction.Entry {
		return slices.SortedFunc(c.Column(j), func(a, b reduction.Entry) int { return cmp.Compare(a.Row, b.Row) })
	}
	return slices.EqualFunc(byRow(merge.Kept), byRow(merge.Removed), func(unit, e reduction.Entry) bool {
		times := e.Value.Quo(unit.Value)
		return e.Row == unit.Row && (e.Row == i || times.Equal(merge.Factor) ||
			reduction.IsInteger(times) && times.Sign() > 0 && times.Cmp(merge.Factor) < 0 && meetsAlone(c.Model, e))
	})
}

// meetsAlone reports whether the row of e has one side, which is met once the column of e rises by 1.
func meetsAlone(m *reduction.Model, e reduction.Entry) bool {
	r, side := &m.Rows[e.Row], reduction.SideOf(e.Value, proof.Lower)
	need, finite := r.Need(side)
	return finite && !r.Sides[side^1].Finite() && e.Value.Abs().Cmp(need) >= 0
}

package simplify

import (
	"cmp"
	"iter"
	"slices"

	"lpkit/mip/internal/reduction"
)

// An ordered choice takes one of the pieces of a curve, each of which shares a point with the next. Ruling out
// one piece changes little, since its neighbours take its place. A branch on a partial sum of the pieces says
// on which side of some point the choice lies (Beale and Tomlin, 1970).

const (
	// A choice gets a partial sum for each sumLength of its pieces, if it has from shortestChoice to
	// longestChoice. A certificate spells out each sum.
	sumLength, shortestChoice, longestChoice = 4, 8, 200
	// pieceEntries is the most that a piece has: one in its choice, and one for each of its ends.
	pieceEntries = 3
)

// partialSums gives each ordered choice a chain of partial sums.
func partialSums(m *reduction.Model) iter.Seq[reduction.Reduction] {
	return func(yield func(reduction.Reduction) bool) {
		for i := int32(0); int(i) < len(m.Rows) && !m.Ended(); i++ {
			pieces := orderedChoice(m, i)
			var sum []reduction.Entry
			for ; len(pieces) > sumLength+1; pieces = pieces[sumLength:] {
				if !yield(reduction.PartialSum{Entries: append(sum, pieces[:sumLength]...)}) {
					return
				}
				sum = []reduction.Entry{{Row: i, Column: int32(len(m.Columns) - 1), Value: one}}
			}
		}
	}
}

// orderedChoice returns the entries of row i in order of column, or nil if they are no ordered choice.
func orderedChoice(m *reduction.Model, i int32) []reduction.Entry {
	if length := m.Rows[i].Length; length < shortestChoice || length > longestChoice {
		return nil
	}
	pieces := choiceOf(m, i)
	slices.SortFunc(pieces, func(a, b reduction.Entry) int { return cmp.Compare(a.Column, b.Column) })
	joined := 0
	for k, e := range pieces {
		if m.Columns[e.Column].Length > pieceEntries {
			return nil
		}
		if k > 0 && shareAPoint(m, e.Column, pieces[k-1].Column) {
			joined++
		}
	}
	if 4*joined < 3*len(pieces) { // presolve may have changed a few
		return nil
	}
	return pieces
}

// shareAPoint reports whether two columns are in a row whose one other column is continuous.
func shareAPoint(m *reduction.Model, j, k int32) bool {
	for a := range m.Column(j) {
		for b := range m.Column(k) {
			if r := &m.Rows[a.Row]; a.Row == b.Row && r.Length == 3 && r.Continuous == 1 {
				return true
			}
		}
	}
	return false
}

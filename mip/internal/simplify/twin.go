package simplify

import (
	"cmp"
	"iter"
	"math"
	"slices"

	"lpkit/mip/internal/proof"
	"lpkit/mip/internal/reduction"
)

// Two rows are twins if each counts choices of its own, and the rest of the model cannot tell a choice of
// the one from the same choice of the other. Such are the rows by which two like rooms each hold one
// course. One row that holds two courses does as well, with half the columns and without the symmetry.

// twinRows merges the rows that are twins.
func twinRows(m *reduction.Model) iter.Seq[reduction.Reduction] {
	return func(yield func(reduction.Reduction) bool) {
		c := comparer{Model: m, direction: columns}
		for _, group := range likelyTwins(m) {
			for _, other := range group[1:] {
				merge, found := c.twinMerge(group[0].line, other.line)
				if m.Ended() || found && !yield(merge) {
					return
				}
			}
		}
	}
}

// counts reports whether r has the coefficients ±1, on columns of one kind.
func counts(r *reduction.Row) bool {
	return r.Length > 1 && r.Largest == 1 && (r.Continuous == r.Length || isWhole(r))
}

// likelyTwins returns the groups of rows whose columns seem to be the same outside them.
func likelyTwins(m *reduction.Model) [][]fingerprint {
	var prints []fingerprint
	hashes := make([]uint64, len(m.Columns)) // each is found when it is first needed
	for i := int32(0); int(i) < len(m.Rows) && !m.Ended(); i++ {
		if !counts(&m.Rows[i]) {
			continue
		}
		f := fingerprint{line: i}
		for e := range m.Row(i) {
			if hashes[e.Column] == 0 {
				hashes[e.Column] = columnHash(m, e.Column)
			}
			f.hash += hashOutside(e, hashes[e.Column])
		}
		prints = append(prints, f)
	}
	return groupsOf(m, prints, anyLine)
}

// columnHash returns the sum of the hashes of the cost and the entries of column j.
func columnHash(m *reduction.Model, j int32) uint64 {
	hash := mix(math.Float64bits(m.Columns[j].Cost.Float64()))
	for e := range m.Column(j) {
		hash += entryHash(e)
	}
	return hash
}

func entryHash(e reduction.Entry) uint64 {
	return mix(math.Float64bits(e.Value.Float64()) + mix(uint64(e.Row)))
}

// hashOutside returns a hash of e that is the same for its twin, given that of its column.
func hashOutside(e reduction.Entry, column uint64) uint64 {
	return mix(column - entryHash(e) + uint64(e.Value.Sign()))
}

// twinMerge returns the merge of two rows, if they are twins.
func (c *comparer) twinMerge(kept, removed int32) (merge reduction.TwinMerge, found bool) {
	a, b := &c.Rows[kept], &c.Rows[removed]
	if !counts(a) || !counts(b) || a.Length != b.Length || a.Continuous != b.Continuous {
		return merge, false
	}
	for _, side := range [2]int{proof.Lower, proof.Upper} {
		if limitAlike(a, b, side) && c.onlyRowsLimit(kept, side) && c.onlyRowsLimit(removed, side) {
			merge = reduction.TwinMerge{Kept: kept, Removed: removed, Side: side, Twins: c.twinsOf(kept, removed)}
			return merge, merge.Twins != nil && c.keepsBinaries(merge)
		}
	}
	return merge, false
}

// limitAlike reports whether two rows have the same kinds of limit on their amounts, of which none is negative.
func limitAlike(a, b *reduction.Row, side int) bool {
	for _, r := range []*reduction.Row{a, b} {
		_, measured := r.Least(side)
		need, _ := r.Need(side)
		room, limited := r.Slack(side ^ 1)
		if !measured || need.Sign() < 0 || limited && room.Sign() < 0 {
			return false
		}
	}
	return a.Sides[side].Finite() == b.Sides[side].Finite() && a.Sides[side^1].Finite() == b.Sides[side^1].Finite()
}

// onlyRowsLimit reports whether each column of row i is free in the direction that helps to meet a side.
func (c *comparer) onlyRowsLimit(i int32, side int) bool {
	for e := range c.Row(i) {
		if !c.Free(e.Column, reduction.SideOf(e.Value, side)^1) {
			return false
		}
	}
	return true
}

// twinsOf pairs the entries of two rows of one length, or returns nil if one has no twin.
func (c *comparer) twinsOf(kept, removed int32) (twins [][2]reduction.Entry) {
	first, second := c.byHashOutside(kept), c.byHashOutside(removed)
	for k := range first {
		a, b := first[k].Entry, second[k].Entry
		if !a.Value.Equal(b.Value) || !c.Columns[a.Column].Cost.Equal(c.Columns[b.Column].Cost) {
			return nil
		}
		want := []reduction.Entry{a, {Row: removed, Value: b.Value.Neg()}}
		if removed < kept {
			slices.Reverse(want)
		}
		if !slices.EqualFunc(c.difference(a.Column, one, b.Column), want, sameInRow) {
			return nil
		}
		twins = append(twins, [2]reduction.Entry{a, b})
	}
	return twins
}

func sameInRow(a, b reduction.Entry) bool { return a.Row == b.Row && a.Value.Equal(b.Value) }

type hashedEntry struct {
	reduction.Entry
	hash uint64
}

func (c *comparer) byHashOutside(i int32) (entries []hashedEntry) {
	for e := range c.Row(i) {
		entries = append(entries, hashedEntry{e, hashOutside(e, columnHash(c.Model, e.Column))})
	}
	slices.SortStableFunc(entries, func(a, b hashedEntry) int { return cmp.Compare(a.hash, b.hash) })
	return entries
}

// widenedShare says how many twins may be binaries whose sum is none: one in so many. Cuts, propagation
// and the breaking of other symmetries can do less with general integers.
const widenedShare = 4

func (c *comparer) keepsBinaries(merge reduction.TwinMerge) bool {
	widened := 0
	for _, pair := range merge.Twins {
		if e := pair[1]; isBinary(&c.Columns[e.Column]) && !c.limitedElsewhere(e, reduction.SideOf(e.Value, merge.Side)^1) {
			widened++
		}
	}
	return widened*widenedShare <= len(merge.Twins)
}

// limitedElsewhere reports whether a row other than that of own implies a finite bound of its column.
func (c *comparer) limitedElsewhere(own reduction.Entry, side int) bool {
	for e := range c.Column(own.Column) {
		if e.Row != own.Row && c.Implies(e, side) {
			return true
		}
	}
	return false
}

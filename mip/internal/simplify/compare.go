package simplify

import (
	"cmp"
	"math"
	"slices"

	"lpkit/mip/internal/reduction"
	"lpkit/rat"
)

// A direction is that of rows or of columns. It lets one piece of code compare either.
type direction bool

const rows, columns direction = false, true

func (d direction) count(m *reduction.Model) int32 {
	if d == rows {
		return int32(len(m.Rows))
	}
	return int32(len(m.Columns))
}

func (d direction) line(m *reduction.Model, k int32) *reduction.Line {
	if d == rows {
		return &m.Rows[k].Line
	}
	return &m.Columns[k].Line
}

// position returns the place of e along a line.
func (d direction) position(e reduction.Entry) int32 {
	if d == rows {
		return e.Column
	}
	return e.Row
}

// first returns the coefficient of line k that has the least position.
func (d direction) first(m *reduction.Model, k int32) (a rat.Value) {
	least := int32(math.MaxInt32)
	for e := range m.Entries(d.line(m, k)) {
		if d.position(e) < least {
			least, a = d.position(e), e.Value
		}
	}
	return a
}

// A comparer subtracts lines from one another.
type comparer struct {
	*reduction.Model
	direction
	entries []reduction.Entry
}

// difference returns the entries of line k less factor times line j, by position. They last until the next call.
func (c *comparer) difference(k int32, factor rat.Value, j int32) []reduction.Entry {
	all := slices.AppendSeq(c.entries[:0], c.Entries(c.line(c.Model, k)))
	for e := range c.Entries(c.line(c.Model, j)) {
		e.Value = e.Value.Mul(factor).Neg()
		all = append(all, e)
	}
	slices.SortFunc(all, func(a, b reduction.Entry) int { return cmp.Compare(c.position(a), c.position(b)) })
	c.Charge(4 * len(all))
	c.entries = all[:0]
	for n, e := range all {
		if n+1 < len(all) && c.position(all[n+1]) == c.position(e) {
			all[n+1].Value = all[n+1].Value.Add(e.Value)
		} else if e.Value.Sign() != 0 {
			c.entries = append(c.entries, e)
		}
	}
	return c.entries
}

// A fingerprint is the same for two lines that are parallel, unless their numbers are too long for float64.
type fingerprint struct {
	hash uint64
	// cost is that of a column over its first coefficient.
	cost float64
	line int32
}

// likelyParallel returns the groups of lines that seem to be parallel, as [groupsOf] does.
func likelyParallel(m *reduction.Model, d direction, test func(k int32) bool) [][]fingerprint {
	left, columnsLeft := m.Size()
	if d == columns {
		left = columnsLeft
	}
	prints := make([]fingerprint, 0, left)
	for k := int32(0); k < d.count(m) && !m.Ended(); k++ {
		if d.line(m, k).Length > 0 {
			prints = append(prints, fingerprintOf(m, d, k))
		}
	}
	return groupsOf(m, prints, test)
}

// groupsOf returns the groups of two or more lines that have the same hash, each in order of cost.
// It may leave out a group in which no line passes the test.
func groupsOf(m *reduction.Model, prints []fingerprint, test func(k int32) bool) (groups [][]fingerprint) {
	prints = sharedFingerprints(m, prints, test)
	slices.SortFunc(prints, func(a, b fingerprint) int {
		switch {
		case a.hash != b.hash:
			return cmp.Compare(a.hash, b.hash)
		case a.cost != b.cost:
			return cmp.Compare(a.cost, b.cost)
		}
		return cmp.Compare(a.line, b.line)
	})
	for start, end := 0, 0; start < len(prints); start = end {
		for end < len(prints) && prints[end].hash == prints[start].hash {
			end++
		}
		if end-start > 1 {
			groups = append(groups, prints[start:end])
		}
	}
	return groups
}

// sharedFingerprints spares the sort most lines. It returns the fingerprints that fall in one bucket with
// another, where some line of that bucket passes the test.
func sharedFingerprints(m *reduction.Model, prints []fingerprint, test func(k int32) bool) []fingerprint {
	const bucketsPerLine = 8
	type bucket struct{ used, shared, passed bool }
	buckets := make([]bucket, 1+bucketsPerLine*len(prints))
	bucketOf := func(f fingerprint) *bucket { return &buckets[f.hash%uint64(len(buckets))] }
	for _, f := range prints {
		b := bucketOf(f)
		b.shared, b.used = b.used, true
	}
	for k := 0; k < len(prints) && !m.Ended(); k++ {
		if b := bucketOf(prints[k]); b.shared && !b.passed {
			b.passed = test(prints[k].line)
		}
	}
	return slices.DeleteFunc(prints, func(f fingerprint) bool { return !bucketOf(f).passed })
}

func anyLine(int32) bool { return true }

func fingerprintOf(m *reduction.Model, d direction, k int32) fingerprint {
	f, first := fingerprint{line: k}, d.first(m, k).Float64()
	for e := range m.Entries(d.line(m, k)) {
		f.hash += mix(math.Float64bits(e.Value.Float64()/first) + mix(uint64(d.position(e))))
	}
	if d == columns {
		f.cost = m.Columns[k].Cost.Float64() / first
	}
	return f
}

// mix spreads each bit of x over the result. Its multiplier is 2⁶⁴ over the golden ratio.
func mix(x uint64) uint64 {
	for range 2 {
		x = (x ^ x>>32 + 1) * 0x9e3779b97f4a7c15
	}
	return x ^ x>>32
}

package reduction

import (
	"slices"

	"lpkit/mip/internal/derivation"
	"lpkit/mip/internal/proof"
	"lpkit/rat"
)

// The reductions of this file remove a column each.

// A Fixing puts a column at the bound on one of its sides. Either its two bounds meet, or no row locks that
// side and the cost does not rise toward it. If the side is absent the cost must be 0, and the rows are dropped.
type Fixing struct {
	Column int32
	Side   int
}

func (f Fixing) apply(m *Model) {
	c := &m.Columns[f.Column]
	if bound := c.Sides[f.Side]; bound.Finite() {
		m.history.assign(f.Column, Signed(bound.Bound, f.Side))
	} else {
		m.chooseLater(f.Column)
	}
	m.moveCost(c.Cost, &c.Sides)
	m.project(f.Column)
}

// A Slack removes a column without a cost that is in one row, whose sides move apart by its range.
// If it is an integer, the row must be an integer too, with whole sides, and the coefficient must be ±1.
type Slack struct{ Column int32 }

func (s Slack) apply(m *Model) {
	m.chooseLater(s.Column)
	m.project(s.Column)
}

// project takes column j out of each side of its rows by one of its bounds, and removes it.
func (m *Model) project(j int32) {
	c := &m.Columns[j]
	for e := range m.Column(j) {
		m.setSides(e.Row, m.plusBoth(&m.Rows[e.Row].Sides, e.Value.Neg(), &c.Sides))
	}
	m.clear(&c.Line)
	c.Cost, c.Gone = rat.Value{}, true
	delete(m.forms, j)
}

// A Substitution replaces a column by the value that makes a side of the row of Pivot tight.
//
// Either the row is an equation, or that side is the column's only lock in one direction, the cost does
// not rise in that direction, and the bound there is free. An integer must have the coefficient ±1, in
// an integer row with whole sides.
type Substitution struct {
	Pivot Entry
	Side  int
	// Free marks the bounds of the column that [Model.Free] allows to drop. The others become sides of the row.
	Free [2]bool
}

func (s Substitution) apply(m *Model) {
	i, j, a := s.Pivot.Row, s.Pivot.Column, s.Pivot.Value
	tight := m.Rows[i].Sides
	if !tight.Meet() {
		tight[s.Side^1] = Side{}
	}
	m.history.assign(j, Signed(tight[s.Side].Bound, s.Side).Quo(a))
	perCost := m.Columns[j].Cost.Quo(a)
	m.moveCost(perCost, &tight)
	for e := range m.Row(i) {
		if e.Column != j {
			m.history.addTerm(e.Value.Quo(a).Neg(), e.Column)
			m.addCost(e.Column, perCost.Mul(e.Value).Neg())
			m.Charge(keptCost)
		}
	}
	for e := range m.Column(j) {
		if e.Row != i {
			m.addMultiple(e.Row, e.Value.Quo(a).Neg(), i, &tight)
		}
	}
	m.setSides(i, tight)
	for side, free := range s.Free {
		if free {
			m.setBound(j, side, Side{})
		}
	}
	m.project(j)
	if m.Rows[i].Length == 1 {
		m.turnIntoBounds(i)
	}
}

// turnIntoBounds removes a row of one entry. Along a chain of substitutions such rows would pile up in one column.
func (m *Model) turnIntoBounds(i int32) {
	for e := range m.Row(i) {
		m.takeImplied(e)
	}
	m.setSides(i, Sides{})
}

// takeImplied gives the column of e the bounds that its row implies, where they are tighter.
func (m *Model) takeImplied(e Entry) {
	for side, own := range m.Columns[e.Column].Sides {
		if bound, finite := m.Implied(e, side); finite && (!own.Finite() || bound.Cmp(own.Bound) > 0) {
			Tightening{e.Row, SideOf(e.Value, side), []Entry{e}}.apply(m)
		}
	}
}

func (m *Model) addCost(j int32, cost rat.Value) {
	m.Columns[j].Cost = m.Columns[j].Cost.Add(cost)
	m.ChangedColumns.Push(j)
}

// addMultiple adds factor times row source, with the given sides, to row i. It scales row i first if the factor is a fraction.
func (m *Model) addMultiple(i int32, factor rat.Value, source int32, sides *Sides) {
	if denominator := derivation.Denominator(factor); !denominator.Equal(one) {
		m.scale(i, denominator)
		factor = factor.Mul(denominator)
	}
	for e := range m.Row(source) {
		m.add(Entry{i, e.Column, e.Value.Mul(factor)})
	}
	m.setSides(i, m.plusBoth(&m.Rows[i].Sides, factor, sides))
	m.Charge(keptCost)
}

// A ColumnMerge lets column Kept stand for itself plus Factor times column Removed. The factor is an
// integer, and Removed is an integer if Kept is. The entries and the cost of Removed must be Factor
// times those of Kept, and the sum must take every value of its kind between the sums of the bounds.
type ColumnMerge struct {
	Kept, Removed int32
	Factor        rat.Value
}

func (c ColumnMerge) apply(m *Model) {
	share := condition{terms: []term{{one, c.Kept}}, own: c.Factor.Neg(), sides: m.Columns[c.Kept].Sides}
	c.shear(m)
	m.history.choose(c.Removed, &m.Columns[c.Removed], []condition{share})
	m.project(c.Removed)
}

// shear changes the variables, so that Kept stands for the sum and Removed for itself.
func (c ColumnMerge) shear(m *Model) {
	kept, removed := &m.Columns[c.Kept], &m.Columns[c.Removed]
	m.history.assign(c.Kept, rat.Value{})
	m.history.addTerm(one, c.Kept)
	m.history.addTerm(c.Factor.Neg(), c.Removed)
	for e := range m.Column(c.Kept) {
		m.add(Entry{e.Row, c.Removed, e.Value.Mul(c.Factor).Neg()})
	}
	removed.Cost = removed.Cost.Sub(kept.Cost.Mul(c.Factor))
	for side, bound := range m.plusBoth(&kept.Sides, c.Factor, &removed.Sides) {
		m.setBound(c.Kept, side, bound)
	}
	kept.Tightenings = 0
	form, changed := m.forms[c.Kept]
	if !changed {
		form = m.appendForm(nil, one, c.Kept)
	}
	m.forms[c.Kept] = m.appendForm(form, c.Factor, c.Removed)
}

// A Domination is like a [ColumnMerge], for columns that need not be parallel. Moving Removed toward the bound
// on Side, and Kept so that their sum stays the same, must cost nothing and break no row. That bound
// must be finite, and the one that Kept moves toward must be free. Removed is then fixed.
type Domination struct {
	ColumnMerge
	Side int
}

func (d Domination) apply(m *Model) {
	d.shear(m)
	Fixing{d.Removed, d.Side}.apply(m)
}

// A Unary replaces the columns of a row by one integer, which is k where the k-th of Levels is 1.
//
// The row must say that a sum of binaries from 0 is at most 1, and may say that it is at least 1. The cost
// and the other entries of the k-th must be k times those of the first. An entry may be smaller if it meets
// the one side of its row alone.
type Unary struct {
	Row    int32
	Levels []int32
}

func (u Unary) apply(m *Model) {
	count, bounds := u.Levels[0], u.bounds(m)
	m.setSides(u.Row, Sides{})
	for k := 1; k < len(u.Levels); k++ {
		level := rat.Int(int64(k + 1))
		// The lower levels make up less than this one. Only postsolve reads that side.
		m.setBound(count, proof.Upper, Side{one.Sub(level), derivation.Trivial})
		ColumnMerge{Kept: count, Removed: u.Levels[k], Factor: level}.apply(m)
	}
	m.setBound(count, proof.Upper, bounds[proof.Upper])
	if lower := bounds[proof.Lower]; lower.Finite() && lower.Bound.Sign() > 0 {
		m.setBound(count, proof.Lower, lower)
	}
}

// bounds returns those that the row puts on the integer: it is between the row's sum and n times that.
func (u Unary) bounds(m *Model) Sides {
	n, bounds := len(u.Levels), m.Rows[u.Row].Sides
	bounds[proof.Upper] = m.scaled(bounds[proof.Upper], rat.Int(int64(n)), false)
	for k := 1; k < n; k++ {
		bounds[proof.Lower] = m.plus(bounds[proof.Lower], rat.Int(int64(k)), m.Columns[u.Levels[k]].Sides[proof.Lower])
		bounds[proof.Upper] = m.plus(bounds[proof.Upper], rat.Int(int64(k)), m.Columns[u.Levels[n-1-k]].Sides[proof.Lower])
	}
	return bounds
}

// An ImpliedInteger replaces the column of Pivot, which is the only continuous one of an equation, by
// a new column that stands for the other terms over Divisor, their greatest common divisor.
type ImpliedInteger struct {
	Pivot   Entry
	Divisor rat.Value
}

func (r ImpliedInteger) apply(m *Model) {
	others := slices.DeleteFunc(slices.Collect(m.Row(r.Pivot.Row)), func(e Entry) bool { return e.Column == r.Pivot.Column })
	m.gather(others, r.Divisor)
	Substitution{Pivot: r.Pivot}.apply(m)
}

// A PartialSum puts a new integer column in the place of some entries of one row, whose columns are integers.
type PartialSum struct{ Entries []Entry }

func (s PartialSum) apply(m *Model) {
	for e := range m.Column(m.gather(s.Entries, one)) {
		m.takeImplied(e)
	}
}

// gather replaces some entries of one row by a new integer column, which stands for their sum over a
// divisor. It adds the equation that defines the column, and returns the column.
func (m *Model) gather(entries []Entry, divisor rat.Value) int32 {
	sum := int32(len(m.Columns))
	m.Columns = append(m.Columns, Column{Integer: true})
	link := m.addRow(Sides{trivial, trivial}) // with the forms put in, it has no terms
	var form []proof.Term
	for _, e := range entries {
		m.insert(Entry{link, e.Column, e.Value.Quo(divisor)})
		form = m.appendForm(form, e.Value.Quo(divisor), e.Column)
	}
	m.insert(Entry{link, sum, one.Neg()})
	m.forms[sum] = form
	m.addMultiple(entries[0].Row, divisor.Neg(), link, &m.Rows[link].Sides)
	return sum
}

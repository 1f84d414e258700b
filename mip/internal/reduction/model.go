package reduction

import (
	"context"
	"iter"

	"lpkit/lp"
	"lpkit/mip/internal/derivation"
	"lpkit/mip/internal/proof"
	"lpkit/rat"
)

// A Model is a problem in the course of presolve. Other packages read it, and change it only by [Model.Apply].
// Rows and columns keep their numbers, and the first ones begin as those of the problem.
type Model struct {
	Rows    []Row
	Columns []Column
	// ChangedRows and ChangedColumns list those that a rule may now find something in.
	ChangedRows, ChangedColumns Queue

	entries []Entry // one that is removed has the value 0, and its place is not used again
	problem *proof.Problem
	graph   *derivation.Graph
	forms   map[int32][]proof.Term // of the columns that are not the variable of their number, in any order
	// The form of remainder is the problem's objective less the model's.
	remainder Side
	// denominator is a common one of the costs.
	denominator rat.Value
	absurd      Side
	history     Postsolve

	budget
}

// A Line is a row or a column.
type Line struct {
	Sides  Sides
	Length int32
	places []int32 // in Model.entries, in no order, and with some that have been removed
}

// A Row has integer coefficients. One that has been removed has no entries and no sides.
type Row struct {
	Line
	// Continuous counts its columns that are not integers.
	Continuous int32
	// Largest is no less than the magnitude of any coefficient, but for rounding. It only guides choices.
	Largest float64
	// least has the least value of the form of each side, within the bounds of the columns.
	least [2]activity
}

// An activity is a sum of terms, of which some may be −∞.
type activity struct {
	finite   rat.Value
	infinite int32
}

// A Column is a variable of the model.
type Column struct {
	Line
	Cost rat.Value
	// Locks counts, for each side, the sides of rows that a move toward it may break.
	Locks         [2]int32
	Integer, Gone bool
	// Tightenings counts those of its bounds, so that a rule can end a long series of small ones.
	Tightenings int16
}

// An Entry is a coefficient.
type Entry struct {
	Row, Column int32
	Value       rat.Value
}

// New returns p as a model, with every row and column marked as changed. If ctx ends or the numbers grow
// too long first, it returns nil.
func New(ctx context.Context, p *proof.Problem) *Model {
	variables, constraints := p.Size()
	m := &Model{
		Rows: make([]Row, constraints), Columns: make([]Column, variables), problem: p, graph: derivation.New(p),
		ChangedRows: newQueue(constraints), ChangedColumns: newQueue(variables),
		forms: map[int32][]proof.Term{}, remainder: trivial, denominator: one, budget: newBudget(ctx),
	}
	m.allocate()
	m.loadColumns()
	m.loadRows()
	if m.Exhausted() {
		return nil
	}
	return m
}

// formOf returns the form of a side of constraint i, and that side. It has no terms if the constraint has no limit.
func (m *Model) formOf(i int) (form *proof.Form, side int) {
	for side, f := range m.problem.Constraint(i).Sides {
		if f != nil {
			return f.Form(), side
		}
	}
	return m.problem.Zero(), proof.Lower
}

// allocate gives each line room for its entries, in one array, and sets the budget by their number.
func (m *Model) allocate() {
	m.grant(len(m.Rows) + len(m.Columns))
	total := 0
	for i := 0; i < len(m.Rows) && !m.Exhausted(); i++ {
		form, _ := m.formOf(i)
		for j := range form.Terms() {
			m.Columns[j].Length++
		}
		m.Rows[i].Length = int32(form.Len())
		total += form.Len()
		m.grant(form.Len())
		m.Charge(1 + form.Len())
	}
	m.entries = make([]Entry, 0, total+total/16)
	places := make([]int32, 2*total)
	reserve := func(l *Line) { l.places, places, l.Length = places[:0:l.Length], places[l.Length:], 0 }
	for i := range m.Rows {
		reserve(&m.Rows[i].Line)
	}
	for j := range m.Columns {
		reserve(&m.Columns[j].Line)
	}
}

func (m *Model) loadColumns() {
	for j := 0; j < len(m.Columns) && !m.Exhausted(); j++ {
		c, bounds := &m.Columns[j], m.problem.Bounds(j)
		c.Integer = m.problem.Integer(j)
		for side, limit := range [2]lp.Limit{bounds.Lower, bounds.Upper} {
			if limit.Finite {
				c.Sides[side] = m.scaled(Side{Signed(limit.Value, side), m.graph.Bound(j, side)}, one, c.Integer)
			}
		}
		m.refuteCrossed(&c.Sides)
		m.ChangedColumns.Push(int32(j))
		m.Charge(1)
	}
	objective, _ := m.problem.Objective()
	for j, cost := range objective.Terms() {
		m.Columns[j].Cost = cost
	}
}

func (m *Model) loadRows() {
	for i := 0; i < len(m.Rows) && !m.Exhausted(); i++ {
		for side, f := range m.problem.Constraint(i).Sides {
			if f != nil {
				m.Rows[i].Sides[side] = Side{f.Bound(), m.graph.Constraint(i, side)}
			}
		}
		m.refuteCrossed(&m.Rows[i].Sides)
		m.ChangedRows.Push(int32(i))
		form, side := m.formOf(i)
		for j, a := range form.Terms() {
			if !m.Exhausted() {
				m.insert(Entry{int32(i), int32(j), Signed(a, side)})
			}
		}
	}
}

// Entries yields those of a line of m, in no order.
func (m *Model) Entries(l *Line) iter.Seq[Entry] {
	return func(yield func(Entry) bool) {
		m.Charge(1 + len(l.places))
		for _, place := range l.places {
			if e := m.entries[place]; e.Value.Sign() != 0 && !yield(e) {
				return
			}
		}
	}
}

// Row yields the entries of row i.
func (m *Model) Row(i int32) iter.Seq[Entry] { return m.Entries(&m.Rows[i].Line) }

// Column yields the entries of column j.
func (m *Model) Column(j int32) iter.Seq[Entry] { return m.Entries(&m.Columns[j].Line) }

// Size returns the numbers of rows and columns that are left.
func (m *Model) Size() (rows, columns int) {
	for i := range m.Rows {
		if !m.Rows[i].gone() {
			rows++
		}
	}
	for j := range m.Columns {
		if !m.Columns[j].Gone {
			columns++
		}
	}
	return rows, columns
}

// NonZeros returns the number of entries that are left.
func (m *Model) NonZeros() (count int) {
	for i := range m.Rows {
		count += int(m.Rows[i].Length)
	}
	return count
}

func (r *Row) gone() bool { return !r.Sides[proof.Lower].Finite() && !r.Sides[proof.Upper].Finite() }

// Absurd reports whether the model is known to have no point.
func (m *Model) Absurd() bool { return m.absurd.Finite() }

// Ended reports whether nothing more is to be done to the model.
func (m *Model) Ended() bool { return m.Absurd() || m.Exhausted() }

// Least returns the least value that the bounds of the columns allow the form of a side of r.
func (r *Row) Least(side int) (least rat.Value, finite bool) {
	return r.least[side].finite, r.least[side].infinite == 0
}

// Need returns by how much a side of r is missed where each column does least to meet it, or 0 if that is not finite.
func (r *Row) Need(side int) (need rat.Value, finite bool) {
	least, finite := r.Least(side)
	if !finite || !r.Sides[side].Finite() {
		return rat.Value{}, false
	}
	return r.Sides[side].Bound.Sub(least), true
}

// Slack returns by how much a side of r is exceeded where each column does most to meet it.
func (r *Row) Slack(side int) (slack rat.Value, finite bool) {
	least, finite := r.Least(side ^ 1)
	return least.Add(r.Sides[side].Bound).Neg(), finite && r.Sides[side].Finite()
}

// Implied returns the bound that the row of e puts on a side of its column, given the bounds of the others.
func (m *Model) Implied(e Entry, side int) (bound rat.Value, finite bool) {
	r, rowSide := &m.Rows[e.Row], SideOf(e.Value, side)
	others, own := r.least[rowSide^1], m.Columns[e.Column].Sides[side^1]
	if !own.Finite() {
		others.infinite--
	}
	if others.infinite > 0 || !r.Sides[rowSide].Finite() {
		return rat.Value{}, false
	}
	return r.Sides[rowSide].Bound.Add(others.finite).Quo(e.Value.Abs()).Sub(own.Bound), true
}

// Free reports whether a side of column j can be dropped without letting in a point of the relaxation:
// it is absent, or one of the rows implies it.
func (m *Model) Free(j int32, side int) bool {
	c := &m.Columns[j]
	if !c.Sides[side].Finite() || c.Locks[side] == 0 {
		return !c.Sides[side].Finite()
	}
	for e := range m.Column(j) {
		if m.Implies(e, side) {
			return true
		}
	}
	return false
}

// Implies reports whether the row of e implies the bound that its column has on a side, which must be finite.
func (m *Model) Implies(e Entry, side int) bool {
	bound, finite := m.Implied(e, side)
	return finite && bound.Cmp(m.Columns[e.Column].Sides[side].Bound) >= 0
}

// Divisor returns the greatest common divisor of the coefficients of row i, leaving out column except
// unless that is −1. The divisor of no coefficients is 0.
func (m *Model) Divisor(i, except int32) (divisor rat.Value) {
	for e := range m.Row(i) {
		if e.Column != except {
			divisor = commonDivisor(divisor, e.Value)
		}
		if divisor.Equal(one) {
			break
		}
	}
	return divisor
}

// FormLength returns the number of the problem's variables that column j stands for, or a little more.
func (m *Model) FormLength(j int32) int { return max(1, len(m.forms[j])) }

// appendForm appends factor times the form of column j to terms.
func (m *Model) appendForm(terms []proof.Term, factor rat.Value, j int32) []proof.Term {
	form, changed := m.forms[j]
	if !changed {
		return append(terms, proof.Term{Variable: int(j), Coefficient: factor})
	}
	m.Charge(keptCost * len(form))
	for _, t := range form {
		terms = append(terms, proof.Term{Variable: t.Variable, Coefficient: t.Coefficient.Mul(factor)})
	}
	return terms
}

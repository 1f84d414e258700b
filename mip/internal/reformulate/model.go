package reformulate

import (
	"cmp"
	"context"
	"slices"

	"lpkit/lp"
	"lpkit/mip/internal/proof"
	"lpkit/mip/internal/technique"
	"lpkit/rat"
)

// A model is the caller's problem in other coordinates. A bound on a column is a row of one term.
// Columns keep their numbers, and the first ones begin as the caller's variables.
type model struct {
	ctx     context.Context
	checker *proof.Checker
	off     technique.Set
	tallies technique.Tallies

	columns   []column
	rows      []row
	objective objective
	// guide, if set, is a value of the objective. The coordinates are to suit the points that are as good.
	guide *rat.Value
	// history lists the reductions made, for postsolve.
	history []reduction

	// absurd is set once the model is proved to have no point, and err once anything has failed.
	// After either, nothing more is done to the model.
	absurd *proof.Fact
	err    error
}

// A column stands for form − offset, in the caller's variables.
type column struct {
	form    sum
	offset  rat.Value
	integer bool
	// binary marks an integer variable of the caller's that has two values at most.
	binary bool
	// mixed marks a coordinate that a change of basis has made.
	mixed bool
	// gone marks a column that is in no row, nor in the objective. Postsolve starts it at 0.
	gone bool
}

// A row has coprime integer terms. The form of its lower side is those terms with the forms of the
// columns put in, and that of its upper side is the negation. A side without a bound is nil.
type row struct {
	terms sum
	sides [2]*proof.Fact
}

// An objective is the caller's, less multiples of the equations by which columns were fixed.
type objective struct {
	terms     sum
	equations []multiple // their forms and those of terms add up to the caller's
	// ignored is set if any point will do.
	ignored bool
}

// newModel returns the problem of checker as a model.
func newModel(ctx context.Context, checker *proof.Checker, off technique.Set) *model {
	m := &model{ctx: ctx, checker: checker, off: off}
	variables, constraints := checker.Size()
	for j := 0; j < variables && !m.ended(); j++ {
		m.columns = append(m.columns, column{form: unit(j), integer: checker.Integer(j), binary: isBinary(checker.Problem, j)})
		m.rows = append(m.rows, row{unit(j), [2]*proof.Fact{checker.Bound(j, proof.Lower), checker.Bound(j, proof.Upper)}})
	}
	for i := 0; i < constraints && !m.ended(); i++ {
		m.rows = append(m.rows, rowOf(checker.Constraint(i).Sides))
	}
	form, _ := checker.Objective()
	m.objective.terms = sumOfForm(form)
	m.tidy()
	return m
}

func isBinary(p *proof.Problem, j int) bool {
	width, finite := widthOf(p.Bounds(j))
	return p.Integer(j) && finite && width.Cmp(one) <= 0
}

func widthOf(b lp.Bounds) (width rat.Value, finite bool) {
	return b.Upper.Value.Sub(b.Lower.Value), b.Lower.Finite && b.Upper.Finite
}

// rowOf returns facts as a row of a model whose columns are still the caller's variables.
func rowOf(sides [2]*proof.Fact) row {
	switch {
	case sides[proof.Lower] != nil:
		return row{sumOfForm(sides[proof.Lower].Form()), sides}
	case sides[proof.Upper] != nil:
		return row{sumOfForm(sides[proof.Upper].Form().Neg()), sides}
	}
	return row{}
}

// ended reports whether nothing more is to be done to the model.
func (m *model) ended() bool {
	m.fail(m.ctx.Err())
	return m.err != nil || m.absurd != nil
}

// fail keeps the first error, and reports whether there is one.
func (m *model) fail(err error) bool {
	m.err = cmp.Or(m.err, err)
	return m.err != nil
}

func (m *model) isInteger(j int) bool { return m.columns[j].integer }

func (m *model) isBinary(j int) bool { return m.columns[j].binary }

func (m *model) offset(j int) rat.Value { return m.columns[j].offset }

// live returns the columns that are not gone.
func (m *model) live() []int {
	return slices.DeleteFunc(span(0, len(m.columns)), func(j int) bool { return m.columns[j].gone })
}

// partition returns the integer columns among those given, and the others.
func (m *model) partition(columns []int) (integer, continuous []int) {
	for _, j := range columns {
		if m.isInteger(j) {
			integer = append(integer, j)
		} else {
			continuous = append(continuous, j)
		}
	}
	return integer, continuous
}

// expand returns s in the caller's variables, without the offsets.
func (m *model) expand(s sum) sum { return s.substitute(func(j int) sum { return m.columns[j].form }) }

// bounds returns the bounds on the terms of r.
func (m *model) bounds(r row) lp.Bounds { return r.boundsLess(r.terms.at(m.offset)) }

// boundsLess returns the bounds of r's facts, less an offset.
func (r row) boundsLess(offset rat.Value) (b lp.Bounds) {
	if f := r.sides[proof.Lower]; f != nil {
		b.Lower = lp.Limit{Value: f.Bound().Sub(offset), Finite: true}
	}
	if f := r.sides[proof.Upper]; f != nil {
		b.Upper = lp.Limit{Value: f.Bound().Neg().Sub(offset), Finite: true}
	}
	return b
}

// width returns the distance between the two sides of r.
func (r row) width() (width rat.Value, finite bool) {
	lower, upper := r.sides[proof.Lower], r.sides[proof.Upper]
	if lower == nil || upper == nil {
		return rat.Value{}, false
	}
	return lower.Bound().Add(upper.Bound()).Neg(), true
}

func (r row) isEquation() bool {
	width, finite := r.width()
	return finite && width.Sign() == 0
}

// rowsWithin returns the rows that have no columns but the given ones, which must ascend.
func (m *model) rowsWithin(columns []int) (rows []row) {
	for _, r := range m.rows {
		if r.terms.all(among(columns)) {
			rows = append(rows, r)
		}
	}
	return rows
}

// among returns the test for one of the given columns, which must ascend.
func among(columns []int) func(j int) bool {
	return func(j int) bool {
		_, found := slices.BinarySearch(columns, j)
		return found
	}
}

func termsOf(rows []row) []sum {
	sums := make([]sum, len(rows))
	for i, r := range rows {
		sums[i] = r.terms
	}
	return sums
}

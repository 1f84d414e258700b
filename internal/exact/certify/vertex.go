package certify

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"sync"

	"lpkit/internal/float/floatlp"
	"lpkit/internal/monitor"
	"lpkit/linalg"
	"lpkit/lp"
	"lpkit/rat"
)

// A vertex is a basis, factored exactly. Basic logicals solve for themselves, so only
// the basic variables, in the rows that are held at a bound, make up the square system.
type vertex struct {
	ctx   context.Context
	model *lp.Matrices
	basis []lp.Position

	rows, columns []int
	factors       *linalg.LU

	x, y       linalg.Vector
	hasX, hasY bool
}

// A pair has a number for each variable and for each logical. Either part may be
// empty, for all zeros.
type pair struct{ variables, logicals linalg.Vector }

// newVertex factors basis, which must have as many basic members as there are rows.
// If it is singular, logicals take the place of dependent variables.
func newVertex(run *monitor.Run, basis []lp.Position) (*vertex, error) {
	v := &vertex{ctx: run.Context(), model: &run.Model, basis: slices.Clone(basis)}
	m, n := v.model.A.Dims()
	v.rows, v.columns = make([]int, 0, min(m, n)), make([]int, 0, min(m, n))
	for {
		v.rows, v.columns = v.rows[:0], v.columns[:0]
		for j, position := range v.basis {
			if position != lp.Basic {
				v.basis[j] = nonbasicPosition(floatlp.BoundsOf(v.model, j), position)
			}
			if j < n && position == lp.Basic {
				v.columns = append(v.columns, j)
			} else if j >= n && position != lp.Basic {
				v.rows = append(v.rows, j-n)
			}
		}
		var err error
		v.factors, err = v.model.A.Submatrix(v.rows, v.columns).Factor(v.ctx)
		singular, ok := errors.AsType[*linalg.SingularError](err)
		if !ok {
			return v, err
		}
		for k, i := range singular.Rows {
			v.basis[n+v.rows[i]], v.basis[v.columns[singular.Columns[k]]] = lp.Basic, lp.AtLower
		}
	}
}

// nonbasicPosition returns the position nearest to wanted that bounds allow a nonbasic variable.
func nonbasicPosition(b *lp.Bounds, wanted lp.Position) lp.Position {
	return floatlp.NonbasicWithin(b.Lower.Finite, b.Upper.Finite, wanted)
}

// split returns values, which has an entry per variable and logical, as a pair.
func (v *vertex) split(values []rat.Value) pair {
	n := len(v.model.Columns)
	return pair{vectorOrEmpty(values[:n]), vectorOrEmpty(values[n:])}
}

func vectorOrEmpty(values []rat.Value) linalg.Vector {
	if slices.ContainsFunc(values, func(v rat.Value) bool { return v.Sign() != 0 }) {
		return linalg.NewVector(values...)
	}
	return linalg.Vector{}
}

// unit returns sign at j, and 0 elsewhere.
func (v *vertex) unit(j, sign int) pair {
	values := make([]rat.Value, len(v.basis))
	values[j] = rat.Int(int64(sign))
	return v.split(values)
}

// complete returns the x with Ax = s that agrees with given on everything nonbasic.
func (v *vertex) complete(given pair) (linalg.Vector, error) {
	right := given.logicals
	if right.Len() > 0 {
		right = right.Select(v.rows)
	} else {
		right = linalg.Zeros(len(v.rows))
	}
	if given.variables.Len() > 0 {
		right = right.Sub(v.model.A.MulVec(given.variables).Select(v.rows))
	}
	basic, err := v.factors.Solve(v.ctx, right)
	x := basic.Scatter(len(v.model.Columns), v.columns)
	if given.variables.Len() > 0 {
		x = x.Add(given.variables)
	}
	return x, err
}

// duals returns the y under which everything basic has a reduced cost of 0. Only basic
// logicals may have a cost.
func (v *vertex) duals(cost pair) (linalg.Vector, error) {
	right := linalg.Zeros(len(v.columns))
	if cost.variables.Len() > 0 {
		right = cost.variables.Select(v.columns)
	}
	if cost.logicals.Len() > 0 {
		right = right.Add(v.model.A.MulVecTransposed(cost.logicals).Select(v.columns))
	}
	tight, err := v.factors.SolveTransposed(v.ctx, right)
	y := tight.Scatter(len(v.model.Rows), v.rows)
	if cost.logicals.Len() > 0 {
		y = y.Sub(cost.logicals)
	}
	return y, err
}

// solvePrimal sets x to the point of the basis.
func (v *vertex) solvePrimal() (err error) {
	if v.hasX {
		return nil
	}
	n := len(v.model.Columns)
	v.x, err = v.complete(pair{heldAt(v.basis[:n], v.model.Columns), heldAt(v.basis[n:], v.model.Rows)})
	v.hasX = true
	return err
}

// heldAt returns the bound that each position names, or the empty vector if they are all 0.
func heldAt(positions []lp.Position, bounds []lp.Bounds) linalg.Vector {
	var held []rat.Value
	for j, position := range positions {
		var value rat.Value
		switch position {
		case lp.AtLower:
			value = bounds[j].Lower.Value
		case lp.AtUpper:
			value = bounds[j].Upper.Value
		}
		if value.Sign() != 0 {
			if held == nil {
				held = make([]rat.Value, len(positions))
			}
			held[j] = value
		}
	}
	return vectorOrEmpty(held)
}

// solveDual sets y to the duals of the model's objective.
func (v *vertex) solveDual() (err error) {
	if v.hasY {
		return nil
	}
	tight, err := v.factors.SolveTransposed(v.ctx, v.costsOf(v.columns))
	v.y, v.hasY = tight.Scatter(len(v.model.Rows), v.rows), true
	return err
}

// costsOf returns the objective's coefficients of some variables.
func (v *vertex) costsOf(columns []int) linalg.Vector {
	values := make([]rat.Value, len(columns))
	for k, j := range columns {
		values[k] = v.model.Cost[j]
	}
	return linalg.NewVector(values...)
}

// sideBySide is the size of system from which a second core pays for waking it.
const sideBySide = 60

// solveBoth sets x and y.
func (v *vertex) solveBoth() error {
	var primalErr, dualErr error
	var group sync.WaitGroup
	if len(v.rows) >= sideBySide && !monitor.OneCore(v.ctx) {
		group.Go(func() { dualErr = v.solveDual() })
	} else {
		dualErr = v.solveDual()
	}
	primalErr = v.solvePrimal()
	group.Wait()
	return cmp.Or(primalErr, dualErr)
}

// withActivities returns (x, Ax).
func (v *vertex) withActivities(x linalg.Vector) linalg.Vector { return x.Concat(v.model.A.MulVec(x)) }

// reducedCosts returns (cost − Aᵀy, y), which is right for all that is nonbasic. An
// empty cost stands for zeros.
func (v *vertex) reducedCosts(cost, y linalg.Vector) linalg.Vector {
	if cost.Len() == 0 {
		cost = linalg.Zeros(len(v.model.Columns))
	}
	return cost.Sub(v.model.A.MulVecTransposed(y)).Concat(y)
}

// minimizingCosts returns the reduced costs of the objective, negated if it is
// maximised. y must be set.
func (v *vertex) minimizingCosts() linalg.Vector {
	d := v.reducedCosts(linalg.NewVector(v.model.Cost...), v.y)
	if v.model.Sense == lp.Maximize {
		return d.Neg()
	}
	return d
}

// improves reports whether nonbasic j, with a reduced cost of the given sign, can move
// so as to lower the objective.
func (v *vertex) improves(j, sign int) bool {
	switch position := v.basis[j]; {
	case sign == 0 || position == lp.Basic:
		return false
	case sign > 0 && position == lp.AtLower, sign < 0 && position == lp.AtUpper:
		return false
	}
	return !floatlp.BoundsOf(v.model, j).Fixed()
}

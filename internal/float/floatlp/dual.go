package floatlp

import (
	"math"

	"lpkit/lp"
)

// A Dual is the dual of a Problem, as a Problem. Each variable and logical of the primal
// has a multiplier, for the bound at which it would be nonbasic. One with two bounds has
// a second multiplier for the upper one.
//
// The primal is shifted so that each variable is 0 when nonbasic. The variables of the dual are
// then the rows' multipliers and the second ones, and the logical of its row j is cost_j
// less the multiplier of variable j.
type Dual struct {
	Problem *Problem

	primal *Problem
	boxed  []int // the variables and logicals that have a second multiplier
}

// DualRows returns the number of rows that the dual of p has after presolve. A column with one
// entry and one bound does not count, since in the dual it is only a bound.
func DualRows(p *Problem) (count int) {
	for j := range p.A.Columns {
		if p.A.Start[j+1]-p.A.Start[j] > 1 || !math.IsInf(p.Upper[j]-p.Lower[j], 0) {
			count++
		}
	}
	return count
}

// Dualize returns the dual of p, whose logicals must cost nothing.
func Dualize(p *Problem) *Dual {
	n, m := p.A.Columns, p.A.Rows
	d := &Dual{primal: p}
	a := p.A.Transpose()
	for j := range p.Size() {
		if width := p.Upper[j] - p.Lower[j]; width == 0 || math.IsInf(width, 0) {
			continue
		}
		d.boxed = append(d.boxed, j)
		if j < n {
			a.AppendColumn([]int32{int32(j)}, []float64{1})
		} else {
			a.AppendColumn(a.Column(j - n))
		}
	}
	q := New(a)
	origin := make([]float64, n, n+m)
	for j := range n {
		origin[j] = p.nonbasicValue(j)
		low, high := p.multiplierBounds(j)
		q.Lower[a.Columns+j], q.Upper[a.Columns+j] = p.Cost[j]-high, p.Cost[j]-low
	}
	origin = append(origin, p.A.MulVec(origin)...)
	for i := range m {
		q.Cost[i] = origin[n+i] - p.nonbasicValue(n+i)
		q.Lower[i], q.Upper[i] = p.multiplierBounds(n + i)
	}
	for k, j := range d.boxed {
		q.Cost[m+k], q.Lower[m+k] = origin[j]-p.Upper[j], math.Inf(-1)
	}
	d.Problem = q
	return d
}

func (p *Problem) nonbasicValue(j int) float64 {
	switch Nonbasic(p.Lower[j], p.Upper[j], lp.AtLower) {
	case lp.AtLower:
		return p.Lower[j]
	case lp.AtUpper:
		return p.Upper[j]
	}
	return 0
}

// multiplierBounds returns the bounds of the first multiplier of j.
func (p *Problem) multiplierBounds(j int) (low, high float64) {
	switch position := Nonbasic(p.Lower[j], p.Upper[j], lp.AtLower); {
	case p.Lower[j] == p.Upper[j]:
		return math.Inf(-1), math.Inf(+1)
	case position == lp.AtLower:
		return 0, math.Inf(+1)
	case position == lp.AtUpper:
		return math.Inf(-1), 0
	}
	return 0, 0
}

// Complement returns the primal basis that goes with a basis of the dual: what has a
// basic multiplier is held at that multiplier's bound, and the rest is basic.
func (d *Dual) Complement(basis []lp.Position) []lp.Position {
	p := d.primal
	n, m := p.A.Columns, p.A.Rows
	primal := make([]lp.Position, n+m)
	for j := range primal {
		multiplier := j - n
		if j < n {
			multiplier = d.Problem.A.Columns + j
		}
		if basis[multiplier] == lp.Basic {
			primal[j] = Nonbasic(p.Lower[j], p.Upper[j], lp.AtLower)
		}
	}
	for k, j := range d.boxed {
		if basis[m+k] == lp.Basic {
			primal[j] = lp.AtUpper
		}
	}
	return primal
}

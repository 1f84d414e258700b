// Package primaldual projects, in float64, onto the equations that the optima of a
// standard form satisfy. Their unknowns are a point x and its reduced costs s:
//
//	Ax = b,   s = c − Aᵀy for some y,   no duality gap.
//
// A solution with x ≥ 0 and s ≥ 0 is an optimum, so a method that only decides feasibility
// can optimise. But for the gap, which is one equation, x and s are independent. So the
// projector is two blocks less a term of rank one, and each block costs a solve with a
// sparse Cholesky factor.
package primaldual

import (
	"context"
	"slices"

	"gonum.org/v1/gonum/floats"

	"lpkit/internal/monitor"
	"lpkit/internal/paper/reduce"
	"lpkit/internal/paper/rowspace"
)

// A Space is the set of solutions z = (x, s) of those equations, with each z_j measured in
// a unit of its own. It is for one goroutine at a time.
type Space struct {
	*reduce.Float
	primal, dual *rowspace.Space
	spare        *rowspace.Space // for the dual block, when it needs a factor of its own
	face         *Face

	unit    []float64
	nearest []float64 // the point of least norm
	gap     []float64 // the unit normal of the gap's equation, within the two blocks
	y       []float64 // the duals of that point, but for the gap
	shifted []float64 // c − Aᵀy, which cancels less than c would
	work    []float64
}

// New returns the space of f, which it keeps. Its factors have the given Lift. Call [Space.SetUnits]
// before any other method.
func New(m *monitor.Monitor, f *reduce.Float, lift float64) (*Space, error) {
	rows, err := rowspace.New(m.Context(), &f.A)
	if err != nil {
		return nil, err
	}
	spare, n := rows.Twin(), f.A.Columns
	rows.Factor.Lift, spare.Factor.Lift = lift, lift
	return &Space{
		Float: f, primal: rows, spare: spare, face: NewFace(m, f, rows), y: make([]float64, f.A.Rows), shifted: slices.Clone(f.C),
		unit: make([]float64, 2*n), nearest: make([]float64, 2*n), gap: make([]float64, 2*n), work: make([]float64, n),
	}, nil
}

// Halves returns the parts of z that belong to x and to s.
func Halves(z []float64) (x, s []float64) { return z[:len(z)/2], z[len(z)/2:] }

// Restart forgets the duals of earlier units, which a run that failed may have spoilt.
func (p *Space) Restart() {
	clear(p.y)
	copy(p.shifted, p.C)
}

// SetUnits measures each z_j in the given positive unit. If the unit of every s_j is
// 1 over that of x_j, the two blocks share a factor. The only error is that of ctx.
func (p *Space) SetUnits(ctx context.Context, unit []float64) error {
	copy(p.unit, unit)
	ux, us := Halves(p.unit)
	copy(p.primal.D, ux)
	if err := p.primal.Factorize(ctx); err != nil {
		return err
	}
	p.dual = p.primal
	if !slices.EqualFunc(ux, us, func(x, s float64) bool { return s == 1/x }) {
		p.dual = p.spare
		for j, u := range us {
			p.dual.D[j] = 1 / u
		}
		if err := p.dual.Factorize(ctx); err != nil {
			return err
		}
	}

	// First the point (x̄, s̄) of least norm, whatever its gap.
	rx, rs := Halves(p.nearest)
	clear(rx)
	p.primal.MoveOnto(rx, p.B, nil)
	floats.DivTo(rs, p.shifted, us)
	p.dual.MoveOnto(rs, nil, p.y)
	floats.MulTo(p.shifted, rs, us)

	// As (x − x̄)ᵀ(s − s̄) = 0, the gap xᵀs is x̄ᵀs̄ + s̄ᵀ(x − x̄) + x̄ᵀ(s − s̄).
	gx, gs := Halves(p.gap)
	for j := range gx {
		gx[j], gs[j] = ux[j]*us[j]*rs[j], ux[j]*us[j]*rx[j]
	}
	excess := floats.Dot(gx, rx)
	p.projectBlocks(p.gap)
	p.projectBlocks(p.gap)
	if norm := floats.Norm(p.gap, 2); norm > 0 {
		floats.Scale(1/norm, p.gap)
		floats.AddScaled(p.nearest, -excess/norm, p.gap)
	}
	return nil
}

// Nearest returns the point of least norm. It is valid until the units change.
func (p *Space) Nearest() []float64 { return p.nearest }

// Project replaces v by its projection onto the directions of the space. It makes one
// pass through the normal equations, and a second call refines the first.
func (p *Space) Project(v []float64) {
	p.projectBlocks(v)
	floats.AddScaled(v, -floats.Dot(p.gap, v), p.gap)
}

func (p *Space) projectBlocks(v []float64) {
	x, s := Halves(v)
	p.primal.ProjectOnce(p.work, x)
	floats.Sub(x, p.work)
	p.dual.ProjectOnce(s, s)
}

// Offer gives accept the point and the duals that z stands for, and then the optimum that
// they suggest. It reports whether one was accepted. The errors are those of [Face.Offer].
func (p *Space) Offer(z []float64, accept func(x, y []float64) bool) (bool, error) {
	x, reduced := Halves(floats.MulTo(make([]float64, len(z)), z, p.unit))
	y := slices.Clone(p.y)
	p.dual.Fit(y, floats.SubTo(p.work, p.C, reduced))
	if accept(x, y) {
		return true, nil
	}
	return p.face.Offer(x, y, func(j int) bool { return x[j] > max(reduced[j], 0) }, accept)
}

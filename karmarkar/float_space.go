package karmarkar

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"lpkit/internal/cholesky"
	"lpkit/internal/floatlp"
)

// A rowSpace projects onto the span of the rows of AD, for a positive diagonal D.
type rowSpace struct {
	a      *floatlp.Matrix
	factor *cholesky.Factor
	d      []float64
}

// scale sets D, which it keeps, and factorises AD²Aᵀ.
func (r *rowSpace) scale(ctx context.Context, d []float64) error {
	r.d = d
	return r.factor.Compute(ctx, product(d, d))
}

// times returns ADv.
func (r *rowSpace) times(v []float64) []float64 { return r.a.MulVec(product(r.d, v)) }

// combine returns DAᵀy.
func (r *rowSpace) combine(y []float64) []float64 {
	v := make([]float64, len(r.d))
	for j, d := range r.d {
		v[j] = d * r.a.Dot(j, y)
	}
	return v
}

// project returns the point DAᵀy of the row space that is nearest to v, with its y.
func (r *rowSpace) project(v []float64) (nearest, y []float64) { return r.shortest(r.times(v)) }

// shortest returns the shortest v with ADv = b, and the y with v = DAᵀy.
//
// Near an optimum the factor is accurate only in most directions, so the solution is
// refined while that helps. The residual is taken from v itself, and not from y, whose
// entries may be huge and cancel.
func (r *rowSpace) shortest(b []float64) (v, y []float64) {
	v, y = make([]float64, len(r.d)), make([]float64, len(b))
	miss, size := slices.Clone(b), math.Inf(+1)
	for range refinements {
		dy := slices.Clone(miss)
		r.factor.Solve(dy)
		dv := r.combine(dy)
		floats.Sub(miss, r.times(dv))
		previous := size
		if size = floats.Norm(miss, 2); size >= previous {
			break
		}
		floats.Add(v, dv)
		floats.Add(y, dy)
		if size <= solved*floats.Norm(b, 2) {
			break
		}
	}
	return v, y
}

func product(u, v []float64) []float64 { return floats.MulTo(make([]float64, len(u)), u, v) }

func difference(u, v []float64) []float64 { return floats.SubTo(make([]float64, len(u)), u, v) }

func filled(n int, value float64) []float64 { return slices.Repeat([]float64{value}, n) }

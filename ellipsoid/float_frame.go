package ellipsoid

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/floats"
)

// A frame is a matrix G whose columns span a subspace. One operation, a change of
// scale along one direction, serves both to cut an ellipsoid and to find a null space a
// row at a time, which unlike a library's factorisation can stop when a context ends.
type frame struct {
	blas64.General
	axis []float64
}

func identity(n int) frame {
	f := frame{blas64.General{Rows: n, Cols: n, Stride: max(n, 1), Data: make([]float64, n*n)}, make([]float64, n)}
	for i := range n {
		f.row(i)[i] = 1
	}
	return f
}

func vector(v []float64) blas64.Vector { return blas64.Vector{N: len(v), Inc: 1, Data: v} }

func (f *frame) row(i int) []float64 { return f.Data[i*f.Stride:][:f.Cols] }

// coordinates sets u to Gᵀv.
func (f *frame) coordinates(u, v []float64) {
	blas64.Gemv(blas.Trans, 1, f.General, vector(v), 0, vector(u))
}

// scaleAlong multiplies G by I + (factor − 1)uuᵀ, for a unit vector u. It returns what
// Gu was, in a slice that the next call reuses.
func (f *frame) scaleAlong(u []float64, factor float64) []float64 {
	axis := f.axis[:f.Rows]
	blas64.Gemv(blas.NoTrans, 1, f.General, vector(u), 0, vector(axis))
	blas64.Ger(factor-1, vector(axis), vector(u), f.General)
	return axis
}

// nullSpace returns an orthonormal frame of the vectors of length n that are orthogonal
// to rows. It takes next the row that sticks out furthest from those before it, and once
// that is no more than noise, the rest count as dependent.
func nullSpace(ctx context.Context, n int, rows [][]float64, noise float64) (frame, error) {
	// The rows are stacked below G, where they turn into their own coordinates.
	f := identity(n)
	f.Data = append(f.Data, slices.Concat(rows...)...)
	f.Rows, f.axis = n+len(rows), make([]float64, n+len(rows))
	for f.Cols > 0 {
		if err := ctx.Err(); err != nil {
			return f, err
		}
		furthest, square := -1, noise*noise
		for i := n; i < f.Rows; i++ {
			if s := floats.Dot(f.row(i), f.row(i)); s > square {
				furthest, square = i, s
			}
		}
		if furthest < 0 {
			break
		}
		u := slices.Clone(f.row(furthest))
		f.Rows--
		copy(f.row(furthest), f.row(f.Rows))
		f.drop(u)
	}
	f.Rows, f.Data = n, f.Data[:n*f.Stride]
	return f, nil
}

// drop takes the direction Gu out of an orthonormal frame, by reflecting it into the last
// column. It overwrites u, which must not be 0.
func (f *frame) drop(u []float64) {
	last := &u[f.Cols-1]
	*last += math.Copysign(floats.Norm(u, 2), *last)
	floats.Scale(1/floats.Norm(u, 2), u)
	f.scaleAlong(u, -1)
	f.Cols--
}

package ellipsoid

import (
	"math"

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
	blas64.Gemv(blas.NoTrans, 1, f.General, vector(u), 0, vector(f.axis))
	blas64.Ger(factor-1, vector(f.axis), vector(u), f.General)
	return f.axis
}

// restrict narrows an orthonormal frame to the vectors orthogonal to row: it reflects
// the row's direction into the last column, and drops that. A row that sticks out of
// those before it by no more than noise is dependent, and changes nothing.
func (f *frame) restrict(row []float64, noise float64) {
	u := make([]float64, f.Cols)
	f.coordinates(u, row)
	norm := floats.Norm(u, 2)
	if !(norm > noise) {
		return
	}
	last := &u[f.Cols-1]
	*last += math.Copysign(norm, *last)
	floats.Scale(1/floats.Norm(u, 2), u)
	f.scaleAlong(u, -1)
	f.Cols--
}

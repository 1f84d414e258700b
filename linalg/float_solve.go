package linalg

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// residualTolerance is the relative residual above which a float64 system is
// inconsistent: the square root of the machine epsilon.
const residualTolerance = 0x1p-26

// Solve returns the shortest solution of ax = b, for a of any shape and rank.
// If the least residual is not small beside b and a, the error is an
// [*InconsistentError] whose witness is approximate.
func (a FloatMatrix) Solve(b []float64) ([]float64, error) {
	return a.ProjectAffine(make([]float64, a.columns), b, nil)
}

// leastSquares returns the shortest x that minimises ‖ax - b‖.
func (a FloatMatrix) leastSquares(b []float64) ([]float64, error) {
	if err := cmp.Or(a.err, checkFloats(a.entries, len(a.entries)), checkFloats(b, a.rows)); err != nil {
		return nil, err
	}
	d, err := a.decompose(mat.SVDThin)
	if err != nil {
		return nil, err
	}
	x := make([]float64, a.columns)
	if d.rank > 0 {
		d.SolveVecTo(mat.NewVecDense(len(x), x), mat.NewVecDense(len(b), b), d.rank)
	}
	return x, checkFloats(x, len(x))
}

// ProjectAffine is the counterpart of [Matrix.ProjectAffine].
func (a FloatMatrix) ProjectAffine(x, b, d []float64) ([]float64, error) {
	roots, err := rootWeights(d, a.columns)
	if err = cmp.Or(a.err, err, checkFloats(x, a.columns), checkFloats(b, a.rows)); err != nil {
		return nil, err
	}
	// In the variables √d×(z - x) this asks for the shortest solution.
	scaled := tabulate(a.rows, a.columns, func(i, j int) float64 { return a.At(i, j) / roots[j] })
	gap := floats.SubTo(make([]float64, a.rows), b, a.mulVec(x))
	z, err := scaled.leastSquares(gap)
	if err != nil {
		return nil, err
	}
	floats.Div(z, roots)
	size := floats.Norm(b, 2) + floats.Norm(a.entries, 2)*(floats.Norm(x, 2)+floats.Norm(z, 2))
	floats.Add(z, x)
	residual := floats.SubTo(gap, b, a.mulVec(z))
	if floats.Norm(residual, 2) > residualTolerance*size {
		floats.Scale(1/floats.Dot(residual, b), residual)
		return nil, &InconsistentError{Witness: BinaryVector(residual)}
	}
	return z, nil
}

// ProjectNullSpace is the counterpart of [Matrix.ProjectNullSpace].
func (a FloatMatrix) ProjectNullSpace(x, d []float64) ([]float64, error) {
	return a.ProjectAffine(x, make([]float64, a.rows), d)
}

// ProjectRange is the counterpart of [Matrix.ProjectRange].
func (a FloatMatrix) ProjectRange(x, d []float64) ([]float64, error) {
	roots, err := rootWeights(d, a.rows)
	if err = cmp.Or(a.err, err, checkFloats(x, a.rows)); err != nil {
		return nil, err
	}
	scaled := tabulate(a.rows, a.columns, func(i, j int) float64 { return a.At(i, j) * roots[i] })
	y, err := scaled.leastSquares(floats.MulTo(make([]float64, a.rows), x, roots))
	if err != nil {
		return nil, err
	}
	return a.mulVec(y), nil
}

// rootWeights returns the square roots of n weights, or ones if d is empty.
func rootWeights(d []float64, n int) ([]float64, error) {
	roots := slices.Repeat([]float64{1}, n)
	if len(d) == 0 {
		return roots, nil
	}
	if err := checkFloats(d, n); err != nil {
		return nil, err
	}
	for j, weight := range d {
		if weight <= 0 {
			return nil, fmt.Errorf("%w: weight %d is %v", ErrWeight, j, weight)
		}
		roots[j] = math.Sqrt(weight)
	}
	return roots, nil
}

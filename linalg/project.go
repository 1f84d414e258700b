package linalg

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
)

// ProjectAffine returns the point of {z : az = b} nearest to x in the D-norm,
// ‖z‖² = Σ d[j]×z[j]². The weights d must be positive, or empty for the Euclidean
// norm. The rows of a may be dependent. If the set is empty, the error is an
// [*InconsistentError].
func (a Matrix) ProjectAffine(ctx context.Context, x, b, d Vector) (Vector, error) {
	if err := cmp.Or(a.Err(), x.checkLen(a.columns), b.checkLen(a.rows), checkWeights(d, a.columns)); err != nil {
		return Vector{}, err
	}
	// z = x + D⁻¹aᵀy, where (aD⁻¹aᵀ)y = b - ax. A witness against that system
	// has yᵀaD⁻¹aᵀy = 0, hence yᵀa = 0, and so is one against az = b.
	scaled := a.weighted(reciprocals(d).Primitive()) // a multiple of D⁻¹ serves as well
	y, err := solveNormal(ctx, scaled, a, b.Sub(a.MulVec(x)))
	if err != nil {
		return Vector{}, err
	}
	return x.Add(scaled.MulVecTransposed(y)).Reduce(), nil
}

// ProjectNullSpace returns the point of {z : az = 0} nearest to x. The weights
// d are as in [Matrix.ProjectAffine].
func (a Matrix) ProjectNullSpace(ctx context.Context, x, d Vector) (Vector, error) {
	return a.ProjectAffine(ctx, x, Zeros(a.rows), d)
}

// ProjectRange returns the linear combination of a's columns nearest to x. The
// weights d are as in [Matrix.ProjectAffine].
func (a Matrix) ProjectRange(ctx context.Context, x, d Vector) (Vector, error) {
	if err := cmp.Or(a.Err(), x.checkLen(a.rows), checkWeights(d, a.rows)); err != nil {
		return Vector{}, err
	}
	// z = ay, where (aᵀDa)y = aᵀDx.
	columns := a.Transpose()
	scaled := columns.weighted(d)
	y, err := solveNormal(ctx, scaled, columns, scaled.MulVec(x))
	if err != nil {
		return Vector{}, err
	}
	return a.MulVec(y).Reduce(), nil
}

// solveNormal solves (scaled×aᵀ)y = b.
func solveNormal(ctx context.Context, scaled, a Matrix, b Vector) (Vector, error) {
	gram, err := scaled.Mul(ctx, a.Transpose())
	if err != nil {
		return Vector{}, err
	}
	return gram.Solve(ctx, b)
}

func checkWeights(d Vector, n int) error {
	if d.Len() == 0 {
		return d.err
	}
	for j := range d.Len() {
		if d.Sign(j) <= 0 {
			return fmt.Errorf("%w: weight %d is %s", ErrWeight, j, d.At(j).RatString())
		}
	}
	return d.checkLen(n)
}

// weighted returns a×diag(d), where an empty d stands for the identity.
func (a Matrix) weighted(d Vector) Matrix {
	if d.Len() == 0 {
		return a
	}
	return a.ScaleColumns(d)
}

// reciprocals returns the vector of the 1/d[j], for positive d.
func reciprocals(d Vector) Vector {
	d = d.joined()
	common := one
	for j := range d.num {
		common = lcm(common, &d.num[j])
	}
	return generate(d.Len(), common, func(z *big.Int, j int) { z.Quo(common, &d.num[j]).Mul(z, d.denom()) })
}

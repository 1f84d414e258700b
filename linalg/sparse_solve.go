package linalg

import (
	"cmp"
	"context"
	"math/big"
	"slices"

	"lpkit/linalg/internal/dense"
	"lpkit/linalg/internal/sparse"
	"lpkit/rat"
)

// wholeRows returns the rows of a, scaled to integers however long those are.
func (a *Sparse) wholeRows() *scaledRows {
	if rows := a.integerRows(); rows.apart == nil {
		return rows
	}
	return scaleColumns(a.Transpose(), false)
}

// integerMatrix returns a matrix of integers with the null space of a.
func (a *Sparse) integerMatrix() sparse.Matrix {
	return sparse.Matrix{Matrix: &a.wholeRows().Matrix, Columns: a.columns}
}

// withFewRows returns a, but without its rows of zeros if they outnumber its entries.
func (a *Sparse) withFewRows() *Sparse {
	if a.rows <= len(a.index) {
		return a
	}
	used := slices.Compact(slices.Sorted(slices.Values(a.index)))
	index := make([]int32, len(a.index))
	for k, i := range a.index {
		place, _ := slices.BinarySearch(used, i)
		index[k] = int32(place)
	}
	return &Sparse{rows: len(used), columns: a.columns, start: a.start, index: index, code: a.code, numbers: a.numbers}
}

// Rank returns the rank of a.
func (a *Sparse) Rank(ctx context.Context) (int, error) {
	if err := cmp.Or(a.err, ctx.Err()); err != nil {
		return 0, err
	}
	a = a.withFewRows()
	if a.rows < a.columns {
		a = a.Transpose()
	}
	return a.integerMatrix().Rank(ctx)
}

// Det returns the determinant of a square matrix.
func (a *Sparse) Det(ctx context.Context) (*big.Rat, error) {
	if err := cmp.Or(a.checkSquare(), ctx.Err()); err != nil {
		return nil, err
	}
	rows := a.wholeRows()
	det, err := sparse.Det(ctx, &rows.Matrix)
	if err != nil {
		return nil, err
	}
	scales := make([]*big.Int, a.rows)
	for i := range scales {
		scales[i] = rows.scale(i)
	}
	return new(big.Rat).SetFrac(det, sparse.Product(scales)), nil
}

// NullSpace returns a matrix whose columns are a basis of {x : ax = 0}.
//
// Some independent columns of a, as many as its rank, are chosen so that the result is sparse.
// They need not be the earliest, as they are in [Matrix.NullSpace]. There is a basis vector for each
// other column, in their order. Its entries are coprime integers: positive at that column, and zero
// at the other columns that were not chosen.
func (a *Sparse) NullSpace(ctx context.Context) (*Sparse, error) {
	if err := cmp.Or(a.err, ctx.Err()); err != nil {
		return nil, err
	}
	m := a.withFewRows().integerMatrix()
	var indices [][]int32
	var values [][]rat.Value
	err := m.AttemptThin(ctx, func(b sparse.Basis) (bool, error) {
		nullity := a.columns - len(b.Columns)
		indices, values = make([][]int32, nullity), make([][]rat.Value, nullity)
		return m.EachNullVector(ctx, b, func(k int, x sparse.Vector) { indices[k], values[k] = sortedEntries(x) })
	})
	if err != nil {
		return nil, err
	}
	basis := allocSparse(a.columns, len(indices), 0)
	basis.index, basis.numbers = slices.Concat(indices...), slices.Concat(values...)
	basis.code = make([]int32, len(basis.index))
	for k := range basis.code {
		basis.code[k] = int32(k)
	}
	for k, index := range indices {
		basis.start[k+1] = basis.start[k] + len(index)
	}
	return basis, nil
}

// sortedEntries returns a copy of the entries of x, by ascending index.
func sortedEntries(x sparse.Vector) ([]int32, []rat.Value) {
	keys := make([]int64, len(x.Index))
	for k, i := range x.Index {
		keys[k] = int64(i)<<32 | int64(k)
	}
	slices.Sort(keys)
	index, value := make([]int32, len(keys)), make([]rat.Value, len(keys))
	for k, key := range keys {
		index[k], value[k] = int32(key>>32), valueOf(&x.Value[int32(key)])
	}
	return index, value
}

// Solve returns a solution of ax = b, for a of any shape and rank. If there is none, the error is an
// [*InconsistentError].
//
// The columns whose unknowns are not zero are independent. They are chosen for sparsity, and need
// not be the earliest, as they are in [Matrix.Solve]. To solve many systems with one invertible
// matrix, use [Sparse.Factor].
func (a *Sparse) Solve(ctx context.Context, b Vector) (x Vector, err error) {
	if err := cmp.Or(a.err, b.checkLen(a.rows), ctx.Err()); err != nil {
		return Vector{}, err
	}
	err = a.integerMatrix().Attempt(ctx, func(basis sparse.Basis) (proved bool, err error) {
		x, proved, err = a.solveWith(ctx, basis, b)
		return proved, err
	})
	return x, err
}

// solveWith solves the rows of a basis and checks the others. It reports whether it has proved its
// answer, which it may fail to do only if the basis is short of the rank.
func (a *Sparse) solveWith(ctx context.Context, basis sparse.Basis, b Vector) (x Vector, proved bool, err error) {
	lu, err := a.Submatrix(basis.Rows, basis.Columns).Factor(ctx)
	if err != nil {
		return Vector{}, false, err
	}
	x, err = lu.Solve(ctx, b.Select(basis.Rows))
	if err != nil {
		return Vector{}, false, err
	}
	others := dense.Others(a.rows, basis.Rows)
	rest := a.Submatrix(others, basis.Columns)
	residual := b.Select(others).Sub(rest.MulVecContext(ctx, x))
	if residual.err != nil {
		return Vector{}, false, residual.err
	}
	k := slices.IndexFunc(residual.num, func(r big.Int) bool { return r.Sign() != 0 })
	if k < 0 {
		return x.Scatter(a.columns, basis.Columns), true, nil
	}
	// The failing row, less a combination of those of the basis, is zero in the columns of the basis.
	minusOne := NewVector(-1)
	weights, err := lu.SolveTransposed(ctx, rest.MulVecTransposed(minusOne.Scatter(len(others), []int{k})))
	if err != nil {
		return Vector{}, false, err
	}
	y := weights.Concat(minusOne.Neg()).Scatter(a.rows, slices.Concat(basis.Rows, others[k:k+1]))
	if product := a.MulVecTransposedContext(ctx, y); !product.IsZero() {
		return Vector{}, false, product.err
	}
	return Vector{}, true, refutation(y, b)
}

// checkSquare returns a's error, or an error if a is not square.
func (a *Sparse) checkSquare() error {
	if a.err == nil && a.rows != a.columns {
		return shapeError("a %d×%d matrix is not square", a.rows, a.columns)
	}
	return a.err
}

package linalg

import (
	"cmp"
	"context"
	"math/big"

	"lpkit/linalg/internal/lattice"
)

// Hermite returns the Hermite normal form h of a's rows, and a unimodular u with ua = h: u is an
// integer matrix of determinant ±1. The matrix a may have any shape and rank, and fractions.
//
// The form is in row echelon form, with its zero rows last. Each pivot is positive, and the entries
// above it are in [0, pivot). Two matrices have the same nonzero rows in their forms exactly if
// their rows generate the same lattice. The rows of u beside the zero rows of h are a basis of the
// integer vectors y with yᵀa = 0. For the form by columns, transpose a, h and u.
//
// The entries of h and u are about as long as a's minors at most.
func (a Matrix) Hermite(ctx context.Context) (h, u Matrix, err error) {
	if a.rows >= solveTransformFrom && a.rows <= a.columns {
		if rank, err := a.Rank(ctx); err == nil && rank == a.rows {
			return a.hermiteOfIndependentRows(ctx)
		}
	}
	return a.changeBasis(func(rows []lattice.Row) error {
		_, err := lattice.Hermite(ctx, rows, a.columns)
		return err
	})
}

// solveTransformFrom is the number of rows from which hermiteOfIndependentRows pays: see
// BenchmarkHermite.
const solveTransformFrom = 20

// hermiteOfIndependentRows finds h alone. Carrying u along would be most of the work, and u is the
// only solution of ua = h.
func (a Matrix) hermiteOfIndependentRows(ctx context.Context) (h, u Matrix, err error) {
	a.entries = a.entries.Reduce()
	rows := lattice.Copy(a.rows, a.columns, 0, a.row)
	if _, err := lattice.Hermite(ctx, rows, a.columns); err != nil {
		return Matrix{}, Matrix{}, err
	}
	h = arrange(a.rows, a.columns, a.entries.den, func(i, j int) big.Int { return rows[i][j] })
	all, pivots := upTo(a.rows), make([]int, a.rows)
	for i, row := range rows {
		pivots[i] = row.Leading()
	}
	inverse, err := a.Submatrix(all, pivots).Inverse(ctx)
	if err != nil {
		return Matrix{}, Matrix{}, err
	}
	u, err = h.Submatrix(all, pivots).Mul(ctx, inverse)
	if err != nil {
		return Matrix{}, Matrix{}, err
	}
	u.entries = u.entries.Reduce()
	return h, u, nil
}

// LLL returns a basis b of the lattice that a's rows generate, reduced in the sense of Lenstra,
// Lenstra and Lovász, and a unimodular u with ua = b. The matrix a may have fractions. If its rows
// are dependent, b ends in zero rows.
//
// The rows of b are short and nearly orthogonal. With b* and μ from their Gram–Schmidt
// orthogonalisation, |μ[i][j]| ≤ 1/2 and ‖b*[i]‖² ≥ (99/100 - μ[i][i-1]²)‖b*[i-1]‖² hold exactly.
// A lattice has many such bases, and another processor or release may return another.
func (a Matrix) LLL(ctx context.Context) (b, u Matrix, err error) {
	return a.changeBasis(func(rows []lattice.Row) error { return lattice.Reduce(ctx, rows, a.columns) })
}

// changeBasis returns what change makes of a's rows, and of the identity matrix beside them.
func (a Matrix) changeBasis(change func([]lattice.Row) error) (b, u Matrix, err error) {
	if err := cmp.Or(a.Err(), checkGrowth(a.rows, a.rows, a.entries.Len())); err != nil {
		return Matrix{}, Matrix{}, err
	}
	a.entries = a.entries.Reduce()
	rows := lattice.WithIdentity(a.rows, a.columns, a.row)
	if err := change(rows); err != nil {
		return Matrix{}, Matrix{}, err
	}
	b = arrange(a.rows, a.columns, a.entries.den, func(i, j int) big.Int { return rows[i][j] })
	u = arrange(a.rows, a.rows, nil, func(i, j int) big.Int { return rows[i][a.columns+j] })
	return b, u, nil
}

// SolveInteger returns all the integer solutions of ax = b. They are x + basis×λ, each for exactly
// one integer vector λ. The system may have any shape and rank, and fractions. If it has no integer
// solution, the error is a [*NoIntegerSolutionError].
//
// The entries of x and basis are about as long as the system's minors at most. [Matrix.LLL] of the
// transposed basis finds a much shorter one.
func (a Matrix) SolveInteger(ctx context.Context, b Vector) (x Vector, basis Matrix, err error) {
	if err := cmp.Or(a.Err(), b.checkLen(a.rows), checkGrowth(a.columns, a.columns, a.entries.Len())); err != nil {
		return Vector{}, Matrix{}, err
	}
	augmented := a.Augment(b.Reshape(a.rows, 1))
	whole, scale, err := augmented.wholeRows(ctx)
	if err := cmp.Or(augmented.Err(), err); err != nil {
		return Vector{}, Matrix{}, err
	}
	// The solutions are the ways to make b an integer combination of a's columns.
	system := whole.Transpose()
	rows := lattice.WithIdentity(a.columns, a.rows, system.row)
	rank, err := lattice.Hermite(ctx, rows, a.rows)
	if err != nil {
		return Vector{}, Matrix{}, err
	}
	solution, witness, err := lattice.Combine(ctx, rows[:rank], system.row(a.columns), a.columns)
	switch {
	case err != nil:
		return Vector{}, Matrix{}, err
	case witness != nil:
		return Vector{}, Matrix{}, &NoIntegerSolutionError{Witness: NewVector(witness...).MulEntries(scale)}
	}
	basis = arrange(a.columns, a.columns-rank, nil, func(i, k int) big.Int { return rows[rank+k][a.rows+i] })
	return Vector{num: solution}, basis, nil
}

package linalg

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
	"slices"

	"lpkit/linalg/internal/symmetric"
)

// An LDL is the factorisation LDLᵀ of a symmetric matrix a, or more exactly of
// a.Submatrix(order, order). L is lower triangular with ones on its diagonal. [Matrix.LDL] makes
// one, and the zero LDL is that of the empty matrix.
//
// The order is 0, 1, 2, … and D is diagonal, unless a zero pivot has a nonzero below it. That never
// happens in a semidefinite matrix, nor in one whose leading principal minors are not zero. Where
// it does, a later row is brought forward, and D may get a block [0 b; b 0] on its diagonal.
type LDL struct {
	order   []int
	columns []Vector // of L, each over its own pivot
	d       []Entry
}

// LDL factors a symmetric matrix, which may be indefinite or singular. If a is square and not
// symmetric, the error matches [ErrNotSymmetric].
func (a Matrix) LDL(ctx context.Context) (LDL, error) {
	if err := a.checkSymmetric(); err != nil {
		return LDL{}, err
	}
	a.entries = a.entries.Reduce()
	e, err := a.symmetricElimination(ctx)
	if err = cmp.Or(err, e.Finish(ctx)); err != nil {
		return LDL{}, err
	}
	f := LDL{order: e.Order}
	for _, block := range e.Blocks {
		first, last := block.Start, block.Start+block.Size-1
		pivot := valueOf(new(big.Rat).SetFrac(&e.Lower[last][first], new(big.Int).Mul(block.Minor, a.entries.denom())))
		for j := first; j <= last; j++ {
			mirrored := first + last - j
			f.d = append(f.d, Entry{j, mirrored, pivot})
			f.columns = append(f.columns, unitColumn(e, j, mirrored))
		}
		if err := ctx.Err(); err != nil {
			return LDL{}, err
		}
	}
	return f, nil
}

// unitColumn returns column j of L: the given column of a finished elimination, over its pivot.
func unitColumn(e *symmetric.Elimination, j, source int) Vector {
	last := max(j, source)
	num, pivot := make([]big.Int, len(e.Lower)), &e.Lower[last][min(j, source)]
	if pivot.Sign() == 0 { // and so is the column
		pivot = one
	}
	num[j] = *pivot
	for i := last + 1; i < len(num); i++ {
		num[i] = e.Lower[i][source]
	}
	return VectorOver(num, pivot)
}

func (a Matrix) checkSymmetric() error {
	if err := a.checkShape(a.rows, a.rows); err != nil {
		return err
	}
	for i := range a.rows {
		for j := range i {
			if a.row(i)[j].Cmp(&a.row(j)[i]) != 0 {
				return fmt.Errorf("%w: entries (%d, %d) and (%d, %d) differ", ErrNotSymmetric, i, j, j, i)
			}
		}
	}
	return nil
}

// symmetricElimination starts the elimination of a's numerators.
func (a Matrix) symmetricElimination(ctx context.Context) (*symmetric.Elimination, error) {
	return symmetric.New(ctx, a.rows, func(z *big.Int, i, j int) { z.Set(&a.row(i)[j]) })
}

// Order returns the rows of the factored matrix, in the order that the factors have them.
func (f LDL) Order() []int { return slices.Clone(f.order) }

// Column returns column j of L.
func (f LDL) Column(j int) Vector {
	if err := checkIndices([]int{j}, len(f.columns)); err != nil {
		return Vector{err: err}
	}
	return f.columns[j]
}

// L returns the triangular factor. Its columns have unrelated denominators, and a Matrix puts them
// over one, which makes each entry up to n/2 times as long. For an order n beyond 100 or so, use
// [LDL.Column].
func (f LDL) L() Matrix {
	return concatenate(f.columns).Reshape(len(f.columns), len(f.columns)).Transpose()
}

// D returns the diagonal factor.
func (f LDL) D() Matrix {
	d, _ := NewSparse(len(f.d), len(f.d), f.d) // the entries are in range
	return d.Dense()
}

package linalg

import (
	"cmp"
	"context"
	"math/big"
	"slices"

	"lpkit/linalg/internal/dense"
)

// Rank returns the rank of a.
func (a Matrix) Rank(ctx context.Context) (int, error) {
	if err := cmp.Or(a.Err(), ctx.Err()); err != nil || a.isEmpty() {
		return 0, err
	}
	if a.hasFullRank(ctx) {
		return min(a.rows, a.columns), nil
	}
	rows, _, err := a.primitiveRows(ctx)
	if err != nil {
		return 0, err
	}
	if m := forPrimes(rows, thresholds.lift); m != nil {
		return m.Rank(ctx)
	}
	if min(a.rows, a.columns) >= thresholds.lift { // the sparse method lets a long entry lengthen only its own row
		return a.Sparse().Rank(ctx)
	}
	independent, err := independentByElimination(ctx, rows)
	return len(independent), err
}

// hasFullRank reports whether one prime proves that the rank is the smaller dimension. It is quick,
// and false says nothing.
func (a Matrix) hasFullRank(ctx context.Context) bool {
	rows, _ := a.likelyPivots(ctx)
	return len(rows) > 0 && len(rows) == min(a.rows, a.columns)
}

// likelyPivots returns the rows and the columns of an invertible submatrix, from one prime. It is
// nearly always a largest one, but is empty if a is small.
func (a Matrix) likelyPivots(ctx context.Context) (rows, columns []int) {
	if min(a.rows, a.columns) < thresholds.rank {
		return nil, nil
	}
	rows, columns = dense.New(a.numerators()).Pivots(ctx)
	if ctx.Err() != nil {
		return nil, nil
	}
	return rows, columns
}

// IndependentRows returns, in ascending order, each row that is not a linear
// combination of the rows before it.
func (a Matrix) IndependentRows(ctx context.Context) ([]int, error) {
	if err := cmp.Or(a.Err(), ctx.Err()); err != nil || a.isEmpty() {
		return nil, err
	}
	order := min(a.rows, a.columns)
	if first := (Matrix{order, a.columns, Vector{num: a.entries.num[:order*a.columns]}}); first.hasFullRank(ctx) {
		return upTo(order), nil
	}
	rows, _, err := a.primitiveRows(ctx)
	if err != nil {
		return nil, err
	}
	if m := forPrimes(rows, thresholds.lift); m != nil {
		return m.IndependentRows(ctx)
	}
	return independentByElimination(ctx, rows)
}

func independentByElimination(ctx context.Context, rows [][]big.Int) ([]int, error) {
	e, err := eliminate(ctx, rows, len(rows[0]), belowPivots)
	if err != nil {
		return nil, err
	}
	slices.Sort(e.pivotRows)
	return e.pivotRows, nil
}

// dependences writes each column of a that depends on those before it by the ones that do not.
func (a Matrix) dependences(ctx context.Context) (dense.Combinations, error) {
	rows, _, err := a.primitiveRows(ctx)
	if err != nil {
		return dense.Combinations{}, err
	}
	if m := forPrimes(rows, thresholds.lift); m != nil {
		return m.Dependences(ctx)
	}
	e, err := eliminate(ctx, rows, a.columns, everywhere)
	if err != nil {
		return dense.Combinations{}, err
	}
	return e.combinations(dense.Others(a.columns, e.pivotColumns)), nil
}

// ReducedEchelon returns the reduced row echelon form of a, and its pivot columns in ascending
// order. These are the columns of a that do not depend on those before them, so their number is the
// rank. The form has the shape of a: row k has its leading 1 in column pivots[k], and the last rows
// are zero.
func (a Matrix) ReducedEchelon(ctx context.Context) (form Matrix, pivots []int, err error) {
	if err := cmp.Or(a.Err(), ctx.Err()); err != nil {
		return Matrix{}, nil, err
	}
	if a.isEmpty() {
		return a, nil, nil
	}
	c, err := a.dependences(ctx)
	if err != nil {
		return Matrix{}, nil, err
	}
	weights, rank := Vector{num: c.Num, den: c.Den}.Reduce(), len(c.Pivots)
	num := make([]big.Int, a.rows*a.columns)
	for t, j := range c.Pivots {
		num[t*a.columns+j] = *weights.denom()
	}
	for k, j := range dense.Others(a.columns, c.Pivots) {
		for t := range rank {
			num[t*a.columns+j] = weights.num[k*rank+t]
		}
	}
	return Matrix{a.rows, a.columns, Vector{num: num, den: weights.den}}, c.Pivots, nil
}

// NullSpace returns a matrix whose columns are a basis of {x : ax = 0}.
//
// There is a basis vector for each column of a that depends on those before it.
// Its entries are coprime integers: positive at that column, and zero at the
// other dependent ones.
func (a Matrix) NullSpace(ctx context.Context) (Matrix, error) {
	err := cmp.Or(a.Err(), ctx.Err(), checkGrowth(a.columns, max(a.columns-a.rows, 0), a.entries.Len()))
	if err != nil || a.columns == 0 {
		return Matrix{}, err
	}
	c, err := a.dependences(ctx)
	if err != nil {
		return Matrix{}, err
	}
	free, rank := dense.Others(a.columns, c.Pivots), len(c.Pivots)
	if err := checkGrowth(a.columns, len(free), a.entries.Len()); err != nil {
		return Matrix{}, err
	}
	num := make([]big.Int, a.columns*len(free))
	for k, j := range free {
		if err := ctx.Err(); err != nil {
			return Matrix{}, err
		}
		x := Vector{num: c.Num[k*rank : (k+1)*rank], den: c.Den}.Reduce().Neg()
		num[j*len(free)+k] = *x.denom()
		for t, pivot := range c.Pivots {
			num[pivot*len(free)+k] = x.num[t]
		}
	}
	return Matrix{a.columns, len(free), Vector{num: num}}, nil
}

package linalg

import (
	"cmp"
	"context"
	"errors"
	"math/big"
	"sync"

	"lpkit/linalg/internal/blocks"
	"lpkit/linalg/internal/dixon"
	"lpkit/linalg/internal/intmat"
	"lpkit/linalg/internal/padic"
)

// An LU is an invertible sparse matrix, factored for exact solves. It is safe
// for concurrent use. [Sparse.Factor] makes one. The zero LU has no rows and no columns.
//
// The factors are modulo a prime, and so take a word an entry. A solve lifts
// the modular solution to the exact one (Dixon's method), in time proportional
// to the factors' nonzeros times the length of the answer's numbers. A system of
// many small blocks with unrelated denominators is solved a block at a time.
type LU struct {
	solver *padic.Solver // for the matrix with its rows scaled to integers, or nil to go by blocks
	matrix *Sparse
	rows   *scaledRows
	blocks func() []blocks.Block // nil for a small matrix

	transposed func() *Sparse
}

// Factor factors the square matrix a. If a is singular, the error is a [*SingularError].
func (a *Sparse) Factor(ctx context.Context) (*LU, error) {
	if err := cmp.Or(a.checkSquare(), ctx.Err()); err != nil {
		return nil, err
	}
	f := &LU{matrix: a, rows: a.integerRows(), transposed: sync.OnceValue(a.Transpose)}
	if a.rows >= leastDecomposable {
		f.blocks = sync.OnceValue(f.split)
	}
	if f.rows.apart != nil {
		if f.decomposable() && f.blocksInvertible(ctx) {
			return f, nil
		}
		f.rows = scaleColumns(f.transposed(), false)
	}
	var err error
	if f.solver, err = factor(ctx, &f.rows.Matrix); err != nil {
		return nil, err
	}
	if f.blocks != nil {
		f.solver.Decomposable = f.decomposable
	}
	return f, nil
}

func factor(ctx context.Context, m *intmat.Matrix) (*padic.Solver, error) {
	solver, deficiency, err := padic.New(ctx, m)
	if deficiency != nil {
		return nil, &SingularError{Rows: deficiency.Rows, Columns: deficiency.Columns}
	}
	return solver, err
}

// Solve returns the x with ax = b.
func (f *LU) Solve(ctx context.Context, b Vector) (Vector, error) {
	return f.solve(b, func(b Vector) (Vector, error) {
		return lift(ctx, f.solver.Solve, f.scaled(b))
	}, func(b Vector) (Vector, error) {
		return f.transposed().solveByBlocks(ctx, f.blocks(), b.values())
	})
}

// SolveTransposed returns the y with aᵀy = b.
func (f *LU) SolveTransposed(ctx context.Context, b Vector) (Vector, error) {
	return f.solve(b, func(b Vector) (Vector, error) {
		y, err := lift(ctx, f.solver.SolveTransposed, b)
		f.scaleInPlace(y)
		return y, err
	}, func(b Vector) (Vector, error) {
		return f.matrix.solveByBlocks(ctx, transposedBlocks(f.blocks()), b.values())
	})
}

// solve chooses between lifting, which needs a joined vector, and going by blocks. A few long
// entries of b are lifted apart from the rest, so that they lengthen only what depends on them.
func (f *LU) solve(b Vector, byLifting, byBlocks func(Vector) (Vector, error)) (Vector, error) {
	if f.matrix == nil {
		return Vector{}, b.checkLen(0)
	}
	if err := b.checkLen(f.rows.Rows()); err != nil {
		return Vector{}, err
	}
	parts := []Vector{b}
	if b.loose != nil {
		parts = b.parts()
	}
	if f.solver == nil || parts == nil && f.decomposable() {
		return byBlocks(b)
	}
	if parts == nil {
		parts = []Vector{b.joined()}
	}
	var sum Vector
	for k, part := range parts {
		switch x, err := byLifting(part); {
		case errors.Is(err, padic.ErrScattered):
			return byBlocks(b)
		case err != nil:
			return Vector{}, err
		case k == 0:
			sum = x
		default:
			sum = sum.Add(x)
		}
	}
	return sum, nil
}

// scaled returns v with each entry multiplied by the scale of its row.
func (f *LU) scaled(v Vector) Vector {
	if len(f.rows.scales) == 1 {
		return v
	}
	return generate(v.Len(), v.den, func(z *big.Int, i int) { z.Mul(&v.num[i], f.rows.scale(i)) })
}

// scaleInPlace is scaled for a vector that has just been lifted, and so shares no words.
func (f *LU) scaleInPlace(v Vector) {
	var product big.Int
	for i := range v.num {
		if scale := f.rows.scale(i); !isOne(scale) {
			v.num[i].Set(product.Mul(&v.num[i], scale))
		}
	}
}

// lift runs a solver of integer systems on b.
func lift(ctx context.Context, solve func(context.Context, []big.Int) (dixon.Solution, error), b Vector) (Vector, error) {
	if b.IsZero() {
		return Zeros(b.Len()), ctx.Err()
	}
	x, err := solve(ctx, b.num)
	if err != nil {
		return Vector{}, err
	}
	return Vector{num: x.Num, den: new(big.Int).Mul(x.Den, b.denom())}, nil
}

package linalg

import (
	"context"
	"slices"

	"lpkit/linalg/internal/blocks"
	"lpkit/rat"
)

// A matrix is worth solving block by block if it has at least leastDecomposable rows, and
// no block has more than 1/blockShare of them.
const leastDecomposable, blockShare = 128, 8

func (f *LU) decomposable() bool { return f.blocks != nil && f.blocks() != nil }

// split returns the blocks of the matrix, or nil if one is too large or its pattern is singular.
func (f *LU) split() []blocks.Block {
	all := blocks.Split(blocks.Pattern{Start: f.rows.Start, Index: f.rows.Index})
	if slices.ContainsFunc(all, func(b blocks.Block) bool { return len(b.Unknowns) > f.rows.Rows()/blockShare }) {
		return nil
	}
	return all
}

// blocksInvertible reports whether the blocks, and so the matrix, are invertible.
func (f *LU) blocksInvertible(ctx context.Context) bool {
	place := make([]int, f.matrix.rows)
	return !slices.ContainsFunc(f.blocks(), func(b blocks.Block) bool {
		if len(b.Unknowns) == 1 {
			return false
		}
		_, err := factorBlock(ctx, len(b.Unknowns), f.transposed().blockEntries(b, place))
		return err != nil
	})
}

// transposedBlocks returns the blocks of the transposed system.
func transposedBlocks(direct []blocks.Block) (transposed []blocks.Block) {
	for _, b := range slices.Backward(direct) {
		transposed = append(transposed, blocks.Block{Equations: b.Unknowns, Unknowns: b.Equations})
	}
	return transposed
}

// solveByBlocks solves the system whose equations are the columns of a, and gives each
// block's unknowns their own denominators.
func (a *Sparse) solveByBlocks(ctx context.Context, order []blocks.Block, b []rat.Value) (Vector, error) {
	x, place := make([]rat.Value, len(b)), make([]int, len(b))
	var right, terms []rat.Value
	for _, block := range order {
		right = right[:0]
		for _, i := range block.Equations { // the block's own unknowns are still 0
			var known rat.Value
			known, terms = a.dotColumn(i, x, terms)
			right = append(right, b[i].Sub(known))
		}
		values, err := solveBlock(ctx, a.blockEntries(block, place), right)
		if err != nil {
			return Vector{}, err
		}
		for k, j := range block.Unknowns {
			x[j] = values[k]
		}
	}
	return NewVector(x...), nil
}

// dotColumn returns the inner product of x with column j, using terms for scratch.
func (a *Sparse) dotColumn(j int, x []rat.Value, terms []rat.Value) (rat.Value, []rat.Value) {
	terms = terms[:0]
	for i, entry := range a.Column(j) {
		if x[i].Sign() != 0 {
			terms = append(terms, entry.Mul(x[i]))
		}
	}
	return sumInPairs(terms), terms
}

// blockEntries returns the square matrix of a block. It leaves place all zero.
func (a *Sparse) blockEntries(block blocks.Block, place []int) (entries []Entry) {
	for k, j := range block.Unknowns {
		place[j] = k + 1
	}
	for k, i := range block.Equations {
		for j, value := range a.Column(i) {
			if place[j] > 0 {
				entries = append(entries, Entry{k, place[j] - 1, value})
			}
		}
	}
	for _, j := range block.Unknowns {
		place[j] = 0
	}
	return entries
}

func solveBlock(ctx context.Context, entries []Entry, b []rat.Value) ([]rat.Value, error) {
	if len(b) == 1 {
		return []rat.Value{b[0].Quo(entries[0].Value)}, ctx.Err()
	}
	f, err := factorBlock(ctx, len(b), entries)
	if err != nil {
		return nil, err
	}
	x, err := f.Solve(ctx, vectorOf(b)) // it is one block, so this does not come back here
	return x.values(), err
}

func factorBlock(ctx context.Context, size int, entries []Entry) (*LU, error) {
	a, err := NewSparse(size, size, entries)
	if err != nil {
		return nil, err
	}
	return a.Factor(ctx)
}

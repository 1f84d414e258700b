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

// split returns the blocks of the matrix, or nil if one is too large.
func (f *LU) split() []blocks.Block {
	all := blocks.Split(blocks.Pattern{Start: f.rows.Start, Index: f.rows.Index})
	if slices.ContainsFunc(all, func(b blocks.Block) bool { return len(b.Unknowns) > f.rows.Rows()/blockShare }) {
		return nil
	}
	return all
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
	var right []rat.Value
	var terms products
	for _, block := range order {
		right = right[:0]
		for _, i := range block.Equations { // the block's own unknowns are still 0
			right = append(right, b[i].Sub(a.dotColumn(i, x, &terms)))
		}
		values, err := solveBlock(ctx, a.blockEntries(block, place), right)
		if err != nil {
			return Vector{}, err
		}
		for k, j := range block.Unknowns {
			x[j] = values[k]
		}
	}
	return looseVector(x), nil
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
	a, err := NewSparse(len(b), len(b), entries)
	if err != nil {
		return nil, err
	}
	f, err := a.Factor(ctx) // it is one block, so its solve does not come back here
	if err != nil {
		return nil, err
	}
	x, err := f.Solve(ctx, vectorOf(b))
	return x.values(), err
}

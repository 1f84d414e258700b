package dense

import (
	"context"
	"math/big"

	"lpkit/linalg/internal/gemm"
	"lpkit/linalg/internal/multimod"
	"lpkit/linalg/internal/smallprime"
)

// A Matrix is an integer matrix with at least one row and one column.
type Matrix struct {
	rows      [][]big.Int
	size      multimod.Size
	primeBits int
}

// New returns the matrix with the given rows, which it keeps and never changes.
func New(rows [][]big.Int) *Matrix {
	return &Matrix{rows, multimod.Measure(rows), smallprime.BitsFor(min(len(rows), len(rows[0])))}
}

func (a *Matrix) dims() (rows, columns int) { return len(a.rows), len(a.rows[0]) }

// order returns the greatest rank that a matrix of a's shape can have.
func (a *Matrix) order() int { return min(a.dims()) }

// NonZeros returns the number of entries that are not zero.
func (a *Matrix) NonZeros() int64 { return a.size.NonZeros }

// Every entry takes the space and the time of the longest. That is accepted if it wastes no more
// than a factor of mostWaste, or if all of them together have no more than harmlessBits.
const mostWaste, harmlessBits = 8, 1 << 24

// Suitable reports whether a can be lifted, as every method with a proof needs. It cannot if a few
// entries are far longer than the rest, or if a minor could be a multiple of all the small primes.
func (a *Matrix) Suitable() bool {
	m, n := a.dims()
	entries, longest := int64(m)*int64(n), int64(a.size.Longest)
	minorBits := int64(a.order()) * (longest + 8) // the root of the order is below 2^8
	return minorBits <= int64(smallprime.Capacity(a.primeBits)) &&
		entries*longest <= max(harmlessBits, mostWaste*64*(entries+a.size.Words))
}

// field returns the field of attempt k.
func (a *Matrix) field(k int) smallprime.Field { return smallprime.Nth(a.primeBits, k) }

// Pivots returns the rows and the columns of an invertible submatrix, which is nearly always a
// largest one. The matrix need not be suitable. If ctx ends, they mean nothing.
func (a *Matrix) Pivots(ctx context.Context) (rows, columns []int) {
	f := a.field(0)
	e := f.Eliminate(ctx, a.residues(ctx, f))
	return e.Rows, e.Columns
}

// residues returns a over f.
func (a *Matrix) residues(ctx context.Context, f smallprime.Field) gemm.Matrix {
	if a.Suitable() {
		return multimod.Residues(ctx, a.rows, a.size.Longest, f)
	}
	residues := gemm.New(a.dims()) // one at a time, each entry costs only its own length
	for i := 0; i < len(a.rows) && ctx.Err() == nil; i++ {
		for j := range a.rows[i] {
			residues.Row(i)[j] = f.OfInt(&a.rows[i][j])
		}
	}
	return residues
}

// columns returns the given columns of a.
func (a *Matrix) columns(indices []int) [][]big.Int {
	m := len(a.rows)
	entries, columns := make([]big.Int, len(indices)*m), make([][]big.Int, len(indices))
	for k := range columns {
		columns[k] = entries[k*m : (k+1)*m]
	}
	for i, row := range a.rows {
		for k, j := range indices {
			columns[k][i] = row[j]
		}
	}
	return columns
}

func (a *Matrix) transpose() *Matrix {
	return &Matrix{a.columns(Others(len(a.rows[0]), nil)), a.size, a.primeBits}
}

// Others returns the numbers from 0 to n-1 that are not in taken, ascending.
func Others(n int, taken []int) []int {
	isTaken := make([]bool, n)
	for _, k := range taken {
		isTaken[k] = true
	}
	others := make([]int, 0, n-len(taken))
	for k := range n {
		if !isTaken[k] {
			others = append(others, k)
		}
	}
	return others
}

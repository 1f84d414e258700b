package dense

import (
	"context"
	"math/big"
	"slices"

	"lpkit/linalg/internal/gemm"
	"lpkit/linalg/internal/radix"
	"lpkit/linalg/internal/smallprime"
)

// A system is the pivot columns of a matrix modulo one prime, ready for lifting. It is immutable.
//
// Lifting holds a vector as a row of float64s: the lowest digits of its entries, then the next
// digits, and so on. So the matrices here are transposed, and multiply from the right.
type system struct {
	smallprime.Field
	a         *Matrix
	echelon   smallprime.Echelon
	pivots    []int       // the columns, ascending
	equations []int       // all rows, in the order of a vector's entries: first those with pivots
	digits    int         // how many the longest entry of a has
	inverse   gemm.Packed // modulo p, of the pivots' submatrix
	negated   gemm.Packed // row k is the negative of column pivots[k]
}

// system returns the system of attempt k.
func (a *Matrix) system(ctx context.Context, k int) (*system, error) {
	f := a.field(k)
	return newSystem(ctx, a, f, f.Invert(ctx, a.residues(ctx, f)))
}

func newSystem(ctx context.Context, a *Matrix, f smallprime.Field, e smallprime.Echelon) (*system, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	m, rank := len(a.rows), len(e.Rows)
	s := &system{
		Field: f, a: a, echelon: e, pivots: slices.Sorted(slices.Values(e.Columns)),
		equations: slices.Concat(e.Rows, Others(m, e.Rows)),
	}
	s.digits = s.digitsFor(a.size.Longest)
	s.packInverse()
	s.negated = gemm.NewPacked(rank, s.digits*m)
	row := make([]float64, s.digits*m)
	for k := 0; k < rank && ctx.Err() == nil; k++ {
		clear(row)
		s.expand(row, -1, func(i int) *big.Int { return &a.rows[i][s.pivots[k]] })
		s.negated.SetRow(k, row)
	}
	return s, ctx.Err()
}

func (s *system) packInverse() {
	rank, inverse := len(s.pivots), s.echelon.Inverse
	places := make([]int, rank)
	for k, j := range s.echelon.Columns {
		places[k], _ = slices.BinarySearch(s.pivots, j)
	}
	s.inverse = gemm.NewPacked(rank, rank)
	row := make([]float64, rank)
	for i := range rank {
		for k, place := range places {
			row[place] = inverse.Data[k*inverse.Stride+i]
		}
		s.inverse.SetRow(i, row)
	}
}

// transpose returns the system of the transposed matrix, with the same pivots.
func (s *system) transpose(ctx context.Context) (*system, error) {
	e := smallprime.Echelon{Rows: s.echelon.Columns, Columns: s.echelon.Rows, Inverse: s.echelon.Inverse.Transpose()}
	return newSystem(ctx, s.a.transpose(), s.Field, e)
}

func (s *system) prime() uint64 { return uint64(s.P) }

// digitsFor returns a number of digits that holds any number of the given length.
func (s *system) digitsFor(length int) int {
	return len(radix.AppendDigits(nil, new(big.Int).Lsh(one, uint(length)), s.prime()))
}

// expand sets vector, which must be zero and long enough, to the digits of sign×entry(i) for each row i.
func (s *system) expand(vector []float64, sign float64, entry func(i int) *big.Int) {
	m := len(s.equations)
	if len(vector) == m {
		for k, i := range s.equations {
			vector[k] = sign * float64(entry(i).Int64())
		}
		return
	}
	pairs := make([]int64, 0, 16)
	for k, i := range s.equations {
		pairs = radix.AppendDigits(pairs[:0], entry(i), s.prime()*s.prime()) // this takes half the divisions
		for place, pair := range pairs {
			both, at := sign*float64(pair), 2*place*m+k
			vector[at] = s.Of(both)
			if at+m < len(vector) {
				vector[at+m] = (both - vector[at]) / s.P
			}
		}
	}
}

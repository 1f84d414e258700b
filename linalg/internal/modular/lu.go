package modular

import (
	"math/bits"
	"slices"
)

// An LU is a matrix over a Field as L×D×U, up to the order of its rows and
// columns, with L and U unit triangular. It is immutable.
//
// The entries of L and U are held negated and by rows, so that a solve only adds
// products, and reduces once a row.
type LU struct {
	Field
	rowPlace, columnPlace []int32
	lower, upper          triangle
	inverses              []uint64 // of D
	corner                []uint64 // the last rows and columns of L and U, dense, by rows
	cornerSize            int
	pivotProduct          uint64
}

// A triangle is the sparse part of L or U. Row k is at start[k]:start[k+1].
type triangle struct {
	start []int
	index []int32
	value []uint64
}

// assemble puts the finished factors in the order of their pivots.
func (e *elimination) assemble() *LU {
	lu := &LU{
		Field: e.Field, rowPlace: e.rowPlace, columnPlace: e.columnPlace,
		corner: e.corner, cornerSize: e.cornerSize,
	}
	lu.inverses, lu.pivotProduct = e.invertAll(e.pivots)
	lower := 0 // the entries of L are moved to the front
	for k, t := range e.done {
		i, j := e.rowPlace[t.row], e.columnPlace[t.column]
		e.done[k] = triplet{i, j, e.P - e.Mul(t.value, lu.inverses[min(i, j)])}
		if i > j {
			e.done[k], e.done[lower] = e.done[lower], e.done[k]
			lower++
		}
	}
	lu.lower, lu.upper = newTriangle(len(e.rows), e.done[:lower]), newTriangle(len(e.rows), e.done[lower:])
	return lu
}

func newTriangle(n int, entries []triplet) triangle {
	t := triangle{make([]int, n+2), make([]int32, len(entries)), make([]uint64, len(entries))}
	for _, x := range entries {
		t.start[x.row+2]++
	}
	for k := range n {
		t.start[k+2] += t.start[k+1]
	}
	for _, x := range entries {
		k := t.start[x.row+1]
		t.start[x.row+1]++
		t.index[k], t.value[k] = x.column, x.value
	}
	t.start = t.start[:n+1]
	return t
}

func (t *triangle) transpose() triangle {
	entries := make([]triplet, len(t.index))
	for i := range len(t.start) - 1 {
		for k := t.start[i]; k < t.start[i+1]; k++ {
			entries[k] = triplet{t.index[k], int32(i), t.value[k]}
		}
	}
	return newTriangle(len(t.start)-1, entries)
}

// Transpose returns the factors of the transposed matrix.
func (lu *LU) Transpose() *LU {
	t := *lu
	t.rowPlace, t.columnPlace = lu.columnPlace, lu.rowPlace
	t.lower, t.upper = lu.upper.transpose(), lu.lower.transpose()
	t.corner = make([]uint64, len(lu.corner))
	for i := range lu.cornerSize {
		for j, x := range lu.cornerRow(i) {
			t.corner[j*lu.cornerSize+i] = x
		}
	}
	return &t
}

func (lu *LU) cornerRow(i int) []uint64 { return lu.corner[i*lu.cornerSize : (i+1)*lu.cornerSize] }

// NonZeros returns the number of entries that a solve reads.
func (lu *LU) NonZeros() int { return len(lu.lower.index) + len(lu.upper.index) + len(lu.corner) }

// Det returns the determinant.
func (lu *LU) Det() uint64 {
	if IsOdd(lu.rowPlace) != IsOdd(lu.columnPlace) {
		return lu.Neg(lu.pivotProduct)
	}
	return lu.pivotProduct
}

// IsOdd reports whether a permutation of 0, …, n-1 is odd.
func IsOdd[T int | int32](permutation []T) bool {
	p, odd := slices.Clone(permutation), false
	for i := range p {
		for j := p[i]; int(j) != i; j = p[i] {
			p[i], p[j], odd = p[j], j, !odd
		}
	}
	return odd
}

// Solve sets x to the solution for the elements b, with each entry between -P/2
// and P/2. It overwrites work, which is as long as they are.
func (lu *LU) Solve(x []int64, b, work []uint64) {
	for i, k := range lu.rowPlace {
		work[k] = b[i]
	}
	lu.forward(work)
	lu.backward(work)
	for j, k := range lu.columnPlace {
		x[j] = lu.Balance(work[k])
	}
}

// forward sets y to L⁻¹y.
func (lu *LU) forward(y []uint64) {
	t, first := &lu.lower, len(y)-lu.cornerSize
	for k := range y {
		if from, to := t.start[k], t.start[k+1]; from < to {
			y[k] = lu.gather(0, y[k], t.index[from:to], t.value[from:to], y)
		}
	}
	tail := y[first:]
	for i := range tail {
		tail[i] = lu.dot(tail[i], lu.cornerRow(i)[:i], tail)
	}
}

// backward sets y to U⁻¹D⁻¹y.
func (lu *LU) backward(y []uint64) {
	t, first := &lu.upper, len(y)-lu.cornerSize
	tail := y[first:]
	for i := len(tail) - 1; i >= 0; i-- {
		tail[i] = lu.dot(lu.Mul(tail[i], lu.inverses[first+i]), lu.cornerRow(i)[i+1:], tail[i+1:])
	}
	for k := first - 1; k >= 0; k-- {
		hi, lo := bits.Mul64(y[k], lu.inverses[k])
		from, to := t.start[k], t.start[k+1]
		y[k] = lu.gather(hi, lo, t.index[from:to], t.value[from:to], y)
	}
}

// gather returns hi×2^64 + lo + Σ value[k]×x[index[k]] modulo P.
func (f Field) gather(hi, lo uint64, index []int32, value, x []uint64) uint64 {
	for len(index) > maxTerms {
		hi, lo = 0, f.gather(hi, lo, index[:maxTerms], value, x)
		index, value = index[maxTerms:], value[maxTerms:]
	}
	value = value[:len(index)]
	for k, j := range index {
		h, l := bits.Mul64(value[k], x[j])
		l, carry := bits.Add64(lo, l, 0)
		hi, _ = bits.Add64(hi, h, carry)
		lo = l
	}
	return f.Reduce(hi, lo)
}

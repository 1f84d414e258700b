package modular

import (
	"math/bits"
	"slices"

	"lpkit/linalg/internal/kernel"
)

// An LU is a matrix over a Field as L×D×U, up to the order of its rows and
// columns, with L and U unit triangular. It is immutable.
//
// The entries of L and U are held negated and applied by rows, so that a solve
// only adds products, and reduces once a row.
type LU struct {
	Field
	rowPlace, columnPlace []int32
	sparse                []triplet // the entries of L and U outside the corner, by place
	inverses              []uint64  // of D
	corner                []uint64  // the last rows and columns of L and U, dense, by rows
	cornerSize            int
	pivotProduct          uint64

	forward, backward kernel.Program // the sparse parts of L⁻¹ and of U⁻¹D⁻¹
}

// assemble puts the finished factors in the order of their pivots.
func (e *elimination) assemble() *LU {
	lu := &LU{
		Field: e.Field, rowPlace: e.rowPlace, columnPlace: e.columnPlace,
		sparse: e.done, corner: e.corner, cornerSize: e.cornerSize,
	}
	lu.inverses, lu.pivotProduct = e.invertAll(e.pivots)
	for k, t := range e.done {
		i, j := e.rowPlace[t.row], e.columnPlace[t.column]
		e.done[k] = triplet{i, j, e.P - e.Mul(t.value, lu.inverses[min(i, j)])}
	}
	lu.compile()
	return lu
}

// Transpose returns the factors of the transposed matrix.
func (lu *LU) Transpose() *LU {
	t := *lu
	t.rowPlace, t.columnPlace = lu.columnPlace, lu.rowPlace
	t.sparse, t.corner = make([]triplet, len(lu.sparse)), make([]uint64, len(lu.corner))
	for k, x := range lu.sparse {
		t.sparse[k] = triplet{x.column, x.row, x.value}
	}
	for i := range lu.cornerSize {
		for j, x := range lu.cornerRow(i) {
			t.corner[j*lu.cornerSize+i] = x
		}
	}
	t.compile()
	return &t
}

// compile writes the programs of the two triangular solves.
func (lu *LU) compile() {
	n := len(lu.inverses)
	counts := make([]int, 2*n)
	lower, upper := counts[:n], counts[n:] // each row's count, and then its next free position
	lowerSize := 0
	for _, t := range lu.sparse {
		if t.row > t.column {
			lower[t.row]++
			lowerSize++
		} else {
			upper[t.row]++
		}
	}
	lu.forward, lu.backward = newProgram(min(n, lowerSize), lowerSize), newProgram(n, len(lu.sparse)-lowerSize)
	for k := range n {
		lower[k] = reserve(&lu.forward, k, 1, lower[k])
	}
	for k := n - lu.cornerSize - 1; k >= 0; k-- {
		upper[k] = reserve(&lu.backward, k, lu.inverses[k], upper[k])
	}
	for _, t := range lu.sparse {
		p, next := &lu.backward, &upper[t.row]
		if t.row > t.column {
			p, next = &lu.forward, &lower[t.row]
		}
		if p.Value[*next] != 0 { // a step begins here, with the row's own term
			*next++
		}
		p.Index[*next], p.Value[*next] = t.column, t.value
		*next++
	}
}

func newProgram(rows, entries int) kernel.Program {
	size := entries + 2*rows + entries/(kernel.MaxTerms-1)
	return kernel.Program{Steps: make([]kernel.Step, 0, rows), Index: make([]int32, 0, size), Value: make([]uint64, 0, size)}
}

// reserve appends the steps that multiply entry k by factor and add so many more
// terms to it. It leaves those terms zero, and returns where the steps begin.
func reserve(p *kernel.Program, k int, factor uint64, terms int) int {
	first := len(p.Index)
	for ; terms > 0 || factor != 1; factor = 1 {
		taken := min(terms, kernel.MaxTerms-1)
		at, size := len(p.Index), (taken+2)&^1
		p.Steps = append(p.Steps, kernel.Step{Target: int32(k), Terms: int32(size)})
		p.Index, p.Value = p.Index[:at+size], p.Value[:at+size]
		p.Index[at], p.Value[at] = int32(k), factor
		terms -= taken
	}
	return first
}

func (lu *LU) cornerRow(i int) []uint64 { return lu.corner[i*lu.cornerSize : (i+1)*lu.cornerSize] }

// NonZeros returns the number of entries that a solve reads.
func (lu *LU) NonZeros() int { return len(lu.sparse) + len(lu.corner) }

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

// Load sets work to the right-hand side b, in the form that Solve takes.
// The entries of b must suit [Field.OfWord].
func (lu *LU) Load(work []uint64, b []int64) {
	f, b := lu.Field, b[:len(lu.rowPlace)]
	for i, k := range lu.rowPlace {
		work[k] = f.OfWord(b[i])
	}
}

// AddMultiple adds factor×b to the right-hand side in work.
func (lu *LU) AddMultiple(work []uint64, factor int64, b []int64) {
	f, c, b := lu.Field, lu.OfWord(factor), b[:len(lu.rowPlace)]
	for i, k := range lu.rowPlace {
		if b[i] != 0 {
			hi, lo := bits.Mul64(c, uint64(b[i])+7*f.P)
			lo, carry := bits.Add64(lo, work[k], 0)
			work[k] = f.Reduce(hi+carry, lo)
		}
	}
}

// Solve sets x to the solution for the right-hand side in work, which it
// overwrites. Each entry of x is between -P/2 and P/2.
func (lu *LU) Solve(x []int64, work []uint64) {
	f, n := lu.Field, len(lu.inverses)
	work, x = work[:n], x[:n]
	lu.forward.Run(work, f.gap)
	tail, inverses := work[n-lu.cornerSize:], lu.inverses[n-lu.cornerSize:]
	for i := range tail {
		tail[i] = f.Dot(tail[i], lu.cornerRow(i)[:i], tail)
	}
	for i := len(tail) - 1; i >= 0; i-- {
		tail[i] = f.Dot(f.Mul(tail[i], inverses[i]), lu.cornerRow(i)[i+1:], tail[i+1:])
	}
	lu.backward.Run(work, f.gap)
	for j, k := range lu.columnPlace[:n] {
		x[j] = f.Balance(work[k])
	}
}

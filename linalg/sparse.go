package linalg

import (
	"cmp"
	"iter"
	"math"
	"slices"
	"sync"
	"sync/atomic"

	"lpkit/rat"
)

// An Entry is one number of a sparse matrix, with its place.
type Entry struct {
	Row, Column int
	Value       rat.Value
}

// A Sparse is an immutable sparse matrix of rationals, held by columns.
// The zero Sparse has no rows and no columns.
//
// An index out of range in [Sparse.Submatrix] gives an empty matrix that carries
// the error through later operations: see [Sparse.Err].
type Sparse struct {
	rows, columns int
	start         []int // column j is at start[j]:start[j+1] of index and code
	index         []int32
	// code has the position in numbers of each entry. Most matrices have few different entries, so
	// that saves memory, and pointers for the collector to follow. Matrices may share their numbers.
	code    []int32
	numbers []rat.Value
	err     error
	// spare is set while the capacity beyond index, code and numbers is free for one call of Extend.
	spare atomic.Bool

	byRows, byColumns struct {
		once sync.Once
		*scaledRows
	}
}

// NewSparse returns the matrix with the given entries. Repeated entries are
// summed, and zeros are dropped. It is fastest on entries in column order.
func NewSparse(rows, columns int, entries []Entry) (*Sparse, error) {
	if rows < 0 || columns < 0 || rows >= math.MaxInt32 || columns >= math.MaxInt32 {
		return nil, shapeError("a matrix cannot be %d×%d", rows, columns)
	}
	if len(entries) > math.MaxInt32/2 { // each entry, and each sum of some, may need a code
		return nil, shapeError("a matrix cannot have %d entries", len(entries))
	}
	a := allocSparse(rows, columns, len(entries))
	for _, e := range entries {
		if e.Row < 0 || e.Row >= rows || e.Column < 0 || e.Column >= columns {
			return nil, shapeError("entry (%d, %d) in a %d×%d matrix", e.Row, e.Column, rows, columns)
		}
		a.start[e.Column+1]++
	}
	next := a.countsToStarts()
	coder := newCoder(entries)
	for k := range entries {
		e := &entries[k]
		to := next[e.Column]
		next[e.Column]++
		a.index[to], a.code[to] = int32(e.Row), coder.code(k)
	}
	a.numbers = coder.numbers()
	a = a.sorted()
	a.mergeRepeats()
	return a, nil
}

func allocSparse(rows, columns, nonZeros int) *Sparse {
	return &Sparse{
		rows: rows, columns: columns, start: make([]int, columns+1),
		index: make([]int32, nonZeros), code: make([]int32, nonZeros),
	}
}

// countsToStarts turns the length of each column j, held in start[j+1], into
// the starts, and returns a copy of them.
func (a *Sparse) countsToStarts() []int {
	for j := range a.columns {
		a.start[j+1] += a.start[j]
	}
	return slices.Clone(a.start)
}

// sorted returns a with the rows of each column ascending. It may change a.
func (a *Sparse) sorted() *Sparse {
	const shortColumn = 32
	for j := range a.columns {
		index, code := a.index[a.start[j]:a.start[j+1]], a.code[a.start[j]:a.start[j+1]]
		if len(index) > shortColumn && !slices.IsSorted(index) {
			return a.Transpose().Transpose()
		}
		for k := range index {
			for ; k > 0 && index[k] < index[k-1]; k-- {
				index[k], index[k-1] = index[k-1], index[k]
				code[k], code[k-1] = code[k-1], code[k]
			}
		}
	}
	return a
}

// mergeRepeats sums adjacent entries in the same place and drops zeros.
func (a *Sparse) mergeRepeats() {
	kept, k := 0, 0
	for j := range a.columns {
		for end := a.start[j+1]; k < end; {
			first, row, code := k, a.index[k], a.code[k]
			for k++; k < end && a.index[k] == row; k++ {
			}
			if k > first+1 {
				code = a.addNumber(sumInPairs(a.appendValues(nil, first, k)))
			}
			if a.numbers[code].Sign() != 0 {
				a.index[kept], a.code[kept] = row, code
				kept++
			}
		}
		a.start[j+1] = kept
	}
	a.index, a.code = a.index[:kept], a.code[:kept]
}

// addNumber returns a new code for v. The numbers of a must not be shared yet.
func (a *Sparse) addNumber(v rat.Value) int32 {
	a.numbers = append(a.numbers, v)
	return int32(len(a.numbers) - 1)
}

// appendValues appends the entries at the positions from:to.
func (a *Sparse) appendValues(values []rat.Value, from, to int) []rat.Value {
	for _, code := range a.code[from:to] {
		values = append(values, a.numbers[code])
	}
	return values
}

// sumInPairs adds so that only the last additions are of long numbers.
func sumInPairs(terms []rat.Value) rat.Value {
	switch len(terms) {
	case 0:
		return rat.Value{}
	case 1:
		return terms[0]
	}
	return sumInPairs(terms[:len(terms)/2]).Add(sumInPairs(terms[len(terms)/2:]))
}

// Err returns the first error met in computing a, or nil.
func (a *Sparse) Err() error { return a.err }

// Dims returns the numbers of rows and columns.
func (a *Sparse) Dims() (rows, columns int) { return a.rows, a.columns }

// NonZeros returns the number of entries that are not zero.
func (a *Sparse) NonZeros() int { return len(a.index) }

// Column yields the row and value of each nonzero of column j, rows ascending.
func (a *Sparse) Column(j int) iter.Seq2[int, rat.Value] {
	return func(yield func(int, rat.Value) bool) {
		for k := a.start[j]; k < a.start[j+1]; k++ {
			if !yield(int(a.index[k]), a.numbers[a.code[k]]) {
				return
			}
		}
	}
}

// Transpose returns aᵀ.
func (a *Sparse) Transpose() *Sparse {
	t := allocSparse(a.columns, a.rows, len(a.index))
	t.numbers, t.err = a.numbers, a.err
	for _, i := range a.index {
		t.start[i+1]++
	}
	next := t.countsToStarts()
	for j := range a.columns {
		for k := a.start[j]; k < a.start[j+1]; k++ {
			to := next[a.index[k]]
			next[a.index[k]]++
			t.index[to], t.code[to] = int32(j), a.code[k]
		}
	}
	return t
}

// Submatrix returns the matrix whose entry (i, j) is entry (rows[i], columns[j])
// of a. The indices may come in any order, and may repeat.
func (a *Sparse) Submatrix(rows, columns []int) *Sparse {
	if err := cmp.Or(a.err, checkIndices(rows, a.rows), checkIndices(columns, a.columns)); err != nil {
		return &Sparse{err: err}
	}
	// The places of each old row form a linked list, counted from 1.
	first, next := make([]int32, a.rows), make([]int32, len(rows))
	for i, row := range slices.Backward(rows) {
		next[i], first[row] = first[row], int32(i+1)
	}
	size := 0
	for _, j := range columns {
		size += a.start[j+1] - a.start[j]
	}
	s := allocSparse(len(rows), len(columns), size)
	s.index, s.code, s.numbers = s.index[:0], s.code[:0], a.numbers
	for to, j := range columns {
		for k := a.start[j]; k < a.start[j+1]; k++ {
			for place := first[a.index[k]]; place != 0; place = next[place-1] {
				s.index, s.code = append(s.index, place-1), append(s.code, a.code[k])
			}
		}
		s.start[to+1] = len(s.index)
	}
	return s.sorted()
}

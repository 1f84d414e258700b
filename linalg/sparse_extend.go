package linalg

import "slices"

// Extend returns a with rows and columns added, up to the given dimensions. Each entry must be in
// a new row or a new column, and they are read as by [NewSparse]. It is quicker than making the
// whole matrix again.
func (a *Sparse) Extend(rows, columns int, entries []Entry) (*Sparse, error) {
	if a.err != nil {
		return nil, a.err
	}
	if rows < a.rows || columns < a.columns {
		return nil, shapeError("a %d×%d matrix cannot be extended to %d×%d", a.rows, a.columns, rows, columns)
	}
	if k := slices.IndexFunc(entries, func(e Entry) bool { return e.Row < a.rows && e.Column < a.columns }); k >= 0 {
		return nil, shapeError("entry (%d, %d) is not outside a %d×%d matrix", entries[k].Row, entries[k].Column, a.rows, a.columns)
	}
	b, err := NewSparse(rows, columns, entries)
	if err != nil {
		return nil, err
	}
	for k := range b.code { // its numbers will follow those of a
		b.code[k] += int32(len(a.numbers))
	}
	if b.start[a.columns] == 0 {
		return a.followedBy(b), nil
	}
	size := len(a.index) + len(b.index)
	index, code := make([]int32, 0, size), make([]int32, 0, size)
	copied, from := 0, 0 // the entries of a and of b that are placed
	for j := range columns {
		end, to := len(a.index), b.start[j+1]
		if j < a.columns {
			end = a.start[j+1]
		}
		if to > from || j == columns-1 { // columns that gain nothing are copied in runs
			index = append(append(index, a.index[copied:end]...), b.index[from:to]...)
			code = append(append(code, a.code[copied:end]...), b.code[from:to]...)
			copied, from = end, to
		}
		b.start[j+1] += end
	}
	b.index, b.code, b.numbers = index, code, slices.Concat(a.numbers, b.numbers)
	return b, nil
}

// followedBy puts the entries of a before those of b, which are all in later columns, and returns b.
// Adding one column after another copies the matrix only now and then: each shares the storage of
// the last, which never reads beyond its own length.
func (a *Sparse) followedBy(b *Sparse) *Sparse {
	index, code, numbers := slices.Clip(a.index), slices.Clip(a.code), slices.Clip(a.numbers)
	if a.spare.Swap(false) {
		index, code, numbers = a.index, a.code, a.numbers
	}
	copy(b.start, a.start)
	for j := a.columns + 1; j <= b.columns; j++ {
		b.start[j] += len(a.index)
	}
	b.index, b.code, b.numbers = append(index, b.index...), append(code, b.code...), append(numbers, b.numbers...)
	b.spare.Store(true)
	return b
}

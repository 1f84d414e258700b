package lp

import (
	"cmp"
	"slices"
	"sync/atomic"

	"lpkit/linalg"
	"lpkit/rat"
)

// coefficients is a problem's matrix, in up to two forms: columns that are cheap to
// edit, and the packed matrix that solvers read. Each is made from the other on
// demand, so that neither a file read and solved once nor a re-solve after a changed
// bound pays for a conversion.
type coefficients struct {
	rows       int
	columns    [][]cell // by ascending row; unset while onlyPacked
	onlyPacked bool
	packed     atomic.Pointer[linalg.Sparse] // nil after an edit; concurrent solves may fill it
}

type cell struct {
	row   int
	value rat.Value
}

// adopt makes a the matrix.
func (c *coefficients) adopt(a *linalg.Sparse) {
	c.rows, _ = a.Dims()
	c.columns, c.onlyPacked = nil, true
	c.packed.Store(a)
}

// sparse returns the packed matrix.
func (c *coefficients) sparse() *linalg.Sparse {
	if a := c.packed.Load(); a != nil {
		return a
	}
	count := 0
	for _, column := range c.columns {
		count += len(column)
	}
	entries := make([]linalg.Entry, 0, count)
	for j, column := range c.columns {
		for _, e := range column {
			entries = append(entries, linalg.Entry{Row: e.row, Column: j, Value: e.value})
		}
	}
	a, _ := linalg.NewSparse(c.rows, len(c.columns), entries) // every index is in range
	c.packed.Store(a)
	return a
}

// beginEdit makes the columns current, and the packed matrix stale.
func (c *coefficients) beginEdit() {
	a := c.packed.Load()
	if a == nil {
		return
	}
	c.packed.Store(nil)
	if !c.onlyPacked {
		return
	}
	_, n := a.Dims()
	c.columns, c.onlyPacked = make([][]cell, n), false
	for j := range c.columns {
		for i, value := range a.Column(j) {
			c.columns[j] = append(c.columns[j], cell{i, value})
		}
	}
}

func (c *coefficients) addColumn() {
	c.beginEdit()
	c.columns = append(c.columns, nil)
}

func (c *coefficients) addRow() int {
	c.beginEdit()
	c.rows++
	return c.rows - 1
}

// search returns where row i is, or belongs, in column.
func search(column []cell, i int) (int, bool) {
	if len(column) == 0 || column[len(column)-1].row < i {
		return len(column), false
	}
	return slices.BinarySearchFunc(column, i, func(e cell, i int) int { return cmp.Compare(e.row, i) })
}

func (c *coefficients) at(i, j int) rat.Value {
	if c.onlyPacked {
		for row, value := range c.packed.Load().Column(j) {
			if row == i {
				return value
			}
		}
	} else if k, found := search(c.columns[j], i); found {
		return c.columns[j][k].value
	}
	return rat.Value{}
}

func (c *coefficients) set(i, j int, value rat.Value) {
	c.beginEdit()
	if k, found := search(c.columns[j], i); found {
		c.columns[j][k].value = value
	} else {
		c.columns[j] = slices.Insert(c.columns[j], k, cell{i, value})
	}
}

func (c *coefficients) removeColumn(j int) {
	c.beginEdit()
	c.columns = slices.Delete(c.columns, j, j+1)
}

func (c *coefficients) removeRow(i int) {
	c.beginEdit()
	c.rows--
	for j, column := range c.columns {
		k, found := search(column, i)
		if found {
			column = slices.Delete(column, k, k+1)
		}
		for ; k < len(column); k++ {
			column[k].row--
		}
		c.columns[j] = column
	}
}

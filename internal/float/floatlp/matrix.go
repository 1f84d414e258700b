package floatlp

import "slices"

// A Matrix is sparse and stored by columns: column j has the entries
// Start[j] to Start[j+1] of Index and Value.
type Matrix struct {
	Rows, Columns int
	Start, Index  []int32
	Value         []float64
}

// Column returns the rows and values of column j.
func (a *Matrix) Column(j int) ([]int32, []float64) {
	from, to := a.Start[j], a.Start[j+1]
	return a.Index[from:to], a.Value[from:to]
}

// Dot returns the product of column j with y.
func (a *Matrix) Dot(j int, y []float64) float64 {
	rows, values := a.Column(j)
	values = values[:len(rows)]
	sum := 0.0
	for k, i := range rows {
		sum += values[k] * y[i]
	}
	return sum
}

// AddColumn adds factor times column j to y.
func (a *Matrix) AddColumn(y []float64, j int, factor float64) {
	rows, values := a.Column(j)
	values = values[:len(rows)]
	for k, i := range rows {
		y[i] += factor * values[k]
	}
}

// MulVec returns Ax.
func (a *Matrix) MulVec(x []float64) []float64 {
	y := make([]float64, a.Rows)
	for j := range a.Columns {
		if x[j] != 0 {
			a.AddColumn(y, j, x[j])
		}
	}
	return y
}

// Transpose returns Aᵀ, with ascending indices in each of its columns.
func (a *Matrix) Transpose() Matrix {
	t := Matrix{
		Rows: a.Columns, Columns: a.Rows,
		Start: make([]int32, a.Rows+2), Index: make([]int32, len(a.Index)), Value: make([]float64, len(a.Index)),
	}
	for _, i := range a.Index {
		t.Start[i+2]++
	}
	for i := 2; i < len(t.Start); i++ {
		t.Start[i] += t.Start[i-1]
	}
	for j := range a.Columns {
		rows, values := a.Column(j)
		for k, i := range rows {
			at := t.Start[i+1]
			t.Index[at], t.Value[at] = int32(j), values[k]
			t.Start[i+1]++
		}
	}
	t.Start = t.Start[:a.Rows+1]
	return t
}

// SelectColumns returns the matrix of the given columns.
func (a *Matrix) SelectColumns(columns []int) Matrix {
	entries := 0
	for _, j := range columns {
		entries += int(a.Start[j+1] - a.Start[j])
	}
	some := Matrix{Rows: a.Rows, Start: make([]int32, 1, len(columns)+1), Index: make([]int32, 0, entries), Value: make([]float64, 0, entries)}
	for _, j := range columns {
		some.AppendColumn(a.Column(j))
	}
	return some
}

// WithEmptyRows returns a copy of a without the entries of the given rows.
func (a *Matrix) WithEmptyRows(rows []int) Matrix {
	empty := make([]bool, a.Rows)
	for _, i := range rows {
		empty[i] = true
	}
	b := Matrix{Rows: a.Rows, Columns: a.Columns, Start: make([]int32, 1, a.Columns+1)}
	for j := range a.Columns {
		index, values := a.Column(j)
		for k, i := range index {
			if !empty[i] {
				b.Index, b.Value = append(b.Index, i), append(b.Value, values[k])
			}
		}
		b.Start = append(b.Start, int32(len(b.Index)))
	}
	return b
}

// WithColumn returns a copy of a with one more column.
func (a *Matrix) WithColumn(rows []int32, values []float64) Matrix {
	b := Matrix{a.Rows, a.Columns, slices.Clip(a.Start), slices.Clip(a.Index), slices.Clip(a.Value)}
	b.AppendColumn(rows, values)
	return b
}

// AppendColumn adds a column at the end.
func (a *Matrix) AppendColumn(rows []int32, values []float64) {
	a.Index, a.Value = append(a.Index, rows...), append(a.Value, values...)
	a.Start, a.Columns = append(a.Start, int32(len(a.Index))), a.Columns+1
}

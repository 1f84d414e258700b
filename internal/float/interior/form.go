package interior

import (
	"math"

	"lpkit/internal/float/cholesky"
	"lpkit/internal/float/floatlp"
)

// A form is a problem as the method needs it. Each variable or logical that is not fixed is
// measured from one of its bounds. Those with two bounds come first, and the free ones last,
// so that no inner loop has to tell them apart.
type form struct {
	a       floatlp.Matrix
	b, c, u []float64 // u has an entry for each variable with two bounds
	bounded int       // the number of variables that are not free

	largestB, largestC, largestU float64

	source *floatlp.Problem
	from   []int32 // the variable or logical of source that each column stands for
	rows   []int32 // the row of source that each row is, once they are reordered
}

// origin returns the bound from which j is measured, and the direction: the bound nearer 0,
// so that the shift loses the fewest digits.
func origin(p *floatlp.Problem, j int) (value, sign float64) {
	switch lower, upper := p.Lower[j], p.Upper[j]; {
	case math.Abs(upper) < math.Abs(lower):
		return upper, -1
	case math.IsInf(lower, 0):
		return 0, 1
	default:
		return lower, 1
	}
}

func infiniteBounds(p *floatlp.Problem, j int) (count int) {
	for _, bound := range [2]float64{p.Lower[j], p.Upper[j]} {
		if math.IsInf(bound, 0) {
			count++
		}
	}
	return count
}

func newForm(p *floatlp.Problem) *form {
	entries := len(p.A.Index) + p.A.Rows
	f := &form{source: p, b: make([]float64, p.A.Rows), c: make([]float64, 0, p.Size()), from: make([]int32, 0, p.Size())}
	f.a = floatlp.Matrix{Rows: p.A.Rows, Start: make([]int32, 1, p.Size()+1), Index: make([]int32, 0, entries), Value: make([]float64, 0, entries)}
	for infinite := range 3 {
		f.bounded = len(f.c)
		for j := range p.Size() {
			if infiniteBounds(p, j) == infinite {
				f.add(j)
			}
		}
	}
	f.largestB, f.largestC, f.largestU = largest(f.b), largest(f.c), largest(f.u)
	return f
}

// logicals returns the number of columns that stand for logicals.
func (f *form) logicals() (count int) {
	for _, j := range f.from {
		if int(j) >= f.source.A.Columns {
			count++
		}
	}
	return count
}

// add shifts variable or logical j into b, and unless it is fixed gives it a column.
func (f *form) add(j int) {
	p := f.source
	rows, values := []int32{int32(j - p.A.Columns)}, []float64{-1}
	if j < p.A.Columns {
		rows, values = p.A.Column(j)
	}
	shift, sign := origin(p, j)
	for k, i := range rows {
		f.b[i] -= shift * values[k]
	}
	width := p.Upper[j] - p.Lower[j]
	if width <= 0 {
		return
	}
	for k, i := range rows {
		f.a.Index, f.a.Value = append(f.a.Index, i), append(f.a.Value, sign*values[k])
	}
	f.a.Start, f.a.Columns = append(f.a.Start, int32(len(f.a.Index))), f.a.Columns+1
	f.c, f.from = append(f.c, sign*p.Cost[j]), append(f.from, int32(j))
	if !math.IsInf(width, 0) {
		f.u = append(f.u, width)
	}
}

// reorder replaces the matrix by that of its analysis, and the rest to match.
func (f *form) reorder(analysis *cholesky.Analysis) {
	columns := analysis.SortColumns(len(f.u), f.bounded)
	f.c, f.from, f.u = gather(f.c, columns), gather(f.from, columns), gather(f.u, columns[:len(f.u)])
	f.a, f.rows = analysis.Reordered()
	f.b = gather(f.b, f.rows)
}

// gather returns the entries of v at the given indices.
func gather[T float64 | int32, I int | int32](v []T, indices []I) []T {
	some := make([]T, len(indices))
	for k, i := range indices {
		some[k] = v[i]
	}
	return some
}

// duals returns the form's y in the order of the source's rows.
func (f *form) duals(y []float64) []float64 {
	duals := make([]float64, len(y))
	for k, i := range f.rows {
		duals[i] = y[k]
	}
	return duals
}

// variables returns the source's variables at the point x of the form.
func (f *form) variables(x []float64) []float64 {
	values := make([]float64, f.source.A.Columns)
	for j := range values {
		values[j], _ = origin(f.source, j)
	}
	for k, j := range f.from {
		if int(j) < len(values) {
			_, sign := origin(f.source, int(j))
			values[j] += sign * x[k]
		}
	}
	return values
}

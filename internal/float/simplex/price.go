package simplex

import (
	"slices"

	"lpkit/internal/float/floatlp"
	"lpkit/internal/technique"
	"lpkit/lp"
)

// A rowEntry is one nonzero of a row of the tableau B⁻¹[A, −I].
type rowEntry struct {
	j     int32
	alpha float64
}

// A rowMatrix is A by rows. Each row has in front the columns that can enter the
// basis, so that pricing never looks at the others. Those that are far (far.go) are at its back.
type rowMatrix struct {
	a          *floatlp.Matrix
	start, end []int32 // the front part of each row
	firstFar   []int32 // where the back part of each row starts
	isFar      []bool  // by column
	cells      []cell
	place      []int32 // for each entry of a, its cell
	valid      bool

	sum     []float64 // by column; all zero between uses
	touched []int32
	scanned int // the columns that the last product looked at
}

type cell struct {
	column int32
	source int32 // the entry of a
	value  float64
}

// build sorts the rows afresh. Columns for which active is true go in front.
func (r *rowMatrix) build(a *floatlp.Matrix, active func(j int) bool) {
	if len(r.sum) != a.Columns || len(r.start) != a.Rows+1 {
		r.resize(a)
	}
	back := append([]int32(nil), r.start[1:]...)
	copy(r.end, r.start)
	copy(r.firstFar, r.start[1:])
	clear(r.isFar)
	for j := range a.Columns {
		inFront := active(j)
		for k := a.Start[j]; k < a.Start[j+1]; k++ {
			i := a.Index[k]
			at := r.end[i]
			if inFront {
				r.end[i]++
			} else {
				back[i]--
				at = back[i]
			}
			r.cells[at], r.place[k] = cell{int32(j), k, a.Value[k]}, at
		}
	}
	r.valid = true
}

// resize makes room for a, which is new or has grown.
func (r *rowMatrix) resize(a *floatlp.Matrix) {
	r.a, r.start, r.end = a, resized(r.start[:0], a.Rows+1), resized(r.end, a.Rows)
	r.cells, r.place = resized(r.cells, len(a.Index)), resized(r.place, len(a.Index))
	r.firstFar, r.isFar, r.sum = resized(r.firstFar, a.Rows), resized(r.isFar, a.Columns), resized(r.sum, a.Columns)
	for _, i := range a.Index {
		r.start[i+1]++
	}
	for i := range a.Rows {
		r.start[i+1] += r.start[i]
	}
}

// include moves column j to the front of its rows. Logicals are not stored.
func (r *rowMatrix) include(j int) {
	if j >= r.a.Columns {
		return
	}
	for k := r.a.Start[j]; k < r.a.Start[j+1]; k++ {
		i := r.a.Index[k]
		r.swap(r.place[k], r.end[i])
		r.end[i]++
	}
}

// exclude is the inverse of include.
func (r *rowMatrix) exclude(j int) {
	if j >= r.a.Columns {
		return
	}
	for k := r.a.Start[j]; k < r.a.Start[j+1]; k++ {
		i := r.a.Index[k]
		r.end[i]--
		r.swap(r.place[k], r.end[i])
	}
}

// setAside moves column j from the front of its rows to their back.
func (r *rowMatrix) setAside(j int) {
	r.exclude(j)
	r.isFar[j] = true
	for k := r.a.Start[j]; k < r.a.Start[j+1]; k++ {
		i := r.a.Index[k]
		r.firstFar[i]--
		r.swap(r.place[k], r.firstFar[i])
	}
}

// bringBack is the inverse of setAside.
func (r *rowMatrix) bringBack(j int) {
	for k := r.a.Start[j]; k < r.a.Start[j+1]; k++ {
		i := r.a.Index[k]
		r.swap(r.place[k], r.firstFar[i])
		r.firstFar[i]++
	}
	r.isFar[j] = false
	r.include(j)
}

func (r *rowMatrix) swap(s, t int32) {
	cs, ct := r.cells[s], r.cells[t]
	r.cells[s], r.cells[t] = ct, cs
	r.place[cs.source], r.place[ct.source] = t, s
}

// buildRows makes s.byRow valid.
func (s *state) buildRows() {
	if !s.byRow.valid {
		s.byRow.build(&s.p.A, func(j int) bool { return s.position[j] != lp.Basic && s.lower[j] != s.upper[j] })
	}
}

// priceRow sets s.row to the tableau's row for s.rho, and returns the products that this took.
func (s *state) priceRow() (products int) {
	s.buildRows()
	r, row := &s.byRow, s.row[:0]
	for _, i := range s.rho.Index {
		products += int(r.end[i] - r.start[i])
		if j := s.n + int(i); s.move[j] != 0 || s.position[j] == lp.AtZero {
			row = append(row, rowEntry{int32(j), -s.rho.Value[i]})
		}
	}
	s.row, s.products = s.multiply(row, r.start, r.end, products), products
	return products
}

// multiply appends to row the nonzeros of ρᵀA, over the part of each row i from from[i] to to[i].
func (s *state) multiply(row []rowEntry, from, to []int32, products int) []rowEntry {
	if products < s.n/sparseRowShare && s.without.Allows(technique.SparsePivotRow) {
		return s.byRow.multiplySparse(row, from, to, s.rho.Index, s.rho.Value)
	}
	return s.byRow.multiplyDense(row, from, to, s.rho.Index, s.rho.Value)
}

// multiplySparse appends the nonzeros of yᵀA to row, noting columns as it meets them.
func (r *rowMatrix) multiplySparse(row []rowEntry, from, to, index []int32, y []float64) []rowEntry {
	sum, touched := r.sum, r.touched[:0]
	for _, i := range index {
		factor := y[i]
		for _, c := range r.cells[from[i]:to[i]] {
			touched = append(touched, c.column)
			sum[c.column] += factor * c.value
		}
	}
	r.touched, r.scanned = touched, len(touched)
	row = slices.Grow(row, len(touched)+1)
	out, count := row[:cap(row)], len(row)
	for _, j := range touched { // a column met again finds its sum already taken
		alpha := sum[j]
		sum[j], out[count] = 0, rowEntry{j, alpha}
		count += oneIf(alpha*alpha > negligible*negligible)
	}
	return out[:count]
}

// multiplyDense is multiplySparse with a scan over all columns instead.
func (r *rowMatrix) multiplyDense(row []rowEntry, from, to, index []int32, y []float64) []rowEntry {
	sum := r.sum
	for _, i := range index {
		factor := y[i]
		for _, c := range r.cells[from[i]:to[i]] {
			sum[c.column] += factor * c.value
		}
	}
	row = slices.Grow(row, len(sum)+1)
	out, count := row[:cap(row)], len(row)
	for j, alpha := range sum {
		out[count] = rowEntry{int32(j), alpha}
		count += oneIf(alpha*alpha > negligible*negligible)
	}
	clear(sum)
	r.scanned = len(sum)
	return out[:count]
}

// oneIf compiles to no branch. Loops that filter on an unpredictable condition write
// every element and advance by this, which is several times faster than an if.
func oneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}

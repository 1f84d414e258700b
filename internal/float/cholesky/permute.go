package cholesky

import (
	"slices"

	"lpkit/internal/float/floatlp"
)

// A rowEntry is the entry of a matrix that stands at the given place in its Index and Value.
type rowEntry struct{ column, at int32 }

// permuteRows sets s.a.
func (s *Analysis) permuteRows(a *floatlp.Matrix) {
	rows, next := a.Transpose(), slices.Clone(a.Start)
	s.a = *a
	s.a.Index, s.a.Value = make([]int32, len(a.Index)), make([]float64, len(a.Index))
	for k, i := range s.order {
		columns, values := rows.Column(int(i))
		for n, j := range columns {
			s.a.Index[next[j]], s.a.Value[next[j]] = int32(k), values[n]
			next[j]++
		}
	}
}

// indexRows sets s.byRow from s.a.
func (s *Analysis) indexRows() {
	apart := make([]bool, s.a.Columns)
	for _, columns := range s.columnsApart() {
		for _, j := range columns {
			apart[j] = true
		}
	}
	each := func(visit func(row int32, e rowEntry)) {
		for j := range int32(s.a.Columns) {
			for at := s.a.Start[j]; at < s.a.Start[j+1] && !apart[j]; at++ {
				visit(s.a.Index[at], rowEntry{j, at})
			}
		}
	}
	s.rowStart = make([]int32, s.a.Rows+1)
	each(func(row int32, _ rowEntry) { s.rowStart[row+1]++ })
	for i := range s.a.Rows {
		s.rowStart[i+1] += s.rowStart[i]
	}
	next := slices.Clone(s.rowStart)
	s.byRow = slices.Grow(s.byRow[:0], int(next[s.a.Rows]))[:next[s.a.Rows]]
	each(func(row int32, e rowEntry) {
		s.byRow[next[row]] = e
		next[row]++
	})
}

// columnsApart returns the lists of the columns that are not assembled entry by entry.
func (s *Analysis) columnsApart() [][]int {
	lists := [][]int{s.dense}
	for _, p := range s.packed {
		lists = append(lists, p.columns)
	}
	return lists
}

// sortedRun is the number of consecutive columns that are sorted by length.
const sortedRun = 512

// SortColumns rearranges the columns of A so that products with it, and factorisations, run faster. It
// keeps the columns on their side of each of the ascending cuts. Column k is then the old column order[k],
// in [Analysis.Reordered] and in the weights.
//
// The columns go by their first rows, so that those which one panel needs are neighbours in memory. Each short
// run of them then goes by length, so that the processor can foretell where a loop over one will end.
func (s *Analysis) SortColumns(cuts ...int) (order []int) {
	start := s.a.Start
	firstRow := func(j int) int32 {
		if start[j] == start[j+1] {
			return 0
		}
		return s.a.Index[start[j]]
	}
	order = make([]int, s.a.Columns)
	for j := range order {
		order[j] = j
	}
	from := 0
	for _, to := range append(slices.Clip(cuts), len(order)) {
		sortBy(order[from:to], firstRow)
		for run := range slices.Chunk(order[from:to], sortedRun) {
			sortBy(run, func(j int) int32 { return start[j+1] - start[j] })
		}
		from = to
	}
	s.renumberColumns(order)
	return order
}

// sortBy is a stable counting sort, by keys that are not negative.
func sortBy(items []int, key func(int) int32) {
	largest := int32(0)
	for _, item := range items {
		largest = max(largest, key(item))
	}
	next := make([]int32, largest+2)
	for _, item := range items {
		next[key(item)+1]++
	}
	for k := range largest {
		next[k+1] += next[k]
	}
	for _, item := range slices.Clone(items) {
		items[next[key(item)]] = item
		next[key(item)]++
	}
}

func (s *Analysis) renumberColumns(order []int) {
	place := make([]int, len(order))
	for k, j := range order {
		place[j] = k
	}
	for _, columns := range s.columnsApart() {
		for k, j := range columns {
			columns[k] = place[j]
		}
	}
	s.a = s.a.SelectColumns(order)
	s.indexRows()
}

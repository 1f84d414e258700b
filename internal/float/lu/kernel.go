package lu

import (
	"math"

	"lpkit/internal/buckets"
	"lpkit/internal/technique"
)

// A kernel is the part of the basis that singletons leave: values by column, and the
// pattern by row.
type kernel struct {
	columns [][]entry // by slot
	rows    [][]int32
	largest []float64 // the size of each column's largest entry

	columnsByCount, rowsByCount buckets.Lists
	columnArena                 arena[entry]
	rowArena                    arena[int32]

	multiplier []float64 // by row: the current column of L
	inPivot    []bool    // by row: whether that column has it, since a multiplier can underflow to 0
	seenIn     []int32   // by row: the last visit that met it
	visit      int32

	size, entries int // of the active matrix
	dense         denseCorner
}

// eliminate pivots on the kernel until nothing but dependent columns is left.
func (k *kernel) eliminate(f *Factors) {
	k.load(f)
	for k.size > 0 {
		if k.size >= denseSize && f.Without.Allows(technique.DenseCorner) &&
			float64(k.entries) >= denseDensity*float64(k.size)*float64(k.size) {
			k.dense.eliminate(f, k.columns)
			return
		}
		row, slot, found := k.search(f.Threshold)
		if !found {
			return
		}
		k.pivot(f, row, slot)
	}
}

func (k *kernel) load(f *Factors) {
	b := &f.builder
	if k.columns == nil {
		k.columns, k.rows = make([][]entry, f.m), make([][]int32, f.m)
		k.largest, k.multiplier, k.seenIn = make([]float64, f.m), make([]float64, f.m), make([]int32, f.m)
		k.inPivot = make([]bool, f.m)
	}
	clear(k.seenIn)
	clear(k.columns)
	clear(k.rows)
	k.columnsByCount.Reset(f.m)
	k.rowsByCount.Reset(f.m)
	k.columnArena.reset()
	k.rowArena.reset()
	k.size, k.entries, k.visit = f.m-len(f.rowOfStep), 0, 0
	for slot, step := range f.stepOfSlot {
		if step == unpivoted {
			k.columns[slot], k.largest[slot] = k.columnArena.withRoom(nil, int(b.slotCount[slot])), 0
		}
	}
	for i, step := range f.stepOfRow {
		if step != unpivoted {
			continue
		}
		row := k.rowArena.withRoom(nil, int(b.rowCount[i]))
		for _, e := range b.row(int32(i)) {
			if slot := e.index; f.stepOfSlot[slot] == unpivoted {
				row = append(row, slot)
				k.columns[slot] = append(k.columns[slot], entry{index: int32(i), value: e.value})
				k.largest[slot] = max(k.largest[slot], math.Abs(e.value))
			}
		}
		k.rows[i] = row
		k.entries += len(row)
		k.rowsByCount.Insert(int32(i), len(row))
	}
	for slot, step := range f.stepOfSlot {
		if step == unpivoted {
			k.columnsByCount.Insert(int32(slot), len(k.columns[slot]))
		}
	}
	f.factorCost += 150*k.size + 10*k.entries
}

// search finds a stable pivot whose Markowitz count (r−1)(c−1), a bound on its fill,
// is least among the first few short rows and columns.
func (k *kernel) search(threshold float64) (row, slot int32, found bool) {
	best, looked := int64(math.MaxInt64), 0
	for count := 1; count <= k.size; count++ {
		floor := int64(count-1) * int64(count-1)
		for j := k.columnsByCount.First(count); j != buckets.End; j = k.columnsByCount.Next(j) {
			least := max(threshold*k.largest[j], leastPivot)
			for _, e := range k.columns[j] {
				if fill := int64(count-1) * int64(len(k.rows[e.index])-1); fill < best && math.Abs(e.value) >= least {
					row, slot, best, found = e.index, j, fill, true
				}
			}
			looked++
			if found && (looked >= searchLimit || best <= floor) {
				return row, slot, true
			}
		}
		for i := k.rowsByCount.First(count); i != buckets.End; i = k.rowsByCount.Next(i) {
			for _, j := range k.rows[i] {
				column := k.columns[j]
				fill := int64(count-1) * int64(len(column)-1)
				if fill < best && math.Abs(column[find(column, i)].value) >= max(threshold*k.largest[j], leastPivot) {
					row, slot, best, found = i, j, fill, true
				}
			}
			looked++
			if found && (looked >= searchLimit || best <= floor+int64(count-1)) {
				return row, slot, true
			}
		}
	}
	return row, slot, found
}

// find returns where row i is in column, which must have it.
func find(column []entry, i int32) int {
	n := 0
	for column[n].index != i {
		n++
	}
	return n
}

// take removes row i from column j, and returns its value there.
func (k *kernel) take(i, j int32) float64 {
	column := k.columns[j]
	n, last := find(column, i), len(column)-1
	value := column[n].value
	column[n] = column[last]
	k.columns[j] = column[:last]
	return value
}

// unlist removes column j from the pattern of row i.
func (k *kernel) unlist(i, j int32) {
	row := k.rows[i]
	n, last := 0, len(row)-1
	for row[n] != j {
		n++
	}
	row[n] = row[last]
	k.rows[i] = row[:last]
}

func (k *kernel) pivot(f *Factors, row, slot int32) {
	k.columnsByCount.Remove(slot)
	k.rowsByCount.Remove(row)
	k.entries -= len(k.columns[slot]) + len(k.rows[row]) - 1
	k.size--
	pivot := k.take(row, slot)
	k.unlist(row, slot)

	l := k.columns[slot]
	for n := range l {
		e := &l[n]
		e.value /= pivot
		k.multiplier[e.index], k.inPivot[e.index] = e.value, true
		k.rowsByCount.Remove(e.index)
		k.unlist(e.index, slot)
	}
	f.lColumns.entries = append(f.lColumns.entries, l...)

	for _, j := range k.rows[row] {
		k.columnsByCount.Remove(j)
		u := k.take(row, j)
		f.uRows.entries = append(f.uRows.entries, entry{index: j, value: u})
		k.subtract(j, l, u)
		k.columnsByCount.Insert(j, len(k.columns[j]))
		f.factorCost += 20 + 3*(len(l)+len(k.columns[j]))
	}

	for _, e := range l {
		k.multiplier[e.index], k.inPivot[e.index] = 0, false
		k.rowsByCount.Insert(e.index, len(k.rows[e.index]))
	}
	f.closeStep(row, slot, pivot)
}

// subtract takes u times the multipliers l from column j.
func (k *kernel) subtract(j int32, l []entry, u float64) {
	k.visit++
	column, largest := k.columns[j], 0.0
	multiplier, seenIn, visit := k.multiplier, k.seenIn, k.visit
	k.entries -= len(column)
	kept := 0
	for _, e := range column {
		seenIn[e.index] = visit
		e.value -= u * multiplier[e.index]
		size := math.Abs(e.value)
		if size < negligible {
			k.unlistCancelled(e.index, j)
			continue
		}
		if size > largest {
			largest = size
		}
		column[kept] = e
		kept++
	}
	column = k.columnArena.withRoom(column[:kept], len(l))
	for _, e := range l {
		if seenIn[e.index] == visit {
			continue
		}
		value := -u * e.value
		size := math.Abs(value)
		if size < negligible {
			continue
		}
		if size > largest {
			largest = size
		}
		column = append(column, entry{index: e.index, value: value})
		row := k.rows[e.index]
		if len(row) == cap(row) {
			row = k.rowArena.withRoom(row, 1)
		}
		k.rows[e.index] = append(row, j)
	}
	k.columns[j], k.largest[j] = column, largest
	k.entries += len(column)
}

// unlistCancelled is unlist for a row that may be outside the pivot's column, and so
// still in its bucket.
func (k *kernel) unlistCancelled(i, j int32) {
	k.unlist(i, j)
	if !k.inPivot[i] {
		k.rowsByCount.Remove(i)
		k.rowsByCount.Insert(i, len(k.rows[i]))
	}
}

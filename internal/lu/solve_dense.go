package lu

import (
	"math"
	"slices"
)

// The dense solves visit every line that has entries, and collect the nonzeros at the end.

func (f *Factors) solveDense(v *Vector, keepSpike bool) {
	x := f.x
	for _, k := range f.lColumns.busy {
		f.lColumns.eliminate(x, k)
	}
	for n, eta := range f.etas {
		sum := 0.0
		for _, e := range f.etaEntries[eta.start:eta.end] {
			sum -= e.value * x[e.index]
		}
		x[eta.retired], x[f.m+n] = 0, sum
	}
	if keepSpike {
		f.spike = f.saveDense(f.spike)
	}
	u := &f.uColumns
	for n := len(u.busy) - 1; n >= 0; n-- {
		k := u.busy[n]
		l := &u.lines[k]
		if value := x[k] * l.inverse; significant(value) {
			subtract(x, u.entries[l.start:l.end], value)
		}
	}
	index, count := v.Index[:cap(v.Index)], 0
	for slot, k := range f.stepOfSlot {
		value := x[k] * u.lines[k].inverse
		keep := oneIf(significant(value))
		v.Value[slot], index[count] = onlyIf(keep, value), int32(slot)
		count += keep
	}
	v.Index = index[:count]
	clear(x[:len(u.lines)])
}

func (f *Factors) solveTransposedDense(v *Vector, keepRow bool) {
	u := &f.uRows
	x, row := f.x[:len(u.lines)], f.retiring[:0]
	first := len(x)
	if len(f.steps) > 0 {
		first = int(slices.Min(f.steps))
	}
	for k := first; k < len(x); k++ {
		l := &u.lines[k]
		value := x[k] * l.inverse
		if !significant(value) {
			x[k] = 0
			continue
		}
		x[k] = value
		subtract(x, u.entries[l.start:l.end], value)
		if keepRow {
			row = append(row, entry{int32(k), value})
		}
	}
	if keepRow {
		f.retiring = row
	}
	for n := len(f.etas) - 1; n >= 0; n-- {
		if value := x[f.m+n]; significant(value) {
			for _, e := range f.etaEntries[f.etas[n].start:f.etas[n].end] {
				x[e.index] -= value * e.value
			}
		}
	}
	for n := len(f.lRows.busy) - 1; n >= 0; n-- {
		f.lRows.eliminate(x, f.lRows.busy[n])
	}
	index, count := v.Index[:cap(v.Index)], 0
	for i, k := range f.stepOfRow {
		keep := oneIf(significant(x[k]))
		v.Value[i], index[count] = onlyIf(keep, x[k]), int32(i)
		count += keep
	}
	v.Index = index[:count]
	clear(x)
}

// eliminate applies line k of a triangle with a unit diagonal.
func (t *triangle) eliminate(x []float64, k int32) {
	if value := x[k]; significant(value) {
		subtract(x, t.entries[t.lines[k].start:t.lines[k].end], value)
	}
}

// saveDense copies the nonzeros of f.x into buffer.
func (f *Factors) saveDense(buffer []entry) []entry {
	x := f.x[:len(f.uColumns.lines)]
	buffer = resized(buffer, len(x)+1)
	count := 0
	for k, value := range x {
		buffer[count] = entry{int32(k), value}
		count += oneIf(significant(value))
	}
	return buffer[:count]
}

// onlyIf returns v if keep is 1, and 0 if it is 0, without a branch.
func onlyIf(keep int, v float64) float64 {
	return math.Float64frombits(math.Float64bits(v) & -uint64(keep))
}

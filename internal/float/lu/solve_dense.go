package lu

import "math"

func (f *Factors) applyEtasDense() {
	x := f.x
	for n, eta := range f.etas {
		sum := 0.0
		for _, e := range f.etaEntries[eta.start:eta.end] {
			sum -= e.value * x[e.index]
		}
		x[eta.retired], x[f.m+n] = 0, sum
	}
}

func (f *Factors) solveUpperDense(v *Vector) {
	f.uColumns.passBackward(f.x)
	f.listSteps()
	f.divideInto(v)
}

// solveUpperPair is solveUpperDense, and moves f.y into solved in the same way.
func (f *Factors) solveUpperPair(v *Vector, solved []float64) {
	f.uColumns.passBackwardPair(f.x, f.y)
	f.listSteps()
	y, lines := f.y, f.uColumns.lines
	for _, k := range f.steps {
		solved[f.slotOfStep[k]] = y[k] * lines[k].inverse
	}
	clear(y[:len(lines)])
	f.divideInto(v)
}

// listSteps lists the live steps at which f.x, divided by the diagonal of U, is not zero.
func (f *Factors) listSteps() {
	lines := f.uColumns.lines
	x, steps, count := f.x[:len(lines)], f.steps[:len(lines)], 0
	for k := range lines {
		steps[count] = int32(k)
		count += oneIf(significant(x[k] * lines[k].inverse))
	}
	f.steps = steps[:count]
}

// solveUpperAt is solveUpperDense for a second solve of which only some slots are wanted.
func (f *Factors) solveUpperAt(slots []int32, solved []float64) {
	f.uColumns.passBackward(f.x)
	lines := f.uColumns.lines
	x := f.x[:len(lines)]
	for _, slot := range slots {
		k := f.stepOfSlot[slot]
		solved[slot] = x[k] * lines[k].inverse
	}
	const stride = 13 // a sample tells the density well enough
	nonzeros := 0
	for k := 0; k < len(x); k += stride {
		nonzeros += oneIf(significant(x[k]))
	}
	f.noteDensity(&f.second, float64(stride*nonzeros)/float64(len(x)), false)
	clear(x)
}

// divideInto moves the listed steps of f.x, divided by the diagonal of U, into v, and clears the rest.
func (f *Factors) divideInto(v *Vector) {
	x, lines, slotOf := f.x, f.uColumns.lines, f.slotOfStep
	values, index := v.Value, v.Index[:len(f.steps)]
	for n, k := range f.steps {
		slot := slotOf[k]
		values[slot], index[n] = x[k]*lines[k].inverse, slot
	}
	v.Index = index
	clear(x[:len(lines)])
}

func (f *Factors) solveLowerTransposedDense(v *Vector) {
	x := f.x[:len(f.uRows.lines)]
	for n := len(f.etas) - 1; n >= 0; n-- {
		if value := x[f.m+n]; significant(value) {
			for _, e := range f.etaEntries[f.etas[n].start:f.etas[n].end] {
				x[e.index] -= value * e.value
			}
		}
	}
	f.lRows.passBackward(x)
	values, index, count := v.Value[:len(f.stepOfRow)], v.Index[:cap(v.Index)], 0
	for i, k := range f.stepOfRow {
		keep := oneIf(significant(x[k]))
		values[i], index[count] = onlyIf(keep, x[k]), int32(i)
		count += keep
	}
	v.Index = index[:count]
	clear(x)
}

// saveDense copies the nonzeros of f.x into buffer.
func (f *Factors) saveDense(buffer []entry) []entry {
	x := f.x[:len(f.uColumns.lines)]
	buffer = resized(buffer, len(x)+1)
	count := 0
	for k, value := range x {
		buffer[count] = entry{index: int32(k), value: value}
		count += oneIf(significant(value))
	}
	return buffer[:count]
}

// onlyIf returns v if keep is 1, and 0 if it is 0, without a branch.
func onlyIf(keep int, v float64) float64 {
	return math.Float64frombits(math.Float64bits(v) & -uint64(keep))
}

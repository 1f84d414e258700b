package lu

import "math"

// Solve replaces v, indexed by row, with B⁻¹v, indexed by slot.
func (f *Factors) Solve(v *Vector) { f.solve(v, false) }

// SolveEntering is Solve for the column that the next Update brings in.
func (f *Factors) SolveEntering(v *Vector) { f.solve(v, true) }

// SolveTransposed replaces v, indexed by slot, with B⁻ᵀv, indexed by row.
func (f *Factors) SolveTransposed(v *Vector) { f.solveTransposed(v, false) }

// SolveLeaving sets v to B⁻ᵀe_slot, for the slot that the next Update replaces.
func (f *Factors) SolveLeaving(v *Vector, slot int) {
	v.Clear()
	v.Add(int32(slot), 1)
	f.solveTransposed(v, true)
}

func (f *Factors) solve(v *Vector, keepSpike bool) {
	w := &f.work
	sparse := w.load(v, f.stepOfRow)
	if len(f.lColumns.entries) > 0 {
		w.forward(&f.lColumns, sparse)
	}
	f.applyEtas()
	if keepSpike {
		f.spike = w.save(f.spike)
	}
	w.backward(&f.uColumns, sparse)
	w.unload(v, f.slotOfStep)
}

func (f *Factors) solveTransposed(v *Vector, keepRow bool) {
	w := &f.work
	sparse := w.load(v, f.stepOfSlot)
	w.forward(&f.uRows, sparse)
	if keepRow {
		f.retiring = w.save(f.retiring)
	}
	f.applyEtasTransposed(sparse)
	w.backward(&f.lRows, sparse)
	w.unload(v, f.rowOfStep)
}

func (f *Factors) applyEtas() {
	x, steps := f.work.x, f.work.steps
	for _, eta := range f.etas {
		v := x[eta.from]
		x[eta.from] = 0
		for _, e := range f.etaEntries[eta.start:eta.end] {
			v -= e.value * x[e.index]
		}
		if math.Abs(v) >= negligible {
			x[eta.to], steps = v, append(steps, eta.to)
		}
	}
	f.work.steps = steps
}

// applyEtasTransposed leaves x within the first m steps. For a sparse sweep to
// follow, it leaves their marks set in place of the list of steps.
func (f *Factors) applyEtasTransposed(sparse bool) {
	w := &f.work
	x := w.x
	var marks []uint64
	if sparse {
		marks = w.markSteps(len(f.uRows.lines))
	}
	for k := len(f.etas) - 1; k >= 0; k-- {
		eta := &f.etas[k]
		v := x[eta.to]
		x[eta.to], x[eta.from] = 0, v
		if sparse {
			marks[eta.to>>6] &^= 1 << (eta.to & 63)
		}
		switch {
		case v == 0:
		case sparse:
			marks[eta.from>>6] |= 1 << (eta.from & 63)
			subtractAndMark(x, marks, f.etaEntries[eta.start:eta.end], v)
		default:
			subtract(x, f.etaEntries[eta.start:eta.end], v)
		}
	}
}

// load moves v into the workspace, and reports whether to use sparse sweeps.
func (w *workspace) load(v *Vector, stepOf []int32) (sparse bool) {
	x, values := w.x, v.Value
	steps := w.steps[:len(v.Index)]
	for n, i := range v.Index {
		k := stepOf[i]
		x[k], values[i], steps[n] = values[i], 0, k
	}
	w.steps = steps
	return v.density < sparseDensity && float64(len(steps)) < sparseDensity*float64(len(values))
}

// unload moves the workspace into v.
func (w *workspace) unload(v *Vector, indexOf []int32) {
	x, values := w.x, v.Value
	index := v.Index[:len(w.steps)]
	for n, k := range w.steps {
		i := indexOf[k]
		values[i], x[k], index[n] = x[k], 0, i
	}
	v.Index = index
	v.density += 0.1 * (float64(len(index))/float64(len(values)+1) - v.density)
}

// save copies the workspace's nonzeros into buffer.
func (w *workspace) save(buffer []entry) []entry {
	buffer = buffer[:0]
	for _, k := range w.steps {
		if v := w.x[k]; v != 0 {
			buffer = append(buffer, entry{k, v})
		}
	}
	return buffer
}

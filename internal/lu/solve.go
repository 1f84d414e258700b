package lu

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
	if f.load(v, f.stepOfRow) {
		f.solveSparse(v, keepSpike)
	} else {
		f.solveDense(v, keepSpike)
	}
	v.noteDensity()
}

func (f *Factors) solveTransposed(v *Vector, keepRow bool) {
	if f.load(v, f.stepOfSlot) {
		f.solveTransposedSparse(v, keepRow)
	} else {
		f.solveTransposedDense(v, keepRow)
	}
	v.noteDensity()
}

// load moves v into f.x and f.steps, and reports whether its solve is likely to stay sparse.
func (f *Factors) load(v *Vector, stepOf []int32) (sparse bool) {
	x, values := f.x, v.Value
	steps := f.steps[:len(v.Index)]
	for n, i := range v.Index {
		k := stepOf[i]
		x[k], values[i], steps[n] = values[i], 0, k
	}
	f.steps = steps
	sparse = v.density < sparseDensity && float64(len(steps)) < sparseDensity*float64(len(values))
	f.denseShare += 0.05 * (float64(oneIf(!sparse)) - f.denseShare)
	return sparse
}

func (v *Vector) noteDensity() {
	v.density += 0.1 * (float64(len(v.Index))/float64(len(v.Value)+1) - v.density)
}

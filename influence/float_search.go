package influence

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"lpkit/internal/monitor"
	"lpkit/internal/paper/primaldual"
)

// A floatSearch is Algorithm I or II on problem (32), in float64. As in a [search], the
// equations are the plane, the signs of the slacks z are the rows, and a step adds a
// multiple of a row's normal within the plane. Here x = Du and s = D⁻¹v, for z = (u, v).
type floatSearch struct {
	Solver
	mon   *monitor.Monitor
	plane *primaldual.Space

	unit, z []float64
	halving []float64 // for the plain rule: 1 over the length of each row's normal, or 0
	// The row of the last step is the combination weights ≥ 0 of the rows. Its normal within
	// the plane is normal.
	weights, normal []float64
	fresh           []float64 // scratch

	// Algorithm II holds the rows tight at 0. Their normals are made orthonormal in fixed.
	tight []int
	fixed [][]float64

	steps, rescalings int
}

// settle computes the plane for the present units, and moves z onto it.
func (w *floatSearch) settle() error {
	if err := w.plane.SetUnits(w.mon.Context(), w.unit); err != nil {
		return err
	}
	w.fixed = w.fixed[:0]
	w.returnToPlane()
	rows := w.tight
	w.tight = nil
	for _, i := range rows {
		w.makeTight(i)
	}
	return nil
}

// returnToPlane undoes the rounding errors that carry z off the plane.
func (w *floatSearch) returnToPlane() {
	for range 2 {
		floats.SubTo(w.fresh, w.z, w.plane.Nearest())
		w.plane.Project(w.fresh)
		floats.AddTo(w.z, w.fresh, w.plane.Nearest())
	}
	clear(w.weights)
	clear(w.normal)
}

// project replaces v by its part within the plane and the tight rows.
func (w *floatSearch) project(v []float64) {
	w.plane.Project(v)
	for _, normal := range w.fixed {
		floats.AddScaled(v, -floats.Dot(normal, v), normal)
	}
}

// makeTight is step 2 of Algorithm II. It reports whether row i can be moved at all.
func (w *floatSearch) makeTight(i int) bool {
	normal := w.normalOf(i, make([]float64, len(w.z)))
	length := floats.Norm(normal, 2)
	if !(length*length > constantRow) {
		return false
	}
	floats.Scale(1/length, normal)
	floats.AddScaled(w.z, -w.z[i]/length, normal)
	w.tight, w.fixed = append(w.tight, i), append(w.fixed, normal)
	clear(w.weights)
	clear(w.normal)
	return true
}

// iterate takes at most the given number of steps.
func (w *floatSearch) iterate(steps int) error {
	negligible := stepTolerance * floats.Norm(w.z, math.Inf(1))
	for range steps {
		for _, i := range w.tight {
			w.z[i] = 0
		}
		i := w.farthest()
		beta := -w.z[i]
		if !(beta > negligible) {
			break
		}
		if err := w.mon.Step(); err != nil {
			return err
		}
		if !w.moveToward(i) {
			break
		}
		w.steps++
		w.show(i, beta)
	}
	return nil
}

// moveToward makes row i tight if Algorithm II can, and otherwise takes a step. It reports whether
// z has moved.
func (w *floatSearch) moveToward(i int) bool {
	if w.Algorithm == AlgorithmII && w.aloneViolated(i) {
		if tight := w.makeTight(i); tight {
			return true
		}
	}
	return w.step(i)
}

// farthest returns the row that attains β.
func (w *floatSearch) farthest() int {
	if w.halving == nil {
		return floats.MinIdx(w.z)
	}
	return floats.MinIdx(floats.MulTo(w.fresh, w.z, w.halving))
}

// halveRows gives the rows normals of one length, as the halving for (A3) about does. It costs
// a projection for each, which only the plain rule repays.
func (w *floatSearch) halveRows() error {
	w.halving = make([]float64, len(w.z))
	for i := range w.halving {
		if err := w.mon.Err(); err != nil {
			return err
		}
		if length := floats.Norm(w.normalOf(i, w.fresh), 2); length*length > constantRow {
			w.halving[i] = 1 / length
		}
	}
	return nil
}

// normalOf sets v to the normal of row i within the plane and the tight rows, and returns it.
func (w *floatSearch) normalOf(i int, v []float64) []float64 {
	clear(v)
	v[i] = 1
	w.project(v)
	w.project(v)
	return v
}

// aloneViolated reports whether row i is the only one that is violated, and clearly so.
func (w *floatSearch) aloneViolated(i int) bool {
	for j, slack := range w.z {
		if slack < 0 && j != i {
			return false
		}
	}
	return -w.z[i] > clearViolation*floats.Max(w.z)
}

// step projects z onto a violated row, within the plane, and reports whether it could. The
// paper's row is i. The accelerated rule's is a surrogate row: the sum of all the violated
// ones, each times its violation, and of as much of the last step's row as keeps that
// from being violated again. Every solution satisfies it, so Proposition 5 holds.
func (w *floatSearch) step(i int) bool {
	clear(w.fresh)
	if w.Rule == Plain {
		w.fresh[i] = 1
	} else {
		for j, slack := range w.z {
			w.fresh[j] = max(-slack, 0)
		}
	}
	share := 0.0
	if product := floats.Dot(w.fresh, w.normal); product < 0 && w.Rule != Plain {
		share = -product / floats.Dot(w.normal, w.normal)
	}
	floats.AddScaledTo(w.weights, w.fresh, share, w.weights)
	w.project(w.fresh)
	floats.AddScaledTo(w.normal, w.fresh, share, w.normal)

	square := floats.Dot(w.normal, w.normal)
	if !(square > constantRow*floats.Dot(w.weights, w.weights)) {
		return false
	}
	floats.AddScaled(w.z, -floats.Dot(w.weights, w.z)/square, w.normal)
	return true
}

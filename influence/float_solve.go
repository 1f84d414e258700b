package influence

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"lpkit/internal/monitor"
	"lpkit/internal/paper/primaldual"
	"lpkit/lp"
)

// solveFloat runs the method in float64, on the presolved standard form.
func (s Solver) solveFloat(run *monitor.Run) (*lp.Result, error) {
	return primaldual.Solve(run, func(plane *primaldual.Space, accept func(x, y []float64) bool) error {
		return s.optimize(run.Monitor, plane, accept)
	})
}

// optimize offers accept a point after each round of steps, until it takes one. It starts
// nearest to the origin, in units in which b and c are of the same size.
func (s Solver) optimize(mon *monitor.Monitor, plane *primaldual.Space, accept func(x, y []float64) bool) error {
	firstUnit := 1.0
	if b, c := floats.Norm(plane.B, 2), floats.Norm(plane.C, 2); b > 0 && c > 0 {
		firstUnit = math.Sqrt(b) / math.Sqrt(c)
	}
	w, err := s.newFloatSearch(mon, plane, firstUnit)
	if err != nil {
		return err
	}
	w.show(none, 0)
	least, idle := math.Inf(+1), 0
	for idle < maxIdleRounds {
		if err := w.iterate(s.Rule.floatRoundLength(len(w.z), idle)); err != nil {
			return err
		}
		if accepted, err := w.plane.Offer(w.z, accept); accepted || err != nil {
			return err
		}
		violation := w.violation(firstUnit)
		if !(violation > 0) {
			break // the point is feasible and still refused, or it is not finite
		}
		idle++
		if violation < least/2 {
			least, idle = violation, 0
		}
		if s.Rule == Accelerated {
			w.rescale()
		}
		if err := w.settle(); err != nil {
			return err
		}
	}
	return fmt.Errorf("%w: the steps come no nearer to an optimum", lp.ErrStalled)
}

func (s Solver) newFloatSearch(mon *monitor.Monitor, plane *primaldual.Space, unit float64) (*floatSearch, error) {
	n := plane.A.Columns
	zeros := func() []float64 { return make([]float64, 2*n) }
	w := &floatSearch{
		Solver: s, mon: mon, plane: plane, z: zeros(), weights: zeros(), normal: zeros(), fresh: zeros(),
		unit: slices.Concat(slices.Repeat([]float64{unit}, n), slices.Repeat([]float64{1 / unit}, n)),
	}
	if err := w.settle(); err != nil || s.Rule != Plain {
		return w, err
	}
	return w, w.halveRows()
}

// violation returns how far the worst slack is below zero, or NaN if one is not finite.
// It is in the units of the start, since on a problem with no optimum, rescaling alone
// can shrink z without end.
func (w *floatSearch) violation(firstUnit float64) (worst float64) {
	x, s := primaldual.Halves(floats.MulTo(w.fresh, w.z, w.unit))
	for j := range x {
		if math.IsInf(x[j]+s[j], 0) {
			return math.NaN()
		}
		worst = max(worst, -x[j]/firstUnit, -s[j]*firstUnit)
	}
	return worst
}

// rescale changes the units so that each x_j and s_j come out about the same size. Near an
// optimum, where one of each pair is zero, that opens the thin wedges between the
// rows that are tight there.
func (w *floatSearch) rescale() {
	u, v := primaldual.Halves(w.z)
	d, inverse := primaldual.Halves(w.unit)
	delta := max(math.Ldexp(-floats.Min(w.z), -violationBits), math.Ldexp(floats.Max(w.z), -floorBits))
	for j := range d {
		change := math.Sqrt((max(u[j], 0) + delta) / (max(v[j], 0) + delta))
		d[j] *= change
		inverse[j] = 1 / d[j]
		u[j] /= change
		v[j] *= change
	}
	w.rescalings++
}

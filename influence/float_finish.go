package influence

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// A tightRow is a row that the finish holds at zero, with its normal made orthogonal
// to those before it, and of length 1.
type tightRow struct {
	row    int
	normal []float64
}

// finish is finishExactly in float64. It returns the point at which it ends or gives up,
// and leaves the search's own point alone.
func (w *floatSearch) finish() ([]float64, error) {
	var tight []tightRow
	z := slices.Clone(w.z)
	negligible := finishTolerance * floats.Norm(z, math.Inf(1))
	for {
		i := w.farthest(z, negligible)
		if i == none {
			w.project(z)
			return z, nil
		}
		if err := w.mon.Err(); err != nil {
			return nil, err
		}
		normal := make([]float64, len(z))
		w.move(normal, i, 1)
		for _, t := range tight {
			if share := t.normal[i]; math.Abs(share) > negligibleShare {
				floats.AddScaled(normal, -share, t.normal)
			}
		}
		if !(normal[i] > dependentRow*w.diagonal[i]) {
			return z, nil
		}
		floats.Scale(1/math.Sqrt(normal[i]), normal)
		floats.AddScaled(z, -z[i]/normal[i], normal)
		tight = append(tight, tightRow{i, normal})
	}
}

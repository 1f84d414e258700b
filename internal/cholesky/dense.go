package cholesky

import (
	"cmp"
	"context"
	"slices"

	"lpkit/internal/floatlp"
)

const (
	// A column is dense if it has more than denseLength entries, and more than
	// denseRatio times the mean.
	denseLength = 100
	denseRatio  = 10
	// maxDense caps the columns set aside, whose cost grows with its square.
	maxDense = 100
	// An entry of L⁻¹a below this share of the largest in a is rounding error.
	tinyEntry = 1e-13
)

// denseColumns returns, in ascending order, the columns that would fill AAᵀ.
func denseColumns(a *floatlp.Matrix) []int {
	length := func(j int) int { return int(a.Start[j+1] - a.Start[j]) }
	limit := max(denseLength, denseRatio*len(a.Index)/max(a.Columns, 1))
	var dense []int
	for j := range a.Columns {
		if length(j) > limit {
			dense = append(dense, j)
		}
	}
	slices.SortStableFunc(dense, func(i, j int) int { return cmp.Compare(length(j), length(i)) })
	dense = dense[:min(len(dense), maxDense)]
	slices.Sort(dense)
	return dense
}

// withoutColumns returns a with the given columns, which ascend, left empty.
func withoutColumns(a *floatlp.Matrix, columns []int) floatlp.Matrix {
	b := floatlp.Matrix{Rows: a.Rows, Columns: a.Columns, Start: make([]int32, a.Columns+1)}
	for j := range a.Columns {
		if _, skip := slices.BinarySearch(columns, j); !skip {
			rows, values := a.Column(j)
			b.Index, b.Value = append(b.Index, rows...), append(b.Value, values...)
		}
		b.Start[j+1] = int32(len(b.Index))
	}
	return b
}

// A rankOne is the unit lower triangular factor of D + w·ppᵀ, whose entry (i, j) is
// p[i]·beta[j]. This is Goldfarb and Scheinberg's product form. Unlike the
// Sherman–Morrison formula, it stays accurate when the sparse part is singular.
type rankOne struct{ p, beta []float64 }

func (f *Factor) addDenseColumns(ctx context.Context, weights []float64) error {
	for k, j := range f.dense {
		if err := ctx.Err(); err != nil {
			return err
		}
		u := f.updates[k]
		clear(u.p)
		f.a.AddColumn(u.p, j, 1)
		noise := tinyEntry * max(slices.Max(u.p), -slices.Min(u.p))
		f.forward(u.p)
		for _, earlier := range f.updates[:k] {
			earlier.forward(u.p)
		}
		u.absorb(f.diagonal, weights[j], noise)
	}
	return nil
}

// absorb finds beta, and replaces d by the diagonal factor of diag(d) + w·ppᵀ.
func (u rankOne) absorb(d []float64, w, noise float64) {
	for i, p := range u.p {
		updated := d[i] + w*p*p
		if updated == 0 || d[i] == 0 && max(p, -p) <= noise {
			u.beta[i] = 0
			continue
		}
		u.beta[i] = w * p / updated
		w *= d[i] / updated
		d[i] = updated
	}
}

func (u rankOne) forward(y []float64) {
	sum := 0.0
	for i, p := range u.p {
		y[i] -= p * sum
		sum += u.beta[i] * y[i]
	}
}

func (u rankOne) backward(y []float64) {
	sum := 0.0
	for i, p := range slices.Backward(u.p) {
		y[i] -= u.beta[i] * sum
		sum += p * y[i]
	}
}

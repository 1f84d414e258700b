package cholesky

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"lpkit/internal/float/floatlp"
)

// matrixOf returns a matrix with random entries in the given rows of each column.
func matrixOf(random *rand.Rand, rows int, columns [][]int) *floatlp.Matrix {
	a := &floatlp.Matrix{Rows: rows, Columns: len(columns), Start: []int32{0}}
	for _, column := range columns {
		for _, i := range column {
			a.Index, a.Value = append(a.Index, int32(i)), append(a.Value, random.NormFloat64())
		}
		a.Start = append(a.Start, int32(len(a.Index)))
	}
	return a
}

func randomColumns(random *rand.Rand, rows, count, length int) (columns [][]int) {
	for range count {
		columns = append(columns, random.Perm(rows)[:length])
	}
	return columns
}

func normalProduct(a *floatlp.Matrix, weights, y []float64) []float64 {
	x := make([]float64, a.Columns)
	for j := range x {
		x[j] = weights[j] * a.Dot(j, y)
	}
	return a.MulVec(x)
}

func draw(n int, f func() float64) []float64 {
	v := make([]float64, n)
	for k := range v {
		v[k] = f()
	}
	return v
}

func TestSolveLeavesNoResidual(t *testing.T) {
	for _, c := range []struct {
		name                         string
		rows, columns, length, dense int
	}{
		{"no rows", 0, 3, 0, 0},
		{"no entries", 4, 3, 0, 0},
		{"diagonal", 30, 200, 1, 0},
		{"sparse", 300, 900, 3, 0},
		{"full, in several panels", 150, 200, 150, 0},
		{"packed, with a last panel of one column", 131, 2*maxWidth + 1, 60, 0},
		{"a wide front over narrow panels", 900, 2500, 3, 0},
		{"dependent rows", 60, 25, 4, 0},
		{"dense columns", 400, 1500, 2, 5},
		{"dense columns on a singular rest", 200, 400, 1, 8},
	} {
		t.Run(c.name, func(t *testing.T) {
			random := rand.New(rand.NewPCG(1, 2))
			columns := append(randomColumns(random, c.rows, c.columns, c.length), randomColumns(random, c.rows, c.dense, c.rows)...)
			a := matrixOf(random, c.rows, columns)
			s, err := Analyze(t.Context(), a)
			if err != nil {
				t.Fatal(err)
			}
			if len(s.dense) != c.dense {
				t.Errorf("%d columns are set aside, want %d", len(s.dense), c.dense)
			}
			f := s.NewFactor()
			f.SplitHeavy = true
			for range 3 {
				weights := draw(a.Columns, func() float64 { return math.Exp(3 * random.NormFloat64()) })
				r := normalProduct(a, weights, draw(c.rows, random.NormFloat64))
				if err := f.Compute(t.Context(), weights); err != nil {
					t.Fatal(err)
				}
				y := append([]float64{}, r...)
				f.Solve(y)
				if miss := floats.Distance(normalProduct(a, weights, y), r, 2); !(miss <= 1e-10*floats.Norm(r, 2)) {
					t.Errorf("the residual is %g of %g", miss, floats.Norm(r, 2))
				}
			}
		})
	}
}

func TestSortedColumnsKeepTheirSidesAndTheirWeights(t *testing.T) {
	const rows, cut = 150, 700
	random := rand.New(rand.NewPCG(1, 2))
	columns := slices.Concat(randomColumns(random, rows, 2, rows), randomColumns(random, rows, 30, 60), randomColumns(random, rows, 1500, 2), [][]int{nil})
	a := matrixOf(random, rows, columns)
	s, err := Analyze(t.Context(), a)
	if err != nil || len(s.dense) == 0 || len(s.packed) == 0 {
		t.Fatalf("%v, with %d dense columns and %d packed panels", err, len(s.dense), len(s.packed))
	}
	order := s.SortColumns(cut)
	if slices.IsSorted(order) || slices.Max(order[:cut]) >= cut {
		t.Errorf("the order is %v", order)
	}
	sorted, weights, f := a.SelectColumns(order), draw(a.Columns, random.ExpFloat64), s.NewFactor()
	want := draw(rows, random.NormFloat64)
	y := normalProduct(&sorted, weights, want)
	if err := f.Compute(t.Context(), weights); err != nil {
		t.Fatal(err)
	}
	f.Solve(y)
	if !floats.EqualApprox(y, want, 1e-9) {
		t.Errorf("the solution is off by %g", floats.Distance(y, want, 2))
	}
}

func TestTheFactorIsTheSameOnAnyNumberOfCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	random := rand.New(rand.NewPCG(1, 2))
	a := matrixOf(random, 1200, randomColumns(random, 1200, 3000, 3))
	s, err := Analyze(t.Context(), a)
	if err != nil {
		t.Fatal(err)
	}
	weights := draw(a.Columns, random.ExpFloat64)
	var alone []float64
	for _, cores := range []int{1, 2, 7} {
		runtime.GOMAXPROCS(cores)
		f := s.NewFactor()
		if err := f.Compute(t.Context(), weights); err != nil {
			t.Fatal(err)
		}
		if cores == 1 {
			alone = f.values
		} else if len(f.workers) < 2 || !slices.Equal(f.values, alone) {
			t.Errorf("with %d workers on %d cores the factor is the same: %v", len(f.workers), cores, slices.Equal(f.values, alone))
		}
	}
}

// A row that repeats another leaves only rounding error in a dense column's update, and a
// pivot made of that would blow up the solution.
func TestDependentRowsStayDroppedUnderDenseColumns(t *testing.T) {
	const rows = 300
	random := rand.New(rand.NewPCG(1, 2))
	half := matrixOf(random, rows, append(randomColumns(random, rows, 900, 3), randomColumns(random, rows, 3, rows)...))
	byRow := half.Transpose()
	byRow = byRow.SelectColumns(append(random.Perm(rows), 0, 1, 2, 3, 4, 5, 6, 7))
	floats.Scale(1.0/3, byRow.Value[byRow.Start[rows]:])
	a := byRow.Transpose()
	s, err := Analyze(t.Context(), &a)
	if err != nil {
		t.Fatal(err)
	}
	f := s.NewFactor()
	if err := f.Compute(t.Context(), draw(a.Columns, func() float64 { return math.Exp(6 * random.NormFloat64()) })); err != nil {
		t.Fatal(err)
	}
	if dropped := floats.Count(func(d float64) bool { return d == 0 }, f.diagonal); dropped < 8 {
		t.Errorf("%d pivots are dropped, want the 8 of the dependent rows", dropped)
	}
}

func TestContextEndsTheWork(t *testing.T) {
	a := grid(5, 2)
	s, err := Analyze(t.Context(), a)
	if err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Analyze(ctx, a); !errors.Is(err, context.Canceled) {
		t.Errorf("Analyze: %v", err)
	}
	if err := s.NewFactor().Compute(ctx, make([]float64, a.Columns)); !errors.Is(err, context.Canceled) {
		t.Errorf("Compute: %v", err)
	}
}

func BenchmarkCompute(b *testing.B) {
	random := rand.New(rand.NewPCG(1, 2))
	a := matrixOf(random, 3000, randomColumns(random, 3000, 6000, 3))
	s, err := Analyze(b.Context(), a)
	if err != nil {
		b.Fatal(err)
	}
	f, weights := s.NewFactor(), draw(a.Columns, random.Float64)
	for b.Loop() {
		if err := f.Compute(b.Context(), weights); err != nil {
			b.Fatal(err)
		}
	}
	b.ReportMetric(float64(s.Size()), "entries")
}

// In the plain factor, a weight of 10²⁰ on a shared column would leave nothing of the others.
func TestHeavyColumnsDoNotDrownTheRest(t *testing.T) {
	const rows = 100
	random := rand.New(rand.NewPCG(1, 2))
	a := matrixOf(random, rows, randomColumns(random, rows, 600, 3))
	s, err := Analyze(t.Context(), a)
	if err != nil {
		t.Fatal(err)
	}
	// The solution is made orthogonal to the heavy column, which thus adds nothing to r.
	want, weights := draw(rows, random.NormFloat64), draw(a.Columns, random.ExpFloat64)
	index, values := a.Column(0)
	want[index[0]] -= a.Dot(0, want) / values[0]
	y := normalProduct(a, weights, want)
	weights[0] = 1e20
	f := s.NewFactor()
	f.SplitHeavy = true
	if err := f.Compute(t.Context(), weights); err != nil {
		t.Fatal(err)
	}
	f.Solve(y)
	if !floats.EqualApprox(y, want, 1e-9) {
		t.Errorf("the solution is off by %g", floats.Distance(y, want, 2))
	}
}

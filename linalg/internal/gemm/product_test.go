package gemm

import (
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"
)

func random(r *rand.Rand, rows, columns int) Matrix {
	m := New(rows, columns)
	for k := range m.Data {
		m.Data[k] = float64(r.IntN(1<<22) - 1<<21)
	}
	return m
}

// inner returns the view of m without its first and last columns.
func inner(m Matrix) Matrix { return m.Slice(0, m.Rows, 1, m.Columns-1) }

func clone(m Matrix) Matrix { return View(slices.Clone(m.Data), m.Rows, m.Columns) }

// Each way to multiply gives the sum by the definition, and leaves the columns beside c alone.
func TestProductsAreExactForEveryShape(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 0))
	var w Workspace
	for trial := range 400 {
		rows, depth, columns := 1+r.IntN(10), r.IntN(8), 1+r.IntN(30)
		if trial%50 == 0 {
			rows, depth = rows+2*BlockRows, depth+blockDepth
		}
		a, b, c := inner(random(r, rows, depth+2)), inner(random(r, depth, columns+2)), random(r, rows, columns+2)
		want := clone(c)
		for i := range rows {
			for k, x := range a.Row(i) {
				addScaledPortable(inner(want).Row(i), b.Row(k), x)
			}
		}
		for name, add := range map[string]func(c Matrix){
			"packed":    func(c Matrix) { AddProduct(t.Context(), c, a, Pack(b)) },
			"workspace": func(c Matrix) { w.AddProduct(t.Context(), c, a, b) },
			"portable": func(c Matrix) {
				for j := 0; j < columns; j += panelWidth {
					panel := Pack(b).data[j*depth:][:depth*panelWidth]
					addPanelPortable(c.Data[j:], c.Stride, a.Data, a.Stride, panel, rows, min(panelWidth, columns-j))
				}
			},
		} {
			got := clone(c)
			add(inner(got))
			if !slices.Equal(got.Data, want.Data) {
				t.Fatalf("the %s product of %d×%d and %d×%d is wrong", name, rows, depth, depth, columns)
			}
		}
	}
}

// A packed panel ends in zeros, which would hide a store beyond the width. These panels do not.
func TestAPanelIsAddedOnlyToItsWidth(t *testing.T) {
	const rows, depth = tileRows + 1, 3
	r := rand.New(rand.NewPCG(2, 0))
	for width := 1; width <= panelWidth; width++ {
		a, panel, got := random(r, rows, depth), random(r, depth, panelWidth), random(r, rows, panelWidth)
		want := clone(got)
		addPanel(got.Data, got.Stride, a.Data, a.Stride, panel.Data, rows, width)
		addPanelPortable(want.Data, want.Stride, a.Data, a.Stride, panel.Data, rows, width)
		if !slices.Equal(got.Data, want.Data) {
			t.Errorf("the twins differ at the width %d", width)
		}
	}
}

func BenchmarkProduct(b *testing.B) {
	const n = 500
	x, c := random(rand.New(rand.NewPCG(1, 0)), n, n), New(n, n)
	b.Run("gemm", func(b *testing.B) {
		var w Workspace
		for b.Loop() {
			w.AddProduct(b.Context(), c, x, x)
		}
	})
	b.Run("gonum", func(b *testing.B) {
		factor, product := mat.NewDense(n, n, x.Data), mat.NewDense(n, n, c.Data)
		for b.Loop() {
			product.Mul(factor, factor)
		}
	})
}

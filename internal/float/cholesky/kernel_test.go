package cholesky

import (
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/gonum"
	"pgregory.net/rapid"
)

// Small integers make every sum exact, so the kernels must agree to the bit.
func TestKernelsAgreeWithTheirPortableTwins(t *testing.T) {
	rapid.Check(t, func(rt *rapid.T) {
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(rt, "seed"), 0))
		columns, strips := rapid.IntRange(1, 40).Draw(rt, "columns"), rapid.IntRange(1, 3).Draw(rt, "strips")
		stride := 4 * (columns + rapid.IntRange(0, 3).Draw(rt, "gap"))
		a, b, c := smallIntegers(random, strips*stride), smallIntegers(random, 4*columns), smallIntegers(random, 3*20)

		want := slices.Clone(c)
		subtractProductsPortable(want, 20, a, stride, b, strips)
		subtractProducts(c, 20, a, stride, b, strips)
		if !slices.Equal(c, want) {
			rt.Fatalf("subtractProducts gives %v, want %v", c, want)
		}
	})
}

func TestIndexedKernelsAgreeWithTheirPortableTwins(t *testing.T) {
	const size = 30
	rapid.Check(t, func(rt *rapid.T) {
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(rt, "seed"), 0))
		rows := rapid.SliceOfNDistinct(rapid.Int32Range(0, size-1), 1, -1, rapid.ID).Draw(rt, "rows")
		slices.Sort(rows)
		source := panel{width: rapid.IntRange(1, 13).Draw(rt, "width"), rows: rows}
		strips := make([]float64, source.size())
		for r := range rows {
			for c := range source.width {
				strips[source.at(r)+4*c] = smallIntegers(random, 1)[0]
			}
		}
		agree := func(name string, length int, kernel func(out []float64), twin func(out []float64)) {
			got := smallIntegers(random, length)
			want := slices.Clone(got)
			kernel(got)
			twin(want)
			if !slices.Equal(got, want) {
				rt.Fatalf("%s gives %v, want %v", name, got, want)
			}
		}
		x, y := smallIntegers(random, source.width), smallIntegers(random, size)
		agree("subtractBelow", size,
			func(out []float64) { subtractBelow(out, rows, strips, x) },
			func(out []float64) { subtractBelowPortable(out, rows, strips, x) })
		agree("addColumnSums", 4*source.width,
			func(out []float64) { addColumnSums(out, strips, y, rows) },
			func(out []float64) { addColumnSumsPortable(out, strips, y, rows) })

		from := rapid.IntRange(0, len(rows)-1).Draw(rt, "from")
		to := rapid.IntRange(from+1, len(rows)).Draw(rt, "to")
		first := rapid.IntRange(0, int(rows[from])).Draw(rt, "first")
		target, start := panel{first: first, width: size - first, rows: identity(size)[first:]}, make([]int32, size)
		for r, i := range target.rows {
			start[i] = int32(target.at(r))
		}
		update := func(kernel func([]float64, int, []int32, []float64, []int32, int, int, int)) func([]float64) {
			return func(out []float64) {
				kernel(out, first, start, strips, rows, source.width, from, to)
				clearAboveDiagonal(&target, out)
			}
		}
		agree("scatterProducts", target.size(), update(scatterProducts), update(scatterProductsPortable))
	})
}

func smallIntegers(random *rand.Rand, n int) []float64 {
	return draw(n, func() float64 { return float64(random.IntN(201) - 100) })
}

func clearAboveDiagonal(p *panel, block []float64) {
	for c := range p.width {
		for r := range c {
			block[p.at(r)+4*c] = 0
		}
	}
}

// BenchmarkProducts updates a block of 120 × 120 by a panel of the greatest width. Run it with -cpu 1.
func BenchmarkProducts(b *testing.B) {
	const size, stride = 120, 4 * maxWidth
	random := rand.New(rand.NewPCG(1, 2))
	l, c := draw(size*maxWidth, random.Float64), make([]float64, size*size)
	tiled := func(kernel func([]float64, int, []float64, int, []float64, int)) func() {
		return func() {
			for top := 0; top < size; top += tileRows {
				for left := 0; left < size; left += 4 {
					kernel(c[top*size+4*left:], 4*size, l[top*maxWidth:], stride, l[left*maxWidth:][:stride], 3)
				}
			}
		}
	}
	for _, k := range []struct {
		name   string
		update func()
	}{
		{"ours", tiled(subtractProducts)},
		{"portable", tiled(subtractProductsPortable)},
		{"gonum", func() {
			gonum.Implementation{}.Dgemm(blas.NoTrans, blas.Trans, size, size, maxWidth, -1, l, maxWidth, l, maxWidth, 1, c, size)
		}},
	} {
		b.Run(k.name, func(b *testing.B) {
			for b.Loop() {
				k.update()
			}
			b.ReportMetric(2*size*size*maxWidth*float64(b.N)/float64(b.Elapsed().Nanoseconds()), "Gflop/s")
		})
	}
}

//go:build !purego

package cholesky

import "golang.org/x/sys/cpu"

var hasAVX2, hasAVX512 = cpu.X86.HasAVX2 && cpu.X86.HasFMA, cpu.X86.HasAVX512F

// scatterWidth is the widest panel whose updates go through scatterProducts. Up to there, finding the
// entries of the target costs more than computing what to take from them.
const scatterWidth = 16

// longStrip is the number of columns from which AVX-512 pays for adding up the halves of its sums.
const longStrip = 12

func subtractProducts(c []float64, cStride int, a []float64, aStride int, b []float64, strips int) {
	if !hasAVX2 {
		subtractProductsPortable(c, cStride, a, aStride, b, strips)
		return
	}
	_, _ = c[(strips-1)*cStride+15], a[(strips-1)*aStride+len(b)-1] // the assembly checks no bounds
	subtractProductsAVX2(&c[0], cStride, &a[0], aStride, &b[0], len(b)/4, strips, hasAVX512 && len(b) >= 4*longStrip)
}

func scatterProducts(target []float64, first int, start []int32, source []float64, rows []int32, width, from, to int) {
	if !hasAVX2 {
		scatterProductsPortable(target, first, start, source, rows, width, from, to)
		return
	}
	_, _ = source[padded(len(rows))*width-1], rows[from:to:len(rows)][0]
	scatterProductsAVX2(&target[0], first, &start[0], &source[0], &rows[0], len(rows), width, from, to)
}

func subtractBelow(y []float64, rows []int32, strips, x []float64) {
	if !hasAVX2 {
		subtractBelowPortable(y, rows, strips, x)
		return
	}
	_, _ = strips[padded(len(rows))*len(x)-1], y[rows[len(rows)-1]]
	subtractBelowAVX2(&y[0], &rows[0], len(rows), &strips[0], &x[0], len(x))
}

func addColumnSums(sums, strips, y []float64, rows []int32) {
	if !hasAVX2 {
		addColumnSumsPortable(sums, strips, y, rows)
		return
	}
	columns := len(sums) / 4
	_, _ = strips[padded(len(rows))*columns-1], y[rows[len(rows)-1]]
	addColumnSumsAVX2(&sums[0], &strips[0], columns, &y[0], &rows[0], len(rows))
}

// subtractProductsAVX2 uses AVX-512 if wide is set, for which it needs two columns at least.
//
//go:noescape
func subtractProductsAVX2(c *float64, cStride int, a *float64, aStride int, b *float64, columns, strips int, wide bool)

//go:noescape
func scatterProductsAVX2(target *float64, first int, start *int32, source *float64, rows *int32, height, width, from, to int)

//go:noescape
func subtractBelowAVX2(y *float64, rows *int32, count int, strips, x *float64, columns int)

//go:noescape
func addColumnSumsAVX2(sums, strips *float64, columns int, y *float64, rows *int32, count int)

//go:build !amd64 || purego

package cholesky

// scatterWidth is the widest panel whose updates go through scatterProducts.
const scatterWidth = 2

func subtractProducts(c []float64, cStride int, a []float64, aStride int, b []float64, strips int) {
	subtractProductsPortable(c, cStride, a, aStride, b, strips)
}

func scatterProducts(target []float64, first int, start []int32, source []float64, rows []int32, width, from, to int) {
	scatterProductsPortable(target, first, start, source, rows, width, from, to)
}

func subtractBelow(y []float64, rows []int32, strips, x []float64) {
	subtractBelowPortable(y, rows, strips, x)
}

func addColumnSums(sums, strips, y []float64, rows []int32) {
	addColumnSumsPortable(sums, strips, y, rows)
}

package cholesky

// The dense kernels work on strips: four rows of a panel, stored by columns. Each has a
// portable form here, and on amd64 one in AVX2 that is used where the processor has it. The
// first also uses AVX-512.
// BenchmarkProducts compares the first with gonum's.

// tileRows is the height of the three strips whose sums fill twelve of AVX2's sixteen registers.
const tileRows = 12

// subtractProductsPortable takes a·bᵀ from four columns of up to three strips of c. The strips
// of c and of a are the given strides apart. Strip b sets the number of columns of a.
func subtractProductsPortable(c []float64, cStride int, a []float64, aStride int, b []float64, strips int) {
	for s := range strips {
		to, from := c[s*cStride:][:16], a[s*aStride:][:len(b)]
		for half := 0; half < 4; half += 2 { // eight sums are all that most processors can hold
			var s0, s1, s2, s3, t0, t1, t2, t3 float64
			for k := 0; k+4 <= len(b); k += 4 {
				x, u, v := from[k:k+4:k+4], b[k+half], b[k+half+1]
				s0, s1, s2, s3 = s0+x[0]*u, s1+x[1]*u, s2+x[2]*u, s3+x[3]*u
				t0, t1, t2, t3 = t0+x[0]*v, t1+x[1]*v, t2+x[2]*v, t3+x[3]*v
			}
			for k, sum := range [8]float64{s0, s1, s2, s3, t0, t1, t2, t3} {
				to[4*half+k] -= sum
			}
		}
	}
}

// scatterProductsPortable takes an update from a target panel whose first column is first, and in which
// start says where each row is. The update is the product of the source's rows from one on with those
// of them up to another. A kernel may also change entries above the target's diagonal.
func scatterProductsPortable(target []float64, first int, start []int32, source []float64, rows []int32, width, from, to int) {
	for c := from; c < to; c++ {
		column, b := target[4*(int(rows[c])-first):], source[rowStart(c, width):]
		for r := c; r < len(rows); r++ {
			a, sum := source[rowStart(r, width):], 0.0
			for k := 0; k < 4*width; k += 4 {
				sum += a[k] * b[k]
			}
			column[start[rows[r]]] -= sum
		}
	}
}

// subtractBelowPortable takes the product of some strips with x from y, at the strips' rows. There
// is at least one of those, and they ascend.
func subtractBelowPortable(y []float64, rows []int32, strips, x []float64) {
	for top := 0; top < len(rows); top += 4 {
		strip := strips[top*len(x):]
		var s0, s1, s2, s3 float64
		for k, v := range x {
			column := strip[4*k : 4*k+4 : 4*k+4]
			s0, s1, s2, s3 = s0+v*column[0], s1+v*column[1], s2+v*column[2], s3+v*column[3]
		}
		sums := [4]float64{s0, s1, s2, s3}
		for r, i := range rows[top:min(top+4, len(rows))] {
			y[i] -= sums[r]
		}
	}
}

// addColumnSumsPortable is the transposed product. It adds each strip to the strip sums, with each row
// multiplied by its entry of y.
func addColumnSumsPortable(sums, strips, y []float64, rows []int32) {
	for top := 0; top < len(rows); top += 4 {
		var x [4]float64
		for r, i := range rows[top:min(top+4, len(rows))] {
			x[r] = y[i]
		}
		strip := strips[top*len(sums)/4:]
		for k := 0; k < len(sums); k += 4 {
			sum, column := sums[k:k+4:k+4], strip[k:k+4:k+4]
			sum[0], sum[1], sum[2], sum[3] = sum[0]+x[0]*column[0], sum[1]+x[1]*column[1], sum[2]+x[2]*column[2], sum[3]+x[3]*column[3]
		}
	}
}

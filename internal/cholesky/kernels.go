package cholesky

// Most panels are a few columns wide, so these loops are written to be inlined, where
// a call into BLAS would cost more than the arithmetic.

// dot returns the product of x with the start of y.
func dot(x, y []float64) (sum float64) {
	y = y[:len(x)]
	for k, v := range x {
		sum += v * y[k]
	}
	return sum
}

// subtractMultiple takes from x the given multiple of the start of y.
func subtractMultiple(x []float64, multiple float64, y []float64) {
	y = y[:len(x)]
	for k := range x {
		x[k] -= multiple * y[k]
	}
}

// dots2x4 sets sums to the products of the first two rows of a with the first four
// of b, all of length w. Its eight sums and six operands just fill the registers.
func dots2x4(sums *[8]float64, a, b []float64, w int) {
	a0, a1 := a[:w], a[w:][:w]
	b0, b1, b2, b3 := b[:w], b[w:][:w], b[2*w:][:w], b[3*w:][:w]
	var s0, s1, s2, s3, t0, t1, t2, t3 float64
	for k, x := range a0 {
		y := a1[k]
		s0, t0 = s0+x*b0[k], t0+y*b0[k]
		s1, t1 = s1+x*b1[k], t1+y*b1[k]
		s2, t2 = s2+x*b2[k], t2+y*b2[k]
		s3, t3 = s3+x*b3[k], t3+y*b3[k]
	}
	*sums = [8]float64{s0, s1, s2, s3, t0, t1, t2, t3}
}

package canonical

import (
	"math"
	"math/big"
	"slices"

	"lpkit/linalg"
	"lpkit/rat"
)

// Ones returns the vector e of length n.
func Ones(n int) linalg.Vector { return linalg.NewVector(slices.Repeat([]int{1}, n)...) }

// Dot returns the inner product of two vectors that are known to be of one length.
func Dot(u, v linalg.Vector) *big.Rat {
	product, _ := u.Dot(v)
	return product
}

// Least returns the least entry of v, which must have one.
func Least(v linalg.Vector) *big.Rat { return new(big.Rat).SetFrac(LeastNum(v), v.Denom()) }

// LeastNum returns the numerator of that entry over the denominator of v.
func LeastNum(v linalg.Vector) *big.Int {
	smallest, entry := v.Num(nil, 0), new(big.Int)
	for j := range v.Len() {
		if v.Num(entry, j).Cmp(smallest) < 0 {
			smallest.Set(entry)
		}
	}
	return smallest
}

// Magnitude returns the least k for which 2^k is at least each entry of v in magnitude,
// or 0 if v has only zeros.
func Magnitude(v linalg.Vector) int {
	if v.IsZero() {
		return 0
	}
	return rat.Log2(Least(v.Concat(v.Neg())), rat.Up)
}

// Floats returns v in float64, in a unit that brings its entries to at most 1.
func Floats(v linalg.Vector) (entries []float64, unit *big.Rat) {
	k := Magnitude(v)
	return v.Scale(rat.Pow2(-k)).Float64s(), rat.Pow2(k)
}

// Ln returns the natural logarithm of q ≥ 0, which may be far outside the range of a
// float64.
func Ln(q *big.Rat) float64 {
	frac, exp := linalg.NewVector(q).Frexp(0)
	return math.Log(frac) + float64(exp)*math.Ln2
}

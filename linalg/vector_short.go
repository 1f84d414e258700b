package linalg

import (
	"math"
	"math/big"
	"math/bits"
)

// Short returns entry i in lowest terms if that is cheap, as it always is for a denominator
// below 2³¹, and nil otherwise.
// Unlike [Vector.At] it runs no long GCD, so it suits the printing of a vector
// in which simple numbers stand among huge ones.
func (v Vector) Short(i int) *big.Rat {
	q := shortFraction(&v.num[i], v.denomAt(i))
	if q == nil && v.loose != nil && v.denomAt(i).BitLen() <= cheapDenominator {
		return v.At(i)
	}
	return q
}

// cheapDenominator is the length in bits up to which an entry of a loose vector is worth a GCD.
const cheapDenominator = 512

// shortFraction returns num/den in lowest terms if its denominator is below 2³¹, or nil.
func shortFraction(num, den *big.Int) *big.Rat {
	if isOne(den) {
		return new(big.Rat).SetInt(num)
	}
	// Such a denominator is that of a convergent of the first 64 bits after the point.
	var scaled, quotient, rest big.Int
	quotient.QuoRem(scaled.Lsh(scaled.Abs(num), 64), den, &rest)
	var fraction uint64
	for k, word := range quotient.Bits() {
		if k*bits.UintSize < 64 {
			fraction |= uint64(word) << (k * bits.UintSize)
		}
	}
	q := lastConvergent(fraction)
	if miss := q * fraction; min(miss, -miss) > q {
		return nil
	}
	short := new(big.Int).SetUint64(q)
	quotient.QuoRem(scaled.Mul(num, short), den, &rest)
	if rest.Sign() != 0 {
		return nil
	}
	return new(big.Rat).SetFrac(&quotient, short)
}

// lastConvergent returns the largest denominator below 2³¹ among the convergents of
// fraction/(2⁶⁴−1).
func lastConvergent(fraction uint64) uint64 {
	const most = 1<<31 - 1
	previous, q := uint64(0), uint64(1)
	for a, b := uint64(math.MaxUint64), fraction; b != 0; a, b = b, a%b {
		if a/b > most || a/b*q+previous > most {
			break
		}
		previous, q = q, a/b*q+previous
	}
	return q
}

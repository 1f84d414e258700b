// Package dixon holds what p-adic lifting needs whether the matrix is sparse, as in package padic,
// or dense, as in package dense. Package padic explains the method.
package dixon

import (
	"context"
	"math"
	"math/big"

	"lpkit/linalg/internal/slab"
	"lpkit/linalg/internal/split"
)

// A Solution is the vector with entries Num[i]/Den, where Den is positive. Den may be shared, and
// must not be changed. The numerators can be long, so whoever receives them may change them in place.
type Solution struct {
	Num []big.Int
	Den *big.Int
}

// MapEntries returns the n numbers that are set by the functions from newEntry,
// of which each goroutine gets its own.
func MapEntries(ctx context.Context, n int, workEach int64, newEntry func() func(z *big.Int, i int)) []big.Int {
	num := make([]big.Int, n)
	split.Range(n, int64(n)*workEach, func(lo, hi int) {
		var store slab.Slab
		var z big.Int
		entry := newEntry()
		for i := lo; i < hi && ctx.Err() == nil; i++ {
			entry(&z, i)
			if z.Sign() != 0 {
				store.SetWithRoom(&num[i], &z)
			}
		}
	})
	return num
}

// Reduced returns x over its least common denominator. It changes the numerators of x.
func (x Solution) Reduced(ctx context.Context) Solution {
	// A combination of the entries gives the common factor, or a small multiple.
	var g, term, factor big.Int
	for i := range x.Num {
		g.Add(&g, term.Mul(&x.Num[i], factor.SetUint64(Weight(i, 0))))
	}
	g.GCD(nil, nil, &g, x.Den)
	if g.BitLen() == 1 {
		return x
	}
	// Divide, and bring in the factors that some entry turns out to lack.
	num, divisors := x.Num, make([]*big.Int, len(x.Num))
	divisor := &g
	for i := 0; i < len(num) && ctx.Err() == nil; i++ {
		factor.QuoRem(&num[i], divisor, &term)
		if term.Sign() != 0 {
			divisor = new(big.Int).GCD(nil, nil, divisor, &term)
			factor.Quo(&num[i], divisor)
		}
		num[i].Set(&factor)
		divisors[i] = divisor
	}
	for i, used := range divisors {
		if used != nil && used != divisor {
			num[i].Set(term.Mul(&num[i], factor.Quo(used, divisor)))
		}
	}
	return Solution{num, new(big.Int).Quo(x.Den, divisor)}
}

// WeightBits bounds a [Weight].
const WeightBits = 16

// Weight returns a fixed pseudo-random number from 1 to 2^WeightBits, by SplitMix64.
func Weight(i, round int) uint64 {
	z := (uint64(i) + uint64(round)<<32 + 1) * 0x9e3779b97f4a7c15
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	return z>>(64-WeightBits) + 1
}

// ArbitrarySide returns a right-hand side whose solution has, as a rule, most of the determinant
// for its denominator.
func ArbitrarySide(n int) []big.Int {
	b := make([]big.Int, n)
	for i := range b {
		b[i].SetUint64(Weight(i, -1))
	}
	return b
}

// CheckpointGap returns how many more words to lift after a modulus of so many words has failed to
// give a fraction. It balances the cost of reconstructions that fail against that of lifting beyond
// the last word needed. The costs are in rough machine cycles.
func CheckpointGap(words, wordCost float64) float64 {
	reconstruction := 2000 + 700*words + min(12*words*words, 200*words*math.Sqrt(words))
	return min(words/2, math.Sqrt(words*reconstruction/wordCost))
}

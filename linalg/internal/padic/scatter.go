package padic

import (
	"errors"
	"math/big"

	"lpkit/rat"
)

// ErrScattered ends a solve whose entries are each far shorter than their common
// denominator. Only a Solver with Decomposable set returns it.
var ErrScattered = errors.New("padic: the entries have unrelated denominators")

const (
	sampleSize = 64
	// A search gives up after leastScattered steps, or scatterRatio times the steps that
	// each entry of the sample took, whichever is more.
	leastScattered, scatterRatio = 128, 16
)

// A sample follows the digits of a few nonzero entries of a solution.
type sample struct {
	entries []int
	digits  [][]int64 // by entry
	shortAt int       // the steps after which all could be reconstructed, or 0
}

func newSample(first []int64) *sample {
	var nonzero []int
	for i, digit := range first {
		if digit != 0 {
			nonzero = append(nonzero, i)
		}
	}
	s := &sample{}
	for k := 0; k < sampleSize && len(nonzero) > 0; k++ {
		// The weights keep the sample out of step with a structure that repeats.
		i := nonzero[(int64(k)<<16+int64(weight(k, 0))-1)*int64(len(nonzero))/(sampleSize<<16)]
		s.entries, s.digits = append(s.entries, i), append(s.digits, append(make([]int64, 0, leastScattered/scatterRatio), first[i]))
	}
	return s
}

// scattered takes the digits x of the given step, and reports whether to give up.
func (s *sample) scattered(x []int64, steps int, p, modulus *big.Int) bool {
	if s.shortAt > 0 {
		return steps >= max(leastScattered, scatterRatio*s.shortAt)
	}
	for k, i := range s.entries {
		s.digits[k] = append(s.digits[k], x[i])
	}
	if isPowerOfTwo := steps&(steps-1) == 0; isPowerOfTwo && steps*scatterRatio >= leastScattered && s.short(p, modulus) {
		s.shortAt = steps
	}
	return false
}

func (s *sample) short(p, modulus *big.Int) bool {
	const spareBits = 40 // to keep out chance fits
	size := (modulus.BitLen() - spareBits) / 2
	for _, digits := range s.digits {
		var residue, digit big.Int
		for k := len(digits) - 1; k >= 0; k-- {
			residue.Add(residue.Mul(&residue, p), digit.SetInt64(digits[k]))
		}
		if _, ok := rat.ReconstructWithin(&residue, modulus, size, size); !ok {
			return false
		}
	}
	return true
}

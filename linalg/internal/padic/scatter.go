package padic

import (
	"errors"
	"math/big"
	"slices"

	"lpkit/linalg/internal/dixon"
	"lpkit/rat"
)

// ErrScattered ends a solve whose entries are each far shorter than their common
// denominator. Only a Solver with Decomposable set returns it.
var ErrScattered = errors.New("padic: the entries have unrelated denominators")

const (
	sampleSize = 64
	// A search gives up after leastScattered steps, or scatterRatio times the steps that
	// an entry of the sample takes, whichever is more.
	leastScattered, scatterRatio = 128, 5
)

// A sample follows the digits of a few nonzero entries of a solution.
type sample struct {
	entries []int
	digits  []int64 // step by step, one for each entry
}

func newSample(first []int64) *sample {
	nonzero := make([]int32, 0, len(first))
	for i, digit := range first {
		if digit != 0 {
			nonzero = append(nonzero, int32(i))
		}
	}
	s := &sample{entries: make([]int, 0, sampleSize)}
	for k := 0; k < sampleSize && len(nonzero) > 0; k++ {
		// The weights keep the sample out of step with a structure that repeats.
		i := nonzero[(int64(k)<<16+int64(dixon.Weight(k, 0))-1)*int64(len(nonzero))/(sampleSize<<16)]
		s.entries = append(s.entries, int(i))
	}
	s.record(first)
	return s
}

func (s *sample) record(x []int64) {
	s.digits = slices.Grow(s.digits, sampleSize)
	for _, i := range s.entries {
		s.digits = append(s.digits, x[i])
	}
}

// digitsOf returns those of entry k.
func (s *sample) digitsOf(k int) (digits []int64) {
	for ; k < len(s.digits); k += len(s.entries) {
		digits = append(digits, s.digits[k])
	}
	return digits
}

// scattered takes the digits x of the given step, and reports whether to give up.
func (s *sample) scattered(sys *system, x []int64, steps int) bool {
	s.record(x)
	isPowerOfTwo := steps&(steps-1) == 0
	return isPowerOfTwo && steps >= leastScattered && s.short(sys, steps/scatterRatio)
}

// short reports whether the root mean square of the entries' lengths is at most so many digits.
// An entry that has its own denominator costs a GCD, whose time is the square of its length. So is
// that of a reconstruction, so the test costs about as much as one of the combination.
func (s *sample) short(sys *system, length int) bool {
	budget := len(s.entries) * length * length
	for k := range s.entries {
		digits, n := s.digitsOf(k), 1
		for !sys.reconstructs(digits[:n]) {
			n += (n + 1) / 2
			if 4*n > 3*len(digits) {
				return false
			}
		}
		budget -= n * n
		if budget < 0 {
			return false
		}
	}
	return true
}

// reconstructs reports whether the digits are those of a fraction that is shorter than they are.
func (s *system) reconstructs(digits []int64) bool {
	const spareBits = 40 // to keep out chance fits
	var residue, digit big.Int
	for _, d := range slices.Backward(digits) {
		residue.Add(residue.Mul(&residue, s.p), digit.SetInt64(d))
	}
	modulus := s.power(len(digits))
	size := (modulus.BitLen() - spareBits) / 2
	_, ok := rat.ReconstructWithin(&residue, modulus, size, size)
	return ok
}

package crt_test

import (
	"math/big"
	"slices"
	"testing"

	"lpkit/linalg/internal/crt"
)

// The square of this entry is just above 2^201, and that of its leading bits is just below.
func TestHadamardsBoundRoundsLongEntriesUp(t *testing.T) {
	entry := new(big.Int).Lsh(big.NewInt(1), 201)
	entry.Sqrt(entry).Add(entry, big.NewInt(1))
	bound := crt.NewHadamard()
	for range 2 {
		bound.Add(entry)
		bound.EndRow()
		entry.Neg(entry)
	}
	if got := bound.Bits(); got != 202 {
		t.Errorf("the determinant has 202 bits, and its bound %d", got)
	}
}

// The determinant of [a b; -b a] is Hadamard's bound. With primes this small, a bound that is short
// by one bit gives a wrong result for some a and b.
func TestDetReachesHadamardsBound(t *testing.T) {
	primes := []uint64{3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53}
	for a := int64(1); a < 1<<21; a += 1 + a/50 {
		for _, b := range []int64{0, 1, a / 2, a} {
			bound := crt.NewHadamard()
			for _, row := range [][2]int64{{a, b}, {-b, a}} {
				bound.Add(big.NewInt(row[0]))
				bound.Add(big.NewInt(row[1]))
				bound.EndRow()
			}
			want := (a*a + b*b) * (1 - a%2*2)
			for _, divisor := range []int64{1, 2, 3, 5, a} {
				if want%divisor != 0 {
					continue
				}
				got, err := crt.Det(t.Context(), crt.Matrix{
					Bound: bound, Divisor: big.NewInt(divisor), Primes: slices.Values(primes),
					Residue: func(p uint64) int64 { return want % int64(p) },
				})
				if err != nil || got.Cmp(big.NewInt(want)) != 0 {
					t.Fatalf("with the divisor %d, got %v, %v, want %d", divisor, got, err, want)
				}
			}
		}
	}
}

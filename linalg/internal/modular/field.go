// Package modular factors sparse matrices modulo a word-sized prime.
//
// Any nonzero pivot is as good as another in a finite field, so pivots are
// chosen for sparsity alone: singletons first, then by Markowitz's rule, and
// what has filled in by then goes to a dense kernel.
package modular

import (
	"math/big"
	"math/bits"

	"lpkit/linalg/internal/intmat"
	"lpkit/linalg/internal/kernel"
)

// Bits is the length of every prime.
const Bits = kernel.PrimeBits

// A Field is the integers modulo a prime P just below 2^Bits. Its elements are
// the numbers in [0, P).
type Field struct {
	P   uint64
	gap uint64 // 2^Bits - P, which is below 2^25 for the first 800,000 primes
}

// First is the field of the largest prime below 2^Bits.
var First = NewField(1<<Bits - 93)

// NewField returns the field of a prime that [Field.Next] has given.
func NewField(p uint64) Field { return Field{P: p, gap: 1<<Bits - p} }

// Next returns the field of the next smaller prime.
func (f Field) Next() Field {
	for {
		f = NewField(f.P - 2)
		if new(big.Int).SetUint64(f.P).ProbablyPrime(0) { // exact below 2^64
			return f
		}
	}
}

// Reduce returns hi×2^64 + lo modulo P.
func (f Field) Reduce(hi, lo uint64) uint64 { return kernel.Reduce(hi, lo, f.gap) }

// Mul returns a×b modulo P.
func (f Field) Mul(a, b uint64) uint64 {
	hi, lo := bits.Mul64(a, b)
	return kernel.Reduce(hi, lo, f.gap)
}

// Add returns the sum of two elements.
func (f Field) Add(a, b uint64) uint64 { return min(a+b, a+b-f.P) }

// Neg returns the negative of an element.
func (f Field) Neg(a uint64) uint64 { return min(-a, f.P-a) }

// OfWord returns x modulo P, for |x| ≤ 7P.
func (f Field) OfWord(x int64) uint64 {
	u := uint64(x) + 7*f.P
	u = u&(1<<Bits-1) + u>>Bits*f.gap
	return min(u, u-f.P)
}

// OfInt returns x modulo P.
func (f Field) OfInt(x *big.Int) uint64 {
	var r uint64
	words := x.Bits()
	for k := len(words) - 1; k >= 0; k-- {
		r = f.Reduce(r>>(64-bits.UintSize), r<<(bits.UintSize-1)<<1|uint64(words[k]))
	}
	if x.Sign() < 0 {
		return f.Neg(r)
	}
	return r
}

// OfEntry returns the entry of m at position k, which is in row i, modulo P.
func (f Field) OfEntry(m *intmat.Matrix, i, k int) uint64 {
	if m.IsWide(i) {
		return f.OfInt(m.Entry(i, k, nil))
	}
	return f.OfWord(m.Word[k])
}

// Balance returns the number between -P/2 and P/2 that is congruent to an element.
func (f Field) Balance(a uint64) int64 { return int64(a - f.P&uint64(int64(f.P/2-a)>>63)) }

// Inv returns the inverse of a nonzero element, by Euclid's algorithm.
func (f Field) Inv(a uint64) uint64 {
	r0, r1, t0, t1 := f.P, a, int64(0), int64(1)
	for r1 > 1 {
		q := r0 / r1
		r0, r1, t0, t1 = r1, r0-q*r1, t1, t0-int64(q)*t1
	}
	return f.OfWord(t1)
}

// invertAll returns the inverses of nonzero elements for the price of one
// (Montgomery's trick), and the elements' product.
func (f Field) invertAll(a []uint64) (inverses []uint64, product uint64) {
	inverses, product = make([]uint64, len(a)), 1
	for k, x := range a {
		inverses[k], product = product, f.Mul(product, x)
	}
	rest := f.Inv(product)
	for k := len(a) - 1; k >= 0; k-- {
		inverses[k], rest = f.Mul(inverses[k], rest), f.Mul(rest, a[k])
	}
	return inverses, product
}

// Dot returns first + Σ a[k]×x[k] modulo P, reducing only when it must.
func (f Field) Dot(first uint64, a, x []uint64) uint64 {
	for len(a) > 0 {
		n := min(len(a), kernel.MaxTerms)
		first = f.Reduce(kernel.DotResidues(first, a[:n], x))
		a, x = a[n:], x[n:]
	}
	return first
}

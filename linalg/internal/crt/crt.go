// Package crt finds the determinant of an integer matrix from its residues, by the Chinese
// remainder theorem.
package crt

import (
	"context"
	"iter"
	"math/big"

	"lpkit/linalg/internal/split"
)

// A Hadamard is Hadamard's bound on a determinant: the product of the lengths of the rows. It works
// on the leading bits of each entry, and always rounds up.
type Hadamard struct {
	square    *big.Float // of the bound for the rows that have ended
	row, term *big.Float
	short     uint64 // a part of the sum in row
}

// NewHadamard returns the bound for no rows.
func NewHadamard() *Hadamard {
	upward := func() *big.Float { return new(big.Float).SetPrec(64).SetMode(big.AwayFromZero) }
	return &Hadamard{square: upward().SetInt64(1), row: upward(), term: upward()}
}

// shortBits is the length of the entries whose squares are summed in a word. A row has fewer than
// 2^31 of them.
const shortBits = 16

// Add counts an entry of the current row.
func (h *Hadamard) Add(entry *big.Int) {
	if entry.BitLen() <= shortBits {
		x := entry.Int64()
		h.short += uint64(x * x)
		return
	}
	h.term.SetInt(entry)
	h.row.Add(h.row, h.term.Mul(h.term, h.term))
}

// EndRow ends the current row.
func (h *Hadamard) EndRow() {
	h.row.Add(h.row, h.term.SetUint64(h.short))
	h.square.Mul(h.square, h.row)
	h.row.SetInt64(0)
	h.short = 0
}

// Bits returns a k such that the determinant's magnitude is below 2^k.
func (h *Hadamard) Bits() int { return (h.square.MantExp(nil) + 1) / 2 }

// A Matrix is what [Det] needs to know about a matrix.
type Matrix struct {
	Bound *Hadamard
	// Divisor is a positive divisor of the determinant.
	Divisor *big.Int
	// Primes yields distinct odd primes, as many as are wanted.
	Primes iter.Seq[uint64]
	// Residue returns a number that is congruent to the determinant. It is called concurrently.
	Residue func(p uint64) int64
	// Work is about how many word operations a call of Residue takes.
	Work int64
}

// Det returns the determinant, by the method of Abbott, Bronstein and Mulders (ISSAC 1999). The
// denominator of the solution of one system is most of the determinant. That is the divisor, and
// only the small cofactor comes from residues.
func Det(ctx context.Context, m Matrix) (*big.Int, error) {
	primes := m.enoughPrimes(ctx)
	residues := make([]int64, len(primes))
	split.Range(len(primes), int64(len(primes))*m.Work, func(lo, hi int) {
		for k := lo; k < hi && ctx.Err() == nil; k++ {
			residues[k] = m.Residue(primes[k].Uint64())
		}
	})
	// det is a multiple of step, the divisor times the primes so far, away from the determinant.
	det, step := new(big.Int), new(big.Int).Set(m.Divisor)
	var digit, term big.Int
	for k := 0; k < len(primes) && ctx.Err() == nil; k++ {
		p := primes[k]
		digit.Sub(digit.SetInt64(residues[k]), term.Mod(det, p))
		digit.Mul(&digit, term.ModInverse(term.Mod(step, p), p))
		if digit.Mod(&digit, p).Uint64() > p.Uint64()/2 {
			digit.Sub(&digit, p)
		}
		det.Add(det, term.Mul(&digit, step))
		step.Mul(step, p)
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return det, nil
}

// enoughPrimes returns primes that do not divide the divisor, and whose product with it is more
// than twice the bound.
func (m Matrix) enoughPrimes(ctx context.Context) (primes []*big.Int) {
	product := new(big.Int).Set(m.Divisor)
	var rest big.Int
	for word := range m.Primes {
		if product.BitLen() >= m.Bound.Bits()+2 || ctx.Err() != nil {
			break
		}
		if p := new(big.Int).SetUint64(word); rest.Mod(m.Divisor, p).Sign() != 0 {
			primes = append(primes, p)
			product.Mul(product, p)
		}
	}
	return primes
}

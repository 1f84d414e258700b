// Package slab stores many big integers in few allocations.
package slab

import (
	"math/big"
	"math/bits"
)

// A Slab hands out storage for integers that will not change again.
// The zero Slab is ready to use.
type Slab struct {
	free  []big.Word
	chunk int
}

// Chunks double in size between these numbers of words.
const (
	firstChunk = 16
	lastChunk  = 1 << 14
)

// take returns n words that cannot grow into their neighbours.
func (s *Slab) take(n int) []big.Word {
	if n > len(s.free) {
		s.chunk = min(max(2*s.chunk, firstChunk), lastChunk)
		if 4*n > s.chunk {
			return make([]big.Word, n)
		}
		s.free = make([]big.Word, s.chunk)
	}
	words := s.free[:n:n]
	s.free = s.free[n:]
	return words
}

// Set sets z to a copy of x.
func (s *Slab) Set(z, x *big.Int) {
	words := s.take(len(x.Bits()))
	copy(words, x.Bits())
	setSigned(z, words, x.Sign() < 0)
}

// SetWithRoom is like Set, but leaves z room to be multiplied by a word in place.
func (s *Slab) SetWithRoom(z, x *big.Int) {
	words := s.take(len(x.Bits()) + 1)
	setSigned(z, words[:copy(words, x.Bits())], x.Sign() < 0)
}

// SetInt64 sets z to x.
func (s *Slab) SetInt64(z *big.Int, x int64) {
	if x == 0 {
		*z = big.Int{}
		return
	}
	words, magnitude := s.take(64/bits.UintSize), uint64((x^x>>63)-x>>63)
	words[len(words)-1] = big.Word(magnitude >> (64 - bits.UintSize))
	words[0] = big.Word(magnitude)
	// Signs are hard to predict, and this choice takes no branch.
	var signed [2]big.Int
	signed[1].Neg(signed[1].SetBits(words))
	signed[0].SetBits(words)
	*z = signed[uint64(x)>>63]
}

// SetQuo sets z to x over a positive word, rounded towards zero.
func (s *Slab) SetQuo(z, x *big.Int, divisor uint) {
	words := x.Bits()
	quotient := s.take(len(words))
	var word, rest uint
	for k := len(words) - 1; k >= 0; k-- {
		word, rest = bits.Div(rest, uint(words[k]), divisor)
		quotient[k] = big.Word(word)
	}
	setSigned(z, quotient, x.Sign() < 0)
}

// setSigned sets z to the number with the given magnitude, whose words it keeps, and sign.
func setSigned(z *big.Int, magnitude []big.Word, negative bool) {
	z.SetBits(magnitude)
	if negative {
		z.Neg(z)
	}
}

// SetLimbs sets z to the number with the given magnitude, in 64-bit limbs from the lowest, and sign.
func (s *Slab) SetLimbs(z *big.Int, limbs []uint64, negative bool) {
	for len(limbs) > 0 && limbs[len(limbs)-1] == 0 {
		limbs = limbs[:len(limbs)-1]
	}
	setSigned(z, AppendWords(s.take(len(limbs) * 64 / bits.UintSize)[:0], limbs), negative)
}

// Small reports whether x is below 2^31 in magnitude, and if so returns it. The sum of two products
// of such numbers fits an int64.
func Small(x *big.Int) (int64, bool) {
	words := x.Bits()
	return x.Int64(), len(words) == 0 || len(words) == 1 && words[0] < 1<<31
}

// AppendWords appends 64-bit limbs to words, whatever the size of a word.
func AppendWords(words []big.Word, limbs []uint64) []big.Word {
	for _, limb := range limbs {
		words = append(words, big.Word(limb))
		if bits.UintSize == 32 {
			words = append(words, big.Word(limb>>32))
		}
	}
	return words
}

// AppendLimbs appends the magnitude of x to limbs, lowest first.
func AppendLimbs(limbs []uint64, x *big.Int) []uint64 {
	for k, word := range x.Bits() {
		if bits.UintSize == 32 && k%2 == 1 {
			limbs[len(limbs)-1] |= uint64(word) << 32
		} else {
			limbs = append(limbs, uint64(word))
		}
	}
	return limbs
}

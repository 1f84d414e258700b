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
	negative, words := x.Sign() < 0, s.take(len(x.Bits()))
	copy(words, x.Bits())
	z.SetBits(words)
	if negative {
		z.Neg(z)
	}
}

// SetInt64 sets z to x.
func (s *Slab) SetInt64(z *big.Int, x int64) {
	z.SetBits(s.take(64 / bits.UintSize)[:0]).SetInt64(x)
}

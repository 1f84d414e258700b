package linalg

import (
	"math/big"

	"lpkit/linalg/internal/kernel"
	"lpkit/linalg/internal/slab"
)

// content returns the greatest common divisor of first and all of x. It must not be changed.
func content(first *big.Int, x []big.Int) *big.Int {
	g := first
	var quo, rest big.Int
	for ; len(x) > 0 && len(g.Bits()) != 1; x = x[1:] {
		if g.Sign() == 0 {
			g = &x[0]
			continue
		}
		quo.QuoRem(&x[0], g, &rest)
		if rest.Sign() != 0 {
			g = new(big.Int).GCD(nil, nil, g, &rest)
		}
	}
	if len(g.Bits()) != 1 {
		return new(big.Int).Abs(g)
	}
	word := uint(g.Bits()[0])
	for ; len(x) > 0 && word > 1; x = x[1:] {
		word = kernel.GCD(x[0].Bits(), word)
	}
	if word == 1 {
		return one
	}
	return new(big.Int).SetUint64(uint64(word))
}

// quotients returns x over a positive factor of every entry, with its words in store.
func quotients(x []big.Int, factor *big.Int, store *slab.Slab) []big.Int {
	all, words := make([]big.Int, len(x)), factor.Bits()
	var quo, rest big.Int
	for i := range x {
		if len(words) == 1 {
			store.SetQuo(&all[i], &x[i], uint(words[0]))
			continue
		}
		quo.QuoRem(&x[i], factor, &rest)
		store.Set(&all[i], &quo)
	}
	return all
}

package linalg

import (
	"math/big"
	"sync"

	"lpkit/linalg/internal/split"
	"lpkit/rat"
)

// Over one denominator, n entries with unrelated ones take space in n². Such a vector is
// held loose instead, with each entry in lowest terms. The operations that a sparse solve
// and its check need keep it so, and the others work on its joined form.

// Entries stay loose if their common denominator is longer than longDenominator bits, and
// than looseRatio times the longest of their own.
const longDenominator, looseRatio = 4096, 8

type looseEntries struct {
	values []rat.Value
	joined func() Vector
}

// looseVector keeps values.
func looseVector(values []rat.Value) Vector {
	return Vector{loose: &looseEntries{values, sync.OnceValue(func() Vector { return vectorOf(values) })}}
}

// joined returns v over one denominator, which is the only form that has num and den.
func (v Vector) joined() Vector {
	if v.loose != nil {
		return v.loose.joined()
	}
	return v
}

// values returns the entries in lowest terms. The slice must not be changed.
func (v Vector) values() []rat.Value {
	if v.loose != nil {
		return v.loose.values
	}
	values := make([]rat.Value, len(v.num))
	for i := range values {
		if v.num[i].Sign() != 0 {
			values[i] = valueOf(v.At(i))
		}
	}
	return values
}

func valueOf[N *big.Int | *big.Rat](n N) rat.Value {
	value, _ := rat.Of(n) // it is never nil
	return value
}

// staysLoose reports whether to combine v and w entry by entry: one is loose, and the
// other costs no long GCDs to make so.
func staysLoose(v, w Vector) bool {
	return (v.loose != nil || w.loose != nil) && max(v.denom().BitLen(), w.denom().BitLen()) <= longDenominator
}

// scatteredFrom returns the length from which a multiple of denominators of at most the
// given length shows them to be unrelated.
func scatteredFrom(longest int) int { return max(longDenominator, looseRatio*longest) }

// mapLoose returns the loose vector of the n values of entry.
func mapLoose(n int, entry func(i int) rat.Value) Vector {
	values := make([]rat.Value, n)
	for i := range values {
		values[i] = entry(i)
	}
	return looseVector(values)
}

// products gathers the terms of an inner product that are not zero.
type products struct{ left, right []rat.Value }

func (p *products) add(x, y rat.Value) {
	if x.Sign() != 0 && y.Sign() != 0 {
		p.left, p.right = append(p.left, x), append(p.right, y)
	}
}

// total returns the sum of the terms, and forgets them.
func (p *products) total() rat.Value {
	total := innerProduct(p.left, p.right)
	p.left, p.right = p.left[:0], p.right[:0]
	return total
}

// innerProduct adds a few terms over one denominator, for a single GCD, and then adds those
// sums in pairs, so that only the last additions are of long numbers.
func innerProduct(x, y []rat.Value) rat.Value {
	const few = 64
	switch half := len(x) / 2; {
	case len(x) == 0:
		return rat.Value{}
	case len(x) == 1:
		return x[0].Mul(y[0])
	case len(x) > few:
		return innerProduct(x[:half], y[:half]).Add(innerProduct(x[half:], y[half:]))
	}
	total, _ := vectorOf(x).Dot(vectorOf(y)) // the lengths agree
	return valueOf(total)
}

// dotLoose is Dot for a loose v.
func (v Vector) dotLoose(w Vector) *big.Rat {
	var terms products
	for i, value := range v.loose.values {
		if w.loose != nil {
			terms.add(value, w.loose.values[i])
		} else {
			terms.add(value, valueOf(&w.num[i]))
		}
	}
	total := terms.total()
	if !isOne(w.denom()) {
		total = total.Quo(valueOf(w.denom()))
	}
	return total.Rat()
}

// dotColumn returns the inner product of x with column j, using terms for scratch.
func (a *Sparse) dotColumn(j int, x []rat.Value, terms *products) rat.Value {
	for i, entry := range a.Column(j) {
		terms.add(entry, x[i])
	}
	return terms.total()
}

// mulLoose returns aᵀy.
func (a *Sparse) mulLoose(y []rat.Value) Vector {
	values := make([]rat.Value, a.columns)
	split.Range(a.columns, int64(a.NonZeros())*callCost*callCost, func(lo, hi int) {
		var terms products
		for j := lo; j < hi; j++ {
			values[j] = a.dotColumn(j, y, &terms)
		}
	})
	return looseVector(values)
}

package linalg

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"

	"lpkit/linalg/internal/multimod"
	"lpkit/linalg/internal/slab"
	"lpkit/rat"
)

// Add returns v + w.
func (v Vector) Add(w Vector) Vector { return v.combine(w, one) }

// Sub returns v - w.
func (v Vector) Sub(w Vector) Vector { return v.combine(w, minusOne) }

// combine returns v + sign×w, for a sign of ±1.
func (v Vector) combine(w Vector, sign *big.Int) Vector {
	if err := cmp.Or(v.err, w.checkLen(v.Len())); err != nil {
		return Vector{err: err}
	}
	if spreads(v, w) {
		return v.combineLoose(w, sign)
	}
	s, t := cofactors(v.denom(), w.denom())
	return Vector{num: combination(v.num, s, w.num, times(new(big.Int), t, sign)), den: new(big.Int).Mul(v.denom(), s)}
}

// combineLoose is combine with a denominator for each entry. An entry that is added to 0 keeps its
// words, so that a sparse vector less a long one takes little more memory.
func (v Vector) combineLoose(w Vector, sign *big.Int) Vector {
	num, dens := make([]big.Int, v.Len()), make([]*big.Int, v.Len())
	var table denominatorTable
	var store slab.Slab
	var sum big.Int
	for i := range num {
		term := w.num[i]
		if sign.Sign() < 0 {
			term.Neg(&term) // in place this leaves the shared words alone
		}
		switch {
		case term.Sign() == 0:
			num[i], dens[i] = v.num[i], v.denomAt(i)
		case v.Sign(i) == 0:
			num[i], dens[i] = term, w.denomAt(i)
		default:
			dens[i] = table.add(&sum, &v.num[i], v.denomAt(i), &term, w.denomAt(i))
			store.Set(&num[i], &sum)
		}
	}
	return settle(num, dens)
}

// generate returns the vector over den whose numerators are set by entry.
func generate(n int, den *big.Int, entry func(z *big.Int, i int)) Vector {
	v := Vector{num: make([]big.Int, n), den: den}
	var store slab.Slab
	var z big.Int
	for i := range v.num {
		entry(&z, i)
		if z.Sign() != 0 {
			store.Set(&v.num[i], &z)
		}
	}
	return v
}

// generateLoose is generate for entries that each return their own denominator.
func generateLoose(n int, entry func(z *big.Int, i int) *big.Int) Vector {
	dens := make([]*big.Int, n)
	return settle(generate(n, nil, func(z *big.Int, i int) { dens[i] = entry(z, i) }).num, dens)
}

// withNumerators returns num over the denominators of v.
func (v Vector) withNumerators(num []big.Int) Vector {
	if v.loose != nil {
		return looseVector(num, v.loose.dens)
	}
	return Vector{num: num, den: v.den, err: v.err}
}

// times returns x×factor, which is either x itself or scratch.
func times(scratch, x, factor *big.Int) *big.Int {
	switch words := factor.Bits(); {
	case len(x.Bits()) == 0 || isOne(factor):
		return x
	case len(words) == 1 && words[0] == 1:
		return scratch.Neg(x)
	}
	return scratch.Mul(x, factor)
}

// Neg returns -v.
func (v Vector) Neg() Vector {
	num := slices.Clone(v.num)
	for i := range num {
		num[i].Neg(&num[i]) // in place this leaves the shared words alone
	}
	return v.withNumerators(num)
}

var errNilFactor = fmt.Errorf("linalg: a nil factor is %w", rat.ErrNotNumber)

// Scale returns c×v.
func (v Vector) Scale(c *big.Rat) Vector {
	if v.err != nil {
		return v
	}
	if c == nil {
		return Vector{err: errNilFactor}
	}
	if v.loose != nil {
		var table denominatorTable
		den := table.intern(c.Denom())
		return generateLoose(v.Len(), func(z *big.Int, i int) *big.Int {
			z.Mul(&v.num[i], c.Num())
			return table.product(v.loose.dens[i], den)
		})
	}
	factor := new(big.Rat).SetFrac(c.Num(), v.denom())
	return v.rescale(factor.Num(), new(big.Int).Mul(factor.Denom(), c.Denom()))
}

// rescale returns v's numerators times factor, over den.
func (v Vector) rescale(factor, den *big.Int) Vector {
	if isOne(factor) {
		return Vector{num: v.num, den: den}
	}
	return Vector{num: combination(v.num, factor, nil, one), den: den}
}

// Dot returns the inner product of v and w.
func (v Vector) Dot(w Vector) (*big.Rat, error) {
	if err := cmp.Or(v.err, w.checkLen(v.Len())); err != nil {
		return nil, err
	}
	if v.loose != nil || w.loose != nil {
		var sum fractionSum
		for i := range v.num {
			if v.Sign(i) != 0 && w.Sign(i) != 0 {
				sum.addProduct(&v.num[i], &w.num[i], sum.product(v.denomAt(i), w.denomAt(i)))
			}
		}
		return new(big.Rat).SetFrac(sum.take()), nil
	}
	var dot multimod.Dot
	var sum, den big.Int
	return new(big.Rat).SetFrac(dot.Set(&sum, v.num, w.num), den.Mul(v.denom(), w.denom())), nil
}

// Select returns the vector whose entry k is entry indices[k] of v.
func (v Vector) Select(indices []int) Vector {
	if err := cmp.Or(v.err, checkIndices(indices, v.Len())); err != nil {
		return Vector{err: err}
	}
	if v.loose != nil {
		return settle(pick(v.num, indices), pick(v.loose.dens, indices))
	}
	return Vector{num: pick(v.num, indices), den: v.den}
}

func pick[T big.Int | *big.Int](all []T, indices []int) []T {
	some := make([]T, len(indices))
	for k, i := range indices {
		some[k] = all[i]
	}
	return some
}

// Scatter returns the vector of length n that has entry k of v at indices[k],
// and zeros elsewhere. Entries sent to the same place are summed.
func (v Vector) Scatter(n int, indices []int) Vector {
	w := Zeros(n)
	if err := cmp.Or(v.checkLen(len(indices)), w.err, checkIndices(indices, n)); err != nil {
		return Vector{err: err}
	}
	var dens []*big.Int
	if v.loose != nil {
		dens = w.denoms()
	}
	var table denominatorTable
	for k, i := range indices {
		num, den := v.num[k], v.denomAt(k)
		if w.num[i].Sign() != 0 {
			earlier := den
			if dens != nil {
				earlier = dens[i]
			}
			num = big.Int{}
			den = table.add(&num, &w.num[i], earlier, &v.num[k], den)
		}
		w.num[i] = num
		if dens != nil {
			dens[i] = den
		}
	}
	if dens != nil {
		return looseVector(w.num, dens)
	}
	return Vector{num: w.num, den: v.den}
}

// Concat returns the entries of v followed by those of w.
func (v Vector) Concat(w Vector) Vector {
	if err := cmp.Or(v.err, w.err); err != nil {
		return Vector{err: err}
	}
	if spreads(v, w) {
		return settle(slices.Concat(v.num, w.num), slices.Concat(v.denoms(), w.denoms()))
	}
	s, t := cofactors(v.denom(), w.denom())
	den := new(big.Int).Mul(v.denom(), s)
	return Vector{num: slices.Concat(v.rescale(s, den).num, w.rescale(t, den).num), den: den}
}

// concatenate returns the entries of all the vectors in turn, over one denominator however long.
func concatenate(vectors []Vector) Vector {
	all := Vector{den: one}
	for _, v := range vectors {
		all.den = lcm(all.den, v.joined().denom())
	}
	for _, v := range vectors {
		v = v.joined()
		all.num = append(all.num, v.rescale(new(big.Int).Quo(all.den, v.denom()), all.den).num...)
	}
	return all
}

// MulEntries returns the vector with entries v[i]×w[i].
func (v Vector) MulEntries(w Vector) Vector {
	if err := cmp.Or(v.err, w.checkLen(v.Len())); err != nil {
		return Vector{err: err}
	}
	if v.loose != nil || w.loose != nil {
		var table denominatorTable
		return generateLoose(v.Len(), func(z *big.Int, i int) *big.Int {
			z.Mul(&v.num[i], &w.num[i])
			return table.product(v.denomAt(i), w.denomAt(i))
		})
	}
	return generate(v.Len(), new(big.Int).Mul(v.denom(), w.denom()), func(z *big.Int, i int) {
		z.Mul(&v.num[i], &w.num[i])
	})
}

// IsZero reports whether v carries no error and all its entries are zero.
func (v Vector) IsZero() bool {
	for i := range v.Len() {
		if v.Sign(i) != 0 {
			return false
		}
	}
	return v.err == nil
}

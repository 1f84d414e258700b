package linalg

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"

	"lpkit/linalg/internal/slab"
	"lpkit/rat"
)

// Add returns v + w.
func (v Vector) Add(w Vector) Vector { return v.combine(w, (*big.Int).Add, rat.Value.Add) }

// Sub returns v - w.
func (v Vector) Sub(w Vector) Vector { return v.combine(w, (*big.Int).Sub, rat.Value.Sub) }

// combine applies op to the numerators of v and w over a common denominator, or
// looseOp to their entries.
func (v Vector) combine(w Vector, op func(z, x, y *big.Int) *big.Int, looseOp func(x, y rat.Value) rat.Value) Vector {
	if err := cmp.Or(v.err, w.checkLen(v.Len())); err != nil {
		return Vector{err: err}
	}
	if staysLoose(v, w) {
		x, y := v.values(), w.values()
		return mapLoose(len(x), func(i int) rat.Value { return looseOp(x[i], y[i]) })
	}
	v, w = v.joined(), w.joined()
	s, t := cofactors(v.denom(), w.denom())
	var left, right big.Int
	return generate(v.Len(), new(big.Int).Mul(v.denom(), s), func(z *big.Int, i int) {
		op(z, times(&left, &v.num[i], s), times(&right, &w.num[i], t))
	})
}

// generate returns the vector over den whose numerators are set by entry.
func generate(n int, den *big.Int, entry func(z *big.Int, i int)) Vector {
	v := Vector{num: make([]big.Int, n), den: den}
	var store slab.Slab
	var z big.Int
	for i := range v.num {
		if entry(&z, i); z.Sign() != 0 {
			store.Set(&v.num[i], &z)
		}
	}
	return v
}

// times returns x×factor, which is either x itself or scratch.
func times(scratch, x, factor *big.Int) *big.Int {
	if x.Sign() == 0 || isOne(factor) {
		return x
	}
	return scratch.Mul(x, factor)
}

// Neg returns -v.
func (v Vector) Neg() Vector {
	if v.loose != nil {
		return mapLoose(v.Len(), func(i int) rat.Value { return v.loose.values[i].Neg() })
	}
	v.num = slices.Clone(v.num)
	for i := range v.num {
		v.num[i].Neg(&v.num[i]) // in place this leaves the shared words alone
	}
	return v
}

// Scale returns c×v.
func (v Vector) Scale(c *big.Rat) Vector {
	if v.err != nil {
		return v
	}
	if c == nil {
		return Vector{err: fmt.Errorf("linalg: a nil factor is %w", rat.ErrNotNumber)}
	}
	if v.loose != nil {
		factor := valueOf(c)
		return mapLoose(v.Len(), func(i int) rat.Value { return v.loose.values[i].Mul(factor) })
	}
	factor := new(big.Rat).SetFrac(c.Num(), v.denom())
	return v.rescale(factor.Num(), new(big.Int).Mul(factor.Denom(), c.Denom()))
}

// rescale returns v's numerators times factor, over den.
func (v Vector) rescale(factor, den *big.Int) Vector {
	if isOne(factor) {
		return Vector{num: v.num, den: den}
	}
	return generate(v.Len(), den, func(z *big.Int, i int) { z.Mul(&v.num[i], factor) })
}

// Dot returns the inner product of v and w.
func (v Vector) Dot(w Vector) (*big.Rat, error) {
	if err := cmp.Or(v.err, w.checkLen(v.Len())); err != nil {
		return nil, err
	}
	if v.loose != nil {
		return v.dotLoose(w), nil
	} else if w.loose != nil {
		return w.dotLoose(v), nil
	}
	var sum, scratch big.Int
	dot(&sum, &scratch, v.num, w.num)
	return new(big.Rat).SetFrac(&sum, scratch.Mul(v.denom(), w.denom())), nil
}

// dot sets sum to the inner product of x and y.
func dot(sum, scratch *big.Int, x, y []big.Int) {
	sum.SetInt64(0)
	for i := range x {
		if x[i].Sign() != 0 && y[i].Sign() != 0 {
			sum.Add(sum, scratch.Mul(&x[i], &y[i]))
		}
	}
}

// Select returns the vector whose entry k is entry indices[k] of v.
func (v Vector) Select(indices []int) Vector {
	if err := cmp.Or(v.err, checkIndices(indices, v.Len())); err != nil {
		return Vector{err: err}
	}
	if v.loose != nil {
		return mapLoose(len(indices), func(k int) rat.Value { return v.loose.values[indices[k]] })
	}
	num := make([]big.Int, len(indices))
	for k, i := range indices {
		num[k] = v.num[i]
	}
	return Vector{num: num, den: v.den}
}

// Scatter returns the vector of length n that has entry k of v at indices[k],
// and zeros elsewhere. Entries sent to the same place are summed.
func (v Vector) Scatter(n int, indices []int) Vector {
	w := Zeros(n)
	if err := cmp.Or(v.checkLen(len(indices)), w.err, checkIndices(indices, n)); err != nil {
		return Vector{err: err}
	}
	if v.loose != nil {
		values := make([]rat.Value, n)
		for k, i := range indices {
			values[i] = values[i].Add(v.loose.values[k])
		}
		return looseVector(values)
	}
	for k, i := range indices {
		if w.num[i].Sign() == 0 {
			w.num[i] = v.num[k]
		} else {
			w.num[i] = *new(big.Int).Add(&w.num[i], &v.num[k])
		}
	}
	w.den = v.den
	return w
}

// Concat returns the entries of v followed by those of w.
func (v Vector) Concat(w Vector) Vector {
	if err := cmp.Or(v.err, w.err); err != nil {
		return Vector{err: err}
	}
	if staysLoose(v, w) {
		return looseVector(slices.Concat(v.values(), w.values()))
	}
	v, w = v.joined(), w.joined()
	s, t := cofactors(v.denom(), w.denom())
	den := new(big.Int).Mul(v.denom(), s)
	return Vector{num: slices.Concat(v.rescale(s, den).num, w.rescale(t, den).num), den: den}
}

// MulEntries returns the vector with entries v[i]×w[i].
func (v Vector) MulEntries(w Vector) Vector {
	if err := cmp.Or(v.err, w.checkLen(v.Len())); err != nil {
		return Vector{err: err}
	}
	v, w = v.joined(), w.joined()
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

// Equal reports whether v and w carry no error and have the same entries.
func (v Vector) Equal(w Vector) bool { return v.Sub(w).IsZero() }

package linalg

import (
	"fmt"
	"math"
	"math/big"

	"lpkit/linalg/internal/slab"
	"lpkit/rat"
)

// BinaryVector returns the exact binary values of x, where [NewVector] reads
// the shortest decimals. Its denominator is a power of two.
func BinaryVector(x []float64) Vector {
	const mantissaBits = 53
	shift := 0
	for i, f := range x {
		if math.IsNaN(f) || math.IsInf(f, 0) {
			return Vector{err: fmt.Errorf("linalg: entry %d: %v is %w", i, f, rat.ErrNotNumber)}
		}
		_, exp := math.Frexp(f)
		shift = max(shift, mantissaBits-exp)
	}
	return generate(len(x), new(big.Int).Lsh(one, uint(shift)), func(z *big.Int, i int) {
		frac, exp := math.Frexp(x[i])
		z.SetInt64(int64(frac*(1<<mantissaBits))).Lsh(z, uint(shift+exp-mantissaBits))
	}).Reduce()
}

// Float64s returns the float64 nearest to each entry.
func (v Vector) Float64s() []float64 {
	x := make([]float64, v.Len())
	for i := range x {
		x[i] = v.Float64(i)
	}
	return x
}

// Round returns v with each entry rounded to a multiple of grid, over grid's
// denominator. A grid of zero leaves v as it is.
func (v Vector) Round(grid *big.Rat, dir rat.Direction) Vector {
	switch {
	case v.err == nil && grid == nil:
		return Vector{err: fmt.Errorf("linalg: a nil grid is %w", rat.ErrNotNumber)}
	case v.err != nil || grid.Sign() == 0:
		return v
	}
	v = v.joined()
	step, den := new(big.Int).Abs(grid.Num()), new(big.Int).Set(grid.Denom())
	divisor := new(big.Int).Mul(v.denom(), step)
	return generate(v.Len(), den, func(z *big.Int, i int) {
		z.Mul(rat.RoundQuo(z.Mul(&v.num[i], den), divisor, dir), step)
	})
}

// Reduce returns the same vector over its least common denominator. Long chains
// of operations need it now and then, since they multiply denominators.
func (v Vector) Reduce() Vector {
	v = v.joined()
	g := content(v.denom(), v.num)
	if isOne(g) {
		return v
	}
	return Vector{num: quotients(v.num, g, new(slab.Slab)), den: new(big.Int).Quo(v.denom(), g)}
}

// Primitive returns the positive multiple of v whose entries are coprime
// integers. The zero vector stays zero.
func (v Vector) Primitive() Vector {
	v = v.joined()
	g := content(new(big.Int), v.num)
	if g.Sign() == 0 || isOne(g) {
		return Vector{num: v.num, err: v.err}
	}
	return Vector{num: quotients(v.num, g, new(slab.Slab))}
}

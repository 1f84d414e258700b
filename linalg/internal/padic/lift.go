package padic

import (
	"context"
	"math"
	"math/big"
	"math/bits"

	"lpkit/linalg/internal/modular"
	"lpkit/linalg/internal/slab"
	"lpkit/linalg/internal/split"
	"lpkit/rat"
)

// one is shared, and never changed.
var one = big.NewInt(1)

// solve returns the x with Mx = b. The denominator known may be nil, and round
// counts the solves that this one completes.
func (l *lifter) solve(ctx context.Context, b []big.Int, known *big.Int, round int) (Solution, error) {
	var digits [][]int64
	var done bool
	den := one
	if l.fits(b) {
		var steps int
		if den, steps = l.guessDenominator(ctx, b, known, round); den == known {
			known = nil
		}
		digits, done = l.liftMultiple(ctx, b, den, steps)
		round++
	} else {
		digits, done = l.liftLong(ctx, b)
	}
	x := Solution{l.assemble(ctx, digits), den}
	if err := ctx.Err(); err != nil || done {
		return x, err
	}
	rest, err := l.solve(ctx, l.exactResidual(), known, round)
	if err != nil {
		return Solution{}, err
	}
	return x.extend(ctx, l.power(len(digits)), rest), ctx.Err()
}

func (s *system) power(k int) *big.Int { return new(big.Int).Exp(s.p, big.NewInt(int64(k)), nil) }

// digitsFor returns how many digits hold any number of the given length.
func digitsFor(bitLen int) int { return (bitLen+1)/modular.Bits + 1 }

// worthKnowing is the number of digits from which reusing a denominator pays
// for reducing the answer afterwards.
const worthKnowing = 8

// guessDenominator returns a likely denominator d of the solution, and how many
// digits d×x likely has. It returns known if the answer is not much shorter.
func (l *lifter) guessDenominator(ctx context.Context, b []big.Int, known *big.Int, round int) (*big.Int, int) {
	l.start(b)
	x, weights := make([]int64, len(b)), make([]uint64, len(b))
	for i := range weights {
		weights[i] = weight(i, round)
	}
	var sum, term, product big.Int
	modulus := big.NewInt(1)
	// Each failed round looks further before it guesses, so a solve always ends.
	checkpoint := 1 + 1<<max(round-2, 0)
	for steps, digit := 1, int64(1); ctx.Err() == nil; steps, digit = steps+1, 0 {
		if l.step(x, digit) {
			return one, steps
		}
		sum.Add(&sum, product.Mul(combine(&term, weights, x), modulus))
		modulus.Set(product.Mul(modulus, l.p))
		if steps < checkpoint {
			continue
		}
		size := (modulus.BitLen() - min(16+4*steps, 96)) / 2 // the unused bits keep out chance fits
		if q, ok := rat.ReconstructWithin(&sum, modulus, size+8, size-8); ok {
			return q.Denom(), digitsFor(max(q.Num().BitLen(), q.Denom().BitLen()))
		}
		if known != nil && digitsFor(known.BitLen()) >= worthKnowing && steps >= digitsFor(known.BitLen())/8 {
			l.usedKnown = true
			return known, digitsFor(known.BitLen()) + 2
		}
		checkpoint += l.checkpointGap(steps)
	}
	return one, 0
}

// checkpointGap balances the cost of reconstructions that fail against that of
// steps beyond the last one needed. The costs are in rough machine cycles.
func (s *system) checkpointGap(steps int) int {
	k := float64(steps)
	reconstruction := 2000 + 700*k + 8*k*k
	step := float64(2*(s.lu.NonZeros()+len(s.Index))) + 60*float64(s.Rows())
	return max(1, int(min(k/2, math.Sqrt(k*reconstruction/step))))
}

// combine sets z to Σ weights[i]×x[i].
func combine(z *big.Int, weights []uint64, x []int64) *big.Int {
	var hi, lo, carry uint64
	for i, w := range weights {
		h, l := bits.Mul64(w, uint64(x[i]))
		lo, carry = bits.Add64(lo, l, 0)
		hi += h + carry - w&uint64(x[i]>>63)
	}
	negative := int64(hi) < 0
	if negative {
		lo, carry = bits.Sub64(0, lo, 0)
		hi = -hi - carry
	}
	if z.SetBits(slab.AppendWords(z.Bits()[:0], []uint64{lo, hi})); negative {
		z.Neg(z)
	}
	return z
}

// liftMultiple returns digits of the solution of Mx = d×b, and whether they are
// all of it. It stops after the given number of steps, or once d is used up.
func (l *lifter) liftMultiple(ctx context.Context, b []big.Int, d *big.Int, steps int) (digits [][]int64, done bool) {
	l.start(b)
	factor := l.expand(d)
	for k := 0; k < max(steps, len(factor)) && !done && ctx.Err() == nil; k++ {
		var digit int64
		if k < len(factor) {
			digit = factor[k]
		}
		digits = append(digits, make([]int64, len(b)))
		done = l.step(digits[k], digit) && k+1 >= len(factor)
	}
	return digits, done
}

// liftLong feeds in a b of any size digit by digit, which leaves a small
// residual. It returns the digits of the solution so far, and whether they are all.
func (l *lifter) liftLong(ctx context.Context, b []big.Int) (digits [][]int64, done bool) {
	for i := 0; i < len(b) && ctx.Err() == nil; i++ {
		for k, digit := range l.expand(&b[i]) {
			if k == len(digits) {
				digits = append(digits, make([]int64, len(b)))
			}
			digits[k][i] = digit
		}
	}
	l.start(make([]big.Int, len(b)))
	for k := 0; k < len(digits) && ctx.Err() == nil; k++ {
		l.setDigits(digits[k])
		done = l.step(digits[k], 1)
	}
	return digits, done
}

// mapEntries returns the n numbers that are set by the functions from newEntry,
// of which each goroutine gets its own.
func mapEntries(ctx context.Context, n int, workEach int64, newEntry func() func(z *big.Int, i int)) []big.Int {
	num := make([]big.Int, n)
	split.Range(n, int64(n)*workEach, func(lo, hi int) {
		var store slab.Slab
		var z big.Int
		entry := newEntry()
		for i := lo; i < hi && ctx.Err() == nil; i++ {
			if entry(&z, i); z.Sign() != 0 {
				store.Set(&num[i], &z)
			}
		}
	})
	return num
}

// extend returns (x.Num + shift×rest)/x.Den.
func (x Solution) extend(ctx context.Context, shift *big.Int, rest Solution) Solution {
	work := 32 + 2*int64(len(shift.Bits()))*int64(len(rest.Den.Bits()))
	num := mapEntries(ctx, len(x.Num), work, func() func(*big.Int, int) {
		var high big.Int
		return func(z *big.Int, i int) { z.Mul(&x.Num[i], rest.Den).Add(z, high.Mul(shift, &rest.Num[i])) }
	})
	return Solution{num, new(big.Int).Mul(x.Den, rest.Den)}
}

// reduced returns x over its least common denominator.
func (x Solution) reduced(ctx context.Context) Solution {
	// A combination of the entries gives the common factor, or a small multiple.
	var g, term, factor big.Int
	for i := range x.Num {
		g.Add(&g, term.Mul(&x.Num[i], factor.SetUint64(weight(i, 0))))
	}
	g.GCD(nil, nil, &g, x.Den)
	if g.Cmp(one) == 0 {
		return x
	}
	// Divide, and bring in the factors that some entry turns out to lack.
	num, divisors := make([]big.Int, len(x.Num)), make([]*big.Int, len(x.Num))
	divisor := &g
	for i := 0; i < len(num) && ctx.Err() == nil; i++ {
		if num[i].QuoRem(&x.Num[i], divisor, &term); term.Sign() != 0 {
			divisor = new(big.Int).GCD(nil, nil, divisor, &term)
			num[i].Quo(&x.Num[i], divisor)
		}
		divisors[i] = divisor
	}
	for i, used := range divisors {
		if used != nil && used != divisor {
			num[i].Mul(&num[i], factor.Quo(used, divisor))
		}
	}
	return Solution{num, new(big.Int).Quo(x.Den, divisor)}
}

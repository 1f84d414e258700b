package rat

import (
	"math/big"
	"math/bits"
)

// euclid is the state of the extended Euclidean algorithm on (m, a): two
// successive remainders r0 > r1 ≥ 0, and the magnitudes t0 and t1 of their
// cofactors, with r ≡ ±t×a (mod m). The t are the denominators of the
// convergents of a/m.
type euclid struct {
	r0, r1, t0, t1 *big.Int
	s0, s1         *big.Int // like t0 and t1 for m, or nil if they are not wanted
	negative       bool     // whether r1 ≡ -t1×a; r0 has the other sign
	quo, product   big.Int
}

// newEuclid starts the algorithm for m > 0 and any a.
func newEuclid(m, a *big.Int) *euclid {
	return &euclid{r0: new(big.Int).Set(m), r1: new(big.Int).Mod(a, m), t0: new(big.Int), t1: big.NewInt(1)}
}

// step makes one division. It needs r1 > 0.
func (e *euclid) step() {
	e.quo.QuoRem(e.r0, e.r1, e.r0)
	if e.s0 != nil {
		e.s0, e.s1 = e.s1, e.s0.Add(e.s0, e.product.Mul(&e.quo, e.s1))
	}
	e.t0.Add(e.t0, e.product.Mul(&e.quo, e.t1))
	e.r0, e.r1, e.t0, e.t1 = e.r1, e.r0, e.t1, e.t0
	e.negative = !e.negative
}

// advance makes divisions until r1 is at most size bits long.
func (e *euclid) advance(size int) {
	for e.r1.BitLen() > size {
		if !e.jump(size) && !e.leap(size) {
			e.step()
		}
	}
}

// leap makes at once the divisions of advance that the leading words decide, and
// reports whether there were any. This is Lehmer's method, with the exit
// condition of Jebelean (J. Symb. Comp. 19, 1995).
func (e *euclid) leap(size int) bool {
	shift := max(0, e.r0.BitLen()-bits.UintSize)
	least := uint(1) << max(0, size-shift)
	x, y := wordAt(e.r0, shift), wordAt(e.r1, shift)
	// After an even number of steps, x = a×r0 - b×r1 and y = d×r1 - c×r0.
	a, b, c, d := uint(1), uint(0), uint(0), uint(1)
	odd := false
	for y >= least+d { // y is off by less than d
		q, rest := x/y, x%y
		nextC, nextD := a+q*c, b+q*d
		if rest < nextD || y-rest < nextD+d {
			break
		}
		x, y, a, b, c, d, odd = y, rest, c, d, nextC, nextD, !odd
	}
	if b == 0 {
		return false
	}
	if odd {
		e.r0, e.r1 = e.r1, e.r0
		crossSubtract(e.r0, e.r1, b, a, d, c)
	} else {
		crossSubtract(e.r0, e.r1, a, b, c, d)
	}
	crossAdd(e.t0, e.t1, a, b, c, d)
	if e.s0 != nil {
		crossAdd(e.s0, e.s1, a, b, c, d)
	}
	e.negative = e.negative != odd
	return true
}

// wordAt returns the low word of x >> shift.
func wordAt(x *big.Int, shift int) uint {
	words, k, offset := x.Bits(), shift/bits.UintSize, shift%bits.UintSize
	var w uint
	if k < len(words) {
		w = uint(words[k]) >> offset
	}
	if k+1 < len(words) {
		w |= uint(words[k+1]) << (bits.UintSize - offset)
	}
	return w
}

// padded returns the words of x and y, both extended to the longer's length plus extra.
func padded(x, y *big.Int, extra int) (xs, ys []big.Word) {
	xs, ys = x.Bits(), y.Bits()
	n := max(len(xs), len(ys)) + extra
	return append(xs, make([]big.Word, n-len(xs))...), append(ys, make([]big.Word, n-len(ys))...)
}

// crossSubtract sets x, y = ax - by, dy - cx. The results must not be negative
// or longer than the arguments, and the factors must fit half a word.
func crossSubtract(x, y *big.Int, a, b, c, d uint) {
	xs, ys := padded(x, y, 0)
	var carryX, carryY int
	for k, word := range xs {
		u, v := uint(word), uint(ys[k])
		xs[k], carryX = mulSub(a, u, b, v, carryX)
		ys[k], carryY = mulSub(d, v, c, u, carryY)
	}
	x.SetBits(xs)
	y.SetBits(ys)
}

// mulSub returns au - bv + carry as a word and a signed carry.
func mulSub(a, u, b, v uint, carry int) (big.Word, int) {
	hi, lo := bits.Mul(a, u)
	minusHi, minusLo := bits.Mul(b, v)
	lo, borrow := bits.Sub(lo, minusLo, 0)
	hi, _ = bits.Sub(hi, minusHi, borrow)
	lo, over := bits.Add(lo, uint(carry), 0)
	hi, _ = bits.Add(hi, uint(carry>>(bits.UintSize-1)), over)
	return big.Word(lo), int(hi)
}

// crossAdd sets x, y = ax + by, cx + dy. The factors must fit half a word.
func crossAdd(x, y *big.Int, a, b, c, d uint) {
	xs, ys := padded(x, y, 1)
	var carryX, carryY uint
	for k, word := range xs {
		u, v := uint(word), uint(ys[k])
		xs[k], carryX = mulAdd(a, u, b, v, carryX)
		ys[k], carryY = mulAdd(c, u, d, v, carryY)
	}
	x.SetBits(xs)
	y.SetBits(ys)
}

// mulAdd returns au + bv + carry as a word and a carry.
func mulAdd(a, u, b, v, carry uint) (big.Word, uint) {
	hi, lo := bits.Mul(a, u)
	plusHi, plusLo := bits.Mul(b, v)
	lo, over := bits.Add(lo, plusLo, 0)
	hi, _ = bits.Add(hi, plusHi, over)
	lo, over = bits.Add(lo, carry, 0)
	return big.Word(lo), hi + over
}

package rat

import "math/big"

// The divisions that take d bits off two numbers depend on little more than their leading 2d bits.
// So a run of Euclid's algorithm on those finds them, and a few long products then make them all at
// once. Applied to itself this is the half-GCD of Knuth (1971) and Schönhage (1971), which takes
// less than quadratic time.

// leastJump is the number of bits from which a jump beats leaps. BenchmarkReconstruct measures it,
// and only tests change it.
var leastJump = 2048

// jumpMargin is how many bits before its goal a run on leading bits stops, so that the bits which
// it lacks hardly ever matter.
const jumpMargin = 64

// jump makes many of the divisions of advance at once, and reports whether there were any.
func (e *euclid) jump(size int) bool {
	length := e.r0.BitLen()
	d := length - size
	if 8*d > 3*length {
		d = length / 4
	}
	if d < leastJump {
		return false
	}
	shift := uint(length - 2*d)
	top := &euclid{
		r0: new(big.Int).Rsh(e.r0, shift), r1: new(big.Int).Rsh(e.r1, shift),
		s0: big.NewInt(1), s1: new(big.Int), t0: new(big.Int), t1: big.NewInt(1),
	}
	top.approach(d + jumpMargin)
	if top.t0.Sign() == 0 {
		return false
	}
	r0, r1 := top.remainders(e.r0, e.r1, shift)
	if r1.Sign() <= 0 || r0.Cmp(r1) <= 0 || r0.BitLen() <= size { // otherwise the quotients are surely Euclid's
		return false
	}
	e.r0, e.r1, e.negative = r0, r1, e.negative != top.negative
	e.t0, e.t1 = top.cofactors(e.t0, e.t1)
	if e.s0 != nil {
		e.s0, e.s1 = top.cofactors(e.s0, e.s1)
	}
	return true
}

// approach is like advance, but stops before a quotient that could take r1 far below size bits.
func (e *euclid) approach(size int) {
	var rest big.Int
	for e.r1.BitLen() > size {
		if e.jump(size) || e.leap(size) {
			continue
		}
		if rest.Rem(e.r0, e.r1).BitLen() <= size {
			return
		}
		e.step()
	}
}

// remainders returns what the divisions of e leave of x and y. It began with those shifted right.
func (e *euclid) remainders(x, y *big.Int, shift uint) (r0, r1 *big.Int) {
	x, y = lowBits(x, shift), lowBits(y, shift)
	r0, r1 = new(big.Int).Mul(e.s0, x), new(big.Int).Mul(e.t1, y)
	r0.Sub(r0, e.product.Mul(e.t0, y))
	r1.Sub(r1, e.product.Mul(e.s1, x))
	if e.negative {
		r0.Neg(r0)
		r1.Neg(r1)
	}
	r0.Add(r0, e.product.Lsh(e.r0, shift))
	r1.Add(r1, e.product.Lsh(e.r1, shift))
	return r0, r1
}

// cofactors returns what the divisions of e make of two successive cofactors.
func (e *euclid) cofactors(u0, u1 *big.Int) (v0, v1 *big.Int) {
	v0, v1 = new(big.Int).Mul(e.s0, u0), new(big.Int).Mul(e.s1, u0)
	v0.Add(v0, e.product.Mul(e.t0, u1))
	v1.Add(v1, e.product.Mul(e.t1, u1))
	return v0, v1
}

// lowBits returns x modulo 2^n, for x ≥ 0.
func lowBits(x *big.Int, n uint) *big.Int {
	high := new(big.Int).Rsh(x, n)
	return high.Sub(x, high.Lsh(high, n))
}

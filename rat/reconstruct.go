package rat

import (
	"fmt"
	"math/big"
)

// Reconstruct finds the fraction s/t with s ≡ t×residue (mod modulus) that is
// much shorter than the modulus, and reports whether there is one. It is Wang's
// rational reconstruction.
//
// It succeeds if |s| and t have at most (modulus.BitLen()-2)/2 bits each, and
// such a fraction is unique. The result is in lowest terms, with t coprime to
// the modulus.
func Reconstruct(residue, modulus *big.Int) (q *big.Rat, ok bool) {
	size := (modulus.BitLen() - 2) / 2
	return ReconstructWithin(residue, modulus, size, size)
}

// ReconstructWithin is like [Reconstruct], for a numerator of at most numBits
// bits and a denominator of at most denBits. Their sum must be at most
// modulus.BitLen()-2. Each bit that it leaves unused halves the chance that an
// arbitrary residue has such a fraction.
func ReconstructWithin(residue, modulus *big.Int, numBits, denBits int) (q *big.Rat, ok bool) {
	if modulus.Sign() <= 0 || numBits < 0 || denBits < 1 || numBits > modulus.BitLen()-2-denBits {
		return nil, false
	}
	e := newEuclid(modulus, residue)
	e.advance(numBits)
	if e.t1.BitLen() > denBits {
		return nil, false
	}
	if e.negative {
		e.r1.Neg(e.r1)
	}
	q = new(big.Rat).SetFrac(e.r1, e.t1)
	if q.Denom().Cmp(e.t1) != 0 {
		return nil, false // the common factor divides the modulus
	}
	return q, true
}

// Approximate returns the fraction nearest to q whose denominator is at most
// maxDen. Unless maxDen is positive the error is [ErrDomain].
func Approximate(q *big.Rat, maxDen *big.Int) (*big.Rat, error) {
	if maxDen.Sign() <= 0 {
		return nil, fmt.Errorf("a bound on a denominator must be positive: %w", ErrDomain)
	}
	if q.Denom().Cmp(maxDen) <= 0 {
		return new(big.Rat).Set(q), nil
	}
	e := newEuclid(q.Denom(), q.Num())
	e.advance(q.Denom().BitLen() - maxDen.BitLen() + 1) // t1×r0 ≤ q.Denom() keeps t1 within maxDen
	for e.t1.Cmp(maxDen) <= 0 {
		e.step()
	}
	// The answer is the last convergent within the bound, whose denominator is
	// t0, or the last semiconvergent after it: t1 less a multiple of t0.
	back := RoundQuo(new(big.Int).Sub(e.t1, maxDen), e.t0, Up)
	semi := back.Sub(e.t1, back.Mul(back, e.t0))
	best, bestError := nearestOver(q, e.t0)
	if other, otherError := nearestOver(q, semi); otherError.Cmp(bestError) < 0 {
		return other, nil
	}
	return best, nil
}

// nearestOver returns the multiple of 1/den nearest to q, and its distance from q.
func nearestOver(q *big.Rat, den *big.Int) (near, distance *big.Rat) {
	near = Round(q, new(big.Rat).SetFrac(one, den), Nearest)
	distance = new(big.Rat).Sub(near, q)
	return near, distance.Abs(distance)
}

// Simplest returns the fraction with the least denominator between a and b,
// both included. Among integers it takes the one nearest to zero.
func Simplest(a, b *big.Rat) *big.Rat {
	switch {
	case a.Sign()*b.Sign() <= 0:
		return new(big.Rat)
	case a.Sign() < 0:
		q := Simplest(new(big.Rat).Neg(a), new(big.Rat).Neg(b))
		return q.Neg(q)
	case a.Cmp(b) > 0:
		a, b = b, a
	}
	loNum, loDen := new(big.Int).Set(a.Num()), new(big.Int).Set(a.Denom())
	hiNum, hiDen := new(big.Int).Set(b.Num()), new(big.Int).Set(b.Denom())
	num, lastNum, den, lastDen := big.NewInt(1), new(big.Int), new(big.Int), big.NewInt(1)
	var term, product big.Int
	for done := false; !done; {
		// Take the common term off both continued fractions, until they part.
		term.QuoRem(loNum, loDen, loNum)
		hiNum.Sub(hiNum, product.Mul(&term, hiDen))
		done = loNum.Sign() == 0 || hiNum.Cmp(hiDen) >= 0
		if done && loNum.Sign() != 0 {
			term.Add(&term, one)
		}
		num, lastNum = lastNum.Add(lastNum, product.Mul(&term, num)), num
		den, lastDen = lastDen.Add(lastDen, product.Mul(&term, den)), den
		loNum, loDen, hiNum, hiDen = hiDen, hiNum, loDen, loNum
	}
	return new(big.Rat).SetFrac(num, den)
}

package bubble

import (
	"math/big"

	"lpkit/internal/paper"
	"lpkit/internal/paper/ratvec"
	"lpkit/linalg"
	"lpkit/lp"
	"lpkit/rat"
)

// checkBox checks a call that took the box from u to bounds, and rounded them to next. Every call
// is held to it, however it ended. Claim 12 speaks only of a call that fixed no variable.
func (e *exact) checkBox(u linalg.Vector, bounds []fraction, next linalg.Vector) error {
	box, rounded := entries(u), entries(next)
	least, half := leastRatio(bounds, box), ratio(1, 2)
	if err := e.claims.Enforce(claim2, !half.less(least), sides(least, half)); err != nil {
		return err
	}
	if err := e.checkRounding(bounds, rounded); err != nil {
		return err
	}
	if n := int64(len(bounds)); len(ratvec.WithSign(next, 0)) == 0 {
		if err := e.checkShrinkage(claim12, box, bounds, ratio(n+1, 1)); err != nil {
			return err
		}
		if err := e.checkShrinkage(claim12Rounded, box, rounded, ratio(5*(n+1), 7)); err != nil {
			return err
		}
	}
	return e.checkBoundLengths(next)
}

// meetsClaims reports whether positive bounds do to u what Claims 2 and 12 say that a call does.
func meetsClaims(u linalg.Vector, bounds []fraction) bool {
	box, factor := entries(u), ratio(int64(u.Len())+1, 1)
	return !ratio(1, 2).less(leastRatio(bounds, box)) && !shrinkage(box, bounds, &factor).less(factor)
}

// leastRatio returns the least a_j/b_j, for b > 0.
func leastRatio(a, b []fraction) fraction {
	least := a[0].over(b[0])
	for j := range a {
		if quotient := a[j].over(b[j]); quotient.less(least) {
			least = quotient
		}
	}
	return least
}

// checkRounding checks that the rounded box keeps every basic solution that the bounds
// did: none is lowered, unless it was below 1/Δ.
func (e *exact) checkRounding(bounds, rounded []fraction) error {
	var before, after []fraction
	for j, bound := range bounds {
		if !bound.less(fraction{big.NewInt(1), e.hadamard}) {
			before, after = append(before, bound), append(after, rounded[j])
		}
	}
	if before == nil {
		return nil
	}
	least, one := leastRatio(after, before), ratio(1, 1)
	return e.claims.Enforce(roundedUp, !least.less(one), sides(least, one))
}

// checkShrinkage checks that bounds divide the volume of the box by the factor.
func (e *exact) checkShrinkage(s paper.Statement, box, bounds []fraction, factor fraction) error {
	return e.claims.Enforce(s, !shrinkage(box, bounds, &factor).less(factor), func() (_, _ *big.Rat) {
		return shrinkage(box, bounds, nil).rat(), factor.rat()
	})
}

// shrinkage returns Π box_j/bounds_j, given that each bound is positive and not above the box.
// If enough is not nil, it stops once the product has reached that.
func shrinkage(box, bounds []fraction, enough *fraction) fraction {
	product := ratio(1, 1)
	for j, bound := range bounds {
		if enough != nil && !product.less(*enough) {
			break
		}
		if bound.less(box[j]) {
			product = product.times(box[j].over(bound))
		}
	}
	return product
}

// checkBoundLengths holds each u_j to 3L(Δ) + 2L(3n) bits. It is a multiple of 1/(3nΔ), or of a
// power of two above half of that, and at most Δ. Each bit of a finer grid adds two.
func (e *exact) checkBoundLengths(u linalg.Vector) error {
	longest := 0
	for j := range u.Len() {
		longest = max(longest, rat.EncodingLength(u.At(j)))
	}
	e.RecordLength(longest)
	if e.precision == lp.Unrounded {
		return paper.CheckUnrounded(2 * int64(len(e.rows)) * int64(longest)) // the next call's numbers are about 2m times as long
	}
	bound := 3*rat.EncodingLength(new(big.Rat).SetInt(e.hadamard)) + 2*rat.EncodingLength(big.NewRat(3*int64(e.width), 1))
	return e.claims.Count(boxLength, int64(longest), int64(bound+2*max(int(e.precision), 0)))
}

package lp

import (
	"math/big"
	"math/bits"

	"lpkit/linalg"
	"lpkit/rat"
)

// Most rows of a proof are far from their bounds, and most reduced costs far from 0. Intervals with
// integer ends show that in a few operations on words, however long the numbers of the proof are.
// They only spare [Verify] work: whatever they leave open, it works out in full.

// An enclosure is an interval that holds a number. Its fields count units of 2^−enclosureBits, and
// are less than enclosureLimit in size. An enclosure with a radius beyond that says nothing.
type enclosure struct {
	middle int64
	radius uint64
}

const enclosureBits, enclosureLimit = 28, 1 << 61

var (
	plusOne  = enclosure{middle: 1 << enclosureBits}
	minusOne = enclosure{middle: -1 << enclosureBits}
	anything = enclosure{radius: enclosureLimit}
)

// addProduct makes e hold its number plus a times that of x.
func (e *enclosure) addProduct(a rat.Value, x enclosure) {
	if num, den, ok := a.Fraction(); ok {
		e.addFraction(num, uint64(den), x)
	} else if x != (enclosure{}) {
		*e = anything
	}
}

// addFraction is addProduct for num/den.
func (e *enclosure) addFraction(num int64, den uint64, x enclosure) {
	size := uint64(max(num, -num))
	middle, rest := scaleDown(uint64(max(x.middle, -x.middle)), size, den)
	radius, radiusRest := scaleDown(x.radius, size, den)
	e.middle += int64(middle) * ((num^x.middle)>>63 | 1) // signs are hard to predict, and this takes no branch
	e.radius += radius + min(rest, 1) + min(radiusRest, 1)
	if max(x.radius, middle, e.radius, uint64(max(e.middle, -e.middle))) >= enclosureLimit {
		*e = anything
	}
}

// scaleDown divides x×num by den. It caps the quotient at enclosureLimit.
func scaleDown(x, num, den uint64) (quotient, rest uint64) {
	hi, quotient := bits.Mul64(x, num)
	if hi >= den {
		return enclosureLimit, 0
	}
	if den != 1 {
		quotient, rest = bits.Div64(hi, quotient, den)
	}
	return min(quotient, enclosureLimit), rest
}

// minus returns an enclosure of the number less v.
func (e enclosure) minus(v rat.Value) enclosure {
	e.addProduct(v, minusOne)
	return e
}

func (e enclosure) mayBePositive() bool { return e.middle > -int64(e.radius) }
func (e enclosure) mayBeNegative() bool { return e.middle < int64(e.radius) }

// enclose returns an enclosure of each entry of v.
func enclose(v linalg.Vector) []enclosure {
	all := make([]enclosure, v.Len())
	var num, den, quotient, rest big.Int
	for k := range all {
		if v.Sign(k) == 0 {
			continue
		}
		v.Fraction(&num, &den, k)
		if num.BitLen() < 64 && den.BitLen() < 64 {
			all[k].addFraction(num.Int64(), den.Uint64(), plusOne)
			continue
		}
		all[k] = anything
		if num.BitLen()+enclosureBits-den.BitLen() < 60 { // so the quotient is within the limit
			quotient.QuoRem(num.Lsh(&num, enclosureBits), &den, &rest)
			all[k] = enclosure{quotient.Int64(), 1}
		}
	}
	return all
}

// encloseActivities returns an enclosure of each entry of Ax, where x has entries for the given columns.
func encloseActivities(a *linalg.Sparse, columns []int, x linalg.Vector) []enclosure {
	rows, _ := a.Dims()
	activities := make([]enclosure, rows)
	for k, value := range enclose(x) {
		for i, entry := range a.Column(columns[k]) {
			activities[i].addProduct(entry, value)
		}
	}
	return activities
}

// enclosePrice returns an enclosure of entry j of Aᵀy.
func enclosePrice(a *linalg.Sparse, j int, y []enclosure) (price enclosure) {
	for i, entry := range a.Column(j) {
		price.addProduct(entry, y[i])
	}
	return price
}

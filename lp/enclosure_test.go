package lp

import (
	"math/big"
	"testing"

	"pgregory.net/rapid"

	"lpkit/linalg"
	"lpkit/rat"
)

// edgyFraction draws numbers of every length around that of a word, and often ones next to a power of two.
func edgyFraction(t *rapid.T) *big.Rat {
	integer := func() *big.Int {
		n := new(big.Int).Lsh(big.NewInt(rapid.Int64Range(1, 9).Draw(t, "factor")), rapid.UintRange(0, 70).Draw(t, "shift"))
		return n.Add(n, big.NewInt(rapid.Int64Range(0, 2).Draw(t, "offset")))
	}
	num := integer()
	return new(big.Rat).SetFrac(num.Mul(num, big.NewInt(rapid.Int64Range(-1, 1).Draw(t, "sign"))), integer())
}

func TestAnEnclosureHoldsItsSum(t *testing.T) {
	informative := 0
	rapid.Check(t, func(t *rapid.T) {
		for range 50 {
			var e enclosure
			sum := new(big.Rat)
			for range 4 {
				a, x := edgyFraction(t), edgyFraction(t)
				value, _ := rat.Of(a)
				e.addProduct(value, enclose(linalg.NewVector(x))[0])
				sum.Add(sum, a.Mul(a, x))
				if sum.Sign() > 0 && !e.mayBePositive() || sum.Sign() < 0 && !e.mayBeNegative() {
					t.Fatalf("%+v denies the sign of %v", e, sum)
				}
				if e == anything {
					continue
				}
				informative++
				if distance(sum, big.NewRat(e.middle, plusOne.middle)).Cmp(big.NewRat(int64(e.radius), plusOne.middle)) > 0 {
					t.Fatalf("%+v does not hold %v", e, sum)
				}
			}
		}
	})
	if informative == 0 {
		t.Error("no enclosure said anything")
	}
}

func TestEnclosuresOfIntegersAreExact(t *testing.T) {
	var e enclosure
	e.addProduct(rat.Int(-7), enclose(linalg.NewVector(3))[0])
	e = e.minus(rat.Int(-21))
	if e.mayBeNegative() || e.mayBePositive() {
		t.Errorf("got %+v for 0", e)
	}
}

package rat_test

import (
	"errors"
	"math"
	"math/big"
	"testing"
	"time"

	"pgregory.net/rapid"

	"lpkit/rat"
)

// must returns x, for calls that the test knows to be valid.
func must[T any](x T, err error) T {
	if err != nil {
		panic(err)
	}
	return x
}

func parse(s string) *big.Rat { return must(rat.Parse(s)).Rat() }

// integer draws small numbers, words, and numbers about the edges of a word.
var integer = rapid.Custom(func(t *rapid.T) *big.Int {
	n := big.NewInt(rapid.OneOf(rapid.Int64Range(-12, 12), rapid.Int64()).Draw(t, "n"))
	if edge := rapid.SampledFrom([]uint{0, 0, 0, 0, 32, 53, 63, 64, 200}).Draw(t, "edge"); edge > 0 {
		n.Add(n, new(big.Int).Lsh(big.NewInt(rapid.Int64Range(-2, 2).Draw(t, "high")), edge))
	}
	return n
})

var (
	nonzero  = integer.Filter(func(n *big.Int) bool { return n.Sign() != 0 })
	rational = rapid.Custom(func(t *rapid.T) *big.Rat {
		return new(big.Rat).SetFrac(integer.Draw(t, "num"), nonzero.Draw(t, "den"))
	})
)

// checkValue also checks that v is in lowest terms, and in words if it can be.
func checkValue(t rapid.TB, what string, v rat.Value, want *big.Rat) {
	t.Helper()
	_, _, narrow := v.Fraction()
	if v.String() != want.RatString() || v.Rat().String() != want.String() ||
		narrow != (want.Num().BitLen() <= 63 && want.Denom().BitLen() <= 63) {
		t.Fatalf("%s = %v (in words: %v), want %v", what, v, narrow, want)
	}
}

func TestArithmeticAgreesWithBigRat(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		for range 20 {
			p, q := rational.Draw(t, "p"), rational.Draw(t, "q")
			v, w := must(rat.Of(p)), must(rat.Of(q))
			checkValue(t, "sum", v.Add(w), new(big.Rat).Add(p, q))
			checkValue(t, "difference", v.Sub(w), new(big.Rat).Sub(p, q))
			checkValue(t, "difference from itself", v.Add(v.Neg()), new(big.Rat))
			checkValue(t, "product", v.Mul(w), new(big.Rat).Mul(p, q))
			checkValue(t, "magnitude", v.Abs(), new(big.Rat).Abs(p))
			if q.Sign() != 0 {
				checkValue(t, "quotient", v.Quo(w), new(big.Rat).Quo(p, q))
			}
			f, _ := p.Float64()
			if v.Cmp(w) != p.Cmp(q) || v.Sign() != p.Sign() || v.Float64() != f || math.Ldexp(v.Frexp()) != f {
				t.Fatalf("Cmp, Sign, Float64 or Frexp is wrong for %v and %v", p, q)
			}
		}
	})
}

func TestOf(t *testing.T) {
	type price float64
	for want, got := range map[string]rat.Value{
		"1/10":                 must(rat.Of(0.1)),
		"-5/2":                 must(rat.Of(price(-2.5))),
		"1e23":                 must(rat.Of(1e23)),
		"5e-324":               must(rat.Of(math.SmallestNonzeroFloat64)),
		"0":                    must(rat.Of(math.Copysign(0, -1))),
		"1000":                 must(rat.Of(time.Microsecond)),
		"18446744073709551615": must(rat.Of(uint64(math.MaxUint64))),
		"-9223372036854775808": rat.Int(math.MinInt64),
		"7":                    must(rat.Of(big.NewInt(7))),
	} {
		checkValue(t, want, got, parse(want))
	}
	second := func(_ rat.Value, err error) error { return err }
	for _, err := range []error{
		second(rat.Of(math.NaN())), second(rat.Of(math.Inf(-1))),
		second(rat.Of((*big.Int)(nil))), second(rat.Of((*big.Rat)(nil))),
	} {
		if !errors.Is(err, rat.ErrNotNumber) {
			t.Errorf("error = %v, want ErrNotNumber", err)
		}
	}
}

func TestValueSharesNothing(t *testing.T) {
	q := rat.Pow2(100)
	v := must(rat.Of(q))
	q.SetInt64(1)
	v.Rat().SetInt64(2)
	checkValue(t, "v", v, rat.Pow2(100))
}

func TestFrexpBeyondFloat64(t *testing.T) {
	for _, k := range []int{-5000, 5000} {
		v := must(rat.Of(rat.Pow2(k))).Mul(rat.Int(-3))
		if frac, exp := v.Frexp(); frac != -0.75 || exp != k+2 {
			t.Errorf("Frexp(-3×2^%d) = %v, %d", k, frac, exp)
		}
	}
}

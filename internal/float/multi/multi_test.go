package multi

import (
	"fmt"
	"math"
	"math/big"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"lpkit/internal/testing/harness"
)

func TestMain(m *testing.M) { harness.Main(m) }

func Example() {
	var zero Double
	third, one := zero.Of(big.NewInt(3), 0).Inv(), zero.Of(big.NewInt(1), 0)
	tiny := one.Mul(zero.Of(new(big.Int).Lsh(big.NewInt(1), 90), 0).Inv())
	fmt.Println(one.Sub(third).Sub(third).Sub(third).IsZero(), one.Add(tiny).Sub(one).Log2())
	// Output: true -90
}

const referenceBits = 8000

func (a Double) Exact() *big.Float {
	sum := big.NewFloat(a.hi).SetPrec(referenceBits)
	return sum.Add(sum, big.NewFloat(a.lo))
}

func (a Words[M]) Exact() *big.Float {
	digits := new(big.Int)
	for k := len(a.mantissa) - 1; k >= 0; k-- {
		digits.Lsh(digits, 64).Add(digits, new(big.Int).SetUint64(a.mantissa[k]))
	}
	if a.negative {
		digits.Neg(digits)
	}
	f := new(big.Float).SetPrec(referenceBits).SetInt(digits)
	return f.SetMantExp(f, int(a.exp)-64*len(a.mantissa))
}

type testable[T any] interface {
	Number[T]
	Exact() *big.Float
}

// drawInteger favours runs of zeros and of ones, which make carries and cancellation.
func drawInteger(t *rapid.T) *big.Int {
	x := new(big.Int)
	for _, word := range rapid.SliceOfN(rapid.OneOf(rapid.Uint64(), rapid.SampledFrom([]uint64{0, 1, 1 << 63, math.MaxUint64})), 1, 4).Draw(t, "words") {
		x.Lsh(x, 64).Add(x, new(big.Int).SetUint64(word))
	}
	if rapid.Bool().Draw(t, "negative") {
		x.Neg(x)
	}
	return x
}

func TestArithmeticIsAccurateAndCancelsExactly(t *testing.T) {
	t.Run("104", testArithmetic[Double])
	t.Run("184", testArithmetic[Words[[3]uint64]])
	t.Run("376", testArithmetic[Words[[6]uint64]])
	t.Run("3064", testArithmetic[Words[[48]uint64]])
}

func testArithmetic[T testable[T]](t *testing.T) {
	var zero T
	rapid.Check(t, func(t *rapid.T) {
		near := func(what string, got T, want *big.Float, size float64) {
			miss := new(big.Float).Sub(got.Exact(), want)
			if miss.Sign() != 0 && float64(miss.MantExp(nil)) > size+3-float64(zero.Precision()) {
				t.Fatalf("%s is %.40g, want %.40g", what, got.Exact(), want)
			}
		}
		draw := func() T {
			x := drawInteger(t)
			a := zero.Of(x, 0)
			near("Of", a, new(big.Float).SetInt(x), a.Log2())
			if a.Sign() != x.Sign() || a.IsZero() != (x.Sign() == 0) || x.Sign() != 0 && math.Abs(a.Log2()+0.5-float64(x.BitLen())) > 0.6 {
				t.Fatalf("%v has the sign %d and the logarithm %v", x, a.Sign(), a.Log2())
			}
			if d := zero.Of(drawInteger(t), 0); !d.IsZero() && rapid.Bool().Draw(t, "fraction") {
				near("Inv", d.Inv(), new(big.Float).Quo(big.NewFloat(1), d.Exact()), -d.Log2())
				a = a.Mul(d.Inv())
			}
			return a
		}
		a, b, c := draw(), draw(), draw()
		product := new(big.Float).Mul(b.Exact(), c.Exact())
		near("Mul", b.Mul(c), product, b.Log2()+c.Log2())
		near("Add", a.Add(b), new(big.Float).Add(a.Exact(), b.Exact()), max(a.Log2(), b.Log2()))

		// Each start makes the kernels cancel more than the one before, and the last wholly.
		for _, start := range []T{a, b.Mul(c).Add(b.Mul(c)), b.Mul(c).Add(a), b.Mul(c)} {
			v, x := Sparse[T]{[]int32{0}, []T{c}}, []T{start}
			b.SubtractFrom(x, v)
			for _, got := range []T{x[0], start.LessDot(v, []T{b}), start.Sub(b.Mul(c))} {
				near("a difference", got, new(big.Float).Sub(start.Exact(), product), 1+max(start.Log2(), b.Log2()+c.Log2()))
				if rest := got.Add(c.Mul(b)).Sub(start); !rest.IsZero() || rest.Sign() != 0 {
					t.Fatalf("cancellation leaves %.10g", rest.Exact())
				}
			}
		}
	})
}

func TestKernelsAgreeWithSingleOperations(t *testing.T) {
	defer func(had bool) { hasAssembly = had }(hasAssembly)
	for _, hasAssembly = range []bool{hasAssembly, false} {
		t.Run("104", testKernels[Double])
		t.Run("184", testKernels[Words[[3]uint64]])
		t.Run("376", testKernels[Words[[6]uint64]])
	}
}

func testKernels[T testable[T]](t *testing.T) {
	var zero T
	seventh := zero.Of(big.NewInt(7), 0).Inv()
	rapid.Check(t, func(t *rapid.T) {
		draw := func() T {
			a := zero.Of(drawInteger(t), 0)
			if rapid.Bool().Draw(t, "fraction") { // which fills every word
				return a.Mul(seventh)
			}
			return a
		}
		same := func(got, want T, size float64) {
			miss := new(big.Float).Sub(got.Exact(), want.Exact())
			if !got.Sub(want).IsZero() || miss.Sign() != 0 && float64(miss.MantExp(nil)) > size+6-float64(zero.Precision()) {
				t.Fatalf("got %.60g, want %.60g", got.Exact(), want.Exact())
			}
		}
		a, x := draw(), make([]T, 12)
		var v Sparse[T]
		sum, size := a, a.Log2()
		for _, i := range rapid.SliceOfDistinct(rapid.Int32Range(0, 11), rapid.ID).Draw(t, "index") {
			value := draw()
			v.Append(i, value)
			x[i] = draw()
			sum, size = sum.Sub(value.Mul(x[i])), max(size, value.Log2()+x[i].Log2())
		}
		same(a.LessDot(v, x), sum, size)
		if rest := a.Sub(sum).LessDot(v, x); !rest.IsZero() || rest.Sign() != 0 {
			t.Fatalf("cancellation leaves %.10g", rest.Exact())
		}
		after := slices.Clone(x)
		a.SubtractFrom(after, v)
		for k, i := range v.Index {
			same(after[i], x[i].Sub(a.Mul(v.Value[k])), max(x[i].Log2(), a.Log2()+v.Value[k].Log2()))
		}
		if zero.AnyZero(after) != slices.ContainsFunc(after, T.IsZero) {
			t.Fatal("AnyZero is wrong")
		}
	})
}

// Where whole words cancel, the assembly must leave the difference to the portable code.
func TestADifferenceKeepsItsSizeHoweverManyBitsCancel(t *testing.T) {
	t.Run("104", testCancellation[Double])
	t.Run("184", testCancellation[Words[[3]uint64]])
	t.Run("376", testCancellation[Words[[6]uint64]])
}

func testCancellation[T testable[T]](t *testing.T) {
	var zero T
	b, c := zero.Of(big.NewInt(3), 0).Inv(), zero.Of(big.NewInt(7), 0).Inv()
	for bits := range zero.Precision() - 10 {
		rest := b.Mul(zero.Of(new(big.Int).Lsh(big.NewInt(1), uint(bits)), 0).Inv())
		x := []T{b.Mul(c).Add(rest)}
		b.SubtractFrom(x, Sparse[T]{[]int32{0}, []T{c}})
		if x[0].Sign() <= 0 || math.Abs(x[0].Log2()-rest.Log2()) > 0.01 {
			t.Fatalf("the difference has the sign %d and the logarithm %v, want %v", x[0].Sign(), x[0].Log2(), rest.Log2())
		}
	}
}

// The assembly must leave an index that is out of range to the bounds check of the portable code.
func TestKernelsGoNoFurtherThanTheirVector(t *testing.T) {
	t.Run("104", testIndexOutOfRange[Double])
	t.Run("184", testIndexOutOfRange[Words[[3]uint64]])
	t.Run("376", testIndexOutOfRange[Words[[6]uint64]])
}

func testIndexOutOfRange[T testable[T]](t *testing.T) {
	var zero T
	three := zero.Of(big.NewInt(3), 0)
	for _, index := range []int32{-1, 2} {
		x := slices.Repeat([]T{three}, 4)[1:3] // a kernel that strays finds a number on either side
		v := Sparse[T]{[]int32{0, index}, []T{three, three}}
		if !panics(func() { three.SubtractFrom(x, v) }) || !panics(func() { three.LessDot(v, x) }) {
			t.Errorf("the index %d is accepted in a vector of %d", index, len(x))
		}
	}
}

func panics(call func()) (panicked bool) {
	defer func() { panicked = recover() != nil }()
	call()
	return false
}

func TestOnlyWordsHaveAWideRange(t *testing.T) {
	if got := (Words[[3]uint64]{}).Of(big.NewInt(1), 100000).Inv().Log2(); math.Abs(got+100000) > 1e-9 {
		t.Errorf("got 2^%v", got)
	}
	if huge := (Double{}).Of(big.NewInt(1), 1000); !math.IsInf(huge.Mul(huge).Log2(), +1) {
		t.Error("an overflow goes unseen")
	}
}

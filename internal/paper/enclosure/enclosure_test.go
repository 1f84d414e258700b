package enclosure

import (
	"math"
	"math/big"
	"testing"

	"pgregory.net/rapid"

	"lpkit/internal/paper/ratvec"
	"lpkit/internal/testing/harness"
	"lpkit/linalg"
	"lpkit/rat"
)

func (x Number) midpoint() *big.Rat {
	return new(big.Rat).Mul(new(big.Rat).SetInt(x.mid), rat.Pow2(x.exp))
}

func checkEncloses(t rapid.TB, what string, x Number, want *big.Rat) {
	miss := new(big.Rat).Sub(x.midpoint(), want)
	if miss.Sign() != 0 && rat.Log2(miss.Abs(miss), rat.Down) >= x.radius {
		t.Fatalf("%s is off by 2^%d, and its radius is 2^%d", what, rat.Log2(miss, rat.Down), x.radius)
	}
	if sign := x.Sign(); sign != 0 && sign != want.Sign() {
		t.Fatalf("%s has the sign %d, and is %v", what, sign, want)
	}
}

// drawNumber returns a number with a true value that is mostly at the edge of its enclosure.
func drawNumber(t *rapid.T) (Number, *big.Rat) {
	mid := rapid.SampledFrom([]int64{0, 1, 2, 3, 4, 7, 8, 255, 256, 1<<40 - 1, 1 << 40}).Draw(t, "mid")
	x := Number{big.NewInt(mid * int64(rapid.SampledFrom([]int{1, -1}).Draw(t, "sign"))), rapid.IntRange(-3, 3).Draw(t, "exp"), 0}
	x.radius = x.exp + rapid.IntRange(-12, 4).Draw(t, "radius")
	miss := big.NewRat(rapid.SampledFrom([]int64{9999, -9999, 0}).Draw(t, "miss"), 10000)
	return x, miss.Add(miss.Mul(miss, rat.Pow2(x.radius)), x.midpoint())
}

func TestEachOperationEnclosesItsResult(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		for range 30 {
			x, a := drawNumber(t)
			y, b := drawNumber(t)
			checkEncloses(t, "the sum", x.Plus(y), new(big.Rat).Add(a, b))
			checkEncloses(t, "the difference", x.Minus(y).Shifted(1), new(big.Rat).Mul(big.NewRat(2, 1), new(big.Rat).Sub(a, b)))
			checkEncloses(t, "the product", x.Times(y), new(big.Rat).Mul(a, b))
			if b.Sign() != 0 {
				checkEncloses(t, "the quotient", x.Over(y), new(big.Rat).Quo(a, b))
			}
			if k, ok := x.Log4(); ok && (rat.Pow2(2*k).Cmp(a) < 0 || rat.Pow2(2*k-2).Cmp(a) >= 0) {
				t.Fatalf("log₄ %v is not %d", a, k)
			}
			factor := rapid.SampledFrom([]uint64{1, 3, 5, 1 << 30, math.MaxUint64}).Draw(t, "factor")
			want := rat.RoundQuo(new(big.Int).Mul(a.Num(), new(big.Int).SetUint64(factor)), a.Denom(), rat.Nearest)
			if k := []uint64{factor}; x.Scale(k) && (!want.IsUint64() || k[0] != want.Uint64()) {
				t.Fatalf("%d times %v is not nearest to %d", factor, a, k[0])
			}
		}
	})
}

func TestScaleDecidesAllButATie(t *testing.T) {
	k := []uint64{0, 1, 2, 1 << 62}
	if !Int64(4).Over(Int64(3)).Scale(k) || k[0] != 0 || k[1] != 1 || k[2] != 3 || k[3] != 1<<64/3 {
		t.Errorf("got %v", k)
	}
	if _, ok := Int64(5).Over(Int64(2)).Nearest(); ok {
		t.Error("a tie was decided")
	}
	nearTie := Number{big.NewInt(5<<20 + 1), -21, -20}
	if _, ok := nearTie.Nearest(); ok {
		t.Error("a number that may lie on either side of 5/2 was rounded")
	}
}

func TestAQuotientOfExactNumbersAllowsForItsTruncation(t *testing.T) {
	checkEncloses(t, "1/3", Int64(1).Over(Int64(3)), big.NewRat(1, 3))
}

// drawSpace returns a system, with units that differ by factors of up to 2⁴⁰⁰.
func drawSpace(t *rapid.T) (a linalg.Matrix, b linalg.Vector, boxes [2]linalg.Vector) {
	m := rapid.IntRange(1, 6).Draw(t, "m")
	n := m + rapid.IntRange(0, 6).Draw(t, "n - m")
	d := harness.Random(rapid.Uint64().Draw(t, "seed"), m, n)
	a, b = linalg.NewMatrix(d.A), linalg.NewVector(d.B...)
	if rank, _ := a.Rank(t.Context()); rank < m {
		t.Skip("the rows are dependent")
	}
	for k := range boxes {
		exponents := rapid.SliceOfN(rapid.SampledFrom([]int{0, 1, -3, 20, 200, -200}), n, n).Draw(t, "exponents")
		mantissas := rapid.SliceOfN(rapid.SampledFrom([]float64{1, 0.3, 7}), n, n).Draw(t, "mantissas")
		boxes[k] = ratvec.PowersOfTwo(exponents).MulEntries(linalg.NewVector(mantissas...))
	}
	return a, b, boxes
}

func TestASpaceEnclosesTheExactGeometryTightly(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		a, b, boxes := drawSpace(t)
		tableau := NewTableau(a, b)
		for _, u := range boxes {
			s, err := tableau.Space(t.Context(), u)
			if err != nil || s.radius > -96 {
				t.Fatalf("the radius is 2^%d (%v)", s.radius, err)
			}
			scaled, n := a.ScaleColumns(u), u.Len()
			nearest, _ := scaled.ProjectAffine(t.Context(), linalg.Zeros(n), b, linalg.Vector{})
			checkEncloses(t, "the squared distance", s.SquaredDistance(), ratvec.Dot(nearest, nearest))
			i := rapid.IntRange(0, n-1).Draw(t, "i")
			column, _ := scaled.ProjectNullSpace(t.Context(), linalg.Identity(n).Row(i), linalg.Vector{})
			for j := range n {
				checkEncloses(t, "an entry of the nearest point", s.NearestEntry(j), nearest.At(j))
				checkEncloses(t, "an entry of the projection", s.Normal(i).Dot(s.Normal(j)), column.At(j))
			}
			gram, _ := scaled.Mul(t.Context(), scaled.Transpose())
			det, _ := gram.Det(t.Context())
			if want := ratvec.Log2(linalg.NewVector(det), 0); math.Abs(s.Log2Det()-want) > 1e-6 {
				t.Fatalf("log₂ det is %v, want %v", s.Log2Det(), want)
			}
		}
	})
}

func TestACombinationEnclosesTheExactOne(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		a, b, boxes := drawSpace(t)
		s, _ := NewTableau(a, b).Space(t.Context(), boxes[0])
		n := boxes[0].Len()
		k := rapid.SliceOfN(rapid.Uint64Range(0, 1<<60), n, n).Draw(t, "k")
		levels := rapid.SliceOfN(rapid.Int64Range(-99, 99), n, n).Draw(t, "levels")
		var list Inequalities
		for j, level := range levels {
			if !list.Add(s.Normal(j), Int64(level), Int64(5).Over(Int64(3))) {
				t.Fatalf("inequality %d was refused", j)
			}
		}
		normal, level, shift, _ := list.Combine(k)
		weights := linalg.NewVector(k...).Scale(rat.Pow2(-shift)).Scale(big.NewRat(5, 3))
		projected, _ := a.ScaleColumns(boxes[0]).ProjectNullSpace(t.Context(), weights, linalg.Vector{})
		checkEncloses(t, "the level", level, ratvec.Dot(weights, linalg.NewVector(levels...)))
		checkEncloses(t, "the squared normal", normal.Dot(normal), ratvec.Dot(weights, projected))
		checkEncloses(t, "a product", normal.Dot(s.Normal(0)), projected.At(0))
	})
}

func TestWhatDoesNotFitIsRefused(t *testing.T) {
	s, _ := NewTableau(linalg.NewMatrix([][]int{{1, 1}}), linalg.NewVector(1)).Space(t.Context(), linalg.NewVector(1, 1))
	var list Inequalities
	one := Int64(1)
	if list.Add(s.Normal(0), one, Int64(3)) || list.Add(s.Normal(0), Int64(1<<14), one) || list.Add(s.Normal(0), one, Int64(1<<16)) {
		t.Error("an inequality beyond the range was added")
	}
	list.Add(s.Normal(0), one, one)
	list.Add(s.Normal(1), one, one)
	if _, _, _, ok := list.Combine([]uint64{1 << 63, 1 << 63}); ok {
		t.Error("weights beyond a word were combined")
	}
}

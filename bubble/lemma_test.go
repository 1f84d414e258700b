package bubble_test

import (
	"errors"
	"math"
	"math/big"
	"math/bits"
	"testing"

	"pgregory.net/rapid"

	"lpkit/bubble"
	"lpkit/internal/testing/harness"
	"lpkit/linalg"
	"lpkit/lp"
	"lpkit/lp/lptest"
	"lpkit/rat"
)

// These tests see only what a caller can, and derive each statement from the iterates
// afresh, so that they do not rely on the run's own checks.

// A trial is a small system, with the iterates of a run on it.
type trial struct {
	a        linalg.Matrix
	b, u     linalg.Vector
	problem  *lp.Problem
	iterates []bubble.Iterate
}

func drawTrial(t *rapid.T) *trial {
	f := lptest.BubbleForm().Draw(t, "form")
	return &trial{a: f.A, b: f.B, problem: f.Problem}
}

func newTrial(d harness.Dense) *trial {
	return &trial{a: linalg.NewMatrix(d.A), b: linalg.NewVector(d.B...), problem: d.Problem()}
}

func (r *trial) variables() int {
	_, n := r.a.Dims()
	return n
}

func (r *trial) drawBox(t *rapid.T) {
	n := r.variables()
	r.u = linalg.NewVector(rapid.SliceOfN(rapid.SampledFrom([]float64{8, 1, 30, 0.3, 1000}), n, n).Draw(t, "u")...)
}

// options keeps the iterates on the caller's own system.
func (r *trial) options(unrounded bool) bubble.Options {
	return bubble.Options{Unrounded: unrounded, Watch: func(it bubble.Iterate) {
		if it.Proving == lp.Unknown {
			r.iterates = append(r.iterates, it)
		}
	}}
}

// wholeRun draws a system and decides it.
func wholeRun(t *rapid.T) *trial {
	r := drawTrial(t)
	if _, err := bubble.Feasible(t.Context(), r.a, r.b, r.options(false)); err != nil {
		t.Fatal(err)
	}
	return r
}

// oneCall draws a system and a box, and calls the subroutine. An unrounded call is
// stopped before its numbers are long.
func oneCall(t *rapid.T, unrounded bool) (*trial, linalg.Vector, *bubble.Cut) {
	r := drawTrial(t)
	r.drawBox(t)
	options := r.options(unrounded)
	if unrounded {
		options.Limits.Iterations = 5
	}
	x, cut, err := bubble.Bubble(t.Context(), r.a, r.b, r.u, options)
	if err != nil && (!unrounded || !errors.Is(err, lp.ErrIterationLimit)) {
		t.Fatal(err)
	}
	return r, x, cut
}

// pairs calls f on consecutive iterates.
func (r *trial) pairs(f func(before, after bubble.Iterate)) {
	for k := 1; k < len(r.iterates); k++ {
		f(r.iterates[k-1], r.iterates[k])
	}
}

// live counts the variables that are not fixed.
func live(it bubble.Iterate) (n int64) {
	for j := range it.Box.Len() {
		n += int64(it.Box.Sign(j))
	}
	return n
}

func sum(terms ...*big.Rat) *big.Rat {
	total := new(big.Rat)
	for _, term := range terms {
		total.Add(total, term)
	}
	return total
}

func product(factors ...*big.Rat) *big.Rat {
	total := big.NewRat(1, 1)
	for _, factor := range factors {
		total.Mul(total, factor)
	}
	return total
}

func inverse(q *big.Rat) *big.Rat { return new(big.Rat).Inv(q) }

func dot(v, w linalg.Vector) *big.Rat {
	total := new(big.Rat)
	for j := range v.Len() {
		total.Add(total, product(v.At(j), w.At(j)))
	}
	return total
}

func nonnegative(v linalg.Vector) bool {
	for j := range v.Len() {
		if v.Sign(j) < 0 {
			return false
		}
	}
	return v.Err() == nil
}

func TestEquation5EachIterateIsTheNearestPointOfItsInequality(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r, _, _ := oneCall(t, false)
		weights := make([]*big.Rat, r.u.Len())
		for j := range weights {
			weights[j] = product(big.NewRat(4, 1), inverse(r.u.At(j)), inverse(r.u.At(j)))
		}
		d := linalg.NewVector(weights...)
		for _, it := range r.iterates {
			level := product(dot(it.Weights, r.u), big.NewRat(1, 2*live(it)))
			planes := r.a.Stack(it.Weights.Reshape(1, d.Len()))
			nearest, err := planes.ProjectAffine(t.Context(), linalg.Zeros(d.Len()), r.b.Concat(linalg.NewVector(level)), d)
			if err != nil || !nearest.Equal(it.Point) || !nonnegative(it.Weights) {
				t.Fatalf("step %d has z = %v and λ = %v, want z = %v (%v)", it.Step, it.Point, it.Weights, nearest, err)
			}
			if norm := dot(it.Point, it.Point.MulEntries(d)); norm.Cmp(it.SquaredNorm) != 0 {
				t.Fatalf("step %d has the squared norm %v, want %v", it.Step, it.SquaredNorm, norm)
			}
		}
	})
}

// checkRise checks that each step raises the squared norm by more than 1/(k·n²).
func (r *trial) checkRise(t *rapid.T, k int64) {
	r.pairs(func(before, after bubble.Iterate) {
		n := live(after)
		if after.Call == before.Call && after.Cut == nil && after.SquaredNorm.Cmp(sum(before.SquaredNorm, big.NewRat(1, k*n*n))) <= 0 {
			t.Fatalf("step %d takes the squared norm from %v to %v", after.Step, before.SquaredNorm, after.SquaredNorm)
		}
	})
}

func TestLemma5AnUnroundedStepRaisesTheNorm(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r, _, _ := oneCall(t, true)
		r.checkRise(t, 1)
	})
}

func TestClaim10RoundingKeepsHalfTheRise(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) { wholeRun(t).checkRise(t, 2) })
}

func TestSection22ACallTakesAtMost8NCubedSteps(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r, _, _ := oneCall(t, false)
		for _, it := range r.iterates {
			if n := live(it); int64(it.Step) > 8*n*n*n {
				t.Fatalf("%d steps on %d variables", it.Step, n)
			}
		}
	})
}

func TestTheorem1APointOrACut(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r, x, cut := oneCall(t, false)
		if cut == nil {
			if !r.a.MulVec(x).Equal(r.b) || !nonnegative(x) {
				t.Fatalf("%v is not a solution", x)
			}
			return
		}
		if !nonnegative(cut.W) || cut.W.IsZero() {
			t.Fatalf("w = %v", cut.W)
		}
		n := r.u.Len()
		normal := r.a.MulVecTransposed(cut.V).Add(cut.W).MulEntries(r.u)
		level := sum(dot(cut.V, r.b), product(dot(cut.W, r.u), big.NewRat(1, 2*int64(n))))
		for corner := range 1 << n {
			sides := make([]int, n)
			for j := range sides {
				sides[j] = corner >> j & 1
			}
			if dot(normal, linalg.NewVector(sides...)).Cmp(level) >= 0 {
				t.Fatalf("the corner %v violates the cut", sides)
			}
		}
	})
}

func TestClaim2ACutHalvesABound(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		wholeRun(t).pairs(func(before, after bubble.Iterate) {
			if before.Cut == nil {
				return
			}
			// Rounding may add the share 1/(3n) to the half.
			most, halved := big.NewRat(3*live(after)+1, 6*live(after)), false
			for j := range before.Box.Len() {
				if after.Box.At(j).Cmp(before.Box.At(j)) > 0 {
					t.Fatalf("call %d raises bound %d", before.Call, j)
				}
				halved = halved || before.Box.Sign(j) > 0 && after.Box.At(j).Cmp(product(most, before.Box.At(j))) <= 0
			}
			if !halved {
				t.Fatalf("call %d takes the box from %v to %v", before.Call, before.Box, after.Box)
			}
		})
	})
}

func TestClaim2TheBoxKeepsEveryBasicSolution(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r := wholeRun(t)
		for _, x := range lptest.Vertices(r.problem) {
			for _, it := range r.iterates {
				if !nonnegative(it.Box.Sub(x)) {
					t.Fatalf("the box %v of call %d has lost %v", it.Box, it.Call, x)
				}
			}
		}
	})
}

func TestClaim12ACallLowersThePotential(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		wholeRun(t).pairs(func(before, after bubble.Iterate) {
			n := live(before)
			if before.Cut == nil || live(after) < n {
				return
			}
			share := product(dot(before.Cut.W, before.Box), big.NewRat(1, 2*n))
			unrounded, rounded := big.NewRat(1, 1), big.NewRat(1, 1)
			for j := range before.Box.Len() {
				if u := before.Box.At(j); u.Sign() > 0 {
					rounded = product(rounded, u, inverse(after.Box.At(j)))
					if factor := product(u, before.Cut.W.At(j), inverse(share)); factor.Cmp(big.NewRat(1, 1)) > 0 {
						unrounded = product(unrounded, factor)
					}
				}
			}
			if unrounded.Cmp(big.NewRat(n+1, 1)) < 0 || rounded.Cmp(big.NewRat(5*(n+1), 7)) < 0 {
				t.Fatalf("call %d on %d variables divides the volume by %v, and by %v after rounding", before.Call, n, unrounded, rounded)
			}
			if factor, _ := rounded.Float64(); math.Abs(before.Potential-after.Potential-math.Log2(factor)) > 1e-9 {
				t.Fatalf("the potential goes from %v to %v, as the volume is divided by %v", before.Potential, after.Potential, factor)
			}
		})
	})
}

// excessLength returns the most by which a weight is longer than the package
// documentation allows, in a trial of one call.
func (r *trial) excessLength() int {
	n, inputLength := r.u.Len(), r.a.EncodingLength()+r.b.EncodingLength()+r.u.EncodingLength()
	excess := math.MinInt
	for _, it := range r.iterates {
		bound := 14*inputLength + 4*(it.Step+3)*bits.Len(uint(16*n*n*n-1))
		for j := range n {
			excess = max(excess, rat.EncodingLength(it.Weights.At(j))-bound)
		}
	}
	return excess
}

func TestClaim11WeightsStayShort(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		if r, _, _ := oneCall(t, false); r.excessLength() > 0 {
			t.Fatalf("a weight is %d bits too long", r.excessLength())
		}
	})
}

func TestClaim11OnlyRoundingKeepsWeightsShort(t *testing.T) {
	const steps = 10
	for _, unrounded := range []bool{false, true} {
		r := newTrial(harness.Random(3, 10, 20))
		r.u = linalg.NewVector(100).Select(make([]int, r.variables()))
		options := r.options(unrounded)
		options.Limits.Iterations = steps
		if _, _, err := bubble.Bubble(t.Context(), r.a, r.b, r.u, options); !errors.Is(err, lp.ErrIterationLimit) {
			t.Fatalf("got %v, want a call of more than %d steps", err, steps)
		}
		if excess := r.excessLength(); (excess > 0) != unrounded {
			t.Errorf("with Unrounded %t, the longest weight is at %+d bits from the bound", unrounded, excess)
		}
	}
}

func TestSection22BoundsAreRoundedToTheGrid(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r := wholeRun(t)
		r.pairs(func(before, after bubble.Iterate) {
			perUnit := product(big.NewRat(3*live(after), 1), r.iterates[0].Box.At(0))
			for j := range after.Box.Len() {
				if u := after.Box.At(j); u.Cmp(before.Box.At(j)) != 0 && !product(u, perUnit).IsInt() {
					t.Fatalf("the bound %v is not a multiple of 1/%v", u, perUnit)
				}
			}
		})
	})
}

func TestClaim2AnUnroundedBoundIsThatOfTheCut(t *testing.T) {
	lowered := 0
	for seed := range 200 {
		form := lptest.BubbleForm().Example(seed)
		r := &trial{a: form.A, b: form.B}
		options := r.options(true)
		options.Limits.Iterations = 4 // before the numbers are long
		if _, err := bubble.Feasible(t.Context(), r.a, r.b, options); err != nil && !errors.Is(err, lp.ErrIterationLimit) {
			t.Fatal(err)
		}
		r.pairs(func(before, after bubble.Iterate) {
			for j := range after.Box.Len() {
				if u := after.Box.At(j); u.Sign() > 0 && u.Cmp(before.Box.At(j)) != 0 {
					lowered++
					if product(u, before.Cut.W.At(j), big.NewRat(2*live(before), 1)).Cmp(dot(before.Cut.W, before.Box)) != 0 {
						t.Fatalf("seed %d: the cut %v takes the box %v to %v", seed, before.Cut.W, before.Box, after.Box)
					}
				}
			}
		})
	}
	if lowered == 0 {
		t.Error("no bound was lowered")
	}
}

func TestClaim2EachBoundIsTheLeastMultipleAboveTheCuts(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r := wholeRun(t)
		r.pairs(func(before, after bubble.Iterate) {
			if before.Cut == nil {
				return
			}
			delta := r.iterates[0].Box.At(0)
			room := product(dot(before.Cut.W, before.Box), big.NewRat(1, 2*live(before)))
			for j := range before.Box.Len() {
				want := before.Box.At(j)
				if before.Cut.W.Sign(j) > 0 {
					bound := product(room, inverse(before.Cut.W.At(j)))
					rounded := rat.Round(bound, inverse(product(big.NewRat(3*live(after), 1), delta)), rat.Up)
					if bound.Cmp(inverse(delta)) < 0 {
						want = new(big.Rat)
					} else if rounded.Cmp(want) < 0 {
						want = rounded
					}
				}
				if after.Box.At(j).Cmp(want) != 0 {
					t.Fatalf("call %d sets bound %d to %v, want %v", before.Call, j, after.Box.At(j), want)
				}
			}
		})
	})
}

func TestStepAdvancesJustWhenThePointMoves(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		wholeRun(t).pairs(func(before, after bubble.Iterate) {
			if moved := after.Call == before.Call && !after.Point.Equal(before.Point); moved != (after.Step > before.Step) {
				t.Fatalf("%+v follows %+v", after, before)
			}
		})
	})
}

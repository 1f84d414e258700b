package karmarkar

import (
	"errors"
	"math"
	"math/big"
	"testing"

	"pgregory.net/rapid"

	"lpkit/internal/paper"
	"lpkit/internal/paper/ratvec"
	"lpkit/internal/testing/conformance"
	"lpkit/internal/testing/expect"
	"lpkit/internal/testing/harness"
	"lpkit/linalg"
	"lpkit/lp"
	"lpkit/rat"
)

var (
	smallA = linalg.NewMatrix([][]int{{1, -1, 2, 3, -5}, {2, -2, -7, 4, 3}})
	smallC = linalg.NewVector(0, 0, 1, 2, 3)
)

// startOn starts an exact run at the centre.
func startOn(t *testing.T, a linalg.Matrix, c linalg.Vector, o Options) *exactRun {
	t.Helper()
	m, form, err := begin(t.Context(), a, c, &o)
	if err != nil {
		t.Fatal(err)
	}
	r, err := startAtCentre(m, form, o)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

// No state and no precision leads to these breaches, so the run itself is corrupted.
func TestAStepReportsEachBreach(t *testing.T) {
	for lemma, corrupt := range map[string]func(*exactRun){
		paper.LengthBound: func(r *exactRun) { r.maxLength = 20 },
		"Step 1": func(r *exactRun) { // a basis that is slightly outside the null space
			r.rounding.basis = r.rounding.basis.Add(linalg.NewVector(rat.Pow2(-60)).Scatter(15, []int{0}).Reshape(5, 3))
		},
	} {
		r := startOn(t, smallA, smallC, Options{})
		corrupt(r)
		_, err := r.step()
		if err := expect.Breach(err, lemma); err != nil {
			t.Error(err)
		}
	}
	r := startOn(t, smallA, smallC, Options{})
	d, _ := r.project()
	_, err := r.move(d, new(big.Rat).Mul(r.length(d, Schrijver), big.NewRat(100, 1)))
	if err := expect.Breach(err, "Step 1"); err != nil {
		t.Errorf("a step out of the simplex: %v", err)
	}
}

func setVertex(entries ...float64) conformance.Fault {
	return conformance.Corrupt("§3.1", &lastPoint, func(x *linalg.Vector) { *x = linalg.NewVector(entries...) })
}

func TestMinimizeAndPurifyCheckTheirVertex(t *testing.T) {
	conformance.CheckBreaches(t, func() error {
		_, err := Minimize(t.Context(), smallA, smallC, Options{})
		return err
	}, setVertex(1, 0, 0, 0, 0), setVertex(0.2, 0.2, 0.2, 0.2, 0.2))
	conformance.CheckBreaches(t, func() error {
		_, err := Purify(t.Context(), smallA, smallC, onSimplex(ratvec.Ones(5)))
		return err
	}, setVertex(1, 0, 0, 0, 0))
}

// Of ever shorter steps, the first to be refused must be the first that lowers the potential by
// less than Lemma 1 says.
func TestLemma1IsDemandedOfEveryStep(t *testing.T) {
	for rule, least := range map[Rule]float64{Karmarkar: 0.2, Schrijver: 1 - math.Ln2} {
		r := startOn(t, smallA, smallC, Options{Rule: rule})
		d, _ := r.project()
		for share := int64(100); share > 0; share-- {
			m, err := r.move(d, new(big.Rat).Mul(r.length(d, rule), big.NewRat(share, 100)))
			if err != nil {
				t.Fatal(err)
			}
			fall := potential(r.objective, r.x) - potential(r.Objective(m.rounded.point), m.rounded.point)
			if refused := expect.Breach(r.checkMove(m), "Lemma 1") == nil; refused != (fall < least) {
				t.Errorf("%v: a drop of %g is refused: %t", rule, fall, refused)
			}
		}
	}
}

func TestAFloatStepThatDropsTooLittleFallsBackOnSchrijvers(t *testing.T) {
	// Straight at a facet, where a long step costs more than the objective gains.
	l := line{p: []float64{math.Sqrt(2.0 / 3), -math.Sqrt(1.0 / 6), -math.Sqrt(1.0 / 6)}, rate: 0.5}
	want, _ := l.length(Schrijver, denseReach)
	if got, replaced := l.length(MalekNaseri, denseReach); got != want || !replaced {
		t.Errorf("the length is %g, want %g", got, want)
	}
}

func TestFloat64ReturnsNoPointThatHasDrifted(t *testing.T) {
	defer lastPoint.Set(func(x *linalg.Vector) { *x = x.Scale(big.NewRat(10001, 10000)) })()
	if _, err := Minimize(t.Context(), smallA, smallC, Options{Float64: true}); !errors.Is(err, lp.ErrStalled) {
		t.Errorf("got %v", err)
	}
}

// A ratio that was rounded up would be no lower bound on the optimum.
func TestTheLeastRatioIsRoundedDown(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		u := linalg.NewVector(rapid.SliceOfN(rapid.IntRange(-99, 99), 3, 3).Draw(t, "u")...).Scale(big.NewRat(1, 7))
		v := linalg.NewVector(rapid.SliceOfN(rapid.IntRange(1, 99), 3, 3).Draw(t, "v")...).Scale(big.NewRat(1, 11))
		least := leastRatio(u, v)
		above := new(big.Rat).Add(least, rat.Pow2(-100))
		if !ratvec.Nonnegative(u.Sub(v.Scale(least))) || ratvec.Nonnegative(u.Sub(v.Scale(above))) {
			t.Fatalf("the least ratio of %v to %v is given as %v", u, v, least)
		}
	})
}

// The grid must be fine beside both the least entry and the objective, and no finer than the
// bound on the length allows.
func TestTheGridFollowsTheLeastEntryOrTheObjective(t *testing.T) {
	r := startOn(t, linalg.Matrix{}, linalg.NewVector(0, 0, 3), Options{}).rounding
	rapid.Check(t, func(t *rapid.T) {
		x := onSimplex(linalg.NewVector(rapid.SliceOfN(rapid.Int64Range(1, 1<<40), 3, 3).Draw(t, "x")...))
		least := ratvec.Least(x.Concat(linalg.NewVector(ratvec.Dot(r.cost, x))))
		if bits := r.smallest(x); rat.Pow2(bits).Cmp(least) > 0 || rat.Pow2(bits+3).Cmp(least) < 0 {
			t.Fatalf("%v is taken for 2^%d", least, bits)
		}
	})
}

// With c = (−1, 0, 2) the optimum is −1, which is just the least that the vertices can resolve. A
// lower bound of −1 therefore proves nothing, and any higher one would prove the optimum 0.
func TestALowerBoundProvesTheOptimumOnlyWithinTheResolution(t *testing.T) {
	r := startOn(t, linalg.Matrix{}, linalg.NewVector(-1, 0, 2), Options{})
	if err := r.checkNotNegative(new(big.Rat)); r.Resolution(1).Cmp(one) != 0 || !errors.Is(err, errNegative) {
		t.Errorf("got %v with a resolution of %v", err, r.Resolution(1))
	}
	r = startOn(t, linalg.NewMatrix([][]int{{0, 1, -1}}), linalg.NewVector(0, -1, 3), Options{})
	r.lower = new(big.Rat).Mul(r.Resolution(1), big.NewRat(-99, 100))
	if err := r.checkNotNegative(new(big.Rat)); err != nil || r.Stats.Iterations > 0 {
		t.Errorf("a bound that suffices is followed by %d steps (%v)", r.Stats.Iterations, err)
	}
	r.lower.Neg(r.Resolution(1))
	if err := r.checkNotNegative(new(big.Rat)); err != nil || r.Stats.Iterations == 0 {
		t.Errorf("a bound that does not suffice is followed by %d steps (%v)", r.Stats.Iterations, err)
	}
}

// Were the optimum 0, a step to y would keep the share n·min y of the objective, and no rounding
// could make that negative.
func TestAStepThatGainsTooMuchShowsANegativeOptimum(t *testing.T) {
	steps := 0
	rapid.Check(t, func(t *rapid.T) {
		f := withOptimum(t, big.NewRat(-1, rapid.Int64Range(1, 20).Draw(t, "depth")))
		for precision := lp.Precision(-50); precision <= -40; precision++ {
			var last Iterate
			_, err := Minimize(t.Context(), f.A, f.C, Options{Rule: Schrijver, Precision: precision, Watch: func(it Iterate) {
				if it.Step > 0 {
					steps++
					y := onSimplex(ratvec.Ones(f.C.Len())).Sub(it.Direction.Scale(it.Length))
					kept := new(big.Rat).Quo(ratvec.Dot(f.C, last.Point.MulEntries(y)), last.Objective)
					if it.Objective.Sign() < 0 || kept.Cmp(ratvec.Least(y).Mul(ratvec.Least(y), big.NewRat(999, 1000))) < 0 {
						t.Fatalf("step %d goes from %v to %v", it.Step, last.Objective, it.Objective)
					}
				}
				last = it
			}})
			// So coarse a grid may end the run first.
			if !errors.Is(err, errNegative) && expect.Breach(err, "Step 1", "Lemma 1") != nil {
				t.Fatalf("precision %d: got %v", precision, err)
			}
		}
	})
	if steps == 0 {
		t.Error("no step was taken")
	}
}

func TestFloat64DoesNotBlameItsDriftOnTheOptimum(t *testing.T) {
	r := floatRun{Form: startOn(t, linalg.NewMatrix([][]int{{0, 1, -1}}), linalg.NewVector(0, -1, 3), Options{}).Form, x: []float64{0.9, 0.09, 0.01}}
	if err := r.explainNegative(t.Context()); !errors.Is(err, lp.ErrStalled) {
		t.Errorf("got %v", err)
	}
}

// The rounded projection is held to the exact one, at points ever nearer to a degenerate vertex.
func TestARoundedProjectionIsWithinItsClaim(t *testing.T) {
	a, c := manyRows(t)
	r := startOn(t, a, c, Options{Rule: LineSearch, Watch: func(Iterate) {}})
	for range 20 {
		exact, err := r.projectExactly()
		if err != nil {
			t.Fatal(err)
		}
		if _, ok, err := r.projectRounded(40); ok || err != nil {
			t.Fatalf("a solve with 40 bits is accepted (%v)", err)
		}
		m, err := r.step()
		if err != nil {
			t.Fatal(err)
		}
		it := r.iterate(m)
		claims, err := expect.Claims(it.Claims, "projection error", "least entry", "residual", "potential factor", "encoding length")
		if err != nil {
			t.Fatal(err)
		}
		miss := it.Direction.Sub(exact.p)
		share := new(big.Rat).Quo(ratvec.Dot(miss, miss), ratvec.Dot(exact.p, exact.p))
		if claim := claims["projection error"]; share.Cmp(claim.Left) > 0 || claim.Right.Cmp(rat.Pow2(-128)) != 0 {
			t.Fatalf("step %d is off by %s, and claims %v", it.Step, rat.Decimal(share, 3), claim)
		}
	}
}

// manyRows returns a problem with the optimum 0, and too many rows for exact projections.
func manyRows(t *testing.T) (linalg.Matrix, linalg.Vector) {
	form, err := Reduce(t.Context(), harness.Standard(1, 4, 9).Problem(), lp.Optimal)
	if rows, _ := form.A.Dims(); err != nil || rows <= fewRows {
		t.Fatalf("%d rows (%v)", rows, err)
	}
	return form.A, form.C
}

// The default tolerance is 1/(kΔ), which is the least objective above 0 that a vertex can have.
// Here k = 7, and the two longest columns of [A; eᵀ] have norms below 4 and 3.
func TestMinimizeStopsAtTheGapThatSeparatesVertices(t *testing.T) {
	steps := func(tolerance *big.Rat) int {
		c := linalg.NewVector(0, 1, 0).Scale(big.NewRat(1, 7))
		r, err := Minimize(t.Context(), linalg.NewMatrix([][]int{{1, 2, -3}}), c, Options{Rule: Karmarkar, Tolerance: tolerance})
		if err != nil {
			t.Fatal(err)
		}
		return r.Steps
	}
	if byDefault, stated, looser := steps(nil), steps(big.NewRat(1, 7*12)), steps(big.NewRat(2, 7*12)); byDefault != stated || looser == stated {
		t.Errorf("%d steps by default, %d to 1/(kΔ), and %d to twice that", byDefault, stated, looser)
	}
}

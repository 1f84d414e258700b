package karmarkar_test

import (
	"context"
	"errors"
	"math"
	"math/big"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"lpkit/internal/paper/ratvec"
	"lpkit/internal/testing/conformance"
	"lpkit/internal/testing/expect"
	"lpkit/internal/testing/harness"
	"lpkit/karmarkar"
	"lpkit/linalg"
	"lpkit/lp"
	"lpkit/lp/lptest"
	"lpkit/rat"
)

var rules = rapid.SampledFrom([]karmarkar.Rule{karmarkar.Karmarkar, karmarkar.Schrijver, karmarkar.MalekNaseri, karmarkar.LineSearch})

// A tester is a *testing.T or a *rapid.T.
type tester interface {
	rapid.TB
	Context() context.Context
}

func watched(t tester, f lptest.Form, o karmarkar.Options) (path []karmarkar.Iterate, res *karmarkar.Result, err error) {
	o.Watch = func(it karmarkar.Iterate) { path = append(path, it) }
	res, err = karmarkar.Minimize(t.Context(), f.A, f.C, o)
	return path, res, err
}

func onSimplex(x linalg.Vector) linalg.Vector {
	return x.Scale(new(big.Rat).Inv(ratvec.Dot(x, ratvec.Ones(x.Len()))))
}

// checkStep derives afresh all that an exact iterate says of the step from x.
func checkStep(t *rapid.T, f lptest.Form, x linalg.Vector, it karmarkar.Iterate) {
	e := ratvec.Ones(x.Len())
	p, err := f.A.ScaleColumns(x).Stack(ratvec.Row(e)).ProjectNullSpace(t.Context(), f.C.MulEntries(x), linalg.Vector{})
	if err != nil || !p.Equal(it.Direction) {
		t.Fatalf("the direction is %v, want %v (%v)", it.Direction, p, err)
	}
	if err := expect.Rounded(it.Rounding); err != nil {
		t.Fatal(err)
	}
	y := onSimplex(e).Sub(p.Scale(it.Length))
	basis, _ := f.A.NullSpace(t.Context())
	if r := it.Rounding; !r.Point.Equal(onSimplex(x.MulEntries(y))) || !r.Point.Equal(basis.MulVec(r.Before)) || !it.Point.Equal(onSimplex(basis.MulVec(r.After))) {
		t.Fatalf("%+v is not the rounding of the step to %v", r, it.Point)
	}
	claims, err := expect.Claims(it.Claims, "least entry", "residual", "potential factor", "encoding length")
	if err != nil {
		t.Fatal(err)
	}
	before, _ := karmarkar.Potential(f.C, x)
	length := claims["encoding length"]
	if !it.Exact || math.Abs(ratvec.Ln(claims["potential factor"].Left)-(it.Potential-before)) > 1e-9 || claims["least entry"].Left.Cmp(ratvec.Least(it.Point)) != 0 ||
		length.Left.Num().Int64() != int64(it.EncodingLength) || length.Right.Num().Int64() != int64(it.LengthBound) {
		t.Fatalf("the claims %v are not about %+v", it.Claims, it)
	}
}

func TestAnIterateShowsItsStepAndStepRepeatsIt(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		f := lptest.KarmarkarForm().Draw(t, "form")
		o := karmarkar.Options{Rule: rules.Draw(t, "rule"), Tolerance: big.NewRat(1, 10), Precision: lp.Precision(rapid.IntRange(-20, 100).Draw(t, "precision"))}
		path, res, err := watched(t, f, o)
		if err != nil || res.Stats.ExactSteps < res.Steps {
			t.Fatal(res, err)
		}
		for k, it := range path[1:min(len(path), 6)] {
			checkStep(t, f, path[k].Point, it)
			again, err := karmarkar.Step(t.Context(), f.A, f.C, path[k].Point, o)
			if err != nil || again.Step != 1 || !again.Point.Equal(it.Point) || it.EncodingLength > res.Stats.MaxEncodingLength {
				t.Fatalf("Step leads to %v, and the run to %v (%v)", again.Point, it.Point, err)
			}
			checkStep(t, f, path[k].Point, again)
		}
		if unwatched, err := karmarkar.Minimize(t.Context(), f.A, f.C, o); err != nil || unwatched.Stats != res.Stats {
			t.Fatalf("unwatched, the run gives %+v (%v)", unwatched, err)
		}
	})
}

// nearVertex returns a point at the given distance from a vertex, toward the centre.
func nearVertex(vertex linalg.Vector, bits int) linalg.Vector {
	return onSimplex(vertex.Add(ratvec.Ones(vertex.Len()).Scale(rat.Pow2(-bits))))
}

func TestLemma1HoldsFromAnyInteriorPoint(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		f := lptest.KarmarkarForm().Filter(func(f lptest.Form) bool { return ratvec.Dot(f.C, ratvec.Ones(f.C.Len())).Sign() > 0 }).Draw(t, "form")
		x := nearVertex(rapid.SampledFrom(lptest.Vertices(f.Problem)).Draw(t, "vertex"), rapid.IntRange(0, 300).Draw(t, "bits"))
		it, err := karmarkar.Step(t.Context(), f.A, f.C, x, karmarkar.Options{Rule: rules.Draw(t, "rule")})
		if err != nil {
			t.Fatal(err)
		}
		checkStep(t, f, x, it)
	})
}

// The optimal face x₁ = x₂ holds the centre, so the objective is tiny where no entry is. A grid that
// followed the entries alone would round it away.
func TestTheGridFollowsTheObjective(t *testing.T) {
	a := linalg.NewMatrix([][]int{{1, -1, -1, 1}})
	c := linalg.NewVector(rat.Pow2(200), new(big.Rat).Neg(rat.Pow2(200)), new(big.Rat).Neg(rat.Pow2(200)), rat.Pow2(200)).Add(linalg.NewVector(0, 0, 1, 1))
	it, err := karmarkar.Step(t.Context(), a, c, linalg.NewVector(0.25, 0.25, 0.25, 0.25), karmarkar.Options{})
	if err != nil || it.Rounding.Grid.At(0).Cmp(rat.Pow2(-232)) > 0 {
		t.Errorf("the rounding is %+v (%v)", it.Rounding, err)
	}
	// Here the optimum is negative, which a step must find out, and not hide in its rounding.
	x := linalg.NewVector(0.5, 0.5).Add(linalg.NewVector(1, -1).Scale(rat.Pow2(-100)))
	if _, err := karmarkar.Step(t.Context(), linalg.Matrix{}, linalg.NewVector(1, -1), x, karmarkar.Options{}); !errors.Is(err, lp.ErrInvalid) {
		t.Errorf("got %v", err)
	}
}

func TestStepNamesTheHypothesisThatFails(t *testing.T) {
	a, c := linalg.NewMatrix([][]int{{0, 1, -1}}), linalg.NewVector(0, 1, 3)
	inside := linalg.NewVector(0.8, 0.1, 0.1)
	for _, bad := range []struct {
		want string
		c, x linalg.Vector
		o    karmarkar.Options
	}{
		{want: "x > 0", c: c, x: linalg.NewVector(1, 0, 0)},
		{want: "eᵀx = 1", c: c, x: linalg.NewVector(1, 1, 1)},
		{want: "Ax = 0", c: c, x: linalg.NewVector(0.7, 0.2, 0.1)},
		{want: "2 entries", c: c, x: linalg.NewVector(0.5, 0.5)},
		{want: "not a finite number", c: c, x: linalg.NewVector(0.5, 0.5, math.NaN())},
		{want: "cᵀx ≥ ε", c: c, x: inside, o: karmarkar.Options{Tolerance: big.NewRat(1, 1)}},
		{want: "cᵀx ≥ ε", c: linalg.Zeros(3), x: inside},
		{want: "it is negative", c: c.Neg(), x: inside},
		{want: "it is positive", c: linalg.NewVector(1, 1, 1), x: inside},
		{want: "exact arithmetic", c: c, x: inside, o: karmarkar.Options{Float64: true}},
		{want: "precision", c: c, x: inside, o: karmarkar.Options{Precision: 5000}},
		{want: "precision", c: c, x: inside, o: karmarkar.Options{Precision: 1, Unrounded: true}},
		{want: "precision", c: c, x: inside, o: karmarkar.Options{Precision: 1, Float64: true}},
	} {
		if _, err := karmarkar.Step(t.Context(), a, bad.c, bad.x, bad.o); !errors.Is(err, lp.ErrInvalid) || !strings.Contains(err.Error(), bad.want) {
			t.Errorf("x = %v: got %v, want an error with %q", bad.x, err, bad.want)
		}
	}
}

func TestAnyPrecisionGivesTheOptimumOrABreach(t *testing.T) {
	breaches, fallbacks := map[string]int{}, 0
	rapid.Check(t, func(t *rapid.T) {
		f := lptest.KarmarkarForm().Draw(t, "form")
		for _, precision := range []lp.Precision{-4096, -52, -48, -46, -44, -42, -40} {
			path, res, err := watched(t, f, karmarkar.Options{Precision: precision})
			if breach, ok := errors.AsType[*lp.InvariantError](err); ok {
				breaches[breach.Lemma]++
			} else if err != nil || res.Objective.Sign() != 0 {
				t.Fatalf("precision %d: got %+v and %v", precision, res, err)
			}
			for k, it := range path {
				if it.Fallback {
					fallbacks++
					checkFallback(t, f, path[k-1].Point, it, precision)
				}
			}
		}
	})
	if !testing.Short() && (breaches["Lemma 1"] == 0 || breaches["Step 1"] == 0 || fallbacks == 0) { // -short draws too few cases
		t.Errorf("the breaches were %v, and there were %d fallbacks", breaches, fallbacks)
	}
}

func checkFallback(t *rapid.T, f lptest.Form, x linalg.Vector, it karmarkar.Iterate, precision lp.Precision) {
	want, err := karmarkar.Step(t.Context(), f.A, f.C, x, karmarkar.Options{Rule: karmarkar.Schrijver, Precision: precision})
	if err != nil || want.Length.Cmp(it.Length) != 0 || !want.Point.Equal(it.Point) {
		t.Fatalf("the fallback has the length %v, and Schrijver's step %v (%v)", it.Length, want.Length, err)
	}
}

func TestThePrecisionScalesTheGrid(t *testing.T) {
	step := func(precision lp.Precision) karmarkar.Iterate {
		it, err := karmarkar.Step(t.Context(), linalg.Matrix{}, linalg.NewVector(0, 1, 3), linalg.NewVector(0.5, 0.25, 0.25), karmarkar.Options{Precision: precision})
		if err != nil {
			t.Fatal(err)
		}
		return it
	}
	usual := step(0).Rounding
	for _, bits := range []int{-8, 8, 4096} {
		if grid := step(lp.Precision(bits)).Rounding.Grid; !grid.Equal(usual.Grid.Scale(rat.Pow2(-bits))) {
			t.Errorf("with %d more bits the grid is %v, and usually %v", bits, grid, usual.Grid)
		}
	}
	if it := step(lp.Unrounded); it.Rounding != nil || it.LengthBound != 0 || !it.Point.Equal(usual.Point) {
		t.Errorf("unrounded, the iterate is %+v", it)
	}
}

func TestASolverTakesAPrecisionAndCountsItsExactSteps(t *testing.T) {
	p, seen := harness.Standard(1, 4, 9).Problem(), 0
	watch := func(it karmarkar.Iterate) { seen += min(len(it.Claims), 1) }
	for _, arithmetic := range []lp.Arithmetic{lp.Exact, lp.Hybrid} {
		seen = 0
		r, err := karmarkar.Solver{Arithmetic: arithmetic, Watch: watch}.Solve(t.Context(), p)
		if err != nil || r.Stats.ExactSteps != seen || (seen > 0) != (arithmetic == lp.Exact) {
			t.Errorf("%v: %d steps had claims, and the result is %+v (%v)", arithmetic, seen, r, err)
		}
	}
	_, err := karmarkar.Solver{Arithmetic: lp.Exact, Precision: -200}.Solve(t.Context(), p)
	if err := expect.Breach(err, "Step 1", "Lemma 1"); err != nil {
		t.Error(err)
	}
	if _, err := (karmarkar.Solver{Arithmetic: lp.Exact, Precision: lp.Unrounded}).Solve(t.Context(), p); !errors.Is(err, lp.ErrTooLarge) {
		t.Errorf("unrounded: %v", err)
	}
	if _, err := (karmarkar.Solver{Precision: 1}).Solve(t.Context(), p); !errors.Is(err, lp.ErrInvalid) {
		t.Errorf("in Hybrid: %v", err)
	}
}

func TestTheReductionIsSolvedJustForTheTrueOutcome(t *testing.T) {
	for seed := range 25 {
		p := lptest.Problem().Example(seed)
		conformance.CheckReduction(t, p, func(outcome lp.Status) (lp.Answer, error) {
			form, err := karmarkar.Reduce(t.Context(), p, outcome)
			if err != nil {
				t.Fatal(err)
			}
			found, err := karmarkar.Minimize(t.Context(), form.A, form.C, karmarkar.Options{Rule: karmarkar.LineSearch})
			if err != nil {
				return lp.Answer{}, err
			}
			return form.Answer(found.Point)
		})
	}
}

func TestFloat64SolvesWhatExactSolves(t *testing.T) {
	check := func(t tester, f lptest.Form, rule karmarkar.Rule) {
		o := karmarkar.Options{Rule: rule, Float64: true}
		float, res, err := watched(t, f, o)
		if err != nil || !expect.Near(res.Objective, new(big.Rat)) || res.Stats.ExactSteps > 0 {
			t.Fatalf("%v: got %+v and %v", rule, res, err)
		}
		if len(float) < 2 || rule == karmarkar.LineSearch {
			return
		}
		got := float[1]
		want, err := karmarkar.Step(t.Context(), f.A, f.C, onSimplex(ratvec.Ones(f.C.Len())), karmarkar.Options{Rule: rule})
		if err != nil || got.Exact || !expect.NearVector(got.Point, want.Point) || !expect.NearVector(got.Direction.Scale(got.Length), want.Direction.Scale(want.Length)) {
			t.Fatalf("%v: the first step is %+v, want %+v (%v)", rule, got, want, err)
		}
	}
	// Each has a degenerate optimum, near which the normal equations lose all their digits.
	for _, f := range []lptest.Form{
		{A: linalg.NewMatrix([][]int{{2, 0, -1, 1, -2}, {2, 0, 1, -1, -2}, {2, 1, -1, 2, -4}}), C: linalg.NewVector(-3, 1, 1, 1, 1)},
		{A: linalg.NewMatrix([][]int{{1, -7, 0, 1, 8, -3}, {-7, 1, -5, 2, -5, 14}, {-4, 7, 7, -4, 0, -6}}), C: linalg.NewVector(104, 16, -94, 38, -50, 104)},
	} {
		for rule := karmarkar.Karmarkar; rule <= karmarkar.LineSearch; rule++ {
			check(t, f, rule)
		}
		// Beyond float64's reach, valid input is still not called invalid.
		if _, _, err := watched(t, f, karmarkar.Options{Float64: true, Tolerance: rat.Pow2(-200)}); errors.Is(err, lp.ErrInvalid) {
			t.Error(err)
		}
	}
	rapid.Check(t, func(t *rapid.T) { check(t, lptest.KarmarkarForm().Draw(t, "form"), rules.Draw(t, "rule")) })
}

func TestFloat64TakesTheExactRunsSteps(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		f := lptest.KarmarkarForm().Draw(t, "form")
		o := karmarkar.Options{Rule: rules.Draw(t, "rule"), Tolerance: big.NewRat(1, 100003), Limits: lp.Limits{Iterations: 50}}
		run := func(float bool) []karmarkar.Iterate {
			o.Float64 = float
			path, _, err := watched(t, f, o)
			if err != nil && !errors.Is(err, lp.ErrIterationLimit) {
				t.Fatal(err)
			}
			return path
		}
		exact, float := run(false), run(true)
		if !slices.EqualFunc(float, exact, func(got, want karmarkar.Iterate) bool { return expect.NearVector(got.Point, want.Point) }) {
			t.Fatalf("the path is %+v, want %+v", float, exact)
		}
	})
}

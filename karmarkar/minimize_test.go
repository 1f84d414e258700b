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
	"lpkit/karmarkar"
	"lpkit/linalg"
	"lpkit/lp"
	"lpkit/lp/lptest"
	"lpkit/rat"
)

func TestMinimizeNamesWhatIsWrong(t *testing.T) {
	c := linalg.NewVector(0, 1, 2)
	for _, bad := range []struct {
		want string
		a    [][]int
		c    linalg.Vector
		o    karmarkar.Options
	}{
		{want: "c is empty"},
		{want: "n ≥ 2", c: linalg.NewVector(0)},
		{want: "not a finite number", c: linalg.NewVector(0, math.NaN())},
		{want: "2 columns", a: [][]int{{1, -1}}, c: c},
		{want: "centre of the simplex is feasible", a: [][]int{{1, 1, 1}}, c: c},
		{want: "full row rank", a: [][]int{{0, 1, -1}, {0, 2, -2}}, c: c},
		{want: "it is positive", c: linalg.NewVector(1, 2, 5)},
		{want: "it is positive", c: linalg.NewVector(1, 1, 1), o: karmarkar.Options{Float64: true}},
		{want: "it is positive", c: linalg.NewVector(1, 2, 5), o: karmarkar.Options{Float64: true}},
		{want: "it is negative", c: linalg.NewVector(-1, 2, 5), o: karmarkar.Options{Rule: karmarkar.Schrijver}},
		{want: "it is negative", c: linalg.NewVector(-1, 2, 5), o: karmarkar.Options{Float64: true}},
		{want: "it is negative", c: linalg.NewVector(-1, 0, 2)},
		{want: "it is negative", c: linalg.NewVector(2, 0, -1)},
		{want: "unknown step rule", c: c, o: karmarkar.Options{Rule: 9}},
		{want: "tolerance", c: c, o: karmarkar.Options{Tolerance: new(big.Rat)}},
		{want: "limit", c: c, o: karmarkar.Options{Limits: lp.Limits{Iterations: -1}}},
	} {
		_, err := karmarkar.Minimize(t.Context(), linalg.NewMatrix(bad.a), bad.c, bad.o)
		if !errors.Is(err, lp.ErrInvalid) || !strings.Contains(err.Error(), bad.want) {
			t.Errorf("c = %v: got %v, want an error with %q", bad.c, err, bad.want)
		}
	}
}

func TestMinimizeStopsWhenTold(t *testing.T) {
	for _, float := range []bool{false, true} {
		ctx, cancel := context.WithCancel(t.Context())
		o := karmarkar.Options{Float64: float, Tolerance: rat.Pow2(-30), Limits: lp.Limits{Iterations: 2}}
		if _, err := karmarkar.Minimize(ctx, linalg.Matrix{}, linalg.NewVector(0, 1, 3), o); !errors.Is(err, lp.ErrIterationLimit) {
			t.Errorf("with a limit: %v", err)
		}
		o.Watch = func(karmarkar.Iterate) { cancel() }
		if _, err := karmarkar.Minimize(ctx, linalg.Matrix{}, linalg.NewVector(0, 1, 3), o); !errors.Is(err, context.Canceled) {
			t.Errorf("cancelled: %v", err)
		}
	}
}

func TestMinimizeTakesNumbersBeyondFloat64(t *testing.T) {
	a := linalg.NewMatrix([][]int{{0, 1, -1}}).Scale(rat.Pow2(-2000))
	for _, float := range []bool{false, true} {
		result, err := karmarkar.Minimize(t.Context(), a, linalg.NewVector(0, 1, 3).Scale(rat.Pow2(1100)), karmarkar.Options{Float64: float, Rule: karmarkar.LineSearch})
		if err != nil || math.Abs(result.Point.Float64(0)-1) > 1e-8 {
			t.Errorf("Float64 %v: got %v, %v", float, result, err)
		}
	}
}

func TestAToleranceBeyondFloat64Stalls(t *testing.T) {
	o := karmarkar.Options{Float64: true, Tolerance: rat.Pow2(-5000)}
	if _, err := karmarkar.Minimize(t.Context(), linalg.NewMatrix([][]int{{0, 1, -1}}), linalg.NewVector(0, 1, 3), o); !errors.Is(err, lp.ErrStalled) {
		t.Errorf("got %v", err)
	}
}

func TestTheOtherFunctionsRefuseBadInput(t *testing.T) {
	c, half := linalg.NewVector(0, 1), big.NewRat(1, 2)
	second := func(_ any, err error) error { return err }
	for name, err := range map[string]error{
		"Purify off the simplex":    second(karmarkar.Purify(t.Context(), linalg.Matrix{}, c, linalg.NewVector(1, 1))),
		"Purify, a negative entry":  second(karmarkar.Purify(t.Context(), linalg.Matrix{}, c, linalg.NewVector(2, -1))),
		"Purify, a short point":     second(karmarkar.Purify(t.Context(), linalg.Matrix{}, c, linalg.NewVector(1))),
		"Potential on the boundary": second(karmarkar.Potential(c, linalg.NewVector(0, 1))),
		"Potential of nothing":      second(karmarkar.Potential(linalg.Vector{}, linalg.Vector{})),
		"StepBound, n = 1":          second(karmarkar.Schrijver.StepBound(1, half, half)),
		"StepBound, no tolerance":   second(karmarkar.Schrijver.StepBound(3, half, nil)),
		"Solve, an unknown rule":    second(karmarkar.Solver{Rule: -1}.Solve(t.Context(), lp.NewProblem())),
	} {
		if !errors.Is(err, lp.ErrInvalid) {
			t.Errorf("%s: got %v", name, err)
		}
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

package karmarkar_test

import (
	"context"
	"errors"
	"math"
	"math/big"
	"strings"
	"testing"

	"lpkit/karmarkar"
	"lpkit/linalg"
	"lpkit/lp"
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

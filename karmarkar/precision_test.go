package karmarkar_test

import (
	"errors"
	"math/big"
	"testing"

	"pgregory.net/rapid"

	"lpkit/internal/testing/expect"
	"lpkit/internal/testing/harness"
	"lpkit/karmarkar"
	"lpkit/linalg"
	"lpkit/lp"
	"lpkit/lp/lptest"
	"lpkit/rat"
)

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

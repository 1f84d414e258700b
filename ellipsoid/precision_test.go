package ellipsoid_test

import (
	"errors"
	"testing"

	"pgregory.net/rapid"

	"lpkit/ellipsoid"
	"lpkit/internal/testing/expect"
	"lpkit/internal/testing/harness"
	"lpkit/lp"
	"lpkit/lp/lptest"
)

func TestAnyPrecisionGivesTheOptimumOrNamesLemma3(t *testing.T) {
	breaches := 0
	rapid.Check(t, func(t *rapid.T) {
		f := lptest.EllipsoidForm().Draw(t, "form")
		precision := rapid.SampledFrom([]lp.Precision{-2, -1, -3, -8, -40, -4096, 3, 300}).Draw(t, "precision")
		r, err := ellipsoid.Minimize(t.Context(), f.A, f.C, ellipsoid.Options{Precision: precision})
		if err == nil && r.Objective.Cmp(f.Optimum) == 0 && r.LowerBound.Cmp(f.Optimum) <= 0 {
			return
		}
		if wrong := expect.Breach(err, "Lemma 3"); wrong != nil || precision > 0 {
			t.Fatalf("got %+v and %v", r, err)
		}
		breaches++
	})
	if breaches == 0 {
		t.Error("no grid was too coarse")
	}
}

func TestASolverTakesAPrecisionInExactArithmetic(t *testing.T) {
	p := harness.Standard(1, 2, 4).Problem()
	_, err := ellipsoid.Solver{Arithmetic: lp.Exact, Precision: -5}.Solve(t.Context(), p)
	if err := expect.Breach(err, "Lemma 3"); err != nil {
		t.Error(err)
	}
	if r, err := (ellipsoid.Solver{Arithmetic: lp.Exact, Precision: 10}).Solve(t.Context(), p); err != nil || !r.Certified() || r.Stats.ExactSteps == 0 {
		t.Errorf("a fine grid gives %+v (%v)", r, err)
	}
	for _, s := range []ellipsoid.Solver{{Precision: 10}, {Arithmetic: lp.Exact, Precision: lp.Unrounded}} {
		if _, err := s.Solve(t.Context(), p); !errors.Is(err, lp.ErrInvalid) {
			t.Errorf("%+v gives %v", s, err)
		}
	}
}

package bubble_test

import (
	"errors"
	"testing"

	"pgregory.net/rapid"

	"lpkit/bubble"
	"lpkit/internal/testing/harness"
	"lpkit/lp"
)

func TestAnyPrecisionGivesAProvedAnswerOrNamesTheClaim(t *testing.T) {
	breaches := map[string]bool{}
	rapid.Check(t, func(t *rapid.T) {
		r := drawTrial(t)
		precision := rapid.SampledFrom([]lp.Precision{-4096, -30, -14, -12, -8, -4, 10, 70, 600}).Draw(t, "precision")
		got, err := bubble.Feasible(t.Context(), r.a, r.b, bubble.Options{Precision: precision})
		if err == nil && proves(got, r.a, r.b) {
			return
		}
		breach, ok := errors.AsType[*lp.InvariantError](err)
		if !ok || precision > 0 {
			t.Fatalf("got %+v and %v", got, err)
		}
		breaches[breach.Lemma] = true
	})
	if !testing.Short() && (len(breaches) != 2 || !breaches["Claim 10"] || !breaches["Claim 12"]) { // -short draws too few cases
		t.Errorf("the breaches were %v", breaches)
	}
}

func TestASolverTakesAPrecisionInExactArithmetic(t *testing.T) {
	for _, p := range []*lp.Problem{harness.Standard(1, 3, 7).Problem(), harness.Standard(1, 8, 17).Problem()} {
		_, err := bubble.Solver{Arithmetic: lp.Exact, Precision: -40}.Solve(t.Context(), p)
		if _, ok := errors.AsType[*lp.InvariantError](err); !ok {
			t.Errorf("a coarse grid gives %v", err)
		}
		if r, err := (bubble.Solver{Arithmetic: lp.Exact, Precision: 10}).Solve(t.Context(), p); err != nil || !r.Certified() {
			t.Errorf("a fine grid gives %v", err)
		}
		if _, err := (bubble.Solver{Precision: 10}).Solve(t.Context(), p); !errors.Is(err, lp.ErrInvalid) {
			t.Errorf("a precision in Hybrid gives %v", err)
		}
	}
}

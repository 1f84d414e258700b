package maxcone_test

import (
	"errors"
	"math/big"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"lpkit/internal/paper/ratvec"
	"lpkit/internal/paper/reduce"
	"lpkit/internal/testing/expect"
	"lpkit/internal/testing/harness"
	"lpkit/linalg"
	"lpkit/lp"
	"lpkit/lp/lptest"
	"lpkit/maxcone"
)

// checkClaims derives afresh the sides of each claim about the step from before to it, and
// returns the claims.
func checkClaims(t *rapid.T, f lptest.Form, before, it maxcone.Iterate, run int) map[string]lp.Claim {
	claims, err := expect.Claims(it.Claims, "encoding length", "repeats", "least weight", "bad ties", "objective", "consequent run")
	if err != nil || !it.Exact {
		t.Fatal(it, err)
	}
	m, n := f.A.Dims()
	weights := must(f.A.Transpose().Submatrix(reduce.Span(0, n), it.Cone).Solve(ctx, f.C))
	count := func(k int) *big.Rat { return big.NewRat(int64(k), 1) }
	for quantity, want := range map[string][2]*big.Rat{
		"encoding length": {count(it.EncodingLength), count(it.LengthBound)},
		"least weight":    {ratvec.Least(weights), count(0)},
		"objective":       {ratvec.Dot(f.C, it.Point), ratvec.Dot(f.C, before.Point)},
		"consequent run":  {count(run), count(m - n)},
	} {
		if c := claims[quantity]; c.Left.Cmp(want[0]) != 0 || c.Right.Cmp(want[1]) != 0 {
			t.Fatalf("got %v, want the sides %v", c, want)
		}
	}
	return claims
}

func TestAnIterateShowsItsClaimsAndStepRepeatsIt(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		f := lptest.MaxconeForm().Draw(t, "form")
		f.A, f.B, f.C = f.A.Scale(big.NewRat(2, 3)), f.B.Scale(big.NewRat(2, 3)), f.C.Scale(big.NewRat(5, 7))
		var path []maxcone.Iterate
		opts := maxcone.Options{Rule: maxcone.Rule(rapid.IntRange(0, 1).Draw(t, "rule")), Start: reduce.Span(0, f.C.Len())}
		opts.Watch = func(it maxcone.Iterate) { path = append(path, it) }
		if res := must(maxcone.Maximize(ctx, f.A, f.B, f.C, opts)); res.Status != f.Status || res.Stats.ExactSteps != res.Steps || path[0].Claims != nil {
			t.Fatalf("got %+v from %+v", res, path[0])
		}
		run := 0
		for k, it := range path[1:] {
			run++
			if !it.Consequent {
				run = 0
			}
			claims := checkClaims(t, f, path[k], it, run)
			tied := k > 0 && claims["least weight"].Left.Sign() == 0
			again := must(maxcone.Step(ctx, f.A, f.B, f.C, path[k].Cone, opts))
			if again.Step != 1 || again.Entered != it.Entered || !tied && !slices.Equal(again.Cone, it.Cone) {
				t.Fatalf("Step leads to %+v, and the run to %+v", again, it)
			}
			checkClaims(t, f, path[k], again, min(run, 1))
		}
	})
}

func TestStepNamesTheHypothesisThatFails(t *testing.T) {
	a, b, c := polygon()
	step := func(b linalg.Vector, opts maxcone.Options, rows ...int) error {
		_, err := maxcone.Step(ctx, a, b, c, rows, opts)
		return err
	}
	_, empty := maxcone.Step(ctx, linalg.NewMatrix([][]int{{1}, {-1}}), linalg.NewVector(0, -1), linalg.NewVector(1), []int{0}, maxcone.Options{})
	for want, err := range map[string]error{
		"Theorem 5":        step(b, maxcone.Options{}, 3, 4),
		"Theorem 4":        step(b, maxcone.Options{}, 0, 4),
		"too few rows":     step(b, maxcone.Options{}),
		"system (3)":       step(b, maxcone.Options{}, 0, 0),
		"no row 7":         step(b, maxcone.Options{}, 0, 7),
		"b has 1":          step(linalg.Zeros(1), maxcone.Options{}, 0, 1),
		"exact arithmetic": step(b, maxcone.Options{Float64: true}, 0, 1),
		"not empty":        empty,
	} {
		if !errors.Is(err, lp.ErrInvalid) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}

func TestOnlyAnExactSolveCountsExactSteps(t *testing.T) {
	for _, arithmetic := range []lp.Arithmetic{lp.Exact, lp.Hybrid} {
		exact := arithmetic == lp.Exact
		r := must(maxcone.Solver{Arithmetic: arithmetic, Watch: func(it maxcone.Iterate) {
			if it.Exact != exact || (it.Claims != nil) != (exact && it.Step > 0) {
				t.Errorf("%v: %+v", arithmetic, it)
			}
		}}.Solve(ctx, harness.Standard(1, 3, 7).Problem()))
		if r.Stats.Iterations == 0 || exact && r.Stats.ExactSteps != r.Stats.Iterations || !exact && r.Stats.ExactSteps > 0 {
			t.Errorf("%v: %+v", arithmetic, r.Stats)
		}
	}
}

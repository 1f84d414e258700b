package influence_test

import (
	"errors"
	"math"
	"math/big"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"lpkit/influence"
	"lpkit/internal/paper/ratvec"
	"lpkit/internal/testing/expect"
	"lpkit/internal/testing/harness"
	"lpkit/linalg"
	"lpkit/lp"
)

var (
	offPlaneClaims = []string{"boundary slack", "height", "row slack"}
	relaxedClaims  = []string{"violation", "overshoot", "encoding length"}
	onPlaneClaims  = append([]string{"boundary slack", "height", "row slack", "beta", "sideways part"}, relaxedClaims...)
)

// checkRounded checks that an iterate has the given claims, and rounds up the length of the step from x.
func checkRounded(t rapid.TB, x linalg.Vector, it influence.Iterate, quantities []string) map[string]lp.Claim {
	claims, err := expect.Claims(it.Claims, quantities...)
	if err = errors.Join(err, expect.Rounded(it.Rounding)); err != nil {
		t.Fatalf("step %d: %v", it.Step, err)
	}
	r, length := it.Rounding, claims["encoding length"]
	stretch := new(big.Rat).Quo(r.After.At(0), r.Before.At(0))
	if stretch.Cmp(big.NewRat(1, 1)) < 0 || x.Len() > 0 && !it.Point.Sub(x).Equal(r.Point.Sub(x).Scale(stretch)) {
		t.Fatalf("%+v is not the rounding of the step from %v to %v", r, x, it.Point)
	}
	if !it.Exact || length.Left.Num().Int64() != int64(it.EncodingLength) || length.Right.Num().Int64() != int64(it.LengthBound) {
		t.Fatalf("%v is not about %d bits and their bound of %d", length, it.EncodingLength, it.LengthBound)
	}
	return claims
}

// checkStep derives afresh what an iterate of Algorithm I says of the step from x.
func (p instance) checkStep(t *rapid.T, z *big.Rat, x linalg.Vector, it influence.Iterate) {
	if ratvec.Dot(p.c, x).Cmp(z) != 0 {
		if _, err := expect.Claims(it.Claims, offPlaneClaims...); err != nil || it.Rounding != nil {
			t.Fatalf("from off the plane: %+v (%v)", it, err)
		}
		return
	}
	claims := checkRounded(t, x, it, onPlaneClaims)
	row := p.a.Row(it.Row)
	nearest := must(ratvec.Row(row).Stack(ratvec.Row(p.c)).ProjectAffine(ctx, x, linalg.NewVector(p.b.At(it.Row), z), linalg.Vector{}))
	slack := func(x linalg.Vector) *big.Rat { return p.a.MulVec(x).Sub(p.b).At(it.Row) }
	share := new(big.Rat).Quo(slack(it.Point), slack(x))
	overshoot := claims["overshoot"]
	if !it.Rounding.Point.Equal(nearest) || claims["beta"].Left.Cmp(it.Beta) != 0 || new(big.Rat).Quo(overshoot.Left, overshoot.Right).Cmp(share.Neg(share)) != 0 {
		t.Fatalf("%+v is not the step from %v to %v", it, x, nearest)
	}
}

func TestAnIterateShowsItsStepAndStepRepeatsIt(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p, z := solvable(t)
		opts := influence.Options{Precision: lp.Precision(rapid.IntRange(-10, 100).Draw(t, "precision")), Start: vector(t, p.c.Len(), -20, 20)}
		res, path := p.path(z, opts)
		for k, it := range path[1:] {
			p.checkStep(t, z, path[k].Point, it)
			again, err := influence.Step(ctx, p.a, p.b, p.c, z, path[k].Point, opts)
			if err != nil || again.Step != 1 || !again.Point.Equal(it.Point) {
				t.Fatalf("Step leads to %v, and the run to %v (%v)", again.Point, it.Point, err)
			}
			p.checkStep(t, z, path[k].Point, again)
		}
		if unwatched := must(influence.Minimize(ctx, p.a, p.b, p.c, z, opts)); unwatched.Stats != res.Stats || res.Stats.ExactSteps < res.Steps {
			t.Fatalf("the run counts %+v watched, and %+v unwatched", res.Stats, unwatched.Stats)
		}
	})
}

func TestAlgorithmIIShowsItsStepsInTheCallersVariables(t *testing.T) {
	after := 0
	for seed := range uint64(12) {
		p, z := inequalities(harness.Generic(seed, 4, 8).WithOptimum())
		res, path := p.path(z, influence.Options{Algorithm: influence.AlgorithmII, Tolerance: big.NewRat(1, 1e5)})
		for _, it := range path {
			if len(it.Claims) <= len(offPlaneClaims) { // an elimination leaves the plane
				continue
			}
			checkRounded(t, linalg.Vector{}, it, onPlaneClaims)
			if ratvec.Dot(p.a.Row(it.Row), it.Rounding.Point).Cmp(p.b.At(it.Row)) != 0 || it.EncodingLength > res.Stats.MaxEncodingLength {
				t.Fatalf("seed %d: step %d is %+v", seed, it.Step, it)
			}
			after += len(it.Eliminated)
		}
	}
	if after == 0 {
		t.Error("no step came after an elimination")
	}
}

func TestStepNamesTheHypothesisThatFails(t *testing.T) {
	a, b, c := example2()
	z, start := big.NewRat(-21, 2), linalg.NewVector(2.5, 0.3, 0.6)
	step := func(z *big.Rat, x linalg.Vector, opts influence.Options) error {
		return failure(influence.Step(ctx, a, b, c, z, x, opts))
	}
	for want, err := range map[string]error{
		"Proposition 4":       step(z, linalg.NewVector(2.5, 1.5, 0), influence.Options{}),
		"(A1) or (A2)":        step(big.NewRat(1, 1), linalg.Zeros(3), influence.Options{}),
		"(A2) needs":          step(nil, start, influence.Options{}),
		"β ≥ ε":               step(z, start, influence.Options{Tolerance: big.NewRat(1, 1)}),
		"0 entries":           step(z, linalg.Vector{}, influence.Options{}),
		"not a finite number": step(z, linalg.NewVector(0, 0, math.NaN()), influence.Options{}),
		"exact arithmetic":    step(z, start, influence.Options{Float64: true}),
		"one of Algorithm I":  step(z, start, influence.Options{Algorithm: influence.AlgorithmII}),
		"precision":           step(z, start, influence.Options{Precision: -5000}),
		"cᵀPc ≠ 0":            failure(influence.Step(ctx, linalg.Identity(1), linalg.Zeros(1), ratvec.Ones(1), new(big.Rat), ratvec.Ones(1), influence.Options{})),
		"this is float64":     failure(influence.Minimize(ctx, a, b, c, z, influence.Options{Float64: true, Precision: 1})),
		"this is hybrid":      failure(influence.Solver{Precision: 1}.Solve(ctx, lp.NewProblem())),
	} {
		if !errors.Is(err, lp.ErrInvalid) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}

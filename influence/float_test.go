package influence_test

import (
	"errors"
	"math/big"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"lpkit/influence"
	"lpkit/internal/testing/expect"
	"lpkit/internal/testing/harness"
	"lpkit/linalg"
	"lpkit/lp"
)

func TestFloat64FollowsTheExactRun(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m := rapid.IntRange(2, 3).Draw(t, "m")
		p, z := inequalities(harness.Generic(rapid.Uint64().Draw(t, "seed"), m, 2*m).WithOptimum())
		opts := influence.Options{Unrounded: true, Algorithm: rapid.SampledFrom(algorithms).Draw(t, "algorithm")}
		_, exact := p.path(z, opts)
		opts.Float64 = true
		res, float := p.path(z, opts)
		if len(float) < min(len(exact), 8) || res.Dual.Len() > 0 || !expect.Near(must(p.c.Dot(res.Point)), z) {
			t.Fatalf("%d steps of %d lead to %+v", len(float), len(exact), res)
		}
		for k, want := range exact[:min(len(exact), 8)] {
			if got := float[k]; got.Step != want.Step || got.Row != want.Row || !slices.Equal(got.Eliminated, want.Eliminated) || got.EncodingLength != 0 ||
				!expect.Near(got.Beta, want.Beta) || !expect.NearVector(got.Point, want.Point) || !expect.NearVector(got.Boundary, want.Boundary) {
				t.Fatalf("step %d is %v toward row %d, want %v toward %d", k, got.Point.Float64s(), got.Row, want.Point.Float64s(), want.Row)
			}
		}
	})
}

func TestFloat64SolvesWhatExactSolves(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p, z := solvable(t)
		res, _ := p.run(t, z, influence.Options{Float64: true, Algorithm: rapid.SampledFrom(algorithms).Draw(t, "algorithm")})
		if slack := p.a.MulVec(res.Point).Sub(p.b).Float64s(); slices.Min(slack) < -1e-6 || !expect.Near(must(p.c.Dot(res.Point)), z) || res.Stats.ExactSteps > 0 {
			t.Fatalf("got %+v, with the slacks %v", res, slack)
		}
	})
	a, b, c := example2()
	if err := failure(influence.Minimize(ctx, a, b, c, big.NewRat(-11, 1), influence.Options{Float64: true})); !errors.Is(err, lp.ErrStalled) {
		t.Errorf("for an optimum that is too low the error is %v", err)
	}
}

// At the default precision each exact step is longer by up to 2⁻¹¹ of itself, and the paths part.
func TestAtAFinePrecisionFloat64TakesTheExactRunsSteps(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p, z := inequalities(harness.Generic(rapid.Uint64().Draw(t, "seed"), 3, 6).WithOptimum())
		path := func(o influence.Options) (points []linalg.Vector) {
			o.Tolerance, o.Limits.Iterations = big.NewRat(1, 100003), 50
			o.Watch = func(it influence.Iterate) { points = append(points, it.Point) }
			if _, err := influence.Minimize(ctx, p.a, p.b, p.c, z, o); err != nil && !errors.Is(err, lp.ErrIterationLimit) {
				t.Fatal(err)
			}
			return points
		}
		float, exact := path(influence.Options{Float64: true}), path(influence.Options{Precision: 60})
		if !slices.EqualFunc(float, exact, expect.NearVector) {
			t.Fatalf("the path is %v, want %v", float, exact)
		}
	})
}

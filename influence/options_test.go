package influence_test

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"lpkit/influence"
	"lpkit/internal/paper/ratvec"
	"lpkit/internal/testing/expect"
	"lpkit/internal/testing/harness"
	"lpkit/linalg"
	"lpkit/lp"
)

func (p instance) path(z *big.Rat, opts influence.Options) (res *influence.Result, path []influence.Iterate) {
	opts.Watch = func(it influence.Iterate) { path = append(path, it) }
	return must(influence.Minimize(ctx, p.a, p.b, p.c, z, opts)), path
}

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

func TestFloat64OnDegenerateInput(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p, z := solvable(t)
		res, _ := p.run(t, z, influence.Options{Float64: true, Algorithm: rapid.SampledFrom(algorithms).Draw(t, "algorithm")})
		if slack := p.a.MulVec(res.Point).Sub(p.b).Float64s(); slices.Min(slack) < -1e-6 || !expect.Near(must(p.c.Dot(res.Point)), z) {
			t.Fatalf("the slacks are %v", slack)
		}
	})
	a, b, c := example2()
	if err := failure(influence.Minimize(ctx, a, b, c, big.NewRat(-11, 1), influence.Options{Float64: true})); !errors.Is(err, lp.ErrStalled) {
		t.Errorf("for an optimum that is too low the error is %v", err)
	}
}

// In the paper's table for Example 2, β is 2/25, 1/60, 32/1125 and 4/675 at x¹ to x⁴.
func TestTheStepsEndAtTheFirstBetaBelowTheTolerance(t *testing.T) {
	a, b, c := example2()
	p, z := instance{a, b, c}, big.NewRat(-21, 2)
	for _, float := range []bool{false, true} {
		for tolerance, want := range map[*big.Rat]int{big.NewRat(1, 1): 1, big.NewRat(1, 59): 2, big.NewRat(1, 61): 4} {
			res, path := p.path(z, influence.Options{Tolerance: tolerance, Unrounded: true, Float64: float})
			if res.Steps != want || res.Stats.Iterations != want || res.Dual.Len() > 0 || !expect.NearVector(res.Point, path[want].Point) {
				t.Errorf("Float64 %t, ε = %v: got %+v, want %d steps", float, tolerance, res, want)
			}
		}
	}
	if res, _ := p.path(z, influence.Options{Tolerance: big.NewRat(1, 60), Unrounded: true}); res.Steps != 4 {
		t.Errorf("β = ε ends the run after %d steps", res.Steps)
	}
	if res, _ := p.path(z, influence.Options{Tolerance: big.NewRat(1, 1e12)}); res.Steps <= 16 || res.Dual.Len() > 0 {
		t.Errorf("a finish was tried: %+v", res)
	}
	if res, _ := p.path(z, influence.Options{Tolerance: big.NewRat(1, 1e12), Algorithm: influence.AlgorithmII}); res.Dual.Len() == 0 {
		t.Errorf("an optimum has no duals: %+v", res)
	}
	for _, wrong := range []error{
		failure(influence.Minimize(ctx, a, b, c, z, influence.Options{Tolerance: new(big.Rat)})),
		failure(influence.Minimize(ctx, a, b, c, big.NewRat(-20, 1), influence.Options{Tolerance: big.NewRat(1, 1e6)})),
		failure(influence.Solver{Algorithm: 2}.Solve(ctx, lp.NewProblem())),
	} {
		if !errors.Is(wrong, lp.ErrInvalid) {
			t.Errorf("got %v, want %v", wrong, lp.ErrInvalid)
		}
	}
}

func TestEquation4EachPointIsInTheRegionOfItsLeastSlack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p, z := anyInstance(t, 3), big.NewRat(2, 3)
		x := vector(t, p.c.Len(), -4, 4)
		above := p.region(z).a.MulVec(x).Sub(p.region(z).b) // each row's slack less the objective's
		least := new(big.Rat)
		for i := range above.Len() {
			if above.At(i).Cmp(least) < 0 {
				least = above.At(i)
			}
		}
		for i := range above.Len() {
			a, b, err := influence.RegionOfRow(p.a, p.b, p.c, z, i)
			if inside := len(instance{must(a, err), b, p.c}.violated(x)) == 0; inside != (above.At(i).Cmp(least) == 0) {
				t.Fatalf("%v is in the region of row %d: %t", x, i, inside)
			}
		}
		if _, _, err := influence.RegionOfRow(p.a, p.b, p.c, z, above.Len()); !errors.Is(err, lp.ErrInvalid) {
			t.Fatalf("a row that does not exist gives %v", err)
		}
	})
}

func ExampleRegionOfRow() {
	// Minimise 2x with x ≥ 1 and −x ≥ −3. The second row has the least slack from x = 2 on.
	a, b, err := influence.RegionOfRow(linalg.NewMatrix([][]int{{1}, {-1}}), linalg.NewVector(1, -3), linalg.NewVector(2), big.NewRat(2, 1), 1)
	fmt.Println(a, b, err)
	// Output: [[2] [3]] [4 5] <nil>
}

// The largest problems take exact block steps, and the problems have every outcome.
func TestSolverRunsBothAlgorithms(t *testing.T) {
	for _, c := range []struct {
		arithmetic lp.Arithmetic
		size       int
		seeds      uint64
	}{{lp.Float64, 6, 6}, {lp.Exact, 4, 30}, {lp.Exact, 17, 4}} {
		eliminations := map[influence.Algorithm]int{}
		for seed := range c.seeds {
			p := harness.Random(seed, c.size/2, c.size).Problem()
			want := must(influence.Solver{}.Solve(ctx, p))
			for _, algorithm := range algorithms {
				res, err := influence.Solver{Arithmetic: c.arithmetic, Algorithm: algorithm, Watch: func(it influence.Iterate) {
					eliminations[algorithm] += len(it.Eliminated)
					if !expect.NearVector(it.Point.Sub(it.Point.Select(it.Eliminated).Scatter(it.Point.Len(), it.Eliminated)), it.Point) {
						t.Fatalf("%+v, seed %d: rows %v are not tight at step %d", c, seed, it.Eliminated, it.Step)
					}
				}}.Solve(ctx, p)
				if err == nil {
					err = expect.Outcome(p, res, c.arithmetic, want.Status, want.Objective())
				}
				if err != nil {
					t.Errorf("%+v, %v, seed %d: %v", c, algorithm, seed, err)
				}
			}
		}
		if eliminations[influence.AlgorithmI] > 0 || eliminations[influence.AlgorithmII] == 0 {
			t.Errorf("%+v: the eliminations seen are %v", c, eliminations)
		}
	}
}

func TestASolverEliminatesOnlyALoneViolatedRow(t *testing.T) {
	eliminations := 0
	for seed := range uint64(4) {
		last := map[lp.Status]influence.Iterate{}
		must(influence.Solver{Arithmetic: lp.Exact, Algorithm: influence.AlgorithmII, Watch: func(it influence.Iterate) {
			if before := last[it.Proving]; len(it.Eliminated) > len(before.Eliminated) {
				if violated := ratvec.WithSign(before.Point, -1); !slices.Equal(violated, []int{it.Row}) {
					t.Fatalf("seed %d: row %d is made tight, and rows %v were violated", seed, it.Row, violated)
				}
				eliminations++
			}
			last[it.Proving] = it
		}}.Solve(ctx, harness.Random(seed, 8, 17).Problem()))
	}
	if eliminations == 0 {
		t.Error("no row was made tight")
	}
}

func TestSolverProvesNetlibModels(t *testing.T) {
	harness.CheckNetlib(t, influence.Solver{Arithmetic: lp.Exact}, lp.Exact, "afiro")
	harness.CheckNetlib(t, influence.Solver{}, lp.Hybrid, append(harness.SmallNetlib(), "israel", "ship04s")...)
}

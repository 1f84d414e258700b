package influence_test

import (
	"errors"
	"math/big"
	"testing"

	"pgregory.net/rapid"

	"lpkit/influence"
	"lpkit/internal/paper/ratvec"
	"lpkit/internal/testing/expect"
	"lpkit/internal/testing/harness"
	"lpkit/linalg"
	"lpkit/lp"
	"lpkit/lp/lptest"
	"lpkit/rat"
)

// One bit of the length is enough, since Proposition 5 holds for any step under twice the paper's.
func TestAnyPrecisionGivesTheOptimumOrABreach(t *testing.T) {
	breaches := 0
	rapid.Check(t, func(t *rapid.T) {
		p, z := solvable(t)
		for _, precision := range []lp.Precision{-4096, -13, -12, -11, 200, lp.Unrounded} {
			res, err := influence.Minimize(ctx, p.a, p.b, p.c, z, influence.Options{Precision: precision})
			if precision < -11 && expect.Breach(err, "Proposition 5") == nil {
				breaches++
			} else if err != nil || len(p.violated(res.Point)) > 0 || ratvec.Dot(p.c, res.Point).Cmp(z) != 0 {
				t.Fatalf("precision %d: got %+v and %v", precision, res, err)
			}
		}
	})
	if breaches == 0 {
		t.Error("no grid was too coarse")
	}
}

func TestThePrecisionScalesTheGrid(t *testing.T) {
	a, b, c := example2()
	step := func(precision lp.Precision) influence.Iterate {
		return must(influence.Step(ctx, a, b, c, big.NewRat(-21, 2), linalg.NewVector(2.5, 0.3, 0.6), influence.Options{Precision: precision}))
	}
	usual := step(0).Rounding
	if bits := rat.Log2(new(big.Rat).Quo(usual.Before.At(0), usual.Grid.At(0)), rat.Up); bits != 12 {
		t.Errorf("the length keeps %d bits", bits)
	}
	for _, bits := range []int{-8, 8, 4096} {
		if grid := step(lp.Precision(bits)).Rounding.Grid; !grid.Equal(usual.Grid.Scale(rat.Pow2(-bits))) {
			t.Errorf("with %d more bits the grid is %v, and usually %v", bits, grid, usual.Grid)
		}
	}
	if it := step(lp.Unrounded); it.Rounding != nil || it.LengthBound != 0 || !it.Point.Equal(usual.Point) {
		t.Errorf("unrounded, the iterate is %+v", it)
	}
}

// solverCases take the steps toward one row under both rules, and the block steps.
func solverCases() map[*lp.Problem]influence.Rule {
	return map[*lp.Problem]influence.Rule{
		harness.Standard(1, 3, 7).Problem():              influence.Plain,
		harness.Generic(3, 4, 9).WithOptimum().Problem(): influence.Accelerated,
		harness.Standard(1, 8, 17).Problem():             influence.Accelerated,
	}
}

func TestASolverShowsAndCountsItsExactSteps(t *testing.T) {
	for p, rule := range solverCases() {
		for _, precision := range []lp.Precision{-4, 0, 40} {
			last, steps, longest := map[lp.Status]influence.Iterate{}, 0, 0
			solver := influence.Solver{Arithmetic: lp.Exact, Rule: rule, Precision: precision}
			unwatched := must(solver.Solve(ctx, p))
			solver.Watch = func(it influence.Iterate) {
				if before := last[it.Proving]; it.Step > 0 {
					if before.Rescalings != it.Rescalings {
						before.Point = linalg.Vector{} // a rescaling may move the point
					}
					checkRounded(t, before.Point, it, relaxedClaims)
					if kept := rat.Log2(new(big.Rat).Quo(it.Rounding.Before.At(0), it.Rounding.Grid.At(0)), rat.Down) + 1; kept != 12+int(precision) {
						t.Fatalf("%v, precision %d: the length keeps %d bits", rule, precision, kept)
					}
					steps++
				}
				last[it.Proving], longest = it, max(longest, it.EncodingLength)
			}
			if r := must(solver.Solve(ctx, p)); r.Stats != unwatched.Stats || r.Stats.ExactSteps != steps || steps == 0 || r.Stats.MaxEncodingLength < longest {
				t.Errorf("%v: %d steps of up to %d bits were seen; the counts are %+v, and unwatched %+v", rule, steps, longest, r.Stats, unwatched.Stats)
			}
		}
	}
}

func TestASolverWithACoarseGridOrNone(t *testing.T) {
	for p, rule := range solverCases() {
		solver := influence.Solver{Arithmetic: lp.Exact, Rule: rule, Precision: -13}
		if err := expect.Breach(failure(solver.Solve(ctx, p)), "Proposition 5"); err != nil {
			t.Errorf("%v: %v", rule, err)
		}
		solver.Precision, solver.Limits = lp.Unrounded, lp.Limits{Iterations: 12}
		solver.Watch = func(it influence.Iterate) {
			if it.Step == 0 {
				return
			}
			claims, err := expect.Claims(it.Claims, "violation", "overshoot")
			if err != nil || it.Rounding != nil {
				t.Fatalf("%v: %+v (%v)", rule, it, err)
			}
			// An unrounded step ends on its row, or goes 1.9 times as far.
			if share := new(big.Rat).Quo(claims["overshoot"].Left, claims["overshoot"].Right); share.Sign() != 0 && (rule == influence.Plain || share.Cmp(big.NewRat(9, 10)) != 0) {
				t.Errorf("%v: the step overshoots by %v", rule, share)
			}
		}
		if err := failure(solver.Solve(ctx, p)); err != nil && !errors.Is(err, lp.ErrIterationLimit) {
			t.Errorf("%v: %v", rule, err)
		}
	}
}

func TestAnUnroundedSolverIsRightOrTooLarge(t *testing.T) {
	solved := 0
	for seed := range 40 {
		p := lptest.Problem().Example(seed)
		status, optimum := lptest.Enumerate(p)
		r, err := influence.Solver{Arithmetic: lp.Exact, Precision: lp.Unrounded, Algorithm: algorithms[seed%2]}.Solve(ctx, p)
		if err == nil {
			err = expect.Outcome(p, r, lp.Exact, status, optimum)
			solved++
		}
		if err != nil && !errors.Is(err, lp.ErrTooLarge) {
			t.Errorf("seed %d: %v", seed, err)
		}
	}
	long := harness.Disguise(harness.Generic(3, 4, 9).WithOptimum().Problem(), 1, 100)
	if err := failure(influence.Solver{Arithmetic: lp.Exact, Precision: lp.Unrounded, Rule: influence.Plain}.Solve(ctx, long)); !errors.Is(err, lp.ErrTooLarge) || solved < 30 {
		t.Errorf("%d were solved, and long numbers give %v", solved, err)
	}
}

package influence_test

import (
	"slices"
	"testing"

	"lpkit/influence"
	"lpkit/internal/paper/ratvec"
	"lpkit/internal/testing/expect"
	"lpkit/internal/testing/harness"
	"lpkit/lp"
	"lpkit/lp/lpfile"
	"lpkit/lp/lptest"
)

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

// The method stalls on these unless the diagonal of its factors is lifted.
func TestSolverProvesDegenerateNetlibModels(t *testing.T) {
	harness.SkipIfShort(t)
	harness.CheckNetlib(t, influence.Solver{}, lp.Hybrid, "etamacro", "d6cube")
}

// The optimum is about 10²⁵ from the origin, along a wedge of that thinness. The slacks of the rows
// that form it are of ordinary size, so only the multipliers of the steps give it away.
func TestARescalingOpensAThinWedge(t *testing.T) {
	p, _, err := lpfile.ReadFile("testdata/long-decimals.lp")
	if err != nil {
		t.Fatal(err)
	}
	status, optimum := lptest.Enumerate(p)
	check := func() {
		t.Helper()
		r, err := influence.Solver{Arithmetic: lp.Exact, Limits: lp.Limits{Iterations: 12000}}.Solve(ctx, p)
		if err == nil {
			err = expect.Outcome(p, r, lp.Exact, status, optimum)
		}
		if err != nil {
			t.Error(err)
		}
	}
	check()
	// Idle variables bring in the block steps, which must give way if they cannot open the wedge.
	for range 6 {
		p.AddVariable("", lp.Between(0, 1))
	}
	check()
}

// With the slacks alone to go by, sc50a takes over 200 iterations, in place of 159. Float64 chooses
// the steps, so on some other models the count differs between processors.
func TestBlockStepsOpenThinWedgesToo(t *testing.T) {
	harness.CheckNetlib(t, influence.Solver{Arithmetic: lp.Exact, Limits: lp.Limits{Iterations: 190}}, lp.Exact, "sc50a")
}

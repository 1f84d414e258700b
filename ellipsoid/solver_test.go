package ellipsoid_test

import (
	"errors"
	"slices"
	"testing"

	"lpkit/ellipsoid"
	"lpkit/internal/testing/expect"
	"lpkit/internal/testing/harness"
	"lpkit/lp"
	"lpkit/lp/lptest"
)

func TestWatchSeesEveryCut(t *testing.T) {
	p := harness.Standard(1, 4, 8).Problem()
	for _, arithmetic := range []lp.Arithmetic{lp.Hybrid, lp.Exact, lp.Float64} {
		cuts := 0
		watch := func(it ellipsoid.Iterate) {
			cuts += min(it.Step, 1)
			if it.LowerBound.Cmp(it.Best) > 0 || it.Violated >= 0 && it.Point.Sign(it.Violated) >= 0 {
				t.Fatalf("%v: got %+v", arithmetic, it)
			}
		}
		r, err := ellipsoid.Solver{Arithmetic: arithmetic, Watch: watch}.Solve(t.Context(), p)
		if err != nil || cuts == 0 || cuts >= r.Stats.Iterations { // the finish counts too
			t.Errorf("%v: %d cuts were seen (%v)", arithmetic, cuts, err)
		}
	}
}

// The cuts suggest no duals for this optimum, so a second run finds them, in fewer variables.
func TestADegenerateOptimumGetsItsDuals(t *testing.T) {
	p := lp.FromSlices(lp.Minimize, []int{0, 8, 0, 4, 0, 0},
		[][]int{{2, 0, 0, 2, 0, 2}, {-2, 2, 0, 0, 0, 0}, {2, 0, 2, 0, -1, 2}, {0, 0, 1, 0, 1, 1}, {0, -1, 0, -1, 0, -2}},
		[]lp.Bounds{lp.Exactly(25600), lp.Exactly(-9216), lp.Exactly(9280), lp.Exactly(32), lp.Exactly(-8192)})
	var sizes []int
	watch := func(it ellipsoid.Iterate) { sizes = append(sizes, it.Point.Len()) }
	r, err := ellipsoid.Solver{Arithmetic: lp.Float64, Watch: watch}.Solve(t.Context(), p)
	if _, optimum := lptest.Enumerate(p); err != nil || !expect.Near(r.Objective(), optimum) {
		t.Errorf("got %v, %v, want %v", r.Objective(), err, optimum)
	}
	if runs := slices.Compact(sizes); len(runs) != 2 || runs[1] >= runs[0] {
		t.Errorf("the runs have %v variables", runs)
	}
}

// The wide problems are solved through their duals, and the others as they stand.
func TestEveryRuleAgreesOnEveryOutcome(t *testing.T) {
	for seed := range uint64(12) {
		p := harness.Random(seed, 3+2*int(seed%2), 8-int(seed%2)).Problem()
		status, optimum := lptest.Enumerate(p)
		for _, rule := range []ellipsoid.Rule{ellipsoid.Accelerated, ellipsoid.Plain} {
			r, err := ellipsoid.Solver{Arithmetic: lp.Float64, Rule: rule}.Solve(t.Context(), p)
			if err == nil {
				err = expect.Outcome(p, r, lp.Float64, status, optimum)
			}
			if err != nil {
				t.Errorf("seed %d, %v: %v", seed, rule, err)
			}
		}
	}
	if _, err := (ellipsoid.Solver{Rule: 2}).Solve(t.Context(), lp.NewProblem()); !errors.Is(err, lp.ErrInvalid) {
		t.Errorf("an unknown rule gives %v", err)
	}
}

// A cut through the centre takes the same share of the volume each time, and a deep cut more.
// Either keeps every point that is as good as the best, such as the last best one.
func TestADeepCutKeepsTheOptimumInLessVolume(t *testing.T) {
	for _, rule := range []ellipsoid.Rule{ellipsoid.Accelerated, ellipsoid.Plain} {
		var path []ellipsoid.Iterate
		solver := ellipsoid.Solver{Arithmetic: lp.Float64, Rule: rule, Watch: func(it ellipsoid.Iterate) { path = append(path, it) }}
		if _, err := solver.Solve(t.Context(), harness.Standard(1, 3, 12).Problem()); err != nil {
			t.Fatal(err)
		}
		last := path[len(path)-1]
		central := float64(last.Step) * path[1].LogVolume
		if deeper := last.LogVolume < 1.01*central; deeper != (rule == ellipsoid.Accelerated) || central > -float64(last.Step)/float64(2*(last.Dimension+1)) {
			t.Errorf("%v: the volume falls by e^%g, and by e^%g with central cuts", rule, -last.LogVolume, -central)
		}
		for _, it := range path {
			if it.LowerBound.Cmp(last.Best) > 0 {
				t.Fatalf("%v: step %d has cut off the last best point", rule, it.Step)
			}
		}
	}
}

func TestHybridProvesNetlibModels(t *testing.T) {
	harness.CheckNetlib(t, ellipsoid.Solver{}, lp.Hybrid, "afiro", "blend", "bore3d", "scsd1")
}

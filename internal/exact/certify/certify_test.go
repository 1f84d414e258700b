package certify

import (
	"context"
	"fmt"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"lpkit/internal/float/floatlp"
	"lpkit/internal/float/precise"
	"lpkit/internal/float/simplex"
	"lpkit/internal/monitor"
	"lpkit/internal/technique"
	"lpkit/internal/testing/expect"
	"lpkit/internal/testing/families"
	"lpkit/internal/testing/testmodels"
	"lpkit/lp"
	"lpkit/lp/lptest"
)

func Example() {
	p := lp.FromSlices(lp.Maximize, []int{3, 2}, [][]int{{2, 1}, {1, 3}}, []lp.Bounds{lp.AtMost(4), lp.AtMost(5)})
	result, err := monitor.Solve(context.Background(), p, monitor.Settings{}, func(run *monitor.Run) (*lp.Result, error) {
		return FromPoint(run, []float64{1.3999, 1.1999}, []float64{1.4, 0.2})
	})
	fmt.Println(result.Objective(), result.Certified(), result.Stats.CleanupPivots, err)
	// Output: 33/5 true 0 <nil>
}

// checkFromAnyBasis requires way to reach the true outcome from a random basis.
func checkFromAnyBasis(t *testing.T, way func(*rapid.T, certifier, []lp.Position) (*lp.Result, error)) {
	rapid.Check(t, func(rt *rapid.T) {
		p := lptest.Problem().Draw(rt, "problem")
		result, err := monitor.Solve(t.Context(), p, monitor.Settings{}, func(run *monitor.Run) (*lp.Result, error) {
			problem, scaling := floatlp.Convert(run.Model)
			basis := slices.Repeat([]lp.Position{lp.Basic}, len(run.Model.Rows))
			for range run.Model.Columns {
				basis = append(basis, rapid.SampledFrom([]lp.Position{lp.AtLower, lp.AtUpper}).Draw(rt, "position"))
			}
			return way(rt, certifier{run, problem, scaling}, rapid.Permutation(basis).Draw(rt, "basis"))
		})
		if status, optimum := lptest.Enumerate(p); err == nil {
			err = expect.Outcome(p, result, lp.Hybrid, status, optimum)
		}
		if err != nil {
			rt.Fatal(err)
		}
	})
}

func TestWrongProposalCostsOnlyTime(t *testing.T) {
	checkFromAnyBasis(t, func(t *rapid.T, f certifier, basis []lp.Position) (*lp.Result, error) {
		s := floatlp.Solution{Status: lp.Status(rapid.IntRange(0, 3).Draw(t, "status")), Basis: basis}
		if len(basis) == 0 {
			s.Status = lp.Optimal
		} else {
			s.Witness = floatlp.Witness{Index: rapid.IntRange(0, len(basis)-1).Draw(t, "witness"), Sign: 1}
		}
		return f.prove(s)
	})
}

// oneRound offers what one round of the given method proposes from basis.
func (r *refiner) oneRound(method precise.Method, basis []lp.Position) (*lp.Result, error) {
	v, err := newVertex(r.run, basis)
	if err != nil {
		return nil, err
	}
	s, err := r.refinePrecisely(v, method)
	if err != nil {
		return nil, err
	}
	v, err = newVertex(r.run, s.Basis)
	if err != nil {
		return nil, err
	}
	return r.offer(v, s)
}

// On small integers no precision makes an error that matters, so one round must be enough.
func TestEveryPrecisionProposesTheOutcome(t *testing.T) {
	for _, method := range precise.Methods() {
		checkFromAnyBasis(t, func(rt *rapid.T, f certifier, basis []lp.Position) (*lp.Result, error) {
			r := refiner{certifier: f, wholeTableau: rapid.Bool().Draw(rt, "tableau")}
			return r.oneRound(method, basis)
		})
	}
}

// These are far from their first basis, and so need phase one, shifts and many factorisations.
func TestOneRoundSolvesWholeModels(t *testing.T) {
	check := func(t *testing.T, p *lp.Problem) {
		for _, method := range precise.Methods()[:2] {
			_, err := monitor.Solve(t.Context(), p, monitor.Settings{}, func(run *monitor.Run) (*lp.Result, error) {
				problem, scaling := floatlp.Convert(run.Model)
				r := refiner{certifier: certifier{run, problem, scaling}}
				return r.oneRound(method, simplex.StartingBasis(nil, run.Model))
			})
			if err != nil {
				t.Error(err)
			}
		}
	}
	for _, family := range families.All() {
		t.Run(family.Name, func(t *testing.T) { check(t, family.Make(400)) })
	}
	for _, name := range []string{"adlittle", "boeing2", "capri", "degen2", "israel", "stair"} {
		t.Run(name, func(t *testing.T) { check(t, testmodels.Netlib.Load(t, name)) })
	}
	for _, name := range []string{"klein1", "forest6"} {
		t.Run(name, func(t *testing.T) { check(t, testmodels.Infeasible.Load(t, name)) })
	}
}

func TestExactPivotsFindEveryOutcome(t *testing.T) {
	checkFromAnyBasis(t, func(_ *rapid.T, f certifier, basis []lp.Position) (*lp.Result, error) {
		return PivotExactly(f.run, basis, f.run.Step)
	})
	checkFromAnyBasis(t, func(_ *rapid.T, f certifier, basis []lp.Position) (*lp.Result, error) {
		return pivotByLifting(f.run, basis, f.run.Step)
	})
}

// The two costs differ by 1e-40, and the wrong variable is basic.
func TestRefinementSeesPastFloat64(t *testing.T) {
	p := lp.NewProblem()
	x, y := p.AddVariable("x", lp.AtLeast(0)), p.AddVariable("y", lp.AtLeast(0))
	p.AddConstraint("sum", lp.AtMost(1), lp.Term(1, x), lp.Term(1, y))
	p.Maximize(lp.Term(1, x), lp.Term(1, y), lp.Term(1e-40, y))
	result, err := monitor.Solve(t.Context(), p, monitor.Settings{}, func(run *monitor.Run) (*lp.Result, error) {
		return FromBasis(run, []lp.Position{lp.Basic, lp.AtLower, lp.AtUpper})
	})
	if err != nil {
		t.Fatal(err)
	}
	if got := result.Stats; result.Value(y).RatString() != "1" || got.Refinements != 1 || got.CleanupPivots != 1 {
		t.Errorf("y = %v after %+v", result.Value(y), got)
	}
}

// The basis is wrong by 1e-9, in a cost or in a bound. The engine's tolerance lets that pass.
func TestEarlyRefinementSparesAnExactSolve(t *testing.T) {
	for name, c := range map[string]struct{ cost, limit float64 }{"cost": {1 + 1e-9, 2}, "bound": {0.5, 1 - 1e-9}} {
		p := lp.NewProblem()
		x, y := p.AddVariable("x", lp.Between(0, c.limit)), p.AddVariable("y", lp.AtLeast(0))
		p.AddConstraint("sum", lp.AtMost(1), lp.Term(1, x), lp.Term(1, y))
		p.Maximize(lp.Term(1, x), lp.Term(c.cost, y))
		offers := func(without technique.Set) (count int) {
			settings := monitor.Settings{Progress: func(progress lp.Progress) {
				if progress.Phase == lp.Verifying {
					count++
				}
			}}
			_, err := monitor.Solve(t.Context(), p, settings, func(run *monitor.Run) (*lp.Result, error) {
				run.Without = without
				return FromBasis(run, []lp.Position{lp.Basic, lp.AtLower, lp.AtUpper})
			})
			if err != nil {
				t.Fatal(err)
			}
			return count
		}
		if with, without := offers(0), offers(technique.EarlyRefinement); with != 1 || without != 2 {
			t.Errorf("%s: %d answers are offered with it, and %d without", name, with, without)
		}
	}
}

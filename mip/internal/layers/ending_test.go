package layers_test

import (
	"os"
	"testing"

	"lpkit/internal/testing/harness"
	"lpkit/lp"
	"lpkit/mip/internal/layers"
	"lpkit/mip/internal/miptest"
	"lpkit/mip/internal/search"
	"lpkit/mip/internal/technique"
	"lpkit/rat"
)

func TestFixedChargesWithAnyMAgreeWithEnumeration(t *testing.T) {
	for seed := range seeds(160) {
		bigM := powerOfTen(3 + int64(seed%16)).Num().Int64()
		s := miptest.NewStructured(seed, bigM)
		if got, _ := solve(t, s.Problem(), search.Settings{Nodes: 1000}); got != s.Outcome() {
			t.Fatalf("seed %d, M = %d: got %s, want %s", seed, bigM, got, s.Outcome())
		}
	}
}

func TestAJobShopWithAHugeMCostsAboutWhatItsTwinDoes(t *testing.T) {
	harness.SkipIfShort(t)
	for _, exponent := range []int64{6, 12, 18} {
		var tightWork, hugeWork float64
		for seed := range uint64(3) {
			want, tight := solveQuickly(t, miptest.JobShop(seed, 5, powerOfTen(3)), search.Settings{})
			got, huge := solve(t, miptest.JobShop(seed, 5, powerOfTen(exponent)), search.Settings{Nodes: 20_000})
			if got != want {
				t.Errorf("seed %d, M = 1e%d: got %s, want %s", seed, exponent, got, want)
			}
			tightWork, hugeWork = tightWork+tight.Work, hugeWork+huge.Work
		}
		if hugeWork > 3*tightWork {
			t.Errorf("M = 1e%d takes the work %g, and M = 1000 takes %g", exponent, hugeWork, tightWork)
		}
	}
}

func TestAHugeMIsLoweredByAPointOfAModelWithAModerateOne(t *testing.T) {
	text, err := os.ReadFile("testdata/job-shop-huge-m.lp")
	if err != nil {
		t.Fatal(err)
	}
	got, state := solve(t, miptest.Parse(string(text)), search.Settings{Nodes: 5000})
	if got != "92" || state.Tallies[technique.ModerateM].Yield == 0 {
		t.Errorf("got %s, with the tally %+v", got, state.Tallies[technique.ModerateM])
	}
}

func TestARestartLowersAHugeMOnceAPointBoundsTheCost(t *testing.T) {
	p := miptest.Lot(30)
	for _, x := range p.Variables() {
		for row := range x.Terms() {
			if x.Integer() {
				row.SetTerm(lp.Term(-1e12, x))
			}
		}
	}
	_, with := solve(t, p, search.Settings{Nodes: 40, Off: technique.Of(technique.ModerateM)})
	_, without := solve(t, p, search.Settings{Nodes: 40, Off: technique.Of(technique.ModerateM, technique.BigMRestarts)})
	if with.Tallies[technique.BigMRestarts].Yield == 0 || with.Work >= without.Work {
		t.Errorf("the work is %g with restarts, and %g without", with.Work, without.Work)
	}
}

func TestEasyModelsNeedWorkInProportionToTheirSize(t *testing.T) {
	harness.SkipIfShort(t)
	for name, build := range easyModels {
		outcome, small := solve(t, build(200), search.Settings{Nodes: 5000})
		_, large := solveQuickly(t, build(1000), search.Settings{})
		if outcome == "open" || large.Work > 15*small.Work {
			t.Errorf("%s is %s, and five times its size takes the work from %g to %g", name, outcome, small.Work, large.Work)
		}
	}
}

var easyModels = map[string]func(int) *lp.Problem{
	"lot": miptest.Lot, "blocks": miptest.Blocks, "knapsack": miptest.Knapsack, "half": miptest.Half, "chain": miptest.Chain,
}

func TestAHairOfAGapIsClosedWithoutBranching(t *testing.T) {
	exact := technique.Of(technique.FlowPathCuts, technique.FlowCoverCuts) // these lose nothing to rounding here
	got, state := solve(t, miptest.Lot(200), search.Settings{Nodes: 50, Off: exact})
	if got == "open" {
		t.Errorf("the search is open after %d nodes", state.Nodes)
	}
	if got, _ := solve(t, miptest.Lot(200), search.Settings{Nodes: 50, Off: exact | technique.Of(technique.UnroundedCuts)}); got != "open" {
		t.Error("rounded cuts prove the optimum")
	}
}

func TestABoundIsNeverBelowTheRelaxationAndNeverFalls(t *testing.T) {
	harness.SkipIfShort(t)
	unbounded := miptest.Split(30)
	for _, x := range unbounded.Variables()[:3] {
		x.SetBounds(lp.Integer(lp.Free()))
	}
	for name, p := range map[string]*lp.Problem{"split": miptest.Split(30), "free integers": unbounded} {
		problem, last := miptest.Problem(p), rat.Value{} // the relaxation's optimum is 0
		check := func(state search.State) bool {
			if c := problem.Conclusion(); state.Stage >= search.RootSolved && (!c.Bounded || c.Bound.Cmp(last) < 0) {
				t.Errorf("%s: the bound goes from %v to %+v", name, last, c)
			} else if state.Stage >= search.RootSolved {
				last = c.Bound
			}
			return false
		}
		state, _ := layers.Run(t.Context(), problem, search.Settings{Nodes: 2000, Report: check})
		check(state)
		if !problem.Conclusion().Bounded {
			t.Errorf("%s has no bound", name)
		}
	}
}

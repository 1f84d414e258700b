package node_test

import (
	"fmt"
	"testing"

	"lpkit/mip/internal/domain"
	"lpkit/mip/internal/miptest"
	"lpkit/mip/internal/model"
	"lpkit/mip/internal/node"
	"lpkit/mip/internal/technique"
)

const twoRows = "min: -3x - 3y; a: 2x + y <= 4; b: x + 2y <= 4; x <= 9; y <= 9; int x, y;"

func ExampleSolver_Judge() {
	s := miptest.Load(miptest.Parse(twoRows)).Relaxed()
	var root node.State
	fmt.Println(s.Judge(&root) == node.Fractional, len(s.Candidates), s.Proved(root.Bound).RatString())

	s.Offer([]float64{1, 1}) // the objective is a multiple of 3, so the bound now meets the point
	fmt.Println(s.Judge(&root) == node.Pruned)
	// Output:
	// true 2 -6
	// true
}

func TestAConflictPrunesANodeOnlyUnderItsAssumption(t *testing.T) {
	s := miptest.Load(miptest.Parse(twoRows)).Relaxed()
	assumed := s.Prover.Branch(&domain.Change{Slot: model.LowerSlot(0), Value: 3})
	s.Domain.Push(assumed)
	var n node.State
	if v := s.Judge(&n); v != node.Pruned || !n.Bound.Absurd() || !n.Bound.Fact.Assumes(*assumed.Proof(0)) {
		t.Errorf("got %v with %+v", v, n.Bound)
	}
}

func TestTheExactSolveBranchesOnWhatFloat64TakesForAnInteger(t *testing.T) {
	s := miptest.Load(miptest.Parse("min: y + x; a: x >= 1e-3; b: x - 1e12y + z <= 0; y <= 1; int y;")).Relaxed()
	var n node.State
	if v := s.Judge(&n); v != node.Undecided {
		t.Fatalf("float64 gives %v", v)
	}
	if v, branches := s.Decide(&n); v != node.Fractional || branches[node.Up].Slot != model.LowerSlot(0) || branches[node.Up].Value != 1 {
		t.Errorf("got %v and %+v", v, branches)
	}
}

func TestAPointThatIsNotFeasibleIsNotAdopted(t *testing.T) {
	s := miptest.Load(miptest.Parse(twoRows)).Relaxed()
	s.Offer([]float64{2, 1})
	if s.Best != nil {
		t.Errorf("adopted %v", s.Best.X)
	}
}

func TestReducedCostFixing(t *testing.T) {
	// The relaxation has the value 15, and the point has 20. So z, which would cost 10 more, is 0.
	const text = "min: 10x + 10y + 15z; c: 2x + 2y + z >= 3; bin x, y, z;"
	miptest.Needs(t, technique.ReducedCostFixing, text, func(s miptest.Solver) bool {
		s.Relaxed().Offer([]float64{1, 1, 0})
		s.Relax.Estimate(s.Relax.Duals())
		s.FixByReducedCosts(s.Relax.Multipliers)
		return s.Domain.Upper(2) == 0
	})
}

func TestAPointWithoutACutOffKeepsTheEarlierOne(t *testing.T) {
	s := miptest.Load(miptest.Parse(twoRows))
	s.Offer([]float64{1, 0})
	want, again := s.Domain.CutOff().RHS, *s.Best
	again.CutOff = nil
	s.Adopt(&again)
	if s.Domain.CutOff().RHS != want || s.Domain.CutOff().Fact == nil {
		t.Errorf("the cut-off is %+v", s.Domain.CutOff())
	}
}

func TestAfterFractionsTooSmallForFloat64ABranchSavesTheExactSolve(t *testing.T) {
	const text = "min: -y - z; a: 0.9999999999x - y - z >= 0; x <= 3; y <= 2; z <= 2; int y, z;"
	miptest.Needs(t, technique.TieBranching, text, func(s miptest.Solver) bool {
		var n node.State
		if v := s.Relaxed().Judge(&n); v != node.Undecided {
			t.Fatalf("float64 gives %v", v)
		}
		s.Decide(&n)
		return s.Judge(&n) == node.Fractional
	})
}

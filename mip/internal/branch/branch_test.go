package branch_test

import (
	"fmt"
	"testing"

	"lpkit/mip/internal/branch"
	"lpkit/mip/internal/flow"
	"lpkit/mip/internal/miptest"
	"lpkit/mip/internal/node"
	"lpkit/mip/internal/technique"
)

func ExampleChoose() {
	s := miptest.Load(miptest.Parse("min: -x - 2y; c: 4x + 3y <= 6; bin x, y;")).Relaxed()
	var root node.State
	s.Judge(&root)
	choice, _ := branch.Choose(s.Solver, root.Value, branch.Options{})
	for _, child := range choice {
		fmt.Printf("%+g·x%d ≥ %g\n", child.Branch.Slot.Sign(), child.Branch.Slot.Column(), child.Branch.Value+0)
	}
	// Output:
	// +1·x0 ≥ 1
	// -1·x0 ≥ 0
}

// choose judges the root, and returns the column that is branched on, or −1 if a bound is tightened instead.
func choose(s miptest.Solver) int32 {
	var root node.State
	s.Relaxed().Judge(&root)
	choice, chosen := branch.Choose(s.Solver, root.Value, branch.Options{MayTighten: true})
	if !chosen {
		return -1
	}
	return choice[0].Branch.Slot.Column()
}

func TestStrongBranchingFindsTheColumnThatRaisesBothBranches(t *testing.T) {
	// Both x and y are 1/2. Either branch costs 1 on x, and 100 on y.
	const text = "min: 0x + 0y + u + 100v; a: u - 2x >= -1; b: u + 2x >= 1; c: v - 2y >= -1; d: v + 2y >= 1; bin x, y;"
	miptest.Needs(t, technique.StrongBranching, text, func(s miptest.Solver) bool { return choose(s) == 1 })
}

func TestATrialThatIsInfeasibleTightensABound(t *testing.T) {
	const text = "min: -2x - 2y - z; a: x + y + z <= 1.5; b: x - y = 0; bin x, y;"
	miptest.Needs(t, technique.StrongBranching, text, func(s miptest.Solver) bool { return choose(s) == -1 && s.Domain.FixedShare() > 0 })
}

func TestASwitchIsBranchedOnBeforeItsFlow(t *testing.T) {
	// The lot x is 4.5, and its switch y is 0.05.
	const text = "min: x + 10y; demand: 2x >= 9; set_up: x - 90y <= 0; x <= 90; int x; bin y;"
	miptest.Needs(t, technique.SwitchesFirst, text, func(s miptest.Solver) bool {
		options := branch.Options{Flows: flow.Columns(s.Solver)}
		s.FindCandidates([]float64{4.5, 0.05})
		choice, _ := branch.Choose(s.Relaxed().Solver, 5, options)
		return choice[0].Branch.Slot.Column() == 1
	})
}

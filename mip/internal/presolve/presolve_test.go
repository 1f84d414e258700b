package presolve_test

import (
	"fmt"
	"testing"

	"lpkit/mip/internal/miptest"
	"lpkit/mip/internal/presolve"
	"lpkit/mip/internal/technique"
)

func goOn() bool { return true }

func ExampleRun() {
	s := miptest.Load(miptest.Parse("min: -x - y - z; a: 3x + y <= 2; b: x + y + z <= 5; c: 2y + 2z <= 3; bin x, y, z;"))
	presolve.Run(s.Solver, goOn)
	fmt.Println(s.Model.Columns(), "columns and", len(s.Model.Rows), "row")
	// Output: 2 columns and 1 row
}

func boundAfterPresolve(s miptest.Solver) string {
	presolve.Run(s.Solver, goOn)
	return s.Relaxed().RootBound().FloatString(3)
}

func TestCoefficientTighteningLowersABigM(t *testing.T) {
	const text = "min: 20y - 3x; c: x - 1000y <= 0; x <= 5; bin y;"
	miptest.Needs(t, technique.CoefficientTightening, text, func(s miptest.Solver) bool { return boundAfterPresolve(s) == "0.000" })
}

func TestProbingRulesOutAValueThatLeadsToAConflict(t *testing.T) {
	const text = "min: -x; a: x - y <= 0; b: x - z <= 0; c: y + z <= 1; bin x, y, z;"
	miptest.Needs(t, technique.Probing, text, func(s miptest.Solver) bool {
		presolve.Run(s.Solver, goOn)
		return s.Model.Column[0] < 0
	})
}

func TestProbingKeepsABoundThatHoldsEitherWay(t *testing.T) {
	const text = "min: u; a: u - 6x >= -3; b: u + 2x >= 1; u <= 3; bin x;"
	miptest.Needs(t, technique.Probing, text, func(s miptest.Solver) bool { return boundAfterPresolve(s) == "1.000" })
}

func TestAModelWithoutAPointGivesAnAbsurdBound(t *testing.T) {
	s := miptest.Load(miptest.Parse("min: x; a: x + y >= 2; b: x + z <= 1; c: y - z <= 0; bin x, y, z;"))
	s.Proved(presolve.Run(s.Solver, goOn))
	if miptest.Outcome(s.Problem) != "infeasible" {
		t.Errorf("the outcome is %s", miptest.Outcome(s.Problem))
	}
}

func TestACutOffShowsABigM(t *testing.T) {
	s := miptest.Load(miptest.Parse("min: x + y; c: x - 1e9y <= 0; d: x + w >= 3; w <= 2; bin y;"), technique.CoefficientTightening)
	before := presolve.HasBigM(s.Solver)
	s.Offer([]float64{3, 1, 0})
	s.Domain.WakeCutOff()
	s.Domain.Propagate()
	if after := presolve.HasBigM(s.Solver); before || !after {
		t.Errorf("got %v and then %v", before, after)
	}
}

func TestLiftingJoinsACapacityToItsBigM(t *testing.T) {
	const text = "min: 20y - 3u - 3v; m: u + v - 1000y <= 0; c: 2u + 2v <= 13; u <= 6; v <= 6; bin y;"
	miptest.Needs(t, technique.RowLifting, text, func(s miptest.Solver) bool { return boundAfterPresolve(s) == "0.000" }, technique.Probing)
}

func TestLiftingExtendsACliqueBySeveralLiterals(t *testing.T) {
	const text = `min: -w - x - y - z; a: w + x <= 1; b: w + y <= 1; c: w + z <= 1; d: x + y <= 1; e: x + z <= 1; f: y + z <= 1;
		bin w, x, y, z;`
	miptest.Needs(t, technique.RowLifting, text, func(s miptest.Solver) bool { return boundAfterPresolve(s) == "-1.000" }, technique.Probing)
}

func TestLiftingLeavesAVariableBoundItsTwoTerms(t *testing.T) {
	s := miptest.Load(miptest.Parse("min: y - u - z; m: u - 9y <= 0; a: z - y <= 0; b: u + 5z <= 9; bin y, z;"), technique.Probing, technique.RowLifting)
	presolve.Run(s.Solver, goOn)
	if first := s.Model.Rows[0]; len(first.Index) != 2 {
		t.Errorf("the row is %+v", first.Inequality)
	}
}

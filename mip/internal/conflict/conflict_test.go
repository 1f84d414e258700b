package conflict_test

import (
	"fmt"
	"math/big"
	"testing"

	"lpkit/lp"
	"lpkit/mip/internal/conflict"
	"lpkit/mip/internal/domain"
	"lpkit/mip/internal/miptest"
	"lpkit/mip/internal/model"
	"lpkit/mip/internal/node"
	"lpkit/mip/internal/technique"
)

// search runs the search by clauses alone, and returns the outcome that the checker then has.
func search(s miptest.Solver) string {
	c := conflict.NewSearch(s.Solver, s.Model, make([]float64, s.Model.Columns()))
	c.Run(nil, 1e9)
	s.Proved(c.Bound)
	return miptest.Outcome(s.Problem)
}

func ExampleSearch() {
	// Three pigeons and two holes.
	s := miptest.Load(miptest.Parse(`min: 0a1; a1 + a2 >= 1; b1 + b2 >= 1; c1 + c2 >= 1;
		a1 + b1 + c1 <= 1; a2 + b2 + c2 <= 1; bin a1, a2, b1, b2, c1, c2;`), technique.ClauseSearch)
	fmt.Println(search(s))
	// Output: infeasible
}

func TestTheSearchByClausesProvesAnOptimumWithoutATree(t *testing.T) {
	const text = "min: -5x - 4y - 3z; a: 2x + 3y + z <= 5; b: 4x + y + 2z <= 6; bin x, y, z;"
	miptest.Needs(t, technique.ClauseSearch, text, func(s miptest.Solver) bool { return search(s) == "-9" })
}

func TestTheSearchByClausesAgreesWithEnumeration(t *testing.T) {
	ended := 0
	for seed := range uint64(600) {
		m := miptest.NewStructured(seed, 0)
		if got := search(miptest.Load(m.Problem(), technique.ClauseSearch)); got == m.Outcome() {
			ended++
		} else if got != "open" {
			t.Fatalf("seed %d: got %s, want %s", seed, got, m.Outcome())
		}
	}
	if ended < 500 { // it is stuck where a general integer needs a branch
		t.Errorf("only %d searches have ended", ended)
	}
}

func TestTiesOfAContinuousObjectiveAreJoinedAtTheEnd(t *testing.T) {
	for seed, want := range []string{"65", "68", "72"} {
		p := miptest.JobShop(uint64(seed), 5, big.NewRat(1000, 1))
		if got := search(miptest.Load(p, technique.ClauseSearch)); got != want {
			t.Errorf("seed %d: got %s, want %s", seed, got, want)
		}
	}
}

// prunedUnder judges the node in which each of the given binaries is 1, and learns from it. It reports
// whether the node is pruned.
func prunedUnder(s miptest.Solver, l *conflict.Learner, columns ...int32) bool {
	defer s.Domain.Undo(0)
	var n node.State
	for _, j := range columns {
		s.Domain.Assume(s.Prover.Branch(s.Domain.Literal(model.LowerSlot(j))))
	}
	pruned := s.Judge(&n) == node.Pruned
	l.Learn()
	return pruned
}

// excludes reports whether propagation fixes the binary y at 0 once x is 1.
func excludes(d *domain.Domain, x, y int32) bool {
	defer d.Undo(0)
	return d.Assume(d.Literal(model.LowerSlot(x))) && d.Upper(y) == 0
}

func TestTheTreeLearnsWhichBranchesWereToBlame(t *testing.T) {
	// In each model x and y cannot both be 1, whatever w is.
	for name, text := range map[string]string{
		"propagation": "min: x + y + w; a: u - x - y >= -1; b: v - x - y >= -1; c: u + v <= 1; bin x, y, w, u, v;",
		"Farkas":      "min: x + y + w; a: p - q + 2x <= 1; b: q - p + 2y <= 2; bin x, y, w; free p, q;",
	} {
		t.Run(name, func(t *testing.T) {
			miptest.Needs(t, technique.ConflictAnalysis, text, func(s miptest.Solver) bool {
				l := conflict.NewLearner(s.Relaxed().Solver)
				return prunedUnder(s, l, 0, 2, 1) && excludes(s.Domain, 0, 1) && excludes(s.Domain, 1, 0)
			})
		})
	}
}

func TestTheTreeLearnsFromDualsThatPassTheCutOff(t *testing.T) {
	const text = "min: 0x + 0w + p + q; a: p + q - 5x >= 0; bin x, w; free p, q;"
	miptest.Needs(t, technique.ConflictAnalysis, text, func(s miptest.Solver) bool {
		l := conflict.NewLearner(s.Relaxed().Solver)
		s.Offer([]float64{0, 0, 1, 1})
		return prunedUnder(s, l, 1, 0) && len(l.Units) == 1 && l.Units[0].Slot == model.UpperSlot(0)
	})
}

func TestAWrongLemmaProvesNothing(t *testing.T) {
	s := miptest.Load(miptest.Parse("min: x + y; a: x + y <= 2; bin x, y;"))
	lemma := &model.Lemma{Literals: []model.Slot{model.LowerSlot(0), model.LowerSlot(1)}, Last: model.Inference{Row: s.Model.Rows[0].Inequality}}
	if s.Prover.Clause(&model.Inequality{Index: []int32{0, 1}, Value: []float64{-1, -1}, RHS: -1, Unit: 1, Lemma: lemma}) {
		t.Error("x + y ≤ 1 is proved")
	}
}

func TestOneAnalysisOfLongRowsTakesLimitedWork(t *testing.T) {
	// Choosing y rules out every other column by one row, and another row then needs one of them.
	const n = 10_000
	p := lp.NewProblem()
	y := p.AddVariable("", lp.Binary())
	none, some := p.AddConstraint("", lp.AtMost(n), lp.Term(n, y)), p.AddConstraint("", lp.AtLeast(1))
	for range n {
		x := p.AddVariable("", lp.Binary())
		none.SetTerm(lp.Term(1, x))
		some.SetTerm(lp.Term(1, x))
	}
	s := miptest.Load(p, technique.ConflictAnalysis).Relaxed()
	pruned := prunedUnder(s, conflict.NewLearner(s.Solver), 0)
	if work := s.Tallies[technique.ConflictAnalysis].Work; !pruned || work == 0 || work > 1e8 {
		t.Errorf("the node is pruned: %v, and its analysis takes %g", pruned, work)
	}
}

func TestAPointFoundInTheLastStepOfARunIsCounted(t *testing.T) {
	p := miptest.Parse("min: -5x - 4y; a: 2x + 3y <= 4; bin x, y;")
	for work := 1.0; ; work *= 1.5 {
		s := miptest.Load(p, technique.ClauseSearch)
		c := conflict.NewSearch(s.Solver, s.Model, make([]float64, s.Model.Columns()))
		points := c.Run(nil, work)
		if c.Best == nil {
			continue
		}
		if points != 1 {
			t.Errorf("the first run that finds a point counts %d", points)
		}
		return
	}
}

package search

import (
	"math/big"
	"testing"

	"lpkit/lp"
	"lpkit/mip/internal/conflict"
	"lpkit/mip/internal/miptest"
	"lpkit/mip/internal/proof"
	"lpkit/mip/internal/technique"
)

func TestClauseLearningSolvesAJobShopThatTheTreeCannot(t *testing.T) {
	p := miptest.JobShop(1, 8, big.NewRat(1000, 1))
	solve := func(off technique.Set) string {
		return miptest.Certify(t, p, func(problem *proof.Problem, record func([]proof.Step) error) {
			if state, _ := Run(t.Context(), problem, Settings{Off: off, Nodes: 1500, Record: record}); state.Fault != nil {
				t.Error(state.Fault)
			}
		})
	}
	if with, without := solve(0), solve(technique.Of(technique.ClauseSearch)); with == "open" || without != "open" {
		t.Errorf("the outcome is %s with the search by clauses, and %s without", with, without)
	}
}

func TestAPuzzleIsSolvedWithoutItsRelaxation(t *testing.T) {
	const vertices, colours = 400, 3 // of a ring
	p := lp.NewProblem()
	for range vertices {
		row := p.AddConstraint("", lp.Exactly(1))
		for range colours {
			row.SetTerm(lp.Term(1, p.AddVariable("", lp.Binary())))
		}
	}
	x := p.Variables()
	for j := range x {
		p.AddConstraint("", lp.AtMost(1), lp.Term(1, x[j]), lp.Term(1, x[(j+colours)%len(x)]))
	}
	p.SetCost(lp.Term(1, x[0]))
	for off, pivots := range map[technique.Set]bool{0: false, technique.Of(technique.ClauseSearch): true} {
		got := miptest.Certify(t, p, func(problem *proof.Problem, record func([]proof.Step) error) {
			if state, err := Run(t.Context(), problem, Settings{Off: off, Record: record}); err != nil || state.Iterations > 0 != pivots {
				t.Errorf("got %v after %d pivots", err, state.Iterations)
			}
		})
		if got != "0" {
			t.Errorf("the outcome is %s", got)
		}
	}
}

func TestTheSearchByClausesYieldsToATreeThatClosesItsGap(t *testing.T) {
	c := clauseWorker{search: &conflict.Search{Glue: goodGlue, Conflicts: 1e4}, work: 1e8}
	const treeWork = 2e8
	if !c.due(treeWork, 0) || c.due(treeWork, 0.5) {
		t.Errorf("its share is %v at first, and %v with half of the gap closed", c.share(0), c.share(0.5))
	}
}

package search

import (
	"math/big"
	"testing"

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

func TestTheSearchByClausesYieldsToATreeThatClosesItsGap(t *testing.T) {
	c := clauseWorker{search: &conflict.Search{Glue: goodGlue, Conflicts: 1e4}, work: 1e8}
	const treeWork = 2e8
	if !c.due(treeWork, 0) || c.due(treeWork, 0.5) {
		t.Errorf("its share is %v at first, and %v with half of the gap closed", c.share(0), c.share(0.5))
	}
}

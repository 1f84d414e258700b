package simplex

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"lpkit/internal/float/floatlp"
	"lpkit/internal/technique"
	"lpkit/internal/testing/families"
	"lpkit/lp"
	"lpkit/rat"
)

func TestATreeStopsAtTheFirstPivotPastItsCutOff(t *testing.T) {
	model, _ := families.SetCover(600).Matrices()
	p, _ := floatlp.Convert(model)
	solve := func(cutOff float64) (objectives []float64, status lp.Status) {
		var tree *Tree
		tree = NewTree(p, nil, func() error {
			objectives = append(objectives, tree.Objective()) // before the pivot
			return nil
		})
		status, _ = tree.Reoptimize(cutOff, math.MaxInt)
		return objectives, status
	}
	all, status := solve(math.Inf(+1))
	tried := 0
	for k := 2; k < len(all); k++ {
		if all[k]-all[k-1] < 1e-4 {
			continue
		}
		tried++
		if some, status := solve((all[k-1] + all[k]) / 2); status != lp.Unknown || len(some) != k {
			t.Fatalf("%v after %d pivots, where pivot %d passes the cut-off", status, len(some), k)
		}
	}
	if status != lp.Optimal || tried < 10 {
		t.Errorf("the whole solve is %v, and %d cut-offs were tried", status, tried)
	}
}

func TestAReturnToABasisDoesNotStallAgain(t *testing.T) {
	model, _ := families.SetCover(3000).Matrices()
	for j := range model.Cost {
		model.Cost[j] = rat.Value{}
	}
	for i := range model.Rows {
		model.Rows[i] = lp.Exactly(2)
	}
	p, _ := floatlp.Convert(model)
	again := func(forgetful bool) int {
		tree := NewTree(p, nil, func() error { return nil })
		tree.stalled = forgetful
		if status, _ := tree.Reoptimize(math.Inf(+1), math.MaxInt); status != lp.Optimal || !tree.dual.perturbed {
			t.Fatalf("%v after %d pivots", status, tree.pivots)
		}
		tree.Restore(slices.Clone(tree.Positions()))
		_, _ = tree.Reoptimize(math.Inf(+1), math.MaxInt) // counting cannot fail
		return tree.dual.steps
	}
	if with, without := again(false), again(true); 10*with >= without {
		t.Errorf("it takes %d pivots, and %d if the perturbation does not last", with, without)
	}
}

func TestATreeEstimatesTheWeightsOfANewBasis(t *testing.T) {
	model, _ := families.SetCover(2000).Matrices()
	p, _ := floatlp.Convert(model)
	first := NewTree(p, nil, func() error { return nil })
	_, _ = first.Reoptimize(math.Inf(+1), math.MaxInt) // counting cannot fail
	farOff := func(without technique.Set) (count int) {
		tree := NewTree(p, first.Positions(), func() error { return nil })
		tree.SwitchOff(without)
		_, _ = tree.Reoptimize(math.Inf(+1), 0)
		for slot := range tree.m {
			row := tree.InverseRow(slot).Value
			count += oneIf(tree.Weight(slot) < floats.Dot(row, row)/overrated)
		}
		return count
	}
	if with, without := farOff(0), farOff(technique.WeightEstimates); 5*with >= without {
		t.Errorf("%d weights are far too small with the estimate, and %d without", with, without)
	}
}

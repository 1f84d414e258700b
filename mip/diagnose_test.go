package mip_test

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"lpkit"
	"lpkit/internal/testing/harness"
	"lpkit/lp"
	"lpkit/mip"
)

func TestAConflictIsInfeasibleAndIrreducible(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p := harness.Logical().Draw(t, "p")
		for _, x := range p.Variables() { // so that every subset can be enumerated
			if b := x.Bounds(); !b.Upper.Finite {
				x.SetBounds(lp.Between(b.Lower.Value, 2))
			}
		}
		var certificate strings.Builder
		subset, proof, err := mip.Solver{Proof: &certificate}.Conflict(t.Context(), p)
		if byCases(p) != nil {
			if subset != nil || !errors.Is(err, lp.ErrInvalid) {
				t.Fatalf("a feasible problem gives %v and %v", subset, err)
			}
			return
		}
		if err != nil || byCases(subset) != nil {
			t.Fatalf("got %v and %v", subset, err)
		}
		if r, err := mip.Verify(t.Context(), subset, proof.Solution(), strings.NewReader(certificate.String())); err != nil || r.Status != mip.Infeasible {
			t.Fatalf("the proof gives %v and %v", r, err)
		}
		_, l, _ := subset.Parts()
		for k := range len(subset.Constraints()) + len(l.Sets) {
			rest := subset.Clone()
			if k < len(l.Sets) {
				rest.RemoveSOS(l.Sets[k].Name)
			} else {
				rest.Constraints()[k-len(l.Sets)].Remove()
			}
			if byCases(rest) == nil {
				t.Fatalf("%v\ncan be cut down to\n%v", subset, rest)
			}
		}
	})
}

func TestAConflictLeavesOutTheRowsThatOnlyProveAnM(t *testing.T) {
	p := parse(t, "min ship|st| cap: ship <= 9| need: ship >= 6| shut: open = 0 -> ship <= 0| even: open - 2 k = 0|binary| open|general| k|end")
	subset, _, err := mip.Conflict(t.Context(), p)
	if err != nil || fmt.Sprint(subset.Constraints()) != "[need shut even]" {
		t.Errorf("got %v and %v", subset, err)
	}
}

// The first two rows put x at 1e12 or more, which is no conflict, though it is beyond the bound that x
// is given at first.
func TestAConflictIsNotCausedByTheBoundThatAnMIsGiven(t *testing.T) {
	p := parse(t, "min x|st| floor: y >= 1000000| scale: x - 1000000 y = 0| shut: open = 0 -> x <= 0| odd: 2 a - 2 b = 1|"+
		"bounds| y <= 1000000|binary| open|general| a b|end")
	subset, _, err := mip.Conflict(t.Context(), p)
	if err != nil || fmt.Sprint(subset.Constraints()) != "[odd]" {
		t.Errorf("got %v and %v", subset, err)
	}
}

// hardEquations has binaries for which only a long search tells whether there is a point.
func hardEquations() *lp.Problem {
	p := marketSplit()
	for _, x := range p.Variables() {
		if !x.Integer() {
			x.Remove()
		}
	}
	return p
}

func TestAConflictAtALimitIsTheSmallestSoFar(t *testing.T) {
	p, limited := hardEquations(), mip.Solver{Limits: mip.Limits{Nodes: 3}}
	if subset, _, err := limited.Conflict(t.Context(), p); subset != nil || !errors.Is(err, mip.ErrNodeLimit) {
		t.Errorf("before anything is proved: %v and %v", subset, err)
	}
	// The first equation and this row plainly conflict, but whether the equation alone has a point stays open.
	off := p.AddVariable("off", lp.Binary())
	p.Constraints()[0].SetTerm(lp.Term(1e6, off))
	p.AddConstraint("switch", lp.AtLeast(1), lp.Term(1, off))
	limited.Limits = mip.Limits{Iterations: 1}
	subset, proof, err := limited.Conflict(t.Context(), p)
	if !errors.Is(err, lp.ErrIterationLimit) || proof.Status != mip.Infeasible || !strings.Contains(fmt.Sprint(subset.Constraints()), "switch") {
		t.Errorf("got %v, %v and %v", subset.Constraints(), proof, err)
	}
}

func TestARepairHasTheLeastTotalAndThenTheBestObjective(t *testing.T) {
	const model = "max x + y|st| a: 2 x + 2 y = 5| b: x - y >= 1|bounds| x <= 2|general| x y|end"
	for _, test := range []struct {
		options func(p *lp.Problem) lpkit.RepairOptions
		want    string
	}{
		{func(*lp.Problem) (o lpkit.RepairOptions) { return o }, "1 optimal, objective 3 [a 5 6]"},
		{func(p *lp.Problem) lpkit.RepairOptions {
			return lpkit.RepairOptions{ConstraintWeights: map[lp.Constraint]float64{p.Constraints()[0]: math.Inf(1)}}
		}, "0 infeasible []"},
		{func(p *lp.Problem) lpkit.RepairOptions {
			p.Constraints()[0].SetBounds(lp.Exactly(10))
			return lpkit.RepairOptions{Variables: true, ConstraintWeights: map[lp.Constraint]float64{p.Constraints()[1]: 0.75}}
		}, "1 optimal, objective 5 [x 2 3]"},
		{func(p *lp.Problem) (o lpkit.RepairOptions) {
			p.Constraints()[0].SetBounds(lp.Between(7, 3))
			return o
		}, "4 optimal, objective 3 [a 7 6 a 3 6]"},
		{func(p *lp.Problem) (o lpkit.RepairOptions) {
			p.Constraints()[0].Remove()
			return o
		}, "0 optimal, objective 3 []"},
		{func(p *lp.Problem) (o lpkit.RepairOptions) { // it would be far cheaper to move the function's own rows
			p.Constraints()[0].Remove()
			fuel := p.AddFunction("fuel", lp.Equal, lp.Piecewise(p.Variables()[0], []int{0, 1, 2}, []int{0, 700, 1000}))
			p.AddConstraint("burn", lp.AtLeast(1010), lp.Term(1, fuel))
			return o
		}, "10 optimal, objective 3 [burn 1010 1000]"},
	} {
		p := parse(t, model)
		r, err := mip.Repair(t.Context(), p, test.options(p))
		if err != nil {
			t.Fatal(err)
		}
		moves := []string{}
		for _, m := range r.Moves {
			moves = append(moves, m.Constraint+m.Variable, m.From.RatString(), m.To.RatString())
		}
		if got := fmt.Sprint(r.Total.RatString(), " ", r.Result, " ", moves); got != test.want {
			t.Errorf("got %s, want %s", got, test.want)
		}
	}
}

func TestARepairMovesEitherBoundOfAnIndicatorConstraint(t *testing.T) {
	for row, want := range map[string]string{
		"z = 1 -> x = 7":       "2 optimal, objective 5",
		"z = 1 -> x = -1":      "1 optimal, objective 0",
		"z = 1 -> 6 <= x <= 9": "1 optimal, objective 5",
		"z = 1 -> 3 <= x <= 1": "2 optimal, objective 3",
		"z = 1 -> 9 <= x <= 1": "4 optimal, objective 5", // it is cheaper to switch this off
	} {
		p := parse(t, "max x|st| on: 4 z >= 4| c: "+row+"|bounds| x <= 5|binary| z|end")
		r, err := mip.Repair(t.Context(), p, lpkit.RepairOptions{})
		if err != nil {
			t.Fatalf("%s: %v", row, err)
		}
		if got := fmt.Sprint(r.Total.RatString(), " ", r.Result); got != want {
			t.Errorf("%s: got %s, want %s", row, got, want)
		}
	}
}

func TestARepairAtALimitIsTheLeastSoFar(t *testing.T) {
	p := parse(t, "min x|st| x >= 1|general| x|end")
	hard := hardEquations()
	hard.AddConstraint("never", lp.AtLeast(1))
	r, err := mip.Solver{Limits: mip.Limits{Nodes: 5}}.Repair(t.Context(), hard, lpkit.RepairOptions{})
	if !errors.Is(err, mip.ErrNodeLimit) || r.Result.Objective() == nil || r.Total.Cmp(big.NewRat(1, 1)) < 0 {
		t.Fatalf("got %+v and %v", r, err)
	}
	if _, err := mip.Verify(t.Context(), r.Problem, r.Result.Solution(), nil); err != nil {
		t.Error(err)
	}
	if _, err := (mip.Solver{Tolerance: 1}).Repair(t.Context(), p, lpkit.RepairOptions{}); !errors.Is(err, lp.ErrInvalid) {
		t.Errorf("with a tolerance: %v", err)
	}
}

func TestPricesNeedThePointOfTheProblem(t *testing.T) {
	p := parse(t, bakery)
	r := mustSolve(t, mip.Solver{}, p)
	grown, shrunk := p.Clone(), p.Clone()
	grown.AddVariable("more", lp.Free())
	shrunk.Variables()[2].Remove()
	for _, q := range []*lp.Problem{grown, shrunk, parse(t, bakery), nil} {
		if _, _, err := mip.Prices(t.Context(), q, r); !errors.Is(err, lp.ErrInvalid) {
			t.Errorf("got %v", err)
		}
	}
	if _, _, err := mip.Prices(t.Context(), p, nil); !errors.Is(err, lp.ErrInvalid) {
		t.Errorf("with no result: %v", err)
	}
}

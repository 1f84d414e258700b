package lp_test

import (
	"fmt"
	"math"
	"math/big"
	"strings"
	"testing"

	"lpkit"
	"lpkit/lp"
)

func TestNewAccessorsAnswerForWhatIsMissing(t *testing.T) {
	p := lp.FromSlices(lp.Maximize, []int{1}, [][]int{{3}}, []lp.Bounds{lp.AtMost(1)})
	x, c := p.Variables()[0], p.Constraints()[0]
	read := func(r *lp.Result, x lp.Variable) string {
		f := r.Float64()
		value, ok := r.Evaluate(x.Plus(lp.Constant(1)))
		return fmt.Sprintf("%.2f %s %v", []float64{f.Objective(), f.Values([]lp.Variable{x})[0], f.Value(lp.Term(2, x)),
			f.ReducedCost(x), f.Activity(c), f.Duals([]lp.Constraint{c})[0]}, value.RatString(), ok)
	}
	optimal := solve(p)
	c.SetBounds(lp.AtMost(-1))
	const nothing = "[NaN NaN NaN NaN NaN NaN] 0 false"
	for _, test := range []struct{ got, want string }{
		{read(optimal, x), "[0.33 0.33 0.67 0.00 1.00 0.33] 4/3 true"},
		{read(optimal, p.Clone().Variables()[0]), "[0.33 0.33 0.67 0.00 1.00 0.33] 4/3 true"},
		{read(optimal, lp.NewProblem().AddVariable(x.Name(), lp.Free())), "[0.33 NaN NaN NaN 1.00 0.33] 0 false"},
		{read(solve(p), x), nothing}, {read(nil, x), nothing}, {read(&lp.Result{}, lp.Variable{}), nothing},
		{fmt.Sprint(optimal.Float64().Value(nil), optimal.Float64().Value(lp.Constant(math.NaN()))), "NaN NaN"},
	} {
		if test.got != test.want {
			t.Errorf("got %s, want %s", test.got, test.want)
		}
	}
}

func TestMarginIsTinyOnlyBesideTheData(t *testing.T) {
	between := func(low, high float64) *lp.Problem {
		return lp.FromSlices(lp.Minimize, []int{0}, [][]int{{1}, {1}}, []lp.Bounds{lp.AtLeast(low), lp.AtMost(high)})
	}
	blend := func(excess float64) *lp.Problem { // the better of two ingredients just misses the grade
		return lp.FromSlices(lp.Minimize, []float64{0, 0}, [][]float64{{1, 1}, {excess, -0.1}}, []lp.Bounds{lp.Exactly(100), lp.AtLeast(0)})
	}
	crossed := func(low, high float64) *lp.Problem {
		return lp.FromSlices(lp.Minimize, []int{0}, [][]int{{1}}, []lp.Bounds{lp.Between(low, high)})
	}
	for _, test := range []struct {
		p    *lp.Problem
		want string
	}{
		{between(0.30000000000000004, 0.3), "4e-17 true"},
		{between(3.0000000000000004e20, 3e20), "70000 true"},
		{between(2e-20, 1e-20), "1e-20 false"},
		{between(1000001, 1000000), "1 false"},
		{between(1, 2), "0 false"},
		{blend(-5e-17), "5e-15 true"},
		{blend(-1e-4), "0.01 false"},
		{crossed(0.30000000000000004, 0.3), "4e-17 true"},
		{crossed(3, 1), "2 false"},
	} {
		margin, tiny := solve(test.p).Margin()
		if got := fmt.Sprint(new(big.Float).SetRat(margin).Text('g', 6), " ", tiny); got != test.want {
			t.Errorf("%v\ngot %s, want %s", test.p, got, test.want)
		}
	}
}

func TestLargeThingsPrintBriefly(t *testing.T) {
	p := chain(100)
	p.Maximize(lp.Sum(p.Variables()...))
	for _, test := range []struct{ got, want string }{
		{p.String(), "x12 + ... (89 more)\nsubject to\n  c1: -x1 + x2 <= 0\n"},
		{p.String(), "0 <= x20 <= 1\n  ... (81 more)"},
		{solve(p).String(), "x12 = 1, ... (89 more)"},
		{solve(lp.FromSlices(lp.Maximize, []int{1}, nil, nil)).String(), "unbounded (proved) along x1 = 1"},
		{fmt.Sprint((*lp.Result)(nil), (*lp.Problem)(nil)), "no result invalid input: the problem is nil"},
	} {
		if !strings.Contains(test.got, test.want) {
			t.Errorf("got %s, want it to hold %s", test.got, test.want)
		}
	}
}

func TestAResultReadsTheVariablesOfClones(t *testing.T) {
	p := lp.NewProblem()
	x := p.AddVariable("x", lp.Exactly(1))
	child, sibling := p.Clone(), p.Clone()
	inChild, inParent := child.AddVariable("y", lp.Exactly(2)), p.AddVariable("y", lp.Exactly(3))
	grandchild := child.Clone().Clone()
	r, err := lpkit.Solve(t.Context(), grandchild)
	if err != nil {
		t.Fatal(err)
	}
	// The two variables called y have one id, and are not one variable.
	got := fmt.Sprint(r.Value(x), r.Value(sibling.Variables()[0]), r.Value(inChild), r.Value(inParent))
	if want := "1/1 1/1 2/1 <nil>"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

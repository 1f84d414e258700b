package lp_test

import (
	"context"
	"errors"
	"math/big"
	"slices"
	"sync/atomic"
	"testing"

	"pgregory.net/rapid"

	"lpkit"
	"lpkit/internal/testing/expect"
	"lpkit/linalg"
	"lpkit/lp"
	"lpkit/lp/lptest"
)

func vec(entries ...float64) linalg.Vector { return linalg.NewVector(entries...) }

func TestVerifyNamesTheFault(t *testing.T) {
	// Minimise x1 − x2 with x1 + x2 ≥ 1, x2 ≤ 3: the optimum is −3, at (0, 3).
	p := lp.FromSlices(lp.Minimize, []int{1, -1}, [][]int{{1, 1}, {0, 1}}, []lp.Bounds{lp.AtLeast(1), lp.AtMost(3)})
	for _, c := range []struct {
		answer lp.Answer
		want   string
	}{
		{lp.Answer{Status: lp.Optimal, Primal: vec(-0.5, 3)}, `variable "x1" is below its lower limit by 1/2`},
		{lp.Answer{Status: lp.Optimal, Primal: vec(0, 0.75)}, `constraint "c1" is below its lower limit by 1/4`},
		{lp.Answer{Status: lp.Optimal, Primal: vec(0, 3)}, `variable "x2" has a multiplier that leans on an infinite limit by 1`},
		{lp.Answer{Status: lp.Optimal, Primal: vec(0, 3), Dual: vec(-1, 0)}, `constraint "c1" has a multiplier that leans on an infinite limit by 1`},
		{lp.Answer{Status: lp.Optimal, Primal: vec(0, 2), Dual: vec(0, -1)}, `the duals' bound misses the point's objective by 1`},
		{lp.Answer{Status: lp.Optimal, Primal: vec(0, 3), Dual: vec(0, -1), Objective: big.NewRat(-4, 1)}, `the stated objective misses the point's by 1`},
		{lp.Answer{Status: lp.Infeasible}, `the Farkas multipliers fall short of a contradiction by 0`},
		{lp.Answer{Status: lp.Infeasible, Farkas: vec(0, -1)}, `the Farkas multipliers fall short of a contradiction by 3`},
		{lp.Answer{Status: lp.Unbounded, Primal: vec(0, 3), Ray: vec(0, 2)}, `constraint "c2" moves along the ray to above its upper limit by 2`},
		{lp.Answer{Status: lp.Unbounded, Primal: vec(0, 3), Ray: vec(1, 0)}, `the ray falls short of improving the objective by 1`},
		{lp.Answer{Status: lp.Unbounded, Primal: vec(0, 3)}, `the ray falls short of improving the objective by 0`},
	} {
		result, err := lp.NewResult(p, c.answer)
		if err != nil || result.Certified() {
			t.Fatalf("NewResult: certified %v, error %v", result.Certified(), err)
		}
		fault, ok := errors.AsType[*lp.VerifyError](lp.Verify(p, result))
		if !ok || fault.Error() != c.want {
			t.Errorf("got %v, want %s", fault, c.want)
		}
	}
}

// However a certificate is damaged, Verify may accept it only if what it claims is true.
func TestVerifyAcceptsNoFalseClaim(t *testing.T) {
	rejected := 0
	rapid.Check(t, func(rt *rapid.T) {
		p := lptest.Problem().Draw(rt, "problem")
		status, optimum := lptest.Enumerate(p)
		result, err := lpkit.Solve(t.Context(), p)
		if err != nil {
			rt.Fatal(err)
		}
		for range 20 {
			a := result.Answer()
			a.Objective = nil
			a.Status = rapid.SampledFrom([]lp.Status{status, lp.Optimal, lp.Infeasible, lp.Unbounded}).Draw(rt, "status")
			m, n := len(p.Constraints()), len(p.Variables())
			a.Primal, a.Ray = damage(rt, a.Primal, n), damage(rt, a.Ray, n)
			a.Dual, a.Farkas = damage(rt, a.Dual, m), damage(rt, a.Farkas, m)
			damaged, err := lp.Certify(p, a)
			if err != nil {
				rejected++
			} else if err := expect.Outcome(p, damaged, lp.Exact, status, optimum); err != nil {
				rt.Fatalf("accepted %+v: %v", a, err)
			}
		}
	})
	if rejected == 0 {
		t.Error("no damage was rejected")
	}
}

// damage changes at most one entry of v, which has length n or is empty.
func damage(t *rapid.T, v linalg.Vector, n int) linalg.Vector {
	if n == 0 || rapid.Bool().Draw(t, "intact") {
		return v
	}
	if v.Len() == 0 {
		v = linalg.Zeros(n)
	}
	change := rapid.SampledFrom([]float64{1, -1, 1e-40, -1e-40}).Draw(t, "change")
	return v.Add(vec(change).Scatter(n, []int{rapid.IntRange(0, n-1).Draw(t, "entry")}))
}

func TestVerifyReadsTheProblemAsItIsNow(t *testing.T) {
	p := lp.FromSlices(lp.Maximize, []int{1}, [][]int{{1}}, []lp.Bounds{lp.AtMost(2)})
	result, err := lpkit.Solve(t.Context(), p)
	if err != nil {
		t.Fatal(err)
	}
	p.Constraints()[0].SetTerm(lp.Term(2, p.Variables()[0]))
	if lp.Verify(p, result) == nil {
		t.Error("the old optimum passed for the edited problem")
	}
	p.AddVariable("", lp.Free())
	if err := lp.Verify(p, result); !errors.Is(err, lp.ErrInvalid) {
		t.Errorf("a result of another size gave %v", err)
	}
	result.Status = lp.Infeasible
	if result.Certified() {
		t.Error("a result stayed certified under another status")
	}
}

func TestVerifyOfNothing(t *testing.T) {
	for _, err := range []error{lp.Verify(nil, nil), lp.Verify(&lp.Problem{}, nil), lp.Verify(&lp.Problem{}, &lp.Result{})} {
		if !errors.Is(err, lp.ErrInvalid) {
			t.Errorf("got %v, want ErrInvalid", err)
		}
	}
}

// A countdown is a context that ends once it has been asked so many times.
type countdown struct {
	context.Context
	left atomic.Int64
}

func (c *countdown) Err() error {
	if c.left.Add(-1) < 0 {
		return context.Canceled
	}
	return nil
}

// Wherever the context ends, a true proof is neither refused nor accepted.
func TestVerifyStopsAtAnyPoint(t *testing.T) {
	rapid.Check(t, func(rt *rapid.T) {
		p := lptest.Problem().Draw(rt, "problem")
		result, err := lpkit.Solve(t.Context(), p)
		if err != nil {
			rt.Fatal(err)
		}
		for asks := int64(0); ; asks++ {
			ctx := &countdown{Context: t.Context()}
			ctx.left.Store(asks)
			err := lp.VerifyContext(ctx, p, result)
			if ctx.left.Load() >= 0 {
				if err != nil || asks == 0 {
					rt.Fatalf("after %d looks at a context that did not end: %v", asks, err)
				}
				return
			}
			if !errors.Is(err, context.Canceled) {
				rt.Fatalf("ended at look %d: %v", asks, err)
			}
		}
	})
}

// Each answer would be a proof but for one fault, so each condition is needed to refuse it.
func TestVerifyDemandsEachCondition(t *testing.T) {
	// Raise x, with 0 ≤ y ≤ 2, z ≤ 0, w ≥ 0 and −1 ≤ y + z − w ≤ 1.
	build := func(sense lp.Sense, x lp.Bounds) *lp.Problem {
		p := lp.NewProblem()
		v := []lp.Variable{p.AddVariable("x", x), p.AddVariable("y", lp.Between(0, 2)), p.AddVariable("z", lp.AtMost(0)), p.AddVariable("w", lp.AtLeast(0))}
		p.AddConstraint("row", lp.Between(-1, 1), lp.Dot([]int{0, 1, 1, -1}, v)...)
		if sense == lp.Minimize {
			p.Minimize(lp.Term(-1, v[0]))
		} else {
			p.Maximize(lp.Term(1, v[0]))
		}
		return p
	}
	const tiny = 1e-30
	origin, along := vec(0, 0, 0, 0), vec(1, 0, 0, 0)
	infeasible := []linalg.Vector{vec(0, -tiny, 0, 0), vec(0, 3, -2, 0), vec(0, 0, tiny, 0), vec(0, 0, 0, -tiny), vec(0, 2, 0, 0), vec(0, 0, -2, 0)}
	for _, sense := range []lp.Sense{lp.Minimize, lp.Maximize} {
		endless, capped := build(sense, lp.AtLeast(0)), build(sense, lp.Between(0, 1))
		check := func(p *lp.Problem, a lp.Answer, proves bool) {
			t.Helper()
			if _, err := lp.Certify(p, a); (err == nil) != proves {
				t.Errorf("%v, %+v: got %v", sense, a, err)
			}
		}
		check(endless, lp.Answer{Status: lp.Unbounded, Primal: origin, Ray: along}, true)
		check(capped, lp.Answer{Status: lp.Optimal, Primal: along}, true)
		for _, x := range infeasible {
			check(endless, lp.Answer{Status: lp.Unbounded, Primal: x, Ray: along}, false)
			check(capped, lp.Answer{Status: lp.Optimal, Primal: along.Add(x)}, false)
		}
		for _, ray := range []linalg.Vector{origin, along.Neg(), vec(1, tiny, -tiny, 0), vec(1, -tiny, 0, -tiny), vec(1, 0, -tiny, 0), vec(1, 0, tiny, tiny)} {
			check(endless, lp.Answer{Status: lp.Unbounded, Primal: origin, Ray: ray}, false)
		}
		check(capped, lp.Answer{Status: lp.Unbounded, Primal: origin, Ray: along}, false)
		check(capped, lp.Answer{Status: lp.Optimal, Primal: along.Sub(vec(tiny, 0, 0, 0))}, false)
		check(capped, lp.Answer{Status: lp.Optimal, Primal: along, Objective: big.NewRat(2, 1)}, false)
		check(capped, lp.Answer{Status: lp.Optimal, Primal: along, Objective: big.NewRat(-2, 1)}, false)
		check(endless, lp.Answer{Status: lp.Optimal, Primal: origin}, false)
		for _, y := range []float64{0, 1, -1} {
			check(capped, lp.Answer{Status: lp.Infeasible, Farkas: vec(y)}, false)
		}
	}
}

// The faults are far too small for an enclosure to show. The problem is large enough for the check
// to go in batches, and on two goroutines.
func TestVerifyFindsATinyFaultInEveryBatch(t *testing.T) {
	const n = 10_000
	p := lp.NewProblem()
	for range n {
		x := p.AddVariable("", lp.AtLeast(0))
		p.AddConstraint("", lp.AtLeast(1), lp.Term(3, x))
		p.SetCost(lp.Term(1, x))
	}
	third, tiny := big.NewRat(1, 3), new(big.Rat).SetFrac(big.NewInt(1), new(big.Int).Lsh(big.NewInt(1), 2000))
	right := linalg.NewVector(slices.Repeat([]*big.Rat{third}, n)...)
	for _, k := range []int{0, n / 2, n - 1} {
		off := linalg.NewVector(tiny).Scatter(n, []int{k})
		_, err := lp.Certify(p, lp.Answer{Status: lp.Optimal, Primal: right.Sub(off), Dual: right})
		if fault, ok := errors.AsType[*lp.VerifyError](err); !ok || fault.Constraint != p.Constraints()[k].Name() {
			t.Errorf("the fault in row %d was not found", k)
		}
		_, err = lp.Certify(p, lp.Answer{Status: lp.Optimal, Primal: right, Dual: right.Add(off)})
		if fault, ok := errors.AsType[*lp.VerifyError](err); !ok || fault.Variable != p.Variables()[k].Name() {
			t.Errorf("the fault in column %d was not found", k)
		}
	}
}

func TestActivitiesAndReducedCostsOutlastAnEdit(t *testing.T) {
	p := lp.FromSlices(lp.Minimize, []int{1, 5}, [][]int{{2, 3}}, []lp.Bounds{lp.AtLeast(4)})
	result, err := lpkit.Solve(t.Context(), p)
	if err != nil {
		t.Fatal(err)
	}
	x, row := p.Variables(), p.Constraints()[0]
	p.SetCost(lp.Term(9, x[1]))
	row.SetTerm(lp.Term(7, x[0]))
	if activity, reduced := result.Activity(row).RatString(), result.ReducedCost(x[1]).RatString(); activity != "4" || reduced != "7/2" {
		t.Errorf("the activity is %s, and the reduced cost %s", activity, reduced)
	}
}

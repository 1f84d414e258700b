package mip

import (
	"errors"
	"math/big"
	"testing"

	"lpkit/lp"
	"lpkit/mip/internal/plan"
	"lpkit/rat"
)

// A search that says that it is done is believed only as far as the checker's conclusion goes.
func TestASearchMayEndOnlyWithinTheGapThatWasAskedFor(t *testing.T) {
	for _, c := range []struct {
		solver   Solver
		bound    *big.Rat
		accepted bool
	}{
		{Solver{}, big.NewRat(99_999_999_999, 1e9), false},
		{Solver{Gap: 0.01}, big.NewRat(99, 1), true},
		{Solver{Gap: 0.01}, big.NewRat(98_999_999_999, 1e9), false},
		{Solver{AbsoluteGap: 2}, big.NewRat(102, 1), true},
		{Solver{AbsoluteGap: 2}, big.NewRat(102_000_000_001, 1e9), false},
		{Solver{Gap: 0.01, AbsoluteGap: 1}, big.NewRat(985, 10), false},
		{Solver{Gap: 1}, nil, false},
	} {
		proved := &Result{objective: big.NewRat(100, 1), bound: c.bound}
		proved.settle(false)
		r, err := c.solver.judge(proved, nil)
		if c.accepted && (err != nil || r.Status != WithinGap || !r.Certified()) || !c.accepted && (r != nil || !errors.Is(err, ErrRejected)) {
			t.Errorf("the bound %v under %+v gives %v and %v", c.bound, c.solver, r, err)
		}
	}
}

// That a point of the widened problem passes no bound is believed only once the checker agrees.
func TestAPointWithoutMovesIsCheckedAgainstTheProblemItself(t *testing.T) {
	p := lp.NewProblem()
	p.AddVariable("x", lp.AtMost(0.5))
	j := &job{problem: p}
	if r, err := j.conclude(&Result{Status: Optimal, x: []rat.Value{rat.Int(1)}}, nil); r != nil || !errors.Is(err, ErrRejected) {
		t.Errorf("got %v and %v", r, err)
	}
}

func TestAPointWithMovesIsNotOptimalThoughItMeetsTheBound(t *testing.T) {
	p := lp.NewProblem()
	p.Maximize(lp.Term(1, p.AddVariable("x", lp.Integer(lp.AtMost(0.999)))))
	widened, err := plan.Load(p.Widened(0.01))
	if err != nil {
		t.Fatal(err)
	}
	j := &job{problem: p}
	if r := j.withPoint(&Result{bound: big.NewRat(1, 1)}, widened, []rat.Value{rat.Int(1)}); r.Status != Feasible {
		t.Errorf("got %v", r)
	}
}

// A fault in the translation of a logical constraint cannot lead to a point that breaks it.
func TestAPointIsCheckedAgainstTheLogicalConstraintsThemselves(t *testing.T) {
	p := lp.NewProblem()
	x, y := p.AddVariable("x", lp.Between(0, 1)), p.AddVariable("y", lp.Between(0, 1))
	p.AddSOS1("", []lp.Variable{x, y}, nil)
	p.Maximize(x.Plus(y))
	m, err := plan.Load(p)
	if err != nil {
		t.Fatal(err)
	}
	m.Translation.Model = m.Matrices
	j := &job{ctx: t.Context(), problem: p}
	if r, err := j.solve(m, nil); r != nil || !errors.Is(err, ErrRejected) {
		t.Errorf("got %v and %v", r, err)
	}
}

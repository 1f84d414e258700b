package prove_test

import (
	"errors"
	"math"
	"math/big"
	"testing"

	"pgregory.net/rapid"

	"lpkit/lp"
	"lpkit/lp/lptest"
	"lpkit/mip/internal/domain"
	"lpkit/mip/internal/miptest"
	"lpkit/mip/internal/model"
	"lpkit/mip/internal/proof"
	"lpkit/mip/internal/prove"
	"lpkit/mip/internal/technique"
)

// load returns a solver for the model that text states, with "|" for a line break.
func load(text string) miptest.Solver {
	return miptest.Load(miptest.Parse(text))
}

// longRows draws a model of small integers whose rows are long enough to be proved in pieces, or jointly.
func longRows(t *rapid.T) *lp.Problem {
	p := lp.NewProblem()
	x := make([]lp.Variable, rapid.SampledFrom([]int{4, 30, 160}).Draw(t, "columns"))
	for j := range x {
		x[j] = p.AddVariable("", lp.Integer(lp.Between(0, 1+j%3)))
	}
	for range 3 {
		terms := []lp.Summand{lp.Term(-3, x[0])}
		for j, a := range rapid.SliceOfN(rapid.IntRange(0, 9), len(x)-1, len(x)-1).Draw(t, "row") {
			terms = append(terms, lp.Term(a, x[j+1]))
		}
		p.AddConstraint("", lp.AtMost(rapid.IntRange(5, 20).Draw(t, "limit")), terms...)
	}
	return p
}

func TestEveryPropagatedBoundAndConflictIsProved(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		on := rapid.SampledFrom([][]technique.Technique{nil, {technique.JointBounds}}).Draw(t, "on")
		s := miptest.Load(longRows(t), on...)
		s.Domain.WakeAll()
		s.Domain.Propagate()
		columns := rapid.Int32Range(0, int32(s.Model.Columns()-1))
		for _, j := range rapid.SliceOfN(columns, 1, 6).Draw(t, "branches") {
			if s.Domain.Width(j) > 0 && !s.Domain.Conflict() {
				s.Domain.Assume(s.Domain.Literal(model.LowerSlot(j)))
			}
		}
		if s.Domain.Conflict() && !s.Conflict().Absurd() {
			t.Fatal("the conflict is not proved")
		}
		for slot, claimed := range s.Domain.Bounds {
			if proved := model.BoundValue(s.Checked.BoundFact(model.Slot(slot))); proved < claimed || s.Checked.Fault() != nil {
				t.Fatalf("slot %d has the bound %v, and its proof gives %v and %v", slot, claimed, proved, s.Checked.Fault())
			}
		}
	})
}

func TestAWrongReasonProvesNoMoreThanTheBoundBeforeIt(t *testing.T) {
	s := load("min x|st| x + y >= 1|bounds| x <= 5| y <= 5|general| x y|end")
	s.Domain.Push(&domain.Change{Slot: model.LowerSlot(0), Value: 3, Reason: &domain.Reason{Row: s.Model.Rows[0].Inequality}})
	if f := s.Checked.BoundFact(model.LowerSlot(0)); f.Bound().Sign() != 0 {
		t.Errorf("x is proved to be at least %v", f.Bound())
	}
}

func TestAnyMultipliersProveATrueBound(t *testing.T) {
	compared := 0
	rapid.Check(t, func(t *rapid.T) {
		p := lptest.IntegerProblem().Draw(t, "problem")
		s := miptest.Load(p)
		s.Relax = s.NewRelaxation(nil)
		for _, row := range s.Model.Rows {
			weight := rapid.OneOf(rapid.Float64Range(0, 3), rapid.Float64Min(0), rapid.Just(math.Inf(+1))).Draw(t, "weight")
			s.Relax.Multipliers = append(s.Relax.Multipliers, model.Weighted{Inequality: row.Inequality, Weight: weight})
		}
		bound := s.Proved(s.Prover.Dual(s.Relax, 0))
		_, scale := s.Problem.Objective()
		_, optimum := lptest.Enumerate(p)
		if optimum == nil || bound == nil {
			return
		}
		compared++
		if bound.Cmp(optimum) == scale.Sign() {
			t.Fatalf("the bound %v is beyond the optimum %v", bound, optimum)
		}
	})
	if compared == 0 {
		t.Error("no problem had both a bound and an optimum")
	}
}

func TestATieIsProvedExactlyWhereNoFractionCanBeGuessed(t *testing.T) {
	s := load("min x + y|st| 1000003 x + 17 y >= 1| 19 x + 1000033 y >= 1|bounds| x free| y free|end").Relaxed()
	s.Relax.Duals()
	if b := s.Prover.Dual(s.Relax, 0); b.Fact != nil {
		t.Errorf("rounded multipliers prove %v without bounds", b.Fact.Bound())
	}
	want := big.NewRat(1000003-17+1000033-19, 1000003*1000033-17*19)
	if got := s.Proved(s.Prover.Tie(s.Relax, &s.Goal)); got == nil || got.Cmp(want) != 0 {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestInfeasibilityIsProvedExactlyOnlyOnRequest(t *testing.T) {
	s := load("min 0 x|st| 1000003 x + 17 y >= 1| 19 x + 1000033 y >= 1| x + y <= -1|bounds| x free| y free|end")
	s.RelaxWith(nil, nil)
	if status := s.Relax.SolveFully(); status != lp.Infeasible || s.Prover.Infeasible(s.Relax, false).Absurd() || !s.Prover.Infeasible(s.Relax, true).Absurd() {
		t.Errorf("the relaxation is %v, and is not refuted by the exact multipliers alone", status)
	}
}

func TestAnExactSolveDecidesWhatFloat64CannotSee(t *testing.T) {
	decide := func(limit string) (miptest.Solver, prove.Decision) {
		s := load("max x + y|st| x + y <= " + limit + "| y <= 0|general| x|end").Relaxed()
		return s, s.Prover.Exactly(s.Relax, prove.Bound{}, &s.Goal, false)
	}
	if _, d := decide("2.99999999999999999999"); d.Point != nil || d.Branches[0].Value != -2 || d.Branches[1].Value != 3 {
		t.Errorf("a hair below 3 gives %+v", d)
	}
	if s, d := decide("3"); d.Point == nil || s.Proved(d.Bound).RatString() != "3" || !s.Problem.Conclusion().Complete() {
		t.Errorf("3 gives %+v", d)
	}
}

func TestProbingProvesWithoutAssumptions(t *testing.T) {
	s := load("min z|st| z - a >= 0| z + a >= 1| b - c <= 0| b + c <= 1|binary| z a b c|end")
	z, a, b := model.LowerSlot(0), model.LowerSlot(1), model.LowerSlot(2)
	_, excluded := s.Implications(b)
	for slot, c := range map[model.Slot]*domain.Change{z: s.Prover.EitherWay(a, domain.Implication{Slot: z, Value: 1}), b.Opposite(): excluded} {
		if c == nil || c.Slot != slot || c.Value != s.Domain.Bounds[slot]+1 || !(*c.Proof(0)).Unconditional() {
			t.Errorf("slot %d has the change %+v", slot, c)
		}
	}
}

func TestACutIsKeptOnlyIfItsDerivationProvesIt(t *testing.T) {
	atMostOne := &model.Inequality{Index: []int32{0, 1, 2}, Value: []float64{-1, -1, -1}, RHS: -1, Unit: 1}
	for third, holds := range map[string]bool{"a + c <= 1": true, "a + c <= 2": false} {
		s := load("max a + b + c|st| a + b <= 1| b + c <= 1| " + third + "|binary| a b c|end")
		byRow := &prove.Cases{Rows: []model.Weighted{{Inequality: s.Model.Rows[1].Inequality, Weight: 1}}}
		cases := &prove.Cases{Branch: s.Domain.Literal(model.LowerSlot(0)), If: &prove.Cases{Propagates: true}, Else: byRow}
		cut := s.Prover.Cut(atMostOne, cases, []float64{0.5, 0.5, 0.5})
		if (cut != nil) != holds || holds && (cut.RHS != -cut.Unit || !cut.Fact.Unconditional()) || s.Checked.Fault() != nil {
			t.Errorf("with %s the cut is %+v, and the fault %v", third, cut, s.Checked.Fault())
		}
	}
}

func TestAPointKeepsItsIntegersAndHasTheRestSolvedFor(t *testing.T) {
	s := load("min x + y|st| 1000000007 y - 123456789 x = 1| x >= 1.0000000001|general| x|end")
	if s.Prover.Check(&prove.Incumbent{X: []float64{1, 0.123456789}}) != nil || len(s.Checked.TakeNearMisses()) != 1 {
		t.Error("a point that misses a row is no near miss")
	}
	found := s.Prover.Check(&prove.Incumbent{X: []float64{2.0000001, 0.246913577}})
	if found == nil || found.Point.At(1).String() != "246913579/1000000007" || len(s.Checked.TakeNearMisses()) != 0 {
		t.Errorf("got %+v", found)
	}
}

func TestAMalformedStepIsAFaultAndProvesNothing(t *testing.T) {
	s := load("min y|st| y >= 0|end") // a continuous column cannot be split
	down := s.Prover.Branch(&domain.Change{Slot: model.UpperSlot(0), Value: 0})
	up := s.Prover.Branch(down.Opposite())
	b := prove.Bound{Fact: *up.Proof(0)}
	if joined := s.Prover.Join([2]prove.Case{{Branch: down, Bound: b}, {Branch: up, Bound: b}}); joined.Fact != nil || !errors.Is(s.Checked.Fault(), proof.ErrRejected) {
		t.Errorf("got %+v and %v", joined, s.Checked.Fault())
	}
}

func TestOnlyATrustingProverPrunesWithoutAFact(t *testing.T) {
	s, trusting := load("min y|st| y >= 0|end"), new(prove.Trusting)
	if s.Goal.Prunes(s.Prover.Unproved()) || !s.Goal.Prunes(trusting.Unproved()) || trusting.ForProblem(trusting.Conflict()) != nil {
		t.Error("a claim without a reason is taken by the checked prover, or reaches the checker")
	}
}

package mip_test

import (
	"errors"
	"fmt"
	"io"
	"math"
	"math/big"
	"slices"
	"strings"
	"testing"
	"testing/synctest"

	"pgregory.net/rapid"

	"lpkit/internal/testing/harness"
	"lpkit/lp"
	"lpkit/mip"
)

// hide takes the plain constraints out of a clone of p, and returns that with a callback that knows them.
func hide(p *lp.Problem) (*lp.Problem, func(*mip.Result) ([]mip.Row, error)) {
	q := p.Clone()
	var hidden []mip.Row
	for _, c := range q.Constraints() {
		var terms []lp.Summand
		for x, a := range c.Terms() {
			terms = append(terms, lp.Term(a, x))
		}
		if _, _, conditional := c.Indicator(); !conditional && len(terms) != 1 { // a lone term may be what bounds an M
			hidden = append(hidden, mip.Row{Name: "hidden", Bounds: c.Bounds(), Sum: lp.Sum(terms...)})
			c.Remove()
		}
	}
	return q, func(point *mip.Result) ([]mip.Row, error) {
		for _, row := range hidden {
			at := lp.Exactly(point.Value(row.Sum))
			if (lp.Bounds{Lower: row.Bounds.Lower, Upper: at.Upper}).Empty() || (lp.Bounds{Lower: at.Lower, Upper: row.Bounds.Upper}).Empty() {
				return []mip.Row{row}, nil
			}
		}
		return nil, nil
	}
}

func TestLazyRowsGiveTheOutcomeOfTheWholeProblem(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		whole := harness.Logical().Draw(t, "p")
		tolerance := rapid.SampledFrom([]float64{0, 1e-6}).Draw(t, "tolerance")
		p, lazy := hide(whole)
		var certificate strings.Builder
		s := mip.Solver{Lazy: lazy, Proof: &certificate, Tolerance: tolerance, Incumbent: func(point *mip.Result) error {
			if rows, _ := lazy(point); rows != nil {
				return errors.New("a point that was rejected is announced")
			}
			return nil
		}}
		r, err := s.Solve(t.Context(), p)
		if err != nil {
			t.Fatal(err)
		}
		if want := byCases(whole); r.Moves() == nil && fmt.Sprint(r.Objective()) != fmt.Sprint(want) {
			t.Fatalf("got %v, want %v", r, want)
		}
		for _, row := range r.LazyRows() {
			p.AddConstraint(row.Name, row.Bounds, row.Sum)
		}
		if tolerance == 0 {
			if _, err := mip.Verify(t.Context(), p, r.Solution(), strings.NewReader(certificate.String())); err != nil {
				t.Fatal(err)
			}
		}
	})
}

func TestEachBetterPointIsAnnouncedInAFixedOrder(t *testing.T) {
	p := harness.Knapsacks(1, 3, 15)
	run := func() (seen []float64) {
		var last *mip.Result
		r := mustSolve(t, mip.Solver{Incumbent: func(point *mip.Result) error {
			if _, err := mip.Verify(t.Context(), p, point.Solution(), nil); err != nil || !point.Certified() {
				t.Errorf("%v is announced: %v", point, err)
			}
			seen, last = append(seen, point.ObjectiveFloat64()), point
			return nil
		}}, p)
		if !slices.Equal(last.PointFloat64(), r.PointFloat64()) {
			t.Errorf("the last point is %v, and the result is %v", last, r)
		}
		return seen
	}
	seen := run()
	if again := run(); !slices.Equal(seen, again) || !slices.IsSorted(seen) || len(slices.Compact(again)) != len(seen) {
		t.Errorf("got %v, and then %v", seen, again)
	}
}

func TestAnErrorOrAPanicInACallbackLeavesNoGoroutine(t *testing.T) {
	p := harness.Knapsacks(1, 3, 15)
	for _, want := range []error{errors.New("enough"), mip.ErrRejected, lp.ErrInvalid, nil} {
		fail := func() error {
			if want == nil {
				panic("in the callback")
			}
			return want
		}
		for _, s := range []mip.Solver{
			{Incumbent: func(*mip.Result) error { return fail() }},
			{Lazy: func(*mip.Result) ([]mip.Row, error) { return nil, fail() }},
		} {
			synctest.Test(t, func(t *testing.T) { // which fails if a goroutine stays blocked
				defer func() {
					if got := recover(); (got != nil) != (want == nil) {
						t.Errorf("recovered %v", got)
					}
				}()
				r, err := s.Solve(t.Context(), p)
				if err != want || r == nil || (r.Objective() != nil) != (s.Lazy == nil) { //nolint:errorlint // it must be the very error
					t.Errorf("got %v and %v, want %v", r, err, want)
				}
			})
		}
	}
}

func TestABadLazyRowIsAnErrorThatNamesIt(t *testing.T) {
	p := parse(t, "max x|st|bounds| x <= 5|general| x|end")
	x, foreign := p.Variables()[0], lp.NewProblem().AddVariable("stranger", lp.Free())
	for want, row := range map[string]mip.Row{
		`lazy row "r": its variable "stranger" is not in the problem`: {"r", lp.AtMost(-1), x.Plus(foreign)},
		`lazy row "r": the point does not break it`:                   {"r", lp.AtMost(5), lp.Term(1, x)},
		`lazy row 1: the point does not break it`:                     {},
		`only a variable can be an integer`:                           {"r", lp.Binary(), lp.Term(1, x)},
		`NaN`:                                                         {"r", lp.AtMost(-1), lp.Term(math.NaN(), x)},
	} {
		r, err := mip.Solver{Lazy: func(*mip.Result) ([]mip.Row, error) { return []mip.Row{row}, nil }}.Solve(t.Context(), p)
		if r != nil || !errors.Is(err, lp.ErrInvalid) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v and %v, want %s", r, err, want)
		}
	}
}

func TestLazyRowsAtTheirCorners(t *testing.T) {
	p := parse(t, "max x + y|st|bounds| x <= 5| y <= 5|general| x y|end")
	x, y := p.Variables()[0], p.Variables()[1]
	start := map[lp.Variable]*big.Rat{x: big.NewRat(5, 1), y: big.NewRat(4, 1)}
	capped := func(spared float64) func(*mip.Result) ([]mip.Row, error) {
		return func(point *mip.Result) ([]mip.Row, error) {
			if point.Float64(x) <= 2 || point.ObjectiveFloat64() == spared {
				return nil, nil
			}
			return []mip.Row{{Name: "cap", Bounds: lp.AtMost(2), Sum: lp.Term(1, x)}}, nil
		}
	}
	if r := mustSolve(t, mip.Solver{Lazy: capped(9), Start: start}, p); r.String() != "optimal, objective 7" {
		t.Errorf("when a later row cuts off a point that was accepted: %v", r)
	}
	if _, err := (mip.Solver{Lazy: capped(0), Start: start}).Solve(t.Context(), p); err == nil || !strings.Contains(err.Error(), `start is not feasible: constraint "cap"`) {
		t.Errorf("a start that breaks a lazy row: %v", err)
	}
	if r := mustSolve(t, mip.Solver{Lazy: capped(0), Hint: start}, p); r.String() != "optimal, objective 7" {
		t.Errorf("a hint that breaks a lazy row: %v", r)
	}
	x.SetBounds(lp.AtLeast(0))
	if _, err := (mip.Solver{Lazy: capped(0)}).Solve(t.Context(), p); !errors.Is(err, lp.ErrInvalid) || !strings.Contains(err.Error(), "unbounded") {
		t.Errorf("with a ray that the callback cannot see: %v", err)
	}
}

func TestLazyRoundsShareTheLimitsAndReturnOnlyAnAcceptedPoint(t *testing.T) {
	p := marketSplit()
	var certificate strings.Builder
	rejectAll := func(point *mip.Result) ([]mip.Row, error) {
		return []mip.Row{{Bounds: lp.AtLeast(point.ObjectiveFloat64() + 1), Sum: p.Objective()}}, nil
	}
	r, err := mip.Solver{Lazy: rejectAll, Limits: mip.Limits{Iterations: 300}, Proof: &certificate}.Solve(t.Context(), p)
	if !errors.Is(err, lp.ErrIterationLimit) || r.Status != mip.Unknown {
		t.Fatalf("got %v and %v", r, err)
	}
	for _, row := range r.LazyRows() {
		p.AddConstraint(row.Name, row.Bounds, row.Sum)
	}
	if _, err := mip.Verify(t.Context(), p, r.Solution(), strings.NewReader(certificate.String())); err != nil {
		t.Error(err)
	}
}

func TestTheBoundInProgressNeverMovesBackFromOneSearchToTheNext(t *testing.T) {
	whole := harness.Knapsacks(1, 3, 15)
	hidden, lazy := hide(whole)
	for name, c := range map[string]struct {
		p *lp.Problem
		s mip.Solver
	}{
		"lazy rows":   {hidden, mip.Solver{Lazy: lazy, Proof: io.Discard}},
		"a tolerance": {whole, mip.Solver{Tolerance: 1e-6, Proof: io.Discard}},
	} {
		var last *big.Rat
		c.s.Progress = func(now mip.Progress) {
			if last != nil && (now.Bound == nil || now.Bound.Cmp(last) > 0) {
				t.Errorf("with %s, the bound %v follows %v", name, now.Bound, last)
			}
			last = now.Bound
		}
		if r := mustSolve(t, c.s, c.p); last == nil || last.Cmp(r.Objective()) < 0 {
			t.Errorf("with %s, the last bound of %v is %v", name, r, last)
		}
	}
}

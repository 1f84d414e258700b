package mip_test

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"strings"
	"testing"

	"lpkit/lp"
	"lpkit/lp/lpfile"
	"lpkit/mip"
)

func TestSharesAreSolvedAsMeantWithATolerance(t *testing.T) {
	p, _, err := lpfile.ReadFile("testdata/shares.lp")
	if err != nil {
		t.Fatal(err)
	}
	r := mustSolve(t, mip.Solver{}, p)
	if got := fmt.Sprintf("%.2f", r.ObjectiveFloat64()); got != "18376.92" || len(r.Notes()) != 1 || r.Notes()[0].Constraint == "" {
		t.Fatalf("got %v", r)
	}
	var certificate strings.Builder
	r = mustSolve(t, mip.Solver{Tolerance: 1e-6, Proof: &certificate}, p)
	total := new(big.Rat)
	for _, move := range r.Moves() {
		total.Sub(total, move.Amount)
	}
	got := fmt.Sprintf("%v %.2f %s %v %v", r.Status, r.ObjectiveFloat64(), total.FloatString(14), r.Gap() < 1e-8, r.Notes())
	if want := "within the tolerance 13746.15 0.00000000000002 true []"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	checked, err := mip.Verifier{Tolerance: 1e-6}.Verify(t.Context(), p, r.Solution(), strings.NewReader(certificate.String()))
	if err != nil || checked.String() != r.String() || fmt.Sprint(checked.Moves()) != fmt.Sprint(r.Moves()) {
		t.Errorf("the check gives %v and %v", checked, err)
	}
	if _, err := mip.Verify(t.Context(), p, r.Solution(), nil); !errors.Is(err, mip.ErrRejected) {
		t.Errorf("against the exact problem: %v", err)
	}
	if _, prices, err := mip.Prices(t.Context(), p, r); err != nil || prices.Objective().Cmp(r.Bound()) != 0 {
		t.Errorf("the prices are those of %v (%v)", prices, err)
	}
}

func TestOnlyAnExactPointIsOptimalUnderATolerance(t *testing.T) {
	p := parse(t, "max x|st| 0.333333334 x <= 1|general| x|end")
	var certificate strings.Builder
	claim := mustSolve(t, mip.Solver{Tolerance: 1e-6, Proof: &certificate}, p).Solution()
	claim.Status = "optimal"
	if r, err := (mip.Verifier{Tolerance: 1e-6}).Verify(t.Context(), p, claim, strings.NewReader(certificate.String())); !errors.Is(err, mip.ErrRejected) {
		t.Errorf("the claim gives %v and %v", r, err)
	}
}

func TestACertificateOfInfeasibilityUnderAToleranceIsAboutTheWidenedProblem(t *testing.T) {
	p := parse(t, "max x|st| 0.5 x = 0.25|general| x|end")
	var exact, widened strings.Builder
	mustSolve(t, mip.Solver{Proof: &exact}, p)
	claim := mustSolve(t, mip.Solver{Tolerance: 1e-6, Proof: &widened}, p).Solution()
	if r, err := (mip.Verifier{Tolerance: 1e-6}).Verify(t.Context(), p, claim, strings.NewReader(widened.String())); err != nil || r.Status != mip.Infeasible {
		t.Errorf("got %v and %v", r, err)
	}
	if r, err := (mip.Verifier{Tolerance: 0.3}).Verify(t.Context(), p, claim, strings.NewReader(exact.String())); !errors.Is(err, mip.ErrRejected) {
		t.Errorf("a problem that has a point once it is widened gives %v and %v", r, err)
	}
}

func TestOutcomesWithATolerance(t *testing.T) {
	for _, test := range []struct {
		name, model string
		tolerance   float64
		want        string
	}{
		{"a leak that moves nothing", "max x - 5 y|st| 1e-7 x - y <= 0|bounds| x <= 10|binary| y|end", 1e-6, "optimal, objective 5"},
		{"a leak beside a move", "max x - 5 y|st| 1e-7 x - y <= 0| 0.333333333 z >= 1|bounds| x <= 10| z <= 3|binary| y|end", 1e-6,
			"within the tolerance, objective 0, bound 10. Note: the bound is 10 from the objective, so a better point may exist"},
		{"a leak that hides a miss", "max x - 5 y + 2 z|st| 1e-7 x - y <= 0| 0.333333334 z - 9 y <= 0.5|  0.333333334 z <= 1|bounds| x <= 10|binary| y|general| z|end", 1e-6,
			"optimal, objective 9. Note: the bound is 3 from the objective"},
		{"too small a tolerance", "max x|st| 0.166667 x <= 10|general| x|end", 1e-6,
			"optimal, objective 59. Note: the tolerance 1e-06 is less than the error of data that may be rounded, which may have decided this answer; to allow for rounding, solve with Tolerance: 0.0001"},
		{"the bound of an integer", "max x|st|bounds| x <= 2.9999999|general| x|end", 1e-6, "within the tolerance, objective 3, bound 3"},
		{"integers stay exact", "max x|st| 1000000 x <= 2999999|general| x|end", 5, "optimal, objective 2"},
		{"an indicator", "max 9 z + x|st| z = 1 -> 0.333333334 x <= 1| x >= 3|bounds| x <= 5|binary| z|end", 1e-7, "within the tolerance, objective 12,"},
		{"a semi-continuous variable", "max x|st| 3 x <= 1|bounds| 0.333333334 <= x <= 5|semi| x|end", 1e-7, "within the tolerance, objective 0.333333333333,"},
		{"infeasible even so", "max x|st| 0.5 x = 0.25|general| x|end", 1e-6, "infeasible"},
		{"unbounded", "max y|st| 0.333333333 x >= 1|bounds| x <= 3|general| x y|end", 1e-6, "unbounded"},
		{"a flat ray", "min - x + 0.3333333333333333 y|st| y - 3 x >= 0|general| x|end", 1e-6, "unbounded. Note: the objective barely improves"},
		{"a linear program", "min x|st| 0.333333333 x >= 1|bounds| x <= 3|end", 0, "infeasible. Note: the contradiction is only"},
	} {
		got := mustSolve(t, mip.Solver{Tolerance: test.tolerance}, parse(t, test.model)).String()
		if !strings.HasPrefix(got, test.want) || strings.Count(got, "Note") != strings.Count(test.want, "Note") {
			t.Errorf("%s: got %s", test.name, got)
		}
	}
}

func TestAToleranceKeepsItsPointAtALimit(t *testing.T) {
	p, _, _ := lpfile.ReadFile("testdata/shares.lp")
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	r, err := mip.Solver{Tolerance: 1e-6, Incumbent: func(*mip.Result) error { cancel(); return ctx.Err() }}.Solve(ctx, p)
	if !errors.Is(err, context.Canceled) || r.Status != mip.Feasible || r.Moves() == nil {
		t.Fatalf("got %v and %v", r, err)
	}
	if _, err := mip.Verify(t.Context(), p.Widened(1e-6), r.Solution(), nil); err != nil {
		t.Error(err)
	}
}

// The tolerance leaks, so the first search ends with a point that needs no move, and the second is stopped.
func TestTheBoundOfTheWidenedProblemOutlastsAStop(t *testing.T) {
	p := parse(t, "max x - 5 y|st| 1e-7 x - y <= 0|bounds| x <= 10|binary| y|end")
	enough, leaked := errors.New("enough"), false
	r, err := mip.Solver{Tolerance: 1e-6, Incumbent: func(point *mip.Result) error {
		if leaked {
			return enough
		}
		leaked = point.ObjectiveFloat64() == 10
		return nil
	}}.Solve(t.Context(), p)
	if !errors.Is(err, enough) || r.String() != "feasible, objective 0, bound 10" {
		t.Errorf("got %v and %v", r, err)
	}
}

func TestAPointOfTheWidenedProblemComesToACallbackWithItsMoves(t *testing.T) {
	p := parse(t, "max x|st| third: 0.333333334 x <= 1|general| x|end")
	var seen, moved int
	look := func(point *mip.Result) error {
		_, err := mip.Verify(t.Context(), p, point.Solution(), nil)
		if (err != nil) != (point.Moves() != nil) {
			t.Errorf("%v has the moves %v, and its check gives %v", point, point.Moves(), err)
		}
		seen, moved = seen+1, moved+len(point.Moves())
		return nil
	}
	mustSolve(t, mip.Solver{Tolerance: 1e-6, Incumbent: look, Lazy: func(point *mip.Result) ([]mip.Row, error) { return nil, look(point) }}, p)
	if moved < 2 {
		t.Errorf("%d points had %d moves", seen, moved)
	}
}

// The callback rejects the best point with the plan of the start, and then each stage in turn is stopped.
func TestAStoppedSolveWithAToleranceAndLazyRowsHasTheCertificateOfItsPoint(t *testing.T) {
	p := parse(t, "max x + y + z|st| 0.5 x <= 2|bounds| y <= 0.5|binary| z|end")
	x, enough := p.Variables()[0], errors.New("enough")
	solver := mip.Solver{Tolerance: 0.25, Start: map[lp.Variable]*big.Rat{x: big.NewRat(1, 1), p.Variables()[1]: new(big.Rat)}}
	solver.Lazy = func(point *mip.Result) (rows []mip.Row, err error) {
		if point.Float64(x) > 3 {
			rows = []mip.Row{{Bounds: lp.AtMost(3), Sum: lp.Term(1, x)}}
		}
		return rows, nil
	}
	for allowed, err := 0, enough; err != nil; allowed++ {
		var certificate strings.Builder
		var r *mip.Result
		left := allowed
		solver.Proof, solver.Incumbent = &certificate, func(*mip.Result) error {
			left--
			if left < 0 {
				return enough
			}
			return nil
		}
		r, err = solver.Solve(t.Context(), p)
		if err != nil && !errors.Is(err, enough) || r.Moves() != nil {
			t.Fatalf("after %d points: got %v and %v", allowed, r, err)
		}
		q := p.Clone()
		for _, row := range r.LazyRows() {
			q.AddConstraint(row.Name, row.Bounds, lp.Term(1, q.Variables()[0]))
		}
		if _, err := mip.Verify(t.Context(), q, r.Solution(), strings.NewReader(certificate.String())); err != nil {
			t.Errorf("after %d points: %v", allowed, err)
		}
		if _, prices, err := mip.Prices(t.Context(), p, r); err != nil || prices.Float64().Value(p.Variables()[1]) != 0.5 {
			t.Errorf("after %d points, the prices are those of %v (%v)", allowed, prices, err)
		}
	}
}

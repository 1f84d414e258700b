package blackbox_test

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"lpkit"
	"lpkit/lp"
	"lpkit/lp/lpfile"
	"lpkit/lp/lptest"
)

// modelOf reads LP format, with "|" for its line breaks.
func modelOf(t *testing.T, text string) *lp.Problem {
	t.Helper()
	p, _, err := lpfile.Read(strings.NewReader(strings.ReplaceAll(text, "|", "\n") + "\nend"))
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func TestALinearProgramHasANoteOnlyForATinyMargin(t *testing.T) {
	const thirds = "min x + y + z|st|x + y + z = 1000|x <= %[1]s|y <= %[1]s|z <= %[1]s"
	for _, test := range []struct {
		model, note string
		tolerance   float64
	}{
		{fmt.Sprintf(thirds, "333.333"), "the contradiction is only 0.001", 2e-3},
		{fmt.Sprintf(thirds, "333.3333333333333"), "the contradiction is only 1e-13", 1e-9},
		{fmt.Sprintf(thirds, "333.233"), "", 0},
		{fmt.Sprintf(thirds, "333.33"), "", 0},
		{fmt.Sprintf(thirds, "333.334"), "", 0},
		{"min x|st|x >= 1000000000001|x <= 1000000000000", "", 0},
		{"min x|st|0.166667 x <= 10|x >= 60", "the contradiction is only", 1e-4},
		{"min x|st|bounds|0.333334 <= x <= 1/3", "the contradiction is only", 2e-6},
		{"min x|st|bounds|0.433334 <= x <= 1/3", "", 0},
		{"min - x + 0.3333333333333333 y|st|y - 3 x >= 0", "the objective barely improves along the ray", 0},
		{"min - x + y|st|3 y - 2.999999 x >= 0", "the objective barely improves along the ray", 0},
		{"min - x + 0.3133333333333333 y|st|y - 3 x >= 0", "", 0},
		{"min - x + 1000000000/3000000001 y|st|y - 3 x >= 0", "", 0},
	} {
		p := modelOf(t, test.model)
		r, err := lpkit.Solve(t.Context(), p)
		notes := append(r.Notes(), lp.Note{})
		if err != nil || !strings.HasPrefix(notes[0].Text, test.note) || (test.note == "") != (len(notes) == 1) || notes[0].Tolerance != test.tolerance {
			t.Errorf("%s: got %v and %v", test.model, notes, err)
		}
		if _, tiny := r.Margin(); !tiny && !strings.Contains(r.String(), test.note) {
			t.Errorf("%s: the printed result is %v", test.model, r)
		}
		if test.tolerance == 0 {
			continue
		}
		if r, err := (lpkit.Solver{Tolerance: test.tolerance}).Solve(t.Context(), p); err != nil || r.Status != lp.WithinTolerance {
			t.Errorf("%s: the suggested tolerance gives %v and %v", test.model, r, err)
		}
	}
}

func TestWideningMovesOnlyWhatIsNoInteger(t *testing.T) {
	p := modelOf(t, "min x|st|a: x + 2 y = 3|b: 0.5 x = 3|c: 1 <= x <= 2.5|bounds|0.5 <= x <= 4")
	const want = "minimize x\nsubject to\n  a: x + 2 y = 3\n  b: 2.9 <= 0.5 x <= 3.1\n  c: 0.9 <= x <= 2.6\nwith\n  0.4 <= x <= 4\n  y >= 0"
	if got := p.Widened(0.1).String(); got != want {
		t.Errorf("got\n%s", got)
	}
}

func TestABadToleranceIsAnError(t *testing.T) {
	for _, tolerance := range []float64{-1e-9, math.NaN(), math.Inf(1)} {
		s := lpkit.Solver{Tolerance: tolerance}
		for _, solver := range []lp.Solver{s, &lpkit.Reoptimizer{Solver: s}} {
			if _, err := solver.Solve(t.Context(), lp.NewProblem()); !errors.Is(err, lp.ErrInvalid) || !strings.Contains(err.Error(), "tolerance") {
				t.Errorf("%v: got %v", tolerance, err)
			}
		}
	}
}

func TestAToleranceMovesTheLeastAndPricesTheWidenedProblem(t *testing.T) {
	compared := 0
	rapid.Check(t, func(t *rapid.T) {
		p := lptest.Problem().Draw(t, "p")
		for _, c := range p.Constraints() { // so that it can move
			c.SetTerm(lp.Term(0.5, p.AddVariable("", lp.Exactly(0))))
		}
		tolerance := rapid.SampledFrom([]float64{0.25, 1, 50}).Draw(t, "tolerance")
		widened := p.Widened(tolerance)
		exact, _ := lpkit.Solve(t.Context(), p)
		best, _ := lpkit.Solve(t.Context(), widened)
		r, err := (&lpkit.Reoptimizer{Solver: lpkit.Solver{Tolerance: tolerance}}).Solve(t.Context(), p)
		if err != nil {
			t.Fatal(err)
		}
		if exact.Status != lp.Infeasible || best.Status == lp.Infeasible {
			if r.Status != exact.Status || lp.Verify(p, r) != nil {
				t.Fatalf("got %v, want %v", r, exact)
			}
			return
		}
		if lp.Verify(widened, r) != nil || lp.Verify(p, r) == nil || best.Status == lp.Optimal && r.Bound().Cmp(best.Objective()) != 0 {
			t.Fatalf("got %v with the bound %v, and the widened problem is %v", r, r.Bound(), best)
		}
		repaired, _ := lpkit.Repair(t.Context(), p, lpkit.RepairOptions{})
		total := new(big.Rat)
		for _, move := range lpkit.Moves(p, r) {
			total.Add(total, new(big.Rat).Abs(move.Amount))
			if move.Variable != "" { // which that repair may not move
				return
			}
		}
		fits := repaired.Result.Status != lp.Infeasible && repaired.Total.Cmp(new(big.Rat).SetFloat64(tolerance)) <= 0
		if total.Cmp(repaired.Total) < 0 || fits && total.Cmp(repaired.Total) != 0 {
			t.Fatalf("the moves total %v, and the least repair is %v", total, repaired.Total)
		}
		if !fits || best.Status != lp.Optimal {
			return
		}
		compared++
		if r.Objective().Cmp(repaired.Result.Objective()) != 0 {
			t.Fatalf("got %v, and the least repair is %v", r, repaired.Result)
		}
	})
	if !testing.Short() && compared == 0 { // -short draws too few cases
		t.Error("no result was compared with the least repair")
	}
}

func TestAResultWithinAToleranceGoesThroughAFile(t *testing.T) {
	p := modelOf(t, "max y|st|a: x >= 0.333334|b: 3 x <= 1|leak: 1e-7 y - z <= 0|bounds|z = 0")
	r, err := lpkit.Solver{Tolerance: 1e-6}.Solve(t.Context(), p)
	if err != nil || r.Objective().Sign() != 0 || !strings.Contains(r.String(), "Note: the bound is 10 from the objective") {
		t.Fatalf("got %v and %v", r, err)
	}
	var file strings.Builder
	if err := lpfile.WriteSolution(&file, p.Widened(1e-6), r); err != nil {
		t.Fatal(err)
	}
	claim, err := lpfile.ReadSolution(strings.NewReader(file.String()), p)
	if err != nil {
		t.Fatal(err)
	}
	if back, err := lp.Certify(p.Widened(1e-6), claim); err != nil || back.String() != r.String() {
		t.Errorf("got %v and %v from %s", back, err, &file)
	}
	claim.Dual = claim.Dual.Neg()
	if _, err := lp.Certify(p.Widened(1e-6), claim); err == nil {
		t.Error("duals that prove no bound are accepted")
	}
}

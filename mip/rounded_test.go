package mip_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"lpkit/internal/testing/harness"
	"lpkit/lp"
	"lpkit/lp/lpfile"
	"lpkit/mip"
)

// A spelling writes down the quotient of two integers, as some source of data would.
type spelling func(num, den int) *big.Rat

func exactQuotient(num, den int) *big.Rat { return big.NewRat(int64(num), int64(den)) }

// printed returns the spelling of a float64 quotient with so many digits, or for −1 its shortest.
func printed(digits int) spelling {
	return func(num, den int) *big.Rat {
		q, _ := new(big.Rat).SetString(strconv.FormatFloat(float64(num)/float64(den), 'g', digits, 64))
		return q
	}
}

// depots has demands that are shares of just what two depots hold.
func depots(random *rand.Rand, spell spelling) *lp.Problem {
	const sites, towns, capacity = 4, 5, 500
	weights, total := make([]int, towns), 0
	for k := range weights {
		weights[k] = 3 + random.IntN(40)
		total += weights[k]
	}
	p := lp.NewProblem()
	var cost lp.Summand
	served := make([]lp.Summand, towns)
	for range sites {
		open := p.AddVariable("", lp.Binary())
		var load lp.Summand
		for k := range served {
			flow := p.AddVariable("", lp.AtLeast(0))
			load, served[k], cost = load.Plus(flow), served[k].Plus(flow), cost.Plus(lp.Term(2+random.IntN(8), flow))
		}
		p.Require("", load, lp.LessEqual, lp.Term(capacity, open))
		cost = cost.Plus(lp.Term(5000, open))
	}
	for k, w := range weights {
		p.AddConstraint("", lp.Exactly(spell(2*capacity*w, total)), served[k])
	}
	p.Minimize(cost)
	return p
}

// shift is a knapsack of hours, whose weights are minutes/60. Its value is a negative cost.
func shift(random *rand.Rand, spell spelling) *lp.Problem {
	p := lp.NewProblem()
	var hours, cost lp.Summand
	for range 8 {
		x, minutes := p.AddVariable("", lp.Integer(lp.Between(0, 3))), 10*(1+random.IntN(11))
		hours, cost = hours.Plus(lp.Term(spell(minutes, 60), x)), cost.Minus(lp.Term(minutes+random.IntN(5), x))
	}
	p.AddConstraint("hours", lp.AtMost(4+random.IntN(5)), hours)
	p.Minimize(cost)
	return p
}

// thirds buys whole lots of a third or a seventh of a unit, from a stock that may only just suffice.
func thirds(random *rand.Rand, spell spelling) *lp.Problem {
	p := lp.NewProblem()
	parts, units := []int{3, 7}[random.IntN(2)], 1+random.IntN(200)
	cheap, dear := p.AddVariable("", lp.Integer(lp.AtLeast(0))), p.AddVariable("", lp.Integer(lp.Between(0, random.IntN(2))))
	p.AddConstraint("stock", lp.AtMost(parts*units), lp.Term(1, cheap))
	p.AddConstraint("need", lp.AtLeast(units), lp.Term(spell(1, parts), cheap), lp.Term(1, dear))
	p.Minimize(lp.Term(1, cheap), lp.Term(500, dear))
	return p
}

// dearer reports whether r has no point, or costs more than the twin by over a share of that.
func dearer(r, twin *mip.Result, share float64) bool {
	return r.Objective() == nil || r.ObjectiveFloat64()-twin.ObjectiveFloat64() > share*math.Abs(twin.ObjectiveFloat64())
}

func mustSolve(t *testing.T, s mip.Solver, p *lp.Problem) *mip.Result {
	t.Helper()
	r, err := s.Solve(t.Context(), p)
	if err != nil {
		t.Fatalf("%v, for\n%v", err, p)
	}
	return r
}

func TestRoundedDataNeverCostMoneyUnwarned(t *testing.T) {
	harness.SkipIfShort(t)
	precisions := map[int]float64{-1: 1e-12, 17: 1e-12, 12: 1e-10, 6: 1e-4}
	models, hurt, shown := 0, 0, 0
	for _, family := range []func(*rand.Rand, spelling) *lp.Problem{depots, shift, thirds} {
		for seed := range uint64(18) {
			build := func(spell spelling) *lp.Problem { return family(rand.New(rand.NewPCG(seed, 1)), spell) }
			twin := mustSolve(t, mip.Solver{}, build(exactQuotient))
			if twin.Notes() != nil {
				t.Errorf("fractions get the note: %v", twin)
			}
			for digits, precision := range precisions {
				models++
				p := build(printed(digits))
				r := mustSolve(t, mip.Solver{}, p)
				notes := r.Notes()
				if dearer(r, twin, precision) {
					hurt++
					if len(notes) == 0 || !strings.Contains(r.String(), "solve with Tolerance") {
						t.Fatalf("got %v where %v was meant, for\n%v", r, twin, p)
					}
				}
				if len(notes) == 0 {
					continue
				}
				if notes[0].Amount != nil {
					shown++
				}
				within := mustSolve(t, mip.Solver{Tolerance: notes[0].Tolerance}, p)
				if dearer(within, twin, precision) || within.Status == mip.Optimal && within.Objective().Cmp(r.Objective()) != 0 {
					t.Errorf("a tolerance of %v gives %v where %v was meant, for\n%v", notes[0].Tolerance, within, twin, p)
				}
				if slices.ContainsFunc(within.Notes(), func(n lp.Note) bool { return n.Tolerance != 0 }) {
					t.Errorf("the suggested tolerance leads to another: %v", within)
				}
			}
		}
	}
	t.Logf("of %d models, %d were dearer than their twins, and %d notes named a miss", models, hurt, shown)
	if models < 200 || hurt < 50 || shown < hurt {
		t.Error("that is too few")
	}
}

func TestLazyRowsThatMayBeRoundedGetANote(t *testing.T) {
	p := parse(t, "max jobs|st|bounds| jobs <= 9|general| jobs|end")
	for want, hours := range map[string]*big.Rat{
		"optimal, objective 3": exactQuotient(50, 60),
		`optimal, objective 2. Note: lazy rows such as "shift" have so many digits that they may be rounded`: printed(-1)(50, 60),
	} {
		worked := lp.Term(hours, p.Variables()[0])
		r := mustSolve(t, mip.Solver{Lazy: func(point *mip.Result) (rows []mip.Row, err error) {
			if point.Value(worked).Cmp(big.NewRat(5, 2)) > 0 {
				rows = []mip.Row{{Name: "shift", Bounds: lp.AtMost(2.5), Sum: worked}}
			}
			return rows, nil
		}}, p)
		if got, _, _ := strings.Cut(r.String(), ", and taking"); got != want {
			t.Errorf("got %v, want %s", r, want)
		}
	}
}

func TestNumbersThatAreTakenAsMeantGetNoNote(t *testing.T) {
	for _, text := range []string{
		"min x|st| 1234.56 x >= 1234.57|general| x|end",
		"min x|st| 1/3 x >= 3000000000001/3000000000000|general| x|end",
		"min x|st| 0.33333 x >= 1|bounds| x <= 3|general| x|end",
		"min 0.3333333333333333 x|st| x >= 1|general| x|end",
		"min x|st| 0.333333 x >= 1|end",                           // a linear program with a point
		"min x|st| 0.333333 x >= 2|bounds| x <= 3|general| x|end", // which no tolerance would mend
	} {
		if r := mustSolve(t, mip.Solver{}, parse(t, text)); r.Notes() != nil {
			t.Errorf("%s: %v", text, r)
		}
	}
}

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

func TestALargeModelShowsTheMissThatItsSearchMet(t *testing.T) {
	p := parse(t, "max 10 a + 10 b + 15 c|st| hours: x + y <= 1| x - 0.5000000000001 a >= 0| y - 0.5 b - c >= 0|binary| a b c|end")
	for range 5001 { // too large to be solved again
		p.AddConstraint("", lp.AtMost(1), lp.Term(1, p.AddVariable("", lp.AtLeast(0))))
	}
	if r := mustSolve(t, mip.Solver{}, p); len(r.Notes()) != 1 || r.Notes()[0].Constraint != "c2" {
		t.Errorf("got %v", r)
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

func TestABadToleranceOrCountOfWorkersIsAnError(t *testing.T) {
	for _, s := range []mip.Solver{{Tolerance: -1}, {Tolerance: math.NaN()}, {Tolerance: math.Inf(1)}, {Workers: -1}, {Workers: 1 << 20}} {
		if r, err := s.Solve(t.Context(), lp.NewProblem()); r != nil || !errors.Is(err, lp.ErrInvalid) {
			t.Errorf("%+v: got %v and %v", s, r, err)
		}
	}
}

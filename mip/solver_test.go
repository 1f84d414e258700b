package mip_test

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"math"
	"math/big"
	"runtime"
	"runtime/metrics"
	"slices"
	"strings"
	"testing"

	"lpkit/internal/testing/harness"
	"lpkit/lp"
	"lpkit/lp/lpfile"
	"lpkit/mip"
)

func parse(t testing.TB, text string) *lp.Problem {
	t.Helper()
	p, _, err := lpfile.Read(strings.NewReader(strings.ReplaceAll(text, "|", "\n")))
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func TestModelsWithUnboundedIntegersOrExtremeNumbers(t *testing.T) {
	for text, want := range map[string]string{
		"min x|st| 2 x - 2 y = 1|general| x y|end":                                          "infeasible",
		"min x|st| 2 x - 2 y = 1|bounds| x free| y free|general| x y|end":                   "infeasible",
		"max x|st| 6 x - 9 y + 3 z >= 1| 6 x - 9 y + 3 z <= 2|general| x y z|end":           "infeasible",
		"max z|st| x - 2 y = 0| x - 2 w = 1|general| x y w|end":                             "infeasible",
		"max x|st| 3 x - 3 y - c = 1|bounds| c <= 1|general| x y|end":                       "infeasible",
		"max x + y|st| 3 x - 5 y = 1|general| x y|end":                                      "unbounded",
		"min x + y|st| 3 x - 5 y = 1|general| x y|end":                                      "optimal, objective 3",
		"min 0 x|st| 7 x - 11 y = 1|bounds| x free| y free|general| x y|end":                "optimal, objective 0",
		"max x|st| 3e-30 x <= 1|general| x|end":                                             "optimal, objective 3.33333333333e+29",
		"max x + y|st| 2e-30 x + 3e-30 y <= 1| 3e-30 x + 1e-30 y <= 1|general| x y|end":     "optimal, objective 4.28571428571e+29",
		"max x + y|st| 1e-400 x + 3e-400 y <= 7.5e-400| x + 1e-400 y <= 2|general| x y|end": "optimal, objective 3",
		"max 1e-400 x + y|st| 2 x + 2 y <= 7| y <= 1.5|general| x y|end":                    "optimal, objective 1",
		"max x + y|st| x + 2 y <= 3.5| 2 x + y <= 3.5|end":                                  "optimal, objective 2.33333333333",
		"min x|st| x + y >= 1|bounds| 0.2 <= x <= 0.8|general| x|end":                       "infeasible",
		"min x|st| x + y >= 1|bounds| 3 <= y <= 2|general| x|end":                           "infeasible",
		"min x + y|st| x - 1000000 y <= 0| x >= 0.0000001|binary| y|end":                    "optimal, objective 1.0000001",
		"min x|st| 12345 x - 54321 y = 3|bounds| x <= 1e9| y <= 1e9|general| x y|end":       "optimal, objective 3617",
	} {
		r, _, solveErr, err := solveAndVerify(t.Context(), mip.Solver{Limits: mip.Limits{Nodes: 20000}}, parse(t, text))
		if solveErr != nil || err != nil || r.String() != want {
			t.Errorf("%s: got %v, %v and %v, want %s", text, r, solveErr, err, want)
		}
	}
	if r, err := mip.Solve(t.Context(), lp.NewProblem()); err != nil || r.String() != "optimal, objective 0" {
		t.Errorf("the empty problem gives %v and %v", r, err)
	}
}

// marketSplit is small, has no useful bound, and is far too hard to finish.
func marketSplit() *lp.Problem {
	p := harness.Knapsacks(1, 6, 50)
	p.Minimize()
	for _, row := range p.Constraints() {
		row.SetBounds(lp.Exactly(row.Bounds().Upper.Value))
		lp.AddColumn(p, "", lp.AtLeast(0), 1, map[lp.Constraint]int{row: 1})
	}
	return p
}

func TestEachLimitLeavesAPointAndAProvedBound(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	for want, s := range map[error]mip.Solver{
		mip.ErrNodeLimit:     {Limits: mip.Limits{Nodes: 101}},
		mip.ErrMemoryLimit:   {Limits: mip.Limits{Memory: 100_000}},
		lp.ErrIterationLimit: {Limits: mip.Limits{Iterations: 20_000}},
		context.Canceled: {Progress: func(now mip.Progress) {
			if now.Stats.Nodes > 100 {
				cancel()
			}
		}},
	} {
		ctx := map[bool]context.Context{true: ctx, false: t.Context()}[s.Progress != nil]
		r, _, solveErr, err := solveAndVerify(ctx, s, marketSplit())
		if !errors.Is(solveErr, want) || err != nil || r.Status != mip.Feasible || r.Bound().Cmp(r.Objective()) >= 0 {
			t.Errorf("got %v, %v and %v, want %v", r, solveErr, err, want)
		}
		if s.Limits.Nodes > 0 && r.Stats.Nodes != s.Limits.Nodes {
			t.Errorf("%d nodes were solved", r.Stats.Nodes)
		}
	}
	if r, _, solveErr, err := solveAndVerify(ctx, mip.Solver{}, marketSplit()); !errors.Is(solveErr, context.Canceled) || err != nil || r.Status != mip.Unknown {
		t.Errorf("a context that has ended gives %v, %v and %v", r, solveErr, err)
	}
}

func TestAnAcceptedGapEndsTheSearch(t *testing.T) {
	p := harness.Knapsacks(2, 10, 100)
	for _, s := range []mip.Solver{{Gap: 0.03}, {AbsoluteGap: 100}} {
		r, _, solveErr, err := solveAndVerify(t.Context(), s, p)
		gap, _ := new(big.Rat).Sub(r.Bound(), r.Objective()).Float64()
		if solveErr != nil || err != nil || r.Status != mip.WithinGap || gap <= 0 || gap > s.AbsoluteGap && r.Gap() > s.Gap {
			t.Errorf("%+v gives %v, %v and %v", s, r, solveErr, err)
		}
	}
}

// goroutinesStarted returns how many goroutines are started during a call of do.
func goroutinesStarted(do func()) uint64 {
	runtime.GC() // which starts its own only once
	before := []metrics.Sample{{Name: "/sched/goroutines-created:goroutines"}}
	after := slices.Clone(before)
	metrics.Read(before)
	do()
	metrics.Read(after)
	return after[0].Value.Uint64() - before[0].Value.Uint64()
}

// The model is large enough for the interior-point method to be started beside the simplex method.
func TestOneWorkerStartsNoGoroutine(t *testing.T) {
	p := harness.Knapsacks(1, 5, 600)
	for workers, want := range map[int]bool{1: false, 2: true} {
		started := goroutinesStarted(func() { mustSolve(t, mip.Solver{Workers: workers, Gap: 0.01}, p) })
		if started > 0 != want {
			t.Errorf("%d workers started %d goroutines", workers, started)
		}
	}
}

func TestProgressOnlyImproves(t *testing.T) {
	var seen []mip.Progress
	r, err := mip.Solver{Progress: func(now mip.Progress) { seen = append(seen, now) }}.Solve(t.Context(), harness.Knapsacks(3, 6, 30))
	if err != nil || len(seen) < 3 {
		t.Fatalf("got %v after %d reports", err, len(seen))
	}
	for k, now := range seen[1:] {
		before := seen[k]
		if before.Objective != nil && now.Objective.Cmp(before.Objective) < 0 || before.Bound != nil && now.Bound.Cmp(before.Bound) > 0 ||
			now.Bound != nil && now.Bound.Cmp(r.Objective()) < 0 {
			t.Errorf("%+v follows %+v, and the optimum is %v", now, before, r)
		}
	}
}

func TestStarts(t *testing.T) {
	p := parse(t, "min 5 open + flow|st| link: flow - 10 open <= 0| demand: flow + spot >= 4.5|bounds| spot <= 1|binary| open|end")
	v := p.Variables()
	open, flow, spot := v[0], v[1], v[2]
	type start = map[lp.Variable]*big.Rat
	one := big.NewRat(1, 1)
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	if r, _ := (mip.Solver{Start: start{open: one, flow: big.NewRat(7, 1), spot: one}}).Solve(ended, p); r.Objective().RatString() != "12" {
		t.Errorf("a whole start gives %v", r)
	}
	var first *big.Rat
	r, err := mip.Solver{Start: start{open: one}, Progress: func(now mip.Progress) { first = cmp.Or(first, now.Objective) }}.Solve(t.Context(), p)
	if err != nil || first.RatString() != "17/2" || r.Point()[flow].RatString() != "7/2" {
		t.Errorf("a start of the integers gives %v first, and then %v and %v", first, r, err)
	}
	for want, s := range map[string]start{
		`constraint "demand" is below its lower bound by 5/2`: {open: one, flow: one, spot: one},
		`variable "open" is short of an integer by 1/2`:       {open: big.NewRat(1, 2), flow: big.NewRat(4, 1), spot: one},
		`variable "open" is above its upper bound by 1`:       {open: big.NewRat(2, 1)},
		`constraint "link" cannot be met`:                     {open: new(big.Rat)},
		`value of "open"`:                                     {open: nil},
		`not in the problem`:                                  {{}: one},
	} {
		if r, err := (mip.Solver{Start: s}).Solve(t.Context(), p); r != nil || !errors.Is(err, lp.ErrInvalid) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v and %v, want %s", r, err, want)
		}
	}
}

func TestBadInputIsRefused(t *testing.T) {
	good, faulty := harness.Knapsacks(1, 1, 3), lp.NewProblem()
	faulty.AddVariable("x", lp.Integer(lp.AtLeast(math.NaN())))
	refused := func(r *mip.Result, err error) {
		t.Helper()
		if !errors.Is(err, lp.ErrInvalid) || r != nil || r.Objective() != nil || !math.IsNaN(r.Float64(lp.Constant(1))) {
			t.Errorf("got %v and %v", r, err)
		}
	}
	for _, s := range []mip.Solver{{Gap: -0.1}, {Gap: math.NaN()}, {AbsoluteGap: math.Inf(+1)}, {Limits: mip.Limits{Nodes: -1}}} {
		refused(s.Solve(t.Context(), good))
	}
	var noContext context.Context
	refused(mip.Solve(noContext, good))
	refused(mip.Solve(t.Context(), nil))
	refused(mip.Solve(t.Context(), faulty))
	refused(mip.Verify(t.Context(), good, lpfile.IntegerSolution{Status: "splendid"}, nil))
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, errors.ErrUnsupported }

func TestAProofThatCannotBeWrittenIsAnErrorBesideTheResult(t *testing.T) {
	r, err := mip.Solver{Proof: fullDisk{}}.Solve(t.Context(), harness.Knapsacks(1, 1, 3))
	if !errors.Is(err, errors.ErrUnsupported) || r.Status != mip.Optimal {
		t.Errorf("got %v and %v", r, err)
	}
}

func TestAResultGoesThroughJSONAndVerify(t *testing.T) {
	p := harness.FixedCharge(1, 3)
	r, _ := mip.Solve(t.Context(), p)
	text, err := json.Marshal(r)
	var s lpfile.IntegerSolution
	if err != nil || json.Unmarshal(text, &s) != nil || json.Unmarshal(text, new(mip.Result)) == nil {
		t.Fatalf("%s: %v", text, err)
	}
	if back, err := mip.Verify(t.Context(), p, s, nil); err != nil || back.Status != mip.Feasible || back.Bound() != nil || back.Objective().Cmp(r.Objective()) != 0 {
		t.Errorf("%v comes back as %v and %v", r, back, err)
	}
}

func TestTheLargestGapsAreAccepted(t *testing.T) {
	r, err := mip.Solver{Gap: math.MaxFloat64, AbsoluteGap: math.MaxFloat64}.Solve(t.Context(), marketSplit())
	if err != nil || r.Status != mip.WithinGap {
		t.Errorf("got %v and %v", r, err)
	}
}

func TestAnUnboundedRelaxationLeavesACertificateWheneverItIsStopped(t *testing.T) {
	p := parse(t, "max x + y|st| 3 x - 5 y = 1|general| x y|end")
	for last := 1; ; last++ {
		ctx, cancel := context.WithCancel(t.Context())
		reports := 0
		r, _, solveErr, err := solveAndVerify(ctx, mip.Solver{Progress: func(mip.Progress) {
			reports++
			if reports == last {
				cancel()
			}
		}}, p)
		cancel()
		if reports < last {
			return
		}
		if !errors.Is(solveErr, context.Canceled) || err != nil {
			t.Errorf("a stop at report %d gives %v, %v and %v", last, r, solveErr, err)
		}
	}
}

// A goroutine of the search may still be on its way out, so this looks for one that is at work.
func TestAProgressThatEndsItsGoroutineLeavesNoWorker(t *testing.T) {
	for last := 1; last <= 6; last++ {
		reports, done := 0, make(chan struct{})
		go func() {
			defer close(done)
			_, _ = mip.Solver{Limits: mip.Limits{Nodes: 1}, Progress: func(mip.Progress) {
				reports++
				if reports == last {
					runtime.Goexit() // as t.Fatal does; it unwinds like a panic
				}
			}}.Solve(t.Context(), harness.Knapsacks(1, 10, 100))
		}()
		<-done
		stacks := make([]byte, 1<<20)
		if strings.Contains(string(stacks[:runtime.Stack(stacks, true)]), "search.(*worker)") {
			t.Fatalf("a worker outlives report %d", last)
		}
	}
}

func TestModelsOnWhichFloat64ClaimsWhatCannotBeProved(t *testing.T) {
	for name, c := range map[string]struct{ text, want string }{
		"a tie in a heuristic's search, which has no checker": {
			"max 0 a + 20000000000/7 b + 0 c - 19e9 d + 0 e - 19 f + 7e9 g|st| -5e9 b + 15 d - 6e9 g >= -1/3|" +
				"bounds| -0.6 <= a <= 2| b free| -inf <= c <= -17| d >= -1.5| e <= 1| f free| g <= 1|general| b c e f g|end", "unbounded",
		},
		"a long chain of propagated bounds without proofs": {
			"min 18 a + b - 11/6 c + 6 d + 0 e + 6 f + 0 g + 7 h|st| -a - 6 b - 7/6 c + 2.2 e + 16 f + 4 g >= 7|" +
				" 8 b + 20 d + 17/7 e + 14 h >= -19|bounds| a <= 1| b free| -inf <= c <= 19| d >= -16| e <= 1|" +
				" -13 <= f <= 18| -11 <= g <= 12| -7 <= h <= 17|general| a b d e f g h|end", "optimal, objective -91.8333333333",
		},
	} {
		r, _, solveErr, err := solveAndVerify(t.Context(), mip.Solver{}, parse(t, c.text))
		if solveErr != nil || err != nil || r.String() != c.want {
			t.Errorf("%s: got %v, %v and %v, want %s", name, r, solveErr, err, c.want)
		}
	}
}

// The multipliers of the first root are about columns that presolve has since removed.
func TestARestartForgetsTheMultipliersOfTheEarlierRoot(t *testing.T) {
	p, _, err := lpfile.ReadFile("testdata/unsolved-second-root.lp")
	if err != nil {
		t.Fatal(err)
	}
	r, _, solveErr, err := solveAndVerify(t.Context(), mip.Solver{Workers: 1}, p)
	if solveErr != nil || err != nil || r.Status != mip.Optimal || r.Objective().RatString() != "-2936999998242" {
		t.Errorf("got %v, %v and %v", r, solveErr, err)
	}
}

func mustSolve(t *testing.T, s mip.Solver, p *lp.Problem) *mip.Result {
	t.Helper()
	r, err := s.Solve(t.Context(), p)
	if err != nil {
		t.Fatalf("%v, for\n%v", err, p)
	}
	return r
}

func TestABadToleranceOrCountOfWorkersIsAnError(t *testing.T) {
	for _, s := range []mip.Solver{{Tolerance: -1}, {Tolerance: math.NaN()}, {Tolerance: math.Inf(1)}, {Workers: -1}, {Workers: 1 << 20}} {
		if r, err := s.Solve(t.Context(), lp.NewProblem()); r != nil || !errors.Is(err, lp.ErrInvalid) {
			t.Errorf("%+v: got %v and %v", s, r, err)
		}
	}
}

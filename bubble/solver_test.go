package bubble_test

import (
	"errors"
	"math/big"
	"testing"

	"lpkit/bubble"
	"lpkit/internal/paper/ratvec"
	"lpkit/internal/testing/expect"
	"lpkit/internal/testing/harness"
	"lpkit/internal/testing/testmodels"
	"lpkit/lp"
	"lpkit/lp/lptest"
)

func TestArithmeticsAgreeOnDenseProblems(t *testing.T) {
	for seed := range uint64(4) {
		p := harness.Random(seed, 4, 8).Problem()
		status, optimum := lptest.Enumerate(p)
		for _, arithmetic := range []lp.Arithmetic{lp.Hybrid, lp.Exact, lp.Float64} {
			r, err := bubble.Solver{Arithmetic: arithmetic}.Solve(t.Context(), p)
			if err == nil {
				err = expect.Outcome(p, r, arithmetic, status, optimum)
			}
			if err != nil {
				t.Errorf("seed %d, %v: %v", seed, arithmetic, err)
			}
		}
	}
}

func TestSmallNetlib(t *testing.T) {
	names := harness.SmallNetlib()
	if testing.Short() {
		names = names[:2]
	}
	for _, name := range names {
		p, known := testmodels.Netlib.Load(t, name), testmodels.Optimum(t, name)
		for _, arithmetic := range []lp.Arithmetic{lp.Hybrid, lp.Float64} {
			r, err := bubble.Solver{Arithmetic: arithmetic}.Solve(t.Context(), p)
			if err == nil {
				err = expect.Outcome(p, r, arithmetic, lp.Optimal, known.Exact)
			}
			if err != nil {
				t.Errorf("%s, %v: %v", name, arithmetic, err)
			}
		}
	}
}

// The method stalls on it unless the diagonal of its factors is lifted.
func TestSolverProvesADegenerateNetlibModel(t *testing.T) {
	harness.SkipIfShort(t)
	harness.CheckNetlib(t, bubble.Solver{}, lp.Hybrid, "degen2")
}

func TestWatchSeesTheRunAndDoesNotChangeIt(t *testing.T) {
	p := harness.Standard(1, 3, 7).Problem()
	for _, arithmetic := range []lp.Arithmetic{lp.Exact, lp.Float64} {
		var last bubble.Iterate
		watched, err := bubble.Solver{Arithmetic: arithmetic, Watch: func(it bubble.Iterate) {
			n := it.Point.Len()
			if it.Proving != lp.Optimal || it.Step < last.Step || it.Call < last.Call || it.Box.Len() != n || it.Weights.Len() != n {
				t.Fatalf("%v: after %+v came %+v", arithmetic, last, it)
			}
			norm := new(big.Rat)
			for j := range n {
				if it.Box.Sign(j) > 0 {
					share := product(big.NewRat(2, 1), it.Point.At(j), inverse(it.Box.At(j)))
					norm.Add(norm, product(share, share))
				}
			}
			if !expect.Near(product(norm, inverse(it.SquaredNorm)), big.NewRat(1, 1)) {
				t.Fatalf("%v: step %d has the squared norm %v, want %v", arithmetic, it.Step, it.SquaredNorm.FloatString(20), norm.FloatString(20))
			}
			last = it
		}}.Solve(t.Context(), p)
		if err != nil {
			t.Fatal(err)
		}
		plain, err := bubble.Solver{Arithmetic: arithmetic}.Solve(t.Context(), p)
		if err != nil || plain.Stats != watched.Stats || last.Step == 0 {
			t.Errorf("%v: %+v when watched up to step %d, and otherwise %+v (%v)", arithmetic, watched.Stats, last.Step, plain, err)
		}
	}
}

func TestHybridFallsBackOnExactNumbers(t *testing.T) {
	huge := new(big.Int).Exp(big.NewInt(10), big.NewInt(400), nil)
	one := big.NewInt(1)
	p := lp.FromSlices(lp.Maximize, []*big.Int{huge, one}, [][]*big.Int{{one, one}}, []lp.Bounds{lp.AtMost(1)})
	r, err := bubble.Solver{}.Solve(t.Context(), p)
	if err == nil {
		err = expect.Outcome(p, r, lp.Hybrid, lp.Optimal, new(big.Rat).SetInt(huge))
	}
	if err != nil {
		t.Error(err)
	}
}

// Two rows contradict each other, and a wide enough box has points at which float64 cannot
// see that.
func TestAWideBoxHidesNoContradiction(t *testing.T) {
	p := lptest.Problem().Example(483)
	status, _ := lptest.Enumerate(p)
	r, err := bubble.Solver{Arithmetic: lp.Float64}.Solve(t.Context(), p)
	if err != nil || status != lp.Infeasible || r.Status != status {
		t.Errorf("got %v and %v, want %v", r, err, status)
	}
}

// The problems are large enough for Exact to take block steps, and have every outcome.
func TestEveryRuleAndArithmeticAgrees(t *testing.T) {
	for seed := range uint64(6) {
		p := harness.Random(seed, 9, 17).Problem()
		want, err := bubble.Solver{}.Solve(t.Context(), p)
		if err != nil {
			t.Fatal(err)
		}
		for _, s := range []bubble.Solver{{Arithmetic: lp.Exact}, {Arithmetic: lp.Float64}, {Arithmetic: lp.Float64, Rule: bubble.Plain}} {
			r, err := s.Solve(t.Context(), p)
			if err == nil {
				err = expect.Outcome(p, r, s.Arithmetic, want.Status, want.Objective())
			}
			if err != nil {
				t.Errorf("seed %d, %v, %v: %v", seed, s.Arithmetic, s.Rule, err)
			}
		}
	}
	if _, err := (bubble.Solver{Rule: 2}).Solve(t.Context(), lp.NewProblem()); !errors.Is(err, lp.ErrInvalid) {
		t.Errorf("an unknown rule gives %v", err)
	}
}

func TestThePlainRuleTakesThePapersStep(t *testing.T) {
	for _, arithmetic := range []lp.Arithmetic{lp.Exact, lp.Float64} {
		var last bubble.Iterate
		solver := bubble.Solver{Arithmetic: arithmetic, Rule: bubble.Plain, Limits: lp.Limits{Iterations: 30}, Watch: func(it bubble.Iterate) {
			added := len(ratvec.WithSign(it.Weights, +1)) - len(ratvec.WithSign(last.Weights, +1))
			if it.Step > last.Step && (added > 1 || it.SquaredNorm.Cmp(last.SquaredNorm) <= 0) || (it.EncodingLength > 0) != (arithmetic == lp.Exact) {
				t.Fatalf("%v: step %d adds %d weights, and has %d bits", arithmetic, it.Step, added, it.EncodingLength)
			}
			last = it
		}}
		if _, err := solver.Solve(t.Context(), harness.Standard(1, 8, 17).Problem()); !errors.Is(err, lp.ErrIterationLimit) {
			t.Errorf("%v: %v", arithmetic, err)
		}
	}
}

func TestExactProvesNetlibModels(t *testing.T) {
	harness.CheckNetlib(t, bubble.Solver{Arithmetic: lp.Exact}, lp.Exact, "afiro", "kb2")
}

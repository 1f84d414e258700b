package bubble_test

import (
	"context"
	"errors"
	"math"
	"math/big"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"lpkit/bubble"
	"lpkit/internal/testing/conformance"
	"lpkit/internal/testing/harness"
	"lpkit/internal/testing/testmodels"
	"lpkit/linalg"
	"lpkit/lp"
	"lpkit/lp/lptest"
	"lpkit/rat"
)

// proves reports whether r's point or certificate is right for ax = b, x ≥ 0.
func proves(r *bubble.Result, a linalg.Matrix, b linalg.Vector) bool {
	if r.Feasible {
		return nonnegative(r.Point) && a.MulVec(r.Point).Equal(b)
	}
	return nonnegative(a.MulVecTransposed(r.Farkas).Neg()) && dot(b, r.Farkas).Sign() > 0
}

// drawAwkward draws fractions, zeros and dependent rows, in any shape from 0×0 on.
func drawAwkward(t *rapid.T) (linalg.Matrix, linalg.Vector) {
	m, n := rapid.IntRange(0, 4).Draw(t, "m"), rapid.IntRange(0, 5).Draw(t, "n")
	numbers := func(count int) linalg.Vector {
		return linalg.NewVector(rapid.SliceOfN(rapid.SampledFrom([]float64{0, 1, -1, 0.5, -0.3, 2}), count, count).Draw(t, "numbers")...)
	}
	a := numbers(m*n).Reshape(m, n)
	if rapid.Bool().Draw(t, "consistent") {
		return a, a.MulVec(numbers(n))
	}
	return a, numbers(m)
}

func TestFeasibleProvesItsAnswer(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		a, b := drawAwkward(t)
		if r, err := bubble.Feasible(t.Context(), a, b, bubble.Options{}); err != nil || !proves(r, a, b) {
			t.Fatal(r, err)
		}
	})
}

func TestFeasibleOnDenseSystems(t *testing.T) {
	outcomes, certificateRuns := map[bool]int{}, 0
	for seed := range uint64(16) {
		s := newTrial(harness.Random(seed, 5, 9))
		proving := lp.Unknown
		r, err := bubble.Feasible(t.Context(), s.a, s.b, bubble.Options{Watch: func(it bubble.Iterate) { proving = it.Proving }})
		if err != nil || !proves(r, s.a, s.b) {
			t.Fatal(seed, r, err)
		}
		outcomes[r.Feasible]++
		if proving == lp.Infeasible {
			certificateRuns++
		}
	}
	if len(outcomes) < 2 || certificateRuns == 0 {
		t.Errorf("the outcomes were %v, and %d needed a run for the certificate", outcomes, certificateRuns)
	}
}

func TestCutsAreForTheCallersEquations(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		a, b := drawAwkward(t)
		if _, err := bubble.Feasible(t.Context(), a, b, bubble.Options{Watch: func(it bubble.Iterate) {
			if it.Cut != nil && it.Proving == lp.Unknown {
				if err := it.Cut.Check(a, b, it.Box); err != nil {
					t.Fatal(err)
				}
			}
		}}); err != nil {
			t.Fatal(err)
		}
		if _, n := a.Dims(); n > 0 {
			u := linalg.NewVector(0.7).Select(make([]int, n))
			x, cut, err := bubble.Bubble(t.Context(), a, b, u, bubble.Options{})
			if err != nil || cut != nil && cut.Check(a, b, u) != nil || cut == nil && !proves(&bubble.Result{Feasible: true, Point: x}, a, b) {
				t.Fatal(x, cut, err)
			}
		}
	})
}

// With the least z_i/u_i as its first choice, equation (6) would make a weight negative here.
func TestAStepMayDropTheOldWeights(t *testing.T) {
	a, b, u := linalg.NewMatrix([][]int{{-1, 0, 1}, {1, -1, 0}}), linalg.NewVector(-1, -1), linalg.NewVector(1, 1, 4)
	var weights []linalg.Vector
	x, _, err := bubble.Bubble(t.Context(), a, b, u, bubble.Options{Watch: func(it bubble.Iterate) { weights = append(weights, it.Weights) }})
	if err != nil || !proves(&bubble.Result{Feasible: true, Point: x}, a, b) {
		t.Fatal(x, err)
	}
	if len(weights) < 3 || !nonnegative(weights[2]) || dot(weights[1], weights[2]).Sign() != 0 {
		t.Errorf("the weights were %v, want the second step to drop those of the first", weights)
	}
}

func TestCheckRefusesWhatIsNotACut(t *testing.T) {
	a, b, u := linalg.NewMatrix([][]int{{1, 1}}), linalg.NewVector(2), linalg.NewVector(4, 4)
	v, w := linalg.NewVector(-1), linalg.NewVector(1, 1)
	for name, c := range map[string]*bubble.Cut{
		"not strict":      {V: v, W: w},
		"negative weight": {V: v, W: linalg.NewVector(-1, 9)},
		"no weight":       {V: v.Neg(), W: linalg.Zeros(2)},
		"short":           {V: v, W: v},
		"zero value":      {},
		"nil":             nil,
	} {
		if c.Check(a, b, u) == nil {
			t.Errorf("%s: accepted", name)
		}
	}
}

func TestBadInputIsRefused(t *testing.T) {
	a, b, u := linalg.NewMatrix([][]int{{1, 1}}), linalg.NewVector(2), linalg.NewVector(4, 4)
	feasible := func(ctx context.Context, a linalg.Matrix, b linalg.Vector, options bubble.Options) error {
		_, err := bubble.Feasible(ctx, a, b, options)
		return err
	}
	call := func(a linalg.Matrix, b, u linalg.Vector) error {
		_, _, err := bubble.Bubble(t.Context(), a, b, u, bubble.Options{})
		return err
	}
	reduce := func(p *lp.Problem, outcome lp.Status, x linalg.Vector) error {
		form, err := bubble.Reduce(t.Context(), p, outcome)
		if err == nil {
			_, err = form.Answer(x)
		}
		return err
	}
	_, unreduced := bubble.Reduction{}.Answer(b)
	for name, err := range map[string]error{
		"nil problem":    reduce(nil, lp.Optimal, b),
		"no outcome":     reduce(lp.NewProblem(), lp.Unknown, b),
		"no solution":    reduce(lp.NewProblem(), lp.Optimal, b),
		"zero reduction": unreduced,
		"precision":      feasible(t.Context(), a, b, bubble.Options{Precision: 5000}),
		"nil context":    feasible(nil, a, b, bubble.Options{}), //nolint:staticcheck // the misuse under test
		"negative limit": feasible(t.Context(), a, b, bubble.Options{Limits: lp.Limits{Iterations: -1}}),
		"ragged matrix":  feasible(t.Context(), linalg.NewMatrix([][]int{{1}, {}}), u, bubble.Options{}),
		"long b":         feasible(t.Context(), a, u, bubble.Options{}),
		"NaN":            feasible(t.Context(), a, linalg.NewVector(math.NaN()), bubble.Options{}),
		"short u":        call(a, b, b),
		"zero bound":     call(a, b, linalg.NewVector(1, 0)),
		"no columns":     call(linalg.Matrix{}, linalg.Vector{}, linalg.Vector{}),
	} {
		if !errors.Is(err, lp.ErrInvalid) {
			t.Errorf("%s: got %v, want %v", name, err, lp.ErrInvalid)
		}
	}
}

func TestTheReductionIsSolvedJustForTheTrueOutcome(t *testing.T) {
	// From the paper's box of side Δ, a larger problem can take seconds.
	small := lptest.Problem().Filter(func(p *lp.Problem) bool { return len(p.Variables())+len(p.Constraints()) <= 5 })
	for seed := range 25 {
		p := small.Example(seed)
		conformance.CheckReduction(t, p, func(outcome lp.Status) (lp.Answer, error) {
			form, err := bubble.Reduce(t.Context(), p, outcome)
			if err != nil {
				t.Fatal(err)
			}
			found, err := bubble.Feasible(t.Context(), form.A, form.B, bubble.Options{})
			if err != nil {
				t.Fatal(err)
			}
			return form.Answer(found.Point)
		})
	}
}

func TestFeasibleStops(t *testing.T) {
	s := newTrial(harness.Random(3, 10, 20))
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	if _, err := bubble.Feasible(ctx, s.a, s.b, bubble.Options{Watch: func(bubble.Iterate) { cancel() }}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want %v", err, context.Canceled)
	}
	if _, err := bubble.Feasible(t.Context(), s.a, s.b, bubble.Options{Limits: lp.Limits{Iterations: 3}}); !errors.Is(err, lp.ErrIterationLimit) {
		t.Errorf("got %v, want %v", err, lp.ErrIterationLimit)
	}
}

// On a sparse model the determinant is far below Hadamard's bound.
func TestTheSizeOfGIsJudgedByItsDeterminant(t *testing.T) {
	solver := bubble.Solver{Arithmetic: lp.Exact, Rule: bubble.Plain, Limits: lp.Limits{Iterations: 10}}
	if _, err := solver.Solve(t.Context(), testmodels.Netlib.Load(t, "blend")); !errors.Is(err, lp.ErrIterationLimit) {
		t.Errorf("got %v, want %v", err, lp.ErrIterationLimit)
	}
}

func TestALopsidedBoxIsTooLarge(t *testing.T) {
	wide := newTrial(harness.Random(1, 2, 300))
	u := linalg.NewVector(slices.Repeat([]*big.Rat{rat.Pow2(20000)}, 299)...).Concat(linalg.NewVector(1))
	if _, _, err := bubble.Bubble(t.Context(), wide.a, wide.b, u, bubble.Options{}); !errors.Is(err, lp.ErrTooLarge) {
		t.Errorf("got %v, want %v", err, lp.ErrTooLarge)
	}
}

func TestTooLargeIsRefused(t *testing.T) {
	wide := newTrial(harness.Random(1, 1, 20000))
	if _, err := bubble.Feasible(t.Context(), wide.a, wide.b, bubble.Options{}); !errors.Is(err, lp.ErrTooLarge) {
		t.Errorf("Feasible: got %v, want %v", err, lp.ErrTooLarge)
	}
	if _, err := (bubble.Solver{Arithmetic: lp.Exact}).Solve(t.Context(), wide.problem); !errors.Is(err, lp.ErrTooLarge) {
		t.Errorf("Solver: got %v, want %v", err, lp.ErrTooLarge)
	}
	long := linalg.Identity(150).Augment(linalg.NewVector(rat.Pow2(60000)).Scatter(150, []int{0}).Reshape(150, 1))
	if _, err := bubble.Feasible(t.Context(), long, linalg.Zeros(150), bubble.Options{}); !errors.Is(err, lp.ErrTooLarge) {
		t.Errorf("a long entry: got %v, want %v", err, lp.ErrTooLarge)
	}
	s := newTrial(harness.Random(3, 6, 10))
	if _, err := bubble.Feasible(t.Context(), s.a, s.b, bubble.Options{Unrounded: true}); !errors.Is(err, lp.ErrTooLarge) {
		t.Errorf("Unrounded: got %v, want %v", err, lp.ErrTooLarge)
	}
}

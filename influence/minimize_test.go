package influence_test

import (
	"context"
	"errors"
	"math/big"
	"testing"

	"lpkit/influence"
	"lpkit/internal/paper/reduce"
	"lpkit/internal/testing/conformance"
	"lpkit/internal/testing/expect"
	"lpkit/internal/testing/harness"
	"lpkit/internal/testing/testmodels"
	"lpkit/linalg"
	"lpkit/lp"
	"lpkit/lp/lptest"
	"lpkit/rat"
)

var algorithms = []influence.Algorithm{influence.AlgorithmI, influence.AlgorithmII}

func failure[T any](_ T, err error) error { return err }

func TestInputThatThePaperExcludes(t *testing.T) {
	for name, test := range map[string]struct {
		a       [][]int
		b, c    []int
		optimum int64
		proved  bool
	}{
		"nothing at all":            {proved: true},
		"no rows":                   {c: []int{1}},
		"no variables":              {a: [][]int{{}}, b: []int{-1}, proved: true},
		"no variables and no point": {a: [][]int{{}}, b: []int{1}},
		"c = 0":                     {a: [][]int{{1, 2}, {-3, 1}}, b: []int{4, 5}, c: []int{0, 0}, proved: true},
		"c = 0 and z* = 1":          {a: [][]int{{1}}, b: []int{4}, c: []int{0}, optimum: 1},
		"c = 0 and no point":        {a: [][]int{{1}, {-1}}, b: []int{4, -3}, c: []int{0}},
		"only a parallel row":       {a: [][]int{{2, 2}}, b: []int{6}, c: []int{1, 1}, optimum: 3, proved: true},
		"a parallel row above z*":   {a: [][]int{{2, 2}}, b: []int{6}, c: []int{1, 1}, optimum: 2},
		"a violated zero row":       {a: [][]int{{1}, {0}}, b: []int{0, 1}, c: []int{1}},
		"long rows":                 {a: [][]int{{1e9, 0}, {0, 1e6}}, b: []int{1e9, 2e6}, c: []int{1, 1}, optimum: 3, proved: true},
		"an equality":               {a: [][]int{{1, 3}, {-1, -3}, {1, 0}}, b: []int{7, -7, 1}, c: []int{2, 1}, optimum: 4, proved: true},
	} {
		for _, algorithm := range algorithms {
			_, err := influence.Minimize(ctx, linalg.NewMatrix(test.a), linalg.NewVector(test.b...), linalg.NewVector(test.c...),
				big.NewRat(test.optimum, 1), influence.Options{Algorithm: algorithm})
			if (err == nil) != test.proved || (err != nil && !errors.Is(err, lp.ErrInvalid)) {
				t.Errorf("%s, %v: the error is %v", name, algorithm, err)
			}
		}
	}
}

func TestErrors(t *testing.T) {
	a, b, c := example2()
	z := big.NewRat(-21, 2)
	run := func(opts influence.Options) error { return failure(influence.Minimize(ctx, a, b, c, z, opts)) }
	cancelled, cancel := context.WithCancel(ctx)
	cancel()
	_, _, noRegion := influence.Region(a, b, linalg.Zeros(3), z)
	for name, test := range map[string]struct{ got, want error }{
		"short b":           {failure(influence.Minimize(ctx, a, c, c, z, influence.Options{})), lp.ErrInvalid},
		"no optimum":        {failure(influence.Minimize(ctx, a, b, c, nil, influence.Options{})), lp.ErrInvalid},
		"short start":       {run(influence.Options{Start: linalg.Zeros(2)}), lp.ErrInvalid},
		"not a number":      {run(influence.Options{Start: linalg.NewVector[*big.Rat](nil)}), lp.ErrInvalid},
		"unknown algorithm": {run(influence.Options{Algorithm: 2}), lp.ErrInvalid},
		"unknown rule":      {failure(influence.Solver{Rule: 2}.Solve(ctx, lp.NewProblem())), lp.ErrInvalid},
		"region for c = 0":  {noRegion, lp.ErrInvalid},
		"limit":             {run(influence.Options{Limits: lp.Limits{Iterations: 5}}), lp.ErrIterationLimit},
		"cancelled":         {failure(influence.Minimize(cancelled, a, b, c, z, influence.Options{})), context.Canceled},
	} {
		if !errors.Is(test.got, test.want) {
			t.Errorf("%s: the error is %v, want %v", name, test.got, test.want)
		}
	}
}

// inequalities returns the dual of a standard form, in the paper's form: minimise −bᵀy
// with −Aᵀy ≥ −c.
func inequalities(d harness.Dense) (instance, *big.Rat) {
	optimum := must(influence.Solver{}.Solve(ctx, d.Problem())).Objective()
	a := linalg.NewMatrix(d.A).Transpose().Scale(big.NewRat(-1, 1))
	return instance{a, linalg.NewVector(d.C...).Neg(), linalg.NewVector(d.B...).Neg()}, optimum.Neg(optimum)
}

func TestRoundingKeepsNumbersShort(t *testing.T) {
	p, z := inequalities(harness.Standard(2, 8, 16))
	longest := func(unrounded bool) (bits, steps int) {
		must(influence.Minimize(ctx, p.a, p.b, p.c, z, influence.Options{
			Unrounded: unrounded,
			Watch:     func(it influence.Iterate) { bits, steps = max(bits, it.EncodingLength), it.Step },
		}))
		return bits, steps
	}
	const limit = 200
	if bits, steps := longest(false); bits > limit {
		t.Errorf("%d rounded steps reach %d bits", steps, bits)
	}
	if bits, steps := longest(true); bits < 2*limit {
		t.Errorf("%d unrounded steps reach only %d bits", steps, bits)
	}
}

func TestBothAlgorithmsSolveLargerProblems(t *testing.T) {
	for seed := range uint64(3) {
		p, z := inequalities(harness.Standard(seed, 6, 12))
		for _, algorithm := range algorithms {
			res := must(influence.Minimize(ctx, p.a, p.b, p.c, z, influence.Options{Algorithm: algorithm}))
			if _, err := lp.Certify(p.problem(), lp.Answer{Status: lp.Optimal, Objective: z, Primal: res.Point, Dual: res.Dual}); err != nil {
				t.Errorf("seed %d, %v: %v", seed, algorithm, err)
			}
		}
	}
}

// With the plain rule the measure of distance never changes, so Proposition 5 holds
// from the first step to the last, and each step ends on its row.
func TestThePlainRuleTakesThePapersStep(t *testing.T) {
	p := harness.Standard(3, 3, 7).Problem()
	standard := reduce.NewStandard(must(p.Matrices()))
	var path []influence.Iterate
	res := must(influence.Solver{
		Arithmetic: lp.Exact, Rule: influence.Plain, Watch: func(it influence.Iterate) { path = append(path, it) },
	}.Solve(ctx, p)).Answer()
	optimum := res.Primal.Concat(standard.C.Sub(standard.A.MulVecTransposed(res.Dual)))
	if len(path) < 2 {
		t.Fatalf("%d steps", len(path))
	}
	for k, it := range path[1:] {
		before, after := path[k].Point.Sub(optimum), it.Point.Sub(optimum)
		overshoot := new(big.Rat).Quo(it.Point.At(it.Row), it.Beta)
		if it.Rescalings > 0 || overshoot.Sign() < 0 || overshoot.Cmp(rat.Pow2(-10)) > 0 || must(after.Dot(after)).Cmp(must(before.Dot(before))) >= 0 {
			t.Fatalf("step %d overshoots by %v, or comes no nearer", it.Step, overshoot)
		}
	}
}

func TestEveryRuleAndArithmeticAgrees(t *testing.T) {
	for seed := range uint64(4) {
		p := harness.Random(seed, 3, 6).Problem()
		status, optimum := lptest.Enumerate(p)
		for _, rule := range []influence.Rule{influence.Accelerated, influence.Plain} {
			for _, arithmetic := range []lp.Arithmetic{lp.Hybrid, lp.Exact, lp.Float64} {
				res, err := influence.Solver{Arithmetic: arithmetic, Rule: rule}.Solve(ctx, p)
				if err == nil {
					err = expect.Outcome(p, res, arithmetic, status, optimum)
				}
				if err != nil {
					t.Errorf("seed %d, %v, %v: %v", seed, rule, arithmetic, err)
				}
			}
		}
	}
}

func TestSolverShowsEachStepAndCountsItsFinish(t *testing.T) {
	for _, arithmetic := range []lp.Arithmetic{lp.Exact, lp.Float64} {
		shown, last := -1, linalg.Vector{}
		res := must(influence.Solver{Arithmetic: arithmetic, Watch: func(it influence.Iterate) {
			shown++
			if it.Step != shown || it.Proving != lp.Optimal || it.Step > 0 && (it.Beta.Sign() <= 0 || last.Sign(it.Row) >= 0) {
				t.Fatalf("%v: iterate %d is %+v", arithmetic, shown, it)
			}
			last = it.Point
		}}.Solve(ctx, harness.Standard(1, 6, 14).Problem()))
		if shown <= 0 || shown >= res.Stats.Iterations { // the finish counts too
			t.Errorf("%v: %d steps of %d were shown", arithmetic, shown, res.Stats.Iterations)
		}
	}
}

// On this infeasible problem each rescaling shrinks the slacks, which is no progress.
func TestShrinkingUnitsAreNotProgress(t *testing.T) {
	res, err := influence.Solver{Arithmetic: lp.Float64, Limits: lp.Limits{Iterations: 1e6}}.Solve(ctx, testmodels.Infeasible.Load(t, "galenet"))
	if err != nil || res.Status != lp.Infeasible {
		t.Errorf("got %v and %v", res, err)
	}
}

func TestExactBalancesItsFirstUnits(t *testing.T) {
	p := lp.NewProblem()
	x, y := p.AddVariable("x", lp.Between(0, 1e30)), p.AddVariable("y", lp.AtLeast(-1e30))
	p.AddConstraint("high", lp.AtMost(40), lp.Term(1e-29, x))
	p.AddConstraint("low", lp.AtLeast(-200), lp.Term(1e-29, y))
	p.Minimize(lp.Term(-1e-29, x), lp.Term(1e-29, y))
	res, err := influence.Solver{Arithmetic: lp.Exact, Limits: lp.Limits{Iterations: 1000}}.Solve(ctx, p)
	if err != nil || res.Objective().Cmp(big.NewRat(-20, 1)) != 0 {
		t.Errorf("got %v and %v", res.Objective(), err)
	}
}

// With each row given twice, no point violates just one, and the paper's steps zigzag
// toward the optimum of Example 2 without arriving.
func TestAlgorithmIINeedNotMeetALoneViolatedRow(t *testing.T) {
	a, b, c := example2()
	twice := instance{a.Stack(a), b.Concat(b), c}
	var last influence.Iterate
	res := must(influence.Minimize(ctx, twice.a, twice.b, c, big.NewRat(-21, 2), influence.Options{
		Algorithm: influence.AlgorithmII, Unrounded: true, Watch: func(it influence.Iterate) { last = it },
	}))
	if len(last.Eliminated) > 0 || len(twice.violated(last.Point)) == 0 || len(twice.violated(res.Point)) > 0 {
		t.Errorf("the last step is %+v, and the result %v", last, res.Point)
	}
}

// The proofs use only the rows that matter, so a tall problem is not too large.
func TestATallProblemIsProvedOrRefuted(t *testing.T) {
	var rows [][]int
	var rhs []int
	for k := -400; k <= 400; k++ { // the tangents of y = x²
		rows, rhs = append(rows, []int{-2 * k, 1}), append(rhs, -k*k)
	}
	a, b, c := linalg.NewMatrix(rows), linalg.NewVector(rhs...), linalg.NewVector(-7, 1)
	for _, optimum := range []int64{-13, -12} {
		if err := failure(influence.Minimize(ctx, a, b, c, big.NewRat(optimum, 1), influence.Options{})); !errors.Is(err, lp.ErrInvalid) {
			t.Errorf("for z* = %d the error is %v", optimum, err)
		}
	}
	if res := must(influence.Minimize(ctx, a, b, c, big.NewRat(-25, 2), influence.Options{})); res.Point.String() != "[7/2 12]" {
		t.Errorf("the point is %v", res.Point)
	}
}

func TestTheReductionIsSolvedJustForTheTrueOutcome(t *testing.T) {
	for seed := range 40 {
		p := lptest.Problem().Example(seed)
		conformance.CheckReduction(t, p, func(outcome lp.Status) (lp.Answer, error) {
			form := must(influence.Reduce(ctx, p, outcome))
			found, err := influence.Minimize(ctx, form.A, form.B, form.C, form.Optimum, influence.Options{})
			if err != nil {
				return lp.Answer{}, err
			}
			return form.Answer(found.Point)
		})
	}
	form := must(influence.Reduce(ctx, harness.Standard(1, 2, 4).Problem(), lp.Optimal))
	for _, err := range []error{
		failure(form.Answer(linalg.Zeros(3))), failure(form.Answer(linalg.Zeros(8))), failure(influence.Reduction{}.Answer(linalg.Vector{})),
	} {
		if !errors.Is(err, lp.ErrInvalid) {
			t.Errorf("a point that proves nothing gives %v", err)
		}
	}
}

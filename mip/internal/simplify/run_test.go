package simplify_test

import (
	"context"
	"errors"
	"math/big"
	"slices"
	"testing"

	"lpkit/lp"
	"lpkit/mip/internal/miptest"
	"lpkit/mip/internal/proof"
	"lpkit/mip/internal/search"
	"lpkit/mip/internal/simplify"
	"lpkit/mip/internal/technique"
	"lpkit/rat"
)

// defined has the variables t, x, y and z, of which presolve removes the first.
const defined = "min: -t; total: t = 3x + 2y + 2z; weight: 2x + 3y + 4z <= 6; bin x, y, z;"

func TestAStartIsCheckedInTheCallersVariables(t *testing.T) {
	var values []string
	improved := func(point *proof.Point) (*proof.Fact, error) {
		values = append(values, point.Value().String())
		return nil, nil
	}
	got := solve(t, miptest.Parse(defined), search.Settings{Start: miptest.Values(2, 0, 0, 1), Improved: improved})
	if got.inner == got.outer || !slices.Equal(slices.Delete(values, 1, len(values)-1), []string{"-2", "-5"}) {
		t.Errorf("the points have the values %v", values)
	}
	_, err := simplify.Run(t.Context(), miptest.Problem(miptest.Parse(defined)), search.Settings{Start: miptest.Values(1, 0, 0, 1)}, search.Run)
	if refusal, ok := errors.AsType[*lp.VerifyError](err); !ok || refusal.Constraint != "total" {
		t.Errorf("error = %v", err)
	}
}

func TestTheSearchGetsTheStartAndGivesNearMissesInItsOwnVariables(t *testing.T) {
	var start []rat.Value
	var miss []float64
	settings := search.Settings{Start: miptest.Values(2, 0, 0, 1), NearMiss: func(x []float64) { miss = x }}
	must(simplify.Run(t.Context(), miptest.Problem(miptest.Parse(defined)), settings,
		func(_ context.Context, _ *proof.Problem, inner search.Settings) (search.State, error) {
			start = inner.Start
			inner.NearMiss([]float64{1, 1, 0})
			return search.State{}, nil
		}))
	if !slices.EqualFunc(start, miptest.Values(0, 0, 1), rat.Value.Equal) || !slices.Equal(miss, []float64{5, 1, 1, 0}) {
		t.Errorf("the start is %v, and the near miss %v", start, miss)
	}
}

func TestCrossedBoundsAreRefuted(t *testing.T) {
	for _, b := range []lp.Bounds{lp.Between(3, 2), lp.Integer(lp.Between(0.3, 0.7))} {
		p := lp.NewProblem()
		p.Minimize(lp.Term(1, p.AddVariable("", b)))
		if got := solve(t, p, search.Settings{}); got.optimum != "infeasible" || got.inner != nil {
			t.Errorf("%v gives %s from %s", b, got.optimum, shapeOf(got.inner))
		}
	}
}

// counting is a context that counts how often it is asked, and is cancelled from some time on.
// Presolve asks at fixed intervals of work.
type counting struct {
	context.Context
	asked, allowed int
}

func (c *counting) Err() error {
	c.asked++
	if c.asked > c.allowed {
		return context.Canceled
	}
	return nil
}

// noSearch is a search that only looks at its context.
func noSearch(ctx context.Context, _ *proof.Problem, _ search.Settings) (search.State, error) {
	return search.State{}, ctx.Err()
}

// forced has one long row that fixes every column, each of which is in a row of its own too.
func forced(n int) *lp.Problem {
	p := lp.NewProblem()
	all := p.AddConstraint("", lp.AtMost(0))
	for range n {
		x, y := p.AddVariable("", lp.AtLeast(0)), p.AddVariable("", lp.Binary())
		all.SetTerm(lp.Term(1, x))
		p.SetCost(lp.Term(-1, y))
		p.AddConstraint("", lp.AtMost(0), lp.Term(1, y), lp.Term(-1, x))
	}
	return p
}

// equal has a chain of equations, all of whose columns are in one long row.
func equal(n int) *lp.Problem {
	p := lp.NewProblem()
	all, last := p.AddConstraint("", lp.AtMost(5*n)), p.AddVariable("", lp.Integer(lp.Between(0, 9)))
	for range n {
		x := p.AddVariable("", lp.Integer(lp.Between(0, 9)))
		all.SetTerm(lp.Term(1, x))
		p.SetCost(lp.Term(-1, x))
		p.AddConstraint("", lp.Exactly(0), lp.Term(1, x), lp.Term(-1, last))
		last = x
	}
	return p
}

// alike has many equal columns in two rows.
func alike(n int) *lp.Problem {
	p := lp.NewProblem()
	all, twice := p.AddConstraint("", lp.AtMost(n)), p.AddConstraint("", lp.AtLeast(1))
	for range n {
		x := p.AddVariable("", lp.Between(0, 3))
		all.SetTerm(lp.Term(1, x))
		twice.SetTerm(lp.Term(2, x))
		p.SetCost(lp.Term(-1, x))
	}
	return p
}

var growing = map[string]func(int) *lp.Problem{"chain": miptest.Chain, "forced": forced, "equal": equal, "alike": alike}

func TestLongChainsAreSettledInLinearWork(t *testing.T) {
	for name, model := range growing {
		var work [2]int
		for k, n := range []int{1500, 12_000} {
			ctx, p := &counting{Context: t.Context(), allowed: 1 << 30}, miptest.Problem(model(n))
			if _, err := simplify.Run(ctx, p, search.Settings{}, noSearch); err != nil || !p.Conclusion().Complete() {
				t.Errorf("%s of %d is %s, with the error %v", name, n, miptest.Outcome(p), err)
			}
			work[k] = ctx.asked
		}
		if work[1] > 12*work[0] {
			t.Errorf("%s takes the work %d, and %d at eight times the size", name, work[0], work[1])
		}
		if got := solve(t, model(200), search.Settings{}); got.optimum != solve(t, model(200), search.Settings{Off: only()}).optimum {
			t.Errorf("%s has the optimum %s", name, got.optimum)
		}
	}
}

func TestPresolveStopsWhereverItIsCancelled(t *testing.T) {
	for name, model := range growing {
		source := model(2000)
		for allowed := 0; ; allowed += 1 + allowed/4 {
			ctx := &counting{Context: t.Context(), allowed: allowed}
			_, err := simplify.Run(ctx, miptest.Problem(source), search.Settings{}, noSearch)
			if ctx.asked <= allowed {
				break
			}
			if !errors.Is(err, context.Canceled) || ctx.asked > allowed+20 {
				t.Fatalf("%s, cancelled after %d looks: error %v after %d", name, allowed, err, ctx.asked)
			}
		}
	}
}

// The least activity of the row has a denominator of thousands of digits.
func TestLongNumbersEndPresolve(t *testing.T) {
	p := alike(5000)
	for j, x := range p.Variables() {
		x.SetBounds(lp.Between(big.NewRat(1, 1e15+int64(j)), 3))
	}
	problem := miptest.Problem(p)
	must(simplify.Run(t.Context(), problem, search.Settings{}, func(_ context.Context, given *proof.Problem, _ search.Settings) (search.State, error) {
		if given != problem {
			t.Error("the problem is restated")
		}
		return search.State{}, nil
	}))
	if problem.Conclusion().Complete() {
		t.Error("presolve has gone on to the end")
	}
}

func TestAProblemWithLittleToGainIsPassedOnAsItIs(t *testing.T) {
	oneToFix, oneRow := miptest.Half(900), alike(1000)
	oneToFix.SetCost(lp.Term(1, oneToFix.Variables()[0]))
	oneRow.Constraints()[1].Remove()
	for _, p := range []*lp.Problem{oneToFix, oneRow} {
		if got := solve(t, p, search.Settings{}); got.inner != got.outer {
			t.Errorf("the search gets %s", shapeOf(got.inner))
		}
	}
}

// One substitution among so many columns pays all the same, since it takes a row as long as the objective out of the relaxation.
func TestAnObjectiveThatAnEquationDefinesIsPutIn(t *testing.T) {
	p := miptest.Half(900)
	total, definition := p.AddVariable("total", lp.Free()), p.AddConstraint("total", lp.Exactly(0))
	for _, x := range p.Variables()[:900] {
		definition.SetTerm(lp.Term(x.Cost(), x))
		p.SetCost(lp.Term(0, x))
	}
	definition.SetTerm(lp.Term(-1, total))
	p.SetCost(lp.Term(1, total))
	if got := solve(t, p, search.Settings{Off: only(technique.Substitution)}); shapeOf(got.inner) != "1 rows, 900 integers, 0 continuous" {
		t.Errorf("the search gets %s", shapeOf(got.inner))
	}
}

package maxcone_test

import (
	"errors"
	"testing"

	"pgregory.net/rapid"

	"lpkit/internal/testing/expect"
	"lpkit/internal/testing/harness"
	"lpkit/lp"
	"lpkit/lp/lptest"
	"lpkit/maxcone"
	"lpkit/rat"
)

func TestTheReductionHasTheSameOutcome(t *testing.T) {
	crossed := lp.FromSlices(lp.Minimize, []int{1}, [][]int{{1}}, []lp.Bounds{lp.Between(2, 1)})
	rapid.Check(t, func(t *rapid.T) {
		for _, p := range []*lp.Problem{lptest.Problem().Draw(t, "problem"), crossed} {
			form := must(maxcone.Reduce(ctx, p))
			answer := must(form.Answer(must(maxcone.Maximize(ctx, form.A, form.B, form.C, maxcone.Options{}))))
			status, optimum := lptest.Enumerate(p)
			if err := expect.Outcome(p, must(lp.Certify(p, answer)), lp.Exact, status, optimum); err != nil {
				t.Fatal(err)
			}
		}
	})
}

func TestTheReductionRefusesBadInput(t *testing.T) {
	p := harness.Standard(1, 2, 4).Problem()
	form := must(maxcone.Reduce(ctx, p))
	res := must(maxcone.Maximize(ctx, form.A, form.B, form.C, maxcone.Options{}))
	moved := *res
	moved.Point = res.Point.Scale(rat.Pow2(1))
	for k, bad := range []*maxcone.Result{nil, {}, {Status: lp.Optimal}, {Status: lp.Infeasible}, {Status: lp.Unbounded, Point: res.Point}, {Status: lp.Optimal, Point: res.Point}, &moved} {
		if _, err := form.Answer(bad); !errors.Is(err, lp.ErrInvalid) {
			t.Errorf("result %d: got %v", k, err)
		}
	}
	_, unmade := maxcone.Reduction{}.Answer(res)
	_, noProblem := maxcone.Reduce(ctx, nil)
	p.Variables()[0].SetInteger(true)
	if _, integer := maxcone.Reduce(ctx, p); !errors.Is(unmade, lp.ErrInvalid) || !errors.Is(noProblem, lp.ErrInvalid) || !errors.Is(integer, lp.ErrInteger) {
		t.Errorf("got %v, %v and %v", unmade, noProblem, integer)
	}
}

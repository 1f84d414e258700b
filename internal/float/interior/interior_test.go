package interior_test

import (
	"context"
	"fmt"
	"log"
	"testing"

	"pgregory.net/rapid"

	"lpkit/internal/float/floatlp"
	"lpkit/internal/float/interior"
	"lpkit/internal/testing/families"
	"lpkit/internal/testing/harness"
	"lpkit/lp"
	"lpkit/lp/lptest"
)

func TestMain(m *testing.M) { harness.Main(m) }

// A counter is a meter that only counts iterations.
type counter struct{ steps int }

func (c *counter) Step() error   { c.steps++; return nil }
func (*counter) Charge(float64)  {}
func (*counter) Expect(float64)  {}
func (*counter) SpareCores() int { return 0 }

func solve(p *lp.Problem) (*floatlp.Problem, *floatlp.Scaling, floatlp.Solution, int) {
	model, err := p.Matrices()
	if err != nil {
		log.Fatal(err)
	}
	problem, scaling := floatlp.Convert(model)
	var meter counter
	plan, err := interior.NewPlan(context.Background(), problem, &meter, 0)
	if err != nil {
		log.Fatal(err)
	}
	s, err := plan.Solve(context.Background(), &meter)
	if err != nil {
		log.Fatal(err)
	}
	return problem, scaling, s, meter.steps
}

// The method ends in the middle of the optimal edge, not at one of its ends.
func Example() {
	_, scaling, s, _ := solve(lp.FromSlices(lp.Maximize, []int{1, 1}, [][]int{{1, 1}}, []lp.Bounds{lp.AtMost(4)}))
	fmt.Printf("%v %.6f\n", s.Status, scaling.Unscale(s).X)
	// Output: optimal [2.000000 2.000000]
}

// Clean-up pivots would hide a method that gets nowhere, so it is tested here without them.
func TestItFindsTheOptimumOfEachFamily(t *testing.T) {
	for _, family := range families.All() {
		p := family.Make(1000)
		for name, q := range map[string]*lp.Problem{"primal": p, "dual": p.Dual()} {
			if problem, _, s, steps := solve(q); s.Status != lp.Optimal || !floatlp.Accurate(problem, s) || steps > 40 {
				t.Errorf("%s, %s: %v after %d iterations; accurate: %v", family.Name, name, s.Status, steps, floatlp.Accurate(problem, s))
			}
		}
	}
}

func TestItClaimsAnOptimumJustWhereThereIsOne(t *testing.T) {
	rapid.Check(t, func(rt *rapid.T) {
		p := lptest.Problem().Draw(rt, "problem")
		if m, _ := p.Matrices(); hasCrossedBounds(m) {
			return // the solver's frame answers those
		}
		want, _ := lptest.Enumerate(p)
		if _, _, s, steps := solve(p); (s.Status == lp.Optimal) != (want == lp.Optimal) {
			rt.Fatalf("%v after %d iterations, want %v", s.Status, steps, want)
		}
	})
}

func hasCrossedBounds(m lp.Matrices) bool {
	for j := range len(m.Columns) + len(m.Rows) {
		if floatlp.BoundsOf(&m, j).Empty() {
			return true
		}
	}
	return false
}

func TestItRecognisesDivergence(t *testing.T) {
	starved := families.Transportation(400)
	starved.Constraints()[1].SetBounds(lp.AtLeast(100_000))
	if problem, _, s, steps := solve(starved); s.Status != lp.Infeasible || !floatlp.Accurate(problem, s) || steps > 20 {
		t.Errorf("a market that no supply can meet: %v after %d iterations", s.Status, steps)
	}
	if _, _, s, steps := solve(starved.Dual()); s.Status != lp.Unbounded || steps > 20 {
		t.Errorf("its dual: %v after %d iterations", s.Status, steps)
	}
}

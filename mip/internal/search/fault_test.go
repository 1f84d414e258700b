package search

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"testing"

	"lpkit/internal/testing/harness"
	"lpkit/lp"
	"lpkit/mip/internal/domain"
	"lpkit/mip/internal/miptest"
	"lpkit/mip/internal/model"
	"lpkit/mip/internal/proof"
	"lpkit/mip/internal/prove"
	"lpkit/mip/internal/technique"
	"lpkit/mip/internal/tree"
	"lpkit/rat"
)

func Example() {
	p := miptest.Problem(harness.Knapsacks(1, 2, 8))
	_, err := Run(context.Background(), p, Settings{})
	fmt.Println(p.Conclusion().Complete(), err)
	// Output: true <nil>
}

// runWithFault searches a knapsack problem, with a fault put in once the root is ready. It returns
// the conclusion, and that of a sound search.
func runWithFault(t *testing.T, fault func(*search)) (got, want proof.Conclusion, err error) {
	p := harness.Knapsacks(4, 5, 24)
	sound := miptest.Problem(p)
	state, err := Run(t.Context(), sound, Settings{})
	if err != nil || state.Nodes == 0 {
		t.Fatalf("the sound search gives %+v and %v", state, err)
	}
	s, err := newSearch(t.Context(), miptest.Problem(p), Settings{Off: technique.Of(technique.Restarts, technique.StallRestarts)}) // a restart would mend the fault
	if err != nil {
		t.Fatal(err)
	}
	if _, err := s.solveRoot(); err != nil {
		t.Fatal(err)
	}
	s.plant(false)
	fault(s)
	_, err = s.finish(s.explore())
	return s.problem.Conclusion(), sound.Conclusion(), err
}

// withCut gives each worker a cut that allows only three items, which is wrong, with the given fact.
func withCut(t *testing.T, s *search, fact func(*proof.Checker, *proof.Form) (*proof.Fact, error)) {
	form, _ := s.problem.Primitive(func(yield func(int, rat.Value) bool) {
		for j := range s.first().Model.Columns() {
			if !yield(j, rat.Int(-1)) {
				return
			}
		}
	})
	f, err := fact(s.problem.NewChecker(), form)
	if err != nil {
		t.Fatal(err)
	}
	q := s.first().Model.InequalityOf(f)
	q.RHS = -3
	root := s.tree.Root
	root.Basis = append(root.Basis, lp.Basic)
	for _, w := range s.workers {
		w.RelaxWith([]model.Row{{Inequality: q}}, root.Basis)
	}
}

func TestAnInvalidCutThatIsOnlyAssumedEndsInAnError(t *testing.T) {
	_, _, err := runWithFault(t, func(s *search) {
		withCut(t, s, func(c *proof.Checker, form *proof.Form) (*proof.Fact, error) { return c.Assume(form, rat.Int(-3)) })
	})
	if !errors.Is(err, proof.ErrRejected) {
		t.Errorf("got %v", err)
	}
}

func TestACutThatIsStrongerThanItsFactChangesNothing(t *testing.T) {
	got, want, err := runWithFault(t, func(s *search) {
		withCut(t, s, func(c *proof.Checker, form *proof.Form) (*proof.Fact, error) {
			ownBounds := func(_, _ int) *proof.Fact { return nil }
			return c.Combine(proof.Combination{Target: form, Denominator: big.NewInt(1), Bound: ownBounds})
		})
	})
	if err != nil || got.Bound.Cmp(want.Bound) != 0 || !got.Complete() {
		t.Errorf("got %+v and %v, want %+v", got, err, want)
	}
}

func TestAWrongPruneProvesNoOptimum(t *testing.T) {
	for name, bound := range map[string]func(*search, *tree.Node) prove.Bound{
		"by the parent's bound": func(_ *search, n *tree.Node) prove.Bound { return n.Bound },
		"on trust":              func(*search, *tree.Node) prove.Bound { return prove.Bound{Trusted: true} },
		"by an assumption": func(s *search, _ *tree.Node) prove.Bound {
			absurd, _ := s.problem.NewChecker().Assume(s.problem.Zero(), rat.Int(1))
			return prove.Bound{Fact: absurd}
		},
	} {
		got, _, err := runWithFault(t, func(s *search) {
			s.Report = func(State) bool {
				if s.tree.Open.Len() > 0 {
					n := s.tree.Open.Take()
					n.Bound = bound(s, n)
					s.tree.Close(n)
				}
				return false
			}
		})
		if got.Complete() {
			t.Errorf("a prune %s gives %+v and %v", name, got, err)
		}
	}
}

func TestAWrongBoundChangeChangesNothing(t *testing.T) {
	got, want, err := runWithFault(t, func(s *search) {
		root, why := s.tree.Root, &domain.Reason{Row: s.first().Model.Rows[0].Inequality}
		for j := range int32(12) {
			root.Implied = append(root.Implied, &domain.Change{Slot: model.UpperSlot(j), Value: 0, Reason: why})
		}
	})
	if err != nil || got.Bound.Cmp(want.Bound) != 0 || !got.Complete() {
		t.Errorf("got %+v and %v, want %+v", got, err, want)
	}
}

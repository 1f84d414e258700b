package influence

import (
	"errors"
	"math/big"
	"slices"
	"testing"

	"lpkit/internal/paper"
	"lpkit/internal/paper/ratvec"
	"lpkit/internal/testing/conformance"
	"lpkit/internal/testing/expect"
	"lpkit/linalg"
	"lpkit/lp"
	"lpkit/rat"
)

// example is the paper's Example 2, with a point of the plane. The first step from there is toward
// the second row, and sideways keeps that row and the plane.
var (
	example = problem{
		a: linalg.NewMatrix([][]int{{-1, -1, -2}, {-2, 0, -2}, {-2, -1, -3}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}}),
		b: linalg.NewVector(-4, -5, -7, 0, 0, 0), c: linalg.NewVector(-3, -2, -4), z: big.NewRat(-21, 2),
	}
	exampleStart = linalg.NewVector(2.5, 0.3, 0.6)
	sideways     = linalg.NewVector(2, 1, -2)
)

func minimizeExample(t *testing.T, opts Options) error {
	opts.Start = exampleStart
	_, err := Minimize(t.Context(), example.a, example.b, example.c, example.z, opts)
	return err
}

func walkOnExample(t *testing.T) *walk {
	mon, err := paper.Begin(t.Context(), lp.Limits{})
	if err != nil {
		t.Fatal(err)
	}
	w, err := newWalk(mon, example, Options{Start: exampleStart})
	if err != nil {
		t.Fatal(err)
	}
	return w
}

// No state and no precision leads to these breaches, so the move itself is corrupted.
func TestEachFaultInAMoveIsABreach(t *testing.T) {
	for k, fault := range []struct {
		lemma   string
		corrupt func(*move)
	}{
		{"Proposition 2", func(m *move) { m.boundary = m.boundary.Add(example.c.Scale(rat.Pow2(-40))) }},
		{"Equation (13)", func(m *move) { m.point = m.point.Add(linalg.NewVector(2, -3, 0)) }},
		{"Equation (13)", func(m *move) { m.point = m.point.Add(linalg.NewVector(0, 1, 0)) }},
		{"Proposition 4", func(m *move) { m.beta = new(big.Rat) }},
		{"Proposition 5", func(m *move) { m.point = m.point.Add(sideways) }},
	} {
		w := walkOnExample(t)
		from := w.at(w.x)
		m := w.step(from)
		fault.corrupt(&m)
		if err := expect.Breach(w.checkMove(&w.claims, from, m), fault.lemma); err != nil {
			t.Errorf("fault %d: %v", k, err)
		}
	}
	if err := expect.Breach(checkSlacks(new(paper.Claims), big.NewRat(1, 2), new(big.Rat)), "Proposition 4"); err != nil {
		t.Errorf("a step toward a row that holds: %v", err)
	}
}

func TestAPointThatIsTooLongIsABreach(t *testing.T) {
	w := walkOnExample(t)
	w.lengths = new(newLengthBound(w.x, 0))
	w.x = w.x.Add(sideways.Scale(rat.Pow2(-60)))
	_, err := w.advance(w.at(w.x))
	if err := expect.Breach(err, paper.LengthBound); err != nil {
		t.Error(err)
	}
	// The caller's variables may hide the length of the run's own.
	_, err = checkLength(new(paper.Claims), 81, 80, 50)
	if err := expect.Breach(err, paper.LengthBound); err != nil {
		t.Error(err)
	}
}

func shift(by linalg.Vector) func(*linalg.Vector) { return func(x *linalg.Vector) { *x = x.Add(by) } }

func TestMinimizeChecksItsPointAndItsDuals(t *testing.T) {
	conformance.CheckBreaches(t, func() error { return minimizeExample(t, Options{}) },
		conformance.Corrupt("Proposition 3", &hooks.point, shift(sideways)),
		conformance.Corrupt("Proposition 3", &hooks.point, shift(linalg.NewVector(-1, 0, 0))),
		conformance.Corrupt("Proposition 7", &hooks.duals, shift(linalg.NewVector(0, 0, 0, 1, 0, 0))),
		conformance.Corrupt("Proposition 7", &hooks.duals, shift(linalg.NewVector(1, 0, 0, 1, 1, 2))),   // feasible, but weaker
		conformance.Corrupt("Proposition 7", &hooks.duals, shift(linalg.NewVector(5, -4, 0, -3, 5, 2))), // only the signs are wrong
	)
}

func TestFloat64ReturnsNoPointThatIsOffThePlaneOrInfeasible(t *testing.T) {
	for _, by := range []linalg.Vector{linalg.NewVector(-1e-4, 0, 0), linalg.NewVector(0, 2e-4, -1e-4)} {
		restore := hooks.point.Set(shift(by))
		err := minimizeExample(t, Options{Float64: true})
		restore()
		if !errors.Is(err, lp.ErrStalled) {
			t.Errorf("got %v for a point moved by %v", err, by)
		}
	}
}

// From integers of at most 2⁴, one step of length 2⁻¹⁰ along a direction of at most 2³ gives
// 2(1 + 10 + 25) + 4 + 4, and two bits more for each of a finer precision.
func TestTheLengthBoundIsTheStatedOne(t *testing.T) {
	for precision, want := range map[lp.Precision]int{-5: 80, 0: 80, 5: 90, lp.Unrounded: 0} {
		bound := newLengthBound(linalg.NewVector(16, -3), precision)
		if got := bound.after(-10, 3); got != want {
			t.Errorf("precision %d: %d bits, want %d", precision, got, want)
		}
	}
}

// An elimination numbers the rows anew and changes their normals. So the rows that were met, the
// search for their contradiction and the bound on the length must all start again.
func TestAnEliminationStartsTheRefutationAndTheBoundAgain(t *testing.T) {
	w := walkOnExample(t)
	if _, err := w.iterate(4); err != nil {
		t.Fatal(err)
	}
	if _, _, err := w.refute(); err != nil || len(w.met) < 2 {
		t.Fatalf("the rows %v were met (%v)", w.met, err)
	}
	if err := w.makeTight(0); err != nil {
		t.Fatal(err)
	}
	if len(w.met) > 0 || w.refutation != nil || w.lengths != nil {
		t.Errorf("the rows %v of %d are kept, with a refutation (%t) and the bound %+v", w.met, w.b.Len(), w.refutation != nil, w.lengths)
	}
}

func TestAnUnroundedSearchKeepsItsPointThroughARescaling(t *testing.T) {
	s := &search{system: &system{
		mon: walkOnExample(t).mon, m: linalg.NewMatrix([][]int{{3, 5, -7, 2}}), q: linalg.NewVector(1), precision: lp.Unrounded,
	}}
	s.excess.SetInt64(1)
	if err := errors.Join(s.prepare(), s.project(make([]big.Int, 4)), s.step(s.farthest())); err != nil {
		t.Fatal(err)
	}
	before := s.point()
	if err := s.reproject([]int{3, 0, -2, 1}); err != nil || !s.point().Equal(before) {
		t.Errorf("%v has moved to %v (%v)", before, s.point(), err)
	}
}

// The point of −z₀ + z₁ + … = 1 that is nearest to the origin has one negative entry.
func TestBlockStepsEliminateALoneViolatedRow(t *testing.T) {
	const n = fewSlacks + 1
	s := &system{
		mon: walkOnExample(t).mon, m: ratvec.Row(linalg.NewVector(-1).Concat(ratvec.Ones(n - 1))), q: linalg.NewVector(1),
		algorithm: AlgorithmII,
	}
	if err := s.prepare(); err != nil {
		t.Fatal(err)
	}
	z, found, err := (&blockSearch{system: s}).turn()
	if !found || !slices.Equal(s.tight, []int{0}) || z.Sign(0) != 0 || !ratvec.Nonnegative(z) || !s.m.MulVec(z).Equal(s.q) {
		t.Errorf("got %v, %v, with the tight rows %v", z, err, s.tight)
	}
}

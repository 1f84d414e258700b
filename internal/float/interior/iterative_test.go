package interior

import (
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"lpkit/internal/float/floatlp"
	"lpkit/internal/technique"
	"lpkit/internal/testing/families"
	"lpkit/lp"
)

// A workMeter only adds up the work.
type workMeter struct{ work float64 }

func (*workMeter) Step() error           { return nil }
func (m *workMeter) Charge(work float64) { m.work += work }
func (*workMeter) Expect(float64)        {}
func (*workMeter) SpareCores() int       { return 0 }

// iterated returns a run on p after so many iterations, and its work.
func iterated(t *testing.T, p *lp.Problem, without technique.Set, iterations int) (*run, float64) {
	model, _ := p.Matrices()
	problem, _ := floatlp.Convert(model)
	plan, err := NewPlan(t.Context(), problem, &workMeter{}, without)
	if err != nil {
		t.Fatal(err)
	}
	var meter workMeter
	r := newRun(plan, &meter)
	err = r.start(t.Context())
	for k := 0; k < iterations && err == nil; k++ {
		err = r.iterate(t.Context(), r.measure())
	}
	if err != nil {
		t.Fatal(err)
	}
	return r, meter.work
}

// A whole solve of a model that fills in so much would take seconds without assembly.
func TestIterativeSolvesGoAsFarForLessWork(t *testing.T) {
	p := families.SetPacking(36_000)
	for _, c := range []struct {
		name        string
		technique   technique.Set
		iterations  int
		factor, lag float64 // near the optimum, one iteration divides the error by 5
	}{
		{"the diagonal", technique.IterativeSolves, 2, 3, 1.5},
		{"the partial factor", technique.PartialFactor, 9, 1.4, 5},
	} {
		r, with := iterated(t, p, 0, c.iterations)
		direct, without := iterated(t, p, c.technique, c.iterations)
		if got, want := r.measure().worst(), direct.measure().worst(); c.factor*with > without || !(got <= c.lag*want) {
			t.Errorf("%s: the work %g leaves the error %g, and without it %g leaves %g", c.name, with, got, without, want)
		}
		if direct.factor == nil || r.factor != nil {
			t.Errorf("%s: the whole factor is used with it, or is not used without", c.name)
		}
	}
}

func TestDependentRowsAreLeftOutOfADearFactor(t *testing.T) {
	const rows, sums = 1000, 400
	random, p := rand.New(rand.NewPCG(1, 2)), lp.NewProblem()
	terms := make([][]lp.Summand, rows)
	for range 3 * rows {
		x := p.AddVariable("", lp.AtLeast(0))
		p.SetCost(lp.Term(1+random.IntN(9), x))
		for _, i := range random.Perm(rows)[:4] {
			terms[i] = append(terms[i], lp.Term(1, x))
		}
	}
	for k := range sums {
		terms = append(terms, slices.Concat(terms[2*k], terms[2*k+1]))
	}
	for _, row := range terms {
		p.AddConstraint("", lp.Exactly(len(row)), row...)
	}
	r, _ := iterated(t, p, technique.IterativeSolves, 2)
	whole, _ := iterated(t, p, technique.IterativeSolves|technique.DroppedRows, 2)
	if with, without := r.factor.ComputeWork(), whole.factor.ComputeWork(); 1.5*with > without {
		t.Errorf("a factorisation takes the work %g, and with those rows %g", with, without)
	}
	if !floats.EqualApprox(r.at.x, whole.at.x, 1e-6) {
		t.Errorf("the iterates differ by %g", floats.Distance(r.at.x, whole.at.x, 2))
	}
}

func TestTheIteratesAreTheSameOnAnyNumberOfCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	p := families.Transportation(70_000)
	for k, x := range p.Variables() { // so that some cuts fall among the variables with two bounds
		if k%3 > 0 {
			x.SetBounds(lp.Between(0, 1000))
		}
	}
	alone, _ := iterated(t, p, 0, 6)
	runtime.GOMAXPROCS(3)
	shared, _ := iterated(t, p, 0, 6)
	if len(shared.parts) < 3 || !slices.Equal(alone.at.x, shared.at.x) {
		t.Errorf("in %d parts, the iterates are the same: %v", len(shared.parts), slices.Equal(alone.at.x, shared.at.x))
	}
	if now := shared.measure(); !(max(now.primal, now.dual) < 1e-2) {
		t.Errorf("the errors are %+v", now)
	}
}

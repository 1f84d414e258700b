package strategy

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"log"
	"runtime"
	"slices"
	"testing"
	"time"

	"lpkit/internal/exact/certify"
	"lpkit/internal/float/floatlp"
	"lpkit/internal/float/simplex"
	"lpkit/internal/monitor"
	"lpkit/internal/technique"
	"lpkit/internal/testing/families"
	"lpkit/lp"
)

func prepare(ctx context.Context, p *lp.Problem, settings monitor.Settings) (*monitor.Monitor, *floatlp.Problem) {
	model, err := p.Matrices()
	if err != nil {
		log.Fatal(err)
	}
	m, err := monitor.New(ctx, settings)
	if err != nil {
		log.Fatal(err)
	}
	problem, _ := floatlp.Convert(model)
	return m, problem
}

// dense is a model on which the simplex method needs several times the work.
func dense() *lp.Problem { return families.Decision(30_000) }

func Example() {
	for _, p := range []*lp.Problem{families.Transportation(2500), dense()} {
		m, problem := prepare(context.Background(), p, monitor.Settings{})
		s, err := Auto(m, problem)
		fmt.Println(s.Status, m.Method, err)
	}
	// Output:
	// optimal simplex <nil>
	// optimal interior <nil>
}

func TestCrossoverEndsAtAnOptimalBasis(t *testing.T) {
	for _, family := range families.All() {
		p := family.Make(1000)
		for name, q := range map[string]*lp.Problem{"primal": p, "dual": p.Dual()} {
			m, problem := prepare(t.Context(), q, monitor.Settings{})
			s, err := interiorRun{Monitor: m}.solve(problem)
			if err != nil || s.Status != lp.Optimal || !floatlp.Accurate(problem, s) {
				t.Fatalf("%s, %s: %v, %v", family.Name, name, s.Status, err)
			}
			if m.Stats.CleanupPivots > problem.A.Rows+problem.A.Columns/10 {
				t.Errorf("%s, %s: %d pivots for %d rows", family.Name, name, m.Stats.CleanupPivots, problem.A.Rows)
			}
			m.Stats = lp.Stats{}
			if _, err := Simplex(m, problem, s.Basis); err != nil || m.Stats.Iterations > 0 {
				t.Errorf("%s, %s: the basis needs %d more pivots; error %v", family.Name, name, m.Stats.Iterations, err)
			}
		}
	}
}

// A callback that sleeps holds back only the simplex method, so by the clock it would always lose.
func TestTheClockHasNoSayInTheRace(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for want, p := range map[string]*lp.Problem{InteriorName: dense(), SimplexName: families.SetCover(10_000)} {
		var first floatlp.Solution
		var stats lp.Stats
		for k, cores := range []int{1, 2, 4} {
			runtime.GOMAXPROCS(cores)
			raced := false
			m, problem := prepare(t.Context(), p, monitor.Settings{Progress: func(now lp.Progress) {
				if now.Method == bothName && !raced {
					raced = true
					time.Sleep(time.Duration(k) * 200 * time.Millisecond)
				}
			}})
			s, err := Auto(m, problem)
			if k == 0 {
				first, stats = s, m.Stats
			}
			if err != nil || !raced || m.Method != want || m.Stats != stats || !slices.Equal(s.Basis, first.Basis) {
				t.Errorf("on %d cores %s wins with %+v, want %s with %+v; raced: %v, error %v", cores, m.Method, m.Stats, want, stats, raced, err)
			}
		}
	}
}

func TestEachMethodHasTheIterationLimitToItself(t *testing.T) {
	m, problem := prepare(t.Context(), dense(), monitor.Settings{})
	if _, err := Auto(m, problem); err != nil {
		t.Fatal(err)
	}
	needed := m.Stats.Iterations + m.Stats.CleanupPivots
	for limit, want := range map[int]error{needed: nil, needed - 1: lp.ErrIterationLimit} {
		m, _ := prepare(t.Context(), dense(), monitor.Settings{Limits: lp.Limits{Iterations: limit}})
		if _, err := Auto(m, problem); !errors.Is(err, want) {
			t.Errorf("with %d steps of %d: got %v, want %v", limit, needed, err, want)
		}
	}
}

func TestCancellingEndsBothMethods(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	m, problem := prepare(ctx, families.SetPacking(40_000), monitor.Settings{Progress: func(now lp.Progress) {
		if now.Method == bothName {
			cancel()
		}
	}})
	if _, err := Auto(m, problem); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want %v", err, context.Canceled)
	}
}

func TestPhaseOneEndsAtAProofOfInfeasibility(t *testing.T) {
	for _, p := range []*lp.Problem{families.Transportation(400), families.SetCover(1000), families.ShortestPath(400)} {
		p.Constraints()[1].SetBounds(lp.AtLeast(100_000))
		m, problem := prepare(t.Context(), p, monitor.Settings{})
		s, err := interiorRun{Monitor: m}.solve(problem)
		if err != nil || s.Status != lp.Infeasible || !floatlp.Accurate(problem, s) {
			t.Fatalf("%v, %v", s.Status, err)
		}
		// The exact solve takes the basis and its witness as they are.
		r, err := monitor.Solve(t.Context(), p, monitor.Settings{}, func(run *monitor.Run) (*lp.Result, error) {
			problem, scaling := floatlp.Convert(run.Model)
			return certify.FromSolution(run, problem, scaling, s)
		})
		if err != nil || r.Status != lp.Infeasible || r.Stats.Refinements+r.Stats.CleanupPivots > 0 {
			t.Errorf("the proof gives %v and %v", r, err)
		}
	}
}

// The clean-up would reach the optimum from any basis, so this looks at the pushes alone.
func TestThePushesLeaveTheCleanUpNothing(t *testing.T) {
	for _, family := range families.All() {
		p := family.Make(1000)
		for name, q := range map[string]*lp.Problem{"primal": p, "dual": p.Dual()} {
			m, problem := prepare(t.Context(), q, monitor.Settings{})
			run := interiorRun{Monitor: m}
			to, err := run.analyze(route{problem: problem})
			if err != nil {
				t.Fatal(err)
			}
			point, err := run.iterate(to.plan, to.problem)
			engine := simplex.New(to.problem, m.Step)
			if err := cmp.Or(err, engine.Crossover(point.X, point.Y)); err != nil {
				t.Fatal(err)
			}
			m.Stats = lp.Stats{}
			if status, err := engine.Solve(); status != lp.Optimal || m.Stats.Iterations > 2 {
				t.Errorf("%s, %s: %v after %d more pivots; error %v", family.Name, name, status, m.Stats.Iterations, err)
			}
		}
	}
}

// storage buys for a demand in each hour, and may keep some for later at no cost.
func storage(hours int) *lp.Problem {
	p := lp.NewProblem()
	stock := p.AddVariable("", lp.Exactly(0))
	for hour := range hours {
		before, bought := stock, p.AddVariable("", lp.AtLeast(0))
		stock = p.AddVariable("", lp.Between(0, 20))
		p.SetCost(lp.Term(10+hour*7%13, bought))
		p.AddConstraint("", lp.Exactly(3+hour%5), before.Plus(bought).Minus(stock))
	}
	return p
}

// The crash basis is one chain, so all its weights start far too small.
func TestAChainInTheFirstBasisDelaysNoPivot(t *testing.T) {
	const hours = 4000
	work := func(without technique.Set) float64 {
		m, problem := prepare(t.Context(), storage(hours), monitor.Settings{Limits: lp.Limits{Iterations: 10}})
		m.Without = without
		if _, err := solveFrom(m, problem, nil); !errors.Is(err, lp.ErrIterationLimit) {
			t.Fatal(err)
		}
		return m.Work
	}
	if with, without := work(0), work(technique.WeightEstimates); with > hours*hours || without < 10*with {
		t.Errorf("ten pivots took the work %g with estimates of the weights, and %g without", with, without)
	}
}

// The last row needs more of its columns than the first working set has.
func TestSiftingGoesOnFromAnInfeasibleWorkingSet(t *testing.T) {
	p := wideCover(40, 6000)
	few := p.AddConstraint("", lp.AtLeast(30))
	for _, x := range p.Variables()[:60] {
		x.SetBounds(lp.Between(0, 1))
		few.SetTerm(lp.Term(1, x))
	}
	m, problem := prepare(t.Context(), p, monitor.Settings{})
	basis, err := basisBySifting(m, problem)
	m.Stats = lp.Stats{}
	if s, _ := solveFrom(m, problem, basis); err != nil || s.Status != lp.Optimal || m.Stats.Iterations > 0 {
		t.Errorf("%v after %d more pivots; error %v", s.Status, m.Stats.Iterations, err)
	}
}

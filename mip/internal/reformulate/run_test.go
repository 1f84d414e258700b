package reformulate_test

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"lpkit/internal/testing/harness"
	"lpkit/lp"
	"lpkit/mip/internal/layers"
	"lpkit/mip/internal/miptest"
	"lpkit/mip/internal/proof"
	"lpkit/mip/internal/reformulate"
	"lpkit/mip/internal/search"
	"lpkit/mip/internal/technique"
	"lpkit/rat"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// A layer is Run or RunAtOnce.
type layer func(context.Context, *proof.Problem, search.Settings, search.Runner) (search.State, error)

// enoughNodes is more than any test's model needs, and ends a search that would not end.
const enoughNodes = 20_000

// solve returns the outcome of p, after checking its certificate. An unbounded relaxation is "unbounded".
func solve(t rapid.TB, run layer, p *lp.Problem, settings search.Settings) (string, search.State) {
	t.Helper()
	var state search.State
	var err error
	settings.Nodes = cmp.Or(settings.Nodes, enoughNodes)
	outcome := miptest.Certify(t, p, func(problem *proof.Problem, record func([]proof.Step) error) {
		settings.Record = record
		state, err = run(context.Background(), problem, settings, search.Run)
	})
	if errors.Is(err, search.ErrUnboundedRelaxation) {
		return "unbounded", state
	}
	if err != nil && !errors.Is(err, search.ErrNodeLimit) || state.Fault != nil {
		t.Fatalf("error %v, fault %v, in\n%v", err, state.Fault, p)
	}
	return outcome, state
}

func readCase(name string) *lp.Problem {
	return miptest.Parse(string(must(os.ReadFile("testdata/" + name + ".lp"))))
}

var cases = map[string]string{
	"bounds-near-1e15": "-2000000000000000", "bounds-of-1e19": "-6017", "even-and-odd": "infeasible",
	"even-weights-odd-target": "1", "exact-total": "1078", "least-miss": "1", "periodic-timetable": "174",
	"six-remainders": "34737636004", "far-first-point": "-4981961930/706001",
}

func TestModelsThatFloat64CannotSee(t *testing.T) {
	for name, want := range cases {
		t.Run(name, func(t *testing.T) {
			for _, run := range []layer{reformulate.Run, reformulate.RunAtOnce} {
				got, state := solve(t, run, readCase(name), search.Settings{Nodes: 3000})
				t.Log(state.Nodes, "nodes")
				if got != want {
					t.Errorf("got %s, want %s", got, want)
				}
			}
		})
	}
}

func TestEachTechniqueIsNeeded(t *testing.T) {
	all := technique.Of(technique.ColumnShift, technique.IntegerEquations, technique.FreeDirections, technique.BasisReduction, technique.HiddenDivisors)
	for needed, p := range map[technique.Technique]*lp.Problem{
		technique.IntegerEquations: readCase("even-and-odd"),
		technique.FreeDirections:   readCase("periodic-timetable"),
		technique.HiddenDivisors:   readCase("even-weights-odd-target"),
		technique.BasisReduction: miptest.Parse(`Minimize
			x
			Subject To
			a: 1000000007 x - 1618033989 y - s = 1
			Bounds
			x <= 1e12
			s <= 2.5
			Generals
			x y
			End`),
	} {
		// The cuts of the search could stand in for a technique on so small a model.
		off := (all | technique.Of(technique.GomoryCuts, technique.RoundingCuts, technique.ZeroHalfCuts)) &^ technique.Of(needed)
		with, state := solve(t, reformulate.RunAtOnce, p, search.Settings{Nodes: 1000, Off: off})
		without, _ := solve(t, reformulate.RunAtOnce, p, search.Settings{Nodes: 1000, Off: off | all})
		if with == "open" || without != "open" || state.Tallies[needed].Yield == 0 {
			t.Errorf("with %v the outcome is %s, and without it %s", needed, with, without)
		}
	}
}

// spy returns a search that first shows each problem to look.
func spy(look func(*proof.Problem)) search.Runner {
	return func(ctx context.Context, p *proof.Problem, settings search.Settings) (search.State, error) {
		look(p)
		return search.Run(ctx, p, settings)
	}
}

func TestTheSearchSeesFarBoundsNearZero(t *testing.T) {
	for _, off := range []technique.Set{0, technique.Of(technique.ColumnShift)} {
		var lower float64
		look := func(p *proof.Problem) { lower = p.Bounds(0).Lower.Value.Float64() }
		must(reformulate.Run(t.Context(), miptest.Problem(readCase("bounds-near-1e15")), search.Settings{Off: off}, spy(look)))
		if (lower == 0) != (off == 0) {
			t.Errorf("with %v off, the lower bound is %v", off, lower)
		}
	}
}

// multipleKnapsack takes the plain search some hundreds of nodes, and has nothing for a rule.
func multipleKnapsack() *lp.Problem {
	p := marketSplit(3, 24, 1, false)
	m := must(p.Matrices())
	for i := range m.Rows {
		m.Rows[i] = lp.AtMost(m.Rows[i].Upper.Value)
	}
	for j := range m.Cost {
		for _, weight := range m.A.Column(j) {
			m.Cost[j] = m.Cost[j].Sub(weight)
		}
	}
	return lp.FromMatrices(m)
}

func TestAProblemWithoutStructureGetsOneSearch(t *testing.T) {
	p, searches := miptest.Problem(multipleKnapsack()), 0
	state, err := reformulate.Run(t.Context(), p, search.Settings{Nodes: 6000}, spy(func(given *proof.Problem) {
		searches++
		if given != p {
			t.Error("the problem is restated")
		}
	}))
	if searches != 1 || state.Nodes < 300 || err != nil && !errors.Is(err, search.ErrNodeLimit) {
		t.Errorf("%d searches, of %d nodes, and %v", searches, state.Nodes, err)
	}
}

// The equations of exact-total are solved among the rows of a problem too large to restate whole.
func TestABlockOfALargeProblem(t *testing.T) {
	p := readCase("exact-total")
	a, _ := p.Variable("a")
	for k := range 300 {
		spare := p.AddVariable(fmt.Sprint("spare", k), lp.AtLeast(0))
		p.AddConstraint("", lp.AtLeast(k), lp.Term(1, spare), lp.Term(1, a))
	}
	if got, state := solve(t, reformulate.Run, p, search.Settings{}); got != cases["exact-total"] || state.Tallies[technique.IntegerEquations].Yield == 0 {
		t.Errorf("got %s after %d nodes", got, state.Nodes)
	}
}

// In a part of a problem the cut-off is an assumption, or there is none.
func TestCopiesSideBySide(t *testing.T) {
	inParts := func(ctx context.Context, p *proof.Problem, settings search.Settings, _ search.Runner) (search.State, error) {
		return layers.Run(ctx, p, settings)
	}
	for _, p := range []*lp.Problem{
		readCase("exact-total"), readCase("least-miss"), readCase("periodic-timetable"), readCase("six-remainders"),
		readCase("bounds-near-1e15"), equalityKnapsack(8, 3), marketSplit(3, 20, 1, true),
	} {
		alone, _ := solve(t, reformulate.Run, p, search.Settings{})
		got, _ := solve(t, inParts, twice(must(p.Matrices())), search.Settings{})
		if want := must(rat.Parse(alone)).Mul(rat.Int(2)).String(); got != want {
			t.Errorf("got %s, want %s, for two of\n%v", got, want, p)
		}
	}
}

func twice(m lp.Matrices) *lp.Problem {
	a := m.A.Dense()
	zero := a.Sub(a)
	return lp.FromMatrices(lp.Matrices{
		Cost: slices.Repeat(m.Cost, 2), Columns: slices.Repeat(m.Columns, 2), Integer: slices.Repeat(m.Integer, 2),
		Rows: slices.Repeat(m.Rows, 2), A: a.Augment(zero).Stack(zero.Augment(a)).Sparse(),
	})
}

func TestTheCallerSeesOneSearch(t *testing.T) {
	p := miptest.Problem(equalityKnapsack(6, 1))
	var last search.State
	var best *proof.Point
	var bound rat.Value
	settings := search.Settings{
		Report: func(state search.State) bool {
			now := p.Conclusion()
			if state.Nodes < last.Nodes || state.Iterations < last.Iterations || now.Bound.Cmp(bound) < 0 {
				t.Errorf("%+v with the bound %v follows %+v with %v", state, now.Bound, last, bound)
			}
			last, bound = state, now.Bound
			return false
		},
		Improved: func(point *proof.Point) (*proof.Fact, error) {
			if point.CutOff() == nil || best != nil && point.Value().Cmp(best.Value()) >= 0 {
				t.Errorf("the point of value %v is not the caller's, or no better", point.Value())
			}
			best = point
			return nil, nil
		},
	}
	state := must(reformulate.Run(t.Context(), p, settings, search.Run))
	if best == nil || !best.Value().Equal(p.Conclusion().Bound) || state.Tallies[technique.IntegerEquations].Yield == 0 {
		t.Errorf("the last point is %v, and the outcome %s", best, miptest.Outcome(p))
	}
}

func TestLimitsCountAllTheSearches(t *testing.T) {
	harness.SkipIfShort(t)
	for want, settings := range map[error]search.Settings{search.ErrNodeLimit: {Nodes: 3000}, lp.ErrIterationLimit: {Iterations: 40_000}} {
		state, err := reformulate.Run(t.Context(), miptest.Problem(marketSplit(5, 40, 1, false)), settings, search.Run)
		limit := fmt.Sprintf("(%d)", settings.Nodes+settings.Iterations)
		if !errors.Is(err, want) || !strings.HasSuffix(err.Error(), limit) || settings.Nodes > 0 && state.Nodes != settings.Nodes ||
			state.Tallies[technique.IntegerEquations].Yield == 0 {
			t.Errorf("error %v after %d nodes and %d pivots", err, state.Nodes, state.Iterations)
		}
	}
}

func TestAStartIsCheckedInTheCallersVariables(t *testing.T) {
	p := readCase("bounds-near-1e15")
	start := []rat.Value{rat.Int(1e15), must(rat.Parse("4e22"))}
	if got, _ := solve(t, reformulate.Run, p, search.Settings{Start: start}); got != cases["bounds-near-1e15"] {
		t.Errorf("got %s", got)
	}
	start[0] = rat.Int(1e15 + 1)
	_, err := reformulate.Run(t.Context(), miptest.Problem(p), search.Settings{Start: start}, search.Run)
	if refusal, ok := errors.AsType[*lp.VerifyError](err); !ok || refusal.Constraint != "r0" {
		t.Errorf("error = %v", err)
	}
}

func TestANearMissIsInTheCallersVariables(t *testing.T) {
	var got []float64
	settings := search.Settings{NearMiss: func(x []float64) { got = x }}
	must(reformulate.Run(t.Context(), miptest.Problem(readCase("bounds-near-1e15")), settings,
		func(_ context.Context, _ *proof.Problem, inner search.Settings) (search.State, error) {
			inner.NearMiss([]float64{2, 0})
			return search.State{}, nil
		}))
	if len(got) != 2 || got[0] != 1e15+2 || got[1] != 4e22 {
		t.Errorf("got %v", got)
	}
}

// expiring is a context that is cancelled once it has been asked often enough.
type expiring struct {
	context.Context
	left int
}

func (c *expiring) Err() error {
	c.left--
	if c.left < 0 {
		return context.Canceled
	}
	return nil
}

func TestRestatingStopsWhereverItIsCancelled(t *testing.T) {
	for _, name := range []string{"periodic-timetable", "exact-total"} {
		for polls, reached := 0, false; !reached; polls += 1 + polls/40 {
			_, err := reformulate.RunAtOnce(&expiring{t.Context(), polls}, miptest.Problem(readCase(name)), search.Settings{},
				func(context.Context, *proof.Problem, search.Settings) (search.State, error) {
					reached = true
					return search.State{}, context.Canceled
				})
			if !errors.Is(err, context.Canceled) {
				t.Fatalf("%s, cancelled at poll %d: error = %v", name, polls, err)
			}
		}
	}
}

func TestMarketSplitTakesFewNodes(t *testing.T) {
	if got, state := solve(t, reformulate.Run, marketSplit(4, 30, 1, false), search.Settings{Nodes: 5000}); got == "open" {
		t.Errorf("it is open after %d nodes", state.Nodes)
	}
}

package symmetry_test

import (
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"lpkit/lp"
	"lpkit/mip/internal/layers"
	"lpkit/mip/internal/miptest"
	"lpkit/mip/internal/proof"
	"lpkit/mip/internal/search"
	"lpkit/mip/internal/symmetry"
	"lpkit/mip/internal/technique"
)

// alone is the set of techniques that are off when symmetry is the only one.
var alone = technique.All &^ technique.Of(technique.Symmetry)

// thirds are items of which a bin holds two.
var thirds = []int{34, 35, 36, 37, 38, 39, 40, 41, 42}

func Example() {
	p := miptest.Problem(symmetry.Bins([]int{60, 55, 52, 30}, 4, 0))
	state, err := symmetry.Run(context.Background(), p, search.Settings{Off: alone}, search.Run)
	fmt.Println(miptest.Outcome(p), "bins, after", state.Tallies[technique.Symmetry].Yield, "rows and bounds", err)
	// Output: 3 bins, after 14 rows and bounds <nil>
}

func TestTheOutcomeIsThatOfEnumeration(t *testing.T) {
	used := uint64(0)
	for seed := range symmetry.Seeds(800) {
		model := miptest.NewSymmetric(seed)
		p := miptest.Problem(model.Problem())
		settings := search.Settings{Off: alone, Workers: 1 + int(seed%2)}
		if seed%4 == 0 {
			settings.Off = 0
		}
		for x := range model.Points() {
			if seed%3 == 0 {
				settings.Start = miptest.Values(x...)
			}
			break
		}
		state, err := layers.Run(t.Context(), p, settings)
		if got, want := miptest.Outcome(p), model.Outcome(); got != want || err != nil || state.Fault != nil {
			t.Fatalf("seed %d: got %s, %v and %v, want %s", seed, got, err, state.Fault, want)
		}
		used += uint64(min(1, state.Tallies[technique.Symmetry].Yield))
	}
	if 5*used < symmetry.Seeds(800) {
		t.Errorf("only %d models use symmetry", used)
	}
}

// Each part has an order of its own, under a presolve, and the last one is handed the cut-off of the whole.
func TestPartsWithContinuousVariablesAreOrderedApart(t *testing.T) {
	var text strings.Builder
	text.WriteString("min c0 + 2 c1\nst\n")
	var binaries []string
	for part, times := range [][]int{{7, 7, 6, 6, 5, 5, 5}, {9, 8, 8, 7, 7, 6, 6, 6}} {
		loads := slices.Repeat([]string{fmt.Sprint(" - c", part)}, 3)
		for job, time := range times {
			for k := range loads {
				binaries = append(binaries, fmt.Sprintf("x%d_%d_%d", part, job, k))
				loads[k] += fmt.Sprintf(" + %d.5 %s", time, binaries[len(binaries)-1])
			}
			fmt.Fprintln(&text, strings.Join(binaries[len(binaries)-3:], " + "), "= 1")
		}
		fmt.Fprintln(&text, strings.Join(loads, " <= 0\n"), "<= 0")
	}
	p := miptest.Problem(miptest.Parse(text.String() + "binary\n" + strings.Join(binaries, " ") + "\nend"))
	state, err := layers.Run(t.Context(), p, search.Settings{})
	if got := miptest.Outcome(p); got != "119/2" || err != nil || state.Tallies[technique.Symmetry].Calls != 2 {
		t.Errorf("got %s and %v, after %+v", got, err, state.Tallies[technique.Symmetry])
	}
}

func TestSymmetrySavesMostOfATree(t *testing.T) {
	const nodes = 1500
	for off, want := range map[technique.Set]string{alone: "5", technique.All: "open"} {
		p := miptest.Problem(symmetry.Bins(thirds, 7, 1))
		state, _ := layers.Run(t.Context(), p, search.Settings{Off: off, Nodes: nodes})
		if got := miptest.Outcome(p); got != want {
			t.Errorf("got %s after %d nodes, want %s", got, state.Nodes, want)
		}
	}
}

func TestAPackingIntoLikeBinsEndsWithinItsNodes(t *testing.T) {
	text, err := os.ReadFile("testdata/like-bins.lp")
	if err != nil {
		t.Fatal(err)
	}
	p := miptest.Problem(miptest.Parse(string(text)))
	if state, err := layers.Run(t.Context(), p, search.Settings{Nodes: 20_000}); miptest.Outcome(p) != "8" || err != nil {
		t.Errorf("got %s and %v after the work %g", miptest.Outcome(p), err, state.Work)
	}
}

func TestACertificateDoesWithoutSymmetry(t *testing.T) {
	got := miptest.Certify(t, symmetry.Bins(thirds[:5], 4, 0), func(p *proof.Problem, record func([]proof.Step) error) {
		state, err := layers.Run(t.Context(), p, search.Settings{Off: alone, Record: record})
		if tally := state.Tallies[technique.Symmetry]; err != nil || tally.Calls > 0 {
			t.Errorf("got %v after %+v", err, tally)
		}
	})
	if got != "3" {
		t.Errorf("got %s", got)
	}
}

func TestTheCallerSeesOneSearch(t *testing.T) {
	p := miptest.Problem(symmetry.Bins(thirds, 9, 0))
	start := make([]int64, 10*9) // each item has a bin, in the order that the rows forbid
	for i := range thirds {
		start[i], start[9*(i+1)+i] = 1, 1
	}
	var values []string
	var last search.State
	settings := search.Settings{Off: alone, Start: miptest.Values(start...)}
	settings.Improved = func(point *proof.Point) (*proof.Fact, error) {
		if p.Conclusion().Best.Value().Cmp(point.Value()) > 0 || slices.Contains(values, point.Value().String()) {
			t.Errorf("the point of value %v follows %v", point.Value(), values)
		}
		values = append(values, point.Value().String())
		return nil, nil
	}
	settings.Report = func(state search.State) bool {
		if state.Iterations < last.Iterations || state.Work < last.Work {
			t.Errorf("%d pivots follow %d", state.Iterations, last.Iterations)
		}
		last = state
		return false
	}
	next := func(ctx context.Context, p *proof.Problem, settings search.Settings) (search.State, error) {
		if settings.Start == nil {
			t.Error("a search has lost the start")
		}
		return search.Run(ctx, p, settings)
	}
	if _, err := symmetry.Run(t.Context(), p, settings, next); err != nil || values[0] != "9" || values[len(values)-1] != "5" || !p.Conclusion().Complete() {
		t.Errorf("got %v and %v", values, err)
	}
}

func TestAProblemWithManyRowsIsSearchedOnlyOnce(t *testing.T) {
	const items = 200
	p := miptest.Problem(symmetry.Bins(slices.Repeat([]int{1}, items), 3, 0))
	start := make([]int64, 3*(items+1)) // everything is in the last two bins
	start[1], start[2] = 1, 1
	for i := range items {
		start[3*(i+1)+1+i%2] = 1
	}
	searches := 0
	next := func(ctx context.Context, p *proof.Problem, settings search.Settings) (search.State, error) {
		searches++
		if settings.Start == nil {
			t.Error("the search has lost the start")
		}
		return search.Run(ctx, p, settings)
	}
	state, err := symmetry.Run(t.Context(), p, search.Settings{Off: alone, Start: miptest.Values(start...)}, next)
	if got := miptest.Outcome(p); got != "2" || err != nil || searches != 1 || state.Tallies[technique.Symmetry].Yield == 0 {
		t.Errorf("got %s and %v after %d searches and %+v", got, err, searches, state.Tallies[technique.Symmetry])
	}
}

func TestEachWayToStopLeavesABound(t *testing.T) {
	failure := errors.New("the caller has failed")
	for want, settings := range map[string]search.Settings{
		"node limit reached (7)":        {Nodes: 7},
		"iteration limit reached (150)": {Iterations: 150},
		"<nil>":                         {Report: func(state search.State) bool { return state.Nodes > 0 }},
		failure.Error():                 {Improved: func(*proof.Point) (*proof.Fact, error) { return nil, failure }},
	} {
		p := miptest.Problem(symmetry.Bins(slices.Concat(thirds, []int{43, 44, 45, 46, 47, 48}), 10, 0))
		settings.Off = alone
		state, err := layers.Run(t.Context(), p, settings)
		c := p.Conclusion()
		if fmt.Sprint(err) != want || !c.Bounded || c.Complete() || state.Tallies[technique.Symmetry].Yield == 0 || settings.Nodes > 0 && state.Nodes > settings.Nodes {
			t.Errorf("got %v after %d nodes, with the bound %v, want %s", err, state.Nodes, c.Bound, want)
		}
		if settings.Iterations > 0 && !errors.Is(err, lp.ErrIterationLimit) {
			t.Errorf("%v is no limit", err)
		}
	}
}

package mip_test

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"lpkit/internal/testing/harness"
	"lpkit/lp"
	"lpkit/mip"
)

// firstPoint returns the objective of the first point of a solve, and the notes of its result.
func firstPoint(t *testing.T, s mip.Solver, p *lp.Problem) string {
	enough := errors.New("enough")
	s.Incumbent = func(*mip.Result) error { return enough }
	r, err := s.Solve(t.Context(), p)
	if r == nil {
		return err.Error()
	}
	return fmt.Sprint(r.Objective(), " ", r.Notes())
}

// valuesIn returns the values in a text such as "x=1 y=0.5", keyed by the variables of p.
func valuesIn(p *lp.Problem, text string) map[lp.Variable]*big.Rat {
	point := map[lp.Variable]*big.Rat{}
	for _, pair := range strings.Fields(text) {
		name, number, _ := strings.Cut(pair, "=")
		x, _ := p.Variable(name)
		point[x], _ = new(big.Rat).SetString(number)
	}
	return point
}

const bakery = "max 5 ovens + 2 loaves + 20 van|st| power: 4 ovens + 3 loaves + 9 van <= 18| bake: loaves - 2 ovens <= 0|bounds| ovens <= 2|general| ovens|binary| van|end"

func TestAStartIsTakenAtItsWord(t *testing.T) {
	p := parse(t, bakery)
	for values, want := range map[string]string{
		"ovens=1":                     "9/1 []",
		"ovens=1 loaves=1":            "7/1 []",
		"ovens=0.9999999999":          "9/1 []",
		"ovens=2 loaves=3.3333333334": "50/3 [the start is feasible only in float64",
		"ovens=2 loaves=3.334":        `invalid input: the start is not feasible: constraint "power" is above its upper bound by 1/500`,
	} {
		for _, owner := range []*lp.Problem{p, p.Clone()} {
			if got := firstPoint(t, mip.Solver{Start: valuesIn(owner, values)}, p); !strings.HasPrefix(got, want) {
				t.Errorf("%s: got %s, want %s", values, got, want)
			}
		}
	}
	if got := firstPoint(t, mip.Solver{Start: valuesIn(parse(t, bakery), "ovens=1")}, p); !strings.Contains(got, `not in the problem, "ovens"`) {
		t.Errorf("with a variable of another problem: %s", got)
	}
	logical := parse(t, "max x + y + z|st| x + y >= 1| low: z = 1 -> x + y >= 3|bounds| x <= 2| y <= 2|binary| z|sos| S1:: x:1 y:2|end")
	for values, want := range map[string]string{"z=0": "2/1", "z=1": "meet the logical constraints", "z=0 x=1 y=1": "special ordered set"} {
		if got := firstPoint(t, mip.Solver{Start: valuesIn(logical, values)}, logical); !strings.Contains(got, want) {
			t.Errorf("%s: got %s, want %s", values, got, want)
		}
	}
}

func TestAStartKeepsItsLogicalChoices(t *testing.T) {
	p := parse(t, "max x + 2 y + s|st| x + y + s <= 9|bounds| x <= 2| y <= 2| 3 <= s <= 4|semi| s|sos| S1:: x:1 y:2|end")
	for values, want := range map[string]string{
		"y=0":                    "6/1 []",
		"s=0":                    "4/1 []",
		"x=1":                    "8/1 []",
		"x=2.0000000001 y=0 s=0": "2/1 [the start is feasible only in float64",
	} {
		if got := firstPoint(t, mip.Solver{Start: valuesIn(p, values)}, p); !strings.HasPrefix(got, want) {
			t.Errorf("%s: got %s, want %s", values, got, want)
		}
	}
	p.AddConstraint("", lp.AtLeast(3), p.Variables()[0].Plus(p.Variables()[2]))
	if got := firstPoint(t, mip.Solver{Start: valuesIn(p, "s=0")}, p); got != "8/1 []" {
		t.Errorf("with a 0 that cannot be kept: got %s", got)
	}
}

// A solution file leaves out its zeros, so its start lacks continuous variables.
func TestAFeasibleStartIsNotLostWhileItIsCompleted(t *testing.T) {
	p := parse(t, bakery)
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	r, err := mip.Solver{Start: valuesIn(p, "ovens=1")}.Solve(ended, p)
	if !errors.Is(err, context.Canceled) || r.Objective() == nil || r.ObjectiveFloat64() < 5 {
		t.Errorf("got %v and %v", r, err)
	}
}

func TestAHintIsCompletedMendedOrDropped(t *testing.T) {
	p := parse(t, bakery)
	p.Require("staff", p.Variables()[0], lp.GreaterEqual, lp.Term(2, p.Variables()[2]))
	for values, want := range map[string]string{
		"ovens=1.2 loaves=99": "9/1 []",
		"ovens=7 van=0":       "50/3 []",
		"van=0":               "50/3 []",
		"ovens=0 van=1":       "0/1 []", // the van needs two ovens, which is further than leaving it
		"ovens=1 gone=1":      "9/1 [1 of the hint's values",
		"ovens=1 van=nil":     "9/1 [1 of the hint's values",
		"loaves=1":            "[the hint was dropped, since it has no value of an integer variable]",
	} {
		if got := firstPoint(t, mip.Solver{Hint: valuesIn(parse(t, bakery), values)}, p); !strings.Contains(got, want) {
			t.Errorf("%s: got %s, want %s", values, got, want)
		}
	}
	if got := firstPoint(t, mip.Solver{Start: valuesIn(p, "ovens=1"), Hint: valuesIn(p, "ovens=0")}, p); got != "9/1 []" {
		t.Errorf("a hint that is worse than the start: %s", got)
	}
}

func TestAHintNeverChangesTheOutcome(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p := harness.Logical().Draw(t, "p")
		hint := map[lp.Variable]*big.Rat{}
		for _, x := range p.Variables()[:2] {
			hint[x] = big.NewRat(rapid.Int64Range(-5, 7).Draw(t, "value"), 2)
		}
		r, err := mip.Solver{Hint: hint}.Solve(t.Context(), p)
		want := byCases(p)
		if err != nil || fmt.Sprint(r.Objective()) != fmt.Sprint(want) || (r.Notes() == nil) != (want != nil) {
			t.Fatalf("got %v and %v, want %v", r, err, want)
		}
	})
}

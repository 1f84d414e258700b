// Package miptest sets up the parts of the integer search on small models, for tests.
package miptest

import (
	"context"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"lpkit/lp"
	"lpkit/lp/lpfile"
	"lpkit/mip/internal/effort"
	"lpkit/mip/internal/model"
	"lpkit/mip/internal/node"
	"lpkit/mip/internal/proof"
	"lpkit/mip/internal/prove"
	"lpkit/mip/internal/technique"
	"lpkit/rat"
)

// must panics on an error, which can only be a fault in a test's own model.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// Parse returns the model that text states, in any format that lpfile reads. "|" may stand for a line break.
func Parse(text string) *lp.Problem {
	p, _, err := lpfile.Read(strings.NewReader(strings.ReplaceAll(text, "|", "\n")))
	return must(p, err)
}

// Values returns integers as exact values.
func Values(integers ...int64) (values []rat.Value) {
	for _, v := range integers {
		values = append(values, rat.Int(v))
	}
	return values
}

// Problem returns p for a checker.
func Problem(p *lp.Problem) *proof.Problem {
	return must(proof.NewProblem(context.Background(), must(p.Matrices())))
}

// A Solver is that of a worker at the root of a problem, with a checked prover.
type Solver struct {
	*node.Solver
	Problem *proof.Problem
	Checked *prove.Checked
}

// Load returns a solver for the whole of p, without a relaxation. All but the given techniques are off.
func Load(p *lp.Problem, on ...technique.Technique) Solver {
	problem, meter := Problem(p), effort.New(context.Background())
	meter.Off = technique.All &^ technique.Of(on...)
	whole := must(model.New(meter.Context(), problem))
	checked := prove.NewChecked(prove.NewProblem(problem, whole), 0, meter, nil)
	s := Solver{node.New(meter, checked, rand.New(rand.NewPCG(1, 1))), problem, checked}
	s.Load(whole)
	return s
}

// Relaxed solves the relaxation of s, and returns s.
func (s Solver) Relaxed() Solver {
	s.Relax = s.NewRelaxation(nil)
	must(s.Relax.StartCold(0))
	s.Relax.SolveFully()
	return s
}

// Proved hands the checker b, a bound for the root, and returns the bound that the checker then has
// on the caller's objective, or nil. It panics if the checker has refused any step as malformed.
func (s Solver) Proved(b prove.Bound) *big.Rat {
	if f := s.Prover.ForProblem(b); f != nil {
		must(f, s.Problem.Conclude(f))
	}
	conclusion := must(s.Problem.Conclusion(), s.Checked.Fault())
	if !conclusion.Bounded {
		return nil
	}
	_, scale := s.Problem.Objective()
	return conclusion.Bound.Quo(scale).Rat()
}

// RootBound judges the root, and returns what [Solver.Proved] does for its bound.
func (s Solver) RootBound() *big.Rat {
	var root node.State
	s.Judge(&root)
	return s.Proved(root.Bound)
}

// Needs requires that works returns true on the model of text when the technique is on, with no
// others than those besides, and returns false when it is off.
func Needs(t *testing.T, needed technique.Technique, text string, works func(Solver) bool, besides ...technique.Technique) {
	t.Helper()
	with := Load(Parse(text), append(besides, needed)...)
	if !works(with) {
		t.Errorf("the model is not settled with %v", needed)
	}
	if tally := with.Tallies[needed]; tally.Yield == 0 {
		t.Errorf("%v has the tally %+v", needed, tally)
	}
	if works(Load(Parse(text), besides...)) {
		t.Errorf("the model is settled without %v", needed)
	}
}

package presolve_test

import (
	"math/rand/v2"
	"strings"
	"testing"

	"lpkit/internal/float/presolve"
	"lpkit/internal/technique"
	"lpkit/lp"
	"lpkit/lp/lpfile"
)

// core is a model that no rule can reduce. Each case adds to its objective, rows and bounds.
const core = `Minimize
 obj: - 3 x - 2 y - 4 z OBJECTIVE
Subject To
 x + 2 y + 3 z FIRST <= 12
 3 x + y + 2 z SECOND <= 11
 2 x + 3 y + z <= 13
 ROWS
Bounds
 BOUNDS
End
`

type addition struct{ objective, first, second, rows, bounds string }

func (a addition) problem(t *testing.T) *lp.Problem {
	text := strings.NewReplacer("OBJECTIVE", a.objective, "FIRST", a.first, "SECOND", a.second, "ROWS", a.rows, "BOUNDS", a.bounds).Replace(core)
	p, _, err := lpfile.Read(strings.NewReader(text))
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// left returns the number of rows and columns that presolve leaves.
func left(p *lp.Problem, without technique.Set) int {
	problem, _ := convert(p)
	m := newMonitor()
	m.Without = without
	return presolve.Reduce(m, problem).Problem.Size()
}

// Each rule runs alone, so that no other can do its work.
func TestEachRuleShrinksItsModel(t *testing.T) {
	for _, c := range []struct {
		name string
		rule technique.Set
		addition
	}{
		{"singleton row", technique.SingletonRows, addition{rows: "2 x <= 3"}},
		{"redundant row", technique.RedundantRows, addition{rows: "x + y >= -1"}},
		{"implied row", technique.ImpliedRows, addition{rows: "x + y + z <= 12"}},
		{"forcing row", technique.ForcingRows, addition{rows: "x + y <= 0"}},
		{"doubleton equation", technique.DoubletonEquations, addition{rows: "x - 2 y = 1"}},
		{"dominated column", technique.DominatedColumns, addition{objective: "+ u", first: "+ u", second: "+ u"}},
		{"singleton column", technique.SingletonColumns, addition{rows: "x - y + z + u = 2", bounds: "u <= 1"}},
		{"implied free column", technique.ImpliedFreeSubstitution, addition{first: "+ u", rows: "u - x - y = 1"}},
		{"dual bounds", technique.DualBoundFixing, addition{objective: "+ u + 5 v", first: "- u - v", second: "+ v"}},
		{"parallel columns", technique.ParallelColumns, addition{objective: "- u - 3 v", first: "+ u + 2 v", second: "+ u + 2 v"}},
		{"parallel rows", technique.ParallelRows, addition{rows: "2 x + 4 y + 6 z >= 1"}},
	} {
		t.Run(c.name, func(t *testing.T) {
			p, others := c.problem(t), ^(c.rule | technique.Presolve)
			if with, without := left(p, others), left(p, others|c.rule); with >= without {
				t.Errorf("%d rows and columns are left with it, and %d without", with, without)
			}
			checkRestores(t, p, others)
		})
	}
}

// chain has x₁ ≤ x₂ ≤ … within [0, 1], with costs of both signs.
func chain(n int) *lp.Problem {
	p, random := lp.NewProblem(), rand.New(rand.NewPCG(1, 1))
	for range n {
		p.SetCost(lp.Term(random.IntN(21)-10, p.AddVariable("", lp.Between(0, 1))))
	}
	x := p.Variables()
	for j := range n - 1 {
		p.AddConstraint("", lp.AtMost(0), x[j].Minus(x[j+1]))
	}
	return p
}

func TestDoubletonInequalitiesSettleAChain(t *testing.T) {
	p := chain(2000)
	if with, without := left(p, 0), left(p, technique.DoubletonInequalities); with > 0 || without < 1000 {
		t.Errorf("%d rows and columns are left with them, and %d without", with, without)
	}
	checkRestores(t, p, 0)
}

// Work in the square of the chain's length would use up the budget, and leave most of the chain.
func TestLongLinesDoNotExhaustTheBudget(t *testing.T) {
	const n = 5000
	crossed, merged := lp.NewProblem(), lp.NewProblem()
	x, sum := crossed.AddVariable("", lp.Exactly(1)), crossed.AddConstraint("", lp.AtLeast(n))
	y := merged.AddVariable("", lp.Between(0, 9))
	for range n {
		before := x
		x = crossed.AddVariable("", lp.Between(0, 1))
		crossed.AddConstraint("", lp.AtLeast(0), x.Minus(before))
		sum.SetTerm(lp.Term(1, x))

		twin := merged.AddVariable("", lp.Between(0, 9))
		merged.AddConstraint("", lp.Exactly(0), twin.Minus(y))
		merged.AddConstraint("", lp.Between(1, 5), twin.Minus(merged.AddVariable("", lp.Between(0, 9))))
	}
	if got := left(crossed, ^(technique.Presolve | technique.SingletonRows | technique.RedundantRows)); got > 0 {
		t.Errorf("%d rows and columns are left of a chain that a long row crosses", got)
	}
	if got := left(merged, ^(technique.Presolve | technique.DoubletonEquations)); got > 2*n+1 {
		t.Errorf("%d rows and columns are left where many variables merge into one", got)
	}
}

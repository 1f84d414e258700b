package simplify_test

import (
	"context"
	"flag"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"lpkit"
	"lpkit/lp"
	"lpkit/mip/internal/miptest"
	"lpkit/mip/internal/proof"
	"lpkit/mip/internal/reformulate"
	"lpkit/mip/internal/search"
	"lpkit/mip/internal/simplify"
	"lpkit/mip/internal/technique"
	"lpkit/rat"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// only switches off the techniques of presolve, but for those given.
func only(on ...technique.Technique) technique.Set { return simplify.Techniques &^ technique.Of(on...) }

// An outcome is what came of a solve whose certificate was accepted.
type outcome struct {
	optimum string
	// inner is the problem that the search got, or nil if there was no search.
	inner, outer *proof.Problem
	search.State
}

func solve(t rapid.TB, p *lp.Problem, settings search.Settings) (o outcome) {
	t.Helper()
	next := func(ctx context.Context, p *proof.Problem, settings search.Settings) (search.State, error) {
		o.inner = p
		return reformulate.Run(ctx, p, settings, search.Run)
	}
	o.optimum = miptest.Certify(t, p, func(problem *proof.Problem, record func([]proof.Step) error) {
		var err error
		o.outer, settings.Record = problem, record
		o.State, err = simplify.Run(context.Background(), problem, settings, next)
		if err != nil || o.Fault != nil {
			t.Fatalf("with the set %b off: error %v, fault %v, in\n%v", settings.Off, err, o.Fault, p)
		}
	})
	return o
}

// A maker builds a random model with the flaws that presolve looks for. Most of its rows allow one point.
type maker struct {
	*rand.Rand
	*lp.Problem
	inside map[lp.Variable]int
}

func (m maker) pick(values ...int) int { return values[m.IntN(len(values))] }

func (m maker) addVariable(integer bool) lp.Variable {
	lower, width := m.pick(0, 0, 0, -1, 2), m.pick(1, 1, 1, 1, 1, 2, 3, 0)
	bounds, cost := lp.Between(lower, lower+width), m.pick(0, 0, 1, 1, -1, -1, 2, -3, 5)
	if integer {
		bounds = lp.Integer(bounds)
	}
	x := m.AddVariable("", bounds)
	m.SetCost(lp.Term(cost, x))
	m.inside[x] = lower + m.IntN(width+1)
	return x
}

func (m maker) addRow(length int, coefficients ...int) {
	var terms []lp.Summand
	variables, activity := m.Variables(), 0
	for _, j := range m.Perm(len(variables))[:min(length, len(variables))] {
		a := m.pick(coefficients...)
		terms, activity = append(terms, lp.Term(a, variables[j])), activity+a*m.inside[variables[j]]
	}
	for range m.pick(1, 1, 1, 1, 2) {
		above := big.NewRat(int64(2*activity+m.pick(0, 0, 0, 1, 2, 2, 4, -1)), 2)
		below := activity - m.pick(1, 1, 2)
		bounds := []lp.Bounds{lp.Exactly(activity), lp.AtMost(above), lp.AtMost(above), lp.AtLeast(below + 1), lp.Between(below, above)}
		m.AddConstraint("", bounds[m.IntN(len(bounds))], terms...)
	}
}

// addTwin adds a column that is a multiple of another, or nearly so.
func (m maker) addTwin() {
	variables := m.Variables()
	x, factor := variables[m.IntN(len(variables))], big.NewRat(int64(m.pick(1, 1, 1, -1, 2, -3)), 1)
	twin := m.addVariable(m.IntN(3) > 0)
	m.inside[twin] = 0
	for row, a := range x.Terms() {
		row.SetTerm(lp.Term(new(big.Rat).Mul(a, factor), twin))
	}
	if m.IntN(2) == 0 {
		m.SetCost(lp.Term(new(big.Rat).Mul(x.Cost(), factor), twin))
	}
}

// flawed returns a model of at most so many variables, with all their bounds.
func flawed(seed uint64, variables int) *lp.Problem {
	m := maker{rand.New(rand.NewPCG(seed, 0)), lp.NewProblem(), map[lp.Variable]int{}}
	twins := m.IntN(3)
	for range 2 + m.IntN(variables-twins-1) {
		m.addVariable(m.IntN(4) > 0)
	}
	for range 1 + m.IntN(variables-1) {
		m.addRow(m.pick(1, 2, 2, 3, 3, 3, 4, 6), [][]int{{1}, {1, -1}, {1, -1, 2, -2, 3, 6}}[m.IntN(3)]...)
	}
	for range twins {
		m.addTwin()
	}
	if m.IntN(4) == 0 {
		m.Maximize(m.Objective())
	}
	return m.Problem
}

// loosened returns p without some bounds of its variables, such that the objective stays bounded.
func loosened(p *lp.Problem, seed uint64) *lp.Problem {
	m, random := must(p.Matrices()), rand.New(rand.NewPCG(seed, 1))
	m.Columns = slices.Clone(m.Columns)
	for j := range m.Columns {
		b, kept := &m.Columns[j], m.Columns[j]
		b.Lower.Finite, b.Upper.Finite = random.IntN(4) > 0, random.IntN(2) > 0
		if relaxed(m).Status == lp.Unbounded {
			*b = kept
		}
	}
	return lp.FromMatrices(m)
}

func relaxed(m lp.Matrices) *lp.Result {
	p := lp.FromMatrices(m)
	p.Relax()
	return must(lpkit.Solve(context.Background(), p))
}

// packing returns a model of conflicts between binaries, some of them negated, and its optimum.
func packing(seed uint64) (*lp.Problem, string) {
	random, p := rand.New(rand.NewPCG(seed, 2)), lp.NewProblem()
	n, flipped := 4+random.IntN(6), random.IntN(1<<10)&random.IntN(1<<10)
	costs, sign := make([]int, n), func(j int) int { return 1 - 2*(flipped>>j&1) }
	for j := range costs {
		costs[j] = -sign(j) * (1 + random.IntN(4))
		p.SetCost(lp.Term(costs[j], p.AddVariable("", lp.Binary())))
	}
	allowed := slices.Repeat([]bool{true}, 1<<n)
	for range n + random.IntN(2*n) {
		members, limit, equation := random.Perm(n)[:2+random.IntN(5)/3], 1, random.IntN(12) == 0
		var terms []lp.Summand
		for _, j := range members {
			terms, limit = append(terms, lp.Term(sign(j), p.Variables()[j])), limit-flipped>>j&1
		}
		bounds := lp.Exactly(limit)
		bounds.Lower.Finite = equation
		p.AddConstraint("", bounds, terms...)
		for x := range allowed {
			count := 0
			for _, j := range members {
				count += (x ^ flipped) >> j & 1
			}
			allowed[x] = allowed[x] && (count == 1 || count == 0 && !equation)
		}
	}
	return p, leastCost(costs, allowed)
}

// rooms returns a model with two or three rows that are twins, or lack one condition of that.
func rooms(seed uint64) *lp.Problem {
	m := maker{Rand: rand.New(rand.NewPCG(seed, 3)), Problem: lp.NewProblem()}
	choices, integer, kind := 2, m.IntN(5) > 0, m.IntN(4)
	signs, costs := []int{m.pick(1, 1, -1), m.pick(1, 1, -1)}, []int{m.pick(1, -1, -2), m.pick(0, 2, -3)}
	shared := []lp.Constraint{m.AddConstraint("", lp.AtMost(m.IntN(4))), m.AddConstraint("", lp.AtLeast(-m.IntN(4)))}
	weights := [][]int{{m.pick(1, 2, -1), m.pick(1, 3)}, {m.pick(1, -2), m.pick(0, -1, 2)}}
	for range 2 + m.IntN(2) {
		var terms []lp.Summand
		least, room := 0, m.pick(1, 1, 2)
		for k := range choices {
			near, width := m.pick(0, 0, 1, -1), m.pick(room, room, room, room, 1)
			bounds := lp.Between(min(near, near+signs[k]*width), max(near, near+signs[k]*width))
			if integer {
				bounds = lp.Integer(bounds)
			}
			x := m.AddVariable("", bounds)
			m.SetCost(lp.Term(costs[k], x))
			for i, row := range shared {
				row.SetTerm(lp.Term(weights[i][k], x))
			}
			terms, least = append(terms, lp.Term(signs[k], x)), least+signs[k]*near
		}
		limits := []lp.Bounds{lp.AtMost(least + room), lp.Exactly(least + room), lp.Between(least+m.pick(1, 0, -1), least+room), lp.AtLeast(least + 1)}
		m.AddConstraint("", limits[m.pick(kind, kind, kind, kind, kind, 1)], terms...)
	}
	return m.Problem
}

// fleets returns a model with a choice between the multiples of one column, which may lack one condition of that.
func fleets(seed uint64) *lp.Problem {
	m := maker{rand.New(rand.NewPCG(seed, 4)), lp.NewProblem(), map[lp.Variable]int{}}
	need, unit, weight, cost := 1+m.IntN(4), m.pick(1, 1, 2), m.pick(1, 2, -1), m.pick(1, 2, -1)
	choice := m.AddConstraint("", []lp.Bounds{lp.AtMost(1), lp.Exactly(1), lp.Between(0, 1)}[m.IntN(3)])
	cover := m.AddConstraint("", []lp.Bounds{lp.AtLeast(need), lp.AtLeast(need), lp.Between(need, need+1)}[m.IntN(3)])
	other := m.AddConstraint("", lp.AtMost(m.IntN(6)))
	for _, k := range m.Perm(2 + m.IntN(3)) {
		x, level := m.AddVariable("", lp.Binary()), k+m.pick(1, 1, 1, 1, 1, 1, 1, 1, 1, 2)
		m.SetCost(lp.Term(cost*level, x))
		choice.SetTerm(lp.Term(1, x))
		cover.SetTerm(lp.Term(min(unit*level, max(unit, need+m.pick(0, 0, 0, 1, -1))), x))
		other.SetTerm(lp.Term(weight*level, x))
	}
	y := m.addVariable(m.IntN(2) == 0)
	cover.SetTerm(lp.Term(m.pick(1, 2, -1), y))
	other.SetTerm(lp.Term(m.pick(1, -2), y))
	return m.Problem
}

// leastCost returns that of the allowed sets of binaries, or "infeasible".
func leastCost(costs []int, allowed []bool) string {
	var values []int64
	for x, ok := range allowed {
		value := 0
		for j, cost := range costs {
			value += cost * (x >> j & 1)
		}
		if ok {
			values = append(values, int64(value))
		}
	}
	if len(values) == 0 {
		return "infeasible"
	}
	return rat.Int(slices.Min(values)).String()
}

var models = flag.Uint64("models", 250, "the number of random models of each kind")

// eachChoice solves the models of many seeds with all the rules, and with one rule or two alone. It
// requires the optimum that comes with each model, and that each of the named techniques is used.
func eachChoice(t *testing.T, model func(seed uint64) (*lp.Problem, string), used technique.Set) {
	var all []technique.Technique
	for k := range technique.Each() {
		if simplify.Techniques.Has(k) {
			all = append(all, k)
		}
	}
	var tallies technique.Tallies
	for seed := range *models {
		p, want := model(seed)
		first, second := all[seed%uint64(len(all))], all[seed/uint64(len(all))%uint64(len(all))]
		for _, off := range []technique.Set{0, only(first), only(first, second)} {
			got := solve(t, p, search.Settings{Off: off, Workers: 1})
			if got.optimum != want {
				t.Fatalf("seed %d, with the set %b off: got %s, want %s, for\n%v", seed, off, got.optimum, want, p)
			}
			tallies.Add(&got.Tallies)
		}
	}
	for _, k := range all {
		t.Log(k, tallies[k].Yield)
		if used.Has(k) && tallies[k].Yield == 0 {
			t.Errorf("no model had a use for %v", k)
		}
	}
}

// rare has the techniques that a flawed model seldom has a use for.
var rare = technique.Of(technique.CliqueMerging, technique.TwinRows, technique.UnaryIntegers, technique.PartialSums)

func TestFlawedModelsAgreeWithEnumeration(t *testing.T) {
	eachChoice(t, func(seed uint64) (*lp.Problem, string) {
		p := flawed(seed, 5)
		return p, miptest.Enumerated(p)
	}, simplify.Techniques&^rare)
}

func TestStructuredModelsAgreeWithEnumeration(t *testing.T) {
	eachChoice(t, func(seed uint64) (*lp.Problem, string) {
		s := miptest.NewStructured(seed, 0)
		return s.Problem(), s.Outcome()
	}, technique.Of(technique.DualFixing, technique.Substitution))
}

func TestPackingsAgreeWithEnumeration(t *testing.T) {
	eachChoice(t, packing, technique.Of(technique.CliqueMerging, technique.DominatedColumns))
}

func TestRulesForRareShapesAgreeWithEnumeration(t *testing.T) {
	for rule, model := range map[technique.Technique]func(uint64) *lp.Problem{technique.TwinRows: rooms, technique.UnaryIntegers: fleets} {
		yield := 0
		for seed := range 3 * *models {
			p := model(seed)
			got, want := solve(t, p, search.Settings{Off: only(rule), Workers: 1}), miptest.Enumerated(p)
			if got.optimum != want {
				t.Fatalf("seed %d: got %s, want %s, for\n%v", seed, got.optimum, want, p)
			}
			yield += got.Tallies[rule].Yield
		}
		if yield < int(*models)/4 {
			t.Errorf("%v: only %d reductions", rule, yield)
		}
	}
}

// No enumeration can check these, but a certificate does.
func TestModelsWithoutSomeBoundsKeepTheirOptimum(t *testing.T) {
	eachChoice(t, func(seed uint64) (*lp.Problem, string) {
		p := loosened(flawed(seed, 9), seed)
		return p, solve(t, p, search.Settings{Off: only()}).optimum
	}, simplify.Techniques&^rare)
}

// The root's bound is promised to be no weaker than the relaxation's.
func TestTheRelaxationIsNoWeaker(t *testing.T) {
	for seed := range *models {
		p := loosened(flawed(seed, 9), seed)
		outer, before := miptest.Problem(p), relaxed(must(p.Matrices()))
		_, err := simplify.Run(t.Context(), outer, search.Settings{}, proveRelaxation)
		if c := outer.Conclusion(); err != nil || !c.Infeasible && (before.Status != lp.Optimal || c.Bound.Cmp(inFormOf(outer, before.Objective())) < 0) {
			t.Fatalf("seed %d: error %v, bound %v, and the relaxation is %v, for\n%v", seed, err, c.Bound, before, p)
		}
	}
}

func inFormOf(p *proof.Problem, objective *big.Rat) rat.Value {
	_, scale := p.Objective()
	return proof.Exact(objective).Mul(scale)
}

// proveRelaxation is a search that ends once it has a bound, and adds nothing to the relaxation.
func proveRelaxation(ctx context.Context, p *proof.Problem, settings search.Settings) (search.State, error) {
	settings.Off = technique.All
	settings.Report = func(state search.State) bool { return state.Stage >= search.RootSolved }
	return search.Run(ctx, p, settings)
}

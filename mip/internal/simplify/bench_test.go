package simplify_test

import (
	"context"
	"math/rand/v2"
	"testing"

	"lpkit/internal/testing/harness"
	"lpkit/internal/testing/testmodels"
	"lpkit/lp"
	"lpkit/mip/internal/layers"
	"lpkit/mip/internal/miptest"
	"lpkit/mip/internal/proof"
	"lpkit/mip/internal/search"
	"lpkit/mip/internal/simplify"
	"lpkit/mip/internal/technique"
)

// BenchmarkPresolve times presolve alone, proofs included, and reports the size that it leaves.
func BenchmarkPresolve(b *testing.B) {
	for _, name := range testmodels.Integer.Names(b) {
		b.Run(name, func(b *testing.B) { benchmarkPresolve(b, testmodels.Integer.Load(b, name)) })
	}
}

// BenchmarkMillion does the same on easy models of about a million nonzeros.
func BenchmarkMillion(b *testing.B) {
	b.Run("chain", func(b *testing.B) { benchmarkPresolve(b, miptest.Chain(500_000)) })
	b.Run("blocks", func(b *testing.B) { benchmarkPresolve(b, miptest.Blocks(200_000)) })
	b.Run("lot", func(b *testing.B) { benchmarkPresolve(b, miptest.Lot(200_000)) })
}

func benchmarkPresolve(b *testing.B, p *lp.Problem) {
	var rows, columns int
	look := func(_ context.Context, left *proof.Problem, _ search.Settings) (search.State, error) {
		columns, rows = left.Size()
		return search.State{}, nil
	}
	b.ReportAllocs()
	start := harness.CPUTime()
	for b.Loop() {
		b.StopTimer()
		start -= harness.CPUTime()
		problem := miptest.Problem(p)
		start += harness.CPUTime()
		b.StartTimer()
		must(simplify.Run(b.Context(), problem, search.Settings{}, look))
	}
	harness.ReportCPU(b, start)
	b.ReportMetric(float64(rows), "rows")
	b.ReportMetric(float64(columns), "columns")
}

func costed(p *lp.Problem, bounds lp.Bounds, cost int) lp.Variable {
	x := p.AddVariable("", bounds)
	p.SetCost(lp.Term(cost, x))
	return x
}

// batches returns a plan for three items over twenty periods, made in whole batches, with continuous stocks.
func batches() *lp.Problem {
	random, p := rand.New(rand.NewPCG(1, 0)), lp.NewProblem()
	var stocks [3]lp.Variable
	for period := range 20 {
		capacity := p.AddConstraint("", lp.AtMost(12))
		for item, size := range []int{20, 25, 40} {
			made, setUp := costed(p, lp.Integer(lp.AtLeast(0)), 40+random.IntN(50)), costed(p, lp.Binary(), 100+random.IntN(200))
			capacity.SetTerm(lp.Term(1, made))
			p.AddConstraint("", lp.AtMost(0), lp.Term(1, made), lp.Term(-20, setUp))
			balance := p.AddConstraint("", lp.Exactly(5+random.IntN(55)), lp.Term(size, made))
			if period > 0 {
				balance.SetTerm(lp.Term(1, stocks[item]))
			}
			stocks[item] = costed(p, lp.AtLeast(0), 1+item)
			balance.SetTerm(lp.Term(-1, stocks[item]))
		}
	}
	return p
}

// suppliers returns five knapsacks of thirty kinds of goods, each of which four suppliers offer on the same terms.
func suppliers() *lp.Problem {
	random, p := rand.New(rand.NewPCG(1, 0)), lp.NewProblem()
	for range 5 {
		p.AddConstraint("", lp.AtMost(2000))
	}
	for range 30 {
		weights, total := make([]int, 5), random.IntN(50)
		for i := range weights {
			weights[i] = 10 + random.IntN(90)
			total += weights[i]
		}
		for range 4 {
			x := costed(p, lp.Integer(lp.Between(0, 2)), -total)
			for i, row := range p.Constraints() {
				row.SetTerm(lp.Term(weights[i], x))
			}
		}
	}
	return p
}

// clashes returns the best choice of 400 meetings, with a row for each two that overlap or share one of forty rooms.
func clashes() *lp.Problem {
	type meeting struct {
		x                lp.Variable
		start, end, room int
	}
	random, p := rand.New(rand.NewPCG(1, 0)), lp.NewProblem()
	var meetings []meeting
	for range 400 {
		m := meeting{x: costed(p, lp.Binary(), -1-random.IntN(20)), start: random.IntN(200), room: random.IntN(40)}
		m.end = m.start + 1 + random.IntN(12)
		for _, other := range meetings {
			if m.room == other.room || m.start < other.end && other.start < m.end {
				p.AddConstraint("", lp.AtMost(1), lp.Term(1, m.x), lp.Term(1, other.x))
			}
		}
		meetings = append(meetings, m)
	}
	return p
}

// BenchmarkRules solves a model that each rule matters to, with that rule and without. Work is counted
// and not timed. A search is stopped at workLimit, and then reports solved as 0.
func BenchmarkRules(b *testing.B) {
	const workLimit = 2e10
	made := map[string]func() *lp.Problem{"batches": batches, "suppliers": suppliers, "clashes": clashes}
	for _, c := range []struct {
		technique.Technique
		model string
	}{
		{technique.ImpliedBounds, "haprp"}, {technique.DualFixing, "neos1"}, {technique.SlackColumns, "neos-796608"},
		{technique.Substitution, "haprp"}, {technique.DualSubstitution, "neos-796608"}, {technique.ParallelRows, "decomp1"},
		{technique.ParallelColumns, "suppliers"}, {technique.DominatedColumns, "bppc8-02"}, {technique.CliqueMerging, "clashes"},
		{technique.ImpliedIntegers, "batches"}, {technique.TargetSearch, "opt1217"}, {technique.TwinRows, "drayage-25-27"},
		{technique.UnaryIntegers, "n2seq36f"}, {technique.PartialSums, "neos2"},
	} {
		b.Run(c.String()+"/"+c.model, func(b *testing.B) {
			load := made[c.model]
			if load == nil {
				load = func() *lp.Problem { return testmodels.Integer.Load(b, c.model) }
			}
			for name, off := range map[string]technique.Set{"with": 0, "without": technique.Of(c.Technique)} {
				p, solved := miptest.Problem(load()), 0.0
				state := must(layers.Run(b.Context(), p, search.Settings{Off: off, Report: func(s search.State) bool { return s.Work > workLimit }}))
				if p.Conclusion().Complete() {
					solved = 1
				}
				b.ReportMetric(state.Work/1e9, "work-"+name)
				b.ReportMetric(solved, "solved-"+name)
			}
			b.ReportMetric(0, "ns/op")
		})
	}
}

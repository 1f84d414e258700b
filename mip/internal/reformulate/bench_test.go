package reformulate_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"strings"
	"testing"

	"lpkit/internal/testing/harness"
	"lpkit/lp"
	"lpkit/lp/lpfile"
	"lpkit/mip"
)

// marketSplit returns Cornuéjols and Dawande's problem: binaries that take exactly half of each of
// m rows of random weights below 100. With slacks it minimises their sum.
func marketSplit(m, n int, seed uint64, slacks bool) *lp.Problem {
	random, p := rand.New(rand.NewPCG(seed, 0)), lp.NewProblem()
	x := make([]lp.Variable, n)
	for j := range x {
		x[j] = p.AddVariable(fmt.Sprint("x", j), lp.Binary())
	}
	var misses []lp.Summand
	for i := range m {
		weights, total := make([]int, n), 0
		for j := range weights {
			weights[j] = random.IntN(100)
			total += weights[j]
		}
		terms := lp.Dot(weights, x)
		if slacks {
			over, under := p.AddVariable(fmt.Sprint("over", i), lp.AtLeast(0)), p.AddVariable(fmt.Sprint("under", i), lp.AtLeast(0))
			terms, misses = append(terms, lp.Term(-1, over), lp.Term(1, under)), append(misses, lp.Term(1, over), lp.Term(1, under))
		}
		p.AddConstraint(fmt.Sprint("r", i), lp.Exactly(total/2), terms...)
	}
	p.Minimize(misses...)
	return p
}

// equalityKnapsack returns a problem of Aardal and Lenstra's kind: the fewest pieces that make a
// total, where each size is a small multiple of a large number, give or take a little.
func equalityKnapsack(n int, seed uint64) *lp.Problem {
	random, p := rand.New(rand.NewPCG(seed, 0)), lp.NewProblem()
	var sizes, count []lp.Summand
	large := 100_000 + random.Int64N(100_000)
	for j := range n {
		x := p.AddVariable(fmt.Sprint("x", j), lp.Integer(lp.AtLeast(0)))
		sizes, count = append(sizes, lp.Term(large*(1+random.Int64N(9))+random.Int64N(21)-10, x)), append(count, lp.Term(1, x))
	}
	p.AddConstraint("total", lp.Exactly(large*large/2+large/2), sizes...)
	p.Minimize(count...)
	return p
}

var modelsDir = flag.String("models", "", "a folder to write the benchmark's models to, for other solvers")

func BenchmarkLattices(b *testing.B) {
	for seed := uint64(1); seed <= 3; seed++ {
		benchmark(b, fmt.Sprint("knapsack5/", seed), equalityKnapsack(5, seed))
		benchmark(b, fmt.Sprint("knapsack10/", seed), equalityKnapsack(10, seed))
		benchmark(b, fmt.Sprint("split30/", seed), marketSplit(4, 30, seed, false))
		benchmark(b, fmt.Sprint("split40/", seed), marketSplit(5, 40, seed, false))
	}
}

func benchmark(b *testing.B, name string, p *lp.Problem) {
	if *modelsDir != "" {
		if _, err := lpfile.WriteFile(filepath.Join(*modelsDir, strings.ReplaceAll(name, "/", "-")+".mps"), p); err != nil {
			b.Fatal(err)
		}
	}
	b.Run(name, func(b *testing.B) {
		start := harness.CPUTime()
		for b.Loop() {
			r, err := mip.Solve(b.Context(), p)
			if err != nil {
				b.Fatal(err)
			}
			b.ReportMetric(float64(r.Stats.Nodes), "nodes")
			b.Log(r.Status, r.Objective())
		}
		harness.ReportCPU(b, start)
	})
}

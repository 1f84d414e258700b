package symmetry

import (
	"context"
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"lpkit/internal/testing/harness"
	"lpkit/lp"
	"lpkit/mip/internal/miptest"
	"lpkit/mip/internal/proof"
	"lpkit/rat"
)

var models = flag.Uint64("models", 0, "how many models each test against enumeration takes, if not a few")

// Seeds returns how many models a test takes that needs only a few.
func Seeds(few uint64) uint64 { return max(harness.Repeats(few), *models) }

// Bins returns the model that packs items into as few like bins of size 100 as it can, with its
// variables in an order that a seed other than 0 shuffles.
func Bins(weights []int, bins int, seed uint64) *lp.Problem {
	p := lp.NewProblem()
	x := make([]lp.Variable, (len(weights)+1)*bins)
	for j := range x {
		x[j] = p.AddVariable("", lp.Binary())
	}
	if seed != 0 {
		rand.New(rand.NewPCG(seed, 0)).Shuffle(len(x), func(i, j int) { x[i], x[j] = x[j], x[i] })
	}
	var fits []lp.Constraint
	for _, used := range x[:bins] {
		p.SetCost(lp.Term(1, used))
		fits = append(fits, p.AddConstraint("", lp.AtMost(0), lp.Term(-100, used)))
	}
	for i, weight := range weights {
		packed := p.AddConstraint("", lp.Exactly(1))
		for b, put := range x[(i+1)*bins:][:bins] {
			packed.SetTerm(lp.Term(1, put))
			fits[b].SetTerm(lp.Term(weight, put))
		}
	}
	return p
}

func generatorsOf(p *proof.Problem) ([]permutation, int) {
	return findGenerators(context.Background(), newGraph(p))
}

func TestTheGeneratorsAreSymmetriesAndSpanThePlantedOrbits(t *testing.T) {
	missed, count := uint64(0), Seeds(400)
	for seed := range count {
		model := miptest.NewSymmetric(seed)
		p := miptest.Problem(model.Problem())
		generators, _ := generatorsOf(p)
		ordered, _ := p.Order(nil)
		found := newOrbits(model.Variables() + 1)
		for _, g := range generators {
			if _, err := ordered.Verify(g); err != nil {
				t.Fatalf("seed %d: %v gives %v", seed, g, err)
			}
			for i, j := range g {
				found.join(int32(i), int32(j))
			}
		}
		for _, images := range model.Generators {
			if slices.ContainsFunc(images, func(j int) bool { return !found.same(int32(j), int32(images[j])) }) {
				missed++
				break
			}
		}
	}
	if 100*missed > count { // the finder does not backtrack
		t.Errorf("an orbit is missed in %d of %d models", missed, count)
	}
}

func TestEveryFeasiblePointHasAnImageThatMeetsTheRows(t *testing.T) {
	var reduced, points, cut, zeros int
	for seed := range Seeds(400) {
		model := miptest.NewSymmetric(seed)
		r, _ := reduce(t.Context(), miptest.Problem(model.Problem()))
		if r == nil {
			continue
		}
		reduced++
		inner := r.inner.NewChecker()
		variables, _ := inner.Size()
		for x := range model.Points() {
			exact := make([]rat.Value, variables)
			for j, value := range x {
				exact[j] = rat.Int(value)
			}
			points++
			if _, err := inner.Accept(exact); err != nil {
				cut++
			}
			if _, err := inner.Accept(r.canonical(t.Context(), exact)); err != nil || r.fault != nil {
				t.Fatalf("seed %d: %v gives %v, and the fault is %v", seed, x, err, r.fault)
			}
		}
		zeros += fixedIn(r.inner)
	}
	if 2*reduced < int(Seeds(400)) || 2*cut < points || zeros == 0 {
		t.Errorf("%d models are reduced, %d of %d points cut off, and %d variables fixed", reduced, cut, points, zeros)
	}
}

func fixedIn(p *proof.Problem) (count int) {
	variables, _ := p.Size()
	for j := range variables {
		if p.Bounds(j).Fixed() {
			count++
		}
	}
	return count
}

func TestLikeBinsAndLikeItemsAreOrbitopesInAnyOrderOfVariables(t *testing.T) {
	for seed := range uint64(10) {
		generators, _ := generatorsOf(miptest.Problem(Bins([]int{30, 40, 30, 50, 30, 40, 20}, 5, seed)))
		orbitopes, others := findOrbitopes(generators)
		var shapes []string
		for _, o := range orbitopes {
			shapes = append(shapes, fmt.Sprint(o.rows(), "×", len(o.columns)))
		}
		slices.Sort(shapes)
		if fmt.Sprint(shapes, others) != "[5×2 5×3 8×5] []" {
			t.Errorf("seed %d gives %v and %v", seed, shapes, others)
		}
	}
}

// Three of the items exclude each other. So the first is in the first bin, the second in the second,
// and the third in the third, which leaves the two others three and four bins at the most.
func TestACliqueIsFixedToTheFirstColumns(t *testing.T) {
	const bins = 6
	r, _ := reduce(t.Context(), miptest.Problem(Bins([]int{10, 55, 20, 70, 60}, bins, 0)))
	var open []int
	for j := bins; j < 6*bins; j++ {
		if j%bins == 0 {
			open = append(open, 0)
		}
		if !r.inner.Bounds(j).Fixed() {
			open[len(open)-1]++
		}
	}
	if want := []int{5, 3, 4, 1, 2}; !slices.Equal(open, want) {
		t.Errorf("the items have %v bins, want %v", open, want)
	}
}

// rowsOf returns the rows that the reduction of a model adds, with "|" for a line break in its text.
func rowsOf(t *testing.T, text string) (rows []string) {
	p := miptest.Problem(miptest.Parse(text))
	r, _ := reduce(t.Context(), p)
	_, own := p.Size()
	for _, row := range r.inner.Constraints()[own:] {
		var terms []string
		for j, a := range row.Sides[proof.Lower].Form().Terms() {
			terms = append(terms, fmt.Sprint(a, " ", p.Model().ColumnNames[j]))
		}
		rows = append(rows, fmt.Sprint(strings.Join(terms, " + "), " >= ", row.Sides[proof.Lower].Bound()))
	}
	return rows
}

func TestTheRowsOfSmallModels(t *testing.T) {
	for text, want := range map[string]string{
		// Twins whose first variables have two values, and whose second have four.
		"min a + b + 2 p + 2 q|st| 5 a + p <= 6| 5 b + q <= 6| a + b + p + q >= 1|bounds| p <= 3| q <= 3|binary| a b|general| p q|end": "" +
			"1 a + -1 b >= 0; 4 a + -4 b + 1 p + -1 q >= 0",
		// Two people who may both work on each day. Their gates come first, and need no more.
		"min a + b + 2 c + 2 d + 5 u + 5 v|st| a + b >= 1| c + d >= 1| a + c - 2 u <= 0| b + d - 2 v <= 0|binary| a b c d u v|end": "1 u + -1 v >= 0",
		// Three bins, of which the gates come first, whatever their place in the model.
		"min 0 a + 0 b + 0 c + 0 d + 0 e + 0 f + u + v + w|st| a + b + c = 1| d + e + f = 1| 3 a + 2 d - 9 u <= 0| 3 b + 2 e - 9 v <= 0| " +
			"3 c + 2 f - 9 w <= 0|binary| a b c d e f u v w|end": "1 u + -1 v >= 0; 1 a + -1 e >= 0; 1 v + -1 w >= 0",
	} {
		if got := strings.Join(rowsOf(t, text), "; "); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

// The bins decide the order of like items. A swap against that order would only undo what they have fixed.
func TestACrossingOrbitopeIsSortedByTheOrder(t *testing.T) {
	for seed := range uint64(10) {
		p := miptest.Problem(Bins([]int{30, 30, 30, 30}, 5, seed))
		generators, _ := generatorsOf(p)
		orbitopes, _ := findOrbitopes(generators)
		pl := newPlan(p, newConflicts(p), orbitopes, nil)
		if len(pl.permutations) != 4+3 {
			t.Fatalf("seed %d: five bins and four items have %d swaps", seed, len(pl.permutations))
		}
		for _, moves := range pl.permutations[4:] {
			for i, j := range moves {
				if distance := pl.places[i] - pl.places[j]; max(distance, -distance) != 5 {
					t.Fatalf("seed %d: the items that are swapped are %d places apart", seed, distance)
				}
			}
		}
	}
}

// graphModel returns a model whose rows are the edges of a graph.
func graphModel(vertices int, edges [][2]int) *proof.Problem {
	p := lp.NewProblem()
	x := make([]lp.Variable, vertices)
	for j := range x {
		x[j] = p.AddVariable("", lp.Binary())
		p.SetCost(lp.Term(-1, x[j]))
	}
	for _, e := range edges {
		p.AddConstraint("", lp.AtMost(1), lp.Term(1, x[e[0]]), lp.Term(1, x[e[1]]))
	}
	return miptest.Problem(p)
}

func TestLikeColumnsWithLikePartsAreSwappedBack(t *testing.T) {
	for seed := range uint64(10) {
		v := rand.New(rand.NewPCG(seed, 0)).Perm(27)
		var edges [][2]int
		for star := range slices.Chunk(v, 9) { // a centre with four arms
			for arm := range slices.Chunk(star[1:], 2) {
				edges = append(edges, [2]int{star[0], arm[0]}, [2]int(arm))
			}
		}
		generators, _ := generatorsOf(graphModel(len(v), edges))
		if _, others := findOrbitopes(generators); len(others) > 0 || len(generators) != 3*3+2 {
			t.Errorf("seed %d: %d of %d generators are no swaps", seed, len(others), len(generators))
		}
	}
}

func TestARegularGraphGivesOnlySymmetries(t *testing.T) {
	found := 0
	for seed := range uint64(100) {
		var edges [][2]int
		for j := range 12 {
			edges = append(edges, [2]int{j, (j + 1) % 12})
		}
		for chord := range slices.Chunk(rand.New(rand.NewPCG(seed, 0)).Perm(12), 2) {
			edges = append(edges, [2]int(chord))
		}
		p := graphModel(12, edges)
		generators, _ := generatorsOf(p)
		ordered, _ := p.Order(nil)
		for _, g := range generators {
			if _, err := ordered.Verify(g); err != nil {
				t.Fatalf("seed %d: %v gives %v", seed, g, err)
			}
		}
		found += len(generators)
	}
	if found == 0 {
		t.Error("no graph has a generator")
	}
}

// cycles returns a model whose rows are the edges of cycles of the given lengths. Refinement tells no
// two of its variables apart.
func cycles(lengths ...int) *proof.Problem {
	var edges [][2]int
	for _, length := range lengths {
		first := len(edges)
		for j := range length {
			edges = append(edges, [2]int{first + j, first + (j+1)%length})
		}
	}
	return graphModel(len(edges), edges)
}

func TestVerticesThatOnlyLookAlikeAreNotSwapped(t *testing.T) {
	generators, _ := generatorsOf(cycles(3, 3, 6))
	found := newOrbits(12)
	for _, g := range generators {
		for i, j := range g {
			found.join(int32(i), int32(j))
		}
	}
	if found.size(0) != 6 || found.size(6) != 6 || found.same(0, 6) {
		t.Errorf("the generators are %v", generators)
	}
}

// knapsack returns a model of n binaries in one row, with so many different weights.
func knapsack(n, weights int) *proof.Problem {
	p := lp.NewProblem()
	row := p.AddConstraint("", lp.AtMost(n))
	for j := range n {
		x := p.AddVariable("", lp.Binary())
		row.SetTerm(lp.Term(2+j%weights, x))
		p.SetCost(lp.Term(-1, x))
	}
	return miptest.Problem(p)
}

func TestTheWorkFollowsTheSizeOfTheModel(t *testing.T) {
	const n = 5000
	if generators, work := generatorsOf(knapsack(n, n)); len(generators) > 0 || work > 20*n {
		t.Errorf("no symmetry gives %d generators for the work %d", len(generators), work)
	}
	if generators, work := generatorsOf(knapsack(n, 1)); len(generators) != n-1 || work > 100*n {
		t.Errorf("equal columns give %d generators for the work %d", len(generators), work)
	}
	var lengths []int
	for length := 3; length < 150; length++ {
		lengths = append(lengths, length)
	}
	g := newGraph(cycles(lengths...))
	if _, work := findGenerators(t.Context(), g); work > leastWork+(workPerEdge+10)*(len(g.edges)+len(g.colours)) {
		t.Errorf("cycles of many lengths take the work %d", work)
	}
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	if r, _ := reduce(ended, cycles(5)); r != nil {
		t.Error("a context that has ended gives a reduction")
	}
}

func TestLittleSymmetryIsNotWorthAnotherSearch(t *testing.T) {
	p := Bins([]int{30, 40}, 2, 0)
	for j := range 100 {
		p.SetCost(lp.Term(2+j, p.AddVariable("", lp.Binary())))
	}
	for what, p := range map[string]*proof.Problem{"equal columns": knapsack(9, 3), "two bins among much else": miptest.Problem(p)} {
		if r, _ := reduce(t.Context(), p); r != nil {
			t.Errorf("%s give a reduction", what)
		}
	}
}

func TestTheCheckerIsGivenOnlySoManyPermutationsOfOneLongRow(t *testing.T) {
	const n = 5000
	p := knapsack(n, 1)
	generators, _ := generatorsOf(p)
	if first, terms := newGraph(p).affordable(generators); terms != n*len(first) || len(first) != 1+leastTerms/n+termsPerTerm {
		t.Errorf("%d permutations have %d terms", len(first), terms)
	}
}

// BenchmarkReduce looks for symmetry where there is none, and breaks that of 200 bins for 500 items.
func BenchmarkReduce(b *testing.B) {
	weights := make([]int, 500)
	for i := range weights {
		weights[i] = 10 + i%61
	}
	for name, p := range map[string]*proof.Problem{"none": knapsack(100_000, 100_000), "bins": miptest.Problem(Bins(weights, 200, 0))} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				_, tally := reduce(b.Context(), p)
				b.ReportMetric(float64(tally.Yield), "rows")
			}
		})
	}
}

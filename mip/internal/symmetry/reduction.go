package symmetry

import (
	"context"
	"slices"

	"lpkit/mip/internal/proof"
	"lpkit/mip/internal/technique"
	"lpkit/rat"
)

// A reduction is a problem with the rows and bounds that break its symmetries. Both of its problems
// have the original's variables.
type reduction struct {
	ordered *proof.Ordered
	inner   *proof.Problem // restates ordered, with those rows and bounds
	broken  []brokenSymmetry
	fault   error
}

type brokenSymmetry struct {
	moves permutation
	pairs [][2]int
}

const (
	// leastShare is the share of the integers that symmetries must move, to be worth another search.
	leastShare = 0.1
	// The rows that the checker reads to verify permutations may have so many terms for each of the
	// problem's, and leastTerms besides.
	termsPerTerm, leastTerms = 40, 1_000_000
	// These turn a visit of the finder, and a term that the checker reads, into the work of package effort.
	visitWork, termWork = 5, 150
)

// reduce returns the reduction of p by some of its symmetries, or nil if that would gain nothing or
// ctx has ended. The yield of the tally is the number of rows and bounds.
func reduce(ctx context.Context, p *proof.Problem) (*reduction, technique.Tally) {
	g := newGraph(p)
	generators, visits := findGenerators(ctx, g)
	tally := technique.Tally{Calls: 1, Work: visitWork * float64(visits+len(g.edges))}
	orbitopes, others := findOrbitopes(generators)
	// An orbitope of one row is a set of equal columns, whose sum is all that matters to the search.
	orbitopes = slices.DeleteFunc(orbitopes, func(o *orbitope) bool { return o.rows() == 1 })
	if len(orbitopes)+len(others) == 0 {
		return nil, tally
	}
	c := newConflicts(p)
	pl := newPlan(p, c, orbitopes, others)
	if float64(len(pl.order)) < leastShare*float64(integersOf(p)) {
		return nil, tally
	}
	ordered, err := p.Order(pl.order)
	if err != nil { // the plan has only bounded integers
		return nil, tally
	}
	permutations, terms := g.affordable(pl.permutations)
	b := newBreaker(ordered, c)
	broken := b.breakAll(ctx, permutations)
	tally.Yield, tally.Work = len(b.rows)+len(b.zeros), tally.Work+termWork*float64(terms)
	if tally.Yield == 0 {
		return nil, tally
	}
	inner, err := b.restate(ctx)
	if err != nil { // ctx has ended
		return nil, tally
	}
	return &reduction{ordered, inner, broken, b.fault}, tally
}

func integersOf(p *proof.Problem) (count int) {
	variables, _ := p.Size()
	for j := range variables {
		if p.Integer(j) {
			count++
		}
	}
	return count
}

// affordable returns the first of the permutations, as many as the checker may verify, and the number
// of terms in the rows that they touch.
func (g *graph) affordable(permutations []permutation) (first []permutation, terms int) {
	counted := make([]int, len(g.colours)) // the last permutation that has counted each side, from 1
	for k, moves := range permutations {
		if terms > leastTerms+termsPerTerm*len(g.edges)/2 {
			return permutations[:k], terms
		}
		for j := range moves {
			for _, e := range g.edgesOf(int32(j)) {
				if counted[e.to] != k+1 {
					counted[e.to], terms = k+1, terms+len(g.edgesOf(e.to))
				}
			}
		}
	}
	return permutations, terms
}

// mostMoves caps the values that are moved to make one point canonical.
const mostMoves = 5_000_000

// canonical turns x into a point of its orbit that meets the rows: one that no broken symmetry
// makes lexicographically greater. It returns nil if that takes too long, or ctx ends.
func (r *reduction) canonical(ctx context.Context, x []rat.Value) []rat.Value {
	for moves := 0; moves < mostMoves && ctx.Err() == nil; {
		before := moves
		for _, s := range r.broken {
			if s.raises(x) {
				s.apply(x)
				moves += len(s.moves)
			}
		}
		if moves == before {
			return x
		}
	}
	return nil
}

func (s brokenSymmetry) raises(x []rat.Value) bool {
	k := slices.IndexFunc(s.pairs, func(pair [2]int) bool { return !x[pair[0]].Equal(x[pair[1]]) })
	return k >= 0 && x[s.pairs[k][0]].Cmp(x[s.pairs[k][1]]) < 0
}

func (s brokenSymmetry) apply(x []rat.Value) {
	variables, values := make([]int, 0, len(s.moves)), make([]rat.Value, 0, len(s.moves))
	for i, j := range s.moves {
		variables, values = append(variables, i), append(values, x[j])
	}
	for k, i := range variables {
		x[i] = values[k]
	}
}

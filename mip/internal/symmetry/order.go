package symmetry

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"lpkit/mip/internal/proof"
)

// A plan is an order of variables, and the permutations that are to be broken under it.
type plan struct {
	order        []int
	places       map[int]int // in order
	permutations []permutation
}

// newPlan orders each orbitope row by row, the largest first, and breaks the swaps of its
// neighbouring columns. The variables of the other generators come last.
func newPlan(p *proof.Problem, c *conflicts, orbitopes []*orbitope, others []permutation) *plan {
	slices.SortStableFunc(orbitopes, func(a, b *orbitope) int { return cmp.Compare(len(b.columns), len(a.columns)) })
	pl := &plan{places: map[int]int{}}
	for _, o := range orbitopes {
		for _, i := range rankRows(o, c) {
			for _, column := range o.columns {
				pl.add(p, column[i])
			}
		}
		pl.sortColumns(o)
		for k := 1; k < len(o.columns); k++ {
			pl.permutations = append(pl.permutations, swap(o.columns[k-1], o.columns[k]))
		}
	}
	for _, g := range others {
		for _, j := range slices.Sorted(maps.Keys(g)) {
			pl.add(p, j)
		}
	}
	pl.permutations = append(pl.permutations, others...)
	return pl
}

// add appends variable j to the order, if it can be ordered and is not yet.
func (pl *plan) add(p *proof.Problem, j int) {
	if _, ordered := pl.places[j]; !ordered && bounded(p, j) && !p.Bounds(j).Fixed() {
		pl.places[j] = len(pl.order)
		pl.order = append(pl.order, j)
	}
}

// sortColumns puts the columns of o as the order has them, which an orbitope that crosses o may have decided.
func (pl *plan) sortColumns(o *orbitope) {
	firsts := map[int]int{} // by the column's first variable
	for _, column := range o.columns {
		firsts[column[0]] = math.MaxInt
		for _, j := range column {
			if place, ordered := pl.places[j]; ordered {
				firsts[column[0]] = min(firsts[column[0]], place)
			}
		}
	}
	slices.SortStableFunc(o.columns, func(a, b []int) int { return cmp.Compare(firsts[a[0]], firsts[b[0]]) })
}

// rankRows returns the rows of o in the order in which they are compared.
//
// An assignment is a row with at most one 1. Assignments that exclude each other from a column must
// take the first columns one by one, so a large clique of them goes first, and then those that demand
// the most. Only a gate goes before them: a row such as "the bin is used". Once the gates are sorted, a
// branch on one of them bounds the number that are open.
func rankRows(o *orbitope, c *conflicts) []int {
	var assignments, rest []int
	first, second := o.columns[0], o.columns[1]
	for i := range first {
		if c.exclusive(first[i], second[i]) {
			assignments = append(assignments, i)
		} else {
			rest = append(rest, i)
		}
	}
	byDemand(assignments, first, c)
	byDemand(rest, first, c)
	assignments = cliqueFirst(assignments, first, c)
	gate := firstGate(rest, assignments, first, c)
	if gate < 0 {
		return append(assignments, rest...)
	}
	return slices.Concat(rest[gate:gate+1], assignments, rest[:gate], rest[gate+1:])
}

// firstGate returns the place among rows of the gate that goes first, or −1. It is one that the first
// assignment needs or, without assignments, the gate of the most sides.
func firstGate(rows, assignments, column []int, c *conflicts) int {
	if len(assignments) > 0 {
		return slices.IndexFunc(rows, func(i int) bool { return c.needs(column[assignments[0]], column[i]) })
	}
	gate, most := -1, 0
	for k, i := range rows {
		if sides := c.gated[column[i]]; sides > most {
			gate, most = k, sides
		}
	}
	return gate
}

// byDemand sorts rows by the demand of their variables in one column, the greatest first.
func byDemand(rows, column []int, c *conflicts) {
	demands := make([]float64, len(column))
	for _, i := range rows {
		demands[i] = c.demand(column[i])
	}
	slices.SortStableFunc(rows, func(a, b int) int { return cmp.Compare(demands[b], demands[a]) })
}

// Cliques are grown from so many rows, among so many.
const cliqueStarts, cliqueRows = 30, 300

// cliqueFirst returns rows with the largest clique that it finds in front.
func cliqueFirst(rows, column []int, c *conflicts) []int {
	var best []int
	for _, start := range rows[:min(len(rows), cliqueStarts)] {
		clique := []int{start}
		for _, i := range rows[:min(len(rows), cliqueRows)] {
			if !slices.ContainsFunc(clique, func(k int) bool { return k == i || !c.exclusive(column[k], column[i]) }) {
				clique = append(clique, i)
			}
		}
		if len(clique) > len(best) {
			best = clique
		}
	}
	return append(best, slices.DeleteFunc(rows, func(i int) bool { return slices.Contains(best, i) })...)
}

package cholesky

import (
	"context"
	"math"

	"lpkit/internal/technique"
)

const (
	// A vertex is crowded if it has more neighbours than this times the square root of the
	// number of vertices. It would be visited at every step, and come last anyway.
	crowded = 10
	// Nested dissection is tried if one factorisation would take more products than this for
	// each edge. It costs about as much as a few such factorisations, out of dozens.
	dissectFrom = 2000
)

// chooseOrdering returns the order of minimum fill or, where that leaves much work, the better
// of it and nested dissection. It may refuse a factor of over maxEntries entries.
func chooseOrdering(ctx context.Context, g graph, maxEntries int, charge func(work float64), without technique.Set) (ordering, error) {
	if !without.Allows(technique.MinimumFill) {
		return newOrdering(g, identity(g.size())), nil
	}
	var ordinary, last []int32
	for v := range int32(g.size()) {
		if float64(len(g.neighbours(v))) > crowded*math.Sqrt(float64(g.size())) {
			last = append(last, v)
		} else {
			ordinary = append(ordinary, v)
		}
	}
	sub := g
	if len(last) > 0 {
		sub = g.induced(ordinary, allNone(g.size()))
	}
	orderBy := func(stage []int32) (ordering, error) {
		charge(shapeWork(g))
		order, err := minimumFill(ctx, sub, stage, maxEntries, charge)
		if err != nil {
			return ordering{}, err
		}
		for k, v := range order {
			order[k] = ordinary[v]
		}
		return newOrdering(g, append(order, last...)), nil
	}
	best, err := orderBy(make([]int32, sub.size()))
	products := productsOf(best, err)
	if ctx.Err() != nil || sub.size() <= smallestDomain || products < dissectFrom*float64(len(sub.adjacent)) ||
		!without.Allows(technique.NestedDissection) {
		return best, err
	}
	charge(dissectWork * float64(len(sub.adjacent)))
	dissected, dissectedErr := orderBy(dissect(ctx, sub))
	if ctx.Err() != nil || productsOf(dissected, dissectedErr) < products {
		return dissected, dissectedErr
	}
	return best, err
}

// productsOf returns the multiplications of one factorisation, and infinity for an order that was given up.
func productsOf(o ordering, err error) float64 {
	if err != nil {
		return math.Inf(+1)
	}
	_, products := o.cost()
	return products
}

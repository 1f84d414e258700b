package parts

import (
	"cmp"
	"context"
	"slices"

	"lpkit/mip/internal/proof"
	"lpkit/mip/internal/relay"
)

// find returns the parts of p, the smallest first, or nil if fewer than two of them need a search.
// Whatever has no row or no integer makes one part together. It also returns nil if ctx ends.
func find(ctx context.Context, p *proof.Problem) []*part {
	variables, constraints := p.Size()
	sets, inRow := newUnion(variables), make([]bool, variables)
	for i := range constraints {
		form := formOf(p, i)
		for j := range form.Terms() {
			sets.unite(form.Term(0).Variable, j)
			inRow[j] = true
		}
		if ctx.Err() != nil {
			return nil
		}
	}
	byRoot := map[int]*part{}
	var parts []*part
	for j := range variables {
		if root := sets.root(j); inRow[j] && p.Integer(j) && byRoot[root] == nil {
			byRoot[root] = new(part)
			parts = append(parts, byRoot[root])
		}
	}
	if len(parts) < 2 {
		return nil
	}
	rest := new(part)
	distribute(p, func(j int) *part { return cmp.Or(byRoot[sets.root(j)], rest) })
	if len(rest.variables) > 0 {
		parts = append(parts, rest)
	}
	slices.SortStableFunc(parts, func(a, b *part) int { return cmp.Compare(a.size, b.size) })
	return parts
}

// distribute gives each variable, row and cost of p to its part. A row without terms goes with the first variable.
func distribute(p *proof.Problem, partOf func(variable int) *part) {
	variables, constraints := p.Size()
	for j := range variables {
		part := partOf(j)
		part.variables = append(part.variables, j)
		part.size++
	}
	for i := range constraints {
		form, part := formOf(p, i), partOf(0)
		if form.Len() > 0 {
			part = partOf(form.Term(0).Variable)
		}
		part.constraints = append(part.constraints, i)
		part.size += form.Len()
	}
	objective, _ := p.Objective()
	for j, c := range objective.Terms() {
		part := partOf(j)
		part.costs = append(part.costs, proof.Term{Variable: j, Coefficient: c})
	}
}

// formOf returns the left side of constraint i, without terms if the constraint has no limit.
func formOf(p *proof.Problem, i int) *proof.Form { return relay.LeftSide(p, p.Constraint(i).Sides) }

// A union is a forest of disjoint sets of variables, by the parent of each.
type union []int32

func newUnion(size int) union {
	u := make(union, size)
	for j := range u {
		u[j] = int32(j)
	}
	return u
}

func (u union) root(j int) int {
	for int(u[j]) != j {
		u[j] = u[u[j]]
		j = int(u[j])
	}
	return j
}

func (u union) unite(a, b int) {
	a, b = u.root(a), u.root(b)
	u[max(a, b)] = int32(min(a, b))
}

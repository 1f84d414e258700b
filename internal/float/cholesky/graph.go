package cholesky

import (
	"context"
	"iter"

	"lpkit/internal/float/floatlp"
)

// A graph lists the neighbours of each vertex v, in adjacent[start[v]:start[v+1]].
type graph struct{ start, adjacent []int32 }

func (g graph) size() int { return len(g.start) - 1 }

func (g graph) neighbours(v int32) []int32 { return g.adjacent[g.start[v]:g.start[v+1]] }

// endVertex makes a vertex of the neighbours appended since the last one.
func (g *graph) endVertex() { g.start = append(g.start, int32(len(g.adjacent))) }

func newGraph(vertices, edges int) graph {
	return graph{make([]int32, 1, vertices+1), make([]int32, 0, edges)}
}

// rowGraph returns the pattern of AAᵀ off its diagonal, without the columns to skip. It
// fails if that has more than maxEntries entries. It counts them first, and charges for
// them before it takes their memory, since a few long columns can give far more than A has.
func rowGraph(ctx context.Context, a *floatlp.Matrix, skip []bool, maxEntries int, charge func(work float64)) (graph, error) {
	rows, edges := a.Transpose(), 0
	for neighbours := range rowNeighbours(ctx, a, &rows, skip) {
		edges += len(neighbours)
		if edges > maxEntries {
			return graph{}, tooLarge(maxEntries)
		}
	}
	charge(edgeWork * float64(edges))
	if err := ctx.Err(); err != nil {
		return graph{}, err
	}
	g := newGraph(a.Rows, edges)
	for neighbours := range rowNeighbours(ctx, a, &rows, skip) {
		g.adjacent = append(g.adjacent, neighbours...)
		g.endVertex()
	}
	return g, ctx.Err()
}

// rowNeighbours yields for each row of a the others that share a column with it, until ctx ends.
// The slice is used again for the next row.
func rowNeighbours(ctx context.Context, a, transpose *floatlp.Matrix, skip []bool) iter.Seq[[]int32] {
	return func(yield func([]int32) bool) {
		seen, neighbours := allNone(a.Rows), make([]int32, 0, a.Rows)
		for i := range int32(a.Rows) {
			seen[i], neighbours = i, neighbours[:0]
			columns, _ := transpose.Column(int(i))
			for _, j := range columns {
				if skip[j] || len(neighbours) == a.Rows-1 {
					continue
				}
				others, _ := a.Column(int(j))
				for _, k := range others {
					if seen[k] != i {
						seen[k] = i
						neighbours = append(neighbours, k)
					}
				}
			}
			if ctx.Err() != nil || !yield(neighbours) {
				return
			}
		}
	}
}

// induced returns the subgraph on the given vertices, numbered by their place in that list.
// It needs a scratch entry of none for each vertex of g, and leaves it so.
func (g graph) induced(vertices, scratch []int32) graph {
	edges := 0
	for k, v := range vertices {
		scratch[v], edges = int32(k), edges+len(g.neighbours(v))
	}
	sub := newGraph(len(vertices), edges)
	for _, v := range vertices {
		for _, u := range g.neighbours(v) {
			if k := scratch[u]; k != none {
				sub.adjacent = append(sub.adjacent, k)
			}
		}
		sub.endVertex()
	}
	for _, v := range vertices {
		scratch[v] = none
	}
	return sub
}

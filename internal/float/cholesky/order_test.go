package cholesky

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"lpkit/internal/float/floatlp"
	"lpkit/internal/technique"
	"lpkit/internal/testing/harness"
	"lpkit/lp"
)

func TestMain(m *testing.M) { harness.Main(m) }

// grid returns the incidence matrix of a grid, whose normal matrix has the pattern of the
// Laplacian.
func grid(side, dimensions int) *floatlp.Matrix {
	size := 1
	for range dimensions {
		size *= side
	}
	var edges [][]int
	for i := range size {
		for stride := 1; stride < size; stride *= side {
			if i/stride%side > 0 {
				edges = append(edges, []int{i - stride, i})
			}
		}
	}
	return matrixOf(rand.New(rand.NewPCG(1, 2)), size, edges)
}

func graphOf(t *testing.T, a *floatlp.Matrix) graph {
	g, err := rowGraph(t.Context(), a, make([]bool, a.Columns), usualEntries, func(float64) {})
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func TestAGraphIsChargedForBeforeItIsStored(t *testing.T) {
	const rows = 300
	a := matrixOf(rand.New(rand.NewPCG(1, 2)), rows, randomColumns(rand.New(rand.NewPCG(1, 2)), rows, 3, 100))
	whole := graphOf(t, a)
	if cap(whole.adjacent) != len(whole.adjacent) {
		t.Errorf("there is room for %d edges, and it has %d", cap(whole.adjacent), len(whole.adjacent))
	}
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	charged := 0.0
	g, err := rowGraph(ctx, a, make([]bool, a.Columns), usualEntries, func(work float64) { charged = work; stop() })
	if !errors.Is(err, context.Canceled) || g.adjacent != nil || charged != edgeWork*float64(len(whole.adjacent)) {
		t.Errorf("stopped at a charge of %g, it has room for %d edges, and the error %v", charged, cap(g.adjacent), err)
	}
}

func costOf(t *testing.T, g graph, stage []int32) (entries, products float64) {
	order, err := minimumFill(t.Context(), g, stage, usualEntries, func(float64) {})
	if err != nil {
		t.Fatal(err)
	}
	return newOrdering(g, order).cost()
}

func TestOrderReducesFill(t *testing.T) {
	const side = 60
	g := graphOf(t, grid(side, 2))
	if entries, _ := costOf(t, g, make([]int32, g.size())); entries > 0.28*side*side*side {
		t.Errorf("the factor has %g entries, and the natural order gives %d", entries, side*side*side)
	}
}

func TestDissectionBeatsMinimumFillOnACube(t *testing.T) {
	g := graphOf(t, grid(24, 3))
	_, plain := costOf(t, g, make([]int32, g.size()))
	chosen, err := chooseOrdering(t.Context(), g, usualEntries, func(float64) {}, 0)
	if _, products := chosen.cost(); err != nil || products > 0.9*plain {
		t.Errorf("the chosen order takes %g products and minimum fill %g; error %v", products, plain, err)
	}
}

func TestAnOrderThatFillsInIsGivenUpEarly(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	g := graphOf(t, matrixOf(random, 3000, randomColumns(random, 3000, 6000, 5)))
	stage := make([]int32, g.size())
	entries, _ := costOf(t, g, stage)
	var whole, early float64
	_, wholeErr := minimumFill(t.Context(), g, stage, int(entries), func(work float64) { whole += work })
	_, err := minimumFill(t.Context(), g, stage, int(entries/20), func(work float64) { early += work })
	if wholeErr != nil || !errors.Is(err, lp.ErrTooLarge) || early > 0.75*whole {
		t.Errorf("the whole order took %g with error %v, and the one that is too large %g with error %v", whole, wholeErr, early, err)
	}
}

func TestAnOrderThatFitsIsNeverGivenUp(t *testing.T) {
	rapid.Check(t, func(rt *rapid.T) {
		g := drawGraph(t, rt)
		stage := dissect(t.Context(), g)
		entries, _ := costOf(t, g, stage)
		if _, err := minimumFill(t.Context(), g, stage, int(entries), func(float64) {}); err != nil {
			rt.Fatalf("a factor of %g entries: %v", entries, err)
		}
	})
}

func TestDissectionIsTriedWhereMinimumFillIsTooLarge(t *testing.T) {
	g := graphOf(t, grid(24, 3))
	plain, _ := costOf(t, g, make([]int32, g.size()))
	room := int(0.98 * plain)
	if _, err := chooseOrdering(t.Context(), g, room, func(float64) {}, technique.NestedDissection); !errors.Is(err, lp.ErrTooLarge) {
		t.Errorf("without dissection the error is %v", err)
	}
	chosen, err := chooseOrdering(t.Context(), g, room, func(float64) {}, 0)
	if entries, _ := chosen.cost(); err != nil || entries > float64(room) {
		t.Errorf("the chosen order has %g entries, of %d allowed; error %v", entries, room, err)
	}
}

func drawGraph(t *testing.T, rt *rapid.T) graph {
	random := rand.New(rand.NewPCG(rapid.Uint64().Draw(rt, "seed"), 0))
	rows := rapid.IntRange(4, 300).Draw(rt, "rows")
	columns := randomColumns(random, rows, rapid.IntRange(0, 2*rows).Draw(rt, "columns"), rapid.IntRange(1, 4).Draw(rt, "length"))
	return graphOf(t, matrixOf(random, rows, columns))
}

func TestColumnCountsAreThoseOfElimination(t *testing.T) {
	rapid.Check(t, func(rt *rapid.T) {
		g := drawGraph(t, rt)
		order, _ := minimumFill(t.Context(), g, dissect(t.Context(), g), usualEntries, func(float64) {})
		o := newOrdering(g, order)
		if !slices.Equal(slices.Sorted(slices.Values(o.order)), identity(g.size())) {
			rt.Fatalf("%v is no permutation", o.order)
		}
		place, below := inverse(o.order), make([][]int32, g.size())
		for k, v := range o.order {
			for _, u := range g.neighbours(v) {
				below[k] = append(below[k], place[u])
			}
			rows := slices.DeleteFunc(slices.Compact(slices.Sorted(slices.Values(below[k]))), func(i int32) bool { return int(i) <= k })
			parent := int32(none)
			if len(rows) > 0 {
				parent = rows[0]
				below[parent] = append(below[parent], rows...)
			}
			if int(o.counts[k]) != len(rows) || o.parent[k] != parent {
				rt.Fatalf("column %d has the rows %v, but a count of %d and the parent %d", k, rows, o.counts[k], o.parent[k])
			}
		}
	})
}

func TestNoEdgeCrossesASeparator(t *testing.T) {
	rapid.Check(t, func(rt *rapid.T) {
		g := drawGraph(t, rt)
		side := separate(t.Context(), unitWeights(g), rand.New(rand.NewPCG(1, 2))).side
		for v := range int32(g.size()) {
			for _, u := range g.neighbours(v) {
				if side[v] == 0 && side[u] == 1 {
					rt.Fatalf("the edge from %d to %d joins the two sides", v, u)
				}
			}
		}
	})
}

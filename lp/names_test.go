package lp_test

import (
	"strconv"
	"sync"
	"testing"

	"lpkit/lp"
	"lpkit/rat"
)

func freeColumns(names []string) lp.Matrices {
	return lp.Matrices{Cost: make([]rat.Value, len(names)), Columns: make([]lp.Bounds, len(names)), ColumnNames: names}
}

func TestFromMatricesFindsAnyRepeatedName(t *testing.T) {
	for repeated := range 99 {
		names := make([]string, 100)
		for j := range names {
			names[j] = "v" + strconv.Itoa(j)
		}
		if err := lp.FromMatrices(freeColumns(names)).Err(); err != nil {
			t.Fatal(err)
		}
		names[99] = names[repeated]
		if lp.FromMatrices(freeColumns(names)).Err() == nil {
			t.Errorf("%s is accepted twice", names[99])
		}
	}
}

func TestNamesAreFoundWhateverFirstAsksForThem(t *testing.T) {
	for first, use := range map[string]func(*lp.Problem){
		"nothing":     func(*lp.Problem) {},
		"an addition": func(p *lp.Problem) { p.AddVariable("d", lp.Free()) },
		"a removal":   func(p *lp.Problem) { p.Variables()[0].Remove() },
	} {
		names := []string{"a", "b", "c"}
		p := lp.FromMatrices(freeColumns(names))
		names[1] = "changed"
		use(p)
		var readers sync.WaitGroup
		for range 2 {
			readers.Go(func() {
				_, hasA := p.Variable("a")
				b, hasB := p.Variable("b")
				if hasA == (first == "a removal") || !hasB || b.Name() != "b" {
					t.Errorf("after %s: a is found: %v, and b: %v", first, hasA, hasB)
				}
			})
		}
		readers.Wait()
	}
}

func TestDefaultNamesStayShortInAPool(t *testing.T) {
	p := lp.NewProblem()
	var pool []lp.Constraint
	for k := range 300 {
		if k >= 100 {
			pool[k-100].Remove()
		}
		pool = append(pool, p.AddConstraint("", lp.Free()))
		if name := pool[k].Name(); len(name) > len("c100_300") {
			t.Fatalf("row %d is named %s", k, name)
		}
	}
	if err := p.Err(); err != nil {
		t.Fatal(err)
	}
}

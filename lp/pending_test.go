package lp_test

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"lpkit/lp"
)

// Between the edits, each way of reading the column must see the entries that still wait.
func TestALongColumnMayBeFilledInAnyOrder(t *testing.T) {
	const n = 600
	p, random := lp.NewProblem(), rand.New(rand.NewPCG(1, 1))
	x, want := p.AddVariable("", lp.Free()), map[lp.Constraint]int64{}
	for range n {
		p.AddConstraint("", lp.Free())
	}
	for step := range 2 * n {
		rows := p.Constraints()
		c := rows[random.IntN(len(rows))]
		want[c] = int64(step + 1)
		c.SetTerm(lp.Term(want[c], x))
		if step%400 == 399 {
			c.Remove()
			delete(want, c)
		}
		if step%50 == 49 {
			checkColumn(t, p, x, want)
		}
	}
}

func checkColumn(t *testing.T, p *lp.Problem, x lp.Variable, want map[lp.Constraint]int64) {
	t.Helper()
	count, last := 0, -1
	for c, value := range x.Terms() {
		if c.Index() <= last || value.Num().Int64() != want[c] {
			t.Fatalf("the column has %v in %v after row %d, want %d", value, c, last, want[c])
		}
		count, last = count+1, c.Index()
	}
	if count != len(want) {
		t.Fatalf("the column has %d entries, want %d", count, len(want))
	}
	for _, q := range []*lp.Problem{p, p.Clone()} { // the clone's matrix is packed
		y, rows := q.Variables()[0], q.Constraints()
		for i, c := range p.Constraints() {
			inRow := new(big.Rat)
			for _, value := range rows[i].Terms() {
				inRow.Add(inRow, value)
			}
			if got := rows[i].Coefficient(y); got.Num().Int64() != want[c] || inRow.Cmp(got) != 0 {
				t.Fatalf("%v has the coefficient %v, and its terms add up to %v; want %d", c, got, inRow, want[c])
			}
		}
	}
}

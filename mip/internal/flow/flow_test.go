package flow_test

import (
	"fmt"
	"io"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"lpkit/mip/internal/flow"
	"lpkit/mip/internal/miptest"
	"lpkit/mip/internal/model"
)

// twoPeriods has the columns a, b, stock, x and y. The lots x and y meet demands of 10 and 30.
const twoPeriods = `min: 100a + 100b + stock;
	first: x - stock = 10; second: stock + y = 30; p: x - 1000a <= 0; q: y - 1000b <= 0; bin a, b;`

// printCuts prints the proved cuts that the first row starts, with their columns and their integer coefficients.
func printCuts(out io.Writer, text string, x []float64) {
	s, sum := miptest.Load(miptest.Parse(text)).Relaxed(), model.NewSum(len(x))
	f := flow.NewFinder(s.Solver, flow.Columns(s.Solver), math.Inf(+1), sum, func(p *flow.Path) {
		cut := s.Prover.Cut(sum.Take(new(model.Inequality)), p.Derivation(), x)
		for k, j := range cut.Index {
			_, _ = fmt.Fprintf(out, "%+g·x%d ", cut.Value[k]/cut.Unit, j)
		}
		_, _ = fmt.Fprintln(out, "≥", cut.RHS/cut.Unit)
	})
	var joinable []bool
	for _, r := range s.Model.Rows {
		joinable = append(joinable, r.Equality())
	}
	f.LookAt(x, joinable)
	f.Follow(0)
}

func ExampleFinder() {
	printCuts(os.Stdout, twoPeriods, []float64{0.5, 0, 30, 40, 0})
	// Output:
	// +1·x0 ≥ 1
	// +4·x0 +3·x1 ≥ 4
}

func TestAPathThroughTwoLevelsGivesACutOnEchelonStock(t *testing.T) {
	// The lots x and y of a part, with the stock r, go into the lots u and v of a product, with the stock s.
	const text = `min: 100a + 100b + x + y + r + u + v + s;
		part1: x - r - u = 0; part2: r + y - v = 0; product1: u - s = 10; product2: s + v = 30;
		p: x - 1000a <= 0; q: y - 1000b <= 0; bin a, b;`
	var out strings.Builder
	printCuts(&out, text, []float64{0.5, 0, 40, 0, 5, 35, 5, 25})
	if !strings.HasSuffix(out.String(), "+4·x0 +3·x1 ≥ 4\n") {
		t.Errorf("the cuts are\n%s", &out)
	}
}

func TestAnIndicatorLapsesOnceItsIntegerIsOffItsBound(t *testing.T) {
	s := miptest.Load(miptest.Parse(twoPeriods)).Relaxed()
	f := flow.NewFinder(s.Solver, flow.Columns(s.Solver), math.Inf(+1), nil, nil)
	a, lot := model.LowerSlot(0), model.LowerSlot(3)
	f.LookAt(s.Relax.Read(), nil)
	if i := f.Indicator(lot); i == nil || !slices.Equal(i.Slots, []model.Slot{a}) || i.Capacity(3, a) != 1000 {
		t.Errorf("the indicator is %+v", i)
	}
	s.Domain.Push(s.Domain.Literal(a))
	f.LookAt(s.Relax.X, nil)
	if i := f.Indicator(lot); i != nil {
		t.Errorf("the indicator is still %+v", i)
	}
}

func TestAnEchelonTakesInALotThatThePointLeavesAtZero(t *testing.T) {
	// The part, with the lots x and y, goes into two products. The second makes nothing in the first period,
	// and lives on the stock k.
	const text = `min: a + b + c + d + e + f + x + y + r + u + v + s + m + n + t + k;
		part1: x - r - u - m = 0; part2: r + y - v - n = 0;
		first1: u - s = 10; first2: s + v = 30; second1: k + m - t = 5; second2: t + n = 20;
		p1: x - 1000a <= 0; p2: y - 1000b <= 0; p3: u - 1000c <= 0; p4: v - 1000d <= 0; p5: m - 1000e <= 0; p6: n - 1000f <= 0;
		bin a, b, c, d, e, f;`
	var out strings.Builder
	printCuts(&out, text, []float64{0.1, 0.1, 1, 1, 0, 1, 30, 30, 20, 10, 30, 0, 0, 20, 0, 5})
	if !strings.Contains(out.String(), "+65·x0 +50·x1 +1·x15 ≥ 65\n") {
		t.Errorf("the cuts are\n%s", &out)
	}
}

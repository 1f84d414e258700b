package mip_test

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"lpkit/internal/testing/harness"
	"lpkit/lp"
	"lpkit/mip"
)

// A spelling writes down the quotient of two integers, as some source of data would.
type spelling func(num, den int) *big.Rat

func exactQuotient(num, den int) *big.Rat { return big.NewRat(int64(num), int64(den)) }

// printed returns the spelling of a float64 quotient with so many digits, or for −1 its shortest.
func printed(digits int) spelling {
	return func(num, den int) *big.Rat {
		q, _ := new(big.Rat).SetString(strconv.FormatFloat(float64(num)/float64(den), 'g', digits, 64))
		return q
	}
}

// depots has demands that are shares of just what two depots hold.
func depots(random *rand.Rand, spell spelling) *lp.Problem {
	const sites, towns, capacity = 4, 5, 500
	weights, total := make([]int, towns), 0
	for k := range weights {
		weights[k] = 3 + random.IntN(40)
		total += weights[k]
	}
	p := lp.NewProblem()
	var cost lp.Summand
	served := make([]lp.Summand, towns)
	for range sites {
		open := p.AddVariable("", lp.Binary())
		var load lp.Summand
		for k := range served {
			flow := p.AddVariable("", lp.AtLeast(0))
			load, served[k], cost = load.Plus(flow), served[k].Plus(flow), cost.Plus(lp.Term(2+random.IntN(8), flow))
		}
		p.Require("", load, lp.LessEqual, lp.Term(capacity, open))
		cost = cost.Plus(lp.Term(5000, open))
	}
	for k, w := range weights {
		p.AddConstraint("", lp.Exactly(spell(2*capacity*w, total)), served[k])
	}
	p.Minimize(cost)
	return p
}

// shift is a knapsack of hours, whose weights are minutes/60. Its value is a negative cost.
func shift(random *rand.Rand, spell spelling) *lp.Problem {
	p := lp.NewProblem()
	var hours, cost lp.Summand
	for range 8 {
		x, minutes := p.AddVariable("", lp.Integer(lp.Between(0, 3))), 10*(1+random.IntN(11))
		hours, cost = hours.Plus(lp.Term(spell(minutes, 60), x)), cost.Minus(lp.Term(minutes+random.IntN(5), x))
	}
	p.AddConstraint("hours", lp.AtMost(4+random.IntN(5)), hours)
	p.Minimize(cost)
	return p
}

// thirds buys whole lots of a third or a seventh of a unit, from a stock that may only just suffice.
func thirds(random *rand.Rand, spell spelling) *lp.Problem {
	p := lp.NewProblem()
	parts, units := []int{3, 7}[random.IntN(2)], 1+random.IntN(200)
	cheap, dear := p.AddVariable("", lp.Integer(lp.AtLeast(0))), p.AddVariable("", lp.Integer(lp.Between(0, random.IntN(2))))
	p.AddConstraint("stock", lp.AtMost(parts*units), lp.Term(1, cheap))
	p.AddConstraint("need", lp.AtLeast(units), lp.Term(spell(1, parts), cheap), lp.Term(1, dear))
	p.Minimize(lp.Term(1, cheap), lp.Term(500, dear))
	return p
}

// dearer reports whether r has no point, or costs more than the twin by over a share of that.
func dearer(r, twin *mip.Result, share float64) bool {
	return r.Objective() == nil || r.ObjectiveFloat64()-twin.ObjectiveFloat64() > share*math.Abs(twin.ObjectiveFloat64())
}

func TestRoundedDataNeverCostMoneyUnwarned(t *testing.T) {
	harness.SkipIfShort(t)
	precisions := map[int]float64{-1: 1e-12, 17: 1e-12, 12: 1e-10, 6: 1e-4}
	models, hurt, shown := 0, 0, 0
	for _, family := range []func(*rand.Rand, spelling) *lp.Problem{depots, shift, thirds} {
		for seed := range uint64(18) {
			build := func(spell spelling) *lp.Problem { return family(rand.New(rand.NewPCG(seed, 1)), spell) }
			twin := mustSolve(t, mip.Solver{}, build(exactQuotient))
			if twin.Notes() != nil {
				t.Errorf("fractions get the note: %v", twin)
			}
			for digits, precision := range precisions {
				models++
				p := build(printed(digits))
				r := mustSolve(t, mip.Solver{}, p)
				notes := r.Notes()
				if dearer(r, twin, precision) {
					hurt++
					if len(notes) == 0 || !strings.Contains(r.String(), "solve with Tolerance") {
						t.Fatalf("got %v where %v was meant, for\n%v", r, twin, p)
					}
				}
				if len(notes) == 0 {
					continue
				}
				if notes[0].Amount != nil {
					shown++
				}
				within := mustSolve(t, mip.Solver{Tolerance: notes[0].Tolerance}, p)
				if dearer(within, twin, precision) || within.Status == mip.Optimal && within.Objective().Cmp(r.Objective()) != 0 {
					t.Errorf("a tolerance of %v gives %v where %v was meant, for\n%v", notes[0].Tolerance, within, twin, p)
				}
				if slices.ContainsFunc(within.Notes(), func(n lp.Note) bool { return n.Tolerance != 0 }) {
					t.Errorf("the suggested tolerance leads to another: %v", within)
				}
			}
		}
	}
	t.Logf("of %d models, %d were dearer than their twins, and %d notes named a miss", models, hurt, shown)
	if models < 200 || hurt < 50 || shown < hurt {
		t.Error("that is too few")
	}
}

func TestLazyRowsThatMayBeRoundedGetANote(t *testing.T) {
	p := parse(t, "max jobs|st|bounds| jobs <= 9|general| jobs|end")
	for want, hours := range map[string]*big.Rat{
		"optimal, objective 3": exactQuotient(50, 60),
		`optimal, objective 2. Note: lazy rows such as "shift" have so many digits that they may be rounded`: printed(-1)(50, 60),
	} {
		worked := lp.Term(hours, p.Variables()[0])
		r := mustSolve(t, mip.Solver{Lazy: func(point *mip.Result) (rows []mip.Row, err error) {
			if point.Value(worked).Cmp(big.NewRat(5, 2)) > 0 {
				rows = []mip.Row{{Name: "shift", Bounds: lp.AtMost(2.5), Sum: worked}}
			}
			return rows, nil
		}}, p)
		if got, _, _ := strings.Cut(r.String(), ", and taking"); got != want {
			t.Errorf("got %v, want %s", r, want)
		}
	}
}

func TestNumbersThatAreTakenAsMeantGetNoNote(t *testing.T) {
	for _, text := range []string{
		"min x|st| 1234.56 x >= 1234.57|general| x|end",
		"min x|st| 1/3 x >= 3000000000001/3000000000000|general| x|end",
		"min x|st| 0.33333 x >= 1|bounds| x <= 3|general| x|end",
		"min 0.3333333333333333 x|st| x >= 1|general| x|end",
		"min x|st| 0.333333 x >= 1|end",                           // a linear program with a point
		"min x|st| 0.333333 x >= 2|bounds| x <= 3|general| x|end", // which no tolerance would mend
	} {
		if r := mustSolve(t, mip.Solver{}, parse(t, text)); r.Notes() != nil {
			t.Errorf("%s: %v", text, r)
		}
	}
}

func TestALargeModelShowsTheMissThatItsSearchMet(t *testing.T) {
	p := parse(t, "max 10 a + 10 b + 15 c|st| hours: x + y <= 1| x - 0.5000000000001 a >= 0| y - 0.5 b - c >= 0|binary| a b c|end")
	for range 5001 { // too large to be solved again
		p.AddConstraint("", lp.AtMost(1), lp.Term(1, p.AddVariable("", lp.AtLeast(0))))
	}
	if r := mustSolve(t, mip.Solver{}, p); len(r.Notes()) != 1 || r.Notes()[0].Constraint != "c2" {
		t.Errorf("got %v", r)
	}
}

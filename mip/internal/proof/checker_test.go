package proof_test

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"testing"

	"pgregory.net/rapid"

	"lpkit/lp"
	"lpkit/mip/internal/proof"
	"lpkit/rat"
)

// newChecker returns one for: minimise x + y with 2x + 2y ≥ 3, integers x, y ≥ 0, and a free z.
func newChecker() *proof.Checker {
	p := lp.FromSlices(lp.Minimize, []int{1, 1}, [][]int{{2, 2}}, []lp.Bounds{lp.AtLeast(3)})
	for _, x := range p.Variables() {
		x.SetInteger(true)
	}
	p.AddVariable("z", lp.Free())
	m, _ := p.Matrices()
	return checkerOf(m)
}

func checkerOf(m lp.Matrices) *proof.Checker {
	p, _ := proof.NewProblem(context.Background(), m)
	return p.NewChecker()
}

func assume(c *proof.Checker, form *proof.Form, bound rat.Value) *proof.Fact {
	f, _ := c.Assume(form, bound)
	return f
}

func conclude(c *proof.Checker, f *proof.Fact) (bound rat.Value, infeasible bool, err error) {
	err = c.Conclude(f)
	return c.Conclusion().Bound, c.Conclusion().Infeasible, err
}

var one = big.NewInt(1)

func times(multiplier int64, f *proof.Fact) []proof.Premise {
	return []proof.Premise{{Fact: f, Multiplier: big.NewInt(multiplier)}}
}

func values(x ...int64) (point []rat.Value) {
	for _, v := range x {
		point = append(point, rat.Int(v))
	}
	return point
}

func Example() {
	c := newChecker()
	objective, _ := c.Objective()
	row := c.Constraints()[0].Sides[proof.Lower] // x + y ≥ 3/2
	rounded, _ := c.Combine(proof.Combination{Target: objective, Premises: times(1, row), Denominator: one, Round: true})
	fmt.Println(conclude(c, rounded))
	// Output: 2 false <nil>
}

func TestEveryKindOfDamagedStepIsRejected(t *testing.T) {
	c, other := newChecker(), newChecker()
	objective, _ := c.Objective()
	row, half := c.Constraints()[0].Sides[proof.Lower], rat.Int(1).Quo(rat.Int(2))
	atLeast := func(j int, v rat.Value) *proof.Fact { return assume(c, c.Unit(j, proof.Lower), v) }
	atMost := func(j int, v rat.Value) *proof.Fact { return assume(c, c.Unit(j, proof.Upper), v.Neg()) }
	combine := func(k proof.Combination) error {
		_, err := c.Combine(k)
		return err
	}
	join := func(a, ofA, b, ofB *proof.Fact) error {
		_, err := c.Join(a, ofA, b, ofB)
		return err
	}
	form := func(terms ...proof.Term) error {
		_, err := c.NewForm(terms)
		return err
	}
	bound := func(f *proof.Fact) func(int, int) *proof.Fact { return func(int, int) *proof.Fact { return f } }
	x, up, down, z := c.Bound(0, proof.Lower), atLeast(0, rat.Int(1)), atMost(0, rat.Int(0)), atLeast(2, half)
	for name, err := range map[string]error{
		"a negative multiplier":       combine(proof.Combination{Target: objective, Premises: times(-1, row), Denominator: one}),
		"a negative denominator":      combine(proof.Combination{Target: objective.Neg(), Premises: times(1, row), Denominator: big.NewInt(-1)}),
		"a residual":                  combine(proof.Combination{Target: objective, Premises: times(2, row), Denominator: one}),
		"a bound on the wrong side":   combine(proof.Combination{Target: c.Unit(0, proof.Upper), Denominator: one, Bound: bound(x)}),
		"another variable's bound":    combine(proof.Combination{Target: c.Unit(1, proof.Lower), Denominator: one, Bound: bound(x)}),
		"a missing bound":             combine(proof.Combination{Target: c.Unit(2, proof.Lower), Denominator: one, Bound: bound(nil)}),
		"rounding a continuous form":  combine(proof.Combination{Target: z.Form(), Premises: times(1, z), Denominator: one, Round: true}),
		"another problem's fact":      combine(proof.Combination{Target: objective, Premises: times(1, other.Constraints()[0].Sides[proof.Lower]), Denominator: one}),
		"a fact that was never made":  combine(proof.Combination{Target: c.Zero(), Premises: times(1, &proof.Fact{}), Denominator: one}),
		"a split with a gap":          join(row, atLeast(0, rat.Int(2)), row, down),
		"a split at a fraction":       join(row, atLeast(0, half), row, atMost(0, half.Neg())),
		"a split of two forms":        join(row, atLeast(1, rat.Int(1)), row, down),
		"a split of a continuous one": join(row, atLeast(2, rat.Int(1)), row, atMost(2, rat.Int(0))),
		"a split by an axiom":         join(row, x, row, atMost(0, rat.Int(-1))),
		"a join of two forms":         join(row, up, x, down),
		"a conclusion that assumes":   c.Conclude(assume(c, objective, rat.Int(9))),
		"a conclusion of another":     c.Conclude(x),
		"a fractional coefficient":    form(proof.Term{Variable: 0, Coefficient: half}),
		"a repeated variable":         form(proof.Term{Variable: 0, Coefficient: rat.Int(1)}, proof.Term{Variable: 0, Coefficient: rat.Int(1)}),
		"an unknown variable":         form(proof.Term{Variable: 3, Coefficient: rat.Int(1)}),
	} {
		if !errors.Is(err, proof.ErrRejected) {
			t.Errorf("%s gives %v", name, err)
		}
	}
}

func TestAssumptionsLastUntilTheirOwnJoin(t *testing.T) {
	c := newChecker()
	objective, _ := c.Objective()
	up, down := assume(c, c.Unit(0, proof.Lower), rat.Int(5)), assume(c, c.Unit(0, proof.Upper), rat.Int(-4))
	above, _ := c.Combine(proof.Combination{Target: objective, Denominator: one, Bound: func(j, _ int) *proof.Fact {
		return []*proof.Fact{up, c.Bound(1, proof.Lower)}[j]
	}})
	row := c.Constraints()[0].Sides[proof.Lower]
	if joined, _ := c.Join(above, up, row, down); !joined.Unconditional() || joined.Bound().String() != "3/2" {
		t.Errorf("the join is at least %v, unconditionally: %t", joined.Bound(), joined.Unconditional())
	}
	zero := assume(c, c.Unit(2, proof.Lower), rat.Int(0))
	if f, _ := c.Combine(proof.Combination{Target: zero.Form(), Denominator: one, Bound: func(int, int) *proof.Fact { return zero }}); !f.Assumes(zero) {
		t.Error("a bound of 0 has lost its assumption")
	}
	if crossed, _ := c.Join(above, down, above, up); !crossed.Assumes(up) {
		t.Error("a fact has lost its assumption on the wrong side of a join")
	}
}

func TestACutOffProvesNoMoreThanItsPoint(t *testing.T) {
	c := newChecker()
	if _, err := c.Accept(values(1, 0, 0)); err == nil {
		t.Error("a point outside the row is accepted")
	}
	if _, err := c.Accept([]rat.Value{rat.Int(5).Quo(rat.Int(2)), {}, {}}); err == nil {
		t.Error("a fractional point is accepted")
	}
	worse, _ := c.Accept(values(3, 2, 0))
	best, _ := c.Accept(values(1, 1, 0))
	if worse.CutOff().Bound().String() != "-4" {
		t.Errorf("the cut-off of 5 is %v", worse.CutOff().Bound())
	}
	premises := append(times(1, best.CutOff()), times(1, c.Constraints()[0].Sides[proof.Lower])...)
	absurd, _ := c.Combine(proof.Combination{Target: c.Zero(), Premises: premises, Denominator: one})
	if bound, infeasible, err := conclude(c, absurd); !absurd.Absurd() || infeasible || err != nil || bound.String() != "2" {
		t.Errorf("got %v, %t and %v", bound, infeasible, err)
	}
	objective, _ := c.Objective()
	premises = append(times(100, absurd), times(1, c.Constraints()[0].Sides[proof.Lower])...)
	high, _ := c.Combine(proof.Combination{Target: objective, Premises: premises, Denominator: one})
	if bound, _, err := conclude(c, high); high.Bound().Cmp(best.Value()) <= 0 || err != nil || bound.String() != "2" {
		t.Errorf("the fact %v gives %v and %v", high.Bound(), bound, err)
	}
}

func TestOnlyAWholeObjectiveMustImproveByOne(t *testing.T) {
	for _, bounds := range []lp.Bounds{lp.AtLeast(0), lp.Integer(lp.AtLeast(0))} {
		p := lp.NewProblem()
		x := p.AddVariable("x", bounds)
		p.Minimize(lp.Term(map[bool]float64{true: 0.5, false: 1}[x.Integer()], x))
		m, _ := p.Matrices()
		if point, _ := checkerOf(m).Accept(values(4)); point.CutOff().Bound().String() != "-4" {
			t.Errorf("within %v the cut-off of 4 is %v", bounds, point.CutOff().Bound())
		}
	}
}

func TestCeil(t *testing.T) {
	for text, want := range map[string]string{"3/2": "2", "-3/2": "-1", "-2": "-2", "-1e-30": "0", "1e-30": "1"} {
		if v, _ := rat.Parse(text); proof.Ceil(v).String() != want {
			t.Errorf("%s gives %v", text, proof.Ceil(v))
		}
	}
}

// The words of a sum must give what rational arithmetic does, for numbers on both sides of each cap.
func TestACombinationIsItsDefinition(t *testing.T) {
	integer := rapid.Custom(func(t *rapid.T) *big.Int {
		n := new(big.Int).Lsh(one, rapid.SampledFrom([]uint{0, 30, 63, 64, 128, 160, 200}).Draw(t, "bits"))
		return n.Add(n, big.NewInt(rapid.Int64Range(-1, 2).Draw(t, "off")))
	})
	signed := rapid.Custom(func(t *rapid.T) rat.Value {
		return proof.Exact(integer.Draw(t, "size")).Mul(rat.Int(rapid.SampledFrom([]int64{-1, 1}).Draw(t, "sign")))
	})
	rapid.Check(t, func(t *rapid.T) {
		c := newChecker()
		denominator := new(big.Int).Add(integer.Draw(t, "denominator"), one)
		k := proof.Combination{Target: c.Unit(2, proof.Lower), Denominator: denominator, Shorten: rapid.Bool().Draw(t, "shorten")}
		residual, want := rat.Int(1), rat.Value{}
		for range rapid.IntRange(0, 6).Draw(t, "premises") {
			a, b, multiplier := signed.Draw(t, "a"), signed.Draw(t, "b").Quo(rat.Int(rapid.Int64Range(1, 4).Draw(t, "q"))), integer.Draw(t, "multiplier")
			if form, err := c.NewForm([]proof.Term{{Variable: 2, Coefficient: a}}); err == nil {
				k.Premises = append(k.Premises, proof.Premise{Fact: assume(c, form, b), Multiplier: multiplier})
				y := proof.Exact(multiplier).Quo(proof.Exact(denominator))
				residual, want = residual.Sub(y.Mul(a)), want.Add(y.Mul(b))
			}
		}
		ends := [2]rat.Value{rat.Int(-3), rat.Int(7)}
		k.Bound = func(j, side int) *proof.Fact {
			return assume(c, c.Unit(j, side), ends[side].Mul(rat.Int(int64(1-2*side))))
		}
		want = want.Add(residual.Mul(ends[max(0, -residual.Sign())]))
		got, err := c.Combine(k)
		if err != nil {
			t.Fatal(err)
		}
		if loss := want.Sub(got.Bound()); loss.Sign() < 0 || loss.Sign() > 0 && (!k.Shorten || loss.Mul(rat.Int(1<<50)).Cmp(want.Abs()) > 0) {
			t.Fatalf("got %v, want %v", got.Bound(), want)
		}
	})
}

package logic_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"lpkit/internal/testing/harness"
	"lpkit/linalg"
	"lpkit/lp"
	"lpkit/mip/internal/logic"
	"lpkit/mip/internal/miptest"
	"lpkit/rat"
)

func translate(p *lp.Problem) (*logic.Translation, error) {
	m, l, err := p.Parts()
	if err != nil {
		return nil, err
	}
	return logic.Translate(m, l)
}

// within reports whether x meets the rows and bounds of m, which are all that it has.
func within(m lp.Matrices, x []rat.Value) bool {
	activity := m.A.MulVec(linalg.NewVector(x...))
	for i, b := range m.Rows {
		if b.Lower.Finite && activity.Cmp(i, b.Lower.Value) < 0 || b.Upper.Finite && activity.Cmp(i, b.Upper.Value) > 0 {
			return false
		}
	}
	for j, b := range m.Columns {
		if logic.Excess(b, x[j]).Sign() != 0 {
			return false
		}
	}
	return true
}

// anyPoint reports whether some integers from low to high, after those of x, make a point of n
// values that is wanted.
func anyPoint(x []rat.Value, n int, low, high int64, wanted func([]rat.Value) bool) bool {
	if len(x) == n {
		return wanted(x)
	}
	for v := low; v <= high; v++ {
		if anyPoint(append(slices.Clip(x), rat.Int(v)), n, low, high, wanted) {
			return true
		}
	}
	return false
}

func TestTheTranslationHasJustThePointsOfTheOriginal(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p := harness.Logical().Draw(t, "p")
		m, l, _ := p.Parts()
		cases := harness.Cases(m, l)
		translation, err := logic.Translate(m, l)
		if err != nil {
			t.Fatal(err)
		}
		model := translation.Model
		anyPoint(nil, len(m.Columns), -1, 2, func(x []rat.Value) bool {
			feasible := slices.ContainsFunc(cases, func(c lp.Matrices) bool { return within(c, x) })
			if feasible && (translation.Check(x) != nil || !within(model, translation.Extend(x))) {
				t.Fatalf("%v is lost from\n%v", x, lp.FromMatrices(model))
			}
			if !feasible && anyPoint(x, len(model.Columns), 0, 1, func(x []rat.Value) bool { return within(model, x) }) {
				t.Fatalf("%v is gained by\n%v", x, lp.FromMatrices(model))
			}
			return false
		})
	})
}

func TestCheckNamesTheLogicalConstraintThatIsBroken(t *testing.T) {
	p := lp.NewProblem()
	x, y := p.AddVariable("x", lp.SemiContinuous(lp.Between(2, 5))), p.AddVariable("y", lp.Between(0, 5))
	z := p.AddVariable("z", lp.Binary())
	p.AddConstraint("shut", lp.AtMost(1), lp.Term(1, y)).SetIndicator(z, false)
	p.AddSOS1("one", []lp.Variable{x, z}, nil)
	translation, _ := translate(p)
	for want, point := range map[string][3]int64{
		`constraint "shut" must hold when "z" is 0, and is missed by 2`:             {0, 3, 0},
		`variable "z" must be 0 in the special ordered set "one", and differs by 1`: {2, 0, 1},
		`variable "x" is not 0, and is outside its bounds by 1`:                     {1, 0, 0},
	} {
		err := translation.Check([]rat.Value{rat.Int(point[0]), rat.Int(point[1]), rat.Int(point[2])})
		if err == nil || err.Error() != want {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestEachMIsProvedOrRefused(t *testing.T) {
	const links = 1000
	p := lp.NewProblem()
	x, z := p.AddVariable("x", lp.AtLeast(0)), p.AddVariable("z", lp.Binary())
	p.AddConstraint("shut", lp.AtMost(0), lp.Term(1, x)).SetIndicator(z, false)
	for range links { // each row bounds the variable before it, against the order of the rows
		next := p.AddVariable("", lp.AtLeast(0))
		p.Require("", lp.Term(7, x), lp.LessEqual, lp.Term(6.999, next))
		x = next
	}
	const want = `variable "x" has no upper bound, and none follows from the constraints, but the indicator of "shut" needs one; any bound will do, however large`
	if _, err := translate(p); !errors.Is(err, lp.ErrInvalid) || !strings.HasSuffix(err.Error(), want) {
		t.Errorf("got %v", err)
	}
	x.SetBounds(lp.Between(0, 100))
	translation, err := translate(p)
	if err != nil {
		t.Fatal(err)
	}
	// The M is just above 100 × (6.999/7)^1000 = 86.686905, and is short. It is pinned, as the Example is.
	for i, a := range translation.Model.A.Column(z.Index()) {
		if i != links+1 || a.String() != "-727182575/8388608" {
			t.Errorf("row %d has %v (%v)", i, a, a.Float64())
		}
	}
}

// These also pin the propagation, on which the certificates of earlier releases rest.
func TestAnMIsTheBoundThatTheRowsProve(t *testing.T) {
	const cases = "a = 1 -> x <= 1| b = 1 -> x <= 2| "
	for model, want := range map[string]string{
		"x + y <= 4":                                  "-4",
		"x + y <= 4|bounds| y >= -3":                  "-7",
		"x + y <= 4|bounds| y free":                   "none",
		"x + y <= 4|bounds| y free| x free":           "none",
		"x + y <= 4|bounds| x free":                   "-4",
		"-2 x >= -9|general| x":                       "-4",
		cases + "a + b >= 1":                          "-2",
		cases + "a + b >= 0":                          "none",
		cases + "a + b + y >= 1":                      "none",
		"a = 1 -> x <= 1| a = 0 -> x <= 3":            "-3",
		"a = 1 -> x <= 1| a = 0 -> x >= 3":            "none",
		cases + "a + b >= 1| x <= 1.5|bounds| x <= 9": "-3/2",
	} {
		p := miptest.Parse("min z|st| shut: z = 0 -> x <= 0| " + model + "|binary| z a b|end")
		got := "none"
		if translation, err := translate(p); !errors.Is(err, logic.ErrNoBound) {
			q := lp.FromMatrices(translation.Model)
			shut, _ := q.Constraint("shut.upper")
			got = shut.Coefficient(q.Variables()[0]).RatString()
		}
		if got != want {
			t.Errorf("%s: z has %s, want %s", model, got, want)
		}
	}
}

func TestAContradictionNeedsNoM(t *testing.T) {
	p := lp.NewProblem()
	p.AddVariable("x", lp.SemiContinuous(lp.AtLeast(1)))
	p.AddConstraint("", lp.Exactly(1), lp.Term(2, p.AddVariable("y", lp.Integer(lp.Free()))))
	translation, err := translate(p)
	if err != nil || !strings.Contains(lp.FromMatrices(translation.Model).String(), "contradiction: 0 >= 1") {
		t.Errorf("got %v and %v", translation, err)
	}
}

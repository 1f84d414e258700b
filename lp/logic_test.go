package lp_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"strings"
	"testing"

	"lpkit/lp"
)

// logical returns a problem with one logical constraint of each kind.
func logical() (p *lp.Problem, x, y, z lp.Variable) {
	p = lp.NewProblem()
	p.AddVariable("spare", lp.Free())
	x = p.AddVariable("x", lp.SemiContinuous(lp.Between(2, 5)))
	y = p.AddVariable("y", lp.SemiContinuous(lp.Integer(lp.Between(-4, -1))))
	z = p.AddVariable("z", lp.Binary())
	p.AddConstraint("room", lp.AtMost(4), lp.Term(1, x))
	p.Require("shut", x, lp.LessEqual, y).SetIndicator(z, false)
	p.AddSOS2("", []lp.Variable{x, y, z}, []float64{3, 0.5, 2})
	p.Maximize(lp.Term(1, x))
	return p, x, y, z
}

const logicalText = `maximize x
subject to
  room: x <= 4
  shut: z = 0 -> x - y <= 0
special ordered sets
  s1: type 2 of y, z, x
with
  spare free
  2 <= x <= 5 or x = 0
  -4 <= y <= -1 or y = 0, integer
  0 <= z <= 1, integer`

func TestLogicIsPrintedClonedAndMarshalled(t *testing.T) {
	p, _, _, _ := logical()
	m, l, err := p.Parts()
	if err != nil {
		t.Fatal(err)
	}
	replaced, _, _, _ := logical()
	replaced.AddSOS1("old", replaced.Variables(), nil)
	if err := json.Unmarshal([]byte(marshal(t, p)), replaced); err != nil {
		t.Fatal(err)
	}
	for _, q := range []*lp.Problem{p, p.Clone(), lp.FromParts(m, l), replaced} {
		if q.String() != logicalText || marshal(t, q) != marshal(t, p) {
			t.Errorf("got\n%v\n%s", q, marshal(t, q))
		}
	}
	clone := p.Clone()
	clone.Relax()
	if p.String() != logicalText {
		t.Errorf("relaxing a clone leaves\n%v", p)
	}
}

func TestAReaderOfTheFirstJSONRefusesLogic(t *testing.T) {
	p, _, _, _ := logical()
	if err := json.Unmarshal([]byte(marshal(t, p)), new(lp.Matrices)); err == nil {
		t.Error("the logical constraints would be lost in silence")
	}
	p.Relax()
	if text := marshal(t, p); json.Unmarshal([]byte(text), new(lp.Matrices)) != nil || strings.Contains(text, "Version") {
		t.Errorf("a problem without logic has changed its format: %s", text)
	}
	if err := json.Unmarshal([]byte(`{"Version": 3}`), p); !errors.Is(err, lp.ErrInvalid) {
		t.Errorf("a later version gives %v", err)
	}
}

func TestLogicFollowsEdits(t *testing.T) {
	p, x, y, z := logical()
	p.Variables()[0].Remove()
	p.Constraints()[0].Remove()
	y.Remove()
	x.SetBounds(lp.Between(3, 6))
	p.Constraints()[0].SetIndicator(z, true)
	_, l, err := p.Parts()
	if got, want := fmt.Sprint(l, err), "{[{0 1 true}] [{s1 2 [1 0] [2 3]}] [0]} <nil>"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	x.SetSemiContinuous(false)
	p.Constraints()[0].Remove()
	if !p.RemoveSOS("s1") || p.RemoveSOS("s1") {
		t.Error("a set is not removed just once")
	}
	if _, err := p.Matrices(); err != nil {
		t.Errorf("with no logical constraint left: %v", err)
	}
}

func TestRelaxLosesNoPoint(t *testing.T) {
	p, _, _, _ := logical()
	p.AddVariable("never", lp.SemiContinuous(lp.Between(3, 2)))
	p.Relax()
	const want = "maximize x\nsubject to\n  room: x <= 4\nwith\n  spare free\n  0 <= x <= 5\n  -4 <= y <= 0\n  0 <= z <= 1\n  never = 0"
	if p.String() != want {
		t.Errorf("got\n%v", p)
	}
}

func TestMistakesInLogicNameTheirPlace(t *testing.T) {
	type vars = []lp.Variable
	foreign := lp.NewProblem().AddVariable("x", lp.Binary())
	curve := func(p *lp.Problem, x lp.Variable, at, values []float64) {
		p.AddFunction("f", lp.Equal, lp.Piecewise(x, at, values))
	}
	for want, spoil := range map[string]func(p *lp.Problem, x, y, z lp.Variable){
		`"room": its indicator "x" is not binary`:      func(p *lp.Problem, x, _, _ lp.Variable) { p.Constraints()[0].SetIndicator(x, true) },
		`"room": its indicator is not in this problem`: func(p *lp.Problem, _, _, _ lp.Variable) { p.Constraints()[0].SetIndicator(foreign, true) },
		`"shut": its indicator "z" is not binary`:      func(_ *lp.Problem, _, _, z lp.Variable) { z.SetBounds(lp.Between(0, 2)) },
		`its indicator "z" is not binary`:              func(_ *lp.Problem, _, _, z lp.Variable) { z.SetInteger(false) },
		`"shut": its indicator was removed`:            func(_ *lp.Problem, _, _, z lp.Variable) { z.Remove() },
		`"t": its member "x" is repeated`:              func(p *lp.Problem, x, y, _ lp.Variable) { p.AddSOS1("t", vars{x, y, x}, nil) },
		`"x" and "y" both have the weight 1.5`:         func(p *lp.Problem, x, y, _ lp.Variable) { p.AddSOS2("t", vars{x, y}, []float64{1.5, 1.5}) },
		`"t": its weights: number 1`:                   func(p *lp.Problem, x, _, _ lp.Variable) { p.AddSOS2("t", vars{x}, []float64{math.NaN()}) },
		`"t": 2 weights for 1 members`:                 func(p *lp.Problem, x, _, _ lp.Variable) { p.AddSOS2("t", vars{x}, []float64{1, 2}) },
		`"t": member 1 is not in this problem`:         func(p *lp.Problem, _, _, _ lp.Variable) { p.AddSOS1("t", vars{foreign}, nil) },
		`"s1": the name is already taken`:              func(p *lp.Problem, _, _, _ lp.Variable) { p.AddSOS1("s1", nil, nil) },
		`"c": only a variable can be semi-continuous`:  func(p *lp.Problem, _, _, _ lp.Variable) { p.AddConstraint("c", lp.SemiContinuous(lp.Free())) },
		`"f": its breakpoints must ascend, and 1 follows 2`: func(p *lp.Problem, x, _, _ lp.Variable) {
			curve(p, x, []float64{0, 2, 1}, []float64{0, 0, 0})
		},
		`"f": it has 2 breakpoints and 1 values`: func(p *lp.Problem, x, _, _ lp.Variable) { curve(p, x, []float64{0, 1}, []float64{0}) },
		`"f": its values: number 1`:              func(p *lp.Problem, x, _, _ lp.Variable) { curve(p, x, nil, []float64{math.Inf(1)}) },
		`"f": it has no argument`:                func(p *lp.Problem, _, _, _ lp.Variable) { p.AddFunction("f", lp.Equal, lp.Max()) },
		`"f": term 1: its variable is not in`:    func(p *lp.Problem, _, _, _ lp.Variable) { p.AddFunction("f", lp.Equal, lp.Abs(foreign)) },
		`"f": relation 0 is unknown`:             func(p *lp.Problem, x, _, _ lp.Variable) { p.AddFunction("f", 0, lp.Abs(x)) },
	} {
		p, x, y, z := logical()
		spoil(p, x, y, z)
		if err := p.Err(); !errors.Is(err, lp.ErrInvalid) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
	p, _, _, _ := logical()
	m, _, _ := p.Parts()
	for want, l := range map[string]lp.Logic{
		"there is no row 2":     {Indicators: []lp.Indicator{{Row: 2, Column: 3}}},
		"there is no column -1": {SemiContinuous: []int{-1}},
		"it has two indicators": {Indicators: []lp.Indicator{{Column: 3}, {Column: 3}}},
		"its type is 3":         {Sets: []lp.SOS{{Type: 3}}},
	} {
		if err := lp.FromParts(m, l).Err(); !errors.Is(err, lp.ErrInvalid) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

package rational

import (
	"maps"
	"math/big"
	"slices"

	"lpkit/linalg"
	"lpkit/mip/internal/effort"
	"lpkit/mip/internal/model"
	"lpkit/mip/internal/proof"
	"lpkit/rat"
)

// Let a cut come from the split Sx ≤ F or Sx ≥ F + 1, and let S be a combination Σ y_k·a_k of
// inequalities with the slacks t_k = a_k·x − b_k. Float64 has told which inequalities take part, and
// an exact solve gives the y_k. Then Sx − F = f + Σ y_k·t_k, with f = Σ y_k·b_k − F. If 0 < f < 1,
//
//	F − Sx + Σ max(y_k, 0)/(1 − f)·t_k ≥ 0.
//
// Below the split that is the assumption plus slacks. Above, it is f/(1 − f) times the assumption,
// plus Σ max(−y_k, 0)/(1 − f)·t_k.

// unroundedBits caps the length of a multiplier. Each cut that rests on another makes them longer.
const unroundedBits = 2048

// A multiple is a fact with an exact multiplier.
type multiple struct {
	fact *proof.Fact
	y    rat.Value
}

// A SplitCut is a cut with its proof. On each side of the split, Form is a sum of multiples of facts.
type SplitCut struct {
	Form         *proof.Form
	scale        rat.Value
	below, above []multiple
	// aboveWeight is the multiplier of the assumption above the split. Below, that is 1.
	aboveWeight rat.Value
}

// NewSplitCut returns the cut that has the origin o, without any loss to rounding, or nil. Rows has
// the fact to use for each of the origin's rows.
func NewSplitCut(meter *effort.Meter, p *proof.Problem, o *model.Origin, rows []*proof.Fact) *SplitCut {
	list := multiplesOf(meter, p, o, rows)
	f := o.Floor.Neg()
	for _, m := range list {
		f = f.Add(m.y.Mul(m.fact.Bound()))
	}
	complement := rat.Int(1).Sub(f)
	if list == nil || f.Sign() <= 0 || complement.Sign() <= 0 {
		return nil
	}
	cut := linearForm{}
	cut.add(o.Split, rat.Int(-1))
	var below, above []multiple
	for _, m := range list {
		weight := m.y.Abs().Quo(complement)
		if m.y.Sign() > 0 {
			below = append(below, multiple{m.fact, weight})
			cut.add(m.fact.Form(), weight)
		} else {
			above = append(above, multiple{m.fact, weight})
		}
	}
	form, scale := p.Primitive(cut.terms)
	return &SplitCut{form, scale, below, above, f.Quo(complement)}
}

// Premises returns those whose sum, over the denominator, is the cut on one side of its split.
func (c *SplitCut) Premises(assumed *proof.Fact, above bool) (premises []proof.Premise, denominator *big.Int) {
	list := append(slices.Clip(c.below), multiple{assumed, rat.Int(1)})
	if above {
		list = append(slices.Clip(c.above), multiple{assumed, c.aboveWeight})
	}
	multipliers := make([]rat.Value, len(list))
	for k, m := range list {
		multipliers[k] = m.y.Mul(c.scale)
	}
	y := linalg.NewVector(multipliers...)
	for k, m := range list {
		premises = append(premises, proof.Premise{Fact: m.fact, Multiplier: y.Num(new(big.Int), k)})
	}
	return premises, y.Denom()
}

// multiplesOf returns the form of a split as a combination of its origin's inequalities, or nil.
func multiplesOf(meter *effort.Meter, p *proof.Problem, o *model.Origin, rows []*proof.Fact) (list []multiple) {
	y, solved := rowMultipliers(meter, o, rows)
	if !solved {
		return nil
	}
	rest := linearForm{}
	rest.add(o.Split, rat.Int(1))
	for k, r := range o.Rows {
		rest.add(rows[k].Form(), y[k].Neg())
		if r.Opposite != nil && y[k].Sign() > 0 { // the other side of an equality costs the cut nothing
			list = append(list, multiple{r.Opposite.Fact, y[k].Neg()})
		} else {
			list = append(list, multiple{rows[k], y[k]})
		}
	}
	for _, b := range o.Bounds {
		side, a := proof.Lower, rest[int(b.Variable)]
		if !b.Uses[proof.Lower] || b.Uses[proof.Upper] && a.Sign() > 0 {
			side, a = proof.Upper, a.Neg()
		}
		f := b.Sides[side]
		if f == nil {
			f = p.Bound(int(b.Variable), side)
		}
		if f == nil {
			return nil
		}
		list = append(list, multiple{f, a})
	}
	return list
}

// rowMultipliers solves for multiples of rows whose sum is the split's form, apart from the
// variables whose bounds take part.
func rowMultipliers(meter *effort.Meter, o *model.Origin, rows []*proof.Fact) (y []rat.Value, solved bool) {
	const bounded = -1
	equation := make(map[int]int, len(o.Bounds)) // by variable
	for _, b := range o.Bounds {
		equation[int(b.Variable)] = bounded
	}
	var rhs []rat.Value
	equationOf := func(variable int) int {
		if _, known := equation[variable]; !known {
			equation[variable], rhs = len(rhs), append(rhs, rat.Value{})
		}
		return equation[variable]
	}
	for variable, a := range o.Split.Terms() {
		if i := equationOf(variable); i != bounded {
			rhs[i] = a
		}
	}
	var entries []linalg.Entry
	for k, f := range rows {
		for variable, a := range f.Form().Terms() {
			if i := equationOf(variable); i != bounded {
				entries = append(entries, linalg.Entry{Row: i, Column: k, Value: a})
			}
		}
		meter.Charge(5000 + 1500*float64(f.Form().Len()))
	}
	a, err := linalg.NewSparse(len(rhs), len(rows), entries)
	if err != nil {
		return nil, false
	}
	solution, err := a.Solve(meter.Context(), linalg.NewVector(rhs...))
	if err != nil || solution.Denom().BitLen() > unroundedBits { // float64 has seen a cancellation that is not exact
		return nil, false
	}
	return proof.Values(solution), true
}

// A linearForm has an exact coefficient for some variables.
type linearForm map[int]rat.Value

func (l linearForm) add(f *proof.Form, factor rat.Value) {
	for variable, a := range f.Terms() {
		l[variable] = l[variable].Add(a.Mul(factor))
	}
}

// terms yields the terms in order of variable.
func (l linearForm) terms(yield func(int, rat.Value) bool) {
	for _, variable := range slices.Sorted(maps.Keys(l)) {
		if !yield(variable, l[variable]) {
			return
		}
	}
}

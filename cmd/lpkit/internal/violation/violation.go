// Package violation measures how far a point is from feasible. It only describes: a point is called
// feasible by the library's own check.
package violation

import (
	"fmt"
	"math/big"
	"slices"

	"lpkit/lp"
	"lpkit/rat"
)

// A Violation is the worst breach of one kind of condition.
type Violation struct {
	// Kind is "constraint", "bound", "integer" or "special ordered set", and Count is the number of
	// such breaches.
	Kind  string
	Count int
	// Text is a sentence that names the worst, and that "by" and its Amount complete.
	Text   string
	Amount rat.Value
}

// note counts a breach by the given amount, if that is positive.
func (v *Violation) note(amount rat.Value, format, name string) {
	if amount.Sign() <= 0 {
		return
	}
	v.Count++
	if amount.Cmp(v.Amount) > 0 {
		v.Amount, v.Text = amount, fmt.Sprintf(format, name)
	}
}

// noteOutside counts a value that is not within b.
func (v *Violation) noteOutside(value rat.Value, b lp.Bounds, member, name string) {
	if b.Lower.Finite {
		v.note(b.Lower.Value.Sub(value), member+" %q is below its lower limit", name)
	}
	if b.Upper.Finite {
		v.note(value.Sub(b.Upper.Value), member+" %q is above its upper limit", name)
	}
}

// Of returns each kind of condition that x breaks, the worst first.
func Of(m lp.Matrices, logic lp.Logic, x []rat.Value) []Violation {
	all := []Violation{ofConstraints(m, logic, x), ofBounds(m, logic, x), ofIntegers(m, x), ofSets(logic, x)}
	all = slices.DeleteFunc(all, func(v Violation) bool { return v.Count == 0 })
	slices.SortStableFunc(all, func(a, b Violation) int { return b.Amount.Cmp(a.Amount) })
	return all
}

// ofConstraints leaves out each row whose indicator, once rounded, switches it off.
func ofConstraints(m lp.Matrices, logic lp.Logic, x []rat.Value) Violation {
	activity, off := make([]rat.Value, len(m.Rows)), make([]bool, len(m.Rows))
	for j, value := range x {
		for i, a := range m.A.Column(j) {
			activity[i] = activity[i].Add(a.Mul(value))
		}
	}
	for _, z := range logic.Indicators {
		off[z.Row] = (NearestInteger(x[z.Column]).Sign() != 0) != z.Value
	}
	v := Violation{Kind: "constraint"}
	for i, b := range m.Rows {
		if !off[i] {
			v.noteOutside(activity[i], b, "constraint", m.RowNames[i])
		}
	}
	return v
}

// ofBounds measures a semi-continuous variable from 0, if that is nearer than its bounds.
func ofBounds(m lp.Matrices, logic lp.Logic, x []rat.Value) Violation {
	semi := make([]bool, len(x))
	for _, j := range logic.SemiContinuous {
		semi[j] = true
	}
	v := Violation{Kind: "bound"}
	for j, b := range m.Columns {
		var outside Violation
		if semi[j] {
			outside.noteOutside(x[j], b, "variable", "")
		}
		if x[j].Abs().Cmp(outside.Amount) < 0 {
			v.note(x[j].Abs(), "variable %q is outside its limits, and away from 0", m.ColumnNames[j])
		} else {
			v.noteOutside(x[j], b, "variable", m.ColumnNames[j])
		}
	}
	return v
}

func ofIntegers(m lp.Matrices, x []rat.Value) Violation {
	v := Violation{Kind: "integer"}
	for j, value := range x {
		if m.Integer[j] {
			v.note(value.Sub(NearestInteger(value)).Abs(), "variable %q misses the nearest integer", m.ColumnNames[j])
		}
	}
	return v
}

// ofSets measures the sizes of the members that must be 0, if the one or two neighbours with the
// largest sum of sizes need not be.
func ofSets(logic lp.Logic, x []rat.Value) Violation {
	v := Violation{Kind: "special ordered set"}
	for _, set := range logic.Sets {
		var total, kept, previous rat.Value
		for _, j := range set.Columns { // by weight
			size := x[j].Abs()
			if window := size.Add(previous); window.Cmp(kept) > 0 {
				kept = window
			}
			total = total.Add(size)
			if set.Type == 2 {
				previous = size
			}
		}
		v.note(total.Sub(kept), "the members of set %q that must be 0 miss that", set.Name)
	}
	return v
}

// NearestInteger returns the integer that a value of an integer variable stands for.
func NearestInteger(v rat.Value) rat.Value {
	if _, den, short := v.Fraction(); short && den == 1 {
		return v
	}
	nearest, _ := rat.Of(rat.Round(v.Rat(), big.NewRat(1, 1), rat.Nearest)) // it is not nil
	return nearest
}

package cuts

import (
	"math"

	"lpkit/mip/internal/model"
)

// This file writes a sum of rows as the equation in slacks that rounding.go rounds.

// A slack is a term g·t of the equation.
type slack struct {
	g, value float64 // value is t at the point to be cut off
	integer  bool
	// Either t = (row's slack) / scale, or row is nil and t is the distance from the bound in slot.
	row   *model.Inequality
	scale float64
	slot  model.Slot
	width float64 // of a column
}

// A rowWeight is a multiple, of either sign, of the first side of a row.
type rowWeight struct {
	row    model.Row
	weight float64
}

// An equation is Σ g·t = beta. It holds once the equalities do.
type equation struct {
	slacks     []slack
	beta       float64
	equalities []rowWeight
	fixed      []int32 // the columns that have no slack, because they are fixed
	choices    int     // the columns whose nearest bound has a slack that the cut cannot leave out, and a variable bound

	// After [equation.arrange], the first slacks are the integers that are off their bounds, and then
	// come the other integers. The continuous slacks are summed up, for a positive and a negative δ.
	moved, integers int
	continuous      [2]struct{ value, square float64 }
}

// A forcedBound says how to replace a column, if it is set: by the slack of row or, if that is nil,
// of the bound in slot.
type forcedBound struct {
	set  bool
	slot model.Slot
	row  *model.Inequality
}

// A substitution says how continuous columns are replaced by slacks, for a δ of the given sign.
type substitution struct {
	sign float64
	// droppable takes a bound whose slack the cut can leave out, even if another is nearer. On a
	// node of a network with fixed charges, that gives the cut that some arc into it is open.
	droppable bool
}

// equationOf sets s.equation to the sum of rows, and reports whether each column has a bound.
func (s *separator) equationOf(rows []rowWeight, how substitution) bool {
	e := &s.equation
	e.slacks, e.equalities, e.fixed, e.choices = e.slacks[:0], e.equalities[:0], e.fixed[:0], 0
	defer s.sum.Clear()
	for _, r := range rows {
		q, weight := r.row.Inequality, r.weight
		if r.row.Equality() {
			e.equalities = append(e.equalities, r)
		} else {
			value := q.Slack(s.x)
			if o := r.row.Opposite; o != nil && r.row.OppositeSlack(value) < value {
				q, weight, value = o, -weight, r.row.OppositeSlack(value)
			}
			e.addRowSlack(q, -weight, value)
		}
		s.sum.Add(q, weight)
		s.Charge(6 * float64(len(q.Index)))
	}
	largest := 0.0
	for _, j := range s.sum.Index {
		if size := math.Abs(s.sum.Value[j]) * s.Relax.ColumnScale[j]; size > largest {
			largest = size
		}
	}
	for _, flows := range []bool{true, false} { // a variable bound adds to an integer column
		for k := 0; k < len(s.sum.Index); k++ {
			j := s.sum.Index[k]
			if s.isFlow[j] == flows && math.Abs(s.sum.Value[j])*s.Relax.ColumnScale[j] > 1e-11*largest && !s.substitute(j, how) {
				return false
			}
		}
	}
	s.Charge(40 * float64(len(s.sum.Index)))
	e.beta = s.sum.RHS
	return true
}

func (e *equation) addRowSlack(q *model.Inequality, g, value float64) {
	scale := 1.0
	if q.Integral {
		scale = q.Unit
	}
	e.slacks = append(e.slacks, slack{g: g * scale, value: max(0, value) / scale, integer: q.Integral, row: q, scale: scale})
}

// boundFor returns the variable bound whose slack is to replace column j of the sum or, if that is nil, the slot of a bound.
func (s *separator) boundFor(j int32, how substitution) (*model.Inequality, model.Slot) {
	if f := s.forced[j]; f.set {
		return f.row, f.slot
	}
	a, b := s.sum.Value[j], s.variableBounds[j]
	slot, distance := s.nearestBound(j)
	if b.row == nil || !(s.Domain.Width(j) > 0) {
		return nil, slot
	}
	droppable := how.sign*a*b.row.Coefficient(j) > 0
	use := b.distance < distance-1e-9 || b.distance < distance+1e-9 && droppable
	if other := model.RelaxingSlot(j, how.sign*a).Opposite(); use != droppable && (droppable || !math.IsInf(s.Domain.Bounds[other], -1)) {
		s.equation.choices++
		if how.droppable {
			use, slot = droppable, other
		}
	}
	if !use {
		return nil, slot
	}
	return b.row, slot
}

// substitute replaces column j of the sum by the slack of a bound, and reports whether it has one.
func (s *separator) substitute(j int32, how substitution) bool {
	a, d := s.sum.Value[j], s.Domain
	row, slot := s.boundFor(j, how)
	if row != nil {
		g := a / row.Coefficient(j)
		s.sum.Add(row, -g)
		s.equation.addRowSlack(row, g, row.Slack(s.x))
		return true
	}
	distance := s.distance(slot)
	if math.IsInf(distance, 0) {
		return false
	}
	g := a * slot.Sign()
	s.sum.RHS -= g * d.Bounds[slot]
	if d.Width(j) > 0 {
		s.equation.slacks = append(s.equation.slacks, slack{g: g, value: max(0, distance), integer: s.Model.Integer[j], slot: slot, width: d.Width(j)})
	} else {
		s.equation.fixed = append(s.equation.fixed, j)
	}
	return true
}

// complement measures slack k from the other bound of its column.
func (e *equation) complement(k int) {
	t := &e.slacks[k]
	e.beta -= t.g * t.width
	t.g, t.value, t.slot = -t.g, t.width-t.value, t.slot.Opposite()
}

func (t *slack) canComplement() bool { return t.integer && t.row == nil && t.width < model.Wide }

// arrange orders and sums up the slacks, so that trying a δ takes few steps.
func (e *equation) arrange() {
	e.integers, e.moved = 0, 0
	clear(e.continuous[:])
	for k := range e.slacks {
		t := &e.slacks[k]
		if !t.integer {
			kept := &e.continuous[1-math.Float64bits(t.g)>>63]
			kept.value, kept.square = kept.value+math.Abs(t.g)*t.value, kept.square+t.g*t.g
			continue
		}
		moved := t.value > model.Integrality
		e.slacks[k], e.slacks[e.integers] = e.slacks[e.integers], e.slacks[k]
		if moved {
			e.slacks[e.moved], e.slacks[e.integers] = e.slacks[e.integers], e.slacks[e.moved]
			e.moved++
		}
		e.integers++
	}
}

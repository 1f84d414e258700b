package flow

import (
	"math"
	"slices"

	"lpkit/mip/internal/domain"
	"lpkit/mip/internal/model"
	"lpkit/mip/internal/technique"
)

// An Indicator is a set of integers that hold a flow at one of its bounds for as long as
// they are all at theirs. The set-up variable of a lot is one, and so are the modules of a link.
type Indicator struct {
	// Slots are the bounds of the integers.
	Slots []model.Slot
	// Row says by how much each integer lets the column move. It is nil if only propagation links them.
	Row *model.Inequality
	// Alone says that Row has no other flow.
	Alone bool
}

// maxIndicatorSize is the most integers that an indicator may have, and maxIndicators the number of
// indicators from which a bound gets no more from propagation.
const maxIndicatorSize, maxIndicators = 8, 4

// workPerIndicator is what the search by propagation earns by each find. Without any it gets a tenth of its work.
const workPerIndicator = 1e5

// findIndicators notes the indicators of each bound of a flow.
func (f *Finder) findIndicators(limit float64) {
	f.indicators, f.indicatorBounds = make([][]Indicator, len(f.Domain.Bounds)), slices.Clone(f.Domain.Bounds)
	for _, r := range f.Model.Rows {
		f.mixed = append(f.mixed, slices.ContainsFunc(r.Index, func(j int32) bool { return f.isFlow[j] }))
		f.addIndicator(r.Inequality)
		if r.Opposite != nil {
			f.addIndicator(r.Opposite)
		}
	}
	f.Run(technique.ImpliedIndicators, func() int { return f.findImpliedIndicators(limit) })
}

// addIndicator notes the integers of q as an indicator, if q leaves the other columns no room when
// the integers do least for it.
func (f *Finder) addIndicator(q *model.Inequality) {
	f.Charge(5 * float64(len(q.Index)))
	integers, room, size := 0, -q.RHS, 0.0
	for k, j := range q.Index {
		term := q.Value[k] * f.restingValue(j, q.Value[k])
		room, size = room+term, size+math.Abs(term)
		if !f.isFlow[j] {
			integers++
		}
	}
	if integers == 0 || integers > maxIndicatorSize || integers == len(q.Index) || !(math.Abs(room) <= 1e-12*size) || math.IsInf(size, 0) {
		return
	}
	found := Indicator{Row: q, Alone: integers == len(q.Index)-1}
	for k, j := range q.Index {
		if !f.isFlow[j] {
			found.Slots = append(found.Slots, model.RelaxingSlot(j, q.Value[k]).Opposite())
		}
	}
	for k, j := range q.Index {
		if slot := model.RelaxingSlot(j, q.Value[k]); f.isFlow[j] {
			f.indicators[slot] = append(f.indicators[slot], found)
		}
	}
}

// restingValue returns the bound at which a term a·x_j is least if column j is no flow, and
// otherwise that at which it is largest.
func (f *Finder) restingValue(j int32, a float64) float64 {
	slot := model.RelaxingSlot(j, a)
	if !f.isFlow[j] {
		slot = slot.Opposite()
	}
	return slot.Sign() * f.Domain.Bounds[slot]
}

// findImpliedIndicators holds each integer at its lower bound, and notes the flows that
// propagation then fixes, unless a row has shown that. It returns their number.
func (f *Finder) findImpliedIndicators(limit float64) (found int) {
	d, unearned := f.Domain, f.Spent()+(limit-f.Spent())/10
	for j := range int32(f.Model.Columns()) {
		slot := model.LowerSlot(j)
		if f.isFlow[j] || !(d.Width(j) > 0) || math.IsInf(d.Bounds[slot], -1) || !f.holdsSharedColumn(j) {
			continue
		}
		if f.Exceeds(min(limit, unearned+workPerIndicator*float64(found))) {
			break
		}
		for _, i := range f.impliedAtBound(slot) {
			held := i.Slot.Opposite()
			if f.isFlow[held.Column()] && i.Value+d.Bounds[held] >= 0 && f.lacks(held, slot) {
				f.indicators[held] = append(f.indicators[held], Indicator{Slots: []model.Slot{slot}})
				found++
			}
		}
	}
	return found
}

// lacks reports whether the bound in held has room for another indicator, and none yet with the integer of slot.
func (f *Finder) lacks(held, slot model.Slot) bool {
	list := f.indicators[held]
	return len(list) < maxIndicators && !slices.ContainsFunc(list, func(i Indicator) bool { return slices.Contains(i.Slots, slot) })
}

// holdsSharedColumn reports whether integer j is in a row with a flow, through which
// it may hold others.
func (f *Finder) holdsSharedColumn(j int32) bool {
	rows, _ := f.Relax.Column(j)
	for _, i := range rows {
		if int(i) < len(f.Model.Rows) && f.mixed[i] {
			return true
		}
	}
	return false
}

// impliedAtBound returns the bounds that follow if the integer of slot is at that bound.
func (f *Finder) impliedAtBound(slot model.Slot) domain.Implications {
	d := f.Domain
	count := d.Len()
	defer d.Undo(count)
	if !d.Assume(d.Literal(slot).Opposite()) {
		return nil
	}
	return d.ImplicationsFrom(count)
}

// chooseIndicators notes for each bound the indicator whose integers are nearest to theirs at the point.
// An indicator lapses once the bound of one of its integers has been raised.
func (f *Finder) chooseIndicators() {
	moved := func(slot model.Slot) bool { return f.Domain.Bounds[slot] != f.indicatorBounds[slot] }
	clear(f.nearest)
	for slot, list := range f.indicators {
		least := math.Inf(+1)
		for k := range list {
			if open := f.openness(&list[k]); open < least && !slices.ContainsFunc(list[k].Slots, moved) {
				f.nearest[slot], least = &list[k], open
			}
		}
		f.Charge(2 + 10*float64(len(list)))
	}
}

// openness returns the sum of the distances of the integers of i from their bounds.
func (f *Finder) openness(i *Indicator) (sum float64) {
	for _, slot := range i.Slots {
		sum += f.distance(slot)
	}
	return sum
}

// Capacity returns how far column j may move for each step of the integer in slot, which is one of i's.
func (i *Indicator) Capacity(j int32, slot model.Slot) float64 {
	if i.Row == nil {
		return math.Inf(+1)
	}
	return math.Abs(i.Row.Coefficient(slot.Column()) / i.Row.Coefficient(j))
}

package implication

import (
	"cmp"
	"math"
	"slices"

	"lpkit/mip/internal/domain"
	"lpkit/mip/internal/model"
	"lpkit/mip/internal/prove"
)

// Mixing cuts (Atamtürk, Nemhauser and Savelsbergh, 2000; Günlük and Pochet, 2001).
//
// Let some literals l_k each raise a bound of one column, to h_1 ≥ h_2 ≥ … ≥ h_n, and let the bound be h_n+1
// in any case. Then x ≥ h_n+1 + Σ (h_k − h_k+1)·l_k, as the first literal that is true shows. If propagation
// finds that the highest literals are not all false, then the lowest of those gives h_n+1. That is the
// quantile of a chance constraint (Luedtke, Ahmed and Nemhauser, 2010).

// maxRungs is how many of the highest literals are tried for a quantile. The proof has a case for each.
const maxRungs = 60

// A rung is a row by which a literal raises a bound to a height.
type rung struct {
	literal *domain.Change // the assumption that it is true
	height  float64
	row     model.Weighted
}

// A ladder has the rungs of one bound, the highest first.
type ladder struct {
	slot  model.Slot
	rungs []rung
	// The rungs up to the number of the quantile are not all false. It is −1 if there is none.
	quantile int
	climbed  bool // whether the quantile has been looked for
}

// findLadders returns the bounds that several rows of two terms raise.
func (f *Finder) findLadders() (ladders []*ladder) {
	bySlot := map[model.Slot]*ladder{}
	f.Charge(5 * float64(len(f.Model.Rows)))
	for _, r := range f.Model.Rows {
		if len(r.Index) != 2 || f.Domain.Binary(r.Index[0]) == f.Domain.Binary(r.Index[1]) {
			continue
		}
		f.Charge(100)
		slot, step := f.rungOf(r.Inequality)
		if bySlot[slot] == nil {
			bySlot[slot] = &ladder{slot: slot, quantile: -1}
			ladders = append(ladders, bySlot[slot])
		}
		bySlot[slot].rungs = append(bySlot[slot].rungs, step)
	}
	return slices.DeleteFunc(ladders, func(l *ladder) bool { return len(l.rungs) < 2 })
}

// rungOf returns the bound that q raises, and its rung. Just one of the two columns of q must be binary.
func (f *Finder) rungOf(q *model.Inequality) (model.Slot, rung) {
	binary := slices.IndexFunc(q.Index, f.Domain.Binary)
	a, b := q.Value[1-binary], q.Value[binary]
	literal := model.RelaxingSlot(q.Index[binary], b)
	height := (q.RHS + math.Abs(b)*(f.Domain.Bounds[literal]+1)) / math.Abs(a)
	return model.RelaxingSlot(q.Index[1-binary], a).Opposite(), rung{f.Domain.Literal(literal), height, model.Weighted{Inequality: q, Weight: 1 / math.Abs(a)}}
}

// climb sorts the rungs, and makes the highest false until that meets a conflict.
func (f *Finder) climb(l *ladder) {
	l.climbed = true
	f.Charge(100 * float64(len(l.rungs)))
	slices.SortStableFunc(l.rungs, func(a, b rung) int { return cmp.Compare(b.height, a.height) })
	d := f.Domain
	defer d.Undo(d.Len())
	for k, r := range l.rungs[:min(len(l.rungs), maxRungs)] {
		if !d.Assume(r.literal.Opposite()) {
			l.quantile = k
			return
		}
	}
}

// separateMixing proposes the deepest cut of l. It has each rung that is truer than all those above.
func (f *Finder) separateMixing(l *ladder) {
	if !l.climbed {
		f.climb(l)
	}
	f.Charge(10 + 5*float64(len(l.rungs)))
	floor, cases := f.Domain.Bounds[l.slot], mixing{}
	if l.quantile >= 0 && l.rungs[l.quantile].height > floor {
		floor, cases.rungs, cases.exhaustive = l.rungs[l.quantile].height, l.rungs[:l.quantile+1], true
	}
	var chosen []rung
	truest := model.Integrality
	for _, r := range l.rungs {
		if truth := f.distance(r.literal.Slot); r.height > floor && truth > truest && f.Domain.Binary(r.literal.Slot.Column()) {
			chosen, truest = append(chosen, r), truth+model.Integrality
		}
	}
	if math.IsInf(floor, -1) || len(chosen) < 2 && !cases.exhaustive {
		return
	}
	if !cases.exhaustive {
		cases.rungs = chosen
	}
	f.sum.AddTerm(l.slot.Column(), l.slot.Sign())
	f.sum.RHS += floor
	for _, r := range slices.Backward(chosen) {
		f.sum.AddBound(f.Domain.Bounds, r.literal.Slot, floor-r.height)
		floor = r.height
	}
	f.found(cases)
}

// A mixing is the source of a mixing cut. Exhaustive says that its rungs are not all false.
type mixing struct {
	rungs      []rung
	exhaustive bool
}

func (m mixing) Derivation() prove.Derivation {
	cases := &prove.Cases{Propagates: m.exhaustive}
	for _, r := range slices.Backward(m.rungs) {
		cases = &prove.Cases{Branch: r.literal, If: &prove.Cases{Rows: []model.Weighted{r.row}}, Else: cases, Propagates: m.exhaustive}
	}
	return cases
}

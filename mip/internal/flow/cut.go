package flow

import (
	"cmp"
	"math"
	"slices"

	"lpkit/mip/internal/domain"
	"lpkit/mip/internal/model"
	"lpkit/mip/internal/prove"
)

// leastPathViolation is the share of β_n by which the point must fall short.
const leastPathViolation = 1e-5

// pathCost returns the least that t can add to the left side of the cut of m at the point, and the
// indicator that replaces it for that, if any.
func (f *Finder) pathCost(m *mixture, t pathTerm) (float64, *Indicator) {
	j, rest := t.slot.Column(), m.rest(t)
	own, i := t.g*f.distance(t.slot), f.nearest[t.slot]
	if f.Model.Integer[j] {
		own = min(t.g, rest) * f.distance(t.slot)
	}
	if i == nil {
		return own, nil
	}
	replaced := 0.0
	for _, slot := range i.Slots {
		if open := f.distance(slot); open > 0 {
			replaced += min(t.g*i.Capacity(j, slot), rest) * open
		}
	}
	if replaced > own+1e-9*rest {
		return own, nil
	}
	return replaced, i
}

// tryMixture proposes the cut of m if the point breaks it by more than deepest, and returns the larger of the two.
func (f *Finder) tryMixture(m *mixture, deepest float64) float64 {
	violation := m.beta()
	f.Charge(15 * float64(len(m.terms)))
	for _, t := range m.terms {
		cost, _ := f.pathCost(m, t)
		violation -= cost
	}
	if violation < max(1.01*deepest, leastPathViolation*m.beta()) {
		return deepest
	}
	f.proposePath(m)
	return violation
}

// proposePath proposes the cut of m.
func (f *Finder) proposePath(m *mixture) {
	cut, source := &f.cut, &Path{domain: f.Domain}
	defer cut.clear()
	for _, t := range m.terms {
		_, i := f.pathCost(m, t)
		if i == nil {
			cut.term(t.slot, t.first).g += t.g
			continue
		}
		for _, slot := range i.Slots {
			cut.term(slot, t.first).g += t.g * i.Capacity(t.slot.Column(), slot)
		}
		source.replace(t, i)
	}
	for _, t := range cut.terms {
		if f.Model.Integer[t.slot.Column()] && t.g > m.rest(t) {
			t.g = m.rest(t)
			source.lowered = append(source.lowered, t)
		}
		f.result.AddBound(f.Domain.Bounds, t.slot, t.g)
	}
	f.result.RHS += m.beta()
	source.rows, source.stages = slices.Clone(f.rows), slices.Clone(m.stages)
	f.propose(source)
}

// A Path is what a cut was made from.
type Path struct {
	domain  *domain.Domain
	rows    []model.Weighted
	stages  []stage
	lowered []pathTerm // the integers whose coefficients are lowered
	// links are the rows that replace flows by indicators, and implied says that some have no row.
	links   []link
	implied bool
}

// A link is a multiple of an indicator's row, which is needed from the sum of the given number on.
type link struct {
	model.Weighted
	first int
}

func (p *Path) replace(t pathTerm, i *Indicator) {
	if i.Row == nil {
		p.implied = true
		return
	}
	p.links = append(p.links, link{model.Weighted{Inequality: i.Row, Weight: t.g / math.Abs(i.Row.Coefficient(t.slot.Column()))}, t.first})
}

// Derivation returns the cases that prove the cut.
func (p *Path) Derivation() prove.Derivation {
	slices.SortStableFunc(p.lowered, func(a, b pathTerm) int { return cmp.Compare(a.first, b.first) })
	cases := &prove.Cases{Rows: p.sumBefore(len(p.stages))}
	for _, t := range slices.Backward(p.lowered) {
		cases.Propagates = p.implied
		cases = &prove.Cases{Branch: p.domain.Literal(t.slot), If: &prove.Cases{Rows: p.sumBefore(t.first)}, Else: cases}
	}
	return cases
}

// sumBefore returns the rows of the sum before that of the given number, with the links of its flows.
func (p *Path) sumBefore(k int) []model.Weighted {
	if k == 0 {
		return nil
	}
	rows := slices.Clone(p.rows[:p.stages[k-1].rows])
	for _, l := range p.links {
		if l.first < k {
			rows = append(rows, l.Weighted)
		}
	}
	return rows
}

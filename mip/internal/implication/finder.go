// Package implication finds the cuts that follow from propagating literals: that a bound is raised in
// proportion to the truth of one or of several literals which imply it, and that at most one of some literals is true.
package implication

import (
	"cmp"
	"slices"

	"lpkit/mip/internal/domain"
	"lpkit/mip/internal/model"
	"lpkit/mip/internal/node"
	"lpkit/mip/internal/prove"
	"lpkit/mip/internal/technique"
)

// A Finder looks for such cuts at the root of a solver. It keeps what it has propagated.
type Finder struct {
	*node.Solver
	// Each cut is put in sum, which propose must empty.
	sum     *model.Sum
	propose func(prove.Source) bool

	x        []float64                          // the point to be cut off
	proposed int                                // how many cuts propose has taken
	implied  map[model.Slot]domain.Implications // by literal
	rooms    map[*model.Inequality]float64      // by side of a row
	ladders  []*ladder
	excluded []*domain.Change
}

// NewFinder returns a finder that puts each cut in sum and calls propose, which must empty sum and
// report whether the cut is of use.
func NewFinder(s *node.Solver, sum *model.Sum, propose func(prove.Source) bool) *Finder {
	f := &Finder{Solver: s, sum: sum, propose: propose, implied: map[model.Slot]domain.Implications{}, rooms: map[*model.Inequality]float64{}}
	f.ladders = f.findLadders()
	return f
}

// TakeExcluded returns the changes that rule out the literals which have led to a conflict since the last call.
func (f *Finder) TakeExcluded() []*domain.Change {
	excluded := f.excluded
	f.excluded = nil
	return excluded
}

func (f *Finder) found(source prove.Source) {
	if f.propose(source) {
		f.proposed++
	}
}

// run runs a separator unless it is switched off, and counts the cuts that it proposes.
func (f *Finder) run(t technique.Technique, separate func()) {
	f.Run(t, func() int {
		f.proposed = 0
		separate()
		return f.proposed
	})
}

func (f *Finder) distance(slot model.Slot) float64 { return f.Domain.Distance(slot, f.x) }

// impliedBy returns the implications of a literal, which it finds only once.
func (f *Finder) impliedBy(literal model.Slot) domain.Implications {
	implied, known := f.implied[literal]
	if !known {
		var excluded *domain.Change
		implied, excluded = f.Implications(literal)
		if excluded != nil {
			f.excluded = append(f.excluded, excluded)
		}
		f.implied[literal] = implied
	}
	return implied
}

// Separate looks for mixing cuts, and then for cuts at each literal that is fractional in x, the truest first, until the solver
// has spent limit. The solver's candidates must be those of x.
func (f *Finder) Separate(x []float64, limit float64) {
	f.x = x
	for k := 0; k < len(f.ladders) && !f.Exceeds(limit); k++ {
		f.run(technique.MixingCuts, func() { f.separateMixing(f.ladders[k]) })
	}
	if f.Off.Has(technique.ImpliedBoundCuts) && f.Off.Has(technique.CliqueCuts) {
		return
	}
	covered := map[model.Slot]bool{}
	for _, literal := range f.fractionalLiterals() {
		if f.Exceeds(limit) {
			return
		}
		implied := f.impliedBy(literal)
		f.run(technique.ImpliedBoundCuts, func() { f.separateImpliedBounds(literal, implied) })
		f.run(technique.CliqueCuts, func() { f.separateClique(literal, implied, covered) })
	}
}

func (f *Finder) fractionalLiterals() (literals []model.Slot) {
	for _, c := range f.Candidates {
		if f.Domain.Binary(c.Column) {
			literals = append(literals, model.LowerSlot(c.Column), model.UpperSlot(c.Column))
		}
	}
	slices.SortStableFunc(literals, func(a, b model.Slot) int { return cmp.Compare(f.distance(b), f.distance(a)) })
	return literals
}

package flow

import (
	"slices"

	"lpkit/mip/internal/model"
	"lpkit/mip/internal/node"
)

// A Finder looks for flow path cuts at the root of a solver.
type Finder struct {
	*node.Solver
	// Each cut is put in result, which propose must empty.
	result  *model.Sum
	propose func(*Path)

	isFlow          []bool        // by column
	mixed           []bool        // by row: whether it has a flow
	indicators      [][]Indicator // by slot
	indicatorBounds model.Bounds  // those at which the indicators were found

	x        []float64    // the point to be cut off
	joinable []bool       // by row: whether a path may go on through it
	nearest  []*Indicator // by slot, or nil

	// The path so far is the sum of rows, whose numbers are in used.
	sum  *model.Sum
	rows []model.Weighted
	used []int32
	// last has the latest sum alone, all has each sum whose β was the largest so far, and cut has the terms of a cut.
	last, all, cut mixture
}

// NewFinder returns a finder, or nil if the model has no indicator. Flows are as by [Columns]. It stops looking for those that
// only propagation shows once the solver has spent limit. Each cut is put in result before propose is
// called, which must empty it.
func NewFinder(s *node.Solver, flows []bool, limit float64, result *model.Sum, propose func(*Path)) *Finder {
	if !slices.Contains(flows, true) {
		return nil
	}
	f := &Finder{Solver: s, isFlow: flows, result: result, propose: propose}
	f.findIndicators(limit)
	if !slices.ContainsFunc(f.indicators, func(list []Indicator) bool { return len(list) > 0 }) {
		return nil
	}
	slots := len(s.Domain.Bounds)
	f.sum, f.nearest = model.NewSum(s.Model.Columns()), make([]*Indicator, slots)
	for _, m := range []*mixture{&f.last, &f.all, &f.cut} {
		m.place = make([]int32, slots)
	}
	return f
}

// LookAt makes x the point to be cut off. Joinable says through which rows of the model a path may go on.
func (f *Finder) LookAt(x []float64, joinable []bool) {
	f.x, f.joinable = x, joinable
	f.chooseIndicators()
}

// Indicator returns the one that is nearest to holding a column at the bound in slot, or nil. The finder may be nil.
func (f *Finder) Indicator(slot model.Slot) *Indicator {
	if f == nil {
		return nil
	}
	return f.nearest[slot]
}

func (f *Finder) distance(slot model.Slot) float64 { return f.Domain.Distance(slot, f.x) }

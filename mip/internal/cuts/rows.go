package cuts

import (
	"math"
	"slices"

	"lpkit/mip/internal/flow"
	"lpkit/mip/internal/model"
	"lpkit/mip/internal/technique"
)

// A row starts a search for cuts if its scaled slack is below nearSlack, and joins one if it is below tightSlack.
const nearSlack, tightSlack = 0.1, 0.01

// separateRows looks for cuts from each row of the model that is nearly tight and that a fractional
// integer bears on. So the parts of a model that are settled cost next to nothing. Flow paths are cheap
// and strong, so a row that starts one is not rounded as well. Each kind may take the given work.
func (s *separator) separateRows(work float64) {
	s.findUnsettled()
	starts := s.startRows()
	if s.flows != nil {
		s.runWithin(technique.FlowPathCuts, work, func(limit float64) {
			starts = slices.DeleteFunc(starts, func(i int) bool { return !s.Exceeds(limit) && s.separateFlowPaths(i) })
		})
	}
	s.within(technique.RoundingCuts, work, func(limit float64) {
		for _, i := range starts {
			if s.Exceeds(limit) {
				s.nextRow = i
				return
			}
			s.run(technique.LiftedCoverCuts, func() { s.separateLiftedCovers(s.Model.Rows[i]) })
			s.run(technique.CoverCuts, func() { s.separateCovers(s.Model.Rows[i]) })
			s.separateAggregations(i)
		}
	})
}

// separateFlowPaths reports whether a path from row i has given a cut.
func (s *separator) separateFlowPaths(i int) bool {
	before := len(s.proposed)
	s.flows.Follow(i)
	return len(s.proposed) > before
}

// startRows returns the rows to start from. The first is that at which the last round ran out of work.
func (s *separator) startRows() (starts []int) {
	rows := s.Model.Rows
	unsettled := func(j int32) bool { return s.unsettled[j] }
	for k := range rows {
		i := (s.nextRow + k) % len(rows)
		if r := rows[i]; s.slacks[i] < nearSlack && !s.roundsToItself(r) && slices.ContainsFunc(r.Index, unsettled) {
			starts = append(starts, i)
		}
	}
	return starts
}

// roundsToItself reports whether r gains nothing from rounding, since it has only integers with
// coefficients ±1 and no flow, or is a variable bound with a binary.
func (s *separator) roundsToItself(r model.Row) bool {
	return r.Integral && r.Unit == 1 && !slices.ContainsFunc(r.Index, func(j int32) bool { return s.isFlow[j] }) || s.isVariableBound(r) && (s.Domain.Binary(r.Index[0]) || s.Domain.Binary(r.Index[1]))
}

// findSlacks notes the scaled distance of each row of the model from its nearest side, and which rows may join a sum.
func (s *separator) findSlacks() {
	s.slacks, s.joinable = s.slacks[:0], s.joinable[:0]
	for i, r := range s.Model.Rows {
		slack := r.Slack(s.x)
		if r.Opposite != nil {
			slack = min(slack, r.OppositeSlack(slack))
		}
		s.slacks = append(s.slacks, slack*s.Relax.RowScale[i])
		s.joinable = append(s.joinable, s.slacks[i] <= tightSlack && !s.isVariableBound(r))
		s.Charge(10 + 4*float64(len(r.Index)))
	}
}

// findUnsettled notes the integers that are fractional, and the columns that those bound.
func (s *separator) findUnsettled() {
	fractional := func(j int32) bool {
		return s.Model.Integer[j] && math.Abs(s.x[j]-math.Round(s.x[j])) > model.Integrality
	}
	opening := func(i *flow.Indicator) bool {
		return i != nil && slices.ContainsFunc(i.Slots, func(slot model.Slot) bool { return fractional(slot.Column()) })
	}
	for j := range int32(len(s.x)) {
		b := s.variableBounds[j].row
		s.unsettled[j] = fractional(j) || b != nil && slices.ContainsFunc(b.Index, fractional) ||
			opening(s.flows.Indicator(model.LowerSlot(j))) || opening(s.flows.Indicator(model.UpperSlot(j)))
	}
	s.Charge(20 * float64(len(s.x)))
}

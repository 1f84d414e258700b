package cuts

import (
	"math"
	"slices"

	"lpkit/mip/internal/model"
)

// A variableBound is a row that bounds its one flow by one integer, or by an indicator.
type variableBound struct {
	row      *model.Inequality
	distance float64 // of the flow from it
}

// findVariableBounds notes the nearest variable bound of each flow.
func (s *separator) findVariableBounds() {
	clear(s.variableBounds)
	for _, r := range s.Relax.Rows {
		if s.isVariableBound(r) {
			j := r.Index[slices.IndexFunc(r.Index, func(j int32) bool { return s.isFlow[j] })]
			s.offerVariableBound(j, r.Inequality)
			s.offerVariableBound(j, r.Opposite)
		}
	}
	for slot := range model.Slot(len(s.Domain.Bounds)) {
		if i := s.flows.Indicator(slot); i != nil && i.Alone && len(i.Slots) > 1 {
			s.offerVariableBound(slot.Column(), i.Row)
		}
	}
}

// offerVariableBound takes q, which may be nil, for column j if it is the nearest so far.
func (s *separator) offerVariableBound(j int32, q *model.Inequality) {
	if q == nil {
		return
	}
	s.Charge(30)
	if b, distance := &s.variableBounds[j], q.Slack(s.x)/math.Abs(q.Coefficient(j)); b.row == nil || distance < b.distance {
		*b = variableBound{q, distance}
	}
}

func (s *separator) isVariableBound(r model.Row) bool {
	return len(r.Index) == 2 && s.isFlow[r.Index[0]] != s.isFlow[r.Index[1]]
}

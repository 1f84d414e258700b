package cuts

import (
	"math"
	"slices"

	"lpkit/mip/internal/technique"
)

// maxAggregations is the most rows that are added to the first.
const maxAggregations = 6

// separateAggregations looks for cuts in the first row, and then in its sums with more and more others,
// until rounding has cut two of them. Each row that is added cancels a flow that is far from its bounds.
func (s *separator) separateAggregations(first int) {
	rows, used := []rowWeight{{s.Model.Rows[first], 1}}, []int{first}
	for successes := 0; ; {
		before := len(s.proposed)
		s.run(technique.RoundingCuts, func() { s.separateEachWay(rows) })
		if len(s.proposed) > before {
			successes++
		}
		if s.flows != nil && slices.ContainsFunc(rows[0].row.Index, func(j int32) bool { return s.isFlow[j] }) {
			s.run(technique.FlowCoverCuts, func() {
				s.separateFlowCover(rows, +1)
				s.separateFlowCover(rows, -1)
			})
		}
		if successes == 2 || len(rows) > maxAggregations {
			return
		}
		for _, r := range rows {
			s.sum.Add(r.row.Inequality, r.weight)
		}
		column, next := s.nextAggregation(used)
		if next < 0 {
			s.sum.Clear()
			return
		}
		r := s.Model.Rows[next]
		rows, used = append(rows, rowWeight{r, -s.sum.Value[column] / r.Coefficient(column)}), append(used, next)
		s.sum.Clear()
	}
}

// nextAggregation returns the flow of the sum that is farthest from its bounds, and a tight
// row that can cancel it, or −1.
func (s *separator) nextAggregation(used []int) (column int32, next int) {
	next, farthest := -1, 1e-6
	for _, j := range s.sum.Index {
		if !s.isFlow[j] || math.Abs(s.sum.Value[j]) < 1e-9 || s.boundDistance(j) <= farthest {
			continue
		}
		rows, values := s.Relax.Column(j)
		s.Charge(10 * float64(len(rows)))
		cheapest := math.Inf(+1)
		for k, i := range rows {
			if int(i) >= len(s.slacks) || !s.joinable[i] || math.Abs(values[k]) < 1e-4 || slices.Contains(used, int(i)) {
				continue
			}
			if cost := (1e-3 + s.slacks[i]) * float64(10+len(s.Model.Rows[i].Index)) * (1 + s.Random.Float64()); cost < cheapest {
				column, next, cheapest, farthest = j, int(i), cost, s.boundDistance(j)
			}
		}
	}
	return column, next
}

// boundDistance returns how far a flow is from its nearest bound of either kind, scaled.
// One that only a variable bound holds is given a little, since a path through it joins two nodes of a network.
func (s *separator) boundDistance(j int32) float64 {
	_, distance := s.nearestBound(j)
	if b := s.variableBounds[j]; b.row != nil {
		distance = min(distance, b.distance+distance/100)
	}
	return distance / s.Relax.ColumnScale[j]
}

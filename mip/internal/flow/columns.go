package flow

import (
	"slices"

	"lpkit/mip/internal/model"
	"lpkit/mip/internal/node"
)

// Columns returns for each column whether it is a flow. Every continuous column is one. So is an integer
// with more than two values that a binary switches on, such as a lot of whole pieces, and so are
// the stocks that balance such a column.
func Columns(s *node.Solver) []bool {
	s.Charge(10 * float64(s.Model.Entries()))
	switched := make([]bool, s.Model.Columns())
	for _, r := range s.Model.Rows {
		if isSwitch(s, r) {
			markWide(s, r, switched)
		}
	}
	flows := slices.Clone(switched)
	for _, r := range s.Model.Rows {
		if r.Equality() && slices.ContainsFunc(r.Index, func(j int32) bool { return switched[j] }) {
			markWide(s, r, flows)
		}
	}
	for j, integer := range s.Model.Integer {
		flows[j] = flows[j] || !integer
	}
	return flows
}

// isSwitch reports whether r reads Σ a·x ≤ M·y for a binary y, where each x is measured from its lower bound.
func isSwitch(s *node.Solver, r model.Row) bool {
	binaries, least := 0, 0.0
	for k, j := range r.Index {
		if s.Domain.Binary(j) != (r.Value[k] > 0) {
			return false
		}
		if r.Value[k] > 0 {
			binaries++
		}
		least += r.Value[k] * s.Domain.Lower(j)
	}
	return binaries == 1 && least == r.RHS
}

func markWide(s *node.Solver, r model.Row, marks []bool) {
	for _, j := range r.Index {
		marks[j] = marks[j] || s.Domain.Width(j) > 1
	}
}

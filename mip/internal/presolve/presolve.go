package presolve

import (
	"lpkit/mip/internal/node"
	"lpkit/mip/internal/prove"
)

const maxRounds = 12

// Run replaces the model of s by a smaller one, which keeps its cuts. It returns an empty bound if
// the model has no point that meets the cut-off. After each round it calls goOn, and ends if that
// returns false.
func Run(s *node.Solver, goOn func() bool) prove.Bound {
	rows := s.Model.Rows
	for round, probed := 0, false; round < maxRounds; round++ {
		before := s.Model.Size()
		next, absurd := reduce(s, rows)
		if absurd.Empty() || s.Stopped() {
			return absurd
		}
		s.Load(next)
		rows = next.Rows
		s.Domain.WakeAll()
		s.Domain.Propagate()
		changed := next.Size() < before || s.Domain.Len() > 0
		progress := round == 0 && changed || next.Size() < before-before/50 || s.Domain.Len() > next.Columns()/50
		if !progress && probed {
			return refute(s)
		}
		if !progress && !s.Domain.Conflict() {
			var lifted bool
			rows, lifted = probeAndLift(s)
			probed, changed = true, changed || lifted
		}
		futile := probed && !changed && s.Domain.Len() == 0 && !s.Domain.Conflict() // another round would copy the model
		if absurd := refute(s); absurd.Empty() || !goOn() || futile {
			return absurd
		}
	}
	return prove.Bound{}
}

// refute returns the bound for the conflict that propagation has met, if any. The conflict is then
// forgotten, with the changes that led to it, since its proof may have failed.
func refute(s *node.Solver) prove.Bound {
	absurd := s.Conflict()
	if s.Domain.Conflict() {
		s.Domain.Undo(0)
	}
	return absurd
}

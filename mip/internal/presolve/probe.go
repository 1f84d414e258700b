package presolve

import (
	"cmp"
	"slices"

	"lpkit/mip/internal/domain"
	"lpkit/mip/internal/model"
	"lpkit/mip/internal/node"
	"lpkit/mip/internal/technique"
)

// probeWork is what probing may spend, and probeReward what it may spend besides for each bound that it tightens.
const probeWork, probeReward = 3e7, 2e5

// probe tries both values of binary columns, those in the most rows first. A value that leads to a
// conflict is ruled out, and a bound that follows from both holds anyway (Savelsbergh, 1994).
// It returns the number of bounds that it has tightened. The lifter, which may be nil, sees each implication.
func probe(s *node.Solver, l *lifter) int {
	d := s.Domain
	start, count := s.Spent(), d.Len()
	for _, j := range binariesByRows(s) {
		if s.Exceeds(start + s.Share*min(probeWork+probeReward*float64(d.Len()-count), 20*probeWork)) {
			break
		}
		if d.Binary(j) {
			probeColumn(s, j, l)
		}
		if !d.Propagate() {
			break
		}
	}
	return d.Len() - count
}

func binariesByRows(s *node.Solver) (columns []int32) {
	d := s.Domain
	for j := range int32(s.Model.Columns()) {
		if d.Binary(j) {
			columns = append(columns, j)
		}
	}
	rows := func(j int32) int {
		return len(d.Occurrences(model.LowerSlot(j))) + len(d.Occurrences(model.UpperSlot(j)))
	}
	slices.SortFunc(columns, func(a, b int32) int { return cmp.Or(cmp.Compare(rows(b), rows(a)), cmp.Compare(a, b)) })
	return columns
}

func probeColumn(s *node.Solver, j int32, l *lifter) {
	var implied [2]domain.Implications
	for side, literal := range []model.Slot{model.LowerSlot(j), model.UpperSlot(j)} {
		var excluded *domain.Change
		implied[side], excluded = s.Implications(literal)
		if excluded != nil {
			s.Domain.Push(excluded)
			return
		}
		l.note(literal, implied[side])
	}
	var common []*domain.Change
	for _, a := range implied[0] {
		if other, found := implied[1].Find(a.Slot); found {
			a.Value = min(a.Value, other)
			common = append(common, s.Prover.EitherWay(model.LowerSlot(j), a))
		}
	}
	s.Domain.PushAll(slices.DeleteFunc(common, func(c *domain.Change) bool { return c == nil }))
}

// probeAndLift probes, and returns the rows for the next model and whether any of them is new.
func probeAndLift(s *node.Solver) (rows []model.Row, changed bool) {
	var l *lifter
	if !s.Off.Has(technique.RowLifting) && s.Share == 1 {
		l = newLifter(s)
	}
	s.Run(technique.Probing, func() int { return probe(s, l) })
	if l == nil || s.Domain.Conflict() {
		return s.Model.Rows, false
	}
	count := s.Run(technique.RowLifting, func() (count int) {
		rows, count = l.lifted()
		return count
	})
	return rows, count > 0
}

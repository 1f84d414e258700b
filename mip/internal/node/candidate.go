package node

import (
	"math"

	"lpkit/lp"
	"lpkit/mip/internal/domain"
	"lpkit/mip/internal/model"
)

// The two branches on a column.
const (
	Down = iota
	Up
)

// A Candidate is an integer column with a fractional value.
type Candidate struct {
	Column int32
	Value  float64
	// Gains are the expected rises of the objective, by branch.
	Gains [2]float64
	Score float64
}

// Fraction returns how far the value is above an integer.
func (c *Candidate) Fraction() float64 { return c.Value - math.Floor(c.Value) }

// Branch returns the assumption of the branch [Down] or [Up], and how far that moves the column.
func (c *Candidate) Branch(direction int) (*domain.Change, float64) {
	floor := math.Floor(c.Value)
	if direction == Down {
		return &domain.Change{Slot: model.UpperSlot(c.Column), Value: -floor}, c.Value - floor
	}
	return &domain.Change{Slot: model.LowerSlot(c.Column), Value: floor + 1}, floor + 1 - c.Value
}

// FindCandidates sets s.Candidates for x, and returns them.
func (s *Solver) FindCandidates(x []float64) []Candidate {
	s.Candidates = s.Candidates[:0]
	p := s.Pseudocosts
	for j, v := range x {
		j, f := int32(j), v-math.Floor(v)
		if f > model.Integrality && f < 1-model.Integrality && s.Model.Integer[j] && s.splits(j, v) {
			gains := [2]float64{Down: p.Gain(model.UpperSlot(j), f), Up: p.Gain(model.LowerSlot(j), 1-f)}
			s.Candidates = append(s.Candidates, Candidate{Column: j, Value: v, Gains: gains})
		}
	}
	s.Charge(6 * float64(len(x)))
	return s.Candidates
}

// splits reports whether both branches at the fractional value v would tighten a bound of column j.
// The search ends because every branch does. Float64 may have dropped a huge bound, so a huge value
// is left to the exact solve.
func (s *Solver) splits(j int32, v float64) bool {
	return v > s.Domain.Lower(j) && v < s.Domain.Upper(j) && math.Abs(v) < model.Huge
}

// fewUnfixed is the most basic integers for which branching on each costs less than deriving cuts again.
const fewUnfixed = 20

// manyUnfixed reports whether a tie would take many branches to close. Reduced costs fix the
// integers that are not basic.
func (s *Solver) manyUnfixed() bool {
	count := 0
	for j, integer := range s.Model.Integer {
		if integer && s.Domain.Width(int32(j)) > 0 && s.Relax.Position(int32(j)) == lp.Basic {
			count++
		}
	}
	return count > fewUnfixed
}

// findUnfixed makes a candidate of one integer that is not fixed, though it is whole in the
// relaxation's solution. It reports whether there is one.
//
// Rounded cuts can leave the bound of a node a hair short of its best point. Branching then prunes
// each other value in float64, and leaves only that point to exact arithmetic.
func (s *Solver) findUnfixed() bool {
	d, x := s.Domain, s.Relax.X
	for j := range int32(len(x)) {
		v := min(math.Round(x[j])+0.5, d.Upper(j)-0.5)
		if !s.Model.Integer[j] || d.Width(j) > model.Wide || !s.splits(j, v) {
			continue
		}
		s.Candidates = append(s.Candidates[:0], Candidate{Column: j, Value: v})
		if s.Relax.Position(j) == lp.Basic {
			break
		}
	}
	return len(s.Candidates) > 0
}

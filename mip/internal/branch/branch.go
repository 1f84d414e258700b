// Package branch chooses the column to branch on.
//
// It uses reliability branching (Achterberg, Koch and Martin, 2005). A column is chosen by its
// pseudocosts, but while those rest on few observations both of its branches are tried for a few
// pivots, which is strong branching. A trial that proves one branch useless tightens a bound instead,
// and the node is then solved again.
package branch

import (
	"cmp"
	"slices"

	"lpkit/mip/internal/domain"
	"lpkit/mip/internal/node"
	"lpkit/mip/internal/technique"
)

// A Choice is the two children of a node, with the one to plunge into first.
type Choice [2]Child

// A Child is one branch of a node.
type Child struct {
	Branch *domain.Change
	// Distance is how far the branch moves its column, or 0 if nothing is to be learnt from it.
	Distance float64
	// Estimate is the value that the best point below the branch is expected to have.
	Estimate float64
}

// Options steer a choice.
type Options struct {
	// MayTighten allows trials.
	MayTighten bool
	// Guided puts first the child that holds the incumbent's value, if there is an incumbent.
	Guided bool
	// Flows, unless it is nil, marks the columns that count a quantity which a binary switches on.
	Flows []bool
}

// Choose returns the children of the current node, which is fractional and has the given value.
// It returns false if it has tightened a bound instead.
func Choose(s *node.Solver, value float64, options Options) (Choice, bool) {
	floor, estimate := s.Relax.Noise(value), value
	for k := range s.Candidates {
		c := &s.Candidates[k]
		c.Score = s.Pseudocosts.Score(c.Column, c.Gains, floor)
		estimate += min(c.Gains[node.Down], c.Gains[node.Up])
	}
	s.Try(technique.SwitchesFirst, func() bool { return dropFlows(s, options.Flows) })
	slices.SortStableFunc(s.Candidates, func(a, b node.Candidate) int { return cmp.Compare(b.Score, a.Score) })
	best := &s.Candidates[0]
	if options.MayTighten && len(s.Candidates) > 1 {
		s.Try(technique.StrongBranching, func() bool {
			best = tryCandidates(s, floor)
			return best != &s.Candidates[0]
		})
	}
	if best == nil {
		return Choice{}, false
	}
	var choice Choice
	for direction := range choice {
		change, distance := best.Branch(direction)
		rise := best.Gains[direction] - min(best.Gains[node.Down], best.Gains[node.Up])
		choice[direction] = Child{s.Prover.Branch(change), distance, estimate + rise}
	}
	if prefersUp(s, best, options.Guided) {
		slices.Reverse(choice[:])
	}
	return choice, true
}

// dropFlows removes the flows from the candidates unless there are no others, and reports whether it has removed any.
// A branch on a flow moves it by less than a piece, and most flows become whole once their switches are.
func dropFlows(s *node.Solver, flows []bool) bool {
	isFlow := func(c node.Candidate) bool { return flows != nil && flows[c.Column] }
	count := len(s.Candidates)
	if slices.ContainsFunc(s.Candidates, func(c node.Candidate) bool { return !isFlow(c) }) {
		s.Candidates = slices.DeleteFunc(s.Candidates, isFlow)
	}
	return len(s.Candidates) < count
}

// prefersUp reports which child to plunge into. Up fixes more, and so ends sooner.
func prefersUp(s *node.Solver, c *node.Candidate, guided bool) bool {
	if guided && s.Best != nil {
		return s.BestValue(c.Column) > c.Value
	}
	return c.Fraction() > 0.2
}

package node

import (
	"fmt"
	"math"
	"slices"

	"lpkit/lp"
	"lpkit/mip/internal/domain"
	"lpkit/mip/internal/model"
	"lpkit/mip/internal/proof"
	"lpkit/mip/internal/prove"
	"lpkit/mip/internal/technique"
)

// A State is what is known of one node.
type State struct {
	Bound prove.Bound
	// Value is that of the relaxation. Until the node is solved it is the parent's.
	Value float64
	Depth int
	// Urgent says that the bound is among the weakest in the tree.
	Urgent bool
	// tie says that only the rounding of cuts seems to keep the bound from pruning the node.
	tie bool
}

// A Verdict is what became of an attempt to solve the relaxation of a node.
type Verdict int

// The verdicts, which the package's comment describes.
const (
	Fractional Verdict = iota
	Pruned
	Undecided
)

// Judge propagates the current node n, solves its relaxation and has its bound checked. After
// [Fractional], the relaxation has read its solution and its duals, and there is a candidate.
func (s *Solver) Judge(n *State) Verdict {
	if !s.Domain.Propagate() {
		return s.verdictOf(n, s.Prover.Conflict())
	}
	status := s.Solve(math.MaxInt)
	if status == lp.Unknown && s.Err() == nil {
		if s.proveBound(n, s.Goal.Threshold) {
			return Pruned
		}
		status = s.Relax.SolveFully()
	}
	if v := s.judgeSolve(n, status, false); v != Undecided || s.Err() != nil {
		return v
	}
	defer s.Relax.Perturb()
	return s.judgeSolve(n, s.Relax.Polish(), true)
}

// verdictOf raises the bound of n to b, and returns whether that prunes n.
func (s *Solver) verdictOf(n *State, b prove.Bound) Verdict {
	n.Bound.Raise(b)
	if s.Goal.Prunes(n.Bound) {
		return Pruned
	}
	return Undecided
}

// judgeSolve draws the conclusion from a solve. If that was polished, it goes to any length for a proof.
func (s *Solver) judgeSolve(n *State, status lp.Status, polished bool) Verdict {
	if status == lp.Infeasible {
		return s.verdictOf(n, s.Prover.Infeasible(s.Relax, true))
	}
	if status != lp.Optimal {
		return Undecided
	}
	x := s.Relax.Read()
	n.Value = s.Model.Objective.At(x)
	s.Allowance = max(0, 2*(s.Relax.PerturbedObjective()-n.Value))
	integral := len(s.FindCandidates(x)) == 0
	if integral {
		s.Offer(x)
		n.Bound.Raise(s.Prover.Unproved())
	}
	switch {
	case s.proveBound(n, math.Inf(-1)):
		return Pruned
	case !integral && n.Value < s.Goal.Threshold:
		return Fractional
	case !polished:
		return Undecided
	}
	return s.judgeTie(n, integral)
}

// judgeTie is for a node that float64 takes to be settled, and whose rounded duals do not prune it.
func (s *Solver) judgeTie(n *State, integral bool) Verdict {
	usesRoundedCuts := slices.ContainsFunc(s.Relax.Multipliers, func(t model.Weighted) bool { return t.Origin != nil })
	switch {
	case !usesRoundedCuts:
		if s.verdictOf(n, s.Prover.Tie(s.Relax, &s.Goal)) == Pruned {
			return Pruned
		}
		if integral && s.nearlyWhole {
			s.Try(technique.TieBranching, s.findUnfixed)
		}
	case s.unroundingPays() && s.manyUnfixed():
		n.tie = true
		return Undecided
	case integral:
		s.findUnfixed()
	}
	if len(s.Candidates) == 0 {
		return Undecided
	}
	return Fractional
}

// triesPerSuccess is how often cuts may be derived again without rounding for each node that this prunes.
const triesPerSuccess = 20

// unroundingPays reports whether deriving cuts again has pruned enough of the nodes that it was tried on.
func (s *Solver) unroundingPays() bool {
	tally := s.Tallies[technique.UnroundedCuts]
	return !s.Off.Has(technique.UnroundedCuts) && tally.Calls < triesPerSuccess*(1+tally.Yield)
}

// proveBound has the bound of the current duals checked, unless it is expected to fall short of
// wanted, and reports whether n is pruned.
func (s *Solver) proveBound(n *State, wanted float64) bool {
	estimate := s.Relax.Estimate(s.Relax.Duals())
	if estimate >= s.Goal.Threshold {
		n.Bound.Raise(s.Prover.Unproved())
		n.Bound.Raise(s.Prover.Prune(s.Relax, estimate))
	}
	if estimate > wanted && !n.Bound.Absurd() && s.worthProving(n, estimate) {
		start := s.Spent()
		n.Bound.Raise(s.Prover.Dual(s.Relax, max(0.9*(estimate-s.Goal.Threshold), 1e-9*math.Abs(estimate))))
		s.BoundWork += s.Spent() - start
	}
	return s.Goal.Prunes(n.Bound)
}

// provingShare is how much of the way from its inherited bound to the threshold a node must have
// come, before its own bound is proved although it is not pruned.
const provingShare = 0.5

// boundShare is the share of the work of the nodes up to which every gain of a bound is proved.
const boundShare = 0.03

// worthProving reports whether a bound would improve enough on that of n. A little is enough near
// the root, for a node that holds the dual bound down, and while proofs are cheap beside the nodes.
func (s *Solver) worthProving(n *State, estimate float64) bool {
	if n.Bound.Fact == nil || estimate >= s.Goal.Threshold {
		return true
	}
	proved := s.Model.Objective.ValueOf(n.Bound.Fact)
	if n.Depth < 8 || n.Urgent || s.Best == nil || s.BoundWork < boundShare*(s.NodeWork+s.TrialWork) {
		return estimate > proved+1e-7*math.Abs(estimate)
	}
	return estimate > proved+provingShare*(s.Goal.Threshold-proved)
}

// Decide solves the current node n exactly. It returns [Pruned], or [Fractional] with the branches
// down and up, or [Undecided] if the worker has been stopped.
func (s *Solver) Decide(n *State) (v Verdict, branches [2]*domain.Change) {
	if s.Stopped() {
		return Undecided, branches
	}
	var decision prove.Decision
	decide := func() bool {
		decision = s.Prover.Exactly(s.Relax, n.Bound, &s.Goal, n.tie)
		s.AdoptIfBetter(decision.Point)
		v = s.verdictOf(n, decision.Bound)
		return v == Pruned
	}
	if n.tie {
		s.Try(technique.UnroundedCuts, decide)
	} else {
		decide()
	}
	switch {
	case v == Pruned || s.Err() != nil:
		return v, branches
	case decision.Branches[Down] == nil:
		s.Fail(fmt.Errorf("%w: the exact solution of a node does not prune it", proof.ErrRejected))
		return Undecided, branches
	case n.Bound.Fact != nil:
		n.Value = s.Model.Objective.ValueOf(n.Bound.Fact)
	}
	s.nearlyWhole = s.nearlyWhole || s.Relax.Status() == lp.Optimal && len(s.Candidates) == 0
	return Fractional, decision.Branches
}

// StillFractional reports whether the solution that the relaxation has read is still good to branch
// on, after bounds were tightened.
func (s *Solver) StillFractional() bool {
	d, x := s.Domain, s.Relax.X
	s.Candidates = slices.DeleteFunc(s.Candidates, func(c Candidate) bool { return !s.splits(c.Column, c.Value) })
	if len(s.Candidates) == 0 {
		return false
	}
	return !slices.ContainsFunc(d.Changed(), func(j int32) bool {
		return s.Model.Integer[j] && (x[j] < d.Lower(j)-model.Integrality || x[j] > d.Upper(j)+model.Integrality)
	})
}

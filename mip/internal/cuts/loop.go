package cuts

import (
	"slices"

	"lpkit/lp"
	"lpkit/mip/internal/model"
	"lpkit/mip/internal/node"
	"lpkit/mip/internal/technique"
)

const (
	// Work is what the rounds may take in all, and separatorWork what one separator may in one round,
	// for a model with few entries or few fractional integers. Both grow in proportion for a larger one.
	Work, separatorWork      = 8e8, 1.5e7
	fewEntries, fewFractions = 8000, 200

	// solveShare is the share of the last solve's work that a separator may take in any case.
	solveShare = 0.3
	// besidePaths is the share of their work that later separators get when flow paths give a cut for each fraction.
	besidePaths = 0.1

	maxRounds = 100
	// earlyRounds is how many rounds make Gomory cuts in any case. Those are of a low rank, and sparse.
	earlyRounds = 2
	// patience is for how many rounds in a row a cut may be slack and stay.
	patience = 2
)

// A Loop adds rounds of cuts to the relaxation of a solver, which must be at the root.
type Loop struct {
	separator
	restarts int
	basis    []lp.Position // before the first round
	// idle counts for each cut the rounds in a row in which it was slack.
	idle map[*model.Inequality]int

	rounds int
	value  float64 // of the relaxation
	progress
	// fresh says that the relaxation had no cuts at first.
	fresh, failed, futile bool

	scale float64 // of the budgets
	// This is the work of all rounds, of the last, of its solve, and of the solve of the first.
	work, roundWork, solveWork, firstSolveWork float64
	// The solver had spent so much before the first round, and when the last ended.
	before, paused float64
}

// NewLoop returns a loop for a root that has been restarted so many times, or nil if the relaxation has no optimum.
func NewLoop(s *node.Solver, restarts int) *Loop {
	l := &Loop{separator: separator{Solver: s}, restarts: restarts, idle: map[*model.Inequality]int{}}
	if !l.solve() {
		return nil
	}
	size := min(float64(s.Model.Entries())/fewEntries, float64(len(l.Candidates))/fewFractions)
	l.scale = s.Share * max(1, s.Share*size)
	l.basis, l.fresh = s.Relax.Basis(), len(s.Cuts()) == 0
	l.progress = progress{first: l.value, best: l.value, fewest: len(l.Candidates)}
	l.paused, l.before = s.Spent(), s.Spent()
	return l
}

// Round adds one round of cuts, and solves the relaxation again. It returns false, with or without
// a round, when no more are worth their work. Between rounds the caller may tighten bounds.
func (l *Loop) Round() bool {
	start := l.Spent()
	if l.rounds == maxRounds || l.work >= l.budget() || l.Stopped() || start != l.paused && !l.solve() {
		return false
	}
	if l.value >= l.Goal.Threshold || len(l.Candidates) == 0 || !l.addCuts() {
		return false
	}
	l.rounds++
	separated := l.Spent()
	if !l.solve() {
		return false
	}
	l.paused = l.Spent()
	l.work, l.roundWork, l.solveWork = l.work+l.paused-start, l.paused-start, l.paused-separated
	if l.rounds == 1 && l.Share == 1 { // where the relaxation is slow to solve, a tree is no quicker way to a bound
		l.firstSolveWork, l.scale = l.solveWork, max(l.scale, solveShare*l.solveWork/separatorWork)
	}
	if l.tailsOff() {
		l.futile = l.fresh && l.best == l.first && len(l.Candidates) > 0
		return false
	}
	return true
}

// First returns the value of the relaxation before the first round.
func (l *Loop) First() float64 { return l.first }

// Futile reports whether the rounds have ended without any gain.
func (l *Loop) Futile() bool { return l.futile }

// DropSlack leaves the relaxation with only the cuts that are tight.
func (l *Loop) DropSlack() {
	if !l.failed {
		l.replaceCuts(nil, 0)
	}
}

// DropAll leaves the relaxation as it was before the first round, in which it must have had no cuts.
func (l *Loop) DropAll() { l.RelaxWith(nil, l.basis) }

// solve takes the optimum of the relaxation as the point to be cut off, and reports whether there is one.
func (l *Loop) solve() bool {
	l.failed = !l.Domain.Propagate() || l.Relax.SolveFully() != lp.Optimal
	if l.failed {
		return false
	}
	l.x = append(l.x[:0], l.Relax.Read()...)
	l.FindCandidates(l.x)
	l.value = l.Model.Objective.At(l.x)
	return true
}

// addCuts runs the separators, and reports whether that changed the relaxation. Gomory cuts grow
// denser with each round, so later ones are made only if the last round stalled, or if rows give few cuts.
func (l *Loop) addCuts() bool {
	if l.rounds == 0 {
		l.study(l.scale * separatorWork)
	}
	l.proposed = l.proposed[:0]
	work := max(l.scale*separatorWork, solveShare*l.solveWork)
	l.lookAt(l.x)
	paths := l.Tallies[technique.FlowPathCuts].Yield
	l.separateFromRows(work)
	if l.Tallies[technique.FlowPathCuts].Yield-paths >= len(l.Candidates) {
		work *= besidePaths
	}
	if l.stalls > 0 || l.rounds < earlyRounds && l.fresh || len(l.proposed) < len(l.Candidates)/2 {
		l.runWithin(technique.GomoryCuts, work, l.separateGomory)
	}
	l.runWithin(technique.ZeroHalfCuts, work/2, l.separateZeroHalf)
	l.literals.Separate(l.x, l.Spent()+work)
	chosen, excluded := l.choose(), l.literals.TakeExcluded()
	l.Domain.PushAll(excluded)
	l.replaceCuts(chosen, patience)
	return len(chosen)+len(excluded) > 0
}

// replaceCuts adds some cuts, and drops those that have been slack for more than the given rounds.
func (l *Loop) replaceCuts(added []model.Row, rounds int) {
	old := l.Relax.Basis()
	first := l.Model.Size()
	basis, cuts := slices.Clone(old[:first]), []model.Row(nil)
	for k, r := range l.Cuts() {
		l.idle[r.Inequality]++
		if old[first+k] != lp.Basic {
			l.idle[r.Inequality] = 0
		}
		if l.idle[r.Inequality] <= rounds {
			basis, cuts = append(basis, old[first+k]), append(cuts, r)
		} else {
			delete(l.idle, r.Inequality)
		}
	}
	l.RelaxWith(append(cuts, added...), append(basis, slices.Repeat([]lp.Position{lp.Basic}, len(added))...))
}

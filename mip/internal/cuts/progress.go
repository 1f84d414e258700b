package cuts

import "math"

// This file decides when the rounds end. A round that closes a share s of the gap saves about
// s·ln(typicalTree) of the work of the tree, as burden.go explains, and must save more than it costs.
// The work of the tree is not known. It is taken to be small at first, and to grow with what the search
// has taken so far, so a root that is restarted after a long tree is cut for longer.

const (
	// smallTree is the work that is expected of a tree at the least, and pastShare the share of the past work that is added.
	smallTree, pastShare = 5.5e7, 0.5
	// gainShare is the share of the gain so far that a round must add. A first root goes by that too,
	// since its incumbent may be far from the optimum.
	gainShare = 0.005
	// settlingShare is the share of the fractional integers whose settling makes a round a gain as well.
	settlingShare = 0.2
	// slowRounds is how many solves like the first the rounds may take in any case.
	slowRounds = 30
	// maxStalls is how many rounds in a row may gain too little.
	maxStalls = 3
	// futileWork caps the product of the number of rounds and their work, while they have gained nothing at all.
	futileWork = 5e8
	// endingShare is the share of the solver's work that rounds may take without a gain, if any gain ends the search.
	endingShare = 0.4
)

// progress is what the rounds have gained.
type progress struct {
	first, best float64 // values of the relaxation
	fewest      int     // fractional integers
	// These count the rounds since the last gain, and their work.
	stalls      int
	stalledWork float64
}

// budget returns the work that the rounds may take in all.
func (l *Loop) budget() float64 {
	return max(l.scale*Work, slowRounds*l.firstSolveWork)/float64(1+l.restarts) + pastShare*l.before
}

// tailsOff notes the value after a round, and reports whether to stop.
func (l *Loop) tailsOff() bool {
	l.stalls, l.stalledWork = l.stalls+1, l.stalledWork+l.roundWork
	if l.value-l.best > l.wantedGain()+10*l.Relax.Noise(l.value) {
		l.best, l.stalls, l.stalledWork = l.value, 0, 0
	}
	if float64(len(l.Candidates)) < (1-settlingShare)*float64(l.fewest) {
		l.fewest, l.stalls, l.stalledWork = len(l.Candidates), 0, 0
	}
	switch {
	case l.anyGainEnds() && l.stalledWork < endingShare*l.Spent():
		return false
	case l.best == l.first && l.fresh: // a degenerate optimum may take some rounds to leave
		return l.stalls > 2*maxStalls || float64(l.stalls)*l.work > max(1, l.scale)*futileWork
	}
	return l.stalls >= maxStalls
}

// wantedGain returns by how much the last round must have raised the value to be worth its work.
func (l *Loop) wantedGain() float64 {
	scale := max(1, l.scale)
	cost := max(l.roundWork, scale*separatorWork)
	byGain := gainShare * (l.best - l.first) * cost / (scale * separatorWork)
	if l.Best == nil {
		return byGain
	}
	byGap := (l.Goal.Threshold - l.best) * cost / (math.Log(typicalTree) * (scale*smallTree + pastShare*l.before))
	if l.restarts > 0 || l.Share < 1 {
		return byGap
	}
	return min(byGain, byGap)
}

// anyGainEnds reports whether the value is level with the goal, as it is when the objective is an integer
// and the incumbent is one unit worse. The search is over once cuts have taken away all of the optimal face.
func (l *Loop) anyGainEnds() bool {
	o := &l.Model.Objective
	return l.Share == 1 && o.Integral && l.Goal.Threshold-l.value < 0.01*o.Unit
}

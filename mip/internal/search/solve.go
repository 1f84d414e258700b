package search

import (
	"math"
	"slices"

	"lpkit/lp"
	"lpkit/mip/internal/proof"
)

// A verdict is what became of an attempt to solve the relaxation of a node.
type verdict int

const (
	// fractional means that the relaxation has an optimum to branch on.
	fractional verdict = iota
	// pruned means that the node's fact shows that it has no better point.
	pruned
	// undecided means that float64 could do neither.
	undecided
)

// maxResolves caps how often one node is solved again after its bounds were tightened.
const maxResolves = 200

// solveNode prunes the current node n, or branches on it.
func (w *worker) solveNode(n *node) {
	if n.exact {
		w.decideExactly(n)
		return
	}
	for round := 0; !w.stopped(); round++ {
		v := w.bound(n)
		w.learn(n, v)
		if v == pruned {
			w.close(n, n.fact)
			return
		}
		if v == undecided {
			w.decideExactly(n)
			return
		}
		if w.fixByReducedCosts(w.relax.terms); (!w.domain.propagate() || !w.holds(w.relax.x)) && round < maxResolves {
			continue
		}
		if round == 0 && w.runHeuristics(n) || w.branch(n, round < maxResolves) == tightened {
			continue
		}
		return
	}
}

// holds reports whether each candidate can still be branched on, and x is within the bounds of the integers.
func (w *worker) holds(x []float64) bool {
	d := w.domain
	if c := w.candidates[0]; c.value < d.lower(c.column) || c.value > d.upper(c.column) {
		return false
	}
	return !slices.ContainsFunc(d.changed, func(j int32) bool {
		return d.integer[j] && (x[j] < d.lower(j)-integrality || x[j] > d.upper(j)+integrality)
	})
}

// bound propagates and solves the relaxation of n, and has the bound that it gives checked. After
// fractional, the relaxation has its solution and its duals, and w.candidates is not empty.
func (w *worker) bound(n *node) verdict {
	if !w.domain.propagate() {
		return w.verdictOf(n, w.proveConflict())
	}
	status := w.solve(math.MaxInt)
	if status == lp.Unknown && w.err == nil {
		if w.proveBound(n, w.threshold) {
			return pruned
		}
		status = w.solveFully()
	}
	if v := w.judge(n, status, false); v != undecided || w.err != nil {
		return v
	}
	defer w.relax.Perturb()
	return w.judge(n, w.polish(), true)
}

// verdictOf prunes n if f, which may be nil, does. A heuristic's search needs no fact.
func (w *worker) verdictOf(n *node, f *proof.Fact) verdict {
	if w.raise(n, f); w.proving() && !w.prunes(n.fact) {
		return undecided
	}
	return pruned
}

// judge draws the conclusion from a solve. If that was polished, it goes to any length for a proof.
func (w *worker) judge(n *node, status lp.Status, polished bool) verdict {
	if status == lp.Infeasible {
		return w.verdictOf(n, w.proveInfeasible(true))
	}
	if status != lp.Optimal {
		return undecided
	}
	x := w.relax.read()
	n.value = w.model.objective.at(x)
	w.allowance = max(0, 2*(w.relax.perturbedObjective()-n.value))
	integral := len(w.findCandidates(x)) == 0
	if integral {
		w.offer(x)
	}
	if w.proveBound(n, math.Inf(-1)) || integral && !w.proving() {
		return pruned
	}
	switch {
	case !integral && n.value < w.threshold:
		return fractional
	case !polished:
		return undecided
	case !slices.ContainsFunc(w.relax.terms, weighted.isRounded):
		if w.proving() && w.proveTie(n) {
			return pruned
		}
	case integral:
		w.findUnfixed(x)
	}
	if len(w.candidates) == 0 {
		return undecided
	}
	return fractional
}

func (t weighted) isRounded() bool { return t.rounded }

// findUnfixed makes a candidate of one integer that is not fixed, though it is whole in x.
//
// Rounded cuts can leave the bound of a node a hair short of its best point. Branching then prunes
// each other value in float64, and leaves only that point to exact arithmetic.
func (w *worker) findUnfixed(x []float64) {
	d := w.domain
	for j := range int32(len(x)) {
		if !d.integer[j] || d.width(j) <= 0 || d.width(j) > wideInteger {
			continue
		}
		c := candidate{column: j, value: min(math.Round(x[j])+0.5, d.upper(j)-0.5)}
		if w.candidates = append(w.candidates[:0], c); w.relax.Position(int(j)) == lp.Basic {
			return
		}
	}
}

// proveBound has the bound of the current duals checked, unless it is expected to fall short of
// wanted, and reports whether n is pruned.
func (w *worker) proveBound(n *node, wanted float64) bool {
	terms := w.relax.duals()
	estimate := w.estimate(terms)
	if !w.proving() {
		return estimate >= w.threshold
	}
	o, room := &w.model.objective, 0.9*(estimate-w.threshold)
	if estimate > wanted && w.worthProving(n, estimate) {
		w.raise(n, w.combineWithin(max(room, 1e-9*math.Abs(estimate)), o.form, o.unit, terms, toGrid))
	}
	return w.prunes(n.fact)
}

// provingShare is how much of the way from its inherited bound to the threshold a node must have
// come, before its own bound is proved although it is not pruned.
const provingShare = 0.3

// worthProving reports whether a bound would improve enough on that of n. A little is enough near
// the root, and for a node that holds the dual bound down.
func (w *worker) worthProving(n *node, estimate float64) bool {
	if n.fact == nil || estimate >= w.threshold {
		return true
	}
	proved := w.model.objective.valueOf(n.fact)
	if n.depth < 8 || n.urgent || w.best == nil {
		return estimate > proved+1e-7*math.Abs(estimate)
	}
	return estimate > proved+provingShare*(w.threshold-proved)
}

// proveTie proves a bound that must lose nothing to rounding, and reports whether n is pruned.
func (w *worker) proveTie(n *node) bool {
	o := &w.model.objective
	if w.raise(n, w.combine(o.form, o.unit, w.relax.terms, toFractions)); !w.prunes(n.fact) {
		w.raise(n, w.exactDuals())
	}
	return w.prunes(n.fact)
}

// proveInfeasible returns an absurd fact for a relaxation that was found infeasible.
func (w *worker) proveInfeasible(exactly bool) *proof.Fact {
	if !w.proving() {
		return nil
	}
	terms := w.relax.farkas()
	largest := 0.0
	for _, t := range terms {
		largest = max(largest, t.weight*t.unit)
	}
	for _, t := range terms {
		w.sum.add(t.inequality, t.weight)
	}
	room := 0.9 * w.takeReduced()
	for _, how := range []rounding{toGrid, toFractions} {
		if f := ifAbsurd(w.combineWithin(room, w.checker.Zero(), largest, terms, how)); f != nil {
			return f
		}
		room = 0
	}
	if !exactly {
		return nil
	}
	return w.exactFarkas()
}

// estimate returns the bound on the objective that terms would prove. It sets w.reduced to their
// sum less the objective, which is the negated reduced costs.
func (w *worker) estimate(terms []weighted) float64 {
	for _, t := range terms {
		w.sum.add(t.inequality, t.weight)
		w.work += 10 + 2*float64(len(t.index))
	}
	cutOff := w.domain.cutOff()
	for k, j := range cutOff.index {
		w.sum.addTerm(j, cutOff.value[k])
	}
	return w.takeReduced() + w.model.objective.offset
}

// takeReduced moves the sum to w.reduced, and returns by how much the bounds fail to meet it.
func (w *worker) takeReduced() float64 {
	q := w.sum.take(&w.reduced)
	w.work += 12 * float64(len(w.sum.value))
	bound := q.rhs
	for k, j := range q.index {
		a := q.value[k]
		if b := w.domain.bounds[relaxingSlot(j, a)]; !math.IsInf(b, -1) {
			bound += math.Abs(a) * b
		} else if math.Abs(a)*w.relax.columnScale[j]*w.relax.costScale > 1e-9 {
			return math.Inf(-1)
		}
	}
	return bound
}

// fixByReducedCosts tightens the integers that cannot move far from their bounds before the
// objective passes the cut-off. w.reduced must be that of terms.
func (w *worker) fixByReducedCosts(terms []weighted) {
	cutOff := w.domain.cutOff()
	if math.IsInf(cutOff.rhs, -1) {
		return
	}
	q, largest := w.reduced, 0.0
	for _, a := range q.value {
		largest = max(largest, math.Abs(a))
	}
	q.rhs += cutOff.rhs - 1e-9*(math.Abs(q.rhs)+math.Abs(cutOff.rhs)+largest) // the proof rounds
	w.domain.tighten(&q, false, func() *reason {
		return &reason{sum: append(slices.Clip(slices.Clone(terms)), weighted{cutOff, 1})}
	})
}

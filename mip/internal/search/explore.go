package search

import (
	"math"

	"lpkit/mip/internal/branch"
	"lpkit/mip/internal/node"
	"lpkit/mip/internal/pseudocost"
	"lpkit/mip/internal/tree"
)

// An explorer is a worker's place in the tree.
type explorer struct {
	assignment
	open  tree.Queue // its own, for one round
	next  *tree.Node // the child that it plunges into
	taken int        // how many nodes it has taken from open
	log   tree.Log
	flows []bool // by column, as of the root

	// samples are the optima of some of the nodes that it has sampled since the last cuts.
	samples [][]float64
	sampled int

	path    tree.Path
	plunged *tree.Node // the parent of the current node, if that was solved just before it
	solved  *tree.Node // whose optimum the relaxation is at
	// outing is that of this round, or nil. It is due until it has been made.
	outing, due *outing
}

// An assignment is a worker's task for one round.
type assignment struct {
	// The round ends when the worker has spent the work, or has solved the nodes.
	work      float64
	nodeLimit int
	// leastValue is that of the open nodes of the whole tree.
	leastValue float64
	// guided has the worker plunge toward the incumbent.
	guided bool
	// sampling has it keep the optima of some nodes.
	sampling bool
	// depthFirst has the children that it opens go before all older nodes.
	depthFirst bool
}

// explore solves nodes for one round.
func (w *worker) explore(a assignment) {
	w.assignment = a
	for limit := w.Spent() + a.work; w.nodes < a.nodeLimit && w.Spent() < limit && !w.Stopped(); {
		n := w.take()
		if n == nil {
			return
		}
		if n.Value >= w.Goal.Threshold {
			n.Bound.Raise(w.Prover.Unproved())
		}
		if n.Dead() || w.Goal.Prunes(n.Bound) {
			w.log.Close(n)
		} else {
			w.visit(n)
		}
	}
}

// take returns the next node to solve, or nil.
func (w *worker) take() *tree.Node {
	n := w.next
	w.next = nil
	if n == nil && w.open.Len() > 0 {
		n = w.open.Take()
		w.taken++
	}
	return n
}

// visit solves n. If the worker is stopped before that is done, n stays open.
func (w *worker) visit(n *tree.Node) {
	before, pivots := w.Spent()-w.TrialWork-w.DiveWork, w.Pivots
	w.Charge(3000)
	w.enter(n)
	if !w.solve(n) {
		w.open.Add(n)
		return
	}
	w.nodes++
	w.SolvedNodes++
	w.NodeWork += w.Spent() - w.TrialWork - w.DiveWork - before
	w.NodePivots += min(w.Pivots-pivots, 1000)
}

// enter brings the domain and the basis to n.
func (w *worker) enter(n *tree.Node) {
	w.path.GoTo(n, w.Domain)
	if w.solved == nil || w.solved != n.Parent {
		w.Relax.Restore(n.Basis)
	}
	w.plunged, w.solved = w.solved, nil
	w.Domain.WakeCutOff()
}

// maxTightenings caps how often strong branching may tighten the bounds of one node in the place of
// a branch, and maxResolves how often the node is solved again for any reason, before it is solved exactly.
const maxTightenings, maxResolves = 200, 400

// solve prunes the current node n or branches on it, and returns false if it is stopped first.
func (w *worker) solve(n *tree.Node) bool {
	for round := 0; !n.Exact && round < maxResolves && !w.Stopped(); round++ {
		v := w.Judge(&n.State)
		w.learn(n, v)
		switch v {
		case node.Pruned:
			w.learner.Learn()
			w.log.Close(n)
			return true
		case node.Undecided:
			return w.solveExactly(n)
		}
		if round == 0 && w.sampling {
			w.sample()
		}
		w.FixByReducedCosts(w.Relax.Multipliers)
		if !w.Domain.Propagate() || !w.StillFractional() || round == 0 && w.runHeuristics(n) {
			continue
		}
		options := branch.Options{MayTighten: round < maxTightenings, Guided: w.guided, Flows: w.flows}
		if choice, chosen := branch.Choose(w.Solver, n.Value, options); chosen {
			w.solved = n
			w.split(choice)
			return true
		}
	}
	return w.solveExactly(n)
}

// solveExactly is [worker.solve] for a node that float64 cannot decide.
func (w *worker) solveExactly(n *tree.Node) bool {
	v, branches := w.Decide(&n.State)
	switch v {
	case node.Pruned:
		w.log.Close(n)
	case node.Fractional:
		w.split(branch.Choice{{Branch: branches[node.Down], Estimate: n.Value}, {Branch: branches[node.Up], Estimate: n.Value}})
	}
	return v != node.Undecided
}

// runHeuristics runs those that are due at the current node, and reports whether it must then be solved again.
func (w *worker) runHeuristics(n *tree.Node) bool {
	if w.due != nil {
		return w.runNeighbourhoods()
	}
	return n.Parent != w.plunged && w.finder.DiveIfDue()
}

// learn notes what the branch to n did, the first time that n is bounded.
func (w *worker) learn(n *tree.Node, v node.Verdict) {
	if n.Distance == 0 || v == node.Undecided {
		return
	}
	o := pseudocost.Observation{Slot: n.Branch.Slot, Inferences: w.path.Changes(w.Domain) - 1}
	value := n.Value
	if v == node.Pruned {
		value, o.Pruned = max(value, w.Goal.Threshold), n.Bound.Absurd() || w.Best == nil
	}
	o.Gain, n.Distance = max(0, value-n.Parent.Value)/n.Distance, 0
	w.Pseudocosts.Observe(o)
}

// plungeShare is how far a child's value may lie from the dual bound toward the incumbent's.
const plungeShare = 0.35

// split opens both children of the current node, and plunges into the first unless it is unpromising.
func (w *worker) split(choice branch.Choice) {
	children := w.path.Split(w.Solver, choice, &w.log)
	children[0].DepthFirst, children[1].DepthFirst = w.depthFirst, w.depthFirst
	first, threshold := children[0], w.Goal.Threshold
	w.open.Add(children[1])
	if !first.Runaway && (math.IsInf(threshold, +1) || w.open.Len() < 4 || first.Value <= w.leastValue+plungeShare*(threshold-w.leastValue)) {
		w.next = first
	} else {
		w.open.Add(first)
	}
}

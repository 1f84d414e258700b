package bubble

import (
	"math/big"

	"lpkit/internal/monitor"
	"lpkit/internal/paper"
	"lpkit/internal/paper/ratvec"
	"lpkit/linalg"
	"lpkit/lp"
)

// An exact is one run of the algorithm on one system. Its box and its cuts are exact, even where
// its steps are in float64.
type exact struct {
	*monitor.Monitor
	watch     func(Iterate)
	claims    paper.Claims
	rounding  *lp.Rounding // for the next iterate to show
	precision lp.Precision
	float     bool // see float_bubble.go
	shortcuts bool // see exact_shortcuts.go
	rule      Rule // with shortcuts
	proposer  *proposer

	system   // what is left of it
	proving  lp.Status
	hadamard *big.Int // Δ

	progress
}

// setWatch makes watch, which may be nil, see each iterate with its claims.
func (e *exact) setWatch(watch func(Iterate)) { e.watch, e.claims.Watched = watch, watch != nil }

// progress counts the work on one system.
type progress struct{ steps, calls int }

// A verdict is how the outer loop ended.
type verdict struct {
	feasible bool
	point    linalg.Vector // if feasible
	farkas   linalg.Vector // not empty if the loop came upon a certificate
}

// shrinkBox is the LP algorithm of §1.1. It finds a solution, or shows that the box
// 0 ≤ x ≤ u holds no basic one. Each cut shrinks the box, and a variable that has less
// room than 1/Δ is 0 in every basic solution.
func (e *exact) shrinkBox(u linalg.Vector) (verdict, error) {
	for len(e.rows) < len(e.columns) {
		end, err := e.call(u)
		switch {
		case err != nil:
			return verdict{}, err
		case end.point != nil:
			return verdict{feasible: true, point: e.point(*end.point)}, nil
		case len(e.columns) == e.width && e.refutedBy(end.cut.V):
			return verdict{farkas: e.multipliers(end.cut.V).Primitive()}, nil
		case end.missed:
			return verdict{}, nil
		}
		if v, err := e.tryToFinish(end, end.last); err != nil || v.feasible {
			return v, err
		}

		if u, err = e.nextBox(u, end); err != nil {
			return verdict{}, err
		}
		var consistent bool
		u, consistent, err = e.fixZeros(u)
		if !consistent {
			return verdict{}, err
		}
		if v, err := e.tryToFinish(end, u); err != nil || v.feasible {
			return v, err
		}
	}
	return e.onlySolution()
}

// fixZeros drops each variable whose bound is 0 from the system, and returns the box of the others.
// It reports whether their equations still have a solution.
func (e *exact) fixZeros(u linalg.Vector) (rest linalg.Vector, consistent bool, err error) {
	left := ratvec.WithSign(u, +1)
	if len(left) == u.Len() {
		return u, true, nil
	}
	var conflict linalg.Vector
	e.system, conflict, err = e.keep(e.Context(), left)
	return u.Select(left).Reduce(), err == nil && conflict.Len() == 0, err
}

// call makes a call of the subroutine on the box u.
func (e *exact) call(u linalg.Vector) (ending, error) {
	e.calls++
	e.RecordLength(u.MaxEncodingLength())
	if e.shortcuts && e.rule == Accelerated && u.Len() > fewVariables {
		if end, ok, err := e.propose(u); ok || err != nil {
			return end, err
		}
	}
	if e.float {
		return e.bubbleFloat(u)
	}
	c, err := e.newCall(u)
	if err != nil {
		return ending{}, err
	}
	return c.bubble()
}

// nextBox returns the box that follows u, with 0 for each variable to be fixed.
func (e *exact) nextBox(u linalg.Vector, end ending) (linalg.Vector, error) {
	bounds := end.bounds
	if bounds == nil {
		bounds = entries(u)
		applyClaim2(bounds, u, end.cut.W)
		if e.shortcuts {
			e.applyEquation(bounds, u, end.cut.V)
		}
	}
	for _, bound := range bounds {
		e.RecordLength(bound.num.BitLen() + bound.den.BitLen() + 2)
	}
	next, grids := e.roundBox(bounds, u)
	e.keepBoxRounding(bounds, next, grids)
	return next, e.checkBox(u, bounds, next)
}

// applyClaim2 lowers each bound to wᵀu/(2n w_j). A solution x in the box satisfies the
// cut, which for it reads wᵀx < wᵀu/(2n), and no term of wᵀx is negative.
func applyClaim2(bounds []fraction, u, w linalg.Vector) {
	room := dot(w, u).over(ratio(2*int64(len(bounds)), 1))
	for _, j := range ratvec.WithSign(w, +1) {
		if bound := room.over(entry(w, j)); bound.less(bounds[j]) {
			bounds[j] = bound
		}
	}
}

// onlySolution decides a system that has as many independent rows as columns.
func (e *exact) onlySolution() (verdict, error) {
	x, err := e.a.Solve(e.Context(), e.b)
	if err != nil || !ratvec.Nonnegative(x) {
		return verdict{}, err
	}
	return verdict{feasible: true, point: e.point(x)}, nil
}

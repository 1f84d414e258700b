package influence

import (
	"context"
	"fmt"
	"math/big"

	"lpkit/internal/paper"
	"lpkit/internal/paper/ratvec"
	"lpkit/internal/paper/reduce"
	"lpkit/linalg"
	"lpkit/lp"
)

// Step takes one exact step of Algorithm I from x, on the problem of [Minimize], and returns the
// next iterate with its claims and its rounding. From the Point of an iterate of Minimize it leads
// to the Point of the next. It does not call opts.Watch, and ignores opts.Start. Algorithm II takes
// the same step on a smaller problem, so it is refused, and so is opts.Float64.
//
// Any x will do that is not yet optimal, or within opts.Tolerance. Otherwise an error that wraps
// [lp.ErrInvalid] names the hypothesis that fails, as it does if x shows that z* is not the optimum.
func Step(ctx context.Context, a linalg.Matrix, b, c linalg.Vector, optimum *big.Rat, x linalg.Vector, opts Options) (Iterate, error) {
	mon, err := paper.Begin(ctx, opts.Limits)
	if err != nil {
		return Iterate{}, err
	}
	p, err := newProblem(a, b, c, optimum)
	if err != nil {
		return Iterate{}, err
	}
	if opts.Float64 {
		return Iterate{}, paper.ErrFloatStep
	}
	if opts.Algorithm == AlgorithmII {
		return Iterate{}, fmt.Errorf("%w: a single step is one of Algorithm I", lp.ErrInvalid)
	}
	if err := reduce.CheckPoint(x, c.Len()); err != nil {
		return Iterate{}, err
	}
	if p.height(x).Sign() < 0 && ratvec.Nonnegative(p.slack(x)) {
		return Iterate{}, errNotLeast
	}
	opts.Start = x
	w, err := newWalk(mon, p, opts)
	if err != nil {
		return Iterate{}, err
	}
	from := w.at(w.x)
	switch {
	case from.onPlane() && ratvec.Nonnegative(from.slack):
		return Iterate{}, paper.Broken("x is not optimal (Proposition 4)", "it is a feasible point of the plane cᵀx = z*")
	case w.b.Len() == 0:
		return Iterate{}, paper.Broken("cᵀPc ≠ 0 for some row (equation (13))", "every row is zero or parallel to c")
	case from.onPlane() && w.withinTolerance(from):
		return Iterate{}, paper.Broken("β ≥ ε (Algorithm I)", "the steps end at x")
	}
	w.claims.Watched = true
	m, err := w.advance(from)
	if err != nil {
		return Iterate{}, err
	}
	return w.iterateAfter(m), nil
}

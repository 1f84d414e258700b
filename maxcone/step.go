package maxcone

import (
	"context"
	"fmt"

	"lpkit/internal/paper"
	"lpkit/linalg"
)

// Step makes one exact replacement of §3 in the cone of the given rows, on the problem of
// [Maximize], and returns the next iterate with its claims. The rule of opts chooses the row that
// enters, where [Cone.Replace] lets the caller choose. It does not call opts.Watch, it ignores
// opts.Start, and opts.Float64 must be false.
//
// From the Cone of an iterate of Maximize it leads to the Cone of the next, unless the ratio test
// ties. A run breaks ties by its first cone, and Step by the one that it is given. So on a
// degenerate problem a chain of Steps may come back to a cone, as a run cannot.
//
// The rows must make a cone, as for [NewCone], whose apex violates a row that can enter. Otherwise
// an error that wraps [lp.ErrInvalid] names the hypothesis that fails.
func Step(ctx context.Context, a linalg.Matrix, b, c linalg.Vector, rows []int, opts Options) (Iterate, error) {
	mon, t, err := begin(ctx, a, b, c, opts)
	if err != nil {
		return Iterate{}, err
	}
	if opts.Float64 {
		return Iterate{}, paper.ErrFloatStep
	}
	if err := t.adopt(mon, rows); err != nil {
		return Iterate{}, err
	}
	violated := t.violatedRows()
	if len(violated) == 0 {
		return Iterate{}, paper.Broken("the apex violates a row (step 2)", "it is feasible, and so optimal by Theorem 5")
	}
	k := t.choose(opts.Rule, violated)
	s := t.leaving(k)
	if s == none {
		return Iterate{}, paper.Broken("the feasible set is not empty (§1)", fmt.Sprintf("row %d is violated and has no positive weight", k))
	}
	t.claims.Watched = true
	it, err := t.advance(mon, newInvariants(t), s, k)
	if err != nil {
		return Iterate{}, err
	}
	it.Step = 1
	return t.complete(it), nil
}

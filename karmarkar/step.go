package karmarkar

import (
	"context"

	"lpkit/internal/paper"
	"lpkit/internal/paper/ratvec"
	"lpkit/internal/paper/reduce"
	"lpkit/linalg"
)

// Step takes one exact step of §3 from x, on the problem of [Minimize], and returns the next
// iterate with its claims and its rounding. From the Point of an iterate of Minimize it leads to
// the Point of the next. It does not call opts.Watch, and opts.Float64 must be false.
//
// Step 1 needs x inside the simplex, with Ax = 0 and with cᵀx above 0 and not below
// opts.Tolerance. An error that wraps [lp.ErrInvalid] names the hypothesis that fails, which may
// also be that the optimum is 0. The iterate's LengthBound is that for one step from x.
func Step(ctx context.Context, a linalg.Matrix, c, x linalg.Vector, opts Options) (Iterate, error) {
	m, form, err := begin(ctx, a, c, &opts)
	if err != nil {
		return Iterate{}, err
	}
	if opts.Float64 {
		return Iterate{}, paper.ErrFloatStep
	}
	if err := reduce.CheckPoint(x, form.Size()); err != nil {
		return Iterate{}, err
	}
	switch objective := form.Objective(x); {
	case ratvec.LeastNum(x).Sign() <= 0:
		return Iterate{}, paper.Broken("x > 0 (Step 1)", "an entry is not positive")
	case ratvec.Dot(x, ratvec.Ones(x.Len())).Cmp(one) != 0:
		return Iterate{}, paper.Broken("eᵀx = 1 (problem (1))", "the entries of x have another sum")
	case !form.A.MulVec(x).IsZero():
		return Iterate{}, paper.Broken("Ax = 0 (problem (1))", "x violates a row")
	case objective.Sign() < 0:
		return Iterate{}, errNegative
	case objective.Sign() == 0 || opts.Tolerance != nil && objective.Cmp(opts.Tolerance) < 0:
		return Iterate{}, paper.Broken("cᵀx ≥ ε > 0 (Step 1)", "the steps end at x")
	}
	r, err := newExactRun(m, form, x, opts)
	if err != nil {
		return Iterate{}, err
	}
	r.claims.Watched, r.maxLength = true, r.rounding.boundForStep(x)
	taken, err := r.step()
	if err != nil {
		return Iterate{}, err
	}
	return r.iterate(taken), nil
}

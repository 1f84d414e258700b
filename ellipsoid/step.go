package ellipsoid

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

// Step takes one exact step of §2 on the problem of [Minimize], from an ellipsoid of the caller's
// choosing, and returns the next iterate with its claims and its rounding. The centre and the shape
// are as [Iterate].Point and [Iterate.Shape] have them, so steps can be chained. The grid follows
// from this ellipsoid alone, so the last bits may differ from those of a run. It does not call
// opts.Watch, and opts.Float64 must be false.
//
// The objective must not be constant, the centre must meet Ax̄ = 0 and eᵀx̄ = n, and the shape must
// be BQBᵀ for a positive definite Q. An error that wraps [lp.ErrInvalid] names the hypothesis that
// fails. The ellipsoid need not hold the optimum, so the iterate's LowerBound owes nothing to it.
// Its LogVolume and LengthBound count from the given ellipsoid, and inclusion (7) is checked for the
// given centre.
func Step(ctx context.Context, a linalg.Matrix, c, centre linalg.Vector, shape linalg.Matrix, opts Options) (Iterate, error) {
	m, form, err := begin(ctx, a, c, opts)
	if err != nil {
		return Iterate{}, err
	}
	if opts.Float64 {
		return Iterate{}, paper.ErrFloatStep
	}
	r, err := newExactRun(m, form, opts.Precision, nil)
	if err != nil {
		return Iterate{}, err
	}
	if r.e == nil {
		return Iterate{}, paper.Broken("the objective is not constant (assumption 1)", "it is the same at every feasible point")
	}
	from, err := r.stateOf(centre, shape)
	if err != nil {
		return Iterate{}, err
	}
	if err := r.stepFrom(from); err != nil {
		return Iterate{}, err
	}
	return r.iterate(), nil
}

// stateOf undoes the change of variables.
func (r *exactRun) stateOf(centre linalg.Vector, shape linalg.Matrix) (s state, err error) {
	n := r.Size()
	if err := reduce.CheckPoint(centre, n); err != nil {
		return s, err
	}
	if err := shape.Err(); err != nil {
		return s, fmt.Errorf("%w: the shape: %w", lp.ErrInvalid, err)
	}
	if rows, columns := shape.Dims(); rows != n || columns != n {
		return s, fmt.Errorf("%w: %w: the shape is %d×%d, and there are %d variables", lp.ErrInvalid, linalg.ErrShape, rows, columns, n)
	}
	// In these rows B is diagonal.
	own := ratvec.OwnRows(r.basis)
	inverse := make([]*big.Rat, len(own))
	for k, i := range own {
		inverse[k] = new(big.Rat).Inv(r.basis.At(i, k))
	}
	scale := linalg.NewVector(inverse...)
	s.x = centre.Sub(ratvec.Ones(n)).Select(own).MulEntries(scale)
	s.q = shape.Submatrix(own, own).ScaleColumns(scale).Transpose().ScaleColumns(scale)
	switch {
	case !r.lift(s.x).Equal(centre):
		return s, paper.Broken("Ax̄ = 0 and eᵀx̄ = n (§1)", "the centre violates one of those equations")
	case !shape.Equal(shape.Transpose()):
		return s, paper.Broken("Q is symmetric (Lemma 3)", "the shape is not")
	case !congruence(r.basis, s.q).Equal(shape):
		return s, paper.Broken("the ellipsoid lies within Ax̄ = 0 and eᵀx̄ = n (§1)", "the shape reaches out of that space")
	}
	return s, checkDefinite(r.Context(), s.q)
}

func checkDefinite(ctx context.Context, q linalg.Matrix) error {
	semidefinite, _, err := q.IsPositiveSemidefinite(ctx)
	if err != nil {
		return err
	}
	rank, err := q.Rank(ctx)
	if d, _ := q.Dims(); err == nil && (!semidefinite || rank < d) {
		err = paper.Broken("Q is positive definite (Lemma 3)", "the shape is flat or indefinite")
	}
	return err
}

// stepFrom is [exactRun.step], from a state that need not be on any grid.
func (r *exactRun) stepFrom(from state) (err error) {
	if err := r.startFrom(from); err != nil {
		return err
	}
	ctx, g, lower := r.Context(), linalg.VectorOver(r.normal(), big.NewInt(1)), r.lower
	if r.unrounded.q, err = from.cutMatrix(ctx, g); err != nil {
		return err
	}
	if r.e, err = rounded(ctx, r.unrounded.q, r.e.precision); err != nil {
		return err
	}
	if r.unrounded.x, err = from.cutCentre(g, r.e.bits); err != nil {
		return err
	}
	r.e.x = units(r.unrounded.x, r.e.bits)
	if err := r.invariants.measure(ctx, r.e, r.unrounded); err != nil {
		return err
	}
	r.steps++
	r.visit()
	r.lower = lower
	return r.invariants.check(ctx, r.e, r.steps, from.x)
}

// startFrom is Step 2 at the given state, which it makes the first of the run.
func (r *exactRun) startFrom(from state) error {
	first, err := rounded(r.Context(), from.q, r.e.precision)
	if err != nil {
		return err
	}
	first.x = units(from.x, first.bits)
	det, err := from.q.Det(r.Context())
	if err != nil {
		return err
	}
	r.invariants = invariants{claims: paper.Claims{Watched: true}, measured: true, firstDet: det, det: det, firstLength: first.encodingLength()}

	centre := r.lift(from.x)
	for _, i := range ratvec.WithSign(centre, -1) {
		if r.cutBy < 0 || centre.At(i).Cmp(centre.At(r.cutBy)) < 0 {
			r.cutBy = i
		}
	}
	if objective := r.Objective(centre); r.cutBy < 0 && objective.Cmp(r.upper) < 0 {
		r.best, r.upper = from.x, objective
	}
	return nil
}

// rounded is [newEllipsoid], where the inverse is not at hand.
func rounded(ctx context.Context, q linalg.Matrix, precision lp.Precision) (*ellipsoid, error) {
	inverse, err := q.Inverse(ctx)
	if err != nil {
		return nil, err
	}
	return newEllipsoid(q, inverse, precision), nil
}

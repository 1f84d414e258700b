package mip

import (
	"cmp"
	"fmt"

	"lpkit"
	"lpkit/linalg"
	"lpkit/lp"
	"lpkit/mip/internal/plan"
	"lpkit/mip/internal/proof"
	"lpkit/mip/internal/vipr"
	"lpkit/rat"
)

// settleUnbounded decides a problem whose relaxation is unbounded. With rational data it is
// unbounded too if it has any integer point (Meyer, 1974), since a multiple of the ray is integer.
func (j *job) settleUnbounded(m *plan.Model, first []rat.Value) (*Result, error) {
	relaxed := m.Translation.Model
	relaxed.Integer = nil
	relaxation, err := lpkit.Solve(j.ctx, lp.FromMatrices(relaxed))
	if err != nil {
		return &Result{}, cmp.Or(j.certificate.reset(m), err)
	}
	r, stop := j.searchModel(m, vipr.WithoutCosts(m.Translation.Model), first, watcher{report: j.reportWork})
	if r == nil || r.Status == Infeasible {
		return r, stop
	}
	if err := j.certificate.reset(m); err != nil { // it is about other costs
		return nil, err
	}
	if r.x == nil {
		return &Result{}, fmt.Errorf("the relaxation is unbounded, and no integer point is found yet: %w", cmp.Or(stop, ErrRejected))
	}
	ray := linalg.NewVector(proof.Values(relaxation.Answer().Ray)[:len(r.x)]...)
	return r.unbounded(j.ctx, j.problem, m, ray.Primitive())
}

// reportWork reports a search whose objective and bound mean nothing to the caller.
func (j *job) reportWork(now Progress) (enough bool) {
	if j.Progress != nil {
		now.Objective, now.Bound = nil, nil
		j.Progress(now)
	}
	return false
}

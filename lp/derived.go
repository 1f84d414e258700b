package lp

import (
	"slices"
	"sync"

	"lpkit/linalg"
	"lpkit/rat"
)

// A derivation is what the activities and reduced costs of a result follow from. They can take far
// more time and memory than its proof, so they wait until a caller asks for one.
type derivation struct {
	matrix *linalg.Sparse
	cost   []rat.Value // nil if the result has no duals

	activity, reduced struct {
		once   sync.Once
		vector linalg.Vector
	}
}

// derivation returns nil if the answer has no point.
func (e evaluation) derivation() *derivation {
	switch e.Status {
	case Infeasible:
		return nil
	case Unbounded:
		return &derivation{matrix: e.matrix}
	}
	return &derivation{matrix: e.matrix, cost: slices.Clone(e.p.cost)}
}

// activities returns Ax.
func (r *Result) activities() linalg.Vector {
	d := r.derivation
	if d == nil {
		return r.activity
	}
	d.activity.once.Do(func() { d.activity.vector = d.matrix.MulVec(r.answer.Primal) })
	return d.activity.vector
}

// reducedCosts returns c − Aᵀy.
func (r *Result) reducedCosts() linalg.Vector {
	d := r.derivation
	if d == nil || d.cost == nil {
		return r.reduced
	}
	d.reduced.once.Do(func() { d.reduced.vector = linalg.NewVector(d.cost...).Sub(d.matrix.MulVecTransposed(r.answer.Dual)) })
	return d.reduced.vector
}

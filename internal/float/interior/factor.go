package interior

import (
	"context"

	"lpkit/internal/float/cholesky"
	"lpkit/internal/technique"
)

// factorize factorises AΘAᵀ, and ends the use of conjugate gradients.
func (r *run) factorize(ctx context.Context) error {
	if r.factor == nil {
		if err := r.makeFactor(ctx); err != nil {
			return err
		}
	}
	if err := r.dropDependentRows(ctx); err != nil {
		return err
	}
	r.chargeFactor()
	return r.factor.Compute(ctx, r.theta)
}

// makeFactor finds the dependent rows by a factorisation with equal weights, unless a logical makes
// each row independent.
func (r *run) makeFactor(ctx context.Context) error {
	r.iterative = nil
	if r.logicals() < len(r.b) {
		return r.factorUnweighted(ctx)
	}
	r.analysis.AssumeIndependent()
	r.factor = r.analysis.NewFactor()
	r.factor.Lift = lift
	return nil
}

func (r *run) factorUnweighted(ctx context.Context) error {
	r.factor = r.analysis.NewFactor()
	r.chargeFactor()
	err := r.factor.ComputeUnweighted(ctx)
	r.factor.Lift = lift
	return err
}

// dropDependentRows turns to a factor without them, if they are many. A dependent row is the last of its
// set to be eliminated, so it lies where the factor is fullest.
func (r *run) dropDependentRows(ctx context.Context) error {
	dependent := r.factor.Dependent()
	if float64(len(dependent)) <= leastDependentShare*float64(len(r.b)) || !r.dear() || !r.without.Allows(technique.DroppedRows) {
		return nil
	}
	a := r.a.WithEmptyRows(dependent)
	order := make([]int32, a.Rows)
	for i := range order {
		order[i] = int32(i)
	}
	analysis, err := cholesky.AnalyzeInOrder(ctx, &a, order, maxEntries, r.meter.Charge, r.without)
	if err != nil {
		return err
	}
	analysis.AssumeIndependent()
	r.factor = analysis.ReplaceFactor(r.factor)
	r.factor.Lift = lift
	return nil
}

func (r *run) chargeFactor() {
	r.meter.Charge(r.factor.ComputeWork())
	r.factor.SpareCores = r.meter.SpareCores()
}

// solveByFactor overwrites y with the solution of AΘAᵀ·Δy = y.
func (r *run) solveByFactor(y []float64) {
	r.meter.Charge(r.factor.SolveWork())
	if r.factor.Analysis == r.analysis {
		r.factor.SolveReordered(y)
	} else {
		r.factor.Solve(y)
	}
}

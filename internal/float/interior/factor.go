package interior

import "context"

// factorize factorises AΘAᵀ, and ends the use of conjugate gradients.
func (r *run) factorize(ctx context.Context) error {
	if r.factor == nil {
		if err := r.makeFactor(ctx); err != nil {
			return err
		}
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

func (r *run) chargeFactor() {
	r.meter.Charge(r.factor.ComputeWork())
	r.factor.SpareCores = r.meter.SpareCores()
}

// solveByFactor overwrites y with the solution of AΘAᵀ·Δy = y.
func (r *run) solveByFactor(y []float64) {
	r.meter.Charge(r.factor.SolveWork())
	r.factor.SolveReordered(y)
}

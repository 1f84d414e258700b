package interior

import (
	"context"

	"gonum.org/v1/gonum/floats"

	"lpkit/internal/float/cholesky"
	"lpkit/internal/technique"
)

// Iterations without the factor.
//
// A factor that fills in can cost as much as thousands of products with A. But far from the optimum
// the Θ are alike, and conjugate gradients solve the normal equations in a few dozen products, with
// only the diagonal as preconditioner. Their error stays in Ax = b alone, where later steps take it
// off. As the Θ spread they need more. The method then tries a partial factor as preconditioner
// (partial.go), and turns to the whole factor once that is cheaper than either.

// An iterativeSolver solves the normal equations by conjugate gradients.
type iterativeSolver struct {
	meter      Meter
	factorWork float64 // of the factorisation that it stands in for

	// The preconditioner is partial if that is set, and otherwise the diagonal.
	partial         *cholesky.Factor
	mayTryPartial   bool
	inverseDiagonal []float64
	solution        []float64

	enough float64 // the largest residual that a solve may leave
	share  float64 // of factorWork, that this iteration may spend
	spent  float64 // the work of this iteration
}

// startsIteratively reports whether the factor is dear enough for conjugate gradients to be tried.
func (p *Plan) startsIteratively() bool {
	return p.without.Allows(technique.IterativeSolves) && p.dear()
}

// dear reports whether a factorisation costs far more than a product with A.
func (p *Plan) dear() bool { return p.analysis.ComputeWork() >= leastProductsPerFactor*p.productWork() }

func (p *Plan) newIterativeSolver(meter Meter) *iterativeSolver {
	return &iterativeSolver{
		meter: meter, factorWork: p.analysis.ComputeWork(), mayTryPartial: p.without.Allows(technique.PartialFactor),
		inverseDiagonal: make([]float64, len(p.b)), solution: make([]float64, len(p.b)),
	}
}

func (s *iterativeSolver) charge(work float64) {
	s.meter.Charge(work)
	s.spent += work
}

// prepare readies the solves with the normal equations for r.theta.
func (r *run) prepare(ctx context.Context) error {
	s := r.iterative
	if s == nil {
		return r.factorize(ctx)
	}
	diagonalServes := s.partial == nil && s.spent < lastShare*s.factorWork
	tryPartial := s.partial != nil || s.mayTryPartial && s.spent >= partialFromShare*s.factorWork
	s.spent = 0
	clear(s.solution)
	if tryPartial {
		s.mayTryPartial = false
		if err := r.factorPartly(ctx); err != nil || s.partial != nil {
			return err
		}
	}
	if !diagonalServes {
		return r.factorize(ctx)
	}
	r.invertDiagonal()
	return nil
}

func (r *run) invertDiagonal() {
	diagonal := r.iterative.inverseDiagonal
	clear(diagonal)
	r.a.AddNormalDiagonal(diagonal, r.theta)
	for i, d := range diagonal {
		if d > 0 {
			diagonal[i] = 1 / d
		}
	}
}

// solveNormal overwrites y with the solution of AΘAᵀ·Δy = y. If ctx ends, it leaves any numbers.
func (r *run) solveNormal(ctx context.Context, y []float64) {
	if r.iterative != nil {
		if r.solveIteratively(ctx, y) {
			copy(y, r.iterative.solution)
			return
		}
		if ctx.Err() != nil || r.factorize(ctx) != nil {
			return
		}
	}
	r.solveByFactor(y)
}

// solveIteratively starts from the last solution, since the right-hand sides of one iteration are
// alike. It reports false if it has spent its share of work without an answer.
func (r *run) solveIteratively(ctx context.Context, right []float64) bool {
	s, cg := r.iterative, &r.cg
	r.multiplyNormal(cg.image, s.solution)
	floats.SubTo(cg.residual, right, cg.image)
	cg.product = 0
	for enough := min(s.enough, leastReduction*largest(right)); !(largest(cg.residual) <= enough); {
		if s.spent > s.share*s.factorWork || ctx.Err() != nil {
			return false
		}
		s.precondition(cg.solved, cg.residual)
		cg.turn()
		r.multiplyNormal(cg.image, cg.search)
		cg.advance(s.solution)
	}
	return true
}

func (s *iterativeSolver) precondition(solved, residual []float64) {
	if s.partial == nil {
		floats.MulTo(solved, residual, s.inverseDiagonal)
		return
	}
	s.charge(s.partial.SolveWork())
	copy(solved, residual)
	s.partial.Solve(solved)
}

// multiplyNormal sets image to AΘAᵀy.
func (r *run) multiplyNormal(image, y []float64) {
	r.iterative.charge(r.productWork())
	clear(image)
	r.a.AddNormal(image, y, r.theta)
}

// allowedResidual returns the error that an iterative solve may leave in Ax = b. It is what a factor may
// leave, or else small enough to fall in step with μ.
func (r *run) allowedResidual(now measurement) float64 {
	if r.residualPerMu == 0 {
		r.residualPerMu = largest(r.rb) / now.mu
	}
	return max(r.allowedError(now), refineShare*residualLead*r.residualPerMu*now.mu)
}

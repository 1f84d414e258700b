package interior

import (
	"context"
	"math"
	"slices"

	"lpkit/internal/float/cholesky"
	"lpkit/internal/float/floatlp"
	"lpkit/internal/technique"
	"lpkit/lp"
)

// A Meter follows the work of a solve.
type Meter interface {
	// Step is called before each iteration. An error ends the solve.
	Step() error
	// Charge is told of work, in about nanoseconds, that is about to be done.
	Charge(work float64)
	// Expect is told how much more work the solve should take, if that turns out far less than planned.
	Expect(work float64)
	// SpareCores returns how many cores to leave to others just now.
	SpareCores() int
}

// A Plan is a problem that is ready to be solved, once. Its rows and columns are in the factor's order.
type Plan struct {
	*form
	analysis *cholesky.Analysis
	without  technique.Set
}

// NewPlan analyses the normal equations of p, which it keeps. The error is that of ctx, or
// wraps lp.ErrTooLarge if their factor would not fit in memory.
func NewPlan(ctx context.Context, p *floatlp.Problem, meter Meter, without technique.Set) (*Plan, error) {
	return newPlan(p, meter, without, func(a *floatlp.Matrix) (*cholesky.Analysis, error) {
		return cholesky.AnalyzePattern(ctx, a, maxEntries, meter.Charge, without)
	})
}

func newPlan(p *floatlp.Problem, meter Meter, without technique.Set, analyze func(*floatlp.Matrix) (*cholesky.Analysis, error)) (*Plan, error) {
	f := newForm(p)
	meter.Charge(f.sweepWork())
	analysis, err := analyze(&f.a)
	if err != nil {
		return nil, err
	}
	f.reorder(analysis)
	return &Plan{f, analysis, without}, nil
}

// LeastWork estimates the work of solving p if its factor had no fill. It needs no analysis.
func LeastWork(p *floatlp.Problem) float64 {
	return usualIterations * (cholesky.FormWork(&p.A) + usualSolves*sweepWork(p.A.Rows, p.Size(), len(p.A.Index)))
}

// BriefestWork estimates the work of a solve of p that ends unusually soon, and whose factors cost nothing.
func BriefestWork(p *floatlp.Problem) float64 {
	return fewIterations * usualSolves * sweepWork(p.A.Rows, p.Size(), len(p.A.Index))
}

// AnalysisWork estimates the work of [NewPlan], for a problem whose factor fills in.
func AnalysisWork(p *floatlp.Problem) float64 { return cholesky.AnalysisWork(&p.A) }

// Work estimates the work of Solve.
func (p *Plan) Work() float64 {
	return usualIterations * (p.analysis.ComputeWork() + usualSolves*p.solveWork())
}

// FirstWork is the work that Solve commits to by starting. That is all of it if the factor's memory is
// taken at once, and otherwise about one factorisation's.
func (p *Plan) FirstWork() float64 {
	if p.startsIteratively() {
		return p.analysis.ComputeWork()
	}
	return p.Work()
}

// ParallelShare returns the share of the work that several cores would speed up.
func (p *Plan) ParallelShare() float64 {
	parallel := 0.0
	if work := p.analysis.ComputeWork(); work >= wellSharedWork {
		parallel += work
	}
	if p.partCount() == maxParts {
		parallel += usualSolves * p.sweepWork()
	}
	return usualIterations * parallel / p.Work()
}

// Solve returns a nearly optimal X and Y, with no basis. For Infeasible it returns only
// Y, and for Unbounded only a Ray, without having shown that the problem is feasible. If the
// method stalls the status is Unknown, with the best X and Y that it met.
func (p *Plan) Solve(ctx context.Context, meter Meter) (floatlp.Solution, error) {
	r := newRun(p, meter)
	if err := r.start(ctx); err != nil {
		return floatlp.Solution{}, err
	}
	return r.converge(ctx)
}

// FindVertex returns an X near some vertex of a face of the plan's problem, given one that is inside all the
// face's bounds. A face is that problem with more variables and logicals fixed. Its costs are ignored. The
// errors are those of [NewPlan] and of the meter.
func (p *Plan) FindVertex(ctx context.Context, meter Meter, face *floatlp.Problem, x []float64) (floatlp.Solution, error) {
	plan, err := newPlan(face, meter, p.without, func(a *floatlp.Matrix) (*cholesky.Analysis, error) {
		if float64(len(a.Index)) < sameOrderShare*float64(len(p.a.Index)) {
			return cholesky.AnalyzePattern(ctx, a, maxEntries, meter.Charge, p.without)
		}
		return cholesky.AnalyzeInOrder(ctx, a, p.rows, maxEntries, meter.Charge, p.without)
	})
	if err != nil {
		return floatlp.Solution{}, err
	}
	r := newRun(plan, meter)
	r.startAt(x)
	return r.converge(ctx)
}

// converge iterates from the starting point.
func (r *run) converge(ctx context.Context) (floatlp.Solution, error) {
	best, leastError := floatlp.Solution{X: slices.Clone(r.at.x), Y: slices.Clone(r.at.y)}, math.Inf(+1)
	var watch stallWatch
	for range maxIterations {
		now := r.measure()
		if s := r.divergence(now); s.Status != lp.Unknown {
			return s, nil
		}
		if now.distance() <= leastError {
			leastError = now.distance()
			copy(best.X, r.at.x)
			copy(best.Y, r.at.y)
		}
		if leastError <= tolerance || watch.stalled(now, leastError) {
			break
		}
		if err := r.meter.Step(); err != nil {
			return floatlp.Solution{}, err
		}
		if err := r.iterate(ctx, now); err != nil {
			return floatlp.Solution{}, err
		}
	}
	best.X, best.Y = r.variables(best.X), r.duals(best.Y)
	if leastError <= looseTolerance {
		best.Status = lp.Optimal
	}
	return best, nil
}

// A run is the state of one solve.
type run struct {
	*Plan
	meter Meter
	parts []*part
	// The normal equations are solved by one of these: at first perhaps the second, and then the first.
	factor        *cholesky.Factor
	iterative     *iterativeSolver
	residualPerMu float64 // the primal residual over μ, at the starting point

	at, direction, trial *point
	theta                []float64
	reciprocal           []float64 // of at.primal
	regularization       float64   // what is added to each 1/Θ

	// The right-hand sides of the Newton equations: b − Ax, u − x − s, c − Aᵀy − z + w, and the
	// change that is wanted in each complementarity product.
	rb, ru, rc, change []float64
	trialChange        []float64

	cg         conjugateGradients
	correction []float64 // of Δx, in one step of refinement
}

func newRun(p *Plan, meter Meter) *run {
	m, n, pairs := len(p.b), len(p.c), len(p.u)+p.bounded
	r := &run{
		Plan: p, meter: meter, parts: p.divide(), regularization: regularization, reciprocal: make([]float64, pairs),
		at: p.newPoint(), direction: p.newPoint(), trial: p.newPoint(), theta: make([]float64, n),
		rb: make([]float64, m), ru: make([]float64, len(p.u)), rc: make([]float64, n),
		change: make([]float64, pairs), trialChange: make([]float64, pairs), cg: newConjugateGradients(m), correction: make([]float64, n),
	}
	if p.startsIteratively() {
		r.iterative = p.newIterativeSolver(meter)
	}
	return r
}

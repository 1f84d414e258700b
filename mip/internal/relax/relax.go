package relax

import (
	"math"
	"slices"

	"lpkit/internal/float/floatlp"
	"lpkit/internal/float/simplex"
	"lpkit/internal/float/strategy"
	"lpkit/internal/monitor"
	"lpkit/lp"
	"lpkit/mip/internal/domain"
	"lpkit/mip/internal/effort"
	"lpkit/mip/internal/model"
)

// A Relaxation is the linear program of a model and some cuts. An error of its engine goes to the
// meter, and the status is then [lp.Unknown].
type Relaxation struct {
	// Rows are the model's, and then the cuts.
	Rows []model.Row
	Scaling
	// X is the last solution that was read, and Multipliers are the last that were read.
	X           []float64
	Multipliers []model.Weighted
	// Reduced is the negated reduced costs of the last multipliers that were estimated.
	Reduced model.Inequality

	model   *model.Model
	domain  *domain.Domain
	meter   *effort.Meter
	sum     *model.Sum
	problem *floatlp.Problem
	engine  *simplex.Tree
	status  lp.Status
	charged float64 // the part of the engine's work that the meter has
}

// New returns the relaxation of m with the given cuts, at the bounds of d. It must be started before use.
func New(m *model.Model, cuts []model.Row, d *domain.Domain, meter *effort.Meter) *Relaxation {
	return newScaled(m, cuts, d, meter, newScaling(m))
}

// WithCuts is [New] for the model and the domain of r.
func (r *Relaxation) WithCuts(cuts []model.Row) *Relaxation {
	return newScaled(r.model, cuts, r.domain, r.meter, r.Scaling)
}

func newScaled(m *model.Model, cuts []model.Row, d *domain.Domain, meter *effort.Meter, scaling Scaling) *Relaxation {
	n := m.Columns()
	r := &Relaxation{Rows: slices.Concat(m.Rows, cuts), X: make([]float64, n), model: m, domain: d, meter: meter, sum: model.NewSum(n)}
	r.Scaling = scaling
	r.scaleRows(r.Rows)
	p := floatlp.New(r.matrix(r.Rows))
	for j := range int32(n) {
		p.Cost[j] = r.CostScale * m.Objective.Cost[j] * r.ColumnScale[j]
		p.Lower[j], p.Upper[j] = r.scaledBounds(j)
	}
	for i, q := range r.Rows {
		p.Lower[n+i], p.Upper[n+i] = r.RowScale[i]*q.RHS, math.Inf(+1)
		if q.Opposite != nil {
			p.Upper[n+i] = max(p.Lower[n+i], -r.RowScale[i]*q.Opposite.RHS)
		}
	}
	r.problem = p
	return r
}

func (r *Relaxation) scaledBounds(j int32) (lower, upper float64) {
	d := r.domain
	return d.Lower(j) / r.ColumnScale[j], max(d.Lower(j), d.Upper(j)) / r.ColumnScale[j]
}

// Start sets up the engine at a basis.
func (r *Relaxation) Start(basis []lp.Position) {
	r.meter.Charge(40*float64(r.Entries()) + 100*float64(r.problem.Size()))
	r.engine = simplex.NewTree(r.problem, basis, r.meter.CountPivot)
}

// StartCold solves the relaxation from nothing, by whichever method suits it, and starts at the
// basis that this gives. A limit of 0 on the pivots is none.
func (r *Relaxation) StartCold(pivots int) (lp.Status, error) {
	watch, err := monitor.New(r.meter.Context(), monitor.Settings{Limits: lp.Limits{Iterations: pivots}})
	if err != nil {
		return lp.Unknown, err
	}
	solution, err := strategy.Auto(watch, r.problem)
	r.meter.Pivots += watch.Stats.Iterations
	if err != nil {
		return lp.Unknown, err
	}
	r.meter.Charge(max(watch.Work, float64(watch.Stats.Iterations)*(2000+0.3*float64(r.Entries())))) // a race counts only pivots
	r.Start(solution.Basis)
	return solution.Status, nil
}

// Cuts returns the rows that are not the model's.
func (r *Relaxation) Cuts() []model.Row { return r.Rows[len(r.model.Rows):] }

// Entries returns the number of coefficients.
func (r *Relaxation) Entries() int { return len(r.problem.A.Value) }

// Column returns the rows that column j is in, with its scaled coefficients.
func (r *Relaxation) Column(j int32) (rows []int32, values []float64) {
	return r.problem.A.Column(int(j))
}

// charge hands the engine's latest work to the meter.
func (r *Relaxation) charge() {
	r.meter.Charge(r.engine.Work - r.charged)
	r.charged = r.engine.Work
}

// follow takes over the bounds that have changed in the domain.
func (r *Relaxation) follow() {
	for _, j := range r.domain.Changed() {
		lower, upper := r.scaledBounds(j)
		r.engine.SetBounds(int(j), lower, upper)
	}
	r.domain.ForgetChanged()
}

// Solve makes at most the given number of pivots at the domain's bounds, and stops early if the
// objective passes cutOff.
func (r *Relaxation) Solve(cutOff float64, pivots int) lp.Status {
	r.follow()
	status, err := r.engine.Reoptimize((cutOff-r.model.Objective.Offset)*r.CostScale, pivots)
	r.charge()
	r.meter.Fail(err)
	r.status = status
	return status
}

// Status returns that of the last solve.
func (r *Relaxation) Status() lp.Status { return r.status }

// SolveFully solves the relaxation whatever its value, with care if that is needed.
func (r *Relaxation) SolveFully() lp.Status {
	status := r.Solve(math.Inf(+1), math.MaxInt)
	if status == lp.Unknown && r.meter.Err() == nil {
		status = r.Polish()
		r.Perturb()
	}
	return status
}

// Polish solves for the true costs, with all the engine's care. Call [Relaxation.Perturb] before
// the next [Relaxation.Solve].
func (r *Relaxation) Polish() lp.Status {
	status, err := r.engine.Polish()
	r.charge()
	r.meter.Fail(err)
	r.status = status
	return status
}

// Perturb puts back the perturbation of the costs.
func (r *Relaxation) Perturb() { r.engine.Perturb() }

// PerturbedObjective returns the engine's objective, in the model's units.
func (r *Relaxation) PerturbedObjective() float64 {
	return r.engine.Objective()/r.CostScale + r.model.Objective.Offset
}

// Noise returns the rise of an objective of the given value that cannot be told from the perturbation.
func (r *Relaxation) Noise(value float64) float64 { return 1e-5/r.CostScale + 1e-9*math.Abs(value) }

// Read sets r.X to the basic solution, and returns it.
func (r *Relaxation) Read() []float64 {
	r.engine.Values(r.X)
	for j, scale := range r.ColumnScale {
		r.X[j] *= scale
	}
	return r.X
}

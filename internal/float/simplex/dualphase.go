package simplex

import (
	"math"

	"lpkit/internal/float/floatlp"
	"lpkit/internal/float/lu"
	"lpkit/internal/technique"
	"lpkit/lp"
)

// A dual is the dual simplex method, on a state that it shares with the other methods.
type dual struct {
	*state
	rows       candidateList // the merit of each slot
	candidates []candidate   // of the ratio test
	flips      lu.Vector     // the change in the basic values that bound flips make
	tau        []float64     // B⁻¹ρ, where column is not zero

	// rule, if set, replaces steepest-edge pricing.
	rule func() (slot int)
	// sparseFirst is whether pricing favours the slots whose rows are sparse.
	sparseFirst bool

	far farColumns

	turn
	gain      float64 // in the objective, since a caller last cleared it
	discarded int     // entries in the rows that were overrated, since the weights were last estimated
}

func newDual(s *state) *dual {
	return &dual{state: s, rows: newCandidateList(s.m), flips: lu.NewVector(s.m), tau: make([]float64, s.m)}
}

// begin starts a turn whose perturbation has the given strength.
func (r *dual) begin(strength float64) {
	r.turn, r.discarded, r.sparseFirst = turn{strength: strength}, 0, false
}

// resize follows a state that has gained rows.
func (r *dual) resize() {
	r.flips.Grow(r.m)
	r.tau = resized(r.tau, r.m)
	r.rows.resize(r.m)
}

// run runs both phases of the dual simplex method. Optimal means only that the basis
// is feasible: it was optimal for perturbed costs, and the true ones are now back.
func (r *dual) run(strength float64, options *Options) (lp.Status, error) {
	defer copy(r.cost, r.p.Cost)
	r.begin(strength)
	r.sparseFirst = r.without.Allows(technique.SparseRowsFirst) && mostlyUnits(r.p.A.Value)
	if r.cold {
		r.perturb()
	}
	if !options.ShiftCosts && !r.dualFeasible(true) {
		if err := r.phaseOne(); err != nil {
			return lp.Unknown, err
		}
		if options.OnlyOptimum && !r.dualFeasible(true) {
			return lp.Unknown, errStalled
		}
	}
	return r.iterate()
}

// mostlyUnits reports whether at least unitShare of the values are ±1.
func mostlyUnits(values []float64) bool {
	units := 0
	for _, v := range values {
		units += oneIf(math.Abs(v) == 1)
	}
	return float64(units) >= unitShare*float64(len(values))
}

// phaseOne minimises the sum of the dual violations. That is the same problem with
// every bound 0, and a unit of room on each side that had no bound. If violations
// remain, phase two shifts them away, and the primal method meets them later.
func (r *dual) phaseOne() error {
	for j := range r.lower {
		room := 1.0
		if math.IsInf(r.lower[j], -1) && math.IsInf(r.upper[j], +1) {
			room = 1000 // free variables belong in the basis
		}
		r.lower[j], r.upper[j] = -room*float64(oneIf(math.IsInf(r.lower[j], -1))), room*float64(oneIf(math.IsInf(r.upper[j], +1)))
		if r.position[j] != lp.Basic {
			r.makeNonbasic(j, floatlp.ActiveBound(r.d[j]))
		}
	}
	r.byRow.valid, r.anyFree = false, false
	_, err := r.iterate()
	r.restoreBounds()
	r.refactor()
	r.computeDual()
	return err
}

// perturb shifts each cost a little, the way that keeps it dual feasible, so that
// ties in the ratio test, and with them stalling, become unlikely.
func (r *dual) perturb() {
	r.perturbed = true
	if !r.without.Allows(technique.CostPerturbation) {
		return
	}
	for j, cost := range r.cost[:r.n] {
		shift := r.strength * costPerturbation * (1 + math.Abs(cost)) * r.tieBreaker(j)
		hasLower, hasUpper := !math.IsInf(r.p.Lower[j], -1), !math.IsInf(r.p.Upper[j], +1)
		switch {
		case r.position[j] == lp.Basic || r.p.Lower[j] == r.p.Upper[j] || !hasLower && !hasUpper:
			continue
		case !hasLower || hasUpper && r.belongsAtUpper(j):
			shift = -shift
		}
		r.cost[j] += shift
		r.d[j] += shift
	}
	for j := r.n; j < len(r.cost); j++ {
		shift := r.nonbasicMove(j) * r.strength * costPerturbation * (1 + r.uniform())
		r.cost[j] += shift
		r.d[j] += shift
	}
}

// tieBreaker returns a random factor for the shift of column j. Shifts of much the same size would
// nearly cancel around each cycle of a network, and leave its ties. So they are spread over a factor of 25.
// They also grow with the column's length, which makes the short columns enter and keeps the basis sparse.
func (r *dual) tieBreaker(j int) float64 {
	root := 0.5 + 2*r.uniform()
	return root * root * float64(min(r.p.A.Start[j+1]-r.p.A.Start[j], longColumn))
}

// belongsAtUpper reports whether nonbasic j, which has two bounds, is dual feasible at the upper one.
// If it is at both, it stays where it is: a flip would throw away what a warm start knows.
func (r *dual) belongsAtUpper(j int) bool {
	if r.cold || math.Abs(r.d[j]) > dualTolerance {
		return r.d[j] < 0
	}
	return r.position[j] == lp.AtUpper
}

// rebuild recomputes everything from the basis.
func (r *dual) rebuild() {
	r.refactor()
	r.forceDualFeasible()
	r.computePrimal()
	r.rankRows()
	r.fresh = true
}

// forceDualFeasible computes the reduced costs and gives each the right sign: by a move to the
// other bound where there is one, and otherwise by shifting the cost.
func (r *dual) forceDualFeasible() {
	r.computeDual()
	for j := range r.d {
		switch {
		case r.dualViolation(j) <= dualTolerance:
		case r.boxed(j):
			r.makeNonbasic(j, floatlp.ActiveBound(r.d[j]))
		default:
			d := r.nonbasicMove(j) * dualTolerance * (1 + r.uniform())
			r.cost[j] += d - r.d[j]
			r.d[j] = d
		}
	}
}

// rankRows computes the merit of each slot from the basic values.
func (r *dual) rankRows() {
	for slot := range r.basic {
		r.rows.merit[slot] = r.basic[slot].merit(r.sparseFirst)
	}
	r.rows.relist()
}

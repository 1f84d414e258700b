package simplex

import (
	"math"

	"lpkit/internal/float/lu"
	"lpkit/internal/technique"
	"lpkit/lp"
)

// The dual simplex method.
//
// See Koberstein (2005).
//
// The method keeps the basis dual feasible, and works toward primal feasibility. A dual
// feasible basis proves a lower bound on the optimum, and each pivot raises that bound or
// leaves it alone. One iteration has five parts.
//
//  1. Pricing (chooseRow) picks a slot r whose variable is out of bounds. That variable
//     leaves the basis, at the bound that it violates. If there is none, the basis is optimal.
//  2. A BTRAN gives ρ = B⁻ᵀe_r, and priceRow multiplies it by N. That is the pivot row α_r:
//     moving the duals by θρ changes each reduced cost d_j by −θα_rj.
//  3. The ratio test (dualRatio) finds how far θ can go before some d_j would take the wrong
//     sign. That j enters. If no d_j ever would, the bound rises without end, and ρ is a
//     Farkas proof that the problem is infeasible.
//  4. An FTRAN gives the pivot column α_q = B⁻¹a_q.
//  5. The reduced costs, the basic values and the factors are updated.
//
// Three refinements decide the speed.
//
// Dual steepest-edge pricing (Forrest and Goldfarb, 1992) divides a slot's squared
// violation by the weight ‖B⁻ᵀe_r‖². The slot with the best quotient gains most per unit of
// distance moved by the duals. The weights follow a recurrence that costs one more FTRAN,
// τ = B⁻¹ρ. The chosen slot's weight is known exactly from ρ, and replaces the estimate.
//
// The bound-flipping ratio test notes that a variable with two bounds need not enter
// when its d_j changes sign: it stays dual feasible at its other bound. So θ passes such
// breakpoints for as long as the dual objective still rises, and one pivot does the work of many.
//
// Cost perturbation breaks the ties among zero reduced costs, on which the method
// would make pivots of length 0 for a long time. So the method solves a problem with slightly
// different costs. The true ones are put back at the end, and the primal method cleans up.
//
// With many columns, the pivot row is computed only in part (far.go).
//
// The invariants, between iterations:
//
//   - Each nonbasic variable is at a bound, or at 0 if it is free.
//   - r.d holds the reduced costs of r.cost, and each has the right sign to within
//     dualTolerance. Where rounding breaks this, the cost is shifted until it holds.
//     So the method never steps backward, and the error is left for the clean-up.
//   - r.basic holds the values that go with r.x, and r.rows holds each slot's merit.
//
// Updates gather rounding error, so rebuild computes all three afresh whenever the basis is
// factored again. The pivot α_rq comes out of both the row and the column, and a difference
// between the two is the first sign of such error. No claim of infeasibility is believed
// unless its numbers are fresh.
//
// A first basis need not be dual feasible. Phase one (dualphase.go) is the same
// iteration, on a problem whose optimum is the least sum of dual infeasibilities.

// merit is the steepest-edge priority of a slot: violation² / weight.
//
// Where nearly all the matrix is ±1, as in a network with side rows, so is most of B⁻¹. The weight then
// also counts the entries of ρ, and so tells what the pivot would cost. With sparseFirst, it is taken to
// the power 5/4. On other matrices that would take far more pivots.
func (b *basic) merit(sparseFirst bool) float64 {
	v, weight := max(b.value-b.upper, b.lower-b.value), b.weight
	if sparseFirst {
		weight *= math.Sqrt(math.Sqrt(weight))
	}
	return math.Float64frombits(math.Float64bits(v*v/weight) & -uint64(oneIf(v > primalTolerance)))
}

// iterate makes dual pivots until the basis is feasible, or a row shows that none is.
// It believes an outcome only from freshly computed numbers.
func (r *dual) iterate() (lp.Status, error) {
	defer r.recallColumns()
	r.far.whole, r.far.worthwhile = 0, 0
	r.rebuild()
	for {
		if r.steps == perturbAfter && !r.perturbed {
			r.perturb()
		}
		status, err := r.step()
		switch {
		case err != nil:
			return lp.Unknown, err
		case status != lp.Unknown && (r.fresh || status == lp.Optimal):
			return status, nil // the caller recomputes, and so checks, a feasible basis
		case status != lp.Unknown || r.stale():
			r.rebuild()
			r.sortColumns()
		case r.far.overdue(len(r.p.A.Value)):
			r.sortColumns()
		}
	}
}

// step makes one pivot and returns Unknown, or returns the outcome that it sees.
func (r *dual) step() (lp.Status, error) {
	slot := r.chooseRow()
	if slot < 0 {
		return lp.Optimal, nil
	}
	violation := r.basic[slot].violation()
	entering, flips, found := r.chooseColumn(violation)
	if !found {
		r.witness = witness{slot, math.Copysign(1, violation)}
		return lp.Infeasible, nil
	}
	r.factors.FTRANEnteringWith(r.loadColumn(int(entering.j)), &r.rho, r.tau)
	if !r.pivotAgrees(entering.alpha, r.column.Value[slot]) {
		r.recallColumns()
		return lp.Unknown, r.recover(r.rebuild)
	}
	if err := r.countPivot(); err != nil {
		return lp.Unknown, err
	}
	r.steps++
	r.gain += r.gainOf(entering, flips, violation)
	r.flip(flips)
	r.updateReducedCosts(slot, entering)
	r.updateBasics(slot, int(entering.j), violation > 0)
	return lp.Unknown, nil
}

// gainOf returns by how much a pivot raises the objective. Each variable that the step passes takes
// some of the slope away from there on.
func (r *dual) gainOf(entering rowEntry, flips []candidate, violation float64) float64 {
	step := max(0, r.move[entering.j]*r.d[entering.j]/math.Abs(entering.alpha))
	gain := step * math.Abs(violation)
	for _, c := range flips {
		gain -= (r.upper[c.j] - r.lower[c.j]) * (step*c.rate - c.slack)
	}
	return gain
}

// chooseRow returns the slot that leaves, with r.rho set to its row of B⁻¹, or −1.
func (r *dual) chooseRow() int {
	for {
		slot := r.rows.best(len(r.column.Index), r.without)
		if slot < 0 {
			return slot
		}
		if r.rule != nil {
			slot = r.rule()
		}
		r.factors.BTRANLeaving(&r.rho, slot)
		if !r.without.Allows(technique.DualSteepestEdge) {
			return slot
		}
		b := &r.basic[slot]
		estimate, weight := b.weight, 0.0
		for _, i := range r.rho.Index {
			weight += r.rho.Value[i] * r.rho.Value[i]
		}
		b.weight = max(weight, leastWeight)
		if r.rule != nil || !(estimate < b.weight/overrated) {
			return slot
		}
		r.rows.set(int32(slot), b.merit(r.sparseFirst)) // it was overrated: choose again
		r.extraWork += entryWork * float64(len(r.rho.Index))
		r.discarded += len(r.rho.Index)
		if r.discarded > weightSamples*r.factors.NonZeros() {
			r.estimateWeights(overrated)
		}
	}
}

// flip moves each of the variables to its other bound.
func (r *dual) flip(variables []candidate) {
	if len(variables) == 0 {
		return
	}
	r.flips.Clear()
	for _, c := range variables {
		j := int(c.j)
		before := r.x[j]
		r.makeNonbasic(j, lp.AtLower+lp.AtUpper-r.position[j])
		r.addColumn(&r.flips, j, r.x[j]-before)
	}
	r.factors.FTRAN(&r.flips)
	r.extraWork += entryWork * float64(len(r.flips.Index))
	r.moveBasics(&r.flips, 1)
}

// updateReducedCosts takes the dual step that makes the entering reduced cost 0.
func (r *dual) updateReducedCosts(slot int, entering rowEntry) {
	j := entering.j
	if r.move[j]*r.d[j] < 0 {
		// The ratio test let a slightly wrong sign pass. Shift it away rather than
		// step backwards.
		r.cost[j] -= r.d[j]
		r.d[j] = 0
	}
	theta := r.d[j] / entering.alpha
	r.stepDuals(slot, theta)
	r.stepFar(theta)
}

// updateBasics takes the primal step that puts the leaving variable on its bound,
// updates the steepest-edge weights, and changes the basis.
func (r *dual) updateBasics(slot, entering int, toUpper bool) {
	leaving := &r.basic[slot]
	bound, position := leaving.lower, lp.AtLower
	if toUpper {
		bound, position = leaving.upper, lp.AtUpper
	}
	step := (leaving.value - bound) / r.column.Value[slot]
	if r.without.Allows(technique.DualSteepestEdge) {
		r.updateWeights(slot)
	}
	r.moveBasics(&r.column, step)
	r.exchange(slot, entering, r.x[entering]+step, position)
	r.rows.set(int32(slot), r.basic[slot].merit(r.sparseFirst))
}

// moveBasics subtracts step times v from the basic values, and ranks their slots again.
func (r *dual) moveBasics(v *lu.Vector, step float64) {
	basic, rows, sparseFirst := r.basic, &r.rows, r.sparseFirst
	values := v.Value[:len(basic)]
	for _, i := range v.Index {
		b := &basic[i]
		b.value -= step * values[i]
		rows.set(i, b.merit(sparseFirst))
	}
}

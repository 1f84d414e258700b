package interior

import (
	"context"
	"math"

	"lpkit/internal/technique"
)

// iterate makes one predictor-corrector step, or else raises the regularisation for another try.
func (r *run) iterate(ctx context.Context, now measurement) error {
	if err := r.weigh(ctx, now); err != nil {
		return err
	}
	t := r.solveNewton(ctx, r.direction, r.change, r.aimAtZero)
	ratio := r.at.muAfter(r.direction, t) / max(now.mu, math.SmallestNonzeroFloat64)
	target := min(ratio*ratio*ratio, 1) * now.mu
	if !r.without.Allows(technique.MehrotraCorrector) {
		clear(r.direction.primal)
	}
	t = r.solveNewton(ctx, r.direction, r.change, func(pairs span) { r.aimAt(pairs, target) })
	for range r.correctors() {
		var better bool
		t, better = r.correctCentrality(ctx, t, max(target, 0.01*now.mu))
		if !better || ctx.Err() != nil {
			break
		}
	}
	t, left := r.refine(ctx, t, now)
	t = r.damp(t)
	if r.shouldReject(t.primal*left, now) {
		r.regularization = min(max(firstRaised, raiseFactor*r.regularization), mostRegularization)
	} else {
		r.at.move(r.direction, t)
	}
	return ctx.Err()
}

// aimAtZero sets the changes of the predictor.
func (r *run) aimAtZero(pairs span) {
	change, dual := pairs.of(r.change), pairs.of(r.at.dual)
	for k, v := range pairs.of(r.at.primal) {
		change[k] = -v * dual[k]
	}
}

// aimAt turns those into the changes of the corrector, given the predictor's direction.
func (r *run) aimAt(pairs span, target float64) {
	change, dual := pairs.of(r.change), pairs.of(r.direction.dual)
	for k, v := range pairs.of(r.direction.primal) {
		change[k] += target - v*dual[k]
	}
}

// shouldReject reports whether a step that adds so large an error to Ax = b shows that the factor has
// broken down, while a lower cap on Θ may still mend it. A point that crossover can use needs no rescue.
func (r *run) shouldReject(added float64, now measurement) bool {
	if r.regularization >= mostRegularization || now.worst() <= looseTolerance || !r.without.Allows(technique.RaisedRegularization) {
		return false
	}
	return added > breakdownGrowth*max(now.primal, harmlessError)*(1+r.largestB)
}

// weigh sets Θ, and prepares to solve with AΘAᵀ.
func (r *run) weigh(ctx context.Context, now measurement) error {
	r.sweep(func(p *part) { r.setTheta(p, now.mu) })
	if r.iterative != nil {
		r.iterative.enough, r.iterative.share = r.allowedResidual(now), mostShare
	}
	return r.prepare(ctx)
}

func (r *run) setTheta(p *part, mu float64) {
	at, boxed := r.at, len(r.u)
	for j := p.columns.from; j < p.columns.to; j++ {
		var inverse float64
		if x := at.x[j]; j < r.bounded {
			r.reciprocal[boxed+j] = 1 / x
			inverse = at.z[j] * r.reciprocal[boxed+j]
		} else {
			inverse = min(mu/(1+x*x), mostFreeRegularization)
		}
		if j < boxed {
			r.reciprocal[j] = 1 / at.s[j]
			inverse += at.w[j] * r.reciprocal[j]
		}
		r.theta[j] = 1 / (inverse + r.regularization)
	}
}

// correctCentrality tries one of Gondzio's correctors on the direction, whose longest step is t.
// At a longer trial step, it asks that each product which is far from the target come nearer.
func (r *run) correctCentrality(ctx context.Context, t step, target float64) (longer step, better bool) {
	if min(t.primal, t.dual) > longEnough {
		return t, false
	}
	aim := step{min(1, 1.2*t.primal+aspiration), min(1, 1.2*t.dual+aspiration)}
	longer = r.solveNewton(ctx, r.trial, r.trialChange, func(pairs span) { r.aimAtCentre(pairs, aim, target) })
	gain := longer.primal * longer.dual / (t.primal * t.dual)
	if !(gain > 1) {
		return t, false
	}
	r.direction, r.trial, r.change, r.trialChange = r.trial, r.direction, r.trialChange, r.change
	return longer, gain > leastGain
}

// aimAtCentre sets the trial changes: those of the direction, and what would bring each product near
// the target after the step t.
func (r *run) aimAtCentre(pairs span, t step, target float64) {
	primal, dual, dPrimal, dDual := pairs.of(r.at.primal), pairs.of(r.at.dual), pairs.of(r.direction.primal), pairs.of(r.direction.dual)
	low, high, trial := target/centralRange, target*centralRange, pairs.of(r.trialChange)
	for k, change := range pairs.of(r.change) {
		product := (primal[k] + t.primal*dPrimal[k]) * (dual[k] + t.dual*dDual[k])
		if product < low {
			change += low - product
		} else if product > high {
			change -= min(product-high, high)
		}
		trial[k] = change
	}
}

// damp shortens a longest step by Mehrotra's rule (1992): the value that blocks it keeps
// a product that is a small share of the new mean.
func (r *run) damp(t step) step {
	p, d := r.at, r.direction
	floor := blockingShare * p.muAfter(d, t)
	return step{
		dampOne(p.primal, d.primal, t.primal, p.dual, d.dual, t.dual, floor),
		dampOne(p.dual, d.dual, t.dual, p.primal, d.primal, t.primal, floor),
	}
}

func dampOne(v, dv []float64, length float64, partner, dPartner []float64, partnerLength, floor float64) float64 {
	damped := length
	for k, value := range v {
		if value+length*dv[k] < (1-mostStepShare)*value {
			kept := floor / (partner[k] + partnerLength*dPartner[k])
			if !(kept >= 0) {
				kept = value
			}
			damped = min(damped, mostStepShare*length, max(leastStepShare*length, (kept-value)/dv[k]))
		}
	}
	return damped
}

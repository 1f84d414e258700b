package interior

import (
	"context"

	"gonum.org/v1/gonum/floats"

	"lpkit/internal/technique"
)

// solveNewton sets d to the direction that would remove the residuals, and change each
// complementarity product by the given amount. It returns the longest step along d. With
// g = r_c − (change_x)/x + (change_s − w·r_u)/s,
//
//	AΘAᵀ·Δy = r_b + AΘg,   Δx = Θ(AᵀΔy − g).
//
// It first calls setChange, which may read the old d, for each span of the products.
func (r *run) solveNewton(ctx context.Context, d *point, change []float64, setChange func(span)) step {
	r.meter.Charge(r.sweepWork())
	g := d.x
	r.sweepInto(d.y, r.rb, +1, func(p *part) {
		for _, pairs := range p.pairs {
			setChange(pairs)
		}
		r.eliminate(p, g, change)
		p.a.AddWeighted(p.sum, p.columns.of(g), p.columns.of(r.theta))
	})
	r.solveNormal(ctx, d.y)
	r.sweep(func(p *part) {
		p.a.WeighTransposed(p.columns.of(d.x), d.y, p.columns.of(g), p.columns.of(r.theta))
		r.complete(p, d, change)
	})
	return r.longestStep()
}

// eliminate sets one part of g.
func (r *run) eliminate(p *part, g, change []float64) {
	copy(p.columns.of(g), p.columns.of(r.rc))
	boundedG, changeX, overX := p.bounded.of(g), p.pairs[1].of(change), p.pairs[1].of(r.reciprocal)
	for j, amount := range changeX {
		boundedG[j] -= amount * overX[j]
	}
	for j := p.boxed.from; j < p.boxed.to; j++ {
		g[j] += (change[j] - r.at.w[j]*r.ru[j]) * r.reciprocal[j]
	}
}

// complete sets one part of Δs, Δz and Δw from Δx, and notes the longest step that they allow.
func (r *run) complete(p *part, d *point, change []float64) {
	floats.SubTo(p.boxed.of(d.s), p.boxed.of(r.ru), p.boxed.of(d.x))
	t := step{1, 1}
	for _, pairs := range p.pairs {
		primal, dual, reciprocal := pairs.of(r.at.primal), pairs.of(r.at.dual), pairs.of(r.reciprocal)
		dPrimal, dDual := pairs.of(d.primal), pairs.of(d.dual)
		for k, amount := range pairs.of(change) {
			dDual[k] = (amount - dual[k]*dPrimal[k]) * reciprocal[k]
			t = step{shorten(t.primal, primal[k], dPrimal[k]), shorten(t.dual, dual[k], dDual[k])}
		}
	}
	p.step = t
}

// longestStep returns the lengths, up to 1, at which the direction that was last completed would take a
// first value to 0.
func (r *run) longestStep() step {
	t := step{1, 1}
	for _, p := range r.parts {
		t = step{min(t.primal, p.step.primal), min(t.dual, p.step.dual)}
	}
	return t
}

// allowedError returns how far AΔx may miss r_b: by a share of it, or by too little to matter at the end.
func (r *run) allowedError(now measurement) float64 {
	return refineShare * max(largest(r.rb), min(now.gap*refineShare, tolerance)*(1+r.largestB))
}

// refine corrects the direction, whose longest step is t, until AΔx is near enough to r_b. The other
// Newton equations hold by construction, so this is the only error that an inexact factor leaves. It runs
// conjugate gradients on the normal equations, with the factor as preconditioner, and keeps the best.
// It returns the new longest step, and the error that is left or 0 if it has not looked.
func (r *run) refine(ctx context.Context, t step, now measurement) (longest step, left float64) {
	if r.factor == nil || !r.without.Allows(technique.DirectionRefinement) {
		return t, 0
	}
	cg, d, sum := &r.cg, r.direction, r.trial
	r.meter.Charge(r.sweepWork() / 2)
	r.residual(cg.residual, r.rb, d.x)
	least, enough := largest(cg.residual), r.allowedError(now)
	if least <= enough {
		return t, least
	}
	copy(sum.x, d.x)
	copy(sum.y, d.y)
	cg.product = 0
	for pass, idle := 0, 0; least > enough && pass < maxRefinements && idle < idleRefinements && ctx.Err() == nil; pass++ {
		r.refineOnce(sum)
		idle++
		if size := largest(cg.residual); size < least {
			least, idle = size, 0
			copy(d.x, sum.x)
			copy(d.y, sum.y)
			r.sweep(func(p *part) { r.complete(p, d, r.change) })
			t = r.longestStep()
		}
	}
	return t, least
}

// refineOnce adds one step of conjugate gradients to the Δx and Δy of sum.
func (r *run) refineOnce(sum *point) {
	cg := &r.cg
	r.meter.Charge(r.sweepWork())
	copy(cg.solved, cg.residual)
	r.solveByFactor(cg.solved)
	cg.turn()
	clear(cg.image)
	r.sweepInto(cg.image, cg.image, +1, func(p *part) {
		dx := p.columns.of(r.correction)
		clear(dx)
		p.a.WeighTransposed(dx, cg.search, dx, p.columns.of(r.theta))
		p.a.AddProduct(p.sum, dx)
	})
	floats.AddScaled(sum.x, cg.advance(sum.y), r.correction)
}

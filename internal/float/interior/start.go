package interior

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// start sets Mehrotra's starting point (1992): the shortest solutions of the primal and of
// the dual equations, shifted until every value is well above 0.
func (r *run) start(ctx context.Context) error {
	r.meter.Charge(2 * r.sweepWork())
	if err := r.prepareUnweighted(ctx); err != nil {
		return err
	}
	p := r.at
	copy(p.y, r.b)
	r.solveNormal(ctx, p.y)
	for j := range p.x {
		p.x[j] = r.a.Dot(j, p.y)
	}
	floats.SubTo(p.s, r.u, p.x[:len(p.s)])

	p.y = r.a.MulVec(r.c)
	r.solveNormal(ctx, p.y)
	for j := range p.z {
		p.z[j] = r.c[j] - r.a.Dot(j, p.y)
	}
	for j := range p.w {
		p.z[j], p.w[j] = p.z[j]/2, -p.z[j]/2
	}
	if len(p.dual) == 0 {
		return ctx.Err()
	}
	// The floor is for a problem whose b or c is 0, or solves the equations with zeros.
	floats.AddConst(max(-1.5*floats.Min(p.primal), 0)+startFloor*(1+meanSize(p.primal)), p.primal)
	floats.AddConst(max(-1.5*floats.Min(p.dual), 0)+startFloor*(1+meanSize(r.c)), p.dual)
	product, primalSum, dualSum := floats.Dot(p.primal, p.dual), floats.Sum(p.primal), floats.Sum(p.dual)
	floats.AddConst(product/dualSum/2, p.primal)
	floats.AddConst(product/primalSum/2, p.dual)
	return ctx.Err()
}

// startAt starts at the source's variables x, with y = 0 and random complementarity products.
// It replaces the costs by those for which that is dual feasible. As z and w are positive, they have an optimum.
func (r *run) startAt(x []float64) {
	p, values := r.at, slices.Concat(x, r.source.A.MulVec(x))
	for k, j := range r.from {
		shift, sign := origin(r.source, int(j))
		p.x[k] = sign * (values[j] - shift)
	}
	floats.SubTo(p.s, r.u, p.x[:len(p.s)])
	random := rand.New(rand.NewPCG(1, 1))
	for k, v := range p.primal {
		p.dual[k] = (1 + costSpread*random.Float64()) / v
	}
	clear(r.c)
	copy(r.c, p.z)
	floats.Sub(r.c[:len(p.w)], p.w)
	r.b = r.a.MulVec(p.x) // fixing the rest has left small errors, which no step might be able to remove
	r.largestC = largest(r.c)
	r.iterative = nil // the Θ are far from alike
}

// prepareUnweighted is prepare for Θ = I.
func (r *run) prepareUnweighted(ctx context.Context) error {
	if r.iterative == nil {
		return r.factorUnweighted(ctx)
	}
	floats.AddConst(1, r.theta)
	r.iterative.enough, r.iterative.share = math.Inf(+1), mostStartShare
	return r.prepare(ctx)
}

func meanSize(v []float64) float64 { return floats.Norm(v, 1) / float64(len(v)) }

// largest returns the greatest magnitude in v, or NaN if there is one.
func largest(v []float64) (size float64) {
	for _, value := range v {
		if value := math.Abs(value); value > size {
			size = value
		} else if math.IsNaN(value) {
			return value
		}
	}
	return size
}

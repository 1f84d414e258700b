package interior

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"lpkit/internal/float/floatlp"
	"lpkit/lp"
)

// A measurement is how far an iterate is from optimal. The three errors are relative.
type measurement struct {
	primal, dual, gap float64
	mu                float64
	// dropped is the largest value that crossover would set to 0, the lesser of a complementary pair.
	dropped                        float64
	primalObjective, dualObjective float64
}

func (m measurement) worst() float64 { return max(m.primal, m.dual, m.gap) }

// distance is what the method brings down to tolerance.
func (m measurement) distance() float64 {
	return max(m.worst(), min(m.dropped*dropShare, looseTolerance))
}

// measure computes the residuals.
func (r *run) measure() measurement {
	p := r.at
	r.meter.Charge(r.sweepWork())
	r.sweepInto(r.rb, r.b, -1, func(q *part) {
		q.a.AddProduct(q.sum, q.columns.of(p.x))
		q.a.SubtractTransposed(q.columns.of(r.rc), q.columns.of(r.c), p.y)
	})
	floats.Sub(r.rc[:len(p.z)], p.z)
	floats.Add(r.rc[:len(p.w)], p.w)
	m := measurement{mu: p.mu(), primalObjective: floats.Dot(r.c, p.x), dualObjective: floats.Dot(r.b, p.y) - floats.Dot(r.u, p.w)}
	for j, u := range r.u {
		r.ru[j] = u - p.x[j] - p.s[j]
		if miss := math.Abs(r.ru[j]); miss > m.primal*(1+u) {
			m.primal = miss / (1 + u)
		}
	}
	m.primal = max(m.primal, largest(r.rb)/(1+r.largestB))
	m.dual = largest(r.rc) / (1 + r.largestC)
	for k, v := range p.primal {
		if v > m.dropped && p.dual[k] > m.dropped {
			m.dropped = min(v, p.dual[k])
		}
	}
	m.gap = m.mu * float64(len(p.dual)) / (1 + math.Abs(m.primalObjective))
	return m
}

// divergence returns the proof that the iterate has become, if it has. Divided by its
// objective, a diverging (y, z, w) tends to a solution of Aᵀy + z − w = 0, and x to one of Ax = 0.
func (r *run) divergence(m measurement) floatlp.Solution {
	switch {
	case m.primal > tolerance && m.dualObjective > diverged*(1+r.largestC+largest(r.rc))*(1+r.largestB):
		return floatlp.Solution{Status: lp.Infeasible, Y: r.duals(r.at.y)}
	case m.dual > tolerance && -m.primalObjective > diverged*(1+r.largestB+largest(r.rb)+r.largestU)*(1+r.largestC):
		return floatlp.Solution{Status: lp.Unbounded, Ray: r.variables(r.at.x)}
	}
	return floatlp.Solution{}
}

// A stallWatch notices when the iterates have stopped getting better.
type stallWatch struct {
	record [3]float64 // the primal and the dual error and μ, when each last fell by a fifth
	idle   int        // iterations since any did
}

func (w *stallWatch) stalled(m measurement, leastError float64) bool {
	w.idle++
	for k, value := range [3]float64{max(m.primal, tolerance), max(m.dual, tolerance), m.mu} {
		if (w.record[k] == 0 || value < 0.8*w.record[k]) && (k < 2 || m.gap > tolerance || m.dropped*dropShare > tolerance && m.gap > 1e-16) {
			w.record[k], w.idle = value, 0
		}
	}
	if leastError <= looseTolerance {
		return w.idle >= idleNearOptimum || !(m.worst() < 1e3*looseTolerance)
	}
	return w.idle >= idleIterations || math.IsNaN(m.worst())
}

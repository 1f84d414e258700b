package certify

import (
	"math"
	"slices"

	"lpkit/internal/float/floatlp"
	"lpkit/internal/technique"
	"lpkit/lp"
)

// An error of 1e-9 is within the engine's tolerance, but float64 can often see that it is no rounding
// error. The exact solve of such a basis would be wasted, so the round of refinement in float64 comes
// first. Its z* and d* are then only those of float64, which limits the scaling factors.

const (
	// A violation is plain if it is over leastPlain, and plainRatio times the residual of its solve.
	leastPlain, plainRatio = 1e-11, 10
	// earlyScale is both scaling factors. It takes the engine's tolerance to a little above rounding error.
	earlyScale = 1 << 14
)

// refineEarly returns a better basis than that of s if s is plainly not optimal, and otherwise s.
func (r *refiner) refineEarly(s floatlp.Solution) (floatlp.Solution, error) {
	p := r.problem
	if s.Status != lp.Optimal || len(s.X) != p.A.Columns || len(s.Y) != p.A.Rows || !r.run.Without.Allows(technique.EarlyRefinement) {
		return s, nil
	}
	shifted := shiftedInFloat(p, s)
	if !plainlyViolated(shifted, s.Basis) {
		return s, nil
	}
	r.refined = true
	r.run.Stats.Refinements++
	next, err := r.solveFrom(shifted, s.Basis)
	if err != nil || next.Status != lp.Optimal {
		return s, err
	}
	return next, nil
}

// shiftedInFloat returns the problem of refinement at s.
func shiftedInFloat(p *floatlp.Problem, s floatlp.Solution) *floatlp.Problem {
	shifted, n := floatlp.New(p.A), p.A.Columns
	for j, z := range slices.Concat(s.X, p.A.MulVec(s.X)) {
		shifted.Lower[j], shifted.Upper[j] = earlyScale*(p.Lower[j]-z), earlyScale*(p.Upper[j]-z)
		if j < n {
			shifted.Cost[j] = earlyScale * (p.Cost[j] - p.A.Dot(j, s.Y))
		} else {
			shifted.Cost[j] = earlyScale * s.Y[j-n]
		}
	}
	return shifted
}

// plainlyViolated reports whether a value or a reduced cost at the origin of a shifted problem is plainly infeasible.
func plainlyViolated(p *floatlp.Problem, basis []lp.Position) bool {
	var primal, dual struct{ violation, residual float64 }
	for j, position := range basis {
		outside, d := max(p.Lower[j], -p.Upper[j]), p.Cost[j]
		if position == lp.Basic {
			primal.violation, dual.residual = max(primal.violation, outside), max(dual.residual, math.Abs(d))
			continue
		}
		primal.residual = max(primal.residual, outside)
		if p.Lower[j] < p.Upper[j] && position != floatlp.ActiveBound(d) {
			dual.violation = max(dual.violation, math.Abs(d))
		}
	}
	const least = earlyScale * leastPlain
	return primal.violation > max(least, plainRatio*primal.residual) || dual.violation > max(least, plainRatio*dual.residual)
}

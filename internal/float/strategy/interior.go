package strategy

import (
	"errors"

	"lpkit/internal/float/floatlp"
	"lpkit/internal/float/interior"
	"lpkit/internal/float/presolve"
	"lpkit/internal/monitor"
	"lpkit/internal/technique"
	"lpkit/lp"
)

// An interiorRun is one run of the interior-point method and crossover.
type interiorRun struct {
	*monitor.Monitor
	race *race // nil if it runs alone
}

// SpareCores implements [interior.Meter].
func (r interiorRun) SpareCores() int {
	if r.race != nil && r.race.simplexRunning() {
		return 1
	}
	return 0
}

// Expect implements [interior.Meter].
func (r interiorRun) Expect(work float64) {
	if r.race != nil {
		r.race.hasten(work)
	}
}

// hold keeps back work that is expected to be so much, until the simplex method has had a share
// of it. If that wins by far, the memory for the work is never taken.
func (r interiorRun) hold(expected float64) error {
	if r.race != nil {
		return r.race.hold(holdShare * expected)
	}
	return r.Err()
}

// A route is a problem for the method to solve, in place of the one that was asked about.
type route struct {
	problem *floatlp.Problem
	plan    *interior.Plan
	back    func(floatlp.Solution) (floatlp.Solution, error)
}

// solve returns an optimal basis of p, or one that shows it to be infeasible, or else a solution
// whose status is Unknown.
func (r interiorRun) solve(p *floatlp.Problem) (floatlp.Solution, error) {
	s, err := r.optimize(p)
	if err != nil || s.Status == lp.Optimal || s.Status == lp.Unknown {
		return s, err
	}
	return r.proveInfeasible(p) // a ray, too, may come with no feasible point
}

// optimize returns an optimal basic solution of p. Otherwise it returns only a status, which is
// that of p or of its dual.
func (r interiorRun) optimize(p *floatlp.Problem) (floatlp.Solution, error) {
	best, err := r.chooseRoute(p)
	if err == nil {
		err = r.hold(best.plan.FirstWork())
	}
	if err != nil {
		return floatlp.Solution{}, err
	}
	s, err := r.iterate(best.plan, best.problem)
	best.plan = nil // crossover needs its memory
	if err != nil || s.Status != lp.Optimal {
		return floatlp.Solution{Status: s.Status}, err
	}
	s, err = crossOver(r.Monitor, best.problem, s.X, s.Y)
	if err != nil || s.Status != lp.Optimal {
		return floatlp.Solution{}, err
	}
	return best.back(s)
}

// iterate returns the point of p from which crossover starts, if there is an optimum.
func (r interiorRun) iterate(plan *interior.Plan, p *floatlp.Problem) (floatlp.Solution, error) {
	if r.race != nil {
		r.race.expect(plan.Work(), plan.ParallelShare())
		defer r.race.release()
	}
	r.Enter(lp.Iterating)
	s, err := plan.Solve(r.Context(), r)
	if err == nil && s.Status == lp.Optimal {
		s.X, err = r.nearVertex(plan, p, s)
	}
	return s, err
}

// The normal equations have an unknown for each row, so a problem with many more rows than
// columns is better solved through its dual. One that has dualShare times as many rows as
// the other is the second choice, or for the dual no choice at all.
const dualShare = 1.5

// chooseRoute analyses p, its dual or both, and returns the cheaper.
func (r interiorRun) chooseRoute(p *floatlp.Problem) (route, error) {
	primal := route{problem: p, back: func(s floatlp.Solution) (floatlp.Solution, error) { return s, nil }}
	rows, dualRows := float64(p.A.Rows), float64(floatlp.DualRows(p))
	if dualRows >= dualShare*rows || p.Size() < presolveFrom || !r.Without.Allows(technique.Dualizing) {
		return r.analyze(primal)
	}
	first, second := func() route { return primal }, func() route { return r.dualRoute(p) }
	if rows >= dualShare*dualRows {
		first, second = second, first
	}
	best, err := r.analyze(first())
	if err == nil && best.plan.Work() < worthSecondRoute*interior.LeastWork(best.problem) {
		return best, nil
	}
	if err != nil && !errors.Is(err, lp.ErrTooLarge) {
		return best, err
	}
	other := second()
	if err == nil && best.plan.Work() < worthSecondRoute*(interior.LeastWork(other.problem)+interior.AnalysisWork(other.problem)) {
		return best, nil
	}
	other, otherErr := r.analyze(other)
	if err != nil || otherErr == nil && other.plan.Work() < best.plan.Work() {
		return other, otherErr
	}
	return best, r.Err()
}

// The other route is analysed only if the first costs this many times what either would without
// fill, the analysis included.
const worthSecondRoute = 4

func (r interiorRun) dualRoute(p *floatlp.Problem) route {
	r.Charge(presolveWork * float64(len(p.A.Index)+p.Size()))
	dual := floatlp.Dualize(p)
	reduction := presolve.Reduce(r.Monitor, dual.Problem)
	return route{problem: reduction.Problem, back: func(s floatlp.Solution) (floatlp.Solution, error) {
		return cleanUp(r.Monitor, p, dual.Complement(reduction.Postsolve(s).Basis))
	}}
}

// presolveWork is the work of presolve, for each entry, row and column.
const presolveWork = 100

func (r interiorRun) analyze(to route) (route, error) {
	if err := r.hold(interior.LeastWork(to.problem)); err != nil {
		return to, err
	}
	if r.Without.Allows(technique.GeometricScaling) {
		to = to.scaled()
	}
	var err error
	to.plan, err = interior.NewPlan(r.Context(), to.problem, r, r.Without)
	return to, err
}

// scaled returns the route by way of the same problem in geometric scaling.
func (to route) scaled() route {
	scaled, unscale := to.problem.ScaledGeometrically()
	back := to.back
	return route{problem: scaled, back: func(s floatlp.Solution) (floatlp.Solution, error) { return back(unscale(s)) }}
}

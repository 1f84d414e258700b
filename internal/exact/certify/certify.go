package certify

import (
	"errors"

	"lpkit/internal/float/floatlp"
	"lpkit/internal/float/simplex"
	"lpkit/internal/monitor"
	"lpkit/lp"
)

// FromPoint proves the optimum from a nearly optimal point x, with its duals y or nil,
// in the units and the sense of the run's model. All its pivots count as clean-up.
func FromPoint(run *monitor.Run, x, y []float64) (*lp.Result, error) {
	run.Enter(lp.Finishing)
	problem, scaling := floatlp.Convert(run.Model)
	engine := simplex.New(problem, run.CleanupPivot)
	if err := engine.Crossover(scaling.ScalePoint(x), scaling.ScaleDuals(y)); err != nil {
		return nil, err
	}
	return certifier{run, problem, scaling}.solve(engine)
}

// FromBasis proves the outcome from a basis that is nearly right. All its pivots count
// as clean-up.
func FromBasis(run *monitor.Run, basis []lp.Position) (*lp.Result, error) {
	run.Enter(lp.Finishing)
	problem, scaling := floatlp.Convert(run.Model)
	engine := simplex.New(problem, run.CleanupPivot)
	engine.Load(basis)
	return certifier{run, problem, scaling}.solve(engine)
}

// FromSolution proves the outcome from a solution, with its basis, of the problem that
// floatlp.Convert made of the run's model.
func FromSolution(run *monitor.Run, problem *floatlp.Problem, scaling *floatlp.Scaling, s floatlp.Solution) (*lp.Result, error) {
	return certifier{run, problem, scaling}.prove(s)
}

type certifier struct {
	run     *monitor.Run
	problem *floatlp.Problem
	scaling *floatlp.Scaling
}

func (c certifier) solve(engine *simplex.Engine) (*lp.Result, error) {
	status, err := engine.Solve()
	if err != nil {
		return nil, err
	}
	return c.prove(engine.Solution(status))
}

func (c certifier) prove(s floatlp.Solution) (*lp.Result, error) {
	refinement := refiner{certifier: c}
	c.run.Enter(lp.Finishing)
	s, err := refinement.refineEarly(s)
	if err != nil {
		return nil, err
	}
	for {
		c.run.Enter(lp.Finishing)
		v, err := newVertex(c.run, s.Basis)
		if err != nil {
			return nil, err
		}
		if result, err := c.offer(v, s); !refused(err) {
			return result, err
		}
		c.run.Enter(lp.Finishing)
		basis := v.basis // so that v need not outlast its last use in refinement
		next, found, err := refinement.next(v, s)
		if err != nil {
			return nil, err
		}
		s = next
		if !found {
			return PivotExactly(c.run, basis, c.run.CleanupPivot)
		}
	}
}

// errNoClaim stands for the refusal of a solution that claims nothing.
var errNoClaim = &lp.VerifyError{Reason: "float64 found no outcome"}

func refused(err error) bool {
	_, ok := errors.AsType[*lp.VerifyError](err)
	return ok
}

// offer makes s exact, and has it verified.
func (c certifier) offer(v *vertex, s floatlp.Solution) (*lp.Result, error) {
	answer, err := lp.Answer{Status: s.Status, Basis: v.basis}, error(errNoClaim)
	switch s.Status {
	case lp.Optimal:
		err = v.solveBoth()
		answer.Primal, answer.Dual = v.x, v.y
		v.factors = nil // refinement needs only x and y, and the check can use the memory
	case lp.Infeasible:
		answer.Farkas, err = v.duals(v.unit(s.Witness.Index, s.Witness.Sign))
	case lp.Unbounded:
		err = v.solvePrimal()
		if err == nil {
			answer.Primal = v.x
			answer.Ray, err = v.complete(v.unit(s.Witness.Index, s.Witness.Sign))
		}
	}
	if err != nil {
		return nil, err
	}
	return c.run.Result(answer)
}

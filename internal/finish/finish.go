// Package finish turns what floating point proposes into a proved answer.
//
// It solves the proposed basis exactly and offers the outcome to lp.Verify. If that
// refuses, the basis was only nearly right: its exact errors are scaled up and solved
// for in float64, after Gleixner, Steffy and Wolter, "Iterative refinement for linear
// programming" (2016). Exact pivots that cannot cycle are the last resort, so every
// problem ends.
package finish

import (
	"errors"

	"lpkit/internal/floatlp"
	"lpkit/internal/monitor"
	"lpkit/internal/simplex"
	"lpkit/lp"
)

// maxRefinements bounds the rounds before exact pivots take over. A round gains about
// eight digits, and real models need two at most.
const maxRefinements = 12

// FromPoint proves the optimum from a nearly optimal point x, with its duals y or nil,
// in the units and the sense of the run's model. All its pivots count as clean-up.
func FromPoint(run *monitor.Run, x, y []float64) (*lp.Result, error) {
	run.Enter(lp.Finishing)
	problem, scaling := floatlp.Convert(run.Model)
	engine := simplex.New(problem, run.CleanupPivot)
	if err := engine.Crossover(scaling.ScalePoint(x), scaling.ScaleDuals(y)); err != nil {
		return nil, err
	}
	return finisher{run, problem, scaling}.solve(engine)
}

// FromBasis proves the outcome from a basis that is nearly right. All its pivots count
// as clean-up.
func FromBasis(run *monitor.Run, basis []lp.Position) (*lp.Result, error) {
	run.Enter(lp.Finishing)
	problem, scaling := floatlp.Convert(run.Model)
	engine := simplex.New(problem, run.CleanupPivot)
	engine.Load(basis)
	return finisher{run, problem, scaling}.solve(engine)
}

// FromEngine proves the outcome from where an engine stopped with the given status, on
// the problem that floatlp.Convert made of the run's model.
func FromEngine(run *monitor.Run, problem *floatlp.Problem, scaling *floatlp.Scaling, engine *simplex.Engine, status lp.Status) (*lp.Result, error) {
	return finisher{run, problem, scaling}.prove(proposalOf(engine, status))
}

type finisher struct {
	run     *monitor.Run
	problem *floatlp.Problem
	scaling *floatlp.Scaling
}

// A proposal is an outcome that float64 believes. For Infeasible and Unbounded, index
// and sign are those of simplex.Engine.Proof.
type proposal struct {
	status      lp.Status
	basis       []lp.Position
	index, sign int
}

func proposalOf(engine *simplex.Engine, status lp.Status) proposal {
	p := proposal{status: status, basis: engine.Basis()}
	if status == lp.Infeasible || status == lp.Unbounded {
		p.index, p.sign = engine.Proof(status)
	}
	return p
}

func (f finisher) solve(engine *simplex.Engine) (*lp.Result, error) {
	status, err := engine.Solve()
	if err != nil {
		return nil, err
	}
	return f.prove(proposalOf(engine, status))
}

func (f finisher) prove(p proposal) (*lp.Result, error) {
	var zoom magnification
	for range maxRefinements {
		f.run.Enter(lp.Finishing)
		v, err := newVertex(f.run, p.basis)
		if err != nil {
			return nil, err
		}
		if result, err := f.offer(v, p); !refused(err) {
			return result, err
		}
		f.run.Enter(lp.Finishing)
		next, err := f.refine(v, &zoom)
		if err != nil {
			return nil, err
		}
		if next.equal(p) {
			break
		}
		p = next
	}
	if p.status == lp.Infeasible && !f.run.IsAuxiliary() {
		return f.minimizeViolation(p.basis)
	}
	return PivotExactly(f.run, p.basis, f.run.CleanupPivot)
}

// errNoClaim stands for the refusal of a proposal that claims nothing.
var errNoClaim = &lp.VerifyError{Reason: "float64 found no outcome"}

func refused(err error) bool {
	_, ok := errors.AsType[*lp.VerifyError](err)
	return ok
}

// offer makes the proposal exact, and has it verified.
func (f finisher) offer(v *vertex, p proposal) (*lp.Result, error) {
	answer, err := lp.Answer{Status: p.status, Basis: v.basis}, error(errNoClaim)
	switch p.status {
	case lp.Optimal:
		err = v.solveBoth()
		answer.Primal, answer.Dual = v.x, v.y
	case lp.Infeasible:
		answer.Farkas, err = v.duals(v.unit(p.index, p.sign))
	case lp.Unbounded:
		if err = v.solvePrimal(); err == nil {
			answer.Primal = v.x
			answer.Ray, err = v.complete(v.unit(p.index, p.sign))
		}
	}
	if err != nil {
		return nil, err
	}
	return f.run.Result(answer)
}

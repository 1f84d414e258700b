// Package finish turns what floating point proposes into a proved answer.
//
// It solves the proposed basis exactly and offers the outcome to lp.Verify. If that
// refuses, the basis was only nearly right: its exact errors are scaled up and solved
// for in float64, after Gleixner, Steffy and Wolter, "Iterative refinement for linear
// programming" (2016). Where the basis itself is beyond float64, the same is done on its
// exact tableau. Exact pivots that cannot cycle are the last resort, so every problem ends.
package finish

import (
	"errors"
	"slices"

	"lpkit/internal/floatlp"
	"lpkit/internal/monitor"
	"lpkit/internal/simplex"
	"lpkit/lp"
)

// These bound the rounds before exact pivots take over. A round gains about eight digits,
// and real models need two refinements at most.
const maxRefinements, maxRebases = 12, 60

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

// FromSolution proves the outcome from a solution, with its basis, of the problem that
// floatlp.Convert made of the run's model.
func FromSolution(run *monitor.Run, problem *floatlp.Problem, scaling *floatlp.Scaling, s floatlp.Solution) (*lp.Result, error) {
	return finisher{run, problem, scaling}.prove(s)
}

type finisher struct {
	run     *monitor.Run
	problem *floatlp.Problem
	scaling *floatlp.Scaling
}

func (f finisher) solve(engine *simplex.Engine) (*lp.Result, error) {
	status, err := engine.Solve()
	if err != nil {
		return nil, err
	}
	return f.prove(engine.Solution(status))
}

func (f finisher) prove(s floatlp.Solution) (*lp.Result, error) {
	mending := mender{finisher: f}
	for more := true; more; {
		f.run.Enter(lp.Finishing)
		v, err := newVertex(f.run, s.Basis)
		if err != nil {
			return nil, err
		}
		if result, err := f.offer(v, s); !refused(err) {
			return result, err
		}
		f.run.Enter(lp.Finishing)
		if s, more, err = mending.next(v, s); err != nil {
			return nil, err
		}
	}
	if s.Status == lp.Optimal || f.run.IsAuxiliary() {
		return PivotExactly(f.run, s.Basis, f.run.CleanupPivot)
	}
	return f.classify(s.Basis)
}

// A mender answers each refused proposal with another: by refinement for as long as that
// gets anywhere, and then by rebasing.
type mender struct {
	finisher
	zoom                 magnification
	refinements, rebases int
}

// next returns the proposal to follow s, whose vertex is v, and whether it is a new one.
func (m *mender) next(v *vertex, s floatlp.Solution) (floatlp.Solution, bool, error) {
	// Refinement mends values and reduced costs, but not a row or a ray.
	if m.refinements == 0 || m.refinements < maxRefinements && m.rebases == 0 && s.Status == lp.Optimal {
		m.refinements++
		if next, err := m.refine(v, &m.zoom); err != nil || !same(next, s) {
			return next, true, err
		}
	}
	if m.rebases++; m.rebases > maxRebases || !m.canRebase() {
		return s, false, nil
	}
	next, err := m.rebase(v)
	return next, !same(next, s), err
}

func same(s, t floatlp.Solution) bool {
	return s.Status == t.Status && s.Witness == t.Witness && slices.Equal(s.Basis, t.Basis)
}

// errNoClaim stands for the refusal of a solution that claims nothing.
var errNoClaim = &lp.VerifyError{Reason: "float64 found no outcome"}

func refused(err error) bool {
	_, ok := errors.AsType[*lp.VerifyError](err)
	return ok
}

// offer makes s exact, and has it verified.
func (f finisher) offer(v *vertex, s floatlp.Solution) (*lp.Result, error) {
	answer, err := lp.Answer{Status: s.Status, Basis: v.basis}, error(errNoClaim)
	switch s.Status {
	case lp.Optimal:
		err = v.solveBoth()
		answer.Primal, answer.Dual = v.x, v.y
	case lp.Infeasible:
		answer.Farkas, err = v.duals(v.unit(s.Witness.Index, s.Witness.Sign))
	case lp.Unbounded:
		if err = v.solvePrimal(); err == nil {
			answer.Primal = v.x
			answer.Ray, err = v.complete(v.unit(s.Witness.Index, s.Witness.Sign))
		}
	}
	if err != nil {
		return nil, err
	}
	return f.run.Result(answer)
}

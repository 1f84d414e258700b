package prove

import (
	"errors"

	"lpkit/linalg"
	"lpkit/lp"
	"lpkit/mip/internal/domain"
	"lpkit/mip/internal/model"
	"lpkit/mip/internal/proof"
	"lpkit/mip/internal/rational"
	"lpkit/mip/internal/relax"
	"lpkit/rat"
)

// The last resort of a node is the exact solution of its relaxation.

// ErrUnboundedRelaxation ends a search whose relaxation is unbounded.
var ErrUnboundedRelaxation = errors.New("the relaxation is unbounded")

// A Decision is the outcome of the exact solve of a node. Unless the worker has been stopped,
// either the node has Branches, or its Bound prunes it once Point, if there is one, is the incumbent.
type Decision struct {
	Bound    Bound
	Point    *Incumbent
	Branches [2]*domain.Change // down and up
}

// Exactly implements [NodeProver].
func (p *Checked) Exactly(r *relax.Relaxation, known Bound, goal *Goal, tie bool) Decision {
	e := p.exactNode(r, tie)
	if f := p.crossedSides(e); f != nil {
		return Decision{Bound: Bound{Fact: f}}
	}
	m, err := e.Matrices(p.model.Objective.Form)
	p.meter.Fail(err)
	if err != nil {
		return Decision{}
	}
	result := rational.Solve(p.meter, m, func(lp *lp.Problem) *lp.Basis { return p.basisOf(r, lp) })
	if result == nil {
		return Decision{}
	}
	by := func(target *proof.Form, y linalg.Vector) Bound {
		return Bound{Fact: p.take(step{target: target, premises: rational.SignedPremises(y, e.Rows), denominator: y.Denom(), before: now})}
	}
	switch a := result.Answer(); a.Status {
	case lp.Unbounded:
		p.meter.Fail(ErrUnboundedRelaxation)
		return Decision{}
	case lp.Infeasible:
		return Decision{Bound: by(p.checker.Zero(), a.Farkas)}
	default:
		known.Raise(by(p.model.Objective.Form, a.Dual))
		return p.decide(known, proof.Values(a.Primal), goal)
	}
}

// decide accepts the exact optimum x of a node with the given bound, or branches on its most fractional column.
func (p *Checked) decide(b Bound, x []rat.Value, goal *Goal) Decision {
	column, distance := int32(-1), rat.Value{}
	for j, variable := range p.model.Variable {
		up := proof.Ceil(x[variable]).Sub(x[variable])
		if d := up.Mul(rat.Int(1).Sub(up)); p.model.Integer[j] && d.Cmp(distance) > 0 {
			column, distance = int32(j), d
		}
	}
	decision := Decision{Bound: b}
	switch {
	case column < 0:
		var err error
		decision.Point, err = p.Accept(x)
		p.meter.Fail(err)
	case !goal.Prunes(b):
		ceil := proof.Ceil(x[p.model.Variable[column]])
		decision.Branches[0] = p.branchOn(model.UpperSlot(column), rat.Int(1).Sub(ceil))
		decision.Branches[1] = p.branchOn(model.LowerSlot(column), ceil)
	}
	return decision
}

// exactNode returns the relaxation of the current node. It has the problem's own rows as well as those
// of r, since presolve may have dropped one on the word of float64. Rounded cuts, whose long numbers
// would slow it, are left empty, unless they are tight at a tie.
func (p *Checked) exactNode(r *relax.Relaxation, tie bool) rational.Node {
	variables, constraints := p.checker.Size()
	e := rational.Node{Bounds: make([]lp.Bounds, variables), Rows: make([][2]*proof.Fact, len(r.Rows), len(r.Rows)+constraints)}
	for variable := range e.Bounds {
		e.Bounds[variable] = p.exactBounds(variable, p.currentSides(variable))
	}
	for i, row := range r.Rows {
		if row.Origin == nil {
			e.Rows[i] = row.Facts()
		} else if tie && row.Slack(r.X)*r.RowScale[i] < model.Integrality && !p.meter.Stopped() {
			e.Rows[i][proof.Lower] = p.unrounded(row.Inequality)
		}
	}
	for i := range constraints {
		e.Rows = append(e.Rows, p.checker.Constraint(i).Sides)
	}
	return e
}

// crossedSides returns an absurd fact if the two sides of a variable or a row cross, for which a
// linear solver gives no multipliers.
func (p *Checked) crossedSides(e rational.Node) *proof.Fact {
	for variable, b := range e.Bounds {
		if b.Empty() {
			// With no premise the checker would need neither bound, so one is given and the other is made up.
			lower := Tighter(p.currentSides(variable)[proof.Lower], p.checker.Bound(variable, proof.Lower))
			return ifAbsurd(p.add(p.checker.Zero(), lower))
		}
	}
	for _, sides := range e.Rows {
		if rational.WithSides(lp.Bounds{}, sides).Empty() {
			return p.crossing(sides[proof.Lower], sides[proof.Upper])
		}
	}
	return nil
}

// basisOf returns the basis of r for the problem of its exact node.
func (p *Checked) basisOf(r *relax.Relaxation, problem *lp.Problem) *lp.Basis {
	b := &lp.Basis{Variables: map[string]lp.Position{}, Constraints: map[string]lp.Position{}}
	variables, constraints := problem.Variables(), problem.Constraints()
	for j, variable := range p.model.Variable {
		b.Variables[variables[variable].Name()] = r.Position(int32(j))
	}
	for i := range r.Rows {
		b.Constraints[constraints[i].Name()] = r.RowPosition(i)
	}
	return b
}

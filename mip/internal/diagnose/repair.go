package diagnose

import (
	"errors"
	"fmt"
	"math/big"

	"lpkit"
	"lpkit/internal/exact/repair"
	"lpkit/lp"
	"lpkit/mip/internal/logic"
	"lpkit/mip/internal/plan"
	"lpkit/rat"
)

// A Repair is a clone of a problem with some bounds moved, and a point that it then has.
type Repair struct {
	Problem *lp.Problem
	// Point is nil if no repair is needed, or none was found.
	Point []rat.Value
	Moves []lpkit.Move
	Total *big.Rat
}

// An elastic is a problem in which bounds can be passed at a price. It has the model's variables first.
type elastic struct {
	*lp.Problem
	prices []lp.Summand
}

// A model is a problem with its parts.
type model struct {
	Problem *lp.Problem
	lp.Matrices
	Logic lp.Logic
}

// Least returns the repair of p with the least weighted total, and among those one whose optimum is
// best. At a limit it returns the error and the best repair so far.
func Least(solve plan.Solver, p *lp.Problem, options lpkit.RepairOptions) (_ *Repair, err error) {
	m := model{Problem: p}
	if m.Matrices, m.Logic, err = p.Parts(); err != nil {
		return nil, err
	}
	rows, columns, err := weights(m, options)
	if err != nil {
		return nil, err
	}
	if found, err := solve(without(p, nil), nil, 0); !found.Infeasible { // the elastic problem is harder
		return newRepair(m, nil, rows, columns), err
	}
	e := newElastic(m, rows, columns)
	objective, sense := e.Objective(), e.Sense()
	e.Minimize(e.prices...)
	least, err := solve(e.Problem, nil, 0)
	if errors.Is(err, logic.ErrNoBound) {
		return nil, fmt.Errorf("a repair cannot rely on what may move: %w", err)
	}
	if err != nil || least.Point == nil {
		return newRepair(m, least.Point, rows, columns), err
	}
	priced, _, _ := e.Parts() // it has been solved
	e.AddConstraint("", lp.AtMost(plan.Objective(priced, least.Point)), e.prices...)
	e.Minimize(objective)
	e.SetSense(sense)
	best, err := solve(e.Problem, least.Point, 0)
	if best.Point == nil {
		best = least
	}
	return newRepair(m, best.Point, rows, columns), err
}

// weights returns the price of moving each row and each column, or 0. Unless it has a weight of its
// own, a variable keeps its bounds if a logical constraint rests on them.
func weights(m model, options lpkit.RepairOptions) (rows, columns []rat.Value, err error) {
	if rows, columns, err = repair.Options(options).Weights(m.Problem); err != nil {
		return nil, nil, err
	}
	marked := inLogic(m.Matrices, m.Logic)
	for j, x := range m.Problem.Variables() {
		_, own := options.VariableWeights[x]
		if marked[j] && !own {
			columns[j] = rat.Value{}
		}
		if x.SemiContinuous() && columns[j].Sign() != 0 {
			return nil, nil, fmt.Errorf("%w: variable %q is semi-continuous, so a repair cannot move its bounds", lp.ErrInvalid, x)
		}
	}
	return rows, columns, nil
}

// newElastic makes a row of the bounds of each variable that may move, so that an integer stays one.
func newElastic(m model, rows, columns []rat.Value) *elastic {
	e := &elastic{Problem: m.Problem.Clone()}
	variables := e.Variables()
	for i, c := range e.Constraints() {
		e.loosen(c, rows[i])
	}
	for j, x := range variables {
		if columns[j].Sign() != 0 {
			e.loosen(e.AddConstraint("", x.Bounds(), lp.Term(1, x)), columns[j])
			x.SetBounds(lp.Free())
		}
	}
	return e
}

// loosen lets each bound of c be passed at the given price, unless that is 0.
//
// The two bounds get a row each if they cross, or if c has an indicator. Its M for one bound would
// otherwise need a limit on how far the other is passed.
func (e *elastic) loosen(c lp.Constraint, weight rat.Value) {
	if weight.Sign() == 0 {
		return
	}
	b, upper := c.Bounds(), c
	if _, _, conditional := c.Indicator(); b.Empty() || conditional && b.Lower.Finite && b.Upper.Finite {
		upper = e.splitOffUpper(c)
	}
	if b.Lower.Finite {
		e.addSlack(c, +1, weight)
	}
	if b.Upper.Finite {
		e.addSlack(upper, -1, weight)
	}
}

// splitOffUpper moves the upper bound of c to a copy of c, which it returns.
func (e *elastic) splitOffUpper(c lp.Constraint) lp.Constraint {
	var terms []lp.Summand
	for x, a := range c.Terms() {
		terms = append(terms, lp.Term(a, x))
	}
	upper := e.AddConstraint("", lp.Bounds{Upper: c.Bounds().Upper}, terms...)
	c.SetBounds(lp.Bounds{Lower: c.Bounds().Lower})
	if z, value, conditional := c.Indicator(); conditional {
		upper.SetIndicator(z, value)
	}
	return upper
}

func (e *elastic) addSlack(c lp.Constraint, coefficient int, weight rat.Value) {
	slack := lp.AddColumn(e.Problem, "", lp.AtLeast(0), 0, map[lp.Constraint]int{c: coefficient})
	e.prices = append(e.prices, lp.Term(weight, slack))
}

// newRepair moves each bound that a point of the elastic problem, which may be nil, passes.
func newRepair(m model, point, rows, columns []rat.Value) *Repair {
	r := &Repair{Problem: m.Problem.Clone(), Total: new(big.Rat)}
	if point == nil {
		return r
	}
	r.Point = point[:len(m.Columns)]
	r.Moves = plan.Moves(m.Matrices, m.Logic, r.Point)
	for _, move := range r.Moves {
		var weight rat.Value
		if c, ok := r.Problem.Constraint(move.Constraint); ok {
			c.SetBounds(moved(c.Bounds(), move))
			weight = rows[c.Index()]
		} else if x, ok := r.Problem.Variable(move.Variable); ok {
			x.SetBounds(moved(x.Bounds(), move))
			weight = columns[x.Index()]
		}
		price := new(big.Rat).Abs(move.Amount)
		r.Total.Add(r.Total, price.Mul(price, weight.Rat()))
	}
	return r
}

func moved(b lp.Bounds, move lpkit.Move) lp.Bounds {
	if to := lp.Exactly(move.To); move.Amount.Sign() < 0 {
		b.Lower = to.Lower
	} else {
		b.Upper = to.Upper
	}
	return b
}

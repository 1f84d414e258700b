package lp

import (
	"errors"
	"fmt"
	"math/big"

	"lpkit/rat"
)

// A Constraint refers to one row of one problem, as a [Variable] does to a column.
type Constraint struct {
	problem *Problem
	id      int
}

// Index returns the position of c among its problem's constraints, or −1 if it
// belongs to no problem.
func (c Constraint) Index() int {
	if c.problem == nil {
		return -1
	}
	return c.problem.constraints.ids.position(c.id)
}

// Name returns the name of c.
func (c Constraint) Name() string {
	if i := c.Index(); i >= 0 {
		return c.problem.constraints.names[i]
	}
	return ""
}

// String returns the name of c.
func (c Constraint) String() string { return c.Name() }

// Bounds returns the interval in which the sum of the terms of c must lie.
func (c Constraint) Bounds() Bounds {
	if i := c.Index(); i >= 0 {
		return c.problem.constraints.bounds[i]
	}
	return Bounds{}
}

// Coefficient returns the coefficient of x in c, or nil if the two do not belong to
// the same problem.
func (c Constraint) Coefficient(x Variable) *big.Rat {
	i, j := c.Index(), x.Index()
	if i < 0 || j < 0 || x.problem != c.problem {
		return nil
	}
	return c.problem.matrix.at(i, j).Rat()
}

// SetBounds replaces the interval in which the sum of the terms of c must lie.
func (c Constraint) SetBounds(b Bounds) {
	if i, ok := c.edit(); ok {
		c.problem.constraints.bounds[i] = b
		c.keep(b.err)
	}
}

// SetTerm replaces the coefficient that the term's variable has in c.
func (c Constraint) SetTerm(term Summand) {
	i, ok := c.edit()
	if !ok {
		return
	}
	_, err := c.problem.resolve([]Summand{term}, func(j int, a rat.Value) { c.problem.matrix.set(i, j, a) })
	if err == nil && !term.hasVariable {
		err = errors.New("SetTerm needs a variable; change a constant with SetBounds")
	}
	c.keep(err)
}

// Remove takes c out of its problem. Other constraints stay valid.
func (c Constraint) Remove() {
	if i := c.Index(); i >= 0 {
		c.problem.constraints.remove(i)
		c.problem.matrix.removeRow(i)
	}
}

// edit returns the position of c, and records a mistake if it was removed.
func (c Constraint) edit() (int, bool) {
	i := c.Index()
	if i < 0 && c.problem != nil {
		c.problem.keep("a constraint", errRemoved)
	}
	return i, i >= 0
}

func (c Constraint) keep(err error) {
	if err != nil {
		c.problem.keep("constraint", fmt.Errorf("%q: %w", c.Name(), err))
	}
}

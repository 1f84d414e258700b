package lp

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
)

// errRemoved is the mistake of editing a variable or constraint that is gone.
var errRemoved = errors.New("was edited after its removal")

// A Variable refers to one variable of one problem. It is small and comparable, so
// it can be a map key. The zero Variable and a removed one belong to no problem:
// reading them gives zero values.
type Variable struct {
	problem *Problem
	id      int
}

// Index returns the position of x among its problem's variables, or −1 if it
// belongs to no problem.
func (x Variable) Index() int {
	if x.problem == nil {
		return -1
	}
	return x.problem.variables.ids.position(x.id)
}

// Name returns the name of x.
func (x Variable) Name() string {
	if j := x.Index(); j >= 0 {
		return x.problem.variables.names[j]
	}
	return ""
}

// String returns the name of x.
func (x Variable) String() string { return x.Name() }

// Bounds returns the interval in which x must lie.
func (x Variable) Bounds() Bounds {
	if j := x.Index(); j >= 0 {
		return x.problem.variables.bounds[j]
	}
	return Bounds{}
}

// Cost returns the objective's coefficient of x. [Problem.SetCost] changes it.
func (x Variable) Cost() *big.Rat {
	if j := x.Index(); j >= 0 {
		return x.problem.cost[j].Rat()
	}
	return nil
}

// Integer reports whether x is marked as an integer.
func (x Variable) Integer() bool {
	j := x.Index()
	return j >= 0 && x.problem.integer[j]
}

// SetBounds replaces the interval in which x must lie.
func (x Variable) SetBounds(b Bounds) {
	if j, ok := x.edit(); ok {
		x.problem.variables.bounds[j] = b
		if b.err != nil {
			x.problem.keep("variable", fmt.Errorf("%q: %w", x.Name(), b.err))
		}
	}
}

// SetInteger marks x as an integer, or clears the mark. Files carry the mark, but
// solvers refuse a problem that has one; see [Problem.Relax].
func (x Variable) SetInteger(integer bool) {
	if j, ok := x.edit(); ok {
		x.problem.integer[j] = integer
	}
}

// Remove takes x out of its problem, with all its terms. Other variables stay valid.
func (x Variable) Remove() {
	if j := x.Index(); j >= 0 {
		p := x.problem
		p.variables.remove(j)
		p.cost = slices.Delete(p.cost, j, j+1)
		p.integer = slices.Delete(p.integer, j, j+1)
		p.matrix.removeColumn(j)
	}
}

// edit returns the position of x, and records a mistake if it was removed.
func (x Variable) edit() (int, bool) {
	j := x.Index()
	if j < 0 && x.problem != nil {
		x.problem.keep("a variable", errRemoved)
	}
	return j, j >= 0
}

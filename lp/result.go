package lp

import (
	"math/big"

	"lpkit/linalg"
	"lpkit/rat"
)

// Status is the outcome of a solve.
type Status int

const (
	// Unknown is the status of the zero Result. No solver returns it.
	Unknown Status = iota
	// Optimal means that a best feasible point exists.
	Optimal
	// Infeasible means that no point is within all the bounds.
	Infeasible
	// Unbounded means that feasible points improve the objective without end.
	Unbounded
	// WithinTolerance means that the problem is infeasible, but not once it is widened by the
	// solver's Tolerance. The result is about [Problem.Widened]: its point is the one nearest to
	// being feasible, and its duals prove [Result.Bound].
	WithinTolerance
)

// String returns "unknown", "optimal", "infeasible", "unbounded" or "within the tolerance".
func (s Status) String() string {
	return enumName(s, "unknown", "optimal", "infeasible", "unbounded", "within the tolerance")
}

// A Result is the outcome of a solve, with its proof.
//
// Each method that returns a number returns a new one, in lowest terms. It returns
// nil if the status has no such number, or if the variable or constraint was not in
// the problem when that was solved. So check the status first, or read it through
// [Result.Evaluate] or [Result.Float64], which never return nil. A variable or a constraint of
// a clone of the problem, or of the problem that it is a clone of, reads as the problem's own.
type Result struct {
	// Status is the outcome.
	Status Status
	// Stats counts the work done.
	Stats Stats

	answer                 Answer
	activity, reduced      linalg.Vector // unless there is a derivation
	derivation             *derivation
	certified, relaxation  bool
	onlyPoint              bool     // see view.Point
	problem                *Problem // only its lineage is read, which never changes
	variables, constraints snapshot
	refuted                *refuted       // for Infeasible
	bound                  *big.Rat       // for WithinTolerance
	notes                  []Note         // for that, and for Unbounded
	floats                 *approximation // if set, it has the vectors, and orZero fills them in
}

// Certified reports whether [Verify] accepted this result, for the problem as it was
// then. After an edit of the problem only Verify can tell whether the proof still holds.
func (r *Result) Certified() bool { return r != nil && r.certified && r.Status == r.answer.Status }

// Relaxation reports whether the problem had integer variables when r was made. Such a
// result is about the linear relaxation: its point need not be integer, and its optimum
// only bounds that of the integer program. If the relaxation is infeasible, so is the
// integer program.
func (r *Result) Relaxation() bool { return r != nil && r.relaxation }

// Objective returns the optimum of an [Optimal] result, or the objective's value at the point of
// one that is [WithinTolerance], constant included.
func (r *Result) Objective() *big.Rat {
	if r == nil || r.answer.Objective == nil {
		return nil
	}
	return new(big.Rat).Set(r.answer.Objective)
}

// Bound returns a value that no point is better than, as the duals of a certified result prove it.
// For an [Optimal] result it is the objective.
func (r *Result) Bound() *big.Rat {
	switch {
	case !r.Certified():
		return nil
	case r.bound != nil:
		return new(big.Rat).Set(r.bound)
	}
	return r.Objective()
}

// Value returns the value of x at the optimum, or at the feasible point of an
// [Unbounded] result.
func (r *Result) Value(x Variable) *big.Rat {
	r = r.orZero()
	return entry(r.answer.Primal, r.variable(x))
}

// Evaluate returns the value of e at the point that [Result.Value] gives. It returns 0 and
// false if the result has no point, or if e has a variable that was not in the problem or
// holds a bad number.
func (r *Result) Evaluate(e Expression) (value *big.Rat, ok bool) {
	r, s := r.orZero(), summandOf(e)
	if s.err != nil || r.answer.Status == Unknown && !r.onlyPoint || r.answer.Status == Infeasible {
		return new(big.Rat), false
	}
	var columns []int
	var coefficients []rat.Value
	for leaf := range s.leaves {
		if leaf.hasVariable {
			columns, coefficients = append(columns, r.variable(leaf.variable)), append(coefficients, leaf.coefficient)
		}
	}
	value, err := r.answer.Primal.Select(columns).Dot(linalg.NewVector(coefficients...))
	if err != nil { // a column is −1
		return new(big.Rat), false
	}
	return value.Add(value, s.Constant()), true
}

// Activity returns the sum of the terms of c at the point that [Result.Value] gives.
func (r *Result) Activity(c Constraint) *big.Rat {
	r = r.orZero()
	return entry(r.activities(), r.constraint(c))
}

// Dual returns the shadow price of c: the rate at which the optimum changes with the
// bound of c that binds.
func (r *Result) Dual(c Constraint) *big.Rat {
	r = r.orZero()
	return entry(r.answer.Dual, r.constraint(c))
}

// ReducedCost returns the cost of x less the dual price of its column: the rate at
// which the optimum changes with the bound of x that binds.
func (r *Result) ReducedCost(x Variable) *big.Rat {
	r = r.orZero()
	return entry(r.reducedCosts(), r.variable(x))
}

// Farkas returns the multiplier of c in the proof of an [Infeasible] result.
func (r *Result) Farkas(c Constraint) *big.Rat {
	r = r.orZero()
	return entry(r.answer.Farkas, r.constraint(c))
}

// Ray returns how fast x moves along the direction in which an [Unbounded] result
// improves without end.
func (r *Result) Ray(x Variable) *big.Rat {
	r = r.orZero()
	return entry(r.answer.Ray, r.variable(x))
}

// Basis returns the basis at which the solver stopped, from which another solve can
// start. It is nil if the method left none.
func (r *Result) Basis() *Basis {
	if r == nil || r.answer.Basis == nil {
		return nil
	}
	n := len(r.variables.names)
	return &Basis{
		Variables:   byName(r.variables.names, r.answer.Basis[:n]),
		Constraints: byName(r.constraints.names, r.answer.Basis[n:]),
	}
}

// Answer returns the whole result by position. Unlike the other methods it reduces
// nothing to lowest terms, which for a large model can cost more than solving it.
func (r *Result) Answer() Answer {
	r = r.orZero()
	a := r.answer.clone()
	a.Status, a.Stats = r.Status, r.Stats
	return a
}

// orZero lets the result of a failed solve be read without a panic, and any other
// with its vectors in place.
func (r *Result) orZero() *Result {
	if r == nil {
		return &Result{}
	}
	if r.floats != nil {
		return r.floats.fill(*r)
	}
	return r
}

// variable returns the position that x had when r was made, or −1.
func (r *Result) variable(x Variable) int {
	return r.position(r.variables, x.problem, variableKind, x.id)
}

// constraint is like variable.
func (r *Result) constraint(c Constraint) int {
	return r.position(r.constraints, c.problem, constraintKind, c.id)
}

func (r *Result) position(members snapshot, owner *Problem, kind, id int) int {
	if !r.problem.sharesID(owner, kind, id) {
		return -1
	}
	return members.ids.position(id)
}

func entry(v linalg.Vector, k int) *big.Rat {
	if k < 0 || k >= v.Len() {
		return nil
	}
	return v.At(k)
}

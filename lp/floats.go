package lp

import (
	"math"
	"math/big"

	"lpkit/internal/lpview"
	"lpkit/linalg"
)

// Floats reads a [Result] in float64. Each method is like that of the result with the same
// name, and returns the nearest float64. It returns NaN where the result has no such number,
// as a nil or an infeasible result has no values.
type Floats struct{ result *Result }

// Float64 returns a view of r whose numbers are float64. It copies nothing, and r may be nil.
func (r *Result) Float64() Floats { return Floats{r} }

// Objective returns the optimum.
func (f Floats) Objective() float64 { return nearest(f.result.Objective()) }

// Value returns the value of a variable, or of any other expression.
func (f Floats) Value(e Expression) float64 {
	if x, ok := e.(Variable); ok {
		r, a := f.parts()
		return floatAt(r.answer.Primal, a.Primal, r.variable(x))
	}
	if value, ok := f.result.Evaluate(e); ok {
		return nearest(value)
	}
	return math.NaN()
}

// Values returns the value of each of variables.
func (f Floats) Values(variables []Variable) []float64 {
	values := make([]float64, len(variables))
	for j, x := range variables {
		values[j] = f.Value(x)
	}
	return values
}

// ReducedCost returns the reduced cost of x.
func (f Floats) ReducedCost(x Variable) float64 {
	r, a := f.parts()
	return floatAt(r.reducedCosts(), a.Reduced, r.variable(x))
}

// Activity returns the sum of the terms of c.
func (f Floats) Activity(c Constraint) float64 {
	r, a := f.parts()
	return floatAt(r.activities(), a.Activity, r.constraint(c))
}

// Dual returns the shadow price of c.
func (f Floats) Dual(c Constraint) float64 {
	r, a := f.parts()
	return floatAt(r.answer.Dual, a.Dual, r.constraint(c))
}

// Duals returns the shadow price of each of constraints.
func (f Floats) Duals(constraints []Constraint) []float64 {
	duals := make([]float64, len(constraints))
	for i, c := range constraints {
		duals[i] = f.Dual(c)
	}
	return duals
}

// parts returns the result, and the vectors that it holds in float64 in place of its own.
func (f Floats) parts() (*Result, *lpview.Floats) {
	if f.result != nil && f.result.floats != nil {
		return f.result, &f.result.floats.Floats
	}
	return f.result.orZero(), &lpview.Floats{}
}

// floatAt returns entry k of whichever vector has it.
func floatAt(exact linalg.Vector, approximate []float64, k int) float64 {
	switch {
	case 0 <= k && k < len(approximate):
		return approximate[k]
	case 0 <= k && k < exact.Len():
		return exact.Float64(k)
	}
	return math.NaN()
}

func nearest(q *big.Rat) float64 {
	if q == nil {
		return math.NaN()
	}
	f, _ := q.Float64()
	return f
}

package bottleneck

import (
	"context"
	"slices"

	"lpkit/mip/internal/derivation"
	"lpkit/mip/internal/proof"
	"lpkit/mip/internal/relay"
	"lpkit/rat"
)

// A target is the case in which each load is below a value, as a problem in the variables other than z.
type target struct {
	*shape
	checker *proof.Checker // of the caller's problem
	inner   *proof.Problem
	assumed []*proof.Fact // by load
}

// newTarget returns the target below a value of the objective.
func newTarget(ctx context.Context, s *shape, checker *proof.Checker, value rat.Value) (t *target, err error) {
	t = &target{shape: s, checker: checker}
	variables, _ := checker.Size()
	var columns []proof.Column
	for j := range variables {
		if j != s.variable {
			columns = append(columns, proof.Column{Form: checker.Unit(j, proof.Lower)})
		}
	}
	var rows []proof.Row
	for _, i := range s.others {
		rows = append(rows, t.rowOf(checker.Constraint(i).Sides))
	}
	for _, l := range s.loads {
		below, err := checker.Assume(l.form, l.least(value.Sub(s.constant).Quo(s.cost)))
		if err != nil {
			return nil, err
		}
		t.assumed, rows = append(t.assumed, below), append(rows, t.rowOf([2]*proof.Fact{proof.Lower: below}))
	}
	t.inner, err = checker.Restate(ctx, columns, rows, nil)
	return t, err
}

// rowOf returns facts without z as a row of the target.
func (t *target) rowOf(sides [2]*proof.Fact) proof.Row {
	terms := relay.TermsOf(relay.LeftSide(t.checker.Problem, sides))
	for k := range terms {
		if terms[k].Variable > t.variable {
			terms[k].Variable--
		}
	}
	return proof.Row{Terms: terms, Sides: sides}
}

// postsolve returns the caller's variables at the given values of the target's.
func (t *target) postsolve(value func(variable int) rat.Value) []rat.Value {
	variables, _ := t.inner.Size()
	x := make([]rat.Value, variables, variables+1)
	for k := range x {
		x[k] = value(k)
	}
	x = slices.Insert(x, t.variable, rat.Value{})
	t.complete(t.checker.Problem, x)
	return x
}

// bound turns the proof that the target has no point into a bound on the objective.
func (t *target) bound(absurd *proof.Fact) (*proof.Fact, error) {
	f, err := t.inner.Lift(absurd)
	for k := 0; k < len(t.loads) && err == nil; k++ {
		f, err = t.join(f, &t.loads[k], t.assumed[k])
	}
	if err != nil {
		return nil, err
	}
	objective, _ := t.checker.Objective()
	step := derivation.Sum(objective, derivation.Multiple{Fact: f, By: t.cost})
	step.Bound = t.checker.Bound // of the fixed variables
	return t.checker.Combine(step)
}

// join returns a bound on z from f, which may assume that l is below the target's value, and from the case that it is not.
func (t *target) join(f *proof.Fact, l *load, below *proof.Fact) (*proof.Fact, error) {
	above, err := t.checker.Assume(l.form.Neg(), one.Sub(below.Bound()))
	if err != nil {
		return nil, err
	}
	other, err := t.checker.Combine(derivation.Sum(t.z,
		derivation.Multiple{Fact: l.fact, By: one.Quo(l.weight)}, derivation.Multiple{Fact: above, By: l.step}))
	if err != nil {
		return nil, err
	}
	return t.checker.Join(f, below, other, above)
}

// Package start turns a caller's values into a checked point for the search to begin from. A start
// is taken at its word, and is an error if it is not feasible. A hint is completed or mended by
// small solves, or else dropped.
package start

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"lpkit"
	"lpkit/internal/lpview"
	"lpkit/lp"
	"lpkit/mip/internal/logic"
	"lpkit/mip/internal/plan"
	"lpkit/mip/internal/proof"
	"lpkit/rat"
)

// values are the values of some variables, by position. The others are 0.
type values struct {
	x     []rat.Value
	given []bool
}

// A Finder finds points of one model.
type Finder struct {
	*plan.Model
	Solve plan.Solver
	// Notes says what became of values that were not used as they were.
	Notes []lp.Note
}

// Strict returns the point that a start stands for, or nil if ctx ends or a limit is reached first.
// An integer that the start lacks is 0. If it lacks a continuous variable, or misses a bound only
// as a float64 solver's point does, the continuous variables are solved for.
func (f *Finder) Strict(ctx context.Context, start map[lp.Variable]*big.Rat) ([]rat.Value, error) {
	v, err := f.byPosition(start)
	if err != nil {
		return nil, fmt.Errorf("%w: %w", lp.ErrInvalid, err)
	}
	x, fault := f.feasible(ctx, v)
	if _, refused := errors.AsType[*lp.VerifyError](fault); refused {
		return nil, NotFeasible(fault)
	}
	return x, nil
}

// NotFeasible returns the error for a start that has the given fault.
func NotFeasible(fault error) error {
	return fmt.Errorf("%w: the start is not feasible: %w", lp.ErrInvalid, fault)
}

// byPosition looks at the variables in the order of their names, so that its error is always the same.
func (f *Finder) byPosition(start map[lp.Variable]*big.Rat) (values, error) {
	v := values{make([]rat.Value, len(f.Columns)), make([]bool, len(f.Columns))}
	for _, x := range byName(start) {
		j := lpview.Of(f.Problem).Position(x)
		if j < 0 {
			return v, fmt.Errorf("the start has a variable that is not in the problem, %s; a hint may have one", describe(x))
		}
		value, err := rat.Of(start[x])
		if err != nil {
			return v, fmt.Errorf("the start's value of %q: %w", x, err)
		}
		if v.given[j] && v.x[j].Cmp(value) != 0 {
			return v, fmt.Errorf("the start has two values of %q, one of them from a clone", x)
		}
		v.x[j], v.given[j] = value, true
	}
	return v, nil
}

// byName returns the keys of point, in an order that does not depend on that of the map.
func byName(point map[lp.Variable]*big.Rat) []lp.Variable {
	variables := make([]lp.Variable, 0, len(point))
	for x := range point {
		variables = append(variables, x)
	}
	slices.SortFunc(variables, func(x, y lp.Variable) int {
		if order := cmp.Compare(x.Name(), y.Name()); order != 0 {
			return order
		}
		return cmp.Compare(fmt.Sprint(point[x]), fmt.Sprint(point[y]))
	})
	return variables
}

func describe(x lp.Variable) string {
	if x.Name() == "" {
		return "one that was removed"
	}
	return fmt.Sprintf("%q", x)
}

// feasible returns the point of a start. Its error is an [*lp.VerifyError] if there is none.
func (f *Finder) feasible(ctx context.Context, v values) ([]rat.Value, error) {
	fault := f.Check(v.x)
	switch lacking := f.lacksContinuous(v); {
	case lacking && fault == nil:
		return f.complete(ctx, v, v.x)
	case lacking:
		return f.complete(ctx, v, nil)
	case fault == nil:
		return v.x, nil
	}
	beyondFloat := func(m lpkit.Move) bool { return !plan.Near(m.Amount, m.From) }
	if slices.ContainsFunc(plan.Moves(f.Matrices, f.Logic, plan.Cleaned(f.Matrices, v.x)), beyondFloat) {
		return nil, fault
	}
	x, err := f.complete(ctx, v, nil)
	if _, refused := errors.AsType[*lp.VerifyError](err); refused {
		return nil, fault
	}
	if x != nil {
		f.Notes = append(f.Notes, lp.Note{Text: "the start is feasible only in float64, so its integers were kept, and the other values found again"})
	}
	return x, err
}

func (f *Finder) lacksContinuous(v values) bool {
	for j, given := range v.given {
		if !given && !f.Integer[j] {
			return true
		}
	}
	return false
}

// complete returns a point with the integers of v. That is the best with the whole plan of v if one is
// soon found, and never worse than known, which is nil or such a point. Only otherwise does it search
// all the ways to meet the logical constraints, which can take as long as the solve itself.
func (f *Finder) complete(ctx context.Context, v values, known []rat.Value) ([]rat.Value, error) {
	v = values{plan.Cleaned(f.Matrices, v.x), slices.Clone(v.given)}
	for j, value := range v.x {
		if err := f.checkInteger(j, value); err != nil {
			return nil, err
		}
		v.given[j] = v.given[j] || f.Integer[j]
	}
	if x := f.best(f.planOf(v), known); x != nil {
		return x, nil
	}
	fixed := f.fixed(values{v.x, f.Integer})
	found, err := f.Solve(fixed, known, 0)
	if found.Infeasible {
		return nil, unmet(ctx, fixed)
	}
	return found.Point, err
}

// checkInteger returns an error if column j is an integer that cannot be v.
func (f *Finder) checkInteger(j int, v rat.Value) error {
	switch excess := logic.Excess(f.Columns[j], v); {
	case !f.Integer[j] || v.Sign() == 0 && f.isSemi(j):
	case plan.Round(v).Cmp(v) != 0:
		return &lp.VerifyError{Variable: f.ColumnNames[j], Reason: "is short of an integer", Amount: proof.Ceil(v).Sub(v).Rat()}
	case excess.Sign() < 0:
		return &lp.VerifyError{Variable: f.ColumnNames[j], Reason: "is below its lower bound", Amount: excess.Abs().Rat()}
	case excess.Sign() > 0:
		return &lp.VerifyError{Variable: f.ColumnNames[j], Reason: "is above its upper bound", Amount: excess.Rat()}
	}
	return nil
}

func (f *Finder) isSemi(j int) bool {
	_, found := slices.BinarySearch(f.Logic.SemiContinuous, j)
	return found
}

// fixed returns a clone of the problem in which the given variables are fixed.
func (f *Finder) fixed(v values) *lp.Problem {
	q := f.Problem.Clone()
	for j, x := range q.Variables() {
		if v.given[j] {
			x.SetBounds(lp.Exactly(v.x[j]))
			x.SetSemiContinuous(false)
		}
	}
	return q
}

// unmet names a constraint that makes p infeasible, in which the integers are fixed.
func unmet(ctx context.Context, p *lp.Problem) error {
	m, l, _ := p.Parts() // it has been solved
	x := make([]rat.Value, len(m.Columns))
	for j, b := range m.Columns {
		x[j] = b.Lower.Value
	}
	linear := lp.FromParts(plan.Chosen(m, lp.Logic{Indicators: l.Indicators}, x), lp.Logic{SemiContinuous: l.SemiContinuous})
	linear.Relax()
	r, err := lpkit.Solve(ctx, linear)
	if err != nil {
		return err
	}
	farkas := r.Answer().Farkas
	for i := range farkas.Len() {
		if farkas.Sign(i) != 0 {
			return &lp.VerifyError{Constraint: m.RowNames[i], Reason: "cannot be met, with the others, by any values of the continuous variables"}
		}
	}
	if r.Status == lp.Infeasible {
		return &lp.VerifyError{Reason: "a lower bound is above its upper bound"}
	}
	return &lp.VerifyError{Reason: "no values of the continuous variables meet the logical constraints"}
}

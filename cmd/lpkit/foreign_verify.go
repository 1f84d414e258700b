package main

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"

	"lpkit"
	"lpkit/cmd/lpkit/internal/violation"
	"lpkit/linalg"
	"lpkit/lp"
	"lpkit/lp/lpfile"
	"lpkit/mip"
	"lpkit/rat"
)

// A foreignCheck reports on the point in another solver's solution file.
type foreignCheck struct {
	*summary
	model lp.Matrices
	logic lp.Logic
	claim lpfile.Point
	x     []rat.Value
}

// runForeign says how far another solver's point is from feasible, and what its integers are worth.
// The point is rejected unless it is exactly feasible for p, in which a repair may have moved bounds.
func (j *verifyJob) runForeign(ctx context.Context, c console, p *lp.Problem, moved *movement, path string, claim lpfile.Point) error {
	if len(claim.Unknown) > 0 {
		return explain(path, fmt.Errorf("the solution names %.80q, and the model has no such variable", claim.Unknown[0]))
	}
	if claim.Values == nil && j.vipr == "" {
		return explain(path, errNothingChecked(claim.Status))
	}
	c.progress.hide()
	if j.tolerance > 0 {
		fmt.Fprintf(c.out, "Tolerance:  all that follows is about the model once it is widened by %v\n", j.tolerance)
		p = p.Widened(j.tolerance)
		j.tolerance = 0
	}
	m, logic, err := p.Parts()
	if err != nil {
		return err
	}
	f := &foreignCheck{summary: exactSummary(c.out, p, j.full), model: m, logic: logic, claim: claim}
	f.printRepair(moved)
	best := lpfile.IntegerSolution{Status: "unknown"}
	var rejection error
	switch {
	case claim.Values != nil:
		if best, rejection, err = f.checkPoint(ctx, c); err != nil {
			return explain(path, err)
		}
	case claim.Status == "infeasible":
		best.Status = claim.Status
	}
	if j.vipr != "" {
		r, err := j.checkCertificate(ctx, c, p, best)
		if err != nil {
			return err
		}
		c.progress.hide()
		f.printIntegerOutcome(r)
	}
	f.printMoves(moved)
	f.printFootnote()
	return explain(path, rejection)
}

// checkPoint prints the report, and returns the point or, if that is rejected, its completion.
func (f *foreignCheck) checkPoint(ctx context.Context, c console) (best lpfile.IntegerSolution, rejection, err error) {
	f.x = make([]rat.Value, len(f.model.Columns))
	for x, value := range f.claim.Values {
		f.x[x.Index()], _ = rat.Of(value) // it is not nil
	}
	best = lpfile.IntegerSolution{Status: "feasible", Primal: linalg.NewVector(f.x...)}
	_, rejection = mip.Verify(ctx, f.problem, best, nil)
	if rejection != nil && !errors.Is(rejection, mip.ErrRejected) {
		return best, nil, rejection
	}
	c.progress.hide()
	violations := violation.Of(f.model, f.logic, f.x)
	f.printPointAndViolations(rejection == nil, violations)
	if err := f.w.Flush(); err != nil { // the solve may be long
		return best, nil, err
	}
	c.progress.say("solving for the continuous variables")
	completion, err := f.complete(ctx)
	c.progress.hide()
	if err != nil {
		return best, nil, err
	}
	f.printWorth(completion)
	if rejection == nil {
		return best, nil, nil
	}
	if len(violations) > 0 {
		rejection = fmt.Errorf("%w: %s by %s", mip.ErrRejected, violations[0].Text, rat.Decimal(violations[0].Amount.Rat(), 3))
	}
	if completion.Status != "optimal" {
		return lpfile.IntegerSolution{Status: "unknown"}, rejection, nil
	}
	return lpfile.IntegerSolution{Status: "feasible", Primal: completion.Primal}, rejection, nil
}

func (f *foreignCheck) printPointAndViolations(feasible bool, violations []violation.Violation) {
	verdict := "not feasible"
	if feasible {
		verdict = "feasible (" + proved + ")"
	}
	fmt.Fprintf(f.w, "Point:      %s, in the format of %s\n", verdict, f.claim.Format)
	if missing := len(f.x) - len(f.claim.Values); missing > 0 && !f.claim.Complete {
		fmt.Fprintf(f.w, "            0 stands for %s that the file does not name\n", count(missing, "variable"))
	}
	value := f.model.Constant
	for j, cost := range f.model.Cost {
		value = value.Add(cost.Mul(f.x[j]))
	}
	fmt.Fprintf(f.w, "Value:      %s%s\n", f.headline(value.Rat()), disagreement(f.claim.Objective, value))
	for _, v := range violations {
		fmt.Fprintf(f.w, "Violation:  %s by %s", printable(v.Text), f.headline(v.Amount.Rat()))
		if v.Count > 1 {
			fmt.Fprintf(f.w, " (the worst of %s)", count(v.Count, v.Kind))
		}
		fmt.Fprintln(f.w)
	}
}

// disagreement names a claimed objective, which may be nil, if rounding does not explain its error.
func disagreement(claimed *big.Rat, value rat.Value) string {
	const rounding = 1e-6
	if claimed == nil {
		return ""
	}
	if said, _ := claimed.Float64(); math.Abs(said-value.Float64()) <= rounding*(1+math.Abs(said)) {
		return ""
	}
	return ", but the file says " + rat.Decimal(claimed, decimalDigits)
}

// complete returns the outcome of the model with each integer fixed at the one nearest its value.
func (f *foreignCheck) complete(ctx context.Context) (lpfile.IntegerSolution, error) {
	fixed := f.problem.Clone()
	for j, x := range fixed.Variables() {
		if !x.Integer() {
			continue
		}
		value := violation.NearestInteger(f.x[j])
		if !admits(x, value) {
			return lpfile.IntegerSolution{Status: "infeasible"}, nil
		}
		x.SetSemiContinuous(false)
		x.SetBounds(lp.Exactly(value))
	}
	if !f.logic.Empty() {
		r, err := mip.Solve(ctx, fixed)
		return r.Solution(), err
	}
	fixed.Relax()
	r, err := lpkit.Solve(ctx, fixed)
	if err != nil {
		return lpfile.IntegerSolution{}, err
	}
	return lpfile.IntegerSolution{Status: r.Status.String(), Objective: r.Objective(), Primal: r.Answer().Primal}, nil
}

// admits reports whether x may take a value, as far as its bounds go.
func admits(x lp.Variable, value rat.Value) bool {
	b := x.Bounds()
	outside := b.Lower.Finite && value.Cmp(b.Lower.Value) < 0 || b.Upper.Finite && value.Cmp(b.Upper.Value) > 0
	return !outside || x.SemiContinuous() && value.Sign() == 0
}

func (f *foreignCheck) printWorth(completion lpfile.IntegerSolution) {
	worth := "none, since that is " + completion.Status
	if completion.Status == "optimal" {
		worth = f.headline(completion.Objective)
	}
	if firstInteger(f.problem) != "" {
		fmt.Fprintf(f.w, "Integers:   with these fixed, the optimum is %s (%s)\n", worth, proved)
	} else {
		fmt.Fprintf(f.w, "Model:      its optimum is %s (%s)\n", worth, proved)
	}
}

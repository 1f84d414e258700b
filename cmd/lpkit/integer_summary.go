package main

import (
	"context"
	"fmt"

	"lpkit/lp"
	"lpkit/mip"
)

// integerNotes say what is proved of each status.
var integerNotes = map[mip.Status]string{
	mip.Unknown:         "stopped before there was a point",
	mip.Optimal:         proved,
	mip.Infeasible:      proved,
	mip.Unbounded:       proved,
	mip.Feasible:        "the point is proved feasible, and may not be the best",
	mip.WithinGap:       provedWithGap,
	mip.WithinTolerance: provedWidened,
}

// printInteger prints the answer for an integer program.
func (j *solveJob) printInteger(ctx context.Context, c console, a answer) (err error) {
	r, s := a.integer, exactSummary(c.out, a.problem, j.full)
	s.printIntegerOutcome(r)
	s.printRepair(a.moved)
	s.printNotes(a.allNotes())
	s.printIntegerModel()
	fmt.Fprintf(s.w, "Method:     branch and cut, %s, %s\n", count(r.Stats.Nodes, "node"), count(r.Stats.Iterations, "iteration"))
	s.printMoves(a.moved)
	switch solution := r.Solution(); {
	case r.Status == mip.Unbounded:
		s.printRay(solution.Ray, solution.Primal)
	case r.Objective() != nil && j.report:
		err = s.printPrices(ctx, c, a)
	case r.Objective() != nil:
		s.printPoint(solution.Primal)
	}
	s.printFootnote()
	return err
}

func (s *summary) printIntegerModel() {
	size := s.problem.Size()
	fmt.Fprintf(s.w, "Model:      %v, %s (%d integer), %s, %s", s.problem.Sense(),
		count(size.Variables, "variable"), size.Integers, count(size.Constraints, "constraint"), count(size.NonZeros, "nonzero"))
	var logic lp.Logic
	if size.Logical > 0 {
		_, logic, _ = s.problem.Parts() // a problem with a mistake has no size
	}
	names := []string{"indicator", "special ordered set", "semi-continuous variable"}
	for k, n := range []int{len(logic.Indicators), len(logic.Sets), len(logic.SemiContinuous)} {
		if n > 0 {
			fmt.Fprint(s.w, ", ", count(n, names[k]))
		}
	}
	fmt.Fprintln(s.w)
}

// printPrices prints the report of the linear program that is left once the plan is fixed. The
// values of that program can differ from the point's, which therefore comes first.
func (s *summary) printPrices(ctx context.Context, c console, a answer) (err error) {
	s.printPoint(a.integer.Solution().Primal)
	c.progress.say("finding the prices")
	s.problem, s.result, err = mip.Prices(ctx, a.problem, a.integer)
	c.progress.hide()
	if err != nil || s.result.Status != lp.Optimal {
		return err
	}
	fmt.Fprintln(s.w, "\nThe prices below are those of the linear program that is left with the integers fixed.")
	return s.printReport(ctx, c.progress)
}

func (s *summary) printIntegerOutcome(r *mip.Result) {
	proof := integerNotes[r.Status]
	if r.Status == mip.Feasible && r.Moves() != nil {
		proof = "the point is proved for the widened model, and may not be the best"
	}
	fmt.Fprintf(s.w, "Status:     %v (%s)\n", r.Status, proof)
	if r.Objective() != nil {
		fmt.Fprintf(s.w, "Objective:  %s\n", s.headline(r.Objective()))
	}
	if r.Bound() != nil && r.Status != mip.Optimal {
		s.printBound(r.Objective(), r.Bound())
	}
}

package main

import (
	"bufio"
	"fmt"
	"math"
	"math/big"

	"lpkit/linalg"
	"lpkit/lp"
	"lpkit/mip"
)

// A summary prints a result for a person.
type summary struct {
	numberStyle
	w       *bufio.Writer
	problem *lp.Problem
	result  *lp.Result
}

func newSummary(w *bufio.Writer, p *lp.Problem, r *lp.Result, whole bool) *summary {
	return &summary{numberStyle{exact: r.Certified(), whole: whole}, w, p, r}
}

// exactSummary returns the summary of an outcome that is no [lp.Result].
func exactSummary(w *bufio.Writer, p *lp.Problem, whole bool) *summary {
	return &summary{numberStyle: numberStyle{exact: true, whole: whole}, w: w, problem: p}
}

const proved = "proved in exact arithmetic"

const provedWithGap = "the point and the bound are " + proved

const provedWidened = "the point and the bound are proved for the widened model"

// proofOf says how far r is proved.
func proofOf(r *lp.Result) string {
	if !r.Certified() {
		return "approximate: float64, not certified"
	}
	if r.Status == lp.WithinTolerance {
		return provedWidened
	}
	return proved
}

// printOutcome prints the status, the objective and what has moved.
func (s *summary) printOutcome(moved *movement) {
	status, proof := s.result.Status.String(), proofOf(s.result)
	if s.result.Status == lp.WithinTolerance && (moved == nil || !moved.tolerated) { // a file's point that needs no tolerance
		status, proof = mip.Feasible.String(), provedWithGap
	}
	fmt.Fprintf(s.w, "Status:     %s (%s)\n", status, proof)
	if s.result.Objective() != nil {
		fmt.Fprintf(s.w, "Objective:  %s\n", s.headline(s.result.Objective()))
	}
	if s.result.Status == lp.WithinTolerance {
		s.printBound(s.result.Objective(), s.result.Bound())
	}
	if margin, tiny := s.result.Margin(); tiny {
		fmt.Fprintf(s.w, "Margin:     %s.\n", marginNote(margin, moved))
	}
	s.printRepair(moved)
}

// printBound prints a bound, and its gap from the objective if that is not nil.
func (s *summary) printBound(objective, bound *big.Rat) {
	fmt.Fprintf(s.w, "Bound:      %s\n", s.headline(bound))
	if gap := (mip.Progress{Objective: objective, Bound: bound}).Gap(); !math.IsInf(gap, 0) {
		fmt.Fprintf(s.w, "Gap:        %s\n", percent(gap))
	}
}

func (s *summary) printNotes(notes []lp.Note) {
	for _, note := range notes {
		fmt.Fprintf(s.w, "Note:       %s.\n", printable(noteText(note)))
	}
}

// noteText gives the remedy of a note as a flag.
func noteText(note lp.Note) string {
	if note.Tolerance == 0 {
		return note.Text
	}
	return fmt.Sprintf("%s; to allow for rounding, solve with --tolerance %v", note.Text, note.Tolerance)
}

func (s *summary) printWork(solver *solverFlags) {
	size := s.problem.Size()
	fmt.Fprintf(s.w, "Model:      %v, %s, %s, %s\n", s.problem.Sense(),
		count(size.Variables, "variable"), count(size.Constraints, "constraint"), count(size.NonZeros, "nonzero"))
	counts := work(s.result.Stats)
	if exact := s.result.Stats.ExactSteps; exact > 0 || solver.isExactPaper() {
		counts += ", " + count(exact, "exact step")
	}
	fmt.Fprintf(s.w, "Method:     %s, %s\n", solver.methodName(), counts)
}

// printVectors prints the nonzeros of the vectors that a person wants for each status.
func (s *summary) printVectors() {
	switch a := s.result.Answer(); a.Status {
	case lp.Optimal, lp.WithinTolerance:
		s.printPoint(a.Primal)
	case lp.Unbounded:
		s.printRay(a.Ray, a.Primal)
	default:
		if !s.printCrossed() {
			printNonZeros(s, "These multiples of constraints add up to a contradiction with the bounds:", "", s.problem.Constraints(), a.Farkas)
		}
		fmt.Fprintln(s.w, "\n\"lpkit conflict\" finds a conflict from which nothing can be dropped.")
	}
}

func (s *summary) printPoint(x linalg.Vector) {
	printNonZeros(s, "Nonzero values:", "Every variable is 0.", s.problem.Variables(), x)
}

func (s *summary) printRay(ray, from linalg.Vector) {
	printNonZeros(s, "These variables run away, at these rates:", "", s.problem.Variables(), ray)
	printNonZeros(s, "They start from the feasible point with these nonzero values:",
		"They start from the feasible point where every variable is 0.", s.problem.Variables(), from)
}

// A member is a variable or a constraint.
type member interface {
	Name() string
	Bounds() lp.Bounds
}

func printNonZeros[M member](s *summary, title, none string, members []M, v linalg.Vector) {
	var rows [][]string
	entry := s.entries(v)
	for i, m := range members {
		if v.Sign(i) != 0 {
			cell, decimal := entry(i)
			rows = append(rows, []string{shownName(m.Name()), cell, decimal})
		}
	}
	if len(rows) == 0 {
		title = none
	}
	printTable(s.w, title, rows)
}

// printCrossed lists the limits that cross, and reports whether any do.
func (s *summary) printCrossed() bool {
	rows := append(crossed(s, "variable", s.problem.Variables()), crossed(s, "constraint", s.problem.Constraints())...)
	if len(rows) > 0 {
		printTable(s.w, "The lower limit is above the upper one for:", rows)
	}
	return len(rows) > 0
}

// crossed returns a row of a table for each of members whose limits cross.
func crossed[M member](s *summary, kind string, members []M) (rows [][]string) {
	for _, m := range members {
		if m.Bounds().Empty() {
			rows = append(rows, []string{kind, shownName(m.Name()), s.interval(m.Bounds())})
		}
	}
	return rows
}

// printFootnote says how to see what was left out.
func (s *summary) printFootnote() {
	if s.shortened {
		fmt.Fprintln(s.w, "\nLong fractions are shortened, or rounded (~). --full prints them whole, as does \"lpkit solve --json\".")
	}
}

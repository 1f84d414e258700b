package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"lpkit"
	"lpkit/lp"
	"lpkit/lp/lpfile"
	"lpkit/mip"
)

// firstInteger returns the name of a variable of p that is an integer, or "".
func firstInteger(p *lp.Problem) string {
	variables := p.Variables()
	if j := slices.IndexFunc(variables, lp.Variable.Integer); j >= 0 {
		return variables[j].Name()
	}
	return ""
}

// whyNotLinear returns nil for a linear program. For any other model it returns an error that wraps
// [lp.ErrInteger], and names an integer variable or a logical constraint.
func whyNotLinear(p *lp.Problem) error {
	if !needsSearch(p) {
		return nil
	}
	if name := firstInteger(p); name != "" {
		return fmt.Errorf("%w, such as %q", lp.ErrInteger, name)
	}
	if _, err := p.Matrices(); errors.Is(err, lp.ErrInteger) {
		return rewording{withoutGoRemedy(err), err}
	}
	return nil
}

// needsSearch reports whether p is for package mip.
func needsSearch(p *lp.Problem) bool {
	size := p.Size()
	return size.Integers > 0 || size.Logical > 0
}

// linearOnly names a flag that was given and has no meaning for an integer program, or returns "".
func (j *solveJob) linearOnly() string {
	switch {
	case j.solver.method != int(lpkit.Auto):
		return "--method " + methods[j.solver.method].name
	case j.solver.settings.Arithmetic != lp.Hybrid:
		return "--arithmetic " + j.solver.settings.Arithmetic.String()
	case j.readBasis != "":
		return "--read-basis"
	case j.writeBasis != "":
		return "--write-basis"
	}
	return ""
}

// runInteger solves p as an integer program. At a limit it prints what it has, and returns the reason.
func (j *solveJob) runInteger(ctx context.Context, c console, model string, p *lp.Problem, watch *stopwatch, saved func()) error {
	if flag := j.linearOnly(); flag != "" {
		return explain(model, fmt.Errorf("%w, and %s is for linear programs", whyNotLinear(p), flag))
	}
	solver, notes, err := j.integerSolver(ctx, c, p)
	if err != nil {
		return err
	}
	watch.enter(searching)
	inSearch.Store(true)
	c.progress.say("presolving")
	outcome, saveErr := j.solveInteger(ctx, c, solver, p)
	a, err := outcome.answer, outcome.err
	c.progress.hide()
	if a.integer == nil {
		return cmp.Or(explain(model, err), saveErr)
	}
	j.solver.log.endSearch(a.integer)
	saveErr = c.reportSave(j.vipr, saveErr)
	saved()
	a.notes = notes
	if a.integer.Status == mip.Unbounded {
		a.notes = append(a.notes, j.model.unboundedNotes(ctx)...)
	}
	j.answer = a
	watch.enter(printing)
	var printErr error
	if j.json {
		printErr = writeSolution(c.out, a)
	} else {
		printErr = explain(model, j.printInteger(ctx, c, a))
	}
	return cmp.Or(printErr, c.out.Flush(), saveErr, explain(model, err))
}

// integerSolver returns the solver that the flags ask for, and any notes on its hint.
func (j *solveJob) integerSolver(ctx context.Context, c console, p *lp.Problem) (solver mip.Solver, notes []string, err error) {
	solver = j.integer.solver
	solver.Limits.Iterations, solver.Tolerance = j.solver.settings.Limits.Iterations, j.solver.settings.Tolerance
	if c.progress != nil {
		solver.Progress = func(now mip.Progress) { c.progress.show(func() string { return searchActivity(now) }) }
	}
	if j.solver.log != nil {
		solver.Progress = j.solver.log.followSearch
	}
	solver.Hint = j.model.file.Hint // an NL file's initial values, which --hint replaces
	if j.integer.start != "" {
		solver.Start, err = j.readStart(ctx, c, p)
	}
	if err == nil && j.integer.hint != "" {
		solver.Hint, notes, err = j.readHint(ctx, c, p)
	}
	return solver, notes, err
}

// A search is the outcome of the integer solver.
type search struct {
	answer answer
	err    error
}

// search solves p, or repairs it first.
func (j *solveJob) search(ctx context.Context, solver mip.Solver, p *lp.Problem) (s search) {
	if j.repair.asked {
		s.answer, s.err = j.repair.repairInteger(ctx, solver, p)
		return s
	}
	r, err := solver.Solve(ctx, p)
	return search{answer{problem: p, integer: r, moved: toleratedMoves(r.Moves())}, err}
}

// solveInteger runs the solver, and saves its proof if that is asked for. The file is opened first,
// so that a bad path is found before a long search.
func (j *solveJob) solveInteger(ctx context.Context, c console, solver mip.Solver, p *lp.Problem) (s search, saveErr error) {
	if j.vipr == "" {
		return j.search(ctx, solver, p), nil
	}
	done := make(chan search, 1) // after a second interrupt the solve is left running
	saveErr = c.save(j.vipr, func(w io.Writer) ([]lpfile.Warning, error) {
		solver.Proof = w
		s := j.search(ctx, solver, p)
		done <- s
		switch {
		case s.answer.integer == nil, s.err != nil && !stopped(s.err):
			return nil, s.err
		case s.answer.integer.Status == mip.Unbounded:
			return nil, errNoClaim
		}
		return nil, nil
	})
	select {
	case s = <-done:
	default:
	}
	return s, saveErr
}

var errNoClaim = errors.New("not written: the VIPR format has no claim for an unbounded model; --json prints its proof")

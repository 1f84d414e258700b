package main

import (
	"cmp"
	"context"
	"errors"
	"flag"
	"fmt"
	"io"

	"lpkit"
	"lpkit/lp"
	"lpkit/lp/lpfile"
	"lpkit/mip"
)

type solveJob struct {
	model   modelFlags
	solver  solverFlags
	repair  repairFlags
	integer integerFlags

	json, report, timing, log, full bool
	readBasis, writeBasis, vipr     string

	answer answer // once there is one
}

// An answer is what a solve has found, as a linear or as an integer program.
type answer struct {
	problem *lp.Problem // as repaired; for a linear result with tolerated moves, as widened
	linear  *lp.Result
	integer *mip.Result
	moved   *movement
	notes   []string // the command's own, beside those of the result
}

// allNotes returns the notes of the result, and then the command's own. After a repair that has
// failed, a tolerance is no remedy.
func (a answer) allNotes() (notes []lp.Note) {
	if a.moved == nil || !a.moved.impossible {
		notes = append(a.linear.Notes(), a.integer.Notes()...)
	}
	for _, text := range a.notes {
		notes = append(notes, lp.Note{Text: text})
	}
	return notes
}

func (j *solveJob) define(f *flag.FlagSet) {
	j.model.define(f)
	j.solver.define(f)
	j.repair.define(f)
	j.integer.define(f)
	defineTolerance(f, &j.solver.settings.Tolerance)
	defineFull(f, &j.full)
	f.BoolVar(&j.json, "json", false, "print the solution file, with the whole proof")
	f.BoolVar(&j.report, "report", false, "print values, reduced costs, slacks, duals and their ranges")
	f.BoolVar(&j.timing, "timing", false, "print the time of each phase to standard error")
	f.BoolVar(&j.log, "log", false, "print the progress of the solve to standard error, as plain lines")
	f.StringVar(&j.readBasis, "read-basis", "", "start the simplex method from the MPS basis in `FILE`")
	f.StringVar(&j.writeBasis, "write-basis", "", "write the last basis to `FILE`, also at a limit")
	f.StringVar(&j.vipr, "vipr", "", "write a VIPR certificate of an optimum, a bound or infeasibility to `FILE`")
}

func defineFull(f *flag.FlagSet, full *bool) {
	f.BoolVar(full, "full", false, "print every fraction whole, however long")
}

func defineTolerance(f *flag.FlagSet, tolerance *float64) {
	f.Func("tolerance", "allow for rounded data: let a bound move by up to this `DISTANCE`, where a number is no integer", setGap(tolerance, false))
}

// checkTolerance refuses a tolerance beside a repair.
func checkTolerance(tolerance float64, repair repairFlags) error {
	if tolerance > 0 && repair.asked {
		return usageError{message: "--tolerance and --repair exclude each other"}
	}
	return repair.check()
}

// check refuses flags that do not go together.
func (j *solveJob) check(c console, model string) error {
	var problem string
	switch {
	case j.json && j.report:
		problem = "--json and --report exclude each other"
	case j.readBasis != "" && j.solver.method > int(lpkit.Simplex):
		problem = "only the simplex method can start from a basis"
	case j.vipr != "" && j.solver.settings.Arithmetic == lp.Float64:
		problem = "--vipr needs an exact answer, which --arithmetic float64 does not give"
	case j.solver.settings.Tolerance > 0 && j.solver.method > int(lpkit.Interior):
		problem = "a paper's method takes no --tolerance"
	case j.integer.hint == standardStream:
		problem = `--hint takes a file, not "-"`
	case j.readBasis == standardStream || j.writeBasis == standardStream || j.vipr == standardStream || j.integer.start == standardStream:
		problem = `--read-basis, --write-basis, --start and --vipr take a file, not "-"`
	default:
		return cmp.Or(checkTolerance(j.solver.settings.Tolerance, j.repair), j.solver.paper.check(methods[j.solver.method]), j.checkOutputs(c, model))
	}
	return usageError{message: problem}
}

// checkOutputs lets a new basis replace the one that it started from, and nothing else.
func (j *solveJob) checkOutputs(c console, model string) error {
	basis, proof := placeOf("the basis too", j.writeBasis), placeOf("the certificate too", j.vipr)
	if proof.overwrites(basis) {
		return usageError{message: "--vipr and --write-basis name the same file"}
	}
	input, start := c.modelPlace(model), placeOf("the point to start from", j.integer.start)
	hint := placeOf("the hint", j.integer.hint)
	return cmp.Or(
		checkOutput(basis, input, start, hint),
		checkOutput(proof, input, start, hint, placeOf("the basis to start from", j.readBasis)),
		checkOutput(placeOf("", j.solver.paper.trace), input, start, hint, basis, proof),
	)
}

func (j *solveJob) run(ctx context.Context, c console, files []string) error {
	model := files[0]
	if err := j.check(c, model); err != nil {
		return err
	}
	if j.log {
		j.solver.log, c.progress = newSolveLog(c.log), nil
	}
	ctx, cancel := j.solver.limited(ctx)
	defer cancel()
	saved := outliveBrokenPipes()
	defer saved()
	restoreCores := j.integer.limitCores()
	defer restoreCores()
	j.integer.warnOfGap(c)
	watch := newStopwatch()
	if j.timing {
		defer func() {
			c.progress.hide()
			watch.report(c.log, j.solver.settings.Arithmetic)
		}()
	}
	p, err := j.load(ctx, c, model)
	if err != nil {
		return err
	}
	j.solver.log.model(p)
	if needsSearch(p) {
		return j.runInteger(ctx, c, model, p, watch, saved)
	}
	return j.runLinear(ctx, c, model, p, watch, saved)
}

func (j *solveJob) runLinear(ctx context.Context, c console, model string, p *lp.Problem, watch *stopwatch, saved func()) error {
	a, err := j.solve(ctx, c, p, watch)
	if err != nil {
		j.saveLastBasis(c, cmp.Or(a.problem, p), err)
		return explain(model, err)
	}
	j.solver.log.endLinear(a.linear)
	watch.enter(printing)
	// The files come first, since printing may end the process. The result is printed even
	// if they fail.
	saveErr := cmp.Or(
		c.reportSave(j.writeBasis, j.saveBasis(c, a.problem, a.linear.Basis)),
		c.reportSave(j.vipr, j.saveCertificate(ctx, c, a.problem, a.linear)),
		j.solver.paper.traceErr,
	)
	saved()
	if a.linear.Status == lp.Unbounded {
		a.notes = j.model.unboundedNotes(ctx)
	}
	j.answer = a
	if j.json {
		err = writeSolution(c.out, a)
	} else {
		err = explain(model, j.print(ctx, c, p, a))
	}
	return cmp.Or(err, c.out.Flush(), saveErr)
}

// solve returns the answer for a linear program. With an error, it may have the repaired problem.
func (j *solveJob) solve(ctx context.Context, c console, p *lp.Problem, watch *stopwatch) (a answer, err error) {
	a.problem = p
	if j.repair.asked {
		a, err = j.repair.repairLinear(ctx, c, p, j.solver.watched(c, watch))
		if err != nil || j.solver.isDefault() {
			return a, err
		}
	}
	a.linear, err = j.solver.solve(ctx, c, a.problem, watch)
	if tolerance := j.solver.settings.Tolerance; tolerance > 0 && a.linear.Certified() {
		a.moved = toleratedMoves(lpkit.Moves(p, a.linear))
		if a.moved != nil {
			a.problem = p.Widened(tolerance)
		}
	}
	return a, err
}

// load reads the model, and any basis to start from.
func (j *solveJob) load(ctx context.Context, c console, model string) (*lp.Problem, error) {
	p, err := j.model.load(ctx, c, model)
	if err == nil && j.readBasis != "" {
		j.solver.settings.Start, err = readWithWarnings(ctx, c, j.readBasis, func(r io.Reader) (*lp.Basis, []lpfile.Warning, error) {
			return j.model.limits.ReadBasis(r, p)
		})
	}
	return p, err
}

// print prints the answer for the linear program p.
func (j *solveJob) print(ctx context.Context, c console, p *lp.Problem, a answer) (err error) {
	if j.repair.asked {
		p = a.problem
	}
	s := newSummary(c.out, p, a.linear, j.full)
	s.printOutcome(a.moved)
	s.printNotes(a.allNotes())
	s.printWork(&j.solver)
	s.printMoves(a.moved)
	if j.report && a.linear.Objective() != nil {
		err = s.printReport(ctx, c.progress)
	} else {
		s.printVectors()
	}
	s.printFootnote()
	return err
}

// saveLastBasis saves the basis of a solve that a limit stopped, and says what became of it. After
// an interrupt it saves nothing.
func (j *solveJob) saveLastBasis(c console, p *lp.Problem, reason error) {
	if j.writeBasis == "" || !stopped(reason) || errors.Is(reason, context.Canceled) {
		return
	}
	var basis *lp.Basis
	if e, ok := errors.AsType[*lp.StoppedError](reason); ok {
		basis = e.Basis
	}
	note := j.writeBasis + ": the last basis is saved, and --read-basis goes on from it"
	if err := j.saveBasis(c, p, func() *lp.Basis { return basis }); err != nil {
		note = err.Error()
	}
	fmt.Fprintln(c.log, printable(note))
}

func (j *solveJob) saveBasis(c console, p *lp.Problem, last func() *lp.Basis) error {
	if j.writeBasis == "" {
		return nil
	}
	basis := last()
	if basis == nil {
		return fmt.Errorf("%s: not written: this solve ended without a basis", j.writeBasis)
	}
	return c.save(j.writeBasis, func(w io.Writer) ([]lpfile.Warning, error) { return lpfile.WriteBasis(w, p, basis) })
}

func (j *solveJob) saveCertificate(ctx context.Context, c console, p *lp.Problem, r *lp.Result) error {
	if j.vipr == "" {
		return nil
	}
	if r.Status == lp.Unbounded {
		return fmt.Errorf("%s: %w", j.vipr, errNoClaim)
	}
	c.progress.say("writing the certificate")
	if r.Status == lp.WithinTolerance { // its bound is the optimum of p, which is the widened problem
		var err error
		if r, err = (lpkit.Solver{Start: r.Basis()}).Solve(ctx, p); err != nil {
			return explain(j.vipr, err)
		}
	}
	return c.save(j.vipr, func(w io.Writer) ([]lpfile.Warning, error) { return lpfile.WriteVIPR(w, p, r) })
}

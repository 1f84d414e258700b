package main

import (
	"bytes"
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"math/big"
	"slices"

	"lpkit"
	"lpkit/lp"
	"lpkit/lp/lpfile"
	"lpkit/mip"
)

type verifyJob struct {
	model     modelFlags
	repair    repairFlags
	full      bool
	vipr      string
	tolerance float64
}

func (j *verifyJob) define(f *flag.FlagSet) {
	j.model.define(f)
	j.repair.define(f)
	defineFull(f, &j.full)
	defineTolerance(f, &j.tolerance)
	f.StringVar(&j.vipr, "vipr", "", "check the VIPR certificate in `FILE` too, which proves the bound of an integer program")
}

func (j *verifyJob) run(ctx context.Context, c console, files []string) error {
	if files[0] == standardStream && files[1] == standardStream || j.vipr == standardStream && slices.Contains(files, j.vipr) {
		return usageError{message: "only one file can be standard input"}
	}
	if err := checkTolerance(j.tolerance, j.repair); err != nil {
		return err
	}
	p, err := j.model.load(ctx, c, files[0])
	if err != nil {
		return err
	}
	repaired, err := j.repair.apply(ctx, c, p)
	if err != nil {
		return explain(files[0], err)
	}
	if needsSearch(repaired.problem) {
		return j.runInteger(ctx, c, repaired.problem, repaired.moved, files[0], files[1])
	}
	return j.runLinear(ctx, c, repaired.problem, repaired.moved, files[1])
}

// runLinear checks the solution at path of the linear program p, in which a repair may have moved bounds.
func (j *verifyJob) runLinear(ctx context.Context, c console, p *lp.Problem, moved *movement, path string) error {
	r, err := read(ctx, c, path, func(file io.Reader) (*lp.Result, error) { return j.check(ctx, p, file) })
	if foreign, ok := errors.AsType[*lpfile.PointError](err); ok {
		return j.runForeign(ctx, c, p, moved, path, foreign.Point)
	}
	if err != nil {
		return err
	}
	if j.tolerance > 0 {
		moved = toleratedMoves(lpkit.Moves(p, r))
	}
	if moved == nil { // the outcome is about the model itself
		j.tolerance = 0
	}
	if j.vipr != "" {
		if _, err := j.checkCertificate(ctx, c, p, claimOf(r)); err != nil {
			return err
		}
	}
	s := newSummary(c.out, p, r, j.full)
	s.printOutcome(moved)
	if r.Status == lp.Unbounded {
		s.printNotes(answer{notes: j.model.unboundedNotes(ctx)}.allNotes())
	}
	s.printMoves(moved)
	s.printFootnote()
	return nil
}

// claimOf returns what r says, in the form that a certificate is checked against.
func claimOf(r *lp.Result) lpfile.IntegerSolution {
	claim := lpfile.IntegerSolution{Status: r.Status.String(), Objective: r.Objective(), Primal: r.Answer().Primal, Ray: r.Answer().Ray}
	if r.Status == lp.WithinTolerance {
		claim.Status, claim.Bound = mip.Feasible.String(), r.Bound()
	}
	return claim
}

// check reads a solution, and certifies it.
func (j *verifyJob) check(ctx context.Context, p *lp.Problem, file io.Reader) (*lp.Result, error) {
	var seen bytes.Buffer
	if j.model.relax {
		file = io.TeeReader(file, &seen)
	}
	r, err := j.certify(ctx, p, file)
	if err == nil || stopped(err) || !j.model.relax {
		return r, err
	}
	if _, other := j.model.limits.ReadIntegerSolution(&seen, p); other == nil {
		return nil, errors.New("this is a solution of the integer program, and has no proof for its relaxation: leave out --relax")
	}
	return nil, err
}

func (j *verifyJob) certify(ctx context.Context, p *lp.Problem, file io.Reader) (*lp.Result, error) {
	claim, err := j.model.limits.ReadSolution(file, p)
	if err != nil {
		return nil, err
	}
	r, err := lp.CertifyContext(ctx, p, claim)
	if err != nil && j.tolerance > 0 && claim.Status != lp.Optimal {
		r, err = lp.CertifyContext(ctx, p.Widened(j.tolerance), claim)
	}
	if stopped(err) {
		return nil, err
	}
	if err != nil {
		return nil, fmt.Errorf("rejected: %w%s", err, roundingHint(err))
	}
	return r, nil
}

// roundingHint explains a fault that is small enough to come from floating point.
func roundingHint(err error) string {
	if e, ok := errors.AsType[*lp.VerifyError](err); ok && e.Amount != nil && e.Amount.Sign() > 0 && e.Amount.Cmp(big.NewRat(1, 1e6)) < 0 {
		return " (the check is exact, so rounded values do not pass)"
	}
	return ""
}

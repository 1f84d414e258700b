package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"

	"lpkit/lp"
	"lpkit/lp/lpfile"
	"lpkit/mip"
)

// runInteger checks the solution of an integer program, and says what it has not checked.
func (j *verifyJob) runInteger(ctx context.Context, c console, p *lp.Problem, moved *movement, model, path string) error {
	claim, err := read(ctx, c, path, func(r io.Reader) (lpfile.IntegerSolution, error) { return j.model.limits.ReadIntegerSolution(r, p) })
	if foreign, ok := errors.AsType[*lpfile.PointError](err); ok {
		return j.runForeign(ctx, c, p, moved, path, foreign.Point)
	}
	if errors.Is(err, lp.ErrInteger) {
		return explain(model, fmt.Errorf(`%w, and a solution without "integer": true is one of its relaxation`, whyNotLinear(p)))
	}
	if err != nil {
		return err
	}
	r, err := mip.Verifier{Tolerance: j.tolerance}.Verify(ctx, p, claim, nil)
	switch {
	case err != nil:
		return explain(path, fmt.Errorf("%w%s", err, roundingHint(err)))
	case j.vipr != "":
		if r, err = j.checkCertificate(ctx, c, p, claim); err != nil {
			return err
		}
	case r.Status == mip.Unknown:
		return explain(path, errNothingChecked(claim.Status))
	}
	s := exactSummary(c.out, p, j.full)
	s.printIntegerOutcome(r)
	if j.vipr == "" && r.Status != mip.Unbounded {
		fmt.Fprintln(c.out, "Bound:      not checked; that needs the certificate, given by --vipr")
	}
	moved = cmp.Or(moved, toleratedMoves(r.Moves()))
	s.printRepair(moved)
	s.printMoves(moved)
	s.printFootnote()
	return nil
}

func errNothingChecked(status string) error {
	return fmt.Errorf("nothing is checked: a solution that is %s has no point, and its proof needs --vipr", status)
}

// checkCertificate checks claim together with the file of --vipr, which may be compressed.
func (j *verifyJob) checkCertificate(ctx context.Context, c console, p *lp.Problem, claim lpfile.IntegerSolution) (*mip.Result, error) {
	return read(ctx, c, j.vipr, func(file io.Reader) (*mip.Result, error) {
		c.progress.say("checking the certificate")
		return mip.Verifier{Limits: j.model.limits, Tolerance: j.tolerance}.Verify(ctx, p, claim, file)
	})
}

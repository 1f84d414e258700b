package main

import (
	"context"
	"flag"
	"time"

	"lpkit/lp/lpfile"
)

type solveJob struct {
	model  modelFlags
	solver solverFlags

	json, timing, full bool
}

func (j *solveJob) define(f *flag.FlagSet) {
	j.model.define(f)
	j.solver.define(f)
	f.BoolVar(&j.json, "json", false, "print the solution file, with the whole proof")
	f.BoolVar(&j.timing, "timing", false, "print the time of each phase to standard error")
	defineFull(f, &j.full)
}

func defineFull(f *flag.FlagSet, full *bool) {
	f.BoolVar(full, "full", false, "print every fraction whole, however long")
}

func (j *solveJob) run(ctx context.Context, c console, files []string) error {
	ctx, cancel := j.solver.limited(ctx)
	defer cancel()
	watch := newStopwatch(c, time.Now)
	if j.timing {
		defer watch.report(c.log, j.solver.settings.Arithmetic)
	}
	p, err := j.model.load(ctx, c, files[0])
	if err != nil {
		return err
	}
	r, err := j.solver.solve(ctx, p, watch)
	if err != nil {
		return explain(files[0], err)
	}
	watch.enter(printing)
	if j.json {
		return lpfile.WriteSolution(c.out, p, r)
	}
	s, err := newSummary(c.out, p, r, j.full)
	if err != nil {
		return err
	}
	s.printOutcome()
	s.printWork(methods[j.solver.method].name)
	s.printVectors()
	s.printFootnote()
	return nil
}

package main

import (
	"cmp"
	"context"
	"errors"
	"flag"
	"fmt"
	"strings"

	"lpkit"
	"lpkit/lp"
	"lpkit/lp/lpfile"
)

type conflictJob struct {
	model   modelFlags
	solver  solverFlags
	integer integerFlags
	full    bool
}

func (j *conflictJob) define(f *flag.FlagSet) {
	j.model.define(f)
	j.solver.defineTimeLimit(f)
	j.integer.defineLimits(f)
	defineFull(f, &j.full)
}

func (j *conflictJob) run(ctx context.Context, c console, files []string) error {
	model, out := files[0], ""
	if len(files) > 1 {
		out = files[1]
		if err := checkModelOutput(out, c.modelPlace(model)); err != nil {
			return err
		}
	}
	saved := outliveBrokenPipes()
	defer saved()
	restoreCores := j.integer.limitCores()
	defer restoreCores()
	ctx, cancel := j.solver.limited(ctx)
	defer cancel()
	p, err := j.model.load(ctx, c, model)
	if err != nil {
		return err
	}
	subset, show, stop := j.findAny(ctx, c, p)
	if subset == nil {
		return explain(model, stop)
	}
	options := lpfile.WriteOptions{Finite: j.model.limits.Finite}
	var saveErr error
	if out != "" && out != standardStream {
		saveErr = c.reportSave(out, c.writeModel(out, subset, options))
	}
	saved()
	if out == standardStream {
		return cmp.Or(c.writeModel(out, subset, options), explain(model, stop))
	}
	return cmp.Or(show(), c.out.Flush(), saveErr, explain(model, stop))
}

// findAny returns a conflict of a linear or an integer program, and a function that prints it. At a
// limit, an integer program may have both a conflict and an error.
func (j *conflictJob) findAny(ctx context.Context, c console, p *lp.Problem) (subset *lp.Problem, show func() error, err error) {
	if !needsSearch(p) {
		subset, proof, err := j.find(ctx, c, p)
		return subset, func() error {
			j.print(c, subset, proof)
			return nil
		}, err
	}
	c.progress.say("shrinking the conflict")
	defer c.progress.hide()
	subset, proof, stop := j.integer.solver.Conflict(ctx, p)
	if stop != nil && strings.Contains(stop.Error(), "is feasible") {
		stop = errFeasible
	}
	return subset, func() error {
		s := exactSummary(c.out, subset, j.full)
		defer s.printFootnote()
		return s.printIntegerConflict(subset, proof, stop == nil)
	}, stop
}

var errFeasible = errors.New("the model is feasible, so it has no conflict")

func (j *conflictJob) print(c console, subset *lp.Problem, proof *lp.Result) {
	s := newSummary(c.out, subset, proof, j.full)
	s.printOutcome(nil)
	s.printConflict()
	s.printFootnote()
}

func (j *conflictJob) find(ctx context.Context, c console, p *lp.Problem) (*lp.Problem, *lp.Result, error) {
	for _, x := range p.Variables() { // only feasibility matters
		p.SetCost(lp.Term(0, x))
	}
	r, err := j.solver.solve(ctx, c, p, newStopwatch())
	if err != nil {
		return nil, nil, err
	}
	if r.Status != lp.Infeasible && j.model.relax {
		return nil, nil, fmt.Errorf("once relaxed, %w", errFeasible)
	} else if r.Status != lp.Infeasible {
		return nil, nil, errFeasible
	}
	c.progress.say("shrinking the conflict")
	defer c.progress.hide()
	return lpkit.Conflict(ctx, p, r)
}

// printConflict lists the members of a conflict, which is the summary's problem.
func (s *summary) printConflict() {
	rows := [][]string{{"name", "limits", "multiplier"}}
	multiplier := s.entries(s.result.Answer().Farkas)
	for i, c := range s.problem.Constraints() {
		cell, _ := multiplier(i)
		rows = append(rows, []string{shownName(c.Name()), s.interval(c.Bounds()), cell})
	}
	bounds := [][]string{{"name", "limits"}}
	for _, x := range s.problem.Variables() {
		if b := x.Bounds(); b.Lower.Finite || b.Upper.Finite {
			bounds = append(bounds, []string{shownName(x.Name()), s.interval(b)})
		}
	}
	fmt.Fprintf(s.w, "Conflict:   %s and the bounds of %s; without any one of them the rest can be met\n",
		count(len(rows)-1, "constraint"), count(len(bounds)-1, "variable"))
	if len(rows) > 1 {
		printTable(s.w, "Constraints:", rows)
	}
	if len(bounds) > 1 {
		printTable(s.w, "Bounds:", bounds)
	}
}

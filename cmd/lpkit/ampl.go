package main

import (
	"bufio"
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"strings"

	"lpkit/cmd/lpkit/internal/ampl"
	"lpkit/lp/lpfile"
)

// amplFlag follows the stub when a modelling language runs the command.
const amplFlag = "-AMPL"

// runAMPL follows AMPL's protocol for solvers: it solves the model in STUB.nl as "lpkit solve" does,
// and writes the answer to STUB.sol. It succeeds whenever that file is written, since the caller would
// otherwise throw away the point of a run that was stopped.
func runAMPL(ctx context.Context, c console, stub string, options []string) error {
	err := solveStub(ctx, c, strings.TrimSuffix(stub, ".nl"), options)
	if err != nil {
		return errors.New(err.Error()) // the protocol has one exit status for every kind of error
	}
	return nil
}

func solveStub(ctx context.Context, c console, stub string, options []string) error {
	j := &solveJob{}
	flags := flag.NewFlagSet(amplFlag, flag.ContinueOnError)
	j.define(flags)
	reducedCosts := flags.Bool("rc", false, "") // only on request, since AMPL has a suffix of that name
	if err := ampl.SetOptions(flags, os.Getenv(ampl.Variable), options); err != nil {
		return fmt.Errorf("lpkit: %w", err)
	}
	j.model.forAMPL = true
	model, answer := stub+".nl", placeOf("", stub+".sol")
	if err := checkOutput(answer, append(j.otherFiles(), c.modelPlace(model))...); err != nil {
		return err
	}
	saved := outliveBrokenPipes()
	defer saved()

	var logged strings.Builder
	solving := c
	solving.log = io.MultiWriter(&logged, c.log)
	if !j.json && !j.report {
		solving.out = bufio.NewWriter(io.Discard)
	}
	reason := j.run(ctx, solving, []string{model})
	if j.answer.problem == nil && !stopped(reason) {
		return reason
	}
	sol := newAMPLAnswer(j.model.file, j.answer, reason)
	sol.addWarnings(logged.String())
	if *reducedCosts {
		sol.addReducedCosts(j.answer)
	}
	err := c.save(answer.path, func(w io.Writer) ([]lpfile.Warning, error) { return nil, sol.Write(w) })
	if err != nil {
		return err
	}
	c.progress.hide()
	if !j.json && !j.report {
		fmt.Fprintln(c.out, strings.Join(sol.Message, "\n"))
	}
	if lost := c.out.Flush(); lost != nil { // the answer is in the file
		fmt.Fprintln(c.log, printable(lost.Error()))
		c.out.Reset(io.Discard)
	}
	return nil
}

// otherFiles returns the files that the flags name.
func (j *solveJob) otherFiles() (files []place) {
	for _, path := range []string{j.readBasis, j.writeBasis, j.vipr, j.integer.start, j.integer.hint, j.solver.paper.trace} {
		files = append(files, placeOf("named by an option too", path))
	}
	return files
}

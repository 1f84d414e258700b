package main

import (
	"context"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"lpkit/lp"
	"lpkit/lp/lpfile"
)

type convertJob struct {
	model modelFlags
}

func (j *convertJob) define(f *flag.FlagSet) { j.model.define(f) }

func (j *convertJob) run(ctx context.Context, c console, files []string) error {
	if err := checkModelName(files[1]); err != nil {
		return err
	}
	p, err := j.model.load(ctx, c, files[0])
	if err != nil {
		return err
	}
	return writeModel(c, files[1], p)
}

// checkModelName refuses, before any work is done, an output whose name gives no format.
func checkModelName(path string) error {
	extension := filepath.Ext(strings.TrimSuffix(strings.ToLower(path), ".gz"))
	if path != standardStream && extension != ".mps" && extension != ".lp" {
		return usageError{message: fmt.Sprintf("%q must end in .mps or .lp, and then perhaps .gz, to give the format", path)}
	}
	return nil
}

// writeModel writes p to a file, or in LP format to standard output.
func writeModel(c console, path string, p *lp.Problem) error {
	if path == standardStream {
		warnings, err := lpfile.Write(c.out, p, lpfile.LP)
		c.warn("<stdout>", warnings)
		return err
	}
	warnings, err := lpfile.WriteFile(path, p)
	c.warn(path, warnings)
	return err
}

// checkOutput refuses, before any work is done, an output that would replace the model.
func checkOutput(model, output string) error {
	in, inErr := os.Stat(model)
	out, outErr := os.Stat(output)
	if inErr == nil && outErr == nil && os.SameFile(in, out) {
		return usageError{message: fmt.Sprintf("%q is the model itself, and would be overwritten", output)}
	}
	return nil
}

package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"lpkit/lp"
	"lpkit/lp/lpfile"
)

// standardStream is the file name that stands for standard input or output.
const standardStream = "-"

func shownPath(path string) string {
	if path == standardStream {
		return "<stdin>"
	}
	return path
}

// open runs use on the file at path, or on standard input.
func (c console) open(path string, use func(io.Reader) error) error {
	if path == standardStream {
		return use(c.in)
	}
	f, err := os.Open(path)
	if err == nil {
		err = errors.Join(use(f), f.Close())
	}
	if e, ok := errors.AsType[*fs.PathError](err); ok {
		return e.Err // the caller names the file
	}
	return err
}

// read runs a reader on the file at path, and names the file in its error. It does not wait for the
// reader once ctx has ended, since that may be waiting for a keyboard or a pipe.
func read[T any](ctx context.Context, c console, path string, reader func(io.Reader) (T, error)) (T, error) {
	return readWithWarnings(ctx, c, path, func(r io.Reader) (T, []lpfile.Warning, error) {
		value, err := reader(r)
		return value, nil, err
	})
}

// readWithWarnings is like read, for a reader that has warnings, which it prints.
func readWithWarnings[T any](ctx context.Context, c console, path string, reader func(io.Reader) (T, []lpfile.Warning, error)) (T, error) {
	var value, none T
	var warnings []lpfile.Warning
	done := make(chan error, 1)
	c.progress.say("reading")
	go func() {
		done <- c.open(path, func(r io.Reader) (err error) {
			value, warnings, err = reader(r)
			return err
		})
	}()
	select {
	case <-ctx.Done():
		return none, explain(path, ctx.Err())
	case err := <-done:
		c.warn(path, warnings)
		return value, explain(path, err)
	}
}

// A writeFunc writes the content of one file.
type writeFunc func(io.Writer) ([]lpfile.Warning, error)

// save replaces the file at path with what write writes, and prints the warnings.
func (c console) save(path string, write writeFunc) error {
	var warnings []lpfile.Warning
	defer func() { c.warn(path, warnings) }()
	if _, replaced := lpfile.SaveTarget(path); replaced {
		drafting.Lock()
		defer drafting.Unlock()
	} else {
		c.progress.hide() // the path may lead to the terminal
	}
	return lpfile.Save(path, func(w io.Writer) (err error) {
		warnings, err = unlessInterrupted(w, write)
		return err
	})
}

// A reportedError has been printed already.
type reportedError struct{ error }

func (e reportedError) Unwrap() error { return e.error }

// reportSave prints at once the error, if any, of saving the file at path. That cannot wait for the
// end of the run, since printing a result to a closed pipe ends the process.
func (c console) reportSave(path string, err error) error {
	if err == nil {
		return nil
	}
	if info, missing := os.Stat(path); missing == nil && info.Mode().IsRegular() {
		err = fmt.Errorf("%w; the file that is there is not from this run", err)
	}
	c.progress.hide()
	fmt.Fprintln(c.log, printable(err.Error()))
	return reportedError{err}
}

// writeModel writes p to a file, or in LP format to standard output.
func (c console) writeModel(path string, p *lp.Problem, options lpfile.WriteOptions) error {
	if path == standardStream {
		warnings, err := options.Write(c.out, p, lpfile.LP)
		c.warn("<stdout>", warnings)
		return err
	}
	c.progress.say("writing")
	return c.save(path, func(w io.Writer) ([]lpfile.Warning, error) { return options.Write(w, p, formatOfName(path)) })
}

func (c console) warn(path string, warnings []lpfile.Warning) {
	c.progress.hide()
	for _, w := range warnings {
		w.File = shownPath(path)
		fmt.Fprintln(c.log, printable(w.String()))
	}
}

// checkModelOutput is like checkOutput, and also refuses a name that gives no format.
func checkModelOutput(path string, inputs ...place) error {
	switch {
	case path == standardStream:
		return nil
	case formatOfName(path) == 0:
		return usageError{message: fmt.Sprintf("%q must end in .mps or .lp, and then perhaps .gz, to give the format", path)}
	}
	return checkOutput(placeOf("", path), inputs...)
}

// formatOfName returns the format that an output's name gives, or 0.
func formatOfName(path string) lpfile.Format {
	return map[string]lpfile.Format{".mps": lpfile.MPS, ".lp": lpfile.LP}[filepath.Ext(strings.TrimSuffix(strings.ToLower(path), ".gz"))]
}

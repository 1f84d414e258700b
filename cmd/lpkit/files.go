package main

import (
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

// save replaces the file at path with what write writes, and prints the warnings.
func (c console) save(path string, write func(io.Writer) ([]lpfile.Warning, error)) error {
	return lpfile.Save(path, func(w io.Writer) error {
		warnings, err := write(w)
		c.warn(path, warnings)
		return err
	})
}

// writeModel writes p to a file, or in LP format to standard output.
func (c console) writeModel(path string, p *lp.Problem) error {
	if path == standardStream {
		warnings, err := lpfile.Write(c.out, p, lpfile.LP)
		c.warn("<stdout>", warnings)
		return err
	}
	c.progress.say("writing")
	warnings, err := lpfile.WriteFile(path, p)
	c.warn(path, warnings)
	return err
}

func (c console) warn(path string, warnings []lpfile.Warning) {
	c.progress.hide()
	for _, w := range warnings {
		w.File = shownPath(path)
		fmt.Fprintln(c.log, printable(w.String()))
	}
}

// checkModelName refuses, before any work is done, an output whose name gives no format.
func checkModelName(path string) error {
	extension := filepath.Ext(strings.TrimSuffix(strings.ToLower(path), ".gz"))
	if path != standardStream && extension != ".mps" && extension != ".lp" {
		return usageError{message: fmt.Sprintf("%q must end in .mps or .lp, and then perhaps .gz, to give the format", path)}
	}
	return nil
}

// checkOutput refuses, before any work is done, an output that would replace the model or
// that has no folder to go in.
func checkOutput(model, output string) error {
	if output == "" || output == standardStream {
		return nil
	}
	in, inErr := os.Stat(model)
	out, outErr := os.Stat(output)
	if inErr == nil && outErr == nil && os.SameFile(in, out) {
		return usageError{message: fmt.Sprintf("%q is the model itself, and would be overwritten", output)}
	}
	if _, err := os.Stat(filepath.Dir(output)); errors.Is(err, fs.ErrNotExist) {
		return fmt.Errorf("%s: its folder does not exist", output)
	}
	return nil
}

package main

import (
	"context"
	"errors"
	"flag"
	"io"
	"math"
	"strconv"
	"strings"

	"lpkit/lp"
	"lpkit/lp/lpfile"
)

// modelFlags say how a model is read.
type modelFlags struct {
	limits                    lpfile.Limits
	relax, maximize, minimize bool
	// forAMPL wants an NL file, and reads it to the end even after a limit or an interrupt, since the
	// answer must give its size.
	forAMPL bool
	file    lpfile.Model // that was loaded
}

func (m *modelFlags) define(f *flag.FlagSet) {
	f.BoolVar(&m.relax, "relax", false, "treat integer variables as continuous, and drop logical constraints")
	f.BoolVar(&m.maximize, "max", false, "maximise, whatever the file says")
	f.BoolVar(&m.minimize, "min", false, "minimise, whatever the file says")
	f.BoolVar(&m.limits.Finite, "finite", false, "keep limits of size 1e30 or more finite, so that only inf is no limit")
	f.Func("max-size", "the most `BYTES` in a file, decompressed, such as 2G (default 512M)", setSize(&m.limits.Size))
	f.Func("max-line", "the most `BYTES` in a line (default 128M)", setSize(&m.limits.Line))
	f.Func("max-digits", "at most `N` digits in a number (default 100000, and 1000000 in a solution)", setCount(&m.limits.Digits))
	f.Func("max-exponent", "exponents from -N to `N` (default 10000)", setCount(&m.limits.Exponent))
}

func setCount(target *int) func(string) error {
	return func(text string) (err error) {
		if *target, err = strconv.Atoi(text); err != nil || *target <= 0 {
			return errors.New("it must be a positive whole number")
		}
		return nil
	}
}

// setSize reads a count with an optional K, M or G, which are powers of 1024.
func setSize(target *int) func(string) error {
	return func(text string) error {
		digits := strings.TrimRight(text, "KMGBIkmgbi")
		unit := strings.TrimSuffix(strings.TrimSuffix(strings.ToUpper(text[len(digits):]), "B"), "I")
		shift, known := map[string]int{"": 0, "K": 10, "M": 20, "G": 30}[unit]
		if !known || setCount(target)(digits) != nil {
			return errors.New("it must be a positive whole number, perhaps with K, M or G")
		}
		*target = min(*target, math.MaxInt>>shift) << shift
		return nil
	}
}

// load reads the model at path, prints its warnings, and applies the flags.
func (m *modelFlags) load(ctx context.Context, c console, path string) (*lp.Problem, error) {
	if m.maximize && m.minimize {
		return nil, usageError{message: "--max and --min exclude each other"}
	}
	if m.forAMPL {
		ctx = context.WithoutCancel(ctx)
	}
	doneReading := paceForReading()
	defer doneReading()
	file, err := readWithWarnings(ctx, c, path, func(r io.Reader) (lpfile.Model, []lpfile.Warning, error) { return m.limits.ReadModel(r, path) })
	if err != nil {
		return nil, err
	}
	if m.forAMPL && file.AMPLOptions == nil {
		return nil, explain(path, errors.New("this is not an NL file"))
	}
	m.file = file
	m.apply(file.Problem)
	return file.Problem, nil
}

// apply changes p as the flags say.
func (m *modelFlags) apply(p *lp.Problem) {
	if m.relax {
		p.Relax()
	}
	if m.maximize {
		p.SetSense(lp.Maximize)
	} else if m.minimize {
		p.SetSense(lp.Minimize)
	}
}

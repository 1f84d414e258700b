package main

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"lpkit/lp"
	"lpkit/lp/lpfile"
	"lpkit/mip"
)

// A rewording is an error in the command's own words.
type rewording struct {
	text  string
	cause error
}

func (r rewording) Error() string { return r.text }
func (r rewording) Unwrap() error { return r.cause }

// explain names the file that err, which may be nil, is about, and the flag that helps.
func explain(path string, err error) error {
	if err == nil {
		return nil
	}
	placed := lpfile.Error{File: shownPath(path), Err: err}
	if e, ok := errors.AsType[*lpfile.Error](err); ok {
		placed.Line, placed.Err = e.Line, e.Err
	}
	switch {
	case errors.Is(err, context.DeadlineExceeded):
		placed.Err = rewording{"time limit reached", err}
	case errors.Is(err, context.Canceled):
		placed.Err = rewording{"interrupted", err}
	case errors.Is(err, lp.ErrInteger):
		placed.Err = rewording{withoutGoRemedy(placed.Err) + ": pass --relax", err}
	case errors.Is(err, mip.ErrMemoryLimit):
		placed.Err = fmt.Errorf("%w; --memory-limit raises it", placed.Err)
	case errors.Is(err, lp.ErrTooLarge), errors.Is(err, lp.ErrStalled):
		placed.Err = rewording{strings.ReplaceAll(err.Error(), "lpkit.Solve", "--method simplex"), err}
	case errors.Is(err, lpfile.ErrLimit):
		placed.Err = fmt.Errorf("%w; --max-%s raises it", placed.Err, limitPassed(placed.Err.Error()))
	}
	return &placed
}

// withoutGoRemedy returns the text of an [lp.ErrInteger], without its advice to a caller in Go.
func withoutGoRemedy(err error) string {
	text, _, _ := strings.Cut(err.Error(), "; use mip.Solve")
	return text
}

// limitPassed tells from the message which of the read limits it names.
func limitPassed(message string) string {
	switch {
	case strings.HasSuffix(message, "digits"):
		return "digits"
	case strings.Contains(message, "size limit"):
		return "size"
	case strings.Contains(message, "line length limit"):
		return "line"
	}
	return "exponent"
}

package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"math/big"

	"lpkit/lp"
	"lpkit/lp/lpfile"
)

// readStart returns the values that the file of --start gives.
func (j *solveJob) readStart(ctx context.Context, c console, p *lp.Problem) (map[lp.Variable]*big.Rat, error) {
	path := j.integer.start
	point, err := read(ctx, c, path, func(r io.Reader) (lpfile.Point, error) {
		// A start in JSON must be a solution of p. Only a point tells a missing value from 0.
		var content bytes.Buffer
		_, err := j.model.limits.ReadIntegerSolution(io.TeeReader(r, &content), p)
		if foreign, ok := errors.AsType[*lpfile.PointError](err); ok {
			return foreign.Point, nil
		}
		if errors.Is(err, lp.ErrInteger) { // --relax is no remedy here
			err = errors.New(`a start must have "integer": true`)
		}
		if err != nil {
			return lpfile.Point{}, err
		}
		return j.model.limits.ReadPoint(&content, p)
	})
	switch {
	case err != nil:
		return nil, err
	case len(point.Unknown) > 0:
		return nil, explain(path, fmt.Errorf("the start names %.80q, and the model has no such variable; --hint allows that", point.Unknown[0]))
	case point.Status == "infeasible", point.Values == nil && (point.Status == "unknown" || point.Format != "lpkit"):
		return nil, explain(path, errors.New("the solution has no point to start from"))
	}
	return startOf(p, point), nil
}

// startOf returns the values of a point that count. Other solvers round theirs, so only their integers
// and their zeros do, which together are their plan.
func startOf(p *lp.Problem, point lpfile.Point) map[lp.Variable]*big.Rat {
	start, rounded := map[lp.Variable]*big.Rat{}, point.Format != "lpkit"
	for _, x := range p.Variables() {
		value, given := point.Values[x]
		switch {
		case !given && (x.Integer() || rounded && point.Complete):
			start[x] = new(big.Rat)
		case given && (x.Integer() || !rounded || value.Sign() == 0):
			start[x] = value
		}
	}
	return start
}

// readHint returns the values that the file of --hint gives, and notes on what it cannot use. Its
// only error is that of being stopped.
func (j *solveJob) readHint(ctx context.Context, c console, p *lp.Problem) (hint map[lp.Variable]*big.Rat, notes []string, err error) {
	point, err := read(ctx, c, j.integer.hint, func(r io.Reader) (lpfile.Point, error) { return j.model.limits.ReadPoint(r, p) })
	switch {
	case stopped(err):
		return nil, nil, err
	case err != nil:
		return nil, []string{"the hint was dropped, since it cannot be read: " + err.Error()}, nil
	case len(point.Values) == 0 && (point.Values == nil || !point.Complete):
		return nil, []string{"the hint was dropped, since it has no value of a variable of the model"}, nil
	case len(point.Unknown) > 0:
		notes = []string{fmt.Sprintf("the hint names %s that the model lacks, such as %.80q", count(len(point.Unknown), "variable"), point.Unknown[0])}
	}
	for _, x := range p.Variables() {
		if point.Complete && point.Values[x] == nil {
			point.Values[x] = new(big.Rat)
		}
	}
	return point.Values, notes, nil
}

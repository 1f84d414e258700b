package main

import (
	"context"
	"errors"
	"fmt"
	"math/big"

	"lpkit"
	"lpkit/lp"
)

// A report holds the tables of --report.
type report struct {
	variables, constraints [][]string
}

// printReport prints the tables of an optimal result. If it is stopped, it prints them without the
// ranges that it has not found: the values and the duals are proved already.
func (s *summary) printReport(ctx context.Context, progress *progressLine) error {
	if err := s.w.Flush(); err != nil { // the outcome need not wait for the ranges
		return err
	}
	progress.say("finding the ranges")
	r, err := s.newReport(ctx)
	progress.hide()
	printTable(s.w, "Variables:", r.variables)
	printTable(s.w, "Constraints:", r.constraints)
	switch {
	case err != nil:
		fmt.Fprintln(s.w, "\nThe ranges that are missing were not found before the report was stopped.")
	case s.result.Status == lp.WithinTolerance:
		fmt.Fprintln(s.w, "\nThe duals and the reduced costs are those of the widened model.")
	case s.exact:
		fmt.Fprintln(s.w, "\nThe basis stays optimal while any one cost or limit moves within its range.")
	default:
		fmt.Fprintln(s.w, "\nRanges need an exact answer, which --arithmetic float64 does not give.")
	}
	return err
}

// newReport works out the tables for an optimal result, and returns what it has even with an error.
// Only an exact optimum has ranges.
func (s *summary) newReport(ctx context.Context) (*report, error) {
	if !s.exact || s.result.Status != lp.Optimal {
		return s.valueTables(), nil
	}
	ranges, err := s.rangeFinder(ctx)
	r := s.valueTables()
	if err != nil {
		return r, err
	}
	return r, s.addRanges(ctx, r, ranges)
}

// valueTables returns the tables without ranges.
func (s *summary) valueTables() *report {
	r := &report{
		variables:   [][]string{{"name", "value", "reduced cost", "bounds", "cost"}},
		constraints: [][]string{{"name", "activity", "slack", "dual", "limits"}},
	}
	for _, x := range s.problem.Variables() {
		r.variables = append(r.variables, []string{
			shownName(x.Name()), s.cell(s.result.Value(x)), s.cell(s.result.ReducedCost(x)), s.interval(x.Bounds()), s.cell(x.Cost()),
		})
	}
	for _, c := range s.problem.Constraints() {
		activity := s.result.Activity(c)
		r.constraints = append(r.constraints, []string{
			shownName(c.Name()), s.cell(activity), s.slack(activity, c.Bounds()), s.cell(s.result.Dual(c)), s.interval(c.Bounds()),
		})
	}
	return r
}

// slack returns the distance to the nearer limit.
func (s *summary) slack(activity *big.Rat, b lp.Bounds) string {
	var least *big.Rat
	if b.Lower.Finite {
		least = new(big.Rat).Sub(activity, b.Lower.Value.Rat())
	}
	if b.Upper.Finite {
		if room := new(big.Rat).Sub(b.Upper.Value.Rat(), activity); least == nil || room.Cmp(least) < 0 {
			least = room
		}
	}
	if least == nil {
		return "inf"
	}
	return s.cell(least)
}

func (s *summary) addRanges(ctx context.Context, r *report, ranges *lpkit.Sensitivity) error {
	r.variables[0] = append(r.variables[0], "cost range")
	for j, x := range s.problem.Variables() {
		costs, err := ranges.Cost(ctx, x)
		if err != nil {
			return err
		}
		r.variables[j+1] = append(r.variables[j+1], s.interval(costs))
	}
	r.constraints[0] = append(r.constraints[0], "lower limit's range", "upper limit's range")
	for i, c := range s.problem.Constraints() {
		lower, upper, err := ranges.Limits(ctx, c)
		if err != nil {
			return err
		}
		cells := []string{"-", "-"}
		if c.Bounds().Lower.Finite {
			cells[0] = s.interval(lower)
		}
		if c.Bounds().Upper.Finite {
			cells[1] = s.interval(upper)
		}
		r.constraints[i+1] = append(r.constraints[i+1], cells...)
	}
	return nil
}

// rangeFinder returns the sensitivity of the result. That needs an exactly optimal basis,
// so a result without one is replaced by that of the simplex method.
func (s *summary) rangeFinder(ctx context.Context) (*lpkit.Sensitivity, error) {
	ranges, err := lpkit.Ranges(ctx, s.problem, s.result)
	if !errors.Is(err, lp.ErrInvalid) {
		return ranges, err
	}
	result, err := lpkit.Solver{Start: s.result.Basis()}.Solve(ctx, s.problem)
	if err != nil {
		return nil, err
	}
	s.result = result
	fmt.Fprintln(s.w, "Report:     for an optimal basis from the simplex method, as this method left none")
	return lpkit.Ranges(ctx, s.problem, s.result)
}

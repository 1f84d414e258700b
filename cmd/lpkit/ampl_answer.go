package main

import (
	"errors"
	"fmt"
	"math/big"
	"strings"

	"lpkit/cmd/lpkit/internal/ampl"
	"lpkit/linalg"
	"lpkit/lp"
	"lpkit/lp/lpfile"
	"lpkit/mip"
)

// An amplAnswer puts an answer into the terms of STUB.sol.
type amplAnswer struct{ ampl.Solution }

// newAMPLAnswer returns the file for an answer, which is empty if the solve was stopped with no
// result. The reason, which may be nil, is the error with which the solve ended.
func newAMPLAnswer(model lpfile.Model, a answer, reason error) *amplAnswer {
	p := model.Problem
	s := &amplAnswer{ampl.Solution{Options: model.AMPLOptions, Rows: len(p.Constraints()), Columns: len(p.Variables()), Code: ampl.StoppedNoPoint}}
	switch {
	case a.integer != nil:
		s.setInteger(a.integer)
	case a.linear != nil:
		s.setLinear(a.linear)
	default:
		s.sayStatus(mip.Unknown.String(), integerNotes[mip.Unknown])
	}
	if a.moved != nil {
		s.say("repair: " + a.moved.describe(&numberStyle{exact: true, whole: true}))
	}
	s.sayNotes(a.allNotes())
	if e, ok := errors.AsType[*lpfile.Error](reason); ok && stopped(reason) {
		reason = e.Err // without the name of the caller's temporary file
	}
	if reason != nil {
		s.say(reason.Error())
	}
	return s
}

func (s *amplAnswer) setLinear(r *lp.Result) {
	s.sayStatus(r.Status.String(), proofOf(r))
	s.sayNumber("objective", r.Objective(), r.Certified())
	if r.Status == lp.WithinTolerance {
		s.sayNumber("bound", r.Bound(), true)
	}
	a := r.Answer()
	s.Primal, s.Dual = a.Primal, a.Dual
	s.Code = map[lp.Status]ampl.Code{lp.Infeasible: ampl.Infeasible, lp.Unbounded: ampl.Unbounded}[r.Status]
}

func (s *amplAnswer) setInteger(r *mip.Result) {
	s.sayStatus(r.Status.String(), integerNotes[r.Status])
	s.sayNumber("objective", r.Objective(), true)
	if r.Status != mip.Optimal {
		s.sayNumber("bound", r.Bound(), true)
	}
	s.Primal = r.Solution().Primal
	s.Code = map[mip.Status]ampl.Code{
		mip.Infeasible: ampl.Infeasible, mip.Unbounded: ampl.Unbounded, mip.Feasible: ampl.Stopped, mip.Unknown: ampl.StoppedNoPoint,
	}[r.Status]
}

// addReducedCosts adds those of an answer that has duals.
func (s *amplAnswer) addReducedCosts(a answer) {
	if a.linear.Objective() == nil {
		return
	}
	var costs []*big.Rat
	for _, x := range a.problem.Variables() {
		costs = append(costs, a.linear.ReducedCost(x))
	}
	s.ReducedCosts = linalg.NewVector(costs...)
}

// say adds a line to the message. Pyomo would show a colon as \x3a.
func (s *amplAnswer) say(line string) {
	s.Message = append(s.Message, strings.ReplaceAll(printable(line), ": ", " - "))
}

func (s *amplAnswer) sayStatus(status, proof string) {
	s.say(fmt.Sprintf("lpkit: %s (%s)", status, proof))
}

func (s *amplAnswer) sayNumber(name string, q *big.Rat, exact bool) {
	if q != nil {
		style := numberStyle{exact: exact, whole: true}
		s.say(name + " " + style.headline(q))
	}
}

// sayNotes gives each remedy as an option.
func (s *amplAnswer) sayNotes(notes []lp.Note) {
	for _, note := range notes {
		text := "note: " + note.Text
		if note.Tolerance > 0 {
			text += fmt.Sprintf("; to allow for rounding, set the option tolerance=%v", note.Tolerance)
		}
		s.say(text)
		if note.Amount != nil && s.Code == ampl.Solved {
			s.Code = ampl.Doubtful
		}
	}
}

// addWarnings adds the first few warnings of those that were logged, since a modelling language may
// hide standard error.
func (s *amplAnswer) addWarnings(logged string) {
	const most, word = 5, "warning: "
	seen := 0
	for line := range strings.SplitSeq(logged, "\n") {
		_, warning, found := strings.Cut(line, word)
		if !found {
			continue
		}
		seen++
		if seen <= most {
			s.say(word + warning)
		}
	}
	if seen > most {
		s.say("standard error has " + count(seen-most, "more warning"))
	}
}

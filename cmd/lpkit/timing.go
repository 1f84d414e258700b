package main

import (
	"fmt"
	"io"
	"time"

	"lpkit/lp"
)

// A phase is a part of a run that is timed.
type phase int

const (
	reading phase = iota
	presolving
	iterating
	solvingExactly
	verifying
	searching // in an integer program, whose float64 and exact work alternate
	printing
	phaseCount
)

// A stopwatch times the phases of a run.
type stopwatch struct {
	start, since time.Time // of the run, and of the phase
	phase        phase
	spent        [phaseCount]time.Duration
	searched     bool
}

func newStopwatch() *stopwatch {
	start := time.Now()
	return &stopwatch{start: start, since: start}
}

func (s *stopwatch) enter(next phase) {
	now := time.Now()
	s.spent[s.phase] += now.Sub(s.since)
	s.phase, s.since, s.searched = next, now, s.searched || next == searching
}

// follow is a solver's progress callback.
func (s *stopwatch) follow(p lp.Progress) {
	switch p.Phase {
	case lp.Preparing:
		s.enter(presolving)
	case lp.Finishing:
		s.enter(solvingExactly)
	case lp.Verifying:
		s.enter(verifying)
	default:
		s.enter(iterating)
	}
}

// report prints the time of each phase so far.
func (s *stopwatch) report(w io.Writer, arithmetic lp.Arithmetic) {
	s.enter(s.phase)
	names := [phaseCount]string{"read", "presolve", "float64", "exact solve", "verify", "search", "print"}
	if arithmetic == lp.Exact {
		names[iterating] = "exact steps"
	}
	shown := []phase{reading, presolving, iterating, solvingExactly, verifying, printing}
	if s.searched {
		shown = []phase{reading, searching, printing}
	}
	for _, p := range shown {
		fmt.Fprintf(w, "%-12s %10.6f s\n", names[p], s.spent[p].Seconds())
	}
	fmt.Fprintf(w, "%-12s %10.6f s\n", "total", s.since.Sub(s.start).Seconds())
}

package main

import (
	"fmt"
	"io"
	"strings"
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
	printing
	phaseCount
)

// A stopwatch times the phases of a run, and shows a long solve's progress on a terminal.
type stopwatch struct {
	console
	now          func() time.Time
	start, since time.Time // of the run, and of the phase
	phase        phase
	spent        [phaseCount]time.Duration
	nextLine     time.Time
	lineWidth    int
}

const (
	firstProgress = 500 * time.Millisecond
	progressEvery = 200 * time.Millisecond
)

func newStopwatch(c console, now func() time.Time) *stopwatch {
	start := now()
	return &stopwatch{console: c, now: now, start: start, since: start, nextLine: start.Add(firstProgress)}
}

func (s *stopwatch) enter(next phase) {
	now := s.now()
	s.spent[s.phase] += now.Sub(s.since)
	s.phase, s.since = next, now
}

// progress is a solver's callback.
func (s *stopwatch) progress(p lp.Progress) {
	changed := s.phase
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
	// A new phase may be long and silent, so a line that is showing follows it at once.
	if !s.terminal || s.since.Before(s.nextLine) && (changed == s.phase || s.lineWidth == 0) {
		return
	}
	s.show(s.since, p.Phase.String()+", "+work(p.Stats))
}

func (s *stopwatch) show(now time.Time, activity string) {
	line := fmt.Sprintf("%.1f s: %s", now.Sub(s.start).Seconds(), activity)
	fmt.Fprintf(s.log, "\r%-*s", s.lineWidth, line)
	s.lineWidth, s.nextLine = max(s.lineWidth, len(line)), now.Add(progressEvery)
}

// tick shows the time passing during work that reports no progress, until it is stopped.
func (s *stopwatch) tick(activity string) (stop func()) {
	if !s.terminal {
		return func() {}
	}
	done := make(chan struct{})
	go func() {
		for {
			select {
			case <-done:
				return
			case <-time.After(firstProgress):
				s.show(s.now(), activity)
			}
		}
	}()
	return func() {
		done <- struct{}{}
		s.clearLine()
	}
}

func (s *stopwatch) clearLine() {
	if s.lineWidth > 0 {
		fmt.Fprint(s.log, "\r", strings.Repeat(" ", s.lineWidth), "\r")
		s.lineWidth = 0
	}
}

// report prints the time of each phase so far.
func (s *stopwatch) report(w io.Writer, arithmetic lp.Arithmetic) {
	s.enter(s.phase)
	names := [phaseCount]string{"read", "presolve", "float64", "exact solve", "verify", "print"}
	if arithmetic == lp.Exact {
		names[iterating] = "exact steps"
	}
	for k, name := range names {
		fmt.Fprintf(w, "%-12s %10.6f s\n", name, s.spent[k].Seconds())
	}
	fmt.Fprintf(w, "%-12s %10.6f s\n", "total", s.since.Sub(s.start).Seconds())
}

// work sums up a solver's counts.
func work(stats lp.Stats) string {
	text := count(stats.Iterations, "iteration")
	if stats.CleanupPivots > 0 {
		text += ", " + count(stats.CleanupPivots, "clean-up pivot")
	}
	return text
}

package main

import (
	"cmp"
	"context"
	"errors"
	"flag"
	"math"
	"strconv"
	"strings"
	"time"

	"lpkit"
	"lpkit/cmd/lpkit/internal/trace"
	"lpkit/lp"
)

// A method is a choice of --method. The first of its rules is the default.
type method struct {
	name  string
	rules []rule
}

// A rule makes a solver from the settings that all solvers share. A paper's solver reports to
// the trace, unless that is nil.
type rule struct {
	name   string
	solver func(lpkit.Solver, *trace.Writer) lp.Solver
}

// methods lists the choices of --method. The first is the default. The default solver's
// come first, each at the value of its lpkit.Method.
var methods = append([]method{ownMethod(lpkit.Auto), ownMethod(lpkit.Simplex), ownMethod(lpkit.Interior)}, paperMethods...)

func ownMethod(m lpkit.Method) method {
	return method{m.String(), []rule{{solver: func(s lpkit.Solver, _ *trace.Writer) lp.Solver {
		s.Method = m
		return s
	}}}}
}

// solverFlags choose a solver and limit it.
type solverFlags struct {
	settings  lpkit.Solver
	method    int // in methods
	paper     paperFlags
	timeLimit time.Duration
	log       *solveLog
	ran       string // the method that the solver last named
}

func (s *solverFlags) define(f *flag.FlagSet) {
	var names []string
	for _, m := range methods {
		names = append(names, m.name)
	}
	defineChoice(f, "method", names, &s.method)
	defineChoice(f, "arithmetic", []string{lp.Hybrid.String(), lp.Exact.String(), lp.Float64.String()}, &s.settings.Arithmetic)
	f.Func("iteration-limit", "stop after `N` steps", setCount(&s.settings.Limits.Iterations))
	s.defineTimeLimit(f)
	s.paper.define(f)
}

func (s *solverFlags) defineTimeLimit(f *flag.FlagSet) {
	f.Func("time-limit", "stop after this `TIME`, such as 30s or 5m; a bare number is seconds", func(text string) error {
		s.timeLimit = parseTime(text)
		if s.timeLimit <= 0 {
			return errors.New("it must be a positive time, such as 30, 30s or 5m")
		}
		return nil
	})
}

// parseTime reads a duration, or a number of seconds. It returns 0 for anything else.
func parseTime(text string) time.Duration {
	const longest = 100 * 365 * 24 * time.Hour // scripts pass 1e20 for no limit
	if seconds, err := strconv.ParseFloat(text, 64); err == nil && seconds > 0 {
		return time.Duration(math.Ceil(min(seconds, longest.Seconds()) * float64(time.Second)))
	}
	duration, _ := time.ParseDuration(text)
	return duration
}

// defineChoice declares a flag that sets target to the position of one of names.
func defineChoice[T ~int](f *flag.FlagSet, name string, names []string, target *T) {
	f.Func(name, "`NAME` is "+names[0]+" (the default), "+alternatives(names[1:]), func(text string) error {
		for k, choice := range names {
			if strings.EqualFold(text, choice) {
				*target = T(k)
				return nil
			}
		}
		return errors.New("it must be " + alternatives(names))
	})
}

// limited returns ctx with the time limit, if there is one.
func (s *solverFlags) limited(ctx context.Context) (context.Context, context.CancelFunc) {
	if s.timeLimit == 0 {
		return ctx, func() {}
	}
	return context.WithTimeout(ctx, s.timeLimit)
}

// solve runs the chosen solver on p.
func (s *solverFlags) solve(ctx context.Context, c console, p *lp.Problem, watch *stopwatch) (*lp.Result, error) {
	defer c.progress.hide()
	m, settings := methods[s.method], s.watched(c, watch)
	return s.paper.traced(c, func(t *trace.Writer) (*lp.Result, error) {
		return m.rules[s.paper.ruleOf(m)].solver(settings, t).Solve(ctx, p)
	})
}

// isDefault reports whether the flags ask for no other solve than a repair ends with.
func (s *solverFlags) isDefault() bool {
	return s.method == int(lpkit.Auto) && s.settings.Arithmetic == lp.Hybrid && s.settings.Start == nil
}

// watched returns the settings, with a callback that follows the solve.
func (s *solverFlags) watched(c console, watch *stopwatch) lpkit.Solver {
	settings := s.settings
	settings.Progress = func(now lp.Progress) {
		watch.follow(now)
		s.log.followLinear(now)
		s.ran = now.Method
		c.progress.show(func() string { return activity(now) })
	}
	return settings
}

// methodName names the method that found the answer.
func (s *solverFlags) methodName() string { return cmp.Or(s.ran, methods[s.method].name) }

// activity describes what a solver is doing.
func activity(now lp.Progress) string {
	text := now.Phase.String()
	if now.Phase == lp.Iterating && now.Method != "" {
		text += " (" + now.Method + ")"
	}
	return text + ", " + work(now.Stats)
}

// work sums up a solver's counts.
func work(stats lp.Stats) string {
	text := count(stats.Iterations, "iteration")
	if stats.CleanupPivots > 0 {
		text += ", " + count(stats.CleanupPivots, "clean-up pivot")
	}
	return text
}

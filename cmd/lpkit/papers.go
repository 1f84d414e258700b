package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"slices"
	"strings"

	"lpkit"
	"lpkit/bubble"
	"lpkit/cmd/lpkit/internal/trace"
	"lpkit/ellipsoid"
	"lpkit/influence"
	"lpkit/karmarkar"
	"lpkit/lp"
	"lpkit/lp/lpfile"
	"lpkit/maxcone"
)

// paperMethods lists the papers' methods.
var paperMethods = []method{
	{"bubble", []rule{bubbleRule(bubble.Accelerated), bubbleRule(bubble.Plain)}},
	{"ellipsoid", []rule{ellipsoidRule(ellipsoid.Accelerated), ellipsoidRule(ellipsoid.Plain)}},
	{"karmarkar", []rule{
		karmarkarRule(karmarkar.LineSearch), karmarkarRule(karmarkar.MalekNaseri),
		karmarkarRule(karmarkar.Schrijver), karmarkarRule(karmarkar.Karmarkar),
	}},
	{"influence", []rule{
		influenceRule("accelerated", influence.Accelerated, influence.AlgorithmI),
		influenceRule("plain", influence.Plain, influence.AlgorithmI),
		influenceRule("accelerated-ii", influence.Accelerated, influence.AlgorithmII),
		influenceRule("plain-ii", influence.Plain, influence.AlgorithmII),
	}},
	{"maxcone", []rule{maxconeRule("maximal-volume", maxcone.MaximalVolume), maxconeRule("dual-simplex", maxcone.DualSimplex)}},
}

func bubbleRule(r bubble.Rule) rule {
	return rule{r.String(), func(s lpkit.Solver, t *trace.Writer) lp.Solver {
		return bubble.Solver{Arithmetic: s.Arithmetic, Limits: s.Limits, Progress: s.Progress, Watch: t.Bubble(), Rule: r}
	}}
}

func ellipsoidRule(r ellipsoid.Rule) rule {
	return rule{r.String(), func(s lpkit.Solver, t *trace.Writer) lp.Solver {
		return ellipsoid.Solver{Arithmetic: s.Arithmetic, Limits: s.Limits, Progress: s.Progress, Watch: t.Ellipsoid(), Rule: r}
	}}
}

func karmarkarRule(r karmarkar.Rule) rule {
	return rule{r.String(), func(s lpkit.Solver, t *trace.Writer) lp.Solver {
		return karmarkar.Solver{Arithmetic: s.Arithmetic, Limits: s.Limits, Progress: s.Progress, Watch: t.Karmarkar(r), Rule: r}
	}}
}

func influenceRule(name string, r influence.Rule, a influence.Algorithm) rule {
	return rule{name, func(s lpkit.Solver, t *trace.Writer) lp.Solver {
		return influence.Solver{Arithmetic: s.Arithmetic, Limits: s.Limits, Progress: s.Progress, Watch: t.Influence(), Rule: r, Algorithm: a}
	}}
}

func maxconeRule(name string, r maxcone.Rule) rule {
	return rule{name, func(s lpkit.Solver, t *trace.Writer) lp.Solver {
		return maxcone.Solver{Arithmetic: s.Arithmetic, Limits: s.Limits, Progress: s.Progress, Watch: t.Maxcone(), Rule: r}
	}}
}

// isExactPaper reports whether the flags ask for a paper's method in exact arithmetic.
func (s *solverFlags) isExactPaper() bool {
	chosen := func(m method) bool { return m.name == methods[s.method].name }
	return s.settings.Arithmetic == lp.Exact && slices.ContainsFunc(paperMethods, chosen)
}

// paperFlags choose the rule of a paper's method, and record its run.
type paperFlags struct {
	rule, trace string
	traceErr    error // why the trace of a solve that succeeded was not saved
}

func (p *paperFlags) define(f *flag.FlagSet) {
	f.StringVar(&p.rule, "rule", "", "take the steps of a paper's method by the rule `NAME`; a wrong name lists the choices")
	f.StringVar(&p.trace, "trace", "", "write a CSV row for each iterate of a paper's method to `FILE`, or all of it in JSON if the name ends in .jsonl")
}

// check refuses flags that do not go with m.
func (p *paperFlags) check(m method) error {
	var papers, rules []string
	for _, paper := range paperMethods {
		papers = append(papers, paper.name)
	}
	for _, r := range m.rules {
		rules = append(rules, r.name)
	}
	switch {
	case (p.rule != "" || p.trace != "") && !slices.Contains(papers, m.name):
		return usageError{message: "--rule and --trace need --method " + alternatives(papers)}
	case p.ruleOf(m) < 0:
		rules[0] += " (the default)"
		return usageError{message: fmt.Sprintf("%s has no rule %q: it must be %s", m.name, p.rule, alternatives(rules))}
	case p.trace == standardStream:
		return usageError{message: `--trace takes a file, not "-"`}
	}
	return nil
}

// ruleOf returns the position of the chosen rule among those of m, or −1.
func (p *paperFlags) ruleOf(m method) int {
	return slices.IndexFunc(m.rules, func(r rule) bool { return p.rule == "" || strings.EqualFold(p.rule, r.name) })
}

// traced calls solve once, and saves its trace if one was asked for. A trace can be far larger
// than the model, so the solve runs while the file is being written.
func (p *paperFlags) traced(c console, solve func(*trace.Writer) (*lp.Result, error)) (*lp.Result, error) {
	if p.trace == "" {
		return solve(nil)
	}
	type outcome struct {
		result *lp.Result
		err    error
	}
	solved := make(chan outcome, 1)
	saveErr := c.save(p.trace, func(w io.Writer) ([]lpfile.Warning, error) {
		t := trace.New(w, p.trace)
		r, err := solve(t)
		solved <- (outcome{r, err})
		if errors.Is(err, context.Canceled) {
			return nil, err
		}
		return nil, t.Flush()
	})
	if errors.Is(saveErr, context.Canceled) {
		return nil, context.Canceled
	}
	if len(solved) == 0 { // the file could not be opened
		r, err := solve(nil)
		solved <- outcome{r, err}
	}
	o := <-solved
	p.traceErr = c.reportSave(p.trace, saveErr)
	return o.result, o.err
}

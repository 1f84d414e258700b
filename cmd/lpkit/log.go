package main

import (
	"fmt"
	"io"
	"math/big"
	"time"

	"lpkit/lp"
	"lpkit/mip"
)

// A solveLog prints the course of a solve as plain lines, which unlike a [progressLine] suit a file.
// A nil log prints nothing.
type solveLog struct {
	w           io.Writer
	start, last time.Time // of the run, and of the last line

	linear *lp.Progress // the last that was seen, if any
	search mip.Progress // the last that was seen
}

// logEvery is the longest that a log is silent while its solver reports.
const logEvery = 5 * time.Second

func newSolveLog(w io.Writer) *solveLog {
	now := time.Now()
	return &solveLog{w: w, start: now, last: now}
}

func (l *solveLog) print(event, text string) {
	l.last = time.Now()
	fmt.Fprintf(l.w, "%8.2f s  %-9s %s\n", l.last.Sub(l.start).Seconds(), event, text)
}

// model logs the size of the model that has been read.
func (l *solveLog) model(p *lp.Problem) {
	if l == nil {
		return
	}
	size := p.Size()
	l.print("model", describeSize(mip.Progress{Rows: size.Constraints, Columns: size.Variables, Integers: size.Integers, NonZeros: size.NonZeros}))
}

func describeSize(now mip.Progress) string {
	return fmt.Sprintf("%s (%d integer), %s, %s", count(now.Columns, "variable"), now.Integers, count(now.Rows, "constraint"), count(now.NonZeros, "nonzero"))
}

// followLinear logs each phase of a linear solve, and each change of its method.
func (l *solveLog) followLinear(now lp.Progress) {
	if l == nil {
		return
	}
	if l.linear == nil || now.Phase != l.linear.Phase || now.Method != l.linear.Method || time.Since(l.last) >= logEvery {
		l.print("solve", activity(now))
	}
	l.linear = &now
}

// endLinear logs the outcome of a linear solve.
func (l *solveLog) endLinear(r *lp.Result) {
	if l == nil {
		return
	}
	text := r.Status.String() + ", " + work(r.Stats)
	if objective := r.Objective(); objective != nil {
		text += ", objective " + progressNumber(objective)
	}
	l.print("end", text)
}

// followSearch logs each stage of a search, and each better point and bound.
func (l *solveLog) followSearch(now mip.Progress) {
	if l == nil {
		return
	}
	before := l.search
	l.search = now
	state, better := searchActivity(now), differs(before.Objective, now.Objective)
	if better {
		l.print("point", state)
	}
	switch phase := now.Phase; {
	case phase != before.Phase && phase == mip.Presolved && now.Columns > 0:
		l.print("presolve", "leaves "+describeSize(now))
	case phase != before.Phase && phase == mip.RootSolved:
		l.print("root", count(now.Stats.Iterations, "iteration")+", "+searchValues(now))
	case phase != before.Phase && phase == mip.RootCut:
		l.print("cuts", count(now.Cuts, "cut")+" kept, "+searchValues(now))
	case !better && differs(before.Bound, now.Bound):
		l.print("bound", state)
	case time.Since(l.last) >= logEvery:
		l.print("search", fmt.Sprintf("%s, %d open", state, now.Open))
	}
}

// endSearch logs the outcome, which may hold a point or a bound that no report had.
func (l *solveLog) endSearch(r *mip.Result) {
	if l != nil {
		l.print("end", r.Status.String()+", "+searchActivity(mip.Progress{Stats: r.Stats, Objective: r.Objective(), Bound: r.Bound()}))
	}
}

// differs reports whether there is a value now, and it does not print as the one before.
func differs(before, now *big.Rat) bool {
	return now != nil && (before == nil || progressNumber(before) != progressNumber(now))
}

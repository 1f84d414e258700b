package influence

import "lpkit/internal/paper"

// A Rule chooses the steps that a [Solver] takes.
type Rule int

const (
	// Accelerated steps toward a combination of all the violated rows, and changes its measure
	// of distance whenever the finish fails. In [lp.Exact] arithmetic, on a system of up to 32
	// slacks, it steps toward one row, 1.9 times as far as the paper.
	Accelerated Rule = iota
	// Plain takes the paper's step, and keeps one measure of distance. It is too slow
	// for all but the smallest problems.
	Plain
)

var ruleNames = paper.Names[Rule]{"accelerated", "plain"}

// String returns "accelerated" or "plain".
func (r Rule) String() string { return ruleNames.Of(r) }

// tenths returns the length of a step, in tenths of the paper's.
func (r Rule) tenths() int64 {
	if r == Plain {
		return 10
	}
	return 19
}

func (r Rule) check() error { return ruleNames.Check("rule", r) }

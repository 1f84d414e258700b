package ellipsoid

import "lpkit/internal/paper"

// A Rule chooses the cuts that a [Solver] makes in float64. In [lp.Exact] arithmetic it
// makes the paper's under either rule.
type Rule int

const (
	// Accelerated cuts by the constraint that the centre violates most, measured by the
	// ellipsoid's own width, and along that constraint itself. This is a deep cut.
	Accelerated Rule = iota
	// Plain makes the paper's cut, through the centre.
	Plain
)

var ruleNames = paper.Names[Rule]{"accelerated", "plain"}

// String returns "accelerated" or "plain".
func (r Rule) String() string { return ruleNames.Of(r) }

func (r Rule) check() error { return ruleNames.Check("rule", r) }

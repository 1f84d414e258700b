package floatrun

import "lpkit/internal/floatlp"

// InRange reports whether the numbers of a scaled problem are near enough in size for
// an answer in float64 to mean anything. [Solve] checks this itself.
func InRange(p *floatlp.Problem) bool { return !beyondFloat64(p) }

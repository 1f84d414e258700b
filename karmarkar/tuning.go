package karmarkar

// The share of the way to the boundary that a line search may go. On large problems the
// potential is least so close to the boundary that the next steps would be short.
const (
	denseReach  = 0.99
	sparseReach = 0.95
)

// fewRows is the most rows for which the exact projection costs little more than a rounded one.
const fewRows = 8

// firstBits is the allowance of the first exact search.
const firstBits = 32

const (
	// The range of cholesky.Factor.Lift.
	firstLift = 1e-15
	lastLift  = 1e-10
	// exhausted is the fall in λ, or in τ/κ, past which float64 has nothing more to show.
	exhausted = 1e-22
	// maxIdleSteps is the number of line searches that λ may take to halve.
	maxIdleSteps = 50
)

// exactFallback is the most variables and constraints, together, for which Hybrid starts
// again in exact numbers when float64 stalls.
const exactFallback = 100

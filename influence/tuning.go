package influence

const (
	// firstFinish is the number of steps before the finish is first tried.
	firstFinish = 16
	// favour is how many turns the likeliest search gets for one of each other's.
	favour = 4

	// exactRescalings is the most rescalings of an exact search. After them the measure
	// of distance stays, so that Proposition 5 guarantees convergence.
	exactRescalings = 256
	// exactFallback is the most variables and constraints, together, for which Hybrid
	// starts again in exact numbers when float64 stalls. Beyond it that takes too long.
	exactFallback = 100
)

// A rescaling treats slacks under δ alike. δ is the larger of the worst violation over
// 2^violationBits, and the largest slack over 2^floorBits.
const (
	violationBits = 2
	floorBits     = 20
)

// The tolerances of float64.
const (
	// A slack under this share of the largest counts as zero, for a step and for the finish.
	stepTolerance   = 1e-14
	finishTolerance = 1e-11
	// constantRow is the squared length under which a normal is rounding error.
	constantRow = 1e-14
	// dependentRow is the share of its squared length that a normal must keep, outside
	// the span of the tight rows, to be independent of them.
	dependentRow = 1e-9
	// negligibleShare is a component of one normal along another that is not worth removing.
	negligibleShare = 1e-20
)

// patience is how many rounds in float64 may pass without halving the worst violation.
func (r Rule) patience() int {
	if r == Plain {
		return 64
	}
	return 12
}

// floatRoundLength is the number of steps, on n slacks, between tries of the finish.
// On Netlib, shorter rounds spend their time on rescaling, and longer ones gain nothing.
func floatRoundLength(n int) int { return 10*n + 200 }

// exactRoundLength is the number of steps, on n slacks, that take about as long as
// one rescaling.
func exactRoundLength(n int) int { return n*n + 4*firstFinish }

// nextBudget doubles the steps of a round until they pass length, and from then on
// adds a little.
func nextBudget(steps, length int) int {
	const most = 1 << 28
	if steps <= length {
		return min(2*steps, length+1)
	}
	return min(steps+steps/64, most)
}

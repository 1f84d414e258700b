package influence

const (
	// firstFinish is the number of steps before the finish is first tried.
	firstFinish = 16
	// favour is how many turns the likeliest search gets for one of each other's.
	favour = 4

	// exactRescalings is the most rescalings of an exact search. After them the measure
	// of distance stays, so that Proposition 5 guarantees convergence.
	exactRescalings = 256
	// fewSlacks is the most slacks for which the exact projector is cheap enough to use under
	// either rule. On more, the accelerated rule first takes block steps.
	fewSlacks = 32
	// exactFallback is the most variables and constraints, together, for which Hybrid
	// starts again in exact numbers when float64 stalls. Beyond it that takes too long.
	exactFallback = 100
)

// A rescaling treats slacks under δ alike. δ is the larger of the worst violation over
// 2^violationBits, and the largest slack over 2^floorBits.
const (
	violationBits = 3
	floorBits     = 13
)

// The tolerances of float64.
const (
	// A slack under the share stepTolerance of the largest counts as zero. Algorithm II makes
	// a row tight only if it is violated by more than the share clearViolation.
	stepTolerance  = 1e-15
	clearViolation = 1e-7
	// constantRow is the share of its squared length under which a normal is rounding error.
	constantRow = 1e-14
	// In [Minimize], a sum under the share cancelled of its terms counts as zero.
	cancelled = 1e-11
)

// maxIdleRounds is how many rounds in float64 may pass without halving the worst violation.
// The rounds of [Minimize] are short, and it allows maxIdleWalkRounds.
const (
	maxIdleRounds     = 64
	maxIdleWalkRounds = 512
)

// floatRoundLength is the number of steps, on n slacks, between tries of the finish, after
// the given number of rounds that did not halve the worst violation. On Netlib, longer rounds
// gain less than a rescaling does.
func (r Rule) floatRoundLength(n, idle int) int {
	if r == Plain {
		return (10*n + 200) * (1 + idle/8)
	}
	return 10 + idle
}

// blockRescalings is the most rescalings that block steps get on n slacks. A wedge that is too thin
// for float64 may never open for them, and the fewer the slacks, the cheaper is the exact projector
// that takes over. The small Netlib models need under 20.
func blockRescalings(n int) int { return min(n/2, exactRescalings) }

// blockRoundLength is the number of exact block steps in a round, after the given number of
// rescalings.
func blockRoundLength(rescalings int) int { return 10 + rescalings/2 }

// exactRoundLength is the number of steps, on n slacks, that take about as long as
// one rescaling.
func exactRoundLength(n int) int { return n*n + 4*firstFinish }

// nextBudget doubles the steps of a round until they pass length, and from then on
// adds a little. The plain rule has no rescaling to hurry toward, so it adds more, and the finish
// takes an ever smaller share of the time.
func (r Rule) nextBudget(steps, length int) int {
	const most = 1 << 28
	if steps <= length {
		return min(2*steps, length+1)
	}
	if r == Plain {
		return min(steps+steps/4, most)
	}
	return min(steps+steps/64, most)
}

package bubble

// These are for a run in float64, and were chosen with BenchmarkNetlib. Sizes are in the
// units of a scaled problem, whose data are near 1.
const (
	// The first box has side firstBox. Each of at most maxBoxes is boxFactor times
	// wider than the last one ended, with no two bounds more than restartSpread apart.
	firstBox      = 1e5
	boxFactor     = 10
	restartSpread = 1e5
	maxBoxes      = 16
	// In a box more than widestBox times the data, rounding could hide a contradiction.
	widestBox = 1e11

	// The slack starts at firstSlack, and falls by slackFactor down to leastSlack.
	firstSlack  = 1e-1
	slackFactor = 10
	leastSlack  = 1e-11

	// innerShare is ℓ as a share of the paper's u/(2n). As the system has no interior,
	// a smaller ℓ cuts just as surely, and keeps z nearer to the solutions.
	innerShare = 0.03

	// A call ends once it can shrink a bound by floatEarlyFactor, which it tests every
	// floatPeriod steps.
	floatEarlyFactor = 3
	floatPeriod      = 8

	// A cut shrinks no bound by more than mostGain, and allows cutMargin per unit of
	// weight for rounding. A box is given up after maxIdleCalls in a row that shrink
	// none by leastGain.
	mostGain     = 100
	leastGain    = 1.5
	cutMargin    = 1e-9
	maxIdleCalls = 3

	// vanishing is the share of its terms below which qᵀGq counts as 0.
	vanishing = 1e-12
)

// patience returns the most steps of one call on n variables.
func patience(n int) int { return 1000 + 20*n }

// exactFallback is the most variables and constraints, together, for which Hybrid starts
// again in exact numbers when float64 stalls.
const exactFallback = 100

// These are for the shortcuts of an exact run.
const (
	// firstBoxBits is log₂ of the first box's sides, over the variables' likely sizes. Δ is
	// far larger than any solution of a real model, and most calls from it only close that gap.
	firstBoxBits = 12
	// earlyPeriod is the number of steps between tests for an early end.
	earlyPeriod = 4
)

// earlyFactor is how much a bound must shrink for an exact call on n variables to end at
// the given step. Once the steps have cost more than a new frame would, less will do, down
// to the halving that Claim 2 asks for.
func earlyFactor(step, n int) int64 { return int64(max(2, 20/(1+step/n))) }

// maxStored caps the entries of the columns that are kept, at 128 MiB.
const maxStored = 1 << 24

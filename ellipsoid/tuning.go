package ellipsoid

// firstBits is the allowance of the first exact round.
const firstBits = 8

// A guess is how far an optimum and its duals may exceed the data in size. A guess that
// is too small is found out, and one that is too large costs digits.
type guess struct{ size, penalty float64 }

var guesses = []guess{{1e1, 1e3}, {1e3, 1e6}, {1e6, 1e9}, {1e9, 1e12}}

// clearlyPositive lists the shares of a typical entry above which an entry of x is taken
// to be positive at the optimum. The first gives the smallest search for duals.
var clearlyPositive = []float64{1e-5, 1e-1}

const (
	// A float64 search ends at a gap of relativeGap times the objective, plus absoluteGap.
	relativeGap = 1e-10
	absoluteGap = 1e-12
	// leftOver is the most of σ or λ that counts as 0.
	leftOver = 1e-6
	// dependent is how far a row of norm 1 may be from the span of others, and add nothing.
	dependent = 1e-11
	// floatRange is the logarithm of the most by which float64 can narrow a gap.
	floatRange = 100
	// maxDimension refuses a float64 solve that would take days: it needs about 50d² steps,
	// each of at least 4d² operations.
	maxDimension = 1000
)

// exactFallback is the most variables and constraints, together, for which Hybrid starts
// again in exact numbers when float64 stalls.
const exactFallback = 60

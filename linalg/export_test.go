package linalg

import "math"

// ForceFastPaths makes inputs of any size take the modular algorithms, until restore is called.
// No other test may run meanwhile.
func ForceFastPaths() (restore func()) {
	return force(crossovers{rank: 1, lift: 1, det: 1, product: 1, anyProduct: true})
}

// ForcePlainPaths is like ForceFastPaths, for the plain algorithms that are the tests' oracle.
func ForcePlainPaths() (restore func()) {
	const never = math.MaxInt32 / 2
	return force(crossovers{rank: never, lift: never, det: never, product: never})
}

func force(c crossovers) (restore func()) {
	saved := thresholds
	thresholds = c
	return func() { thresholds = saved }
}

// Loose returns v with a denominator for each entry, however short they are.
func Loose(v Vector) Vector { return looseVector(fractionsOf(v.values())) }

// ForceLooseVectors makes operations keep their results loose wherever they can, until restore is
// called. No other test may run meanwhile.
func ForceLooseVectors() (restore func()) {
	length, ratio := longDenominator, looseRatio
	longDenominator, looseRatio = 1, 0
	return func() { longDenominator, looseRatio = length, ratio }
}

// ForceProposals makes the test of semidefiniteness start in float64 at every order, or at none.
func ForceProposals(always bool) (restore func()) {
	saved := proposeDefiniteFrom
	proposeDefiniteFrom = math.MaxInt
	if always {
		proposeDefiniteFrom = 0
	}
	return func() { proposeDefiniteFrom = saved }
}

// SemidefiniteByProposal is the test of semidefiniteness without elimination to fall back on.
var SemidefiniteByProposal = Matrix.semidefiniteByProposal

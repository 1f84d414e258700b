package simplex

// Tolerance is how far a bound or a reduced cost may be off, in scaled units. That is about the
// square root of float64's precision: far above the rounding error of a well-conditioned
// basis, so that noise causes no pivots. It is a tenth of the customary 1e-7, because a
// basis that is only nearly optimal costs a second exact solve.
const Tolerance = 1e-8

const (
	primalTolerance = Tolerance
	dualTolerance   = Tolerance

	// negligible is the size under which a computed entry is taken for cancellation.
	// Scaled entries are near 1, so this is some fifty units in their last place.
	negligible = 1e-14

	// pivotAgreement is how far a pivot from the row may differ, relatively, from the
	// same pivot from the column. Beyond it, over half of the digits are lost.
	pivotAgreement = 1e-7

	// leastWeight keeps a steepest-edge weight from collapsing under rounding error.
	// The recurrence subtracts, and a weight near 0 would win every pricing.
	leastWeight = 1e-4
	// greatestWeight keeps an estimate finite. A slot of infinite weight would never be chosen.
	greatestWeight = 1e200
	// A weight that is too small by the factor overrated is not good enough to choose by.
	overrated = 4
	// weightSamples is the number of solves in an estimate of all the weights. With eight, one
	// estimate in fifty is too small by that factor, and one in ten thousand too large by it.
	weightSamples = 8
	// unitShare is the share of entries that must be ±1 for a weight to tell how full its row is.
	unitShare = 0.95

	// costPerturbation and boundPerturbation are the relative sizes of the random
	// shifts that break ties. They are about fifty times the tolerances, or the ratio test would
	// still see ties, and no larger, since the clean-up must undo them. Each later round
	// uses a tenth of the one before.
	costPerturbation  = 5e-7
	boundPerturbation = 5e-7
	// A shift of a cost grows with the length of the column up to longColumn.
	longColumn = 10
	// perturbAfter is how many pivots a method makes from a good basis before it perturbs.
	// A warm start mostly ends sooner, and then needs no clean-up.
	perturbAfter = 40

	// sortAfter is the number of groups, in one ratio test, from which sorting the
	// candidates beats scanning them for each group.
	sortAfter = 16

	// crashPivot is the least ratio of a crash pivot to the largest entry of its column.
	// It bounds the multipliers of the triangular basis by 2.
	crashPivot = 0.5

	// maxRounds bounds the turns that the dual and primal methods take in undoing each
	// other's perturbations.
	maxRounds = 12
	// maxRepairs bounds the singular bases met in one solve.
	maxRepairs = 50
	// hopeless is a size whose rounding error is ten thousand times the tolerances.
	hopeless = 1e12

	// A pivot row is built sparsely if it takes under 1/sparseRowShare products per column.
	sparseRowShare = 2
)

// leastPivot is the size under which a tableau entry is no pivot. It rises with the
// error that updates have gathered, since an entry of that size may really be 0, and a pivot
// on it would make the basis singular.
func (s *state) leastPivot() float64 {
	switch updates := s.factors.Updates(); {
	case updates < 10:
		return 1e-9
	case updates < 20:
		return 3e-8
	}
	return 1e-6
}

// pivotLimitFor is far more pivots than any solve that is making progress takes.
func pivotLimitFor(rows, columns int) int { return 2000 + 30*(rows+columns) }

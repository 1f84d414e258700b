package lu

import "lpkit/internal/technique"

const (
	// negligible is the size under which a computed entry is taken for cancellation.
	// The matrix is scaled to entries near 1, so this is some fifty units in their last place.
	negligible = 1e-14
	// listedZero stands in for a zero that is already in a Vector's Index. It is too
	// small to change any sum, and its square is still a normal number.
	listedZero = 1e-100
	// leastPivot is the size under which a column counts as dependent. A smaller pivot
	// would leave a solve with fewer than six digits.
	leastPivot = 1e-10

	// defaultThreshold lets entries grow at most elevenfold in a step, and still leaves the
	// search a choice of sparse pivots.
	defaultThreshold = 0.1
	// searchLimit is how many rows and columns the Markowitz search looks at. A longer search
	// saves little fill (Zlatev, 1980).
	searchLimit = 4

	// The active matrix goes dense when it is at least this large and this full.
	denseSize    = 24
	denseDensity = 0.4

	// A sweep that tracks nonzeros beats a pass over every entry where the result is
	// sparser than sparseDensity or, for L and the etas, the input than sparseInput.
	sparseDensity = 0.05
	sparseInput   = 0.025
	// longLine is the mean length of lines from which a pass gains by skipping some.
	longLine = 8

	// A corner of leastCornerForRuns steps is solved by runs. A run needs shortestRun entries, to
	// pay for a call, and spans at most runSpread steps for each.
	leastCornerForRuns = 96
	shortestRun        = 16
	runSpread          = 3
)

// sparse reports whether a solve should visit only its nonzeros, given how many it has or expects.
func (f *Factors) sparse(nonzeros, limit float64) bool {
	return nonzeros < limit && f.Without.Allows(technique.HypersparseSolves)
}

// maxUpdates bounds the updates between factorisations, for accuracy's sake.
func maxUpdates(m int) int { return min(20+2*m, 200+m/10, 8000) }

// Stale reports whether to factor afresh. Each update slows all later solves, and
// the mean cost of a pivot is least when those losses add up to the cost of starting
// over, which includes the caller's overhead, counted in matrix entries.
func (f *Factors) Stale(overhead int) bool {
	return len(f.etas) >= maxUpdates(f.m) || f.updateCost > f.factorCost+overhead ||
		len(f.etas) > 0 && !f.Without.Allows(technique.ForrestTomlin)
}

// chargeUpdates adds what the updates so far cost the solves of one pivot. A sparse solve
// meets few of them.
func (f *Factors) chargeUpdates() {
	entries := 4*len(f.etas) + 2*len(f.etaEntries) + len(f.uColumns.entries) - f.builder.uSize
	f.updateCost += int(float64(entries) * (0.05 + f.denseShare))
}

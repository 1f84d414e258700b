package influence

import (
	"math"
	"math/big"
	"math/bits"

	"lpkit/internal/paper"
	"lpkit/internal/paper/ratvec"
	"lpkit/linalg"
	"lpkit/lp"
	"lpkit/rat"
)

// stepBits is the number of significant bits kept of the length of a step, at the default precision.
const stepBits = 12

// A roundedStep goes from a point along an integer direction, a little farther than the paper's.
//
// It rounds the length, and not the coordinates. So the point stays on the plane, its
// denominator gains nothing but powers of two, and Proposition 5 survives, since it holds
// for any step shorter than twice the paper's.
type roundedStep struct {
	from, direction linalg.Vector
	// The length is rounded up from before to after. Without rounding, the grid is nil.
	before, after, grid *big.Rat
}

// roundStep rounds a positive length.
func roundStep(from, direction linalg.Vector, length *big.Rat, precision lp.Precision) *roundedStep {
	s := &roundedStep{from: from, direction: direction, before: length, after: length}
	if precision != lp.Unrounded {
		s.grid = rat.Pow2(rat.Log2(length, rat.Down) + 1 - stepBits - int(precision))
		s.after = rat.Round(length, s.grid, rat.Up)
	}
	return s
}

// point returns where the step leads with the given length.
func (s *roundedStep) point(length *big.Rat) linalg.Vector {
	return s.from.Add(s.direction.Scale(length)).Reduce()
}

// report returns the rounding as a watcher sees it, or nil if there was none.
func (s *roundedStep) report() *lp.Rounding {
	if s == nil || s.grid == nil {
		return nil
	}
	return &lp.Rounding{Point: s.point(s.before), Before: linalg.NewVector(s.before), After: linalg.NewVector(s.after), Grid: linalg.NewVector(s.grid)}
}

// A lengthBound bounds the encoding length of the points that rounded steps reach.
//
// Let them start from a point with a denominator of D bits and entries of at most 2^S. Each of
// the paper's steps is some length times an integer direction. Let no length be below 2^−F,
// and no step change an entry by more than 2^M. With G = 25 plus the bits of any finer precision,
// a rounded length is a multiple of 2^−(F+G) and less than twice the paper's. So after k steps the
// denominator has at most D + F + G bits, no entry is above 2^S + k·2^(M+1), and an entry has at most
//
//	2(D + max(F + G, 0)) + max(S, M + 1 + log₂ 2k, 0) + 4
//
// bits. That is the length of the start plus twice the digits that the steps have resolved,
// and grows only as log k. Unrounded, the denominator gains a row's length at every step.
type lengthBound struct {
	precision         lp.Precision
	denominator, size int // D and S
	finest, largest   int // F and M
	steps             uint
}

// newLengthBound returns the bound for steps from x.
func newLengthBound(x linalg.Vector, precision lp.Precision) lengthBound {
	return startingAt(x.Denom().BitLen(), ratvec.Magnitude(x), precision)
}

func startingAt(denominator, size int, precision lp.Precision) lengthBound {
	return lengthBound{precision: precision, denominator: denominator, size: size, finest: math.MinInt32, largest: math.MinInt32}
}

// afterStep is [lengthBound.after] for a rounded step.
func (b *lengthBound) afterStep(s *roundedStep) int {
	return b.after(rat.Log2(s.before, rat.Down), ratvec.Magnitude(s.direction))
}

// after returns the bound after one more step, whose length is from 2^scale to 2^(scale+2),
// along a direction with entries of at most 2^directionBits. It is 0 without rounding.
func (b *lengthBound) after(scale, directionBits int) int {
	if b.precision == lp.Unrounded {
		return 0
	}
	b.finest, b.largest, b.steps = max(b.finest, -scale), max(b.largest, scale+2+directionBits), b.steps+1
	grid := b.finest + 2*stepBits + 1 + max(int(b.precision), 0)
	return 2*(b.denominator+max(grid, 0)) + max(b.size, b.largest+1+bits.Len(b.steps), 0) + 4
}

// checkLength enforces a bound from a [lengthBound], and returns it as an iterate shows it. The
// bound is for the numbers that the steps work on, whose length is inner. The iterate's own
// length may be more, by a change of units or a back substitution, and its bound is then as much more.
func checkLength(claims *paper.Claims, inner, bound, shown int) (shownBound int, err error) {
	if bound == 0 {
		return 0, paper.CheckUnrounded(int64(inner))
	}
	extra := max(shown-inner, 0)
	if inner > bound {
		shown = inner + extra
	}
	return bound + extra, claims.Count(short, int64(shown), int64(bound+extra))
}

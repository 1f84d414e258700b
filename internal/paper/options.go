package paper

import (
	"fmt"
	"math/big"

	"lpkit/lp"
)

// maxPrecision is the most bits that an lp.Precision may add or take away.
const maxPrecision = 4096

// Precision returns the one precision that a caller's settings ask for, given the older
// setting Unrounded. The error wraps lp.ErrInvalid.
func Precision(p lp.Precision, unrounded bool) (lp.Precision, error) {
	switch {
	case p == lp.Unrounded, unrounded && p == 0:
		return lp.Unrounded, nil
	case unrounded:
		return 0, fmt.Errorf("%w: Unrounded is set together with a precision of %d bits", lp.ErrInvalid, p)
	case p < -maxPrecision || p > maxPrecision:
		return 0, fmt.Errorf("%w: the precision is %d bits, and must be from %d to %d", lp.ErrInvalid, p, -maxPrecision, maxPrecision)
	}
	return p, nil
}

// ExactPrecision is like [Precision], for a function whose steps in float64 have no grid.
func ExactPrecision(p lp.Precision, unrounded, float bool) (lp.Precision, error) {
	p, err := Precision(p, unrounded)
	if err == nil && float && p != lp.Unrounded {
		err = SolverPrecision(p, lp.Float64)
	}
	return p, err
}

// SolverPrecision checks the precision of a Solver, whose steps are rounded only in lp.Exact.
func SolverPrecision(p lp.Precision, arithmetic lp.Arithmetic) error {
	if p != 0 && arithmetic != lp.Exact {
		return fmt.Errorf("%w: a precision needs exact arithmetic, and this is %v", lp.ErrInvalid, arithmetic)
	}
	_, err := Precision(p, false)
	return err
}

// CheckTolerance returns an error that wraps lp.ErrInvalid unless the tolerance is positive or nil.
func CheckTolerance(tolerance *big.Rat) error {
	if tolerance != nil && tolerance.Sign() <= 0 {
		return fmt.Errorf("%w: the tolerance must be positive", lp.ErrInvalid)
	}
	return nil
}

// ErrFloatStep is the error of a paper's Step that is asked for float64.
var ErrFloatStep = fmt.Errorf("%w: a single step is taken only in exact arithmetic", lp.ErrInvalid)

// maxUnrounded is the length, in bits, past which one operation on a number could not be
// interrupted in good time.
const maxUnrounded = 1 << 18

// CheckUnrounded ends a run without rounding, by lp.ErrTooLarge, if numbers of this encoding length
// are too long to work with.
func CheckUnrounded(length int64) error {
	if length > maxUnrounded {
		return fmt.Errorf("%w: without rounding its numbers pass %d bits", lp.ErrTooLarge, maxUnrounded)
	}
	return nil
}

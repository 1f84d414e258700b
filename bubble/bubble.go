package bubble

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"

	"lpkit/internal/paper"
	"lpkit/internal/paper/ratvec"
	"lpkit/linalg"
	"lpkit/lp"
)

// A Cut is the second outcome of Theorem 1: multipliers V for the equations, and
// weights W ≥ 0, not all zero, such that
//
//	(VᵀA + Wᵀ)x < Vᵀb + Wᵀu/(2n)   for every x with 0 ≤ x ≤ u.
//
// Every solution in that box therefore has Wᵀx < Wᵀu/(2n), which confines at least one
// variable to the lower half of its range.
type Cut struct {
	// V has an entry per row, and W one per column.
	V, W linalg.Vector
}

// Check returns nil if c is a cut for ax = b and the box u, in O(mn) operations. A
// variable with u_j = 0 is fixed, and does not count toward n. Arguments that are
// faulty or do not fit together give an error that wraps [lp.ErrInvalid].
func (c *Cut) Check(a linalg.Matrix, b, u linalg.Vector) error {
	most, level, err := c.sides(a, b, u)
	if err == nil && !most.less(level) {
		return errors.New("a point of the box violates the cut")
	}
	return err
}

// sides returns the largest value of the cut's left side in the box, and its right side.
func (c *Cut) sides(a linalg.Matrix, b, u linalg.Vector) (most, level fraction, err error) {
	if c == nil {
		return most, level, fmt.Errorf("%w: the cut is nil", lp.ErrInvalid)
	}
	m, n := a.Dims()
	if err := cmp.Or(checkEquations(a, b), checkLength("u", u, n), checkLength("V", c.V, m), checkLength("W", c.W, n)); err != nil {
		return most, level, err
	}
	if !ratvec.Nonnegative(u) {
		return most, level, fmt.Errorf("%w: u has a negative entry", lp.ErrInvalid)
	}
	weight := dot(c.W, u)
	if !ratvec.Nonnegative(c.W) || weight.num.Sign() == 0 {
		return most, level, errors.New("the cut's weights are negative, or all zero")
	}
	level = dot(c.V, b).plus(weight.over(ratio(2*int64(len(ratvec.WithSign(u, +1))), 1)))
	return boxMaximum(a.MulVecTransposed(c.V).Add(c.W), u), level, nil
}

// Bubble is the subroutine of Theorem 1. Given u > 0, it returns either a solution x of
// ax = b, x ≥ 0 and a nil cut, or a cut for the box 0 ≤ x ≤ u. The solution need not
// lie in the box. It takes at most 8n³ steps, whatever the size of the numbers.
// Either outcome is checked before it is returned.
//
// The data may be rational, and the rows dependent. There must be a column at least.
func Bubble(ctx context.Context, a linalg.Matrix, b, u linalg.Vector, opts Options) (x linalg.Vector, cut *Cut, err error) {
	if err := checkCall(a, b, u); err != nil {
		return x, nil, err
	}
	e, farkas, err := newExact(ctx, a, b, opts)
	if err != nil {
		return x, nil, err
	}
	if farkas.Len() > 0 {
		// The equations combine to 0 = 1, which leaves room for any Wᵀu below 1.
		cut = &Cut{V: farkas, W: reciprocals(u).Scale(big.NewRat(1, 2*int64(u.Len())))}
	} else {
		x, cut, err = e.callOnce(u.Reduce())
	}
	if err != nil {
		return x, nil, err
	}
	if cut != nil {
		hooks.answer.Run(&cut.V)
		err = checkTheorem1(new(paper.Claims), a, b, u, cut)
	} else {
		err = e.checkPoint(a, b, x)
	}
	if err != nil {
		return linalg.Vector{}, nil, err
	}
	return x, cut, nil
}

// callOnce returns the outcome of a call, for the caller's equations.
func (e *exact) callOnce(u linalg.Vector) (x linalg.Vector, cut *Cut, err error) {
	switch end, err := e.call(u); {
	case err != nil:
		return x, nil, err
	case end.cut != nil:
		return x, e.cut(end.cut), nil
	default:
		hooks.answer.Run(end.point)
		return *end.point, nil, nil
	}
}

// checkCall checks the arguments of a call.
func checkCall(a linalg.Matrix, b, u linalg.Vector) error {
	_, n := a.Dims()
	if err := cmp.Or(checkEquations(a, b), checkLength("u", u, n)); err != nil {
		return err
	}
	if n == 0 || len(ratvec.WithSign(u, +1)) < n {
		return fmt.Errorf("%w: u must be positive, and not empty", lp.ErrInvalid)
	}
	return nil
}

func checkEquations(a linalg.Matrix, b linalg.Vector) error {
	if err := a.Err(); err != nil {
		return fmt.Errorf("%w: the matrix: %w", lp.ErrInvalid, err)
	}
	m, _ := a.Dims()
	return checkLength("b", b, m)
}

func checkLength(name string, v linalg.Vector, want int) error {
	if err := v.Err(); err != nil {
		return fmt.Errorf("%w: %s: %w", lp.ErrInvalid, name, err)
	}
	if v.Len() != want {
		return fmt.Errorf("%w: %s has %d entries, and the matrix needs %d", lp.ErrInvalid, name, v.Len(), want)
	}
	return nil
}

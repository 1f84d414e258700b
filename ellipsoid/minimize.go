package ellipsoid

import (
	"cmp"
	"context"
	"fmt"
	"math/big"

	"lpkit/internal/monitor"
	"lpkit/internal/paper"
	"lpkit/internal/paper/canonical"
	"lpkit/linalg"
	"lpkit/lp"
)

// Options are the settings of [Minimize] and [Step]. The zero value runs the paper's algorithm in
// exact arithmetic, to an optimal vertex.
type Options struct {
	// Limits caps the steps.
	Limits lp.Limits
	// Watch, if not nil, sees the first ellipsoid and the one after each step. A watched exact
	// run takes the same steps, but measures the volume of each, and is many times slower.
	Watch func(Iterate)
	// Tolerance ends the steps once the best point is within it of the optimum. If it
	// is nil, it is so small that the vertex found is optimal, or with Float64 it is
	// 1e-10 times max c − min c.
	Tolerance *big.Rat
	// Float64 iterates in float64, and returns the best point in place of a vertex. It does not
	// enlarge Q, so it makes the cuts of an exact run at a fine Precision.
	Float64 bool
	// Precision scales the grid of the centre, and with it the enlargement η of Q that pays for
	// the rounding. The grid of Q is the square of the centre's. A grid that is a few times too coarse
	// needs so large an η that Lemma 3 breaks. The step takes a square root, so an exact run refuses
	// [lp.Unrounded]. Float64 has no grid, and refuses a number of bits.
	Precision lp.Precision
}

func (o Options) check() error {
	if o.Precision == lp.Unrounded && !o.Float64 {
		return errUnrounded
	}
	_, err := paper.ExactPrecision(o.Precision, false, o.Float64)
	return cmp.Or(err, paper.CheckTolerance(o.Tolerance))
}

var errUnrounded = fmt.Errorf("%w: Step 3 takes a square root, so it must be rounded; ask for a fine precision instead", lp.ErrInvalid)

// A Result is the outcome of [Minimize].
type Result struct {
	// Point is a vertex that is no worse than the best centre.
	Point linalg.Vector
	// Objective is cᵀx̄ at Point.
	Objective *big.Rat
	// LowerBound is at most the optimum, and within the tolerance of Objective.
	LowerBound *big.Rat
	// Steps is the number of steps that led to Point.
	Steps int
	// Stats counts the work. Its iterations are Steps.
	Stats lp.Stats
}

// Minimize runs the algorithm of §2 on Karmarkar's form:
//
//	minimise cᵀx̄   subject to   Ax̄ = 0,   eᵀx̄ = n,   x̄ ≥ 0.
//
// The paper assumes that A has full row rank and that the centre e is feasible. An
// error that wraps [lp.ErrInvalid] names the assumption that fails. The optimum need
// not be known, the objective may be constant, and the data may be rational. The zero
// Matrix stands for no rows. The assumptions are checked on dense exact matrices, so more
// than about 700 variables is [lp.ErrTooLarge].
func Minimize(ctx context.Context, a linalg.Matrix, c linalg.Vector, opts Options) (*Result, error) {
	m, form, err := begin(ctx, a, c, opts)
	switch {
	case err != nil:
		return nil, err
	case opts.Float64:
		return minimizeFloat(m, form, opts)
	}
	return minimizeExact(m, form, opts)
}

func begin(ctx context.Context, a linalg.Matrix, c linalg.Vector, opts Options) (m *monitor.Monitor, form canonical.Form, err error) {
	if m, err = paper.Begin(ctx, opts.Limits); err != nil {
		return nil, form, err
	}
	if err := opts.check(); err != nil {
		return nil, form, err
	}
	form, err = canonical.New(ctx, a, c)
	return m, form, err
}

// ChangeVariables is the transformation of §1. It returns an integer matrix B whose
// d = n − m − 1 columns are a basis of {Ax̄ = 0, eᵀx̄ = 0}, and the cost Bᵀc. With
// x̄ = e + Bx, the problem of [Minimize] is to minimise eᵀc + costᵀx with Bx ≥ −e.
func ChangeVariables(ctx context.Context, a linalg.Matrix, c linalg.Vector) (b linalg.Matrix, cost linalg.Vector, err error) {
	_, form, err := begin(ctx, a, c, Options{})
	if err != nil {
		return b, cost, err
	}
	return changeVariables(ctx, form)
}

func changeVariables(ctx context.Context, form canonical.Form) (b linalg.Matrix, cost linalg.Vector, err error) {
	if b, err = form.Rows().NullSpace(ctx); err != nil {
		return b, cost, err
	}
	return b, b.MulVecTransposed(form.C), nil
}

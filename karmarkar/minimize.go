package karmarkar

import (
	"cmp"
	"context"
	"fmt"
	"math/big"

	"lpkit/internal/monitor"
	"lpkit/internal/paper"
	"lpkit/internal/paper/canonical"
	"lpkit/internal/paper/ratvec"
	"lpkit/linalg"
	"lpkit/lp"
)

// Options are the settings of [Minimize] and [Step]. The zero value runs the paper's algorithm in
// exact arithmetic, to an optimal vertex.
type Options struct {
	// Limits caps the steps, those spent on the proof included.
	Limits lp.Limits
	// Watch, if not nil, sees the centre and the point after each step.
	Watch func(Iterate)
	// Rule chooses the step length. The default is [MalekNaseri].
	Rule Rule
	// Tolerance is the paper's ε: the steps end once cᵀx < ε. If it is nil, ε is so
	// small that the vertex found is optimal, or with Float64 it is 1e-9 times the
	// objective at the centre.
	Tolerance *big.Rat
	// Unrounded is the same as a Precision of [lp.Unrounded].
	Unrounded bool
	// Float64 iterates in float64, and returns the last iterate in place of a vertex.
	Float64 bool
	// Precision sets the grid of the rounding. The default moves each entry and the objective by
	// at most 2⁻³²/n of itself. With [lp.Unrounded] the length of the numbers is multiplied at
	// every step, so all but the shortest runs end in [lp.ErrTooLarge]. Float64 has no grid, and
	// refuses a number of bits.
	Precision lp.Precision
}

// A Result is the outcome of [Minimize].
type Result struct {
	// Point is a vertex that is no worse than the last iterate.
	Point linalg.Vector
	// Objective is cᵀx at Point. It is below the tolerance.
	Objective *big.Rat
	// Steps is the number of steps that led to Point.
	Steps int
	// Fallbacks counts the steps at which MalekNaseri or LineSearch would have lowered
	// the potential by less than 1 − ln 2, and Schrijver's step was taken instead.
	Fallbacks int
	// Stats counts the work. Its iterations are Steps plus those spent on the proof that
	// the optimum is not negative.
	Stats lp.Stats
}

// Minimize runs the algorithm of §3 on Karmarkar's form:
//
//	minimise cᵀx   subject to   Ax = 0,   eᵀx = 1,   x ≥ 0.
//
// The paper assumes that there are n ≥ 2 variables, that A has full row rank, that the
// centre e/n is feasible, and that the optimum is 0. An error that wraps
// [lp.ErrInvalid] names the assumption that fails. A positive optimum below the
// tolerance is not an error. In float64 a negative one may go unnoticed, and a failure that cannot be
// proved to be the problem's is [lp.ErrStalled].
//
// The data may be rational. The zero Matrix stands for no rows. The assumptions are checked
// on dense exact matrices, so more than about 700 variables is [lp.ErrTooLarge].
func Minimize(ctx context.Context, a linalg.Matrix, c linalg.Vector, opts Options) (*Result, error) {
	m, form, err := begin(ctx, a, c, &opts)
	switch {
	case err != nil:
		return nil, err
	case opts.Float64:
		return minimizeFloat(m, form, opts)
	}
	return minimizeExact(m, form, opts)
}

// begin checks the problem, and resolves the options.
func begin(ctx context.Context, a linalg.Matrix, c linalg.Vector, opts *Options) (m *monitor.Monitor, form canonical.Form, err error) {
	if m, err = paper.Begin(ctx, opts.Limits); err != nil {
		return nil, form, err
	}
	if err := opts.resolve(); err != nil {
		return nil, form, err
	}
	form, err = canonical.New(ctx, a, c)
	if err == nil && form.Size() < 2 {
		err = paper.Broken("n ≥ 2", "there is one variable")
	}
	return m, form, err
}

// resolve checks the options, and fills in the rule and the precision.
func (o *Options) resolve() (err error) {
	if o.Rule, err = o.Rule.or(MalekNaseri); err != nil {
		return err
	}
	o.Precision, err = paper.ExactPrecision(o.Precision, o.Unrounded, o.Float64)
	return cmp.Or(err, paper.CheckTolerance(o.Tolerance))
}

// Purify is the optimal rounding routine of §3.1. From a feasible x it moves, without
// raising cᵀx, until one constraint after another binds, and returns the vertex at
// which it ends. The optimum need not be 0.
func Purify(ctx context.Context, a linalg.Matrix, c, x linalg.Vector) (linalg.Vector, error) {
	if _, err := paper.Begin(ctx, lp.Limits{}); err != nil {
		return linalg.Vector{}, err
	}
	form, err := canonical.New(ctx, a, c)
	if err != nil {
		return linalg.Vector{}, err
	}
	sum, err := x.Dot(ratvec.Ones(form.Size()))
	if err != nil {
		return linalg.Vector{}, fmt.Errorf("%w: x: %w", lp.ErrInvalid, err)
	}
	if sum.Cmp(one) != 0 || ratvec.Least(x).Sign() < 0 || !form.A.MulVec(x).IsZero() {
		return linalg.Vector{}, paper.Broken("x is feasible", "it does not meet Ax = 0, eᵀx = 1 and x ≥ 0")
	}
	return purified(ctx, form, x)
}

// purified returns the vertex of §3.1, checked.
func purified(ctx context.Context, form canonical.Form, x linalg.Vector) (linalg.Vector, error) {
	vertex, err := form.Purify(ctx, x)
	if err != nil {
		return linalg.Vector{}, err
	}
	lastPoint.Run(&vertex)
	if err := form.CheckPurified("§3.1", vertex, x, 1); err != nil {
		return linalg.Vector{}, err
	}
	return vertex, nil
}

// The two ways in which a run shows that the optimum is not 0.
var (
	errPositive = paper.Broken("the optimum is 0", "it is positive")
	errNegative = paper.Broken("the optimum is 0", "it is negative")
)

var one = big.NewRat(1, 1) // never changed

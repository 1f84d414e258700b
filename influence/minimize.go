package influence

import (
	"cmp"
	"context"
	"math/big"

	"lpkit/internal/paper"
	"lpkit/internal/paper/ratvec"
	"lpkit/linalg"
	"lpkit/lp"
)

// An Algorithm is one of the two of §4.
type Algorithm int

const (
	// AlgorithmI keeps every variable.
	AlgorithmI Algorithm = iota
	// AlgorithmII eliminates a variable whenever just one row is violated.
	AlgorithmII
)

var algorithmNames = paper.Names[Algorithm]{"Algorithm I", "Algorithm II"}

// String returns "Algorithm I" or "Algorithm II".
func (a Algorithm) String() string { return algorithmNames.Of(a) }

func (a Algorithm) check() error { return algorithmNames.Check("algorithm", a) }

// Options are the settings of [Minimize] and [Step]. The zero value runs Algorithm I from the
// origin in exact arithmetic, with rounding.
type Options struct {
	// Limits caps the steps, those of the finish and the proof included.
	Limits lp.Limits
	// Watch, if not nil, sees the start and the point after each step.
	Watch func(Iterate)
	// Unrounded is the same as a Precision of [lp.Unrounded].
	Unrounded bool
	// Algorithm is the one to run.
	Algorithm Algorithm
	// Start is x⁰. Empty means the origin.
	Start linalg.Vector
	// Tolerance is the paper's ε. If it is not nil, the steps end at the first point of the
	// plane cᵀx = z* with β < ε, and no finish is tried. That point may violate a row, and
	// then has no duals.
	Tolerance *big.Rat
	// Float64 takes the paper's steps, unrounded, and the finish in float64. The point is then
	// feasible only to about seven digits, and has no duals. So a z* that is too high goes
	// unnoticed, and one that is too low is [lp.ErrStalled].
	Float64 bool
	// Precision sets the grid of the rounding. The default keeps 12 bits of the length of each
	// step. [lp.Unrounded] takes the paper's steps exactly, so that the numbers grow at each one.
	// Float64 has no grid, and refuses a number of bits.
	Precision lp.Precision
}

// resolve checks the options, and fills in the precision.
func (o *Options) resolve() (err error) {
	o.Precision, err = paper.ExactPrecision(o.Precision, o.Unrounded, o.Float64)
	return cmp.Or(err, paper.CheckTolerance(o.Tolerance), o.Algorithm.check())
}

// A Result is the outcome of [Minimize], with its proof.
type Result struct {
	// Point has Ax ≥ b and cᵀx = z*, but see [Options].Tolerance and Float64.
	Point linalg.Vector
	// Objective is cᵀx at Point, which is z*.
	Objective *big.Rat
	// Dual has y ≥ 0, Aᵀy = c and bᵀy = z*, which proves that no point does better.
	// It is empty unless Point is exactly feasible, and with Float64.
	Dual linalg.Vector
	// Steps is the number of steps that led to Point.
	Steps int
	// Stats counts the work. Its iterations are Steps, plus the finish's projections and
	// the steps spent on the proof.
	Stats lp.Stats
}

// Minimize finds a point that minimises cᵀx subject to Ax ≥ b, given the optimum z*,
// by an algorithm of §4. The variables are free, so their signs
// must be rows of A. The rows need no scaling, and c may be zero, with z* = 0.
//
// After 16 steps, and less often from then on, it tries the exact finish. It then
// finds the duals by the same method. If z* is not the optimum, or there is none, it
// proves that instead, and the error wraps [lp.ErrInvalid].
func Minimize(ctx context.Context, a linalg.Matrix, b, c linalg.Vector, optimum *big.Rat, opts Options) (*Result, error) {
	mon, err := paper.Begin(ctx, opts.Limits)
	if err != nil {
		return nil, err
	}
	p, err := newProblem(a, b, c, optimum)
	if err != nil {
		return nil, err
	}
	w, err := newWalk(mon, p, opts)
	if err != nil {
		return nil, err
	}
	if !opts.Float64 {
		w.recordLength()
	}
	w.show(nil)
	r := &Result{Objective: new(big.Rat).Set(optimum)}
	if opts.Float64 {
		r.Point, err = w.attainInFloat64(p)
	} else {
		r.Point, r.Dual, err = w.attainAndProve(p)
	}
	if err != nil {
		return nil, err
	}
	r.Steps, r.Stats = w.steps, mon.Stats
	return r, nil
}

// attainAndProve returns the point that the walk ends at and its duals, checked against the
// caller's problem.
func (w *walk) attainAndProve(p problem) (x, y linalg.Vector, err error) {
	if x, err = w.attain(); err != nil {
		return x, y, err
	}
	hooks.point.Run(&x)
	early := w.Tolerance != nil && !ratvec.Nonnegative(w.slack(w.x))
	if err := p.checkPoint(x, early); err != nil || early {
		return x, y, err
	}
	if y, err = p.prove(w.mon, x); err != nil {
		return x, y, err
	}
	hooks.duals.Run(&y)
	w.mon.RecordLength(max(x.MaxEncodingLength(), y.MaxEncodingLength()))
	return x, y, p.checkDuals(y)
}

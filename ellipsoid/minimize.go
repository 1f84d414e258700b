package ellipsoid

import (
	"context"
	"fmt"
	"math"
	"math/big"

	"lpkit/internal/canonical"
	"lpkit/internal/monitor"
	"lpkit/linalg"
	"lpkit/lp"
)

// Options are the settings of [Minimize]. The zero value runs the paper's algorithm in
// exact arithmetic, to an optimal vertex.
type Options struct {
	// Tolerance ends the steps once the best point is within it of the optimum. If it
	// is nil, it is so small that the vertex found is optimal, or with Float64 it is
	// 1e-10 times max c − min c.
	Tolerance *big.Rat
	// Limits caps the steps.
	Limits lp.Limits
	// Watch, if not nil, sees the first ellipsoid and the one after each step.
	Watch func(Iterate)
	// Float64 iterates in float64, and returns the best point in place of a vertex.
	Float64 bool
}

// An Iterate is one ellipsoid, in the variables x̄ of Karmarkar's form.
type Iterate struct {
	// Step is the number of cuts that led here.
	Step int
	// Point is the centre. It meets Ax̄ = 0 and eᵀx̄ = n.
	Point linalg.Vector
	// Violated is the most negative entry of Point, by which the next step cuts. It is
	// −1 if Point is feasible, and the next step cuts by the objective.
	Violated int
	// Best is the least objective at a feasible centre so far.
	Best *big.Rat
	// LowerBound is at most the optimum.
	LowerBound *big.Rat
	// LogVolume is the logarithm of the volume over that of the first ellipsoid, but
	// for rounding.
	LogVolume float64
	// EncodingLength is that of the longest entry of x and Q, or 0 in float64.
	EncodingLength int

	shape func() linalg.Matrix
}

// Shape returns the n×n matrix S = BQBᵀ, of rank n − m − 1. The ellipsoid reaches
// √(gᵀSg) either side of its centre in the value of any gᵀx̄. It may be called at any
// time, and costs more than a step.
func (it Iterate) Shape() linalg.Matrix {
	if it.shape == nil {
		return linalg.Matrix{}
	}
	return it.shape()
}

// A Result is the outcome of [Minimize].
type Result struct {
	// Point is a vertex that is no worse than the best centre.
	Point linalg.Vector
	// Objective is cᵀx̄ at Point.
	Objective *big.Rat
	// LowerBound is at most the optimum, and within the tolerance of Objective.
	LowerBound *big.Rat
	// Stats counts the steps, and records the longest number in an iterate.
	Stats lp.Stats
}

// Minimize runs the algorithm of §2 on Karmarkar's form:
//
//	minimise cᵀx̄   subject to   Ax̄ = 0,   eᵀx̄ = n,   x̄ ≥ 0.
//
// The paper assumes that A has full row rank and that the centre e is feasible. An
// error that wraps [lp.ErrInvalid] names the assumption that fails. The optimum need
// not be known, the objective may be constant, and the data may be rational. The zero
// Matrix stands for no rows.
func Minimize(ctx context.Context, a linalg.Matrix, c linalg.Vector, o Options) (*Result, error) {
	m, err := monitor.New(ctx, monitor.Settings{Arithmetic: lp.Exact, Limits: o.Limits})
	if err != nil {
		return nil, err
	}
	if o.Tolerance != nil && o.Tolerance.Sign() <= 0 {
		return nil, fmt.Errorf("%w: the tolerance must be positive", lp.ErrInvalid)
	}
	form, err := canonical.New(ctx, a, c)
	switch {
	case err != nil:
		return nil, err
	case o.Float64:
		return minimizeFloat(m, form, o)
	}
	return minimizeExact(m, form, o)
}

// ChangeVariables is the transformation of §1. It returns an integer matrix B whose
// d = n − m − 1 columns are a basis of {Ax̄ = 0, eᵀx̄ = 0}, and the cost Bᵀc. With
// x̄ = e + Bx, the problem of [Minimize] is to minimise eᵀc + costᵀx with Bx ≥ −e.
func ChangeVariables(ctx context.Context, a linalg.Matrix, c linalg.Vector) (b linalg.Matrix, cost linalg.Vector, err error) {
	if _, err := monitor.New(ctx, monitor.Settings{}); err != nil {
		return b, cost, err
	}
	form, err := canonical.New(ctx, a, c)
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

// StepBound returns the Main Theorem's count for a problem with m rows and the cost c:
// the least k for which
//
//	n(n−1)(max c − min c) exp(−k/(2(n−m)²)) < tolerance.
//
// After k steps the best point is within the tolerance of the optimum.
func StepBound(m int, c linalg.Vector, tolerance *big.Rat) (int, error) {
	if c.Err() != nil || m < 0 || m >= c.Len() || tolerance == nil || tolerance.Sign() <= 0 {
		return 0, fmt.Errorf("%w: the bound needs 0 ≤ m < n and a positive tolerance", lp.ErrInvalid)
	}
	steps := stepBound(m, c, tolerance)
	if steps >= math.MaxInt {
		return 0, fmt.Errorf("%w: the bound does not fit an int", lp.ErrTooLarge)
	}
	return int(steps), nil
}

func stepBound(m int, c linalg.Vector, tolerance *big.Rat) float64 {
	n := int64(c.Len())
	ratio := new(big.Rat).Mul(costRange(c), big.NewRat(n*(n-1), 1))
	return stepsFor(c.Len()-m-1, canonical.Ln(ratio.Quo(ratio, tolerance)))
}

// stepsFor returns the steps in which the Main Theorem's bound falls by e^logRatio, in
// d dimensions.
func stepsFor(d int, logRatio float64) float64 {
	return max(0, math.Floor(2*float64(d+1)*float64(d+1)*logRatio)+1)
}

// costRange returns max c − min c.
func costRange(c linalg.Vector) *big.Rat {
	sum := canonical.Least(c)
	return sum.Neg(sum.Add(sum, canonical.Least(c.Neg())))
}

// logVolumeRatio returns the logarithm of the share of its volume that an ellipsoid in
// d dimensions keeps in a step, when Q is then enlarged by the factor 1 + eta.
func logVolumeRatio(d int, eta float64) float64 {
	size := float64(d)
	ratio := size/2*math.Log1p(eta) - math.Log1p(1/size)
	if d > 1 {
		ratio -= (size - 1) / 2 * math.Log1p(-1/(size*size))
	}
	return ratio
}

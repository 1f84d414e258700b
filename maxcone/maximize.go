package maxcone

import (
	"context"
	"errors"
	"math/big"

	"lpkit/internal/monitor"
	"lpkit/internal/paper"
	"lpkit/linalg"
	"lpkit/lp"
)

// Options are the settings of [Maximize] and [Step]. The zero value runs the paper's algorithm in
// exact arithmetic. There is no precision to set, since nothing is rounded: every number is a minor
// of the data.
type Options struct {
	// Limits caps the pivots, those of problem (Q) included.
	Limits lp.Limits
	// Watch, if not nil, sees the first cone and the one after each replacement.
	Watch func(Iterate)
	// Rule chooses the row that enters.
	Rule Rule
	// Start, if not empty, lists the rows of the first cone, as for [NewCone].
	// Otherwise problem (Q) finds them.
	Start []int
	// Float64 keeps the tableau in float64, so that the proof holds only to about seven
	// digits. A problem that float64 is too coarse for is [lp.ErrStalled].
	Float64 bool
}

// A Result is the outcome of [Maximize], with its proof. A vector that the status
// does not use is empty.
type Result struct {
	// Status is the outcome.
	Status lp.Status
	// Objective is the optimum, or nil if there is none.
	Objective *big.Rat
	// Point is an optimal point, or a feasible one if the problem is unbounded.
	Point linalg.Vector
	// Dual proves the optimum: y ≥ 0, Aᵀy = c and bᵀy = Objective.
	Dual linalg.Vector
	// Farkas proves that no point is feasible: y ≥ 0, Aᵀy = 0 and bᵀy < 0.
	Farkas linalg.Vector
	// Ray proves that the problem is unbounded: Ad ≤ 0 and cᵀd > 0.
	Ray linalg.Vector
	// Cone lists the rows of the last cone.
	Cone []int
	// Steps is the number of replacements after the first cone, and ConsequentSteps
	// is how many of them brought in a consequent row.
	Steps, ConsequentSteps int
	// Stats counts the work. Its iterations are Steps plus the pivots of problem (Q).
	Stats lp.Stats
}

// Maximize maximises cᵀx subject to Ax ≤ b, with x free, by the algorithm of §3. Unlike
// the paper it takes any A: the rows may be zero, redundant or short of full rank, and the
// problem infeasible or unbounded. It checks the proof before it returns it.
func Maximize(ctx context.Context, a linalg.Matrix, b, c linalg.Vector, opts Options) (*Result, error) {
	mon, t, err := begin(ctx, a, b, c, opts)
	if err != nil {
		return nil, err
	}
	r, err := t.maximize(mon, opts)
	if err == nil {
		lastResult.Run(r)
		err = checkResult(a, b, c, r, opts.Float64)
	}
	if _, breach := errors.AsType[*lp.InvariantError](err); breach && opts.Float64 {
		err = errStalled // the lemmas promise nothing of rounded numbers
	}
	if err != nil {
		return nil, err
	}
	return r, nil
}

// begin checks the problem and the options, and returns the tableau of the artificial cone.
func begin(ctx context.Context, a linalg.Matrix, b, c linalg.Vector, opts Options) (*monitor.Monitor, *tableau, error) {
	mon, err := paper.Begin(ctx, opts.Limits)
	if err != nil {
		return nil, nil, err
	}
	s, err := newSystem(a, b, c)
	if err != nil {
		return nil, nil, err
	}
	if err := opts.Rule.check(); err != nil {
		return nil, nil, err
	}
	t, err := newTableau(mon, s, opts.Float64)
	return mon, t, err
}

package influence

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"lpkit/internal/monitor"
	"lpkit/internal/reduce"
	"lpkit/linalg"
	"lpkit/lp"
)

// Algorithm is one of the two algorithms of §4.
type Algorithm int

const (
	// AlgorithmI keeps every variable.
	AlgorithmI Algorithm = iota
	// AlgorithmII eliminates a variable whenever just one row is violated.
	AlgorithmII
)

// String returns "Algorithm I" or "Algorithm II".
func (a Algorithm) String() string {
	switch a {
	case AlgorithmI:
		return "Algorithm I"
	case AlgorithmII:
		return "Algorithm II"
	}
	return fmt.Sprintf("influence.Algorithm(%d)", int(a))
}

// Options are the settings of [Minimize]. The zero value runs Algorithm I from the
// origin, with rounding.
type Options struct {
	// Limits caps the steps, those spent on the proof included.
	Limits lp.Limits
	// Watch, if set, is called after each step toward the optimal point.
	Watch func(Iterate)
	// Unrounded takes the paper's steps exactly, so that the numbers grow at each one.
	Unrounded bool
	// Algorithm is the one to run.
	Algorithm Algorithm
	// Start is x⁰. Empty means the origin.
	Start linalg.Vector
}

// An Iterate is the outcome of one step. Its fields are the callee's to keep.
type Iterate struct {
	// Step is k, which counts from 1.
	Step int
	// Point is xᵏ, on the plane cᵀx = z*. Eliminated variables are substituted back.
	Point linalg.Vector
	// Row is the row that attained β, and that the step moved toward.
	Row int
	// Beta is β before the step, which measures how far the last point was from V₀.
	Beta *big.Rat
	// Boundary is x̃, where the step met the boundary of V₀. [Solver] leaves it empty.
	Boundary linalg.Vector
	// Eliminated lists the rows that Algorithm II has made tight so far.
	Eliminated []int
	// Rescalings counts how often [Solver] has changed its measure of distance.
	Rescalings int
	// EncodingLength is that of the longest entry of Point, or 0 in float64.
	EncodingLength int
}

// A Result is an optimal point with its proof.
type Result struct {
	// Point has Ax ≥ b and cᵀx = z*.
	Point linalg.Vector
	// Dual has y ≥ 0, Aᵀy = c and bᵀy = z*, which proves that no point does better.
	Dual linalg.Vector
	// Steps is the number of steps that found Point.
	Steps int
	// Stats counts the work. Its iterations are Steps plus those spent on the proof.
	Stats lp.Stats
}

// Minimize finds a point that minimises cᵀx subject to Ax ≥ b, given the optimum z*,
// by an algorithm of §4 in exact arithmetic. The variables are free, so their signs
// must be rows of A. The rows need no scaling, and c may be zero, with z* = 0.
//
// After 16 steps, and less often from then on, it tries the exact finish. It then
// finds the duals by the same method. If z* is not the optimum, or there is none, it
// proves that instead, and the error wraps [lp.ErrInvalid].
func Minimize(ctx context.Context, a linalg.Matrix, b, c linalg.Vector, optimum *big.Rat, opts Options) (*Result, error) {
	mon, err := monitor.New(ctx, monitor.Settings{Arithmetic: lp.Exact, Limits: opts.Limits})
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
	x, err := p.attain(mon, w.turn)
	if err != nil {
		return nil, err
	}
	y, err := p.prove(mon, x)
	if err != nil {
		return nil, err
	}
	if err := p.checkProof(x, y); err != nil {
		return nil, err
	}
	mon.Saw(max(x.MaxEncodingLength(), y.MaxEncodingLength()))
	return &Result{Point: x, Dual: y, Steps: w.steps, Stats: mon.Stats}, nil
}

// A walk is a run of Algorithm I or II.
type walk struct {
	region
	Options
	mon *monitor.Monitor

	x            linalg.Vector
	variables    int // the caller's, without the one added for c = 0
	eliminations []elimination
	steps        int
}

func newWalk(mon *monitor.Monitor, p problem, opts Options) (*walk, error) {
	w := &walk{Options: opts, mon: mon, x: opts.Start, variables: p.c.Len()}
	switch {
	case opts.Algorithm != AlgorithmI && opts.Algorithm != AlgorithmII:
		return nil, fmt.Errorf("%w: unknown algorithm %d", lp.ErrInvalid, int(opts.Algorithm))
	case w.x.Err() != nil:
		return nil, fmt.Errorf("%w: the start: %w", lp.ErrInvalid, w.x.Err())
	case w.x.Len() == 0:
		w.x = linalg.Zeros(w.variables)
	case w.x.Len() != w.variables:
		return nil, fmt.Errorf("%w: %w: the start has %d entries, and c has %d", lp.ErrInvalid, linalg.ErrShape, w.x.Len(), w.variables)
	}
	if p.c.IsZero() {
		if p.z.Sign() != 0 {
			return nil, errNotAttained
		}
		// Minimise a new variable t. Its row t ≥ 0 is constant on the plane t = 0.
		p.a, p.c = p.a.Augment(asColumn(linalg.Zeros(p.b.Len()))), p.c.Concat(ones(1))
		w.x = w.x.Concat(linalg.Zeros(1))
	}
	var err error
	w.region, err = newRegion(mon, p, reduce.Span(0, p.b.Len()))
	return w, err
}

// iterate is the loop of §4, for at most the given number of steps. It reports
// whether x is optimal.
func (w *walk) iterate(steps int) (optimal bool, err error) {
	for end := w.steps + steps; err == nil; {
		onPlane, violated := w.height(w.x).Sign() == 0, withSign(w.slack(w.x), -1)
		switch {
		case onPlane && len(violated) == 0: // step 1: β ≤ 0
			return true, nil
		case w.b.Len() == 0:
			w.x = w.ontoPlane(w.x)
		case onPlane && len(violated) == 1 && w.Algorithm == AlgorithmII: // Proposition 6
			err = w.makeTight(violated[0])
		case w.steps == end:
			return false, nil
		default:
			err = w.advance(onPlane)
		}
	}
	return false, err
}

// advance takes one step.
func (w *walk) advance(onPlane bool) error {
	if err := w.mon.Step(); err != nil {
		return err
	}
	m := w.step(w.x)
	if err := w.checkMove(w.x, m); err != nil {
		return err
	}
	if onPlane && !w.Unrounded {
		m.point = roundStep(w.x, m.point)
	}
	w.x = m.point
	w.steps++
	w.mon.Saw(w.x.MaxEncodingLength())
	w.show(m)
	return nil
}

// makeTight is step 2 of Algorithm II.
func (w *walk) makeTight(row int) error {
	smaller, e, err := w.eliminate(w.mon, row)
	if err != nil {
		return err
	}
	w.region, w.eliminations, w.x = smaller, append(w.eliminations, e), w.x.Select(e.rest)
	return nil
}

// turn takes a round of steps, and then tries the finish.
func (w *walk) turn() (linalg.Vector, bool, error) {
	optimal, err := w.iterate(firstFinish + min(w.steps/4, firstFinish*w.variables))
	if err != nil || optimal {
		return w.restore(w.x), optimal, err
	}
	rows, x := w.b.Len(), w.ontoPlane(w.x)
	v, optimal, err := finishExactly(w.mon, w.slack(x).Concat(x), rows, func(i int) linalg.Vector {
		d := w.alongPlane(i)
		return w.a.MulVec(d).Concat(d)
	})
	return w.restore(v.Select(reduce.Span(rows, v.Len()))), optimal, err
}

// restore returns x in the caller's variables.
func (w *walk) restore(x linalg.Vector) linalg.Vector {
	for _, e := range slices.Backward(w.eliminations) {
		x = e.substituteBack(x)
	}
	return x.Select(reduce.Span(0, w.variables)).Reduce()
}

func (w *walk) show(m move) {
	if w.Watch == nil {
		return
	}
	it := Iterate{Step: w.steps, Point: w.restore(m.point), Row: w.origin[m.row], Beta: m.beta, Boundary: w.restore(m.boundary)}
	for _, e := range w.eliminations {
		it.Eliminated = append(it.Eliminated, e.row)
	}
	it.EncodingLength = it.Point.MaxEncodingLength()
	w.Watch(it)
}

package karmarkar

import (
	"context"
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"

	"lpkit/lp"
)

// The share of the way to the boundary that a line search may go. On large problems the
// potential is least so close to the boundary that the next steps would be short.
const (
	denseReach  = 0.99
	sparseReach = 0.95
)

// firstBits is the allowance of the first exact search.
const firstBits = 32

// maxUnrounded is the length, in bits, past which one operation on a number could not be
// interrupted in good time.
const maxUnrounded = 1 << 18

const (
	// A solution of the normal equations takes up to this many passes, and fewer once
	// its residual is below the share solved of the right-hand side.
	refinements = 4
	solved      = 1e-10
	// The range of cholesky.Factor.Lift.
	firstLift = 1e-15
	lastLift  = 1e-10
	// exhausted is the fall in λ, or in τ/κ, past which float64 has nothing more to show.
	exhausted = 1e-22
	// patience is the number of line searches that λ may take to halve.
	patience = 50
)

// start picks the point that the first projective transformation takes to the centre.
// Its entries have the size of those in the shortest solutions of the primal and the
// dual equations.
func (h *selfDual) start(ctx context.Context) error {
	n := len(h.x)
	if err := h.primal.scale(ctx, filled(n, 1)); err != nil {
		return err
	}
	x, _ := h.primal.shortest(h.B)
	seen, y := h.primal.project(h.C)
	s := difference(h.C, seen)
	typical := func(v []float64) float64 { return max(1, floats.Norm(v, 2)/math.Sqrt(float64(n))) }
	xSize, sSize := typical(x), typical(s)
	for j := range n {
		h.x[j], h.s[j] = max(xSize, math.Abs(x[j])), max(sSize, math.Abs(s[j]))
	}
	copy(h.y, y)
	copy(h.z[2*n:], []float64{xSize * sSize, 1, 1})
	h.normalize()
	return nil
}

// A watchdog tells when further steps in float64 are of no use.
type watchdog struct {
	leastLambda, leastRatio float64
	goal                    float64 // for λ, to be reached in patience steps
	waited, patience        int
}

func newWatchdog(h *selfDual, rule Rule) watchdog {
	w := watchdog{leastLambda: exhausted * h.lambda(), leastRatio: exhausted * h.tau() / h.kappa(), goal: h.lambda() / 2, patience: patience}
	if rule != LineSearch {
		w.patience *= int(math.Sqrt(float64(len(h.z)))) // a fixed step is that much shorter
	}
	return w
}

func (w *watchdog) check(h *selfDual) error {
	if w.waited++; h.lambda() <= w.goal {
		w.waited, w.goal = 0, h.lambda()/2
	}
	if w.waited > w.patience || h.lambda() < w.leastLambda || h.tau() < w.leastRatio*h.kappa() {
		return fmt.Errorf("%w: the projective steps reached no optimum in float64", lp.ErrStalled)
	}
	return nil
}

// exactFallback is the most variables and constraints, together, for which Hybrid starts
// again in exact numbers when float64 stalls.
const exactFallback = 100

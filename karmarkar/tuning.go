package karmarkar

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"
)

const (
	denseReach       = 0.99
	firstBoundBits   = 32
	firstAttemptBits = 16
)

var (
	sparseReach = 0.95
	refinements = 4.0
	solved      = 1e-10
	firstLift   = 1e-15
	lastLift    = 1e-10
	trusted     = 1.0
	exhausted   = 1e-24
	startMode   = 1.0
	startScale  = 1.0
)

// start picks the point that the first projective transformation takes to the centre.
func (h *selfDual) start(ctx context.Context) error {
	n := len(h.x)
	if err := h.primal.scale(ctx, filled(n, 1)); err != nil {
		return err
	}
	x, _ := h.primal.shortest(h.B)
	seen, y := h.primal.project(h.C)
	s := difference(h.C, seen)
	size := func(v []float64) float64 {
		if startMode == 1 {
			return startScale * max(1, floats.Norm(v, 2)/math.Sqrt(float64(n)))
		}
		return startScale * max(1, floats.Norm(v, math.Inf(1)))
	}
	xs, ss := size(x), size(s)
	for j := range n {
		h.x[j], h.s[j] = xs, ss
		if startMode > 0 {
			h.x[j], h.s[j] = max(xs, math.Abs(x[j])), max(ss, math.Abs(s[j]))
		}
	}
	copy(h.y, y)
	copy(h.z[2*n:], []float64{xs * ss, 1, 1})
	h.normalize()
	return nil
}

package primaldual

import (
	"errors"

	"lpkit/internal/monitor"
	"lpkit/internal/paper/floatrun"
	"lpkit/internal/paper/reduce"
	"lpkit/lp"
)

// usualLift raises the diagonal of the factors by a few units in its last place. Near a degenerate optimum
// rounding would otherwise take some pivots below 0, and the projections would lose those equations.
const usualLift = 1e-15

// A Method is a [floatrun.Method] that works in a space.
type Method func(space *Space, accept func(x, y []float64) bool) error

// Solve finds the outcome of the run's problem by method. Where units are very far apart the lift
// drowns the small ones, so a run that stalls is made again without it.
func Solve(run *monitor.Run, method Method) (*lp.Result, error) {
	r, err := solveLifted(run, method, usualLift)
	if errors.Is(err, lp.ErrStalled) {
		return solveLifted(run, method, 0)
	}
	return r, err
}

func solveLifted(run *monitor.Run, method Method, lift float64) (*lp.Result, error) {
	return floatrun.Solve(run, func(f *reduce.Float, accept func(x, y []float64) bool) error {
		space, err := New(run.Monitor, f, lift)
		if err != nil {
			return err
		}
		return method(space, accept)
	})
}

package primaldual

import (
	"errors"

	"lpkit/internal/monitor"
	"lpkit/internal/paper/floatrun"
	"lpkit/internal/paper/reduce"
	"lpkit/lp"
)

// A lift raises the diagonal of the factors by that share of itself. Near a degenerate optimum rounding
// would otherwise take some pivots below 0, and the projections would lose those equations. But where units
// are very far apart, a lift drowns the small ones. So the first is a few units in the last place, the
// second is none, and the last is larger.
var lifts = []float64{1e-15, 0, 1e-13}

// A Method is a [floatrun.Method] that works in a space.
type Method func(space *Space, accept func(x, y []float64) bool) error

// Solve finds the outcome of the run's problem by method. A run that stalls is made again with the next lift.
func Solve(run *monitor.Run, method Method) (r *lp.Result, err error) {
	for _, lift := range lifts {
		r, err = solveLifted(run, method, lift)
		if !errors.Is(err, lp.ErrStalled) {
			break
		}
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

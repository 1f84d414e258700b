package bubble

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"

	"lpkit/internal/monitor"
	"lpkit/internal/paper/primaldual"
	"lpkit/lp"
)

// A floatSolve is the outer loop in float64, on the system whose solutions are the optima
// of a standard form.
type floatSolve struct {
	*search
	space  *primaldual.Space
	accept func(x, y []float64) bool
	widest float64 // the bound beyond which rounding could hide a contradiction
}

// solveFloat runs the method in float64, on the presolved standard form.
func (s Solver) solveFloat(run *monitor.Run) (*lp.Result, error) {
	return primaldual.Solve(run, func(space *primaldual.Space, accept func(x, y []float64) bool) error {
		return s.optimize(run.Monitor, space, accept)
	})
}

// optimize is a primaldual.Method. Δ is far beyond float64, so the box is a guess, and is
// widened whenever it turns out to hold no solution.
func (s Solver) optimize(m *monitor.Monitor, space *primaldual.Space, accept func(x, y []float64) bool) error {
	solve := floatSolve{
		search: newSearch(m, space, 2*space.A.Columns, s.Rule, new(progress)), space: space, accept: accept,
		widest: widestBox * max(1, floats.Norm(space.B, math.Inf(1)), floats.Norm(space.C, math.Inf(1))),
	}
	solve.show = func() { solve.report(s.Watch) }
	floats.AddConst(firstBox, solve.u)
	for box := 0; box < maxBoxes && floats.Max(solve.u) <= solve.widest; box++ {
		if solved, err := solve.shrinkBox(); solved || err != nil {
			return err
		}
		solve.widenBox()
	}
	return fmt.Errorf("%w: no box held an optimum that float64 could find", lp.ErrStalled)
}

// shrinkBox reports whether an optimum was accepted.
func (s floatSolve) shrinkBox() (solved bool, err error) {
	s.space.Restart()
	clear(s.q)
	s.floor = firstFloor
	for idle, end := 0, s.calls+s.rule.maxCalls(len(s.u)); idle < maxIdleCalls && s.calls < end && floats.Max(s.u) <= s.widest; {
		s.calls++
		if empty, err := s.call(); empty || err != nil {
			return false, err
		}
		z := s.point()
		if s.nearFloor() || s.gain < leastGain || floats.Min(z) >= 0 {
			if solved, err := s.space.Offer(z, s.accept); solved || err != nil {
				return solved, err
			}
		}
		switch {
		case s.resting() && s.floor > leastFloor:
			s.floor /= floorFactor
		case s.gain < leastGain:
			idle++
			clear(s.q)
		default:
			idle = 0
		}
		s.nextBox(z)
	}
	return false, nil
}

// nextBox shrinks the box by what the call proved. It also doubles a bound that z comes
// near, for a box that is tight around the solutions yields only shallow cuts. The weights
// stay, for the next call to start from.
func (s floatSolve) nextBox(z []float64) {
	for j, factor := range s.shrink {
		if factor == 1 {
			factor = min(max(z[j]*float64(len(z))/roomyShare, 1), 2)
		}
		s.u[j] *= factor
		s.q[j] *= factor
	}
}

// widenBox also evens out the bounds, in case it was their spread that float64 could
// not bear.
func (s floatSolve) widenBox() {
	floats.Scale(boxFactor, s.u)
	least := floats.Max(s.u) / restartSpread
	for j, u := range s.u {
		s.u[j] = max(u, least)
	}
}

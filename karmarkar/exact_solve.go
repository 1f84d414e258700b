package karmarkar

import (
	"errors"

	"lpkit/internal/monitor"
	"lpkit/internal/paper"
	"lpkit/internal/paper/canonical"
	"lpkit/internal/paper/reduce"
	"lpkit/linalg"
	"lpkit/lp"
	"lpkit/rat"
)

// solveExact finds the one of the three systems that has a solution. The size and the
// precision that are sure to suffice are far more than most need, so it starts with few
// bits of each, and doubles them whenever no system yields.
func (s Solver) solveExact(run *monitor.Run) (*lp.Result, error) {
	opts := Options{Rule: s.Rule, Watch: s.Watch, Precision: s.Precision}
	standard := reduce.NewStandard(run.Model)
	for bits := firstBits; ; bits *= 2 {
		open := false
		answer, err := standard.Decide(run.Context(), func(system *reduce.System) (linalg.Vector, bool, error) {
			run.Enter(lp.Iterating)
			z, found, err := search(run.Monitor, system.M, system.Q, bits, opts)
			open = open || found == undecided
			return z, found == solvable, err
		})
		switch {
		case err == nil:
			return run.Result(answer)
		case !errors.Is(err, reduce.ErrUndecided):
			return nil, err
		case !open:
			return nil, paper.Breach("Lemma 1", "the potential stopped falling on all three systems")
		}
	}
}

// A finding is what a search shows about a system.
type finding int

const (
	undecided finding = iota
	solvable
	unsolvable
)

// search looks for a solution of mz = q, z ≥ 0 that, once balanced, has eᵀz ≤ 2^bits.
// It guesses the solution each time that λ has twice the digits, which usually succeeds long
// before the paper's ε guarantees that purification does.
func search(mon *monitor.Monitor, m linalg.Matrix, q linalg.Vector, bits int, opts Options) (z linalg.Vector, found finding, err error) {
	embedding := canonical.Feasibility(m, q, bits)
	opts.Tolerance = rat.Pow2(-2 * bits)
	r, err := startAtCentre(mon, embedding.Form, opts)
	if err != nil {
		return z, undecided, err
	}
	positive := false
	for digits := firstBits / 2; digits <= 2*bits && !positive; digits *= 2 {
		err := r.descend(rat.Pow2(-digits))
		positive = errors.Is(err, errPositive)
		if err != nil && !positive {
			return z, undecided, err
		}
		finish := embedding.Guess
		if digits == 2*bits || positive {
			finish = embedding.Solution
		}
		if z, ok, err := finish(mon, r.x); ok || err != nil {
			return z, solvable, err
		}
	}
	if positive && bits >= embedding.SureBits() {
		return z, unsolvable, nil
	}
	return z, undecided, nil
}

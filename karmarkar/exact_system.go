package karmarkar

import (
	"errors"
	"math/big"

	"lpkit/internal/canonical"
	"lpkit/internal/monitor"
	"lpkit/internal/reduce"
	"lpkit/linalg"
	"lpkit/lp"
	"lpkit/rat"
)

// solveExact finds the one of the three systems that has a solution. The bound K that
// is sure to hold a solution is far larger than most need, so it starts small, and is
// squared whenever it holds none for any system.
func solveExact(run *monitor.Run, o Options) (*lp.Result, error) {
	standard := reduce.NewStandard(run.Model)
	for bound := firstBound(); ; bound.Mul(bound, bound) {
		covered := true
		answer, err := standard.Decide(run.Context(), func(s *reduce.System) (linalg.Vector, bool, error) {
			run.Enter(lp.Iterating)
			z, err := solveWithin(run.Monitor, s.M, s.Q, bound, o)
			if errors.Is(err, errPositive) {
				covered = covered && covers(bound, s.M, s.Q)
				return z, false, nil
			}
			return z, true, err
		})
		switch {
		case err == nil:
			return run.Result(answer)
		case !errors.Is(err, reduce.ErrUndecided):
			return nil, err
		case covered:
			return nil, &lp.InvariantError{Lemma: "Lemma 1", Detail: "the potential stopped falling on all three systems"}
		}
	}
}

func firstBound() *big.Int { return new(big.Int).Lsh(big.NewInt(1), firstBoundBits) }

// covers reports whether the entries of every vertex of mz = q, z ≥ 0 sum to less than
// bound. The data must be integers.
func covers(bound *big.Int, m linalg.Matrix, q linalg.Vector) bool {
	rows, k := m.Dims()
	delta, _ := m.Augment(q.Reshape(rows, 1)).Hadamard() // the shapes agree
	return bound.Cmp(delta.Mul(delta, big.NewInt(int64(k)))) > 0
}

// solveWithin returns a solution of mz = q, z ≥ 0 with eᵀz ≤ bound, or errPositive if
// there is none. It purifies each time that λ has gained as many digits again, since
// the vertex is usually optimal long before the paper's ε guarantees it.
func solveWithin(mon *monitor.Monitor, m linalg.Matrix, q linalg.Vector, bound *big.Int, o Options) (linalg.Vector, error) {
	embedding := canonical.Feasibility(m, q, bound)
	r, err := newExactRun(mon, embedding.Form, o)
	if err != nil {
		return linalg.Vector{}, err
	}
	for bits := firstAttemptBits; ; bits *= 2 {
		tolerance := rat.Pow2(-bits)
		last := tolerance.Cmp(r.options.Tolerance) <= 0
		if last {
			tolerance = r.options.Tolerance
		}
		vertex, err := r.descend(tolerance)
		if err != nil {
			return vertex, err
		}
		if z, ok := embedding.Solution(vertex); ok {
			return z, nil
		}
		if last {
			return vertex, &lp.InvariantError{Lemma: "§3.1", Detail: "the vertex is not optimal"}
		}
	}
}

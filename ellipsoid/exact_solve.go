package ellipsoid

import (
	"math/big"

	"lpkit/internal/monitor"
	"lpkit/internal/paper/canonical"
	"lpkit/internal/paper/ratvec"
	"lpkit/internal/paper/reduce"
	"lpkit/linalg"
	"lpkit/lp"
	"lpkit/rat"
)

// An exactSolve proves the outcome of a standard form, in rounds. Each round allows for
// points, duals and gaps within a factor 2^bits of the data, and the next has twice the
// bits. Once they pass those of Hadamard's bound, a round cannot fail.
type exactSolve struct {
	*monitor.Run
	*reduce.Standard
	watch     func(Iterate)
	precision lp.Precision
	a         linalg.Matrix
	bits      int
}

func (s Solver) solveExact(run *monitor.Run) (*lp.Result, error) {
	solve := exactSolve{Run: run, Standard: reduce.NewStandard(run.Model), watch: s.Watch, precision: s.Precision}
	return solve.rounds()
}

func (s *exactSolve) rounds() (*lp.Result, error) {
	m, n := s.A.Dims()
	if err := canonical.CheckSize(max(m, n) + 3); err != nil {
		return nil, err
	}
	s.a = s.A.Dense()
	for s.bits = firstBits; ; s.bits *= 2 {
		answer, err := s.round()
		if err != nil {
			return nil, err
		}
		if answer.Status != lp.Unknown {
			return s.Result(answer)
		}
	}
}

// round minimises the real objective, and then looks for the proof of what it saw. The
// status is Unknown if it finds none.
func (s *exactSolve) round() (lp.Answer, error) {
	x, feasible, err := s.search(s.a, s.B, s.C)
	if err != nil {
		return lp.Answer{}, err
	}
	status := lp.Infeasible
	if feasible {
		y, optimal, err := s.duals(x)
		if err != nil {
			return lp.Answer{}, err
		}
		if optimal {
			return s.Answer(lp.Answer{Status: lp.Optimal, Primal: x, Dual: y}), nil
		}
		status = lp.Unbounded
	}
	system, err := s.System(s.Context(), status)
	if err != nil || system.Inconsistent {
		return lp.Answer{}, err
	}
	_, k := system.M.Dims()
	z, found, err := s.search(system.M, system.Q, linalg.Zeros(k))
	if err != nil || !found {
		return lp.Answer{}, err
	}
	return system.Answer(z), nil
}

// duals looks for y whose reduced costs c − Aᵀy are not negative, and are 0 where x is
// not. That is a search in as many dimensions as x is degenerate.
func (s *exactSolve) duals(x linalg.Vector) (y linalg.Vector, found bool, err error) {
	null, err := s.a.NullSpace(s.Context())
	if err != nil {
		return y, false, err
	}
	zeros := ratvec.WithSign(x, 0)
	_, d := null.Dims()
	face := null.Submatrix(zeros, reduce.Span(0, d)).Transpose()
	reduced, found, err := s.search(face, null.MulVecTransposed(s.C), linalg.Zeros(len(zeros)))
	if err != nil || !found {
		return y, false, err
	}
	y, err = s.a.Transpose().Solve(s.Context(), s.C.Sub(reduced.Scatter(x.Len(), zeros)))
	return y, true, err
}

// search minimises cᵀz over mz = q, z ≥ 0, as well as this round's bits allow. What it
// finds is exactly feasible.
func (s *exactSolve) search(m linalg.Matrix, q, c linalg.Vector) (z linalg.Vector, found bool, err error) {
	rows, farkas, err := reduce.Independent(s.Context(), m, q)
	if err != nil || farkas.Len() > 0 {
		return z, false, err
	}
	m, q = m.Submatrix(rows, reduce.Span(0, c.Len())), q.Select(rows)
	embedding := canonical.Direct(m, q, c, s.bits)

	s.Enter(lp.Iterating)
	r, err := newExactRun(s.Monitor, embedding.Form, s.precision, s.watch)
	if err != nil {
		return z, false, err
	}
	var cutoff *big.Rat
	if c.IsZero() {
		cutoff = new(big.Rat) // λ is the objective, and must reach 0
	}
	if err := r.narrow(rat.Pow2(-3*s.bits), cutoff); err != nil {
		return z, false, err
	}
	return embedding.Solution(s.Monitor, r.lift(r.best))
}

package rational

import (
	"context"
	"math/big"

	"lpkit"
	"lpkit/linalg"
	"lpkit/lp"
	"lpkit/mip/internal/effort"
	"lpkit/mip/internal/proof"
	"lpkit/rat"
)

// Solve returns the outcome of m, which has no integers, or nil if the worker has been stopped.
// Start may be nil.
func Solve(meter *effort.Meter, m lp.Matrices, start func(*lp.Problem) *lp.Basis) *lp.Result {
	problem := lp.FromMatrices(m)
	solver := lpkit.Solver{Method: lpkit.Simplex}
	if start != nil {
		solver.Start = start(problem)
	}
	r, err := solver.Solve(meter.Context(), problem)
	meter.Fail(err)
	if err != nil {
		return nil
	}
	meter.Charge(1e5 + 400*float64(m.A.NonZeros()+len(m.Columns)) + 1e4*float64(r.Stats.Iterations))
	return r
}

// SolveSquare solves the square system that has the given entries.
func SolveSquare(ctx context.Context, columns int, entries []linalg.Entry, rhs []rat.Value) (linalg.Vector, error) {
	a, err := linalg.NewSparse(len(rhs), columns, entries)
	if err != nil {
		return linalg.Vector{}, err
	}
	factors, err := a.Factor(ctx)
	if err != nil {
		return linalg.Vector{}, err
	}
	return factors.Solve(ctx, linalg.NewVector(rhs...))
}

// WithSides returns b with the limits that the facts of its sides give, where they are not nil.
func WithSides(b lp.Bounds, sides [2]*proof.Fact) lp.Bounds {
	if f := sides[proof.Lower]; f != nil {
		b.Lower = lp.Limit{Value: f.Bound(), Finite: true}
	}
	if f := sides[proof.Upper]; f != nil {
		b.Upper = lp.Limit{Value: f.Bound().Neg(), Finite: true}
	}
	return b
}

// SignedPremises gives the numerator of each entry of y to the side of its row that its sign points to.
func SignedPremises(y linalg.Vector, rows [][2]*proof.Fact) (list []proof.Premise) {
	for i := range y.Len() {
		if f := rows[i][max(0, -y.Sign(i))]; f != nil && y.Sign(i) != 0 {
			n := y.Num(new(big.Int), i)
			list = append(list, proof.Premise{Fact: f, Multiplier: n.Abs(n)})
		}
	}
	return list
}

// A Node is a relaxation that is made of facts alone.
type Node struct {
	Bounds []lp.Bounds // by variable
	Rows   [][2]*proof.Fact
}

// Matrices returns the linear program that minimises objective over e.
func (e Node) Matrices(objective *proof.Form) (m lp.Matrices, err error) {
	m = lp.Matrices{Cost: make([]rat.Value, len(e.Bounds)), Columns: e.Bounds}
	for j, c := range objective.Terms() {
		m.Cost[j] = c
	}
	var entries []linalg.Entry
	for i, sides := range e.Rows {
		m.Rows = append(m.Rows, WithSides(lp.Bounds{}, sides))
		if sides[proof.Lower] != nil {
			entries = appendEntries(entries, i, sides[proof.Lower].Form())
		} else if sides[proof.Upper] != nil {
			entries = appendEntries(entries, i, sides[proof.Upper].Form().Neg())
		}
	}
	m.A, err = linalg.NewSparse(len(m.Rows), len(m.Columns), entries)
	return m, err
}

func appendEntries(entries []linalg.Entry, i int, f *proof.Form) []linalg.Entry {
	for j, a := range f.Terms() {
		entries = append(entries, linalg.Entry{Row: i, Column: j, Value: a})
	}
	return entries
}

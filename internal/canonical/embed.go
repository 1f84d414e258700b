package canonical

import (
	"math/big"

	"lpkit/internal/reduce"
	"lpkit/linalg"
)

// An Embedding is a system Mz = q, z ≥ 0 in Karmarkar's form, on the variables
// (z, σ, λ, t). The slack σ bounds the size of z, the artificial λ makes the centre
// feasible, and t stands for the constant 1. The rows of M must be independent.
type Embedding struct {
	Form
	unit *big.Rat // what z/t is measured in
}

// Feasibility returns the problem of minimising λ with
//
//	Mz + (q − Me)λ − qt = 0,    eᵀz + (K − k)σ − Kt = 0,
//
// where z has k entries and K > k. Its optimum is 0 if the system has a solution with
// eᵀz ≤ K, and positive otherwise.
func Feasibility(m linalg.Matrix, q linalg.Vector, bound *big.Int) Embedding {
	_, k := m.Dims()
	last := linalg.NewVector(new(big.Int).Sub(bound, big.NewInt(int64(k))), new(big.Int), new(big.Int).Neg(bound))
	return embed(m, q, big.NewRat(1, 1), last, linalg.Zeros(k))
}

// Direct returns the problem of minimising cᵀz + λ with
//
//	hMz + (q − hMe)λ − qt = 0,    eᵀz + σ + λ = (k+2)t.
//
// On the simplex whose centre is e, t is always 1, so the objective is linear in the
// point hz. A small enough c makes λ the penalty that drives the optimum to a solution
// of the system, if there is one with eᵀz ≤ (k+2)h.
func Direct(m linalg.Matrix, q, c linalg.Vector, h *big.Rat) Embedding {
	return embed(m, q, h, linalg.NewVector(1, 1, -c.Len()-2), c)
}

// embed builds either problem, given how its last row ends.
func embed(m linalg.Matrix, q linalg.Vector, unit *big.Rat, last, c linalg.Vector) Embedding {
	rows, k := m.Dims()
	m = m.Scale(unit)
	added := linalg.Zeros(rows).Concat(q.Sub(m.MulVec(Ones(k)))).Concat(q.Neg()).Reshape(3, rows).Transpose()
	a := m.Augment(added).Stack(Ones(k).Concat(last).Reshape(1, k+3))
	return Embedding{Form{A: integerRows(a, k+3), C: c.Concat(linalg.NewVector(0, 1, 0))}, unit}
}

// Solution returns the solution of the system that a feasible x stands for, and
// whether there is one, which takes λ = 0.
func (e Embedding) Solution(x linalg.Vector) (z linalg.Vector, ok bool) {
	k := e.Size() - 3
	if x.Sign(k+1) != 0 {
		return linalg.Vector{}, false
	}
	// The last row keeps t positive once λ is 0.
	scale := new(big.Rat).Quo(e.unit, x.At(k+2))
	return x.Select(reduce.Span(0, k)).Scale(scale).Reduce(), true
}

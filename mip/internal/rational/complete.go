package rational

import (
	"math"
	"slices"

	"lpkit/lp"
	"lpkit/mip/internal/effort"
	"lpkit/mip/internal/proof"
	"lpkit/rat"
)

// A Completer finds the continuous part of points of one problem.
type Completer struct {
	// costly says that the continuous part of a point has taken many pivots to find.
	costly bool
}

// Presolve and a cold start beat the guess of a basis up to so many rows and pivots.
const coldRows, coldPivots = 3000, 300

// Complete returns the best point of m with the integers of x, or nil. Near is close to that point.
func (c *Completer) Complete(meter *effort.Meter, m lp.Matrices, x []rat.Value, near []float64) []rat.Value {
	var start func(*lp.Problem) *lp.Basis
	if c.costly || len(m.Rows) > coldRows {
		start = basisNear(m, near)
	}
	r := Solve(meter, withIntegersFixed(m, x), start)
	if r == nil || r.Status != lp.Optimal {
		return nil
	}
	c.costly = c.costly || r.Stats.Iterations > coldPivots
	return proof.Values(r.Answer().Primal)
}

// withIntegersFixed returns the linear program that is left of m once its integers are as in x.
func withIntegersFixed(m lp.Matrices, x []rat.Value) lp.Matrices {
	_, n := m.A.Dims()
	fixed := lp.Matrices{Sense: m.Sense, Cost: m.Cost[:n], A: m.A, Rows: m.Rows, Columns: slices.Clone(m.Columns[:n])}
	for j := range n {
		if m.Integer[j] {
			fixed.Columns[j] = lp.Exactly(x[j])
		}
	}
	return fixed
}

// basisNear returns a way to guess the basis of x, a point of m, from the bounds that it lies on.
func basisNear(m lp.Matrices, x []float64) func(*lp.Problem) *lp.Basis {
	return func(p *lp.Problem) *lp.Basis {
		b := &lp.Basis{Variables: map[string]lp.Position{}, Constraints: map[string]lp.Position{}}
		activity := make([]float64, len(m.Rows))
		for j, v := range p.Variables() {
			b.Variables[v.Name()] = positionAt(x[j], v.Bounds())
			for i, a := range m.A.Column(j) {
				activity[i] += a.Float64() * x[j]
			}
		}
		for i, c := range p.Constraints() {
			b.Constraints[c.Name()] = positionAt(activity[i], c.Bounds())
		}
		return b
	}
}

func positionAt(value float64, b lp.Bounds) lp.Position {
	near := func(end lp.Limit) bool {
		return end.Finite && math.Abs(value-end.Value.Float64()) < 1e-7*(1+math.Abs(value))
	}
	switch {
	case near(b.Lower):
		return lp.AtLower
	case near(b.Upper):
		return lp.AtUpper
	}
	return lp.Basic
}

// Package plan is what the layers above the search share: a problem with its translation, the check
// of a point, and the linear program that is left once a plan is fixed. A plan is the part of a
// point that a search chooses: its integers, and the way in which it meets each logical constraint.
package plan

import (
	"context"
	"math/big"

	"lpkit/linalg"
	"lpkit/lp"
	"lpkit/mip/internal/logic"
	"lpkit/mip/internal/proof"
	"lpkit/rat"
)

// A Model is a problem, which must not be edited, with its parts and their translation.
type Model struct {
	Problem *lp.Problem
	lp.Matrices
	Logic       lp.Logic
	Translation *logic.Translation
}

// Load returns the model of p.
func Load(p *lp.Problem) (*Model, error) {
	m, l, err := p.Parts()
	if err != nil {
		return nil, err
	}
	t, err := logic.Translate(m, l)
	return &Model{p, m, l, t}, err
}

// Check returns an [*lp.VerifyError] unless x meets the logical constraints of m, and the checker
// accepts it. The check is quick, so nothing stops it.
func (m *Model) Check(x []rat.Value) error {
	if err := m.Translation.Check(x); err != nil {
		return err
	}
	problem, err := proof.NewProblem(context.Background(), m.Translation.Model)
	if err == nil {
		_, err = problem.NewChecker().Accept(m.Translation.Extend(x))
	}
	return err
}

// CheckRay returns an error unless m improves without end from x, which is feasible, along ray.
func (m *Model) CheckRay(ctx context.Context, x []rat.Value, ray linalg.Vector) error {
	if added := len(m.Translation.Model.Columns) - len(x); added > 0 && ray.Len() == len(x) {
		x, ray = m.Translation.Extend(x), linalg.NewVector(append(proof.Values(ray), make([]rat.Value, added)...)...)
	}
	_, err := lp.CertifyContext(ctx, lp.FromMatrices(m.Translation.Model), lp.Answer{Status: lp.Unbounded, Primal: linalg.NewVector(x...), Ray: ray})
	return err
}

// PointOf returns the values of the columns of m at a point of its translation, or nil for nil.
func (m *Model) PointOf(point *proof.Point) []rat.Value {
	if point == nil {
		return nil
	}
	x := make([]rat.Value, len(m.Columns))
	for j := range x {
		x[j] = point.At(j)
	}
	return x
}

// Objective returns the value of the objective of m at x.
func Objective(m lp.Matrices, x []rat.Value) *big.Rat {
	sum := m.Constant
	for j, c := range m.Cost {
		if c.Sign() != 0 {
			sum = sum.Add(c.Mul(x[j]))
		}
	}
	return sum.Rat()
}

// Better reports whether the objective a is better than b, which is nil if there is none.
func Better(sense lp.Sense, a, b *big.Rat) bool {
	return b == nil || a.Cmp(b) != 0 && (a.Cmp(b) < 0) == (sense == lp.Minimize)
}

// A Solver solves a problem on the side, with no callback and no certificate. The start may be nil,
// and nodes is a limit besides the caller's own, or 0. At a limit it returns both an outcome and
// the error.
type Solver func(p *lp.Problem, start []rat.Value, nodes int) (Outcome, error)

// An Outcome is what a solve on the side has proved.
type Outcome struct {
	// Point is the best that was found, or nil.
	Point      []rat.Value
	Infeasible bool
}

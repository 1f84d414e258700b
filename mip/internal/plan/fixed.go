package plan

import (
	"context"
	"math/big"
	"slices"

	"lpkit"
	"lpkit/internal/exact/repair"
	"lpkit/internal/lpview"
	"lpkit/internal/monitor"
	"lpkit/linalg"
	"lpkit/lp"
	"lpkit/mip/internal/logic"
	"lpkit/mip/internal/proof"
	"lpkit/rat"
)

// Chosen returns m with its logical constraints l made into rows and bounds, in the way that x
// meets them. A row whose indicator is off becomes free, and a variable that must be 0 is fixed.
func Chosen(m lp.Matrices, l lp.Logic, x []rat.Value) lp.Matrices {
	m.Rows, m.Columns = slices.Clone(m.Rows), slices.Clone(m.Columns)
	for _, in := range l.Indicators {
		if !logic.Active(in, x) {
			m.Rows[in.Row] = lp.Free()
		}
	}
	for _, j := range l.SemiContinuous {
		if isOff(m.Columns[j], x[j]) {
			m.Columns[j] = lp.Exactly(0)
		}
	}
	for _, set := range l.Sets {
		first := logic.Run(set, x)
		for k, j := range set.Columns {
			if k < first || k >= first+set.Type {
				m.Columns[j] = logic.Intersection(m.Columns[j], lp.Exactly(0))
			}
		}
	}
	return m
}

// Fixed returns the linear program that is left of the problem with the parts m and l, once the
// plan of x is fixed.
func Fixed(m lp.Matrices, l lp.Logic, x []rat.Value) lp.Matrices {
	m = Chosen(m, l, x)
	for j, integer := range m.Integer {
		if integer {
			m.Columns[j] = lp.Exactly(x[j])
		}
	}
	m.Integer = nil
	return m
}

// Impose makes p the linear program with the bounds of fixed, which [Fixed] made of its parts. The
// variables and constraints of p stay what they are.
func Impose(p *lp.Problem, fixed lp.Matrices) {
	lpview.Of(p).DropLogic()
	for i, c := range p.Constraints() {
		c.SetBounds(fixed.Rows[i])
	}
	for j, x := range p.Variables() {
		x.SetBounds(fixed.Columns[j])
		x.SetInteger(false)
	}
}

// Nearest returns the point with the plan of x that is within wide, passes the bounds of m by the
// least total, and then has the best objective. The two differ only in their bounds, and share l.
func Nearest(ctx context.Context, m, wide lp.Matrices, l lp.Logic, x []rat.Value) ([]rat.Value, error) {
	solver := func(p *lp.Problem, _ monitor.Settings, start *lp.Basis) (*lp.Result, error) {
		return lpkit.Solver{Start: start}.Solve(ctx, p)
	}
	inner, outer := Fixed(m, l, x), Fixed(wide, l, x)
	for _, j := range l.SemiContinuous {
		if isOff(m.Columns[j], x[j]) { // though the wide bounds may reach 0
			outer.Columns[j] = inner.Columns[j]
		}
	}
	nearest, err := repair.Nearest(solver, inner, outer)
	if err != nil {
		return nil, err
	}
	return proof.Values(nearest), nil
}

// isOff reports whether the value of a semi-continuous variable is 0, and outside its bounds.
func isOff(bounds lp.Bounds, value rat.Value) bool {
	return value.Sign() == 0 && logic.Excess(bounds, value).Sign() != 0
}

// Moves returns the moves that the bounds of the problem with the parts m and l need to hold x.
func Moves(m lp.Matrices, l lp.Logic, x []rat.Value) (moves []lpkit.Move) {
	for _, move := range repair.Moves(Chosen(m, l, x), linalg.NewVector(x...)) {
		moves = append(moves, lpkit.Move(move))
	}
	return moves
}

// precision is how far a float64 solver may leave a value from an integer or from a bound.
var precision = big.NewRat(1, 1e6)

// Near reports whether a float64 solver would take a distance for 0, beside a number of that size.
func Near(distance, size *big.Rat) bool {
	allowed := new(big.Rat).Abs(size)
	allowed.Mul(precision, allowed.Add(allowed, big.NewRat(1, 1)))
	return new(big.Rat).Abs(distance).Cmp(allowed) <= 0
}

// Round returns the integer that is nearest to v.
func Round(v rat.Value) rat.Value {
	q := v.Rat()
	return proof.Exact(rat.RoundQuo(q.Num(), q.Denom(), rat.Nearest))
}

// Cleaned returns the plan that a float64 solver's point stands for: x with each integer that is
// nearly whole made whole, and each other value that is nearly 0 made 0.
func Cleaned(m lp.Matrices, x []rat.Value) []rat.Value {
	cleaned := slices.Clone(x[:len(m.Columns)])
	for j, v := range cleaned {
		var meant rat.Value
		if m.Integer[j] {
			meant = Round(v)
		}
		if Near(v.Sub(meant).Rat(), new(big.Rat)) {
			cleaned[j] = meant
		}
	}
	return cleaned
}

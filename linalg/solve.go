package linalg

import (
	"cmp"
	"context"
	"errors"
	"math/big"
	"slices"

	"lpkit/linalg/internal/dense"
	"lpkit/linalg/internal/intmat"
)

// Inverse returns a⁻¹. If a is square and has none, the error is [ErrSingular].
func (a Matrix) Inverse(ctx context.Context) (Matrix, error) {
	if err := a.checkShape(a.rows, a.rows); err != nil {
		return Matrix{}, err
	}
	return a.solve(ctx, Identity(a.rows), inverseSolution)
}

// Solve returns a solution of ax = b, for a of any shape and rank. Each unknown
// whose column depends on those before it is zero. If there is no solution, the
// error is an [*InconsistentError].
func (a Matrix) Solve(ctx context.Context, b Vector) (Vector, error) {
	return a.solveVector(ctx, b, earliestSolution)
}

// SolveMatrix is like [Matrix.Solve], for each column of b at once. The witness
// of an error is for the first column that has no solution.
func (a Matrix) SolveMatrix(ctx context.Context, b Matrix) (Matrix, error) {
	return a.solve(ctx, b, earliestSolution)
}

// A goal says which solution is wanted of a system that may have many, or none.
type goal int

const (
	anySolution      goal = iota
	earliestSolution      // the one that [Matrix.Solve] describes
	inverseSolution       // b is the identity, and [ErrSingular] needs no witness
)

func (a Matrix) solveVector(ctx context.Context, b Vector, wanted goal) (Vector, error) {
	if err := cmp.Or(a.Err(), b.checkLen(a.rows)); err != nil {
		return Vector{}, err
	}
	x, err := a.solve(ctx, b.Reshape(a.rows, 1), wanted)
	return x.entries, err
}

func (a Matrix) solve(ctx context.Context, b Matrix, wanted goal) (Matrix, error) {
	tooLarge := checkGrowth(a.columns, b.columns, a.entries.Len()+b.entries.Len())
	if err := cmp.Or(a.Err(), b.checkShape(a.rows, b.columns), tooLarge, ctx.Err()); err != nil {
		return Matrix{}, err
	}
	if b.isEmpty() {
		return Matrix{a.columns, b.columns, Zeros(a.columns * b.columns)}, nil
	}
	rows, factors, err := a.primitiveRows(ctx)
	if err != nil {
		return Matrix{}, err
	}
	scale := a.rowScale(factors)
	sides := b.Transpose().ScaleColumns(scale)
	sides.entries = sides.entries.Reduce()
	c, witness, err := integerSystem{rows, sides.numerators(), wanted}.solve(ctx)
	if err != nil {
		return Matrix{}, err
	}
	if witness != nil {
		return Matrix{}, refutation(Vector{num: witness.Y}.MulEntries(scale), b.Column(witness.Side))
	}
	weights := Vector{num: c.Num, den: new(big.Int).Mul(c.Den, sides.entries.denom())}.Reduce()
	num := make([]big.Int, a.columns*b.columns)
	for t, j := range c.Pivots {
		for k := range b.columns {
			num[j*b.columns+k] = weights.num[k*len(c.Pivots)+t]
		}
	}
	return Matrix{a.columns, b.columns, Vector{num: num, den: weights.den}}, nil
}

// refutation returns the error for ax = b, given a y for which yᵀa is zero and yᵀb is not.
func refutation(y, b Vector) error {
	product, err := y.Dot(b)
	if err != nil {
		return err
	}
	return &InconsistentError{Witness: y.Scale(product.Inv(product)).Reduce()}
}

// An integerSystem is a matrix by its rows, and right-hand sides. It has at least one of each.
type integerSystem struct {
	rows, sides [][]big.Int
	wanted      goal
}

// solve returns the solutions, or a witness for the first side that has none.
func (s integerSystem) solve(ctx context.Context) (dense.Combinations, *dense.Witness, error) {
	m := forPrimes(s.rows, thresholds.lift)
	if n := len(s.rows); n == len(s.rows[0]) && suitsSparseFactors(m, n, len(s.sides)) {
		if c, err := s.bySparseFactors(ctx); !errors.Is(err, ErrSingular) {
			return c, nil, err
		}
	}
	switch {
	case m == nil:
		return s.byElimination(ctx)
	case s.wanted != inverseSolution:
		return m.Solve(ctx, s.sides, s.wanted == earliestSolution)
	}
	c, singular, err := m.SolveSquare(ctx, s.sides)
	if singular {
		err = ErrSingular
	}
	return c, nil, err
}

// bySparseFactors solves a square system, unless it is singular.
func (s integerSystem) bySparseFactors(ctx context.Context) (c dense.Combinations, err error) {
	solver, err := factor(ctx, intmat.FromRows(s.rows))
	if err != nil {
		return c, err
	}
	solutions := make([]Vector, len(s.sides))
	for k, side := range s.sides {
		solutions[k], err = lift(ctx, solver.Solve, Vector{num: side})
		if err != nil {
			return c, err
		}
	}
	x := concatenate(solutions)
	c.Pivots, c.Num, c.Den = upTo(len(s.rows)), x.num, x.den
	return c, nil
}

func (s integerSystem) byElimination(ctx context.Context) (dense.Combinations, *dense.Witness, error) {
	width := len(s.rows[0])
	e, err := eliminate(ctx, s.augmented(), width, everywhere)
	if err != nil {
		return dense.Combinations{}, nil, err
	}
	sides := upTo(width + len(s.sides))[width:]
	unsolved := slices.IndexFunc(sides, func(j int) bool { return !e.spans(j) })
	switch {
	case unsolved < 0:
		return e.combinations(sides), nil, nil
	case s.wanted == inverseSolution:
		return dense.Combinations{}, nil, ErrSingular
	}
	y, err := s.witness(ctx, unsolved)
	return dense.Combinations{}, &dense.Witness{Side: unsolved, Y: y}, err
}

// augmented returns the rows, each followed by its entry of every side.
func (s integerSystem) augmented() [][]big.Int {
	rows := make([][]big.Int, len(s.rows))
	for i, row := range s.rows {
		rows[i] = append(make([]big.Int, 0, len(row)+len(s.sides)), row...)
		for _, side := range s.sides {
			rows[i] = append(rows[i], side[i])
		}
	}
	return rows
}

// witness returns a witness for side k, which has no solution. By Fredholm's alternative, aᵀy = 0
// and sideᵀy = 1 then have one.
func (s integerSystem) witness(ctx context.Context, k int) ([]big.Int, error) {
	width := len(s.rows[0])
	equations := append(integerMatrix(s.rows, width).Transpose().numerators(), s.sides[k])
	unit := make([]big.Int, width+1)
	unit[width] = *one
	c, _, err := integerSystem{equations, [][]big.Int{unit}, anySolution}.byElimination(ctx)
	y := make([]big.Int, len(s.rows))
	for t, i := range c.Pivots {
		y[i] = c.Num[t]
	}
	return y, err
}

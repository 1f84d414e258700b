package linalg

import (
	"context"
	"math/big"
	"slices"

	"lpkit/linalg/internal/slab"
)

func (a Matrix) isEmpty() bool { return a.rows == 0 || a.columns == 0 }

// numerators returns the rows of a's numerators, which must not be changed.
func (a Matrix) numerators() [][]big.Int {
	rows := make([][]big.Int, a.rows)
	for i := range rows {
		rows[i] = a.row(i)
	}
	return rows
}

// primitiveRows returns a's rows as coprime integers, and the positive factors that take those back
// to a's numerators. Neither must be changed.
func (a Matrix) primitiveRows(ctx context.Context) (rows [][]big.Int, factors []big.Int, err error) {
	rows, factors = a.numerators(), make([]big.Int, a.rows)
	var store slab.Slab
	for i := 0; i < len(rows) && ctx.Err() == nil; i++ {
		factors[i] = *rowContent(rows[i])
		if !isOne(&factors[i]) {
			rows[i] = quotients(rows[i], &factors[i], &store)
		}
	}
	return rows, factors, ctx.Err()
}

// rowContent returns the greatest common divisor of a row, or 1 for zeros. It must not be changed.
//
// In a matrix of fractions each numerator lacks a different factor of the denominator. Their sum
// lacks them all, so that one long GCD leaves a word, as a rule.
func rowContent(row []big.Int) *big.Int {
	first := slices.IndexFunc(row, func(x big.Int) bool { return x.Sign() != 0 })
	if first < 0 {
		return one
	}
	multiple := &row[first]
	if len(multiple.Bits()) > 1 {
		var sum big.Int
		for j := range row {
			sum.Add(&sum, &row[j])
		}
		multiple = new(big.Int).GCD(nil, nil, multiple, &sum)
	}
	return content(multiple, row)
}

// wholeRows returns diag(scale)×a, whose rows are integers. They are coprime, unless a's entries are
// small integers already.
func (a Matrix) wholeRows(ctx context.Context) (whole Matrix, scale Vector, err error) {
	if isOne(a.entries.denom()) && allSmall(a.entries.num) {
		return a, Vector{num: slices.Repeat([]big.Int{*one}, a.rows)}, ctx.Err()
	}
	rows, factors, err := a.primitiveRows(ctx)
	if err != nil {
		return Matrix{}, Vector{}, err
	}
	whole = Matrix{a.rows, a.columns, Vector{num: a.entries.num}}
	if slices.ContainsFunc(factors, func(factor big.Int) bool { return !isOne(&factor) }) {
		whole = integerMatrix(rows, a.columns)
	}
	return whole, a.rowScale(factors), nil
}

// integerMatrix returns the matrix that shares the entries of rows, which have the given length.
func integerMatrix(rows [][]big.Int, columns int) Matrix {
	return Matrix{len(rows), columns, Vector{num: slices.Concat(rows...)}}
}

// rowScale returns the numbers that take a's rows to the primitive ones with these factors.
func (a Matrix) rowScale(factors []big.Int) Vector {
	return reciprocals(Vector{num: factors, den: a.entries.den})
}

// reciprocals returns the vector of the 1/d[j], for positive d.
func reciprocals(d Vector) Vector {
	d = d.joined()
	common := one
	for j := range d.num {
		common = lcm(common, &d.num[j])
	}
	return generate(d.Len(), common, func(z *big.Int, j int) { z.Quo(common, &d.num[j]).Mul(z, d.denom()) })
}

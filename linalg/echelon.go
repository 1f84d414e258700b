package linalg

import (
	"context"
	"math/big"

	"lpkit/linalg/internal/split"
)

// An echelon is an integer matrix under fraction-free elimination (Bareiss,
// Math. Comp. 22, 1968). Every entry is a minor of the matrix it started as.
//
// Bareiss rescales every row at every pivot. Here a row with a zero in the pivot
// column is left behind, and remembers the pivot it last saw: its up-to-date
// entries are rows[i]×last/seen[i].
type echelon struct {
	rows         [][]big.Int
	seen         []*big.Int
	last         *big.Int
	isPivotRow   []bool
	pivotRows    []int // in the order of their columns
	pivotColumns []int // ascending
}

// How far an elimination goes.
const (
	belowPivots = false // far enough for the rank and the determinant
	everywhere  = true  // to the reduced echelon form
)

// primitiveRows returns an integer matrix with primitive rows, and the factors
// that take its rows back to a's numerators.
func (a Matrix) primitiveRows() (rows [][]big.Int, factors []big.Int) {
	rows, factors = make([][]big.Int, a.rows), make([]big.Int, a.rows)
	for i := range rows {
		rows[i], factors[i] = make([]big.Int, a.columns), *content(new(big.Int), a.row(i))
		for j := range rows[i] {
			if entry := &a.row(i)[j]; entry.Sign() != 0 {
				rows[i][j].Quo(entry, &factors[i])
			}
		}
	}
	return rows, factors
}

// eliminate runs the elimination on a, with pivots in its first width columns.
func (a Matrix) eliminate(ctx context.Context, width int, reduce bool) (*echelon, error) {
	if a.Err() != nil {
		return nil, a.Err()
	}
	rows, _ := a.primitiveRows()
	return eliminateRows(ctx, rows, width, reduce)
}

// eliminateRows works in place. Each pivot is in the first row that can give
// one, so the pivot rows are the earliest independent set, as the columns are.
func eliminateRows(ctx context.Context, rows [][]big.Int, width int, reduce bool) (*echelon, error) {
	e := &echelon{rows: rows, seen: make([]*big.Int, len(rows)), last: one, isPivotRow: make([]bool, len(rows))}
	for i := range e.seen {
		e.seen[i] = one
	}
	for j := 0; j < width && ctx.Err() == nil; j++ {
		for i := range rows {
			if !e.isPivotRow[i] && rows[i][j].Sign() != 0 {
				e.pivot(ctx, i, j, reduce)
				break
			}
		}
	}
	return e, ctx.Err()
}

func (e *echelon) pivot(ctx context.Context, r, c int, reduce bool) {
	e.catchUp(r)
	e.last = new(big.Int).Set(&e.rows[r][c])
	e.seen[r], e.isPivotRow[r] = e.last, true
	e.pivotRows, e.pivotColumns = append(e.pivotRows, r), append(e.pivotColumns, c)

	var targets []int
	for i, row := range e.rows {
		if i != r && row[c].Sign() != 0 && (reduce || !e.isPivotRow[i]) {
			targets = append(targets, i)
		}
	}
	size := int64(len(e.last.Bits()))
	split.Range(len(targets), int64(len(targets)*len(e.rows[r]))*3*(callCost+size*size), func(lo, hi int) {
		for k := lo; k < hi && ctx.Err() == nil; k++ {
			e.subtract(targets[k], r, c)
		}
	})
}

// catchUp brings row i up to date.
func (e *echelon) catchUp(i int) {
	if e.seen[i].Cmp(e.last) == 0 {
		return
	}
	var product, rest big.Int
	for j := range e.rows[i] {
		if entry := &e.rows[i][j]; entry.Sign() != 0 {
			entry.QuoRem(product.Mul(entry, e.last), e.seen[i], &rest)
		}
	}
	e.seen[i] = e.last
}

// subtract clears entry (i, c) with the pivot row r. The divisions are exact.
func (e *echelon) subtract(i, r, c int) {
	var factor, left, right big.Int
	factor.Set(&e.rows[i][c])
	for j := range e.rows[i] {
		entry, above := &e.rows[i][j], &e.rows[r][j]
		if entry.Sign() != 0 || above.Sign() != 0 {
			left.Sub(left.Mul(entry, e.last), right.Mul(&factor, above))
			entry.QuoRem(&left, e.seen[i], &right)
		}
	}
	e.seen[i] = e.last
}

// reduced returns the pivot rows of a finished elimination, scaled so that every
// pivot is 1 and restricted to the given columns. The row with its pivot in
// column j becomes row j of the result, whose other rows are zero.
func (e *echelon) reduced(rows int, columns []int) Matrix {
	num := make([]big.Int, rows*len(columns))
	for k, i := range e.pivotRows {
		e.catchUp(i)
		for to, j := range columns {
			num[e.pivotColumns[k]*len(columns)+to] = e.rows[i][j]
		}
	}
	v := Vector{num: num, den: new(big.Int).Abs(e.last)}
	if e.last.Sign() < 0 {
		v = v.Neg()
	}
	return Matrix{rows, len(columns), v}
}

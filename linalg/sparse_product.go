package linalg

import (
	"cmp"
	"math/big"

	"lpkit/linalg/internal/intmat"
	"lpkit/rat"
)

// MulVec returns ax.
func (a *Sparse) MulVec(x Vector) Vector {
	if err := cmp.Or(a.err, x.checkLen(a.columns)); err != nil {
		return Vector{err: err}
	}
	return a.integerRows().mulVec(x)
}

// MulVecTransposed returns aᵀy.
func (a *Sparse) MulVecTransposed(y Vector) Vector {
	if err := cmp.Or(a.err, y.checkLen(a.rows)); err != nil {
		return Vector{err: err}
	}
	return a.integerColumns().mulVec(y)
}

// integerRows returns the rows of a, scaled to integers.
func (a *Sparse) integerRows() *scaledRows {
	a.byRows.once.Do(func() { a.byRows.scaledRows = scaleColumns(a.Transpose()) })
	return a.byRows.scaledRows
}

// integerColumns returns the rows of aᵀ, scaled to integers.
func (a *Sparse) integerColumns() *scaledRows {
	a.byColumns.once.Do(func() { a.byColumns.scaledRows = scaleColumns(a) })
	return a.byColumns.scaledRows
}

// scaledRows is a rational matrix whose row i is that of an integer matrix
// divided by scale[i]. Scaling each row by itself keeps the integers small.
type scaledRows struct {
	intmat.Matrix
	scale    []*big.Int // shared between rows
	common   *big.Int   // the least common multiple of the scales
	cofactor []*big.Int // common/scale[i], or nil for 1
}

// scaleColumns returns the rows of aᵀ, each times its least common denominator.
func scaleColumns(a *Sparse) *scaledRows {
	s := &scaledRows{
		Matrix: intmat.Matrix{Start: a.start, Index: a.index, Word: make([]int64, len(a.index))},
		scale:  make([]*big.Int, a.columns),
	}
	if a.start == nil {
		s.Start = []int{0}
	}
	shared := map[int64]*big.Int{}
	for j := range a.columns {
		values := a.value[a.start[j]:a.start[j+1]]
		switch scale, ok := scaleToWords(s.Word[a.start[j]:a.start[j+1]], values); {
		case !ok:
			v := vectorOf(values)
			s.SetRow(j, v.num)
			s.scale[j] = v.denom()
		case scale == 1:
			s.scale[j] = one
		default:
			if shared[scale] == nil {
				shared[scale] = big.NewInt(scale)
			}
			s.scale[j] = shared[scale]
		}
	}
	s.findCofactors()
	return s
}

// scaleToWords sets words to values times their least common denominator,
// provided that they make a narrow row.
func scaleToWords(words []int64, values []rat.Value) (scale int64, ok bool) {
	if scale, ok = wordDenominator(values); !ok {
		return 0, false
	}
	var sum uint64
	for k, v := range values {
		num, den, _ := v.Fraction()
		if den != scale {
			num, ok = mulWords(num, scale/den)
		}
		if sum += uint64(max(num, -num)); !ok || sum >= 1<<intmat.NarrowBits {
			return 0, false
		}
		words[k] = num
	}
	return scale, true
}

func (s *scaledRows) findCofactors() {
	s.common = one
	s.cofactor = make([]*big.Int, len(s.scale))
	cofactors := map[*big.Int]*big.Int{}
	for _, scale := range s.scale {
		if scale == one {
			continue
		}
		if _, seen := cofactors[scale]; !seen {
			cofactors[scale] = nil
			s.common = lcm(s.common, scale)
		}
	}
	if isOne(s.common) {
		return
	}
	cofactors[one] = nil
	for scale := range cofactors {
		if scale.Cmp(s.common) != 0 {
			cofactors[scale] = new(big.Int).Quo(s.common, scale)
		}
	}
	for i, scale := range s.scale {
		s.cofactor[i] = cofactors[scale]
	}
}

func (s *scaledRows) mulVec(x Vector) Vector {
	return Vector{num: s.MulVec(x.num, s.cofactor), den: new(big.Int).Mul(x.denom(), s.common)}
}

package linalg

import (
	"cmp"
	"context"
	"math/big"
	"slices"
	"sync"

	"lpkit/linalg/internal/intmat"
	"lpkit/rat"
)

// MulVec returns ax.
func (a *Sparse) MulVec(x Vector) Vector { return a.MulVecContext(context.Background(), x) }

// MulVecContext is like [Sparse.MulVec]. If ctx ends first, the vector holds its error.
func (a *Sparse) MulVecContext(ctx context.Context, x Vector) Vector {
	if err := cmp.Or(a.err, x.checkLen(a.columns), ctx.Err()); err != nil {
		return Vector{err: err}
	}
	if x.IsZero() {
		return Zeros(a.rows)
	}
	if used := a.fewColumnsUsed(x); used != nil {
		a, x = a.selectColumns(used), x.Select(used)
	}
	return a.integerRows().mulVec(ctx, x)
}

// A vertex of a wide problem uses few of its columns. If they hold at most 1/usedShare of the
// entries, copying them out costs less than one product with the whole matrix, which would
// first have to be transposed.
const usedShare = 10

// fewColumnsUsed returns where x is not zero, or nil if those columns are not few.
func (a *Sparse) fewColumnsUsed(x Vector) (used []int) {
	left := len(a.index) / usedShare
	for j := range a.columns {
		if x.Sign(j) == 0 {
			continue
		}
		left -= a.start[j+1] - a.start[j]
		if left < 0 {
			return nil
		}
		used = append(used, j)
	}
	return used
}

func (a *Sparse) selectColumns(columns []int) *Sparse {
	s := allocSparse(a.rows, len(columns), 0)
	for k, j := range columns {
		s.start[k+1] = s.start[k] + a.start[j+1] - a.start[j]
	}
	s.index, s.code, s.numbers = make([]int32, 0, s.start[len(columns)]), make([]int32, 0, s.start[len(columns)]), a.numbers
	for _, j := range columns {
		s.index, s.code = append(s.index, a.index[a.start[j]:a.start[j+1]]...), append(s.code, a.code[a.start[j]:a.start[j+1]]...)
	}
	return s
}

// MulVecTransposed returns aᵀy.
func (a *Sparse) MulVecTransposed(y Vector) Vector {
	return a.MulVecTransposedContext(context.Background(), y)
}

// MulVecTransposedContext is like [Sparse.MulVecTransposed]. If ctx ends first, the vector holds
// its error.
func (a *Sparse) MulVecTransposedContext(ctx context.Context, y Vector) Vector {
	if err := cmp.Or(a.err, y.checkLen(a.rows), ctx.Err()); err != nil {
		return Vector{err: err}
	}
	return a.integerColumns().mulVec(ctx, y)
}

// integerRows returns the rows of a, scaled to integers.
func (a *Sparse) integerRows() *scaledRows {
	a.byRows.once.Do(func() { a.byRows.scaledRows = scaleColumns(a.Transpose(), true) })
	return a.byRows.scaledRows
}

// integerColumns returns the rows of aᵀ, scaled to integers.
func (a *Sparse) integerColumns() *scaledRows {
	a.byColumns.once.Do(func() { a.byColumns.scaledRows = scaleColumns(a, true) })
	return a.byColumns.scaledRows
}

// scaledRows is a rational matrix whose row i is that of an integer matrix
// divided by scale[i]. Scaling each row by itself keeps the integers small.
type scaledRows struct {
	intmat.Matrix
	scales []*big.Int // rows share them, and the first is 1
	class  []int32    // the position in scales of each row's

	// apart has the rows whose entries would be far longer as integers. In the integer
	// matrix they are zero.
	apart map[int]Vector

	// common is the least common multiple of the scales, or nil if that is long, and cofactors
	// has common over each row's scale. Only products need them.
	once      sync.Once
	common    *big.Int
	cofactors []*big.Int
}

func (s *scaledRows) scale(i int) *big.Int { return s.scales[s.class[i]] }

// scaleColumns returns the rows of aᵀ, each times its least common denominator. If mayKeepApart
// is set, it leaves out those over which that would spread.
func scaleColumns(a *Sparse, mayKeepApart bool) *scaledRows {
	s := &scaledRows{
		Matrix: intmat.Matrix{Start: a.start, Index: a.index, Word: make([]int64, len(a.index))},
		scales: []*big.Int{one}, class: make([]int32, a.columns),
	}
	if a.start == nil {
		s.Start = []int{0}
	}
	classes := map[int64]int32{}
	var values []rat.Value
	for j := range a.columns {
		values = a.appendValues(values[:0], a.start[j], a.start[j+1])
		switch scale, ok := scaleToWords(s.Word[a.start[j]:a.start[j+1]], values); {
		case !ok:
			den := commonDenominator(values, mayKeepApart)
			if den == nil {
				s.keepApart(j, values)
				continue
			}
			s.SetRow(j, over(den, values).num)
			s.class[j] = s.addScale(den)
		case scale != 1:
			s.class[j] = classes[scale]
			if s.class[j] == 0 {
				s.class[j] = s.addScale(big.NewInt(scale))
				classes[scale] = s.class[j]
			}
		}
	}
	return s
}

func (s *scaledRows) keepApart(i int, values []rat.Value) {
	if s.apart == nil {
		s.apart = map[int]Vector{}
	}
	s.apart[i] = looseVector(fractionsOf(values))
	clear(s.Word[s.Start[i]:s.Start[i+1]])
}

func (s *scaledRows) addScale(scale *big.Int) int32 {
	s.scales = append(s.scales, scale)
	return int32(len(s.scales) - 1)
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
			num, ok = mulWords(num, cofactor(scale, den))
		}
		sum += uint64(max(num, -num))
		if !ok || sum >= 1<<intmat.NarrowBits {
			return 0, false
		}
		words[k] = num
	}
	return scale, true
}

func (s *scaledRows) findCofactors() {
	s.cofactors = make([]*big.Int, len(s.class)) // nil stands for 1
	s.common = commonMultiple(slices.Values(s.scales), longDenominator)
	if s.common == nil {
		return
	}
	byClass := make([]*big.Int, len(s.scales))
	for k, scale := range s.scales {
		if scale.Cmp(s.common) != 0 {
			byClass[k] = new(big.Int).Quo(s.common, scale)
		}
	}
	for i, k := range s.class {
		s.cofactors[i] = byClass[k]
	}
}

func (s *scaledRows) mulVec(ctx context.Context, x Vector) Vector {
	if x.loose == nil && s.apart == nil {
		return s.mulIntegerRows(ctx, x)
	}
	parts := []Vector{x}
	if x.loose != nil {
		parts = x.parts()
	}
	product := Zeros(s.Rows())
	for _, part := range parts {
		product = product.Add(s.mulIntegerRows(ctx, part))
	}
	var sum fractionSum
	rest := generateLoose(s.Rows(), func(z *big.Int, i int) *big.Int {
		if _, apart := s.apart[i]; (apart || parts == nil) && ctx.Err() == nil {
			s.addRow(&sum, i, x)
		}
		num, den := sum.take()
		z.Set(num)
		return sum.product(den, s.scale(i))
	})
	if err := ctx.Err(); err != nil {
		return Vector{err: err}
	}
	return product.Add(rest)
}

// mulIntegerRows returns the product with a joined x, with zeros for the rows that are apart.
func (s *scaledRows) mulIntegerRows(ctx context.Context, x Vector) Vector {
	s.once.Do(s.findCofactors)
	num := s.MulVec(ctx, x.num, s.cofactors)
	if err := ctx.Err(); err != nil {
		return Vector{err: err}
	}
	if s.common != nil {
		return Vector{num: num, den: new(big.Int).Mul(x.denom(), s.common)}
	}
	var table denominatorTable
	dens := make([]*big.Int, len(num))
	for i := range dens {
		dens[i] = one
		if num[i].Sign() != 0 {
			dens[i] = table.product(x.denom(), s.scale(i))
		}
	}
	return settle(num, dens)
}

// addRow adds the product of x and row i, times its scale, to sum.
func (s *scaledRows) addRow(sum *fractionSum, i int, x Vector) {
	row, apart := s.apart[i]
	var scratch big.Int
	for k, j := range s.Index[s.Start[i]:s.Start[i+1]] {
		switch den := x.denomAt(int(j)); {
		case x.num[j].Sign() == 0:
		case apart:
			sum.addProduct(&row.num[k], &x.num[j], sum.product(row.denomAt(k), den))
		default:
			sum.addProduct(s.Entry(i, s.Start[i]+k, &scratch), &x.num[j], den)
		}
	}
}

package linalg

import (
	"cmp"
	"math"
	"math/big"
	"slices"
	"sync"

	"lpkit/linalg/internal/intmat"
	"lpkit/rat"
)

// MulVec returns ax.
func (a *Sparse) MulVec(x Vector) Vector {
	if err := cmp.Or(a.err, x.checkLen(a.columns)); err != nil {
		return Vector{err: err}
	}
	if x.IsZero() {
		return Zeros(a.rows)
	}
	if x.loose != nil || a.integerRows().scatters(x) {
		return a.Transpose().mulLoose(x.values())
	}
	return a.integerRows().mulVec(x)
}

// MulVecTransposed returns aᵀy.
func (a *Sparse) MulVecTransposed(y Vector) Vector {
	if err := cmp.Or(a.err, y.checkLen(a.rows)); err != nil {
		return Vector{err: err}
	}
	if y.loose != nil || a.integerColumns().scatters(y) {
		return a.mulLoose(y.values())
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
	scales []*big.Int // rows share them, and the first is 1
	class  []int32    // the position in scales of each row's

	// common is the least common multiple of the scales, and cofactors has common
	// over each row's scale. Only products need them.
	once      sync.Once
	common    *big.Int
	cofactors []*big.Int

	scattered func() bool // whether the scales are unrelated
}

func (s *scaledRows) scale(i int) *big.Int { return s.scales[s.class[i]] }

// scaleColumns returns the rows of aᵀ, each times its least common denominator.
func scaleColumns(a *Sparse) *scaledRows {
	s := &scaledRows{
		Matrix: intmat.Matrix{Start: a.start, Index: a.index, Word: make([]int64, len(a.index))},
		scales: []*big.Int{one}, class: make([]int32, a.columns),
	}
	s.scattered = sync.OnceValue(func() bool {
		longest := slices.MaxFunc(s.scales, (*big.Int).Cmp).BitLen()
		return commonMultiple(slices.Values(s.scales), scatteredFrom(longest)) == nil
	})
	if a.start == nil {
		s.Start = []int{0}
	}
	classes := map[int64]int32{}
	for j := range a.columns {
		values := a.value[a.start[j]:a.start[j+1]]
		switch scale, ok := scaleToWords(s.Word[a.start[j]:a.start[j+1]], values); {
		case !ok:
			v := vectorOf(values)
			s.SetRow(j, v.num)
			s.class[j] = s.addScale(v.denom())
		case scale != 1:
			if s.class[j] = classes[scale]; s.class[j] == 0 {
				s.class[j] = s.addScale(big.NewInt(scale))
				classes[scale] = s.class[j]
			}
		}
	}
	return s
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
		if sum += uint64(max(num, -num)); !ok || sum >= 1<<intmat.NarrowBits {
			return 0, false
		}
		words[k] = num
	}
	return scale, true
}

func (s *scaledRows) findCofactors() {
	s.common = commonMultiple(slices.Values(s.scales), math.MaxInt)
	byClass := make([]*big.Int, len(s.scales)) // nil stands for 1
	for k, scale := range s.scales {
		if scale.Cmp(s.common) != 0 {
			byClass[k] = new(big.Int).Quo(s.common, scale)
		}
	}
	s.cofactors = make([]*big.Int, len(s.class))
	for i, k := range s.class {
		s.cofactors[i] = byClass[k]
	}
}

// scatters reports whether the product with x is better held loose.
func (s *scaledRows) scatters(x Vector) bool {
	return len(s.scales) > looseRatio && x.denom().BitLen() <= longDenominator && s.scattered()
}

func (s *scaledRows) mulVec(x Vector) Vector {
	s.once.Do(s.findCofactors)
	return Vector{num: s.MulVec(x.num, s.cofactors), den: new(big.Int).Mul(x.denom(), s.common)}
}

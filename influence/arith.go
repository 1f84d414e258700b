package influence

import (
	"math/big"
	"slices"

	"lpkit/internal/reduce"
	"lpkit/linalg"
)

// none stands for a row that does not exist.
const none = -1

func sub(p, q *big.Rat) *big.Rat { return new(big.Rat).Sub(p, q) }
func quo(p, q *big.Rat) *big.Rat { return new(big.Rat).Quo(p, q) }

// dot returns vᵀw for vectors whose lengths are known to agree.
func dot(v, w linalg.Vector) *big.Rat {
	product, _ := v.Dot(w)
	return product
}

func ones(n int) linalg.Vector { return linalg.NewVector(slices.Repeat([]int{1}, n)...) }

func asRow(v linalg.Vector) linalg.Matrix    { return v.Reshape(1, v.Len()) }
func asColumn(v linalg.Vector) linalg.Matrix { return v.Reshape(v.Len(), 1) }

// outer returns vwᵀ.
func outer(v, w linalg.Vector) linalg.Matrix {
	return asColumn(v).Submatrix(reduce.Span(0, v.Len()), make([]int, w.Len())).ScaleColumns(w)
}

func negated(a linalg.Matrix) linalg.Matrix { return a.Scale(big.NewRat(-1, 1)) }

// withSign returns the places at which v has the given sign.
func withSign(v linalg.Vector, sign int) []int {
	return slices.DeleteFunc(reduce.Span(0, v.Len()), func(i int) bool { return v.Sign(i) != sign })
}

// mostNegative returns the place of the least of the first n entries of v, or none
// if that is not negative.
func mostNegative(v linalg.Vector, n int) int {
	best := none
	var least, entry big.Int
	for i := range n {
		if v.Sign(i) < 0 && v.Num(&entry, i).Cmp(&least) < 0 {
			best = i
			least.Set(&entry)
		}
	}
	return best
}

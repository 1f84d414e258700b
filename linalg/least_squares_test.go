package linalg_test

import (
	"testing"

	"pgregory.net/rapid"

	"lpkit/linalg"
)

// checkInRowSpace checks that x is orthogonal to the null space of a, and so cannot be shortened.
func checkInRowSpace(t *rapid.T, a linalg.Matrix, x linalg.Vector) {
	if !must(a.NullSpace(t.Context())).MulVecTransposed(x).IsZero() {
		t.Fatalf("%v is not the shortest", x)
	}
}

func TestLeastSquaresSolvesTheNormalEquationsInTheRowSpace(t *testing.T) {
	onBothPaths(t, func(t *rapid.T) {
		m, n := drawSize(t, 6), drawSize(t, 6)
		a, b := drawHard(t, m, n), drawVector(t, m)
		x := must(a.LeastSquares(t.Context(), b))
		if !a.MulVecTransposed(a.MulVec(x).Sub(b)).IsZero() {
			t.Fatalf("the residual of %v is not orthogonal to the columns", x)
		}
		checkInRowSpace(t, a, x)
	})
}

func TestSolveLeastNormSolvesInTheRowSpace(t *testing.T) {
	onBothPaths(t, func(t *rapid.T) {
		m, n := drawSize(t, 6), drawSize(t, 6)
		a := drawHard(t, m, n)
		for _, b := range []linalg.Vector{drawVector(t, m), a.MulVec(drawVector(t, n))} {
			x, err := a.SolveLeastNorm(t.Context(), b)
			checkAnswer(t, a, b, x, err)
			if err == nil {
				checkInRowSpace(t, a, x)
			}
		}
	})
}

// Modulo the first primes these matrices have rank 1, and their rank is 2.
func TestPivotsOfAnUnluckyPrimeAreNotTrusted(t *testing.T) {
	defer linalg.ForceFastPaths()()
	ctx, x := t.Context(), linalg.NewVector(1, 1, 0)
	for _, a := range []linalg.Matrix{
		linalg.NewMatrix([][]int64{{1, 0, 0}, {0, unlucky, 0}}),
		linalg.NewMatrix([][]int64{{1, 0, 0}, {0, unlucky, 0}, {1, 0, 0}, {0, 0, 0}}),
		linalg.NewMatrix([][]int64{{1, 1, 0}, {1, 1 - unlucky, 0}}),
	} {
		b := a.MulVec(x)
		if shortest, best := must(a.SolveLeastNorm(ctx, b)), must(a.LeastSquares(ctx, b)); !shortest.Equal(x) || !best.Equal(x) {
			t.Errorf("%v gives %v and %v, want %v", a, shortest, best, x)
		}
	}
}

package linalg_test

import (
	"context"
	"errors"
	"math/big"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"lpkit/linalg"
)

func upTo(n int) []int {
	indices := make([]int, n)
	for i := range indices {
		indices[i] = i
	}
	return indices
}

// laplace returns the determinant by expansion along the first row.
func laplace(a linalg.Matrix) *big.Rat {
	n, _ := a.Dims()
	if n == 0 {
		return big.NewRat(1, 1)
	}
	det := new(big.Rat)
	for j := range n {
		term := laplace(a.Submatrix(upTo(n)[1:], slices.Delete(upTo(n), j, j+1)))
		det.Add(det, term.Mul(term, a.At(0, j)).Mul(term, big.NewRat(int64(1-j%2*2), 1)))
	}
	return det
}

func TestDetAndInverse(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n := drawSize(t, 5)
		a := drawMatrix(t, n, n)
		det := must(a.Det(t.Context()))
		if want := laplace(a); det.Cmp(want) != 0 {
			t.Fatalf("det = %v, want %v", det, want)
		}
		if bound := must(a.Hadamard()); new(big.Rat).Abs(det).Cmp(new(big.Rat).SetInt(bound)) > 0 {
			t.Fatalf("det = %v, above Hadamard's bound %v", det, bound)
		}
		inverse, err := a.Inverse(t.Context())
		if errors.Is(err, linalg.ErrSingular) != (det.Sign() == 0) {
			t.Fatalf("det = %v, but the error is %v", det, err)
		}
		if det.Sign() != 0 {
			checkSame(t, "aa⁻¹", must(a.Mul(t.Context(), inverse)), linalg.Identity(n))
		}
	})
}

// A product of triangular matrices has a known determinant at any size.
func TestLargeDetAndInverse(t *testing.T) {
	const n = 30
	for seed, corner := range []int64{1, -6, 0, firstPrime} {
		r := seeded(uint64(seed))
		lower, upper, want := make([][]int64, n), make([][]int64, n), big.NewRat(1, 1)
		for i := range n {
			lower[i], upper[i] = make([]int64, n), make([]int64, n)
			for j := range i {
				lower[i][j], upper[j][i] = r.Int64N(1<<32), r.Int64N(1<<33)-1<<32
			}
			lower[i][i], upper[i][i] = 1, corner
			corner = 1 + r.Int64N(1000)
			want.Mul(want, big.NewRat(upper[i][i], 3))
		}
		swapped := upTo(n)
		swapped[0], swapped[7] = 7, 0
		a := must(linalg.NewMatrix(lower).Mul(t.Context(), linalg.NewMatrix(upper))).Submatrix(swapped, upTo(n)).Scale(big.NewRat(1, 3))
		if det := must(a.Det(t.Context())); det.Cmp(want.Neg(want)) != 0 {
			t.Errorf("det = %v, want %v", det, want)
		}
		checkSolve(t, a, randomVector(r, n, 100))
		if want.Sign() != 0 {
			checkSame(t, "a⁻¹a", must(must(a.Inverse(t.Context())).Mul(t.Context(), a)), linalg.Identity(n))
		}
	}
}

func TestHadamard(t *testing.T) {
	a := linalg.NewMatrix([][]float64{{3, 0, 1, 0.5}, {4, 0, 1, 0}})
	if got := must(a.Hadamard()); got.Int64() != 5*2 {
		t.Errorf("got %v, want 10", got)
	}
}

func TestRankAndNullSpace(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m, n, ctx := drawSize(t, 5), drawSize(t, 5), t.Context()
		a := drawMatrix(t, m, n)
		// Rows are independent exactly when their Gram matrix is invertible.
		var want []int
		for i := range m {
			if rows := a.Submatrix(append(want, i), upTo(n)); laplace(must(rows.Mul(ctx, rows.Transpose()))).Sign() != 0 {
				want = append(want, i)
			}
		}
		if got := must(a.IndependentRows(ctx)); !slices.Equal(got, want) {
			t.Fatalf("independent rows %v, want %v", got, want)
		}
		basis, nullity := must(a.NullSpace(ctx)), n-len(want)
		checkSame(t, "a×basis", must(a.Mul(ctx, basis)), linalg.Zeros(m*nullity).Reshape(m, nullity))
		if rank := must(basis.Rank(ctx)); rank != nullity {
			t.Fatalf("the basis has rank %d, want %d", rank, nullity)
		}
	})
}

// checkAnswer checks that x solves ax = b, or that err proves that nothing does.
func checkAnswer(t rapid.TB, a linalg.Matrix, b, x linalg.Vector, err error) {
	if inconsistent, ok := errors.AsType[*linalg.InconsistentError](err); ok {
		y := inconsistent.Witness
		if !a.MulVecTransposed(y).IsZero() || must(y.Dot(b)).Cmp(big.NewRat(1, 1)) != 0 {
			t.Fatalf("%v is no witness", y)
		}
	} else if err != nil || !a.MulVec(x).Equal(b) {
		t.Fatalf("ax ≠ b for x = %v, error %v", x, err)
	}
}

func checkSolve(t rapid.TB, a linalg.Matrix, b linalg.Vector) {
	x, err := a.Solve(context.Background(), b)
	checkAnswer(t, a, b, x, err)
}

func TestSolve(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m, n := drawSize(t, 6), drawSize(t, 6)
		a := drawMatrix(t, m, n)
		checkSolve(t, a, drawVector(t, m))
		checkSolve(t, a, a.MulVec(drawVector(t, n)))
	})
}

// A projection lies in its set, and its offset is D-orthogonal to the set.
func TestProjections(t *testing.T) {
	positive := number.Filter(func(q *big.Rat) bool { return q.Sign() > 0 })
	rapid.Check(t, func(t *rapid.T) {
		m, n, ctx := drawSize(t, 3), drawSize(t, 4), t.Context()
		a, x, b := drawMatrix(t, m, n), drawVector(t, n), drawVector(t, m)
		d, weights := linalg.Vector{}, linalg.Identity(n)
		if rapid.Bool().Draw(t, "weighted") {
			d = linalg.NewVector(rapid.SliceOfN(positive, n, n).Draw(t, "d")...)
			weights = linalg.Diagonal(d)
		}
		basis := must(a.NullSpace(ctx))
		z, err := a.ProjectAffine(ctx, x, b, d)
		checkAnswer(t, a, b, z, err)
		if err == nil && !basis.MulVecTransposed(weights.MulVec(x.Sub(z))).IsZero() {
			t.Fatalf("%v is not the nearest point", z)
		}
		if p, q := must(a.ProjectNullSpace(ctx, x, d)), must(basis.ProjectRange(ctx, x, d)); !p.Equal(q) {
			t.Fatalf("two projections on one subspace: %v and %v", p, q)
		}
	})
}

// The form has leading ones in a staircase, and a is its pivot columns, which are independent,
// times the form.
func TestReducedEchelonFactorsTheMatrix(t *testing.T) {
	onBothPaths(t, func(t *rapid.T) {
		m, n, ctx := drawSize(t, 6), drawSize(t, 6), t.Context()
		a := drawHard(t, m, n)
		form, pivots, err := a.ReducedEchelon(ctx)
		if err != nil {
			t.Fatal(err)
		}
		rank := len(pivots)
		checkSame(t, "the pivot columns", form.Submatrix(upTo(m), pivots), linalg.Identity(m).Submatrix(upTo(m), upTo(rank)))
		for i := range m {
			zeros := n
			if i < rank {
				zeros = pivots[i]
			}
			if !form.Row(i).Select(upTo(zeros)).IsZero() || 0 < i && i < rank && pivots[i] <= pivots[i-1] {
				t.Fatalf("%v with the pivots %v is no staircase", form, pivots)
			}
		}
		columns := a.Submatrix(upTo(m), pivots)
		checkSame(t, "the product", must(columns.Mul(ctx, form.Submatrix(upTo(rank), upTo(n)))), a)
		if laplace(must(columns.Transpose().Mul(ctx, columns))).Sign() == 0 {
			t.Fatalf("the columns %v are dependent", pivots)
		}
	})
}

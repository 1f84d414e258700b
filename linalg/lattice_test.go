package linalg_test

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"testing"

	"pgregory.net/rapid"

	"lpkit/linalg"
)

func isInteger(v linalg.Vector) bool { return v.Err() == nil && v.Reduce().Denom().BitLen() == 1 }

// checkChangeOfBasis checks that u is unimodular, and ua = b.
func checkChangeOfBasis(ctx context.Context, t rapid.TB, a, b, u linalg.Matrix) {
	t.Helper()
	if det := must(u.Det(ctx)); !isInteger(u.Entries()) || det.Abs(det).Cmp(big.NewRat(1, 1)) != 0 {
		t.Fatalf("u = %v is not unimodular", u)
	}
	if !must(u.Mul(ctx, a)).Sub(b).Entries().IsZero() {
		t.Fatalf("%v × %v is not %v", u, a, b)
	}
}

func checkHermiteForm(t rapid.TB, h linalg.Matrix) {
	t.Helper()
	rows, columns := h.Dims()
	last := -1
	for i := range rows {
		j := 0
		for j < columns && h.At(i, j).Sign() == 0 {
			j++
		}
		if j < columns && (j <= last || h.At(i, j).Sign() < 0) {
			t.Fatalf("row %d of %v has a wrong pivot", i, h)
		}
		for k := 0; k < i && j < columns; k++ {
			if h.At(k, j).Sign() < 0 || h.At(k, j).Cmp(h.At(i, j)) >= 0 {
				t.Fatalf("entry (%d, %d) of %v is not reduced", k, j, h)
			}
		}
		last = j
	}
}

func TestHermiteIsAUnimodularChangeToTheNormalForm(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		a := drawMatrix(t, drawSize(t, 7), drawSize(t, 7))
		h, u, err := a.Hermite(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		checkChangeOfBasis(t.Context(), t, a, h, u)
		checkHermiteForm(t, h)
	})
}

func TestHermiteKeepsEntriesAsShortAsMinors(t *testing.T) {
	r, ctx := seeded(1), t.Context()
	lowRank := must(randomVector(r, 40*8, 7).Reshape(40, 8).Mul(ctx, randomVector(r, 8*30, 7).Reshape(8, 30)))
	for _, a := range []linalg.Matrix{randomMatrix(r, 30, 7), randomVector(r, 20*25, 7).Reshape(20, 25).Scale(big.NewRat(1, 3)), randomVector(r, 60*10, 30).Reshape(60, 10), lowRank} {
		h, u, err := a.Hermite(ctx)
		if err != nil {
			t.Fatal(err)
		}
		checkChangeOfBasis(ctx, t, a, h, u)
		checkHermiteForm(t, h)
		bound := must(a.Rank(ctx)) * (a.Entries().Primitive().MaxEncodingLength() + 3)
		if got := h.Entries().Concat(u.Entries()).MaxEncodingLength(); got > bound {
			t.Errorf("an entry has %d bits, and no minor has over %d", got, bound)
		}
	}
}

// checkReduced checks the definition of an LLL-reduced basis, by Gram–Schmidt in rationals.
func checkReduced(t rapid.TB, b linalg.Matrix, rank int) {
	t.Helper()
	var orthogonal []linalg.Vector
	var squares []*big.Rat
	for i := range rank {
		rest, mu := b.Row(i), new(big.Rat)
		for j, earlier := range orthogonal {
			mu.Quo(must(b.Row(i).Dot(earlier)), squares[j])
			if new(big.Rat).Abs(mu).Cmp(big.NewRat(1, 2)) > 0 {
				t.Fatalf("μ[%d][%d] = %v in %v", i, j, mu, b)
			}
			rest = rest.Sub(earlier.Scale(mu)).Reduce()
		}
		orthogonal, squares = append(orthogonal, rest), append(squares, must(rest.Dot(rest)))
		least := mu.Sub(big.NewRat(99, 100), mu.Mul(mu, mu))
		if squares[i].Sign() == 0 || i > 0 && squares[i].Cmp(least.Mul(least, squares[i-1])) < 0 {
			t.Fatalf("Lovász's condition fails at row %d of %v", i, b)
		}
	}
	for rows, _ := b.Dims(); rank < rows; rank++ {
		if !b.Row(rank).IsZero() {
			t.Fatalf("row %d of %v is not zero", rank, b)
		}
	}
}

func TestLLLIsAUnimodularChangeToAReducedBasis(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		a := drawMatrix(t, drawSize(t, 7), drawSize(t, 7))
		b, u, err := a.LLL(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		checkChangeOfBasis(t.Context(), t, a, b, u)
		checkReduced(t, b, must(a.Rank(t.Context())))
	})
}

// knapsackLattice returns the identity matrix beside a column of long numbers.
func knapsackLattice(n, bits int) linalg.Matrix {
	return linalg.Identity(n).Augment(randomVector(seeded(1), n, bits).Reshape(n, 1))
}

func TestLLLOfEntriesBeyondFloat64(t *testing.T) {
	a := knapsackLattice(8, 5000)
	b, u, err := a.LLL(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	checkChangeOfBasis(t.Context(), t, a, b, u)
	checkReduced(t, b, 8)
}

func TestIntegerSystemHasSolutionsOrAWitness(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m, n, ctx := drawSize(t, 4), drawSize(t, 6), t.Context()
		a, planted := drawMatrix(t, m, n), drawVector(t, n)
		if rapid.Bool().Draw(t, "integer") {
			planted = planted.Primitive()
		}
		b := a.MulVec(planted)
		if rapid.IntRange(0, 3).Draw(t, "any side") == 3 {
			b = drawVector(t, m)
		}
		x, basis, err := a.SolveInteger(ctx, b)
		if none, ok := errors.AsType[*linalg.NoIntegerSolutionError](err); ok {
			y := none.Witness
			if !isInteger(a.MulVecTransposed(y)) || must(y.Dot(b)).IsInt() || !errors.Is(err, linalg.ErrNoIntegerSolution) {
				t.Fatalf("%v proves nothing", y)
			}
			return
		}
		if err != nil || !isInteger(x) || !a.MulVec(x).Equal(b) {
			t.Fatalf("x = %v, error = %v", x, err)
		}
		// A basis of the null space reaches every integer point of it if its rows generate ℤᵏ.
		k := n - must(a.Rank(ctx))
		h, _, err := basis.Hermite(ctx)
		if err != nil || !isInteger(basis.Entries()) || !must(a.Mul(ctx, basis)).Entries().IsZero() ||
			!h.Entries().Equal(linalg.Identity(k).Entries().Concat(linalg.Zeros((n-k)*k))) {
			t.Fatalf("basis = %v, error = %v", basis, err)
		}
	})
}

func TestLLLOfRowsWithNoEntriesObeysItsContext(t *testing.T) {
	checkCancellation(t, "LLL", func(ctx context.Context) (string, error) {
		b, u, err := linalg.Zeros(0).Reshape(2, 0).LLL(ctx)
		return fmt.Sprint(b, u), err
	})
}

func TestLatticeOperationsObeyTheirContext(t *testing.T) {
	a := randomVector(seeded(1), 6*4, 20).Reshape(6, 4)
	for name, change := range map[string]func(context.Context) (linalg.Matrix, linalg.Matrix, error){"Hermite": a.Hermite, "LLL": a.LLL} {
		checkCancellation(t, name, func(ctx context.Context) (string, error) {
			b, u, err := change(ctx)
			return fmt.Sprint(b, u), err
		})
	}
	for _, b := range []linalg.Vector{linalg.NewVector(1, 2, 3, 4), linalg.NewVector(1, 2, 3, 4.5)} {
		checkCancellation(t, "SolveInteger", func(ctx context.Context) (string, error) {
			x, basis, err := a.Transpose().SolveInteger(ctx, b)
			if none, ok := errors.AsType[*linalg.NoIntegerSolutionError](err); ok {
				return none.Witness.String(), nil
			}
			return fmt.Sprint(x, basis), err
		})
	}
}

func BenchmarkHermite(b *testing.B) {
	for _, c := range []struct{ rows, columns, bits int }{{50, 50, 7}, {100, 100, 7}, {200, 200, 7}, {100, 50, 7}, {50, 100, 7}, {50, 50, 200}} {
		a := randomVector(seeded(1), c.rows*c.columns, c.bits).Reshape(c.rows, c.columns)
		b.Run(fmt.Sprintf("%dx%d/%dbits", c.rows, c.columns, c.bits), func(b *testing.B) { benchmarkChange(b, a.Hermite) })
	}
}

func BenchmarkLLL(b *testing.B) {
	for _, c := range []struct{ n, bits int }{{20, 200}, {50, 500}, {100, 1000}} {
		a := knapsackLattice(c.n, c.bits)
		b.Run(fmt.Sprintf("knapsack%d/%dbits", c.n, c.bits), func(b *testing.B) { benchmarkChange(b, a.LLL) })
	}
	for _, c := range []struct{ n, bits int }{{50, 7}, {200, 7}, {50, 200}} {
		a := randomMatrix(seeded(1), c.n, c.bits)
		b.Run(fmt.Sprintf("%dx%d/%dbits", c.n, c.n, c.bits), func(b *testing.B) { benchmarkChange(b, a.LLL) })
	}
}

func benchmarkChange(b *testing.B, change func(context.Context) (linalg.Matrix, linalg.Matrix, error)) {
	for b.Loop() {
		if _, _, err := change(b.Context()); err != nil {
			b.Fatal(err)
		}
	}
}

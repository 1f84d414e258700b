package linalg_test

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"testing"

	"pgregory.net/rapid"

	"lpkit/linalg"
	"lpkit/rat"
)

// With loose vectors forced, a Sparse keeps apart each row whose common denominator is beyond a word.
// These tests hold that form to what a Matrix gives.

// longFraction returns a small integer over one of 70 bits.
func longFraction(r *rand.Rand) rat.Value {
	den := new(big.Rat).Add(rat.Pow2(70), big.NewRat(r.Int64N(1000), 1))
	return rat.Int(1 + r.Int64N(9)).Quo(must(rat.Of(den)))
}

func longFractions(r *rand.Rand, n int) linalg.Vector {
	entries := make([]rat.Value, n)
	for i := range entries {
		entries[i] = longFraction(r)
	}
	return linalg.NewVector(entries...)
}

func TestASparseOfUnrelatedFractionsAgreesWithItsDenseMatrix(t *testing.T) {
	defer linalg.ForceLooseVectors()()
	rapid.Check(t, func(t *rapid.T) {
		r, ctx := seeded(rapid.Uint64().Draw(t, "seed")), t.Context()
		m, n := 1+r.IntN(5), 1+r.IntN(5)
		dense := longFractions(r, m*n).MulEntries(mostlyZero(r, m, n).Entries()).Reshape(m, n).Add(mostlyZero(r, m, n))
		a, x, y := dense.Sparse(), longFractions(r, n), longFractions(r, m)
		if !a.MulVec(x).Equal(dense.MulVec(x)) || !a.MulVecTransposed(y).Equal(dense.MulVecTransposed(y)) {
			t.Fatal("the products differ")
		}
		checkNullSpace(t, a, must(a.NullSpace(ctx)), must(dense.Rank(ctx)))
		if m == n && must(a.Det(ctx)).Cmp(must(dense.Det(ctx))) != 0 {
			t.Fatal("the determinants differ")
		}
		solution, err := a.Solve(ctx, y)
		checkAnswer(t, dense, y, solution, err)
	})
}

// The matrix has blocks of one and of two rows on its diagonal, and a few entries below them.
func TestASparseOfUnrelatedFractionsIsSolvedByBlocks(t *testing.T) {
	defer linalg.ForceLooseVectors()()
	const n = 150
	r := seeded(1)
	var entries []linalg.Entry
	for i := 0; i < n; i += 3 {
		for _, place := range [][2]int{{0, 0}, {0, 1}, {1, 0}, {1, 1}, {2, 0}, {2, 1}, {2, 2}} {
			entries = append(entries, linalg.Entry{Row: i + place[0], Column: i + place[1], Value: longFraction(r)})
		}
	}
	a, b := must(linalg.NewSparse(n, n, entries)), longFractions(r, n)
	f := must(a.Factor(t.Context()))
	if x := must(f.Solve(t.Context(), b)); !a.MulVec(x).Equal(b) || x.MaxEncodingLength() > 2000 {
		t.Errorf("Solve is wrong, or has an entry of %d bits", x.MaxEncodingLength())
	}
	if y := must(f.SolveTransposed(t.Context(), b)); !a.MulVecTransposed(y).Equal(b) {
		t.Error("SolveTransposed is wrong")
	}
	repeated := a.Submatrix(append([]int{1}, upTo(n)[1:]...), upTo(n))
	if err := errorOf(repeated.Factor(t.Context())); fmt.Sprint(err) != "linalg: singular matrix (dependent columns: 1)" {
		t.Errorf("with a singular block, got %v", err)
	}
}

package linalg_test

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"runtime"
	"testing"

	"pgregory.net/rapid"

	"lpkit/linalg"
	"lpkit/linalg/internal/smallprime"
)

// unlucky is the product of the first two primes that a small dense matrix is given.
var unlucky = int64(smallprime.Nth(smallprime.MostBits, 0).P * smallprime.Nth(smallprime.MostBits, 1).P)

// drawHard draws a matrix that often has dependent rows and columns, or only seems to modulo the
// first primes.
func drawHard(t *rapid.T, m, n int) linalg.Matrix {
	r := seeded(rapid.Uint64().Draw(t, "seed"))
	switch rapid.IntRange(0, 3).Draw(t, "family") {
	case 0:
		return drawMatrix(t, m, n)
	case 1:
		return ofLowRank(r, m, n).Add(mostlyZero(r, m, n).Scale(big.NewRat(unlucky, 1)))
	case 2:
		return randomVector(r, m*n, 1+r.IntN(100)).Reshape(m, n)
	}
	return ofLowRank(r, m, n)
}

func ofLowRank(r *rand.Rand, m, n int) linalg.Matrix {
	rank := r.IntN(min(m, n) + 2)
	return must(mostlyZero(r, m, rank).Mul(context.Background(), mostlyZero(r, rank, n)))
}

func mostlyZero(r *rand.Rand, m, n int) linalg.Matrix {
	entries, share := make([]int, m*n), 1+r.IntN(6)
	for k := range entries {
		if r.IntN(share) == 0 {
			entries[k] = r.IntN(9) - 4
		}
	}
	return linalg.NewVector(entries...).Reshape(m, n)
}

// checkPathsAgree checks that the modular algorithms give what the plain ones do.
func checkPathsAgree(t rapid.TB, name string, describe func() string) {
	t.Helper()
	on := func(force func() func()) string {
		defer force()()
		return describe()
	}
	if got, want := on(linalg.ForceFastPaths), on(linalg.ForcePlainPaths); got != want {
		t.Fatalf("%s is %s, and by the plain algorithm %s", name, got, want)
	}
}

// checkAllPathsAgree does that for every operation on a, with the right-hand sides b.
func checkAllPathsAgree(t rapid.TB, a, b linalg.Matrix) {
	ctx := context.Background()
	_, n := a.Dims()
	x := randomVector(seeded(1), n, 9)
	for _, c := range []struct {
		name     string
		describe func() string
	}{
		{"aᵀb", func() string { return fmt.Sprint(a.Transpose().Mul(ctx, b)) }},
		{"ax", func() string { return fmt.Sprint(a.MulVec(x), a.MulVecTransposed(b.Column(0))) }},
		{"the rank", func() string { return fmt.Sprint(a.Rank(ctx)) }},
		{"the independent rows", func() string { return fmt.Sprint(a.IndependentRows(ctx)) }},
		{"the determinant", func() string { return fmt.Sprint(a.Det(ctx)) }},
		{"the inverse", func() string { return fmt.Sprint(a.Inverse(ctx)) }},
		{"the null space", func() string { return fmt.Sprint(a.NullSpace(ctx)) }},
		{"the echelon form", func() string { return fmt.Sprint(a.ReducedEchelon(ctx)) }},
		{"the solution", func() string { return describeSolution(t, a, b) }},
		{"the projection", func() string { return fmt.Sprint(a.ProjectAffine(ctx, x, b.Column(0), linalg.Vector{})) }},
		{"the least squares", func() string { return fmt.Sprint(a.LeastSquares(ctx, b.Column(0))) }},
	} {
		checkPathsAgree(t, c.name, c.describe)
	}
}

// describeSolution gives a solution with its denominator, or the first column that a witness refutes.
func describeSolution(t rapid.TB, a, b linalg.Matrix) string {
	x, err := a.SolveMatrix(context.Background(), b)
	proof, ok := errors.AsType[*linalg.InconsistentError](err)
	if !ok {
		return fmt.Sprint(x, x.Entries().Denom(), err)
	}
	products, first := b.MulVecTransposed(proof.Witness), 0
	for products.Sign(first) == 0 {
		first++
	}
	checkAnswer(t, a, b.Column(first), linalg.Vector{}, err)
	return fmt.Sprint("none for column ", first)
}

func TestModularPathsAgreeWithThePlainOnes(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		for range 4 {
			m, n, sides := drawSize(t, 7), drawSize(t, 7), 1+drawSize(t, 2)
			if rapid.Bool().Draw(t, "square") {
				n = m
			}
			a := drawHard(t, m, n)
			solvable := must(a.Mul(t.Context(), drawHard(t, n, sides)))
			checkAllPathsAgree(t, a, solvable.Augment(drawHard(t, m, drawSize(t, 2))))
		}
	})
}

// These have several batches of sides, and several levels of the recursive elimination.
func TestModularPathsAgreeOnLargerMatrices(t *testing.T) {
	r := seeded(1)
	for _, k := range kinds {
		order := 26
		if k.name == "long" || k.name == "fractions" {
			order = 9
		}
		for _, shape := range [][2]int{{order, order}, {order / 2, 70}, {70, order / 2}} {
			a := k.matrix(r, shape[0], shape[1])
			solvable := must(a.Mul(t.Context(), mostlyZero(r, shape[1], 55)))
			checkAllPathsAgree(t, a, solvable.Augment(mostlyZero(r, shape[0], 3)))
		}
	}
}

// Modulo the first primes the first column is zero, so that they would solve by the second.
func TestASolutionUsesTheEarliestColumnsWhateverThePrime(t *testing.T) {
	defer linalg.ForceFastPaths()()
	x := must(linalg.NewMatrix([][]int64{{unlucky, 1}}).Solve(t.Context(), linalg.NewVector(unlucky)))
	if !x.Equal(linalg.NewVector(1, 0)) {
		t.Errorf("got %v", x)
	}
}

// A square matrix that is mostly zeros goes to the sparse factors, and comes back if it is singular.
func TestAMatrixOfFewEntriesAgreesWithThePlainPaths(t *testing.T) {
	const n = 100
	r := seeded(1)
	a, b := randomSparse(r, n, n/2, 9, 4).Dense(), fractionEntries(r, 2*n).Reshape(n, 2)
	for _, a := range []linalg.Matrix{a, a.Submatrix(append([]int{1}, upTo(n)[1:]...), upTo(n))} {
		checkPathsAgree(t, "the solution", func() string { return describeSolution(t, a, b) })
		checkPathsAgree(t, "the determinant", func() string { return fmt.Sprint(a.Det(t.Context())) })
	}
}

// One long entry makes a matrix unsuitable for dense lifting, and Bareiss's elimination would spread
// it over every entry. That shows in the memory that it takes.
func TestOneLongEntryDoesNotSpreadInARank(t *testing.T) {
	const n, bits = 30, 40_000
	r := seeded(1)
	a := smallEntries(r, n*n).Add(randomVector(r, 1, bits).Scatter(n*n, []int{0})).Reshape(n, n)
	repeated := a.Submatrix(upTo(n), append(upTo(n-1), 1))
	var full, short int
	var independent []int
	taken := allocated(func() {
		full, independent, short = must(a.Rank(t.Context())), must(a.IndependentRows(t.Context())), must(repeated.Rank(t.Context()))
	})
	if full != n || len(independent) != n || short != n-1 {
		t.Errorf("the rank is %d with %d independent rows, and %d with a column repeated", full, len(independent), short)
	}
	if spread := uint64(n * n * bits / 8); taken > spread {
		t.Errorf("the ranks took %d bytes, and a matrix of such entries has %d", taken, spread)
	}
}

// allocated returns the number of bytes that a call allocates.
func allocated(call func()) uint64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	call()
	runtime.ReadMemStats(&after)
	return after.TotalAlloc - before.TotalAlloc
}

// onBothPaths checks a property with the plain algorithms, and with the modular ones.
func onBothPaths(t *testing.T, property func(*rapid.T)) {
	for name, force := range map[string]func() func(){"plain": linalg.ForcePlainPaths, "fast": linalg.ForceFastPaths} {
		t.Run(name, func(t *testing.T) {
			defer force()()
			rapid.Check(t, property)
		})
	}
}

package linalg_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"pgregory.net/rapid"

	"lpkit/internal/testing/testmodels"
	"lpkit/linalg"
	"lpkit/rat"
)

// drawSparse draws a matrix that is small with awkward numbers, or larger with blocks of many
// sizes, or of a higher rank than the first prime shows.
func drawSparse(t *rapid.T, square bool) *linalg.Sparse {
	r, family := seeded(rapid.Uint64().Draw(t, "seed")), rapid.IntRange(0, 2).Draw(t, "family")
	most := []int{6, 6, 45}[family]
	m, n := r.IntN(most+1), r.IntN(most+1)
	if square {
		n = m
	}
	switch family {
	case 0:
		return drawMatrix(t, m, n).Sparse()
	case 1:
		return ofLowRank(r, m, n).Add(mostlyZero(r, m, n).Scale(big.NewRat(firstPrime, 1))).Sparse()
	}
	order := max(m, n, 1)
	a := randomSparse(r, order, r.IntN(6*order), []int64{1, 9, 1e18}[r.IntN(3)], 1+r.Int64N(10))
	return a.Submatrix(someRepeated(r, m), someRepeated(r, n))
}

func someRepeated(r *rand.Rand, n int) []int {
	indices := r.Perm(n)
	for range min(n, r.IntN(4)/2*r.IntN(4)) {
		indices[r.IntN(n)] = r.IntN(n)
	}
	return indices
}

func TestSparseRankAndDetAreThoseOfTheDenseMatrix(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		a, ctx := drawSparse(t, rapid.Bool().Draw(t, "square")), t.Context()
		defer linalg.ForcePlainPaths()()
		if got, want := must(a.Rank(ctx)), must(a.Dense().Rank(ctx)); got != want {
			t.Fatalf("the rank is %d, want %d", got, want)
		}
		got, err := a.Det(ctx)
		want, wantErr := a.Dense().Det(ctx)
		if fmt.Sprint(got) != fmt.Sprint(want) || errors.Is(err, linalg.ErrShape) != (wantErr != nil) {
			t.Fatalf("the determinant is %v, %v, want %v", got, err, want)
		}
	})
}

// checkNullSpace checks the basis of a matrix of the given rank, as far as that is quick.
func checkNullSpace(t rapid.TB, a, basis *linalg.Sparse, rank int) {
	_, n := a.Dims()
	if rows, nullity := basis.Dims(); rows != n || nullity != n-rank {
		t.Fatalf("the basis is %d×%d, for %d columns of rank %d", rows, nullity, n, rank)
	}
	if !a.MulVec(basis.MulVec(randomVector(seeded(1), n-rank, 60))).IsZero() {
		t.Fatalf("a combination of the basis is no null vector")
	}
	// Each vector is positive in a row where the others are zero, and these rows ascend.
	k, rows := 0, basis.Transpose()
	for i := range n {
		count, own := 0, false
		for j, value := range rows.Column(i) {
			count, own = count+1, j == k && value.Sign() > 0
		}
		if count == 1 && own {
			k++
		}
	}
	if k < n-rank {
		t.Fatalf("vector %d has no row of its own", k)
	}
}

func TestSparseNullSpaceIsAPrimitiveBasis(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		a := drawSparse(t, false)
		basis := must(a.NullSpace(t.Context()))
		checkNullSpace(t, a, basis, must(a.Dense().Rank(t.Context())))
		vectors := basis.Dense().Transpose()
		nullity, _ := vectors.Dims()
		for k := range nullity {
			if x := vectors.Row(k); !x.Equal(x.Primitive()) {
				t.Fatalf("%v is not primitive", x)
			}
		}
	})
}

func TestSparseSolveGivesASolutionOrAWitness(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		a := drawSparse(t, false)
		m, n := a.Dims()
		for _, b := range []linalg.Vector{drawVector(t, m), a.MulVec(drawVector(t, n))} {
			x, err := a.Solve(t.Context(), b)
			checkAnswer(t, a.Dense(), b, x, err)
		}
	})
}

// The arcs of a wheel have a basis of triangles. A spanning tree along the rim would give long cycles.
func TestSparseNullSpaceHasShortVectors(t *testing.T) {
	const n = 400
	var entries []linalg.Entry
	for i := range n { // node n is the hub
		entries = append(entries,
			linalg.Entry{Row: i, Column: i, Value: rat.Int(1)}, linalg.Entry{Row: (i + 1) % n, Column: i, Value: rat.Int(-1)},
			linalg.Entry{Row: i, Column: n + i, Value: rat.Int(1)}, linalg.Entry{Row: n, Column: n + i, Value: rat.Int(-1)})
	}
	a := must(linalg.NewSparse(n+1, 2*n, entries))
	basis := must(a.NullSpace(t.Context()))
	checkNullSpace(t, a, basis, n)
	if basis.NonZeros() > 8*n {
		t.Errorf("%d cycles have %d arcs", n, basis.NonZeros())
	}
}

func TestSparseOfHugeHeightTakesNoMemoryForItsRows(t *testing.T) {
	const height = math.MaxInt32 - 1
	taken := allocated(func() {
		a := must(linalg.NewSparse(height, 2, []linalg.Entry{{Row: height - 1, Column: 1, Value: rat.Int(3)}}))
		if rank, basis := must(a.Rank(t.Context())), must(a.NullSpace(t.Context())).Dense(); rank != 1 || basis.String() != "[[1] [0]]" {
			t.Errorf("the rank is %d, and the null space %v", rank, basis)
		}
	})
	if taken > 1<<20 {
		t.Errorf("one entry took %d bytes", taken)
	}
}

func netlibMatrix(tb testing.TB, name string) *linalg.Sparse {
	return must(testmodels.Netlib.Load(tb, name).Matrices()).A
}

func TestSparseOnNetlib(t *testing.T) {
	for _, name := range []string{"afiro", "bore3d", "degen2", "25fv47"} {
		a, ctx := netlibMatrix(t, name), t.Context()
		_, n := a.Dims()
		rank := must(a.Rank(ctx))
		checkNullSpace(t, a, must(a.NullSpace(ctx)), rank)
		checkNullSpace(t, a.Transpose(), must(a.Transpose().NullSpace(ctx)), rank)
		b := a.MulVec(smallEntries(seeded(1), n))
		if x := must(a.Solve(ctx, b)); !a.MulVec(x).Equal(b) {
			t.Errorf("%s: ax ≠ b", name)
		}
	}
}

// BenchmarkNetlib times each operation on a fresh copy of each constraint matrix. Det is of a
// largest invertible submatrix.
func BenchmarkNetlib(b *testing.B) {
	for _, name := range testmodels.Netlib.Names(b) {
		b.Run(name, func(b *testing.B) {
			a := netlibMatrix(b, name)
			_, n := a.Dims()
			side := a.MulVec(randomVector(seeded(1), n, 20))
			for _, op := range []struct {
				name string
				a    *linalg.Sparse
				call func(*linalg.Sparse) timed
			}{
				{"Rank", a, func(a *linalg.Sparse) timed { return alone(a.Rank) }},
				{"NullSpace", a, func(a *linalg.Sparse) timed { return alone(a.NullSpace) }},
				{"Solve", a, func(a *linalg.Sparse) timed { return with(a.Solve, side) }},
				{"Det", invertiblePart(b.Context(), a), func(a *linalg.Sparse) timed { return alone(a.Det) }},
			} {
				transposed := op.a.Transpose()
				b.Run(op.name, timed(func(ctx context.Context) error { return op.call(transposed.Transpose())(ctx) }).run)
			}
		})
	}
}

// invertiblePart returns an invertible submatrix, of the rank of a as a rule.
func invertiblePart(ctx context.Context, a *linalg.Sparse) *linalg.Sparse {
	for range 2 {
		m, n := a.Dims()
		x := must(a.Solve(ctx, a.MulVec(randomVector(seeded(1), n, 40))))
		var used []int
		for j := range n {
			if x.Sign(j) != 0 {
				used = append(used, j)
			}
		}
		a = a.Submatrix(upTo(m), used).Transpose()
	}
	return a
}

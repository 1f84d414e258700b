package linalg

import (
	"context"
	"fmt"
	"math/big"
	"math/rand/v2"
	"testing"

	"pgregory.net/rapid"

	"lpkit/rat"
)

func drawValues(t *rapid.T, n int) []rat.Value {
	values := make([]rat.Value, n)
	for i := range values {
		num := big.NewInt(rapid.Int64Range(-9, 9).Draw(t, "numerator"))
		den := big.NewInt(rapid.Int64Range(1, 9).Draw(t, "denominator"))
		den.Exp(den, big.NewInt(rapid.SampledFrom([]int64{1, 1, 30, 1400}).Draw(t, "power")), nil)
		values[i] = valueOf(new(big.Rat).SetFrac(num, den))
	}
	return values
}

// everyOperation returns the text of the result of each operation that takes a vector.
func everyOperation(ctx context.Context, v, w Vector, a Matrix) []string {
	half, sparse := big.NewRat(-1, 2), a.Sparse()
	var num, den big.Int
	v.Fraction(&num, &den, 1)
	results := []string{
		fmt.Sprint(new(big.Rat).SetFrac(&num, &den), den.Sign()),
		fmt.Sprint(v, v.Len(), v.IsZero(), v.Equal(w), v.EncodingLength(), v.Float64s()),
		fmt.Sprint(v.At(1), v.Sign(1), v.Cmp(1, valueOf(w.At(1))), new(big.Rat).SetFrac(v.Num(nil, 1), v.Denom())),
		fmt.Sprint(v.Frexp(1)),
		fmt.Sprint(v.Add(w), v.Sub(w), v.Neg(), v.Scale(half), v.MulEntries(w), v.Concat(w)),
		fmt.Sprint(v.Dot(w)),
		fmt.Sprint(v.Select([]int{2, 0, 2}), v.Scatter(4, []int{3, 1, 3}), v.Select([]int{3}), v.Add(Zeros(2))),
		fmt.Sprint(v.Round(half, rat.Up), v.Reduce(), v.Primitive(), v.Reshape(3, 1), Diagonal(v)),
		fmt.Sprint(a.MulVec(v), a.MulVecTransposed(v), a.ScaleColumns(v), sparse.MulVec(v), sparse.MulVecTransposed(v)),
		fmt.Sprint(a.Solve(ctx, v)),
		fmt.Sprint(a.ProjectAffine(ctx, v, w, Vector{})),
		fmt.Sprint(a.ProjectRange(ctx, w, v)),
	}
	if f, err := sparse.Factor(ctx); err == nil {
		results = append(results, fmt.Sprint(f.Solve(ctx, v)), fmt.Sprint(f.SolveTransposed(ctx, v)))
	}
	return results
}

func TestLooseVectorsBehaveAsJoinedOnes(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		x, y := drawValues(t, 3), drawValues(t, 3)
		a := NewVector(rapid.SliceOfN(rapid.IntRange(-3, 3), 9, 9).Draw(t, "matrix")...).Reshape(3, 3)
		want := everyOperation(t.Context(), vectorOf(x), vectorOf(y), a)
		for _, pair := range [][2]Vector{{looseVector(fractionsOf(x)), vectorOf(y)}, {vectorOf(x), looseVector(fractionsOf(y))}, {looseVector(fractionsOf(x)), looseVector(fractionsOf(y))}} {
			for k, got := range everyOperation(t.Context(), pair[0], pair[1], a) {
				if got != want[k] {
					t.Fatalf("operation %d gives %s, want %s", k, got, want[k])
				}
			}
		}
	})
}

// unrelatedBlocks returns a shuffled matrix of random 2×2 blocks, in which a few depend on
// the one before.
func unrelatedBlocks(n int) *Sparse {
	random := rand.New(rand.NewPCG(1, 1))
	rows, columns := random.Perm(n), random.Perm(n)
	var entries []Entry
	for i := range n {
		for j := i &^ 1; j <= i|1; j++ {
			entries = append(entries, Entry{rows[i], columns[j], valueOf(big.NewRat(1+random.Int64N(1e6), 1000))})
		}
		if i%10 == 2 {
			entries = append(entries, Entry{rows[i], columns[i-1], rat.Int(1)})
		}
	}
	a, _ := NewSparse(n, n, entries)
	return a
}

func TestUnrelatedBlocksKeepTheirOwnDenominators(t *testing.T) {
	const n = 1000
	a := unrelatedBlocks(n)
	f, err := a.Factor(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	reciprocals := make([]*big.Rat, n)
	for i := range reciprocals {
		reciprocals[i] = big.NewRat(1, 1e6+int64(i))
	}
	for _, b := range []Vector{NewVector(1).Select(make([]int, n)), NewVector(reciprocals...)} {
		x, err := f.Solve(t.Context(), b)
		if err != nil || !a.MulVec(x.joined()).Equal(b) || x.MaxEncodingLength() > 400 {
			t.Errorf("Solve has entries of %d bits, or is wrong: %v", x.MaxEncodingLength(), err)
		}
		y, err := f.SolveTransposed(t.Context(), b)
		if err != nil || !a.MulVecTransposed(y.joined()).Equal(b) || y.MaxEncodingLength() > 400 {
			t.Errorf("SolveTransposed has entries of %d bits, or is wrong: %v", y.MaxEncodingLength(), err)
		}
	}
}

func TestRowsWithUnrelatedDenominatorsGiveShortProducts(t *testing.T) {
	const n = 1000
	var entries []Entry
	for i := range n {
		entries = append(entries, Entry{i, 0, valueOf(big.NewRat(1, 1e6+int64(i)))})
	}
	a, _ := NewSparse(n, 1, entries)
	if ax := a.MulVec(NewVector(0.5)); ax.At(7).RatString() != "1/2000014" || ax.MaxEncodingLength() > 30 {
		t.Errorf("entry 7 is %v, and the longest has %d bits", ax.At(7), ax.MaxEncodingLength())
	}
}

func TestAnEntryTakenFromZeroKeepsItsWords(t *testing.T) {
	long := valueOf(new(big.Rat).SetInt(new(big.Int).Lsh(one, 5000)))
	defer ForceLooseVectors()()
	for form, v := range map[string]Vector{"joined": vectorOf([]rat.Value{long}), "loose": Loose(NewVector(long))} {
		difference := Zeros(1).Sub(v)
		if difference.Cmp(0, long.Neg()) != 0 || v.Cmp(0, long) != 0 {
			t.Errorf("%s: 0 - %v is %v", form, v, difference)
		}
		if &difference.num[0].Bits()[0] != &v.num[0].Bits()[0] {
			t.Errorf("%s: the entry was copied", form)
		}
	}
}

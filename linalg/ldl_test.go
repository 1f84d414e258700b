package linalg_test

import (
	"context"
	"fmt"
	"math/big"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"lpkit/linalg"
	"lpkit/rat"
)

// drawSymmetric draws a symmetric matrix, and says whether it was made to be semidefinite.
func drawSymmetric(t *rapid.T) (a linalg.Matrix, isGram bool) {
	n := drawSize(t, 6)
	b := drawMatrix(t, n, n)
	gram := must(b.Mul(t.Context(), b.Transpose()))
	switch rapid.IntRange(0, 3).Draw(t, "kind") {
	case 0:
		return gram, true
	case 1: // a hair from semidefinite, if it is singular
		return gram.Sub(linalg.Identity(n).Scale(rat.Pow2(-900))), false
	case 2:
		return b.Add(b.Transpose()), false
	}
	b = drawSmall(t, n*n, -1).Reshape(n, n) // with zeros on its diagonal
	hollow := b.Entries().Sub(b.Entries().MulEntries(linalg.Identity(n).Entries())).Reshape(n, n)
	return hollow.Add(hollow.Transpose()), false
}

func TestLDLMultipliesBack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		a, isGram := drawSymmetric(t)
		f, ctx := must(a.LDL(t.Context())), t.Context()
		l, d, order := f.L(), f.D(), f.Order()
		n, _ := a.Dims()
		if !slices.Equal(slices.Sorted(slices.Values(order)), upTo(n)) ||
			!must(must(l.Mul(ctx, d)).Mul(ctx, l.Transpose())).Equal(a.Submatrix(order, order)) {
			t.Fatalf("%v is not %v", f, a)
		}
		for i := range n {
			if l.At(i, i).Cmp(big.NewRat(1, 1)) != 0 || !l.Row(i).Select(upTo(n)[i+1:]).IsZero() || !f.Column(i).Equal(l.Column(i)) {
				t.Fatalf("L = %v", l)
			}
			nonzeros := slices.DeleteFunc(upTo(n), func(j int) bool { return d.At(i, j).Sign() == 0 })
			if len(nonzeros) > 1 || len(nonzeros) == 1 && (nonzeros[0] > i+1 || isGram && nonzeros[0] != i) || isGram && order[i] != i {
				t.Fatalf("D = %v, in the order %v", d, order)
			}
		}
	})
}

// From this order on the elimination works modulo primes.
func TestLDLOfALargerMatrixMultipliesBack(t *testing.T) {
	b := randomMatrix(seeded(1), 25, 70)
	a := b.Add(b.Transpose())
	f, x := must(a.LDL(t.Context())), randomVector(seeded(2), 25, 20)
	if l := f.L(); !l.MulVec(f.D().MulVec(l.MulVecTransposed(x))).Equal(a.MulVec(x)) {
		t.Error("LDLᵀ is not the matrix")
	}
}

func checkWitness(t rapid.TB, a linalg.Matrix, x linalg.Vector) {
	t.Helper()
	if value, err := x.Dot(a.MulVec(x)); err != nil || value.Sign() >= 0 || !isInteger(x) {
		t.Fatalf("the witness %v gives %v, %v", x, value, err)
	}
}

func TestSemidefiniteOrAWitness(t *testing.T) {
	for _, propose := range []bool{false, true} {
		t.Run(fmt.Sprint("propose=", propose), func(t *testing.T) {
			defer linalg.ForceProposals(propose)()
			rapid.Check(t, func(t *rapid.T) {
				a, _ := drawSymmetric(t)
				ok, witness, err := a.IsPositiveSemidefinite(t.Context())
				if err != nil {
					t.Fatal(err)
				}
				if !ok {
					checkWitness(t, a, witness)
					return
				}
				d := must(a.LDL(t.Context())).D()
				n, _ := d.Dims()
				for k := range n * n {
					if sign := d.Entries().Sign(k); sign < 0 || sign > 0 && k/n != k%n {
						t.Fatalf("%v is called semidefinite, and D = %v", a, d)
					}
				}
			})
		})
	}
}

func gramMatrix(ctx context.Context, n, rank int) linalg.Matrix {
	b := randomVector(seeded(1), n*rank, 7).Reshape(n, rank)
	return must(b.Mul(ctx, b.Transpose()))
}

func TestFloat64ProposesProofsOfBothKinds(t *testing.T) {
	ctx := t.Context()
	scales := linalg.NewVector(rat.Pow2(3000), rat.Pow2(0)).Select(slices.Repeat([]int{0, 1}, 10))
	for _, a := range []linalg.Matrix{gramMatrix(ctx, 20, 25), gramMatrix(ctx, 20, 12), gramMatrix(ctx, 20, 25).ScaleColumns(scales).Transpose().ScaleColumns(scales)} {
		if ok, _, err := linalg.SemidefiniteByProposal(a, ctx); !ok || err != nil {
			t.Errorf("a Gram matrix is not proved semidefinite: %v", err)
		}
	}
	a := gramMatrix(ctx, 20, 12).Sub(linalg.Identity(20))
	_, witness, _ := linalg.SemidefiniteByProposal(a, ctx)
	checkWitness(t, a, witness)
}

// float64 finds positive pivots in some of these matrices, which only the exact check can refuse.
func TestAFalseProposalIsRefused(t *testing.T) {
	defer linalg.ForceProposals(true)()
	for n := 2; n < 20; n++ {
		a := gramMatrix(t.Context(), n, n-1).Sub(linalg.Identity(n).Scale(rat.Pow2(-200)))
		_, witness, _ := a.IsPositiveSemidefinite(t.Context())
		checkWitness(t, a, witness)
	}
}

func TestSymmetricOperationsRefuseOtherMatrices(t *testing.T) {
	for want, a := range map[error]linalg.Matrix{
		linalg.ErrNotSymmetric: linalg.NewMatrix([][]int{{1, 2}, {3, 4}}),
		linalg.ErrShape:        linalg.NewMatrix([][]int{{1, 2}}),
	} {
		_, _, err := a.IsPositiveSemidefinite(t.Context())
		checkErrors(t, want, err, errorOf(a.LDL(t.Context())))
	}
}

func TestSymmetricOperationsObeyTheirContext(t *testing.T) {
	a := gramMatrix(t.Context(), 5, 3).Sub(linalg.Identity(5))
	checkCancellation(t, "LDL", func(ctx context.Context) (string, error) {
		f, err := a.LDL(ctx)
		return f.String(), err
	})
	for _, propose := range []bool{false, true} {
		t.Run(fmt.Sprint("propose=", propose), func(t *testing.T) {
			defer linalg.ForceProposals(propose)()
			checkCancellation(t, "IsPositiveSemidefinite", func(ctx context.Context) (string, error) {
				ok, witness, err := a.IsPositiveSemidefinite(ctx)
				return fmt.Sprint(ok, witness), err
			})
		})
	}
}

func BenchmarkLDL(b *testing.B) {
	for _, n := range []int{50, 200} {
		a := gramMatrix(b.Context(), n, n)
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			for b.Loop() {
				must(a.LDL(b.Context()))
			}
		})
	}
}

func BenchmarkSemidefinite(b *testing.B) {
	for _, c := range []struct {
		n       int
		propose bool
	}{{10, false}, {10, true}, {20, false}, {20, true}, {50, false}, {50, true}, {200, true}, {500, true}} {
		a := gramMatrix(b.Context(), c.n, c.n)
		b.Run(fmt.Sprintf("%d/propose=%v", c.n, c.propose), func(b *testing.B) {
			defer linalg.ForceProposals(c.propose)()
			for b.Loop() {
				if ok, _, err := a.IsPositiveSemidefinite(b.Context()); !ok {
					b.Fatal(err)
				}
			}
		})
	}
}

package linalg_test

import (
	"context"
	"fmt"
	"math/big"
	"math/rand/v2"
	"testing"

	"lpkit/internal/testing/harness"
	"lpkit/linalg"
	"lpkit/rat"
)

// A kind is a family of random matrices, as docs/linalg-performance.md describes them.
type kind struct {
	name  string
	entry func(*rand.Rand, int) linalg.Vector
	share int // if not 0, the rank is the smaller dimension over this
}

var kinds = []kind{
	{"small", smallEntries, 0},
	{"long", func(r *rand.Rand, n int) linalg.Vector { return randomVector(r, n, 200) }, 0},
	{"fractions", fractionEntries, 0},
	halfRank,
	tenthRank,
}

var halfRank, tenthRank = kind{"halfrank", smallEntries, 2}, kind{"tenthrank", smallEntries, 10}

func smallEntries(r *rand.Rand, n int) linalg.Vector {
	entries := make([]int, n)
	for i := range entries {
		entries[i] = r.IntN(199) - 99
	}
	return linalg.NewVector(entries...)
}

func fractionEntries(r *rand.Rand, n int) linalg.Vector {
	entries := make([]rat.Value, n)
	for i := range entries {
		entries[i] = rat.Int(r.Int64N(199) - 99).Quo(rat.Int(1 + r.Int64N(99)))
	}
	return linalg.NewVector(entries...)
}

func (k kind) matrix(r *rand.Rand, m, n int) linalg.Matrix {
	if k.share == 0 {
		return k.entry(r, m*n).Reshape(m, n)
	}
	rank := min(m, n) / k.share
	return must(k.entry(r, m*rank).Reshape(m, rank).Mul(context.Background(), k.entry(r, rank*n).Reshape(rank, n)))
}

// system returns a system that has a solution.
func (k kind) system(r *rand.Rand, m, n int) (linalg.Matrix, linalg.Vector) {
	a := k.matrix(r, m, n)
	if k.share == 0 && m <= n {
		return a, k.entry(r, m)
	}
	return a, a.MulVec(smallEntries(r, n))
}

// A timed is one call of an operation.
type timed func(context.Context) error

// operations prepare a call for a kind and an order, or return nil if there is none.
var operations = []struct {
	name    string
	prepare func(r *rand.Rand, k kind, n int) timed
}{
	{"Mul", func(r *rand.Rand, k kind, n int) timed { return with(k.matrix(r, n, n).Mul, k.matrix(r, n, n)) }},
	{"MulVec", func(r *rand.Rand, k kind, n int) timed {
		a, x := k.matrix(r, n, n), k.entry(r, n)
		return func(context.Context) error { return a.MulVec(x).Err() }
	}},
	{"Add", func(r *rand.Rand, k kind, n int) timed {
		a, b := k.matrix(r, n, n), k.matrix(r, n, n)
		return func(context.Context) error { return a.Add(b).Err() }
	}},
	{"Scale", func(r *rand.Rand, k kind, n int) timed {
		a, c := k.matrix(r, n, n), big.NewRat(101, 1)
		return func(context.Context) error { return a.Scale(c).Err() }
	}},
	{"Transpose", func(r *rand.Rand, k kind, n int) timed {
		a := k.matrix(r, n, n)
		return func(context.Context) error { return a.Transpose().Err() }
	}},
	{"Det", func(r *rand.Rand, k kind, n int) timed { return alone(k.matrix(r, n, n).Det) }},
	{"Rank", func(r *rand.Rand, k kind, n int) timed { return alone(k.matrix(r, n, n).Rank) }},
	{"IndependentRows", func(r *rand.Rand, k kind, n int) timed { return alone(k.matrix(r, n, n).IndependentRows) }},
	{"Solve", solveOf(0, 0)},
	{"SolveWide", solveOf(0, 10)},
	{"SolveTall", solveOf(10, 0)},
	{"NullSpace", func(r *rand.Rand, k kind, n int) timed { return alone(k.matrix(r, n, n+10).NullSpace) }},
	{"ReducedEchelon", func(r *rand.Rand, k kind, n int) timed {
		a := k.matrix(r, n, n+10)
		return func(ctx context.Context) error {
			_, _, err := a.ReducedEchelon(ctx)
			return err
		}
	}},
	{"Inverse", func(r *rand.Rand, k kind, n int) timed {
		if k.share != 0 || k.name != "small" && n > 200 { // the inverse would take gigabytes
			return nil
		}
		return alone(k.matrix(r, n, n).Inverse)
	}},
	{"Project", func(r *rand.Rand, k kind, n int) timed {
		a, x := k.matrix(r, n/2, n), k.entry(r, n)
		return func(ctx context.Context) error { return errorOf(a.ProjectNullSpace(ctx, x, linalg.Vector{})) }
	}},
	{"LeastSquares", func(r *rand.Rand, k kind, n int) timed { return with(k.matrix(r, n, n/2).LeastSquares, k.entry(r, n)) }},
	{"Hermite", changeOf(linalg.Matrix.Hermite)},
	{"LLL", changeOf(linalg.Matrix.LLL)},
}

func changeOf(change func(linalg.Matrix, context.Context) (b, u linalg.Matrix, err error)) func(*rand.Rand, kind, int) timed {
	return func(r *rand.Rand, k kind, n int) timed {
		if n > 200 || n > 50 && k.name != "small" { // these take too long
			return nil
		}
		a := k.matrix(r, n, n)
		return func(ctx context.Context) error {
			_, _, err := change(a, ctx)
			return err
		}
	}
}

func solveOf(moreRows, moreColumns int) func(*rand.Rand, kind, int) timed {
	return func(r *rand.Rand, k kind, n int) timed {
		a, b := k.system(r, n+moreRows, n+moreColumns)
		return with(a.Solve, b)
	}
}

func alone[T any](method func(context.Context) (T, error)) timed {
	return func(ctx context.Context) error { return errorOf(method(ctx)) }
}

func with[T linalg.Vector | linalg.Matrix](method func(context.Context, T) (T, error), argument T) timed {
	return func(ctx context.Context) error { return errorOf(method(ctx, argument)) }
}

func (call timed) run(b *testing.B) {
	if call == nil {
		b.Skip("the operation is not timed for this kind and order")
	}
	defer harness.ReportCPU(b, harness.CPUTime())
	for b.Loop() {
		if err := call(b.Context()); err != nil {
			b.Fatal(err)
		}
	}
}

// eachCase runs a benchmark named operation/kind/order for each of the orders.
func eachCase(b *testing.B, orders []int, run func(b *testing.B, prepare func() timed)) {
	for _, op := range operations {
		for _, k := range kinds {
			for _, n := range orders {
				b.Run(fmt.Sprintf("%s/%s/%d", op.name, k.name, n), func(b *testing.B) {
					run(b, func() timed { return op.prepare(seeded(1), k, n) })
				})
			}
		}
	}
}

// BenchmarkDense gives the table of docs/linalg-performance.md.
func BenchmarkDense(b *testing.B) {
	eachCase(b, []int{50, 200, 500}, func(b *testing.B, prepare func() timed) { prepare().run(b) })
}

// BenchmarkThreshold times both paths on either side of the thresholds.
func BenchmarkThreshold(b *testing.B) {
	eachCase(b, []int{3, 4, 6, 8, 12, 16}, func(b *testing.B, prepare func() timed) {
		b.Run("plain", func(b *testing.B) {
			defer linalg.ForcePlainPaths()()
			prepare().run(b)
		})
		b.Run("fast", func(b *testing.B) {
			defer linalg.ForceFastPaths()()
			prepare().run(b)
		})
	})
}

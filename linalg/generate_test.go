package linalg_test

import (
	"math/big"
	"math/rand/v2"

	"pgregory.net/rapid"

	"lpkit/linalg"
	"lpkit/rat"
)

// must returns x, for calls that the test knows to be valid.
func must[T any](x T, err error) T {
	if err != nil {
		panic(err)
	}
	return x
}

// firstPrime is the prime that the modular code tries first.
const firstPrime = 1<<60 - 93

// number draws small numbers, and those at the edges of the word-sized paths.
var number = rapid.Custom(func(t *rapid.T) *big.Rat {
	q := big.NewRat(rapid.Int64Range(-3, 3).Draw(t, "small"), 1)
	switch rapid.IntRange(0, 11).Draw(t, "kind") {
	case 6:
		q.SetFrac64(rapid.Int64Range(-999, 999).Draw(t, "num"), rapid.Int64Range(1, 12).Draw(t, "den"))
	case 7:
		q.SetInt64(rapid.Int64().Draw(t, "word"))
	case 8:
		q.Add(q, rat.Pow2(rapid.SampledFrom([]int{31, 32, 59, 61, 62, 63, 64, 126, 128}).Draw(t, "edge")))
	case 9:
		q.Mul(q, rat.Pow2(rapid.IntRange(-200, 200).Draw(t, "scale")))
	case 10:
		q.Mul(q, big.NewRat(firstPrime, 1))
	case 11:
		q.Quo(q, big.NewRat(firstPrime, 1))
	}
	return q
})

func drawEntries(t *rapid.T, n int) []*big.Rat {
	return rapid.SliceOfN(number, n, n).Draw(t, "entries")
}

func drawVector(t *rapid.T, n int) linalg.Vector { return linalg.NewVector(drawEntries(t, n)...) }

// drawMatrix draws a matrix that is often short of full rank.
func drawMatrix(t *rapid.T, rows, columns int) linalg.Matrix {
	if rapid.IntRange(0, 2).Draw(t, "deficient") < 2 {
		return drawVector(t, rows*columns).Reshape(rows, columns)
	}
	rank := rapid.IntRange(0, min(rows, columns)).Draw(t, "rank")
	left, right := drawVector(t, rows*rank).Reshape(rows, rank), drawVector(t, rank*columns).Reshape(rank, columns)
	return must(left.Mul(t.Context(), right))
}

func drawSize(t *rapid.T, most int) int { return rapid.IntRange(0, most).Draw(t, "size") }

// randomVector returns n signed integers of the given number of bits.
func randomVector(r *rand.Rand, n, bits int) linalg.Vector {
	num := make([]big.Int, n)
	for i := range num {
		for left := bits; left > 0; left -= 32 {
			num[i].Lsh(&num[i], uint(min(left, 32))).Add(&num[i], big.NewInt(r.Int64N(1<<min(left, 32))))
		}
		if r.IntN(2) == 0 {
			num[i].Neg(&num[i])
		}
	}
	return linalg.VectorOver(num, big.NewInt(1))
}

func randomMatrix(r *rand.Rand, n, bits int) linalg.Matrix {
	return randomVector(r, n*n, bits).Reshape(n, n)
}

// randomSparse returns a permuted diagonal with extra entries, each an integer
// of at most the given size, divided by scale.
func randomSparse(r *rand.Rand, n, extra int, size, scale int64) *linalg.Sparse {
	value := func() rat.Value { return rat.Int((1 + r.Int64N(size)) * (1 - 2*r.Int64N(2))).Quo(rat.Int(scale)) }
	var entries []linalg.Entry
	for j, i := range r.Perm(n) {
		entries = append(entries, linalg.Entry{Row: i, Column: j, Value: value()})
	}
	for range extra {
		entries = append(entries, linalg.Entry{Row: r.IntN(n), Column: r.IntN(n), Value: value()})
	}
	return must(linalg.NewSparse(n, n, entries))
}

func seeded(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, 0)) }

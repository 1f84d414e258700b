package linalg_test

import (
	"math/big"
	"testing"

	"lpkit/linalg"
	"lpkit/rat"
)

// rotations returns the matrix with so many blocks [c 1; -1 c] on its diagonal.
func rotations(blocks int, c int64) *linalg.Sparse {
	var entries []linalg.Entry
	for i := 0; i < 2*blocks; i += 2 {
		entries = append(entries,
			linalg.Entry{Row: i, Column: i, Value: rat.Int(c)}, linalg.Entry{Row: i, Column: i + 1, Value: rat.Int(1)},
			linalg.Entry{Row: i + 1, Column: i, Value: rat.Int(-1)}, linalg.Entry{Row: i + 1, Column: i + 1, Value: rat.Int(c)})
	}
	return must(linalg.NewSparse(2*blocks, 2*blocks, entries))
}

// The rows are orthogonal, so the determinant is Hadamard's bound. A solution's denominator is that
// of one block, so nearly all of the determinant comes from its residues.
func TestDetThatReachesHadamardsBound(t *testing.T) {
	for _, c := range []int64{1, 5, 1 << 20, 1 << 62} {
		block, want := big.NewRat(c, 1), big.NewRat(1, 1)
		block.Add(block.Mul(block, block), want)
		for blocks := 1; blocks <= 26; blocks++ {
			want.Mul(want, block)
			a := rotations(blocks, c)
			if whole, apart := must(a.Dense().Det(t.Context())), must(a.Det(t.Context())); whole.Cmp(want) != 0 || apart.Cmp(want) != 0 {
				t.Errorf("%d blocks with c = %d give %v when dense and %v when sparse, want %v", blocks, c, whole, apart, want)
			}
		}
	}
}

package padic

import (
	"math/big"
	"math/bits"

	"lpkit/linalg/internal/modular"
	"lpkit/linalg/internal/slab"
)

// A long is an integer as a sign and 64-bit limbs, lowest first.
type long struct {
	limbs    []uint64
	negative uint8 // 0 or 1
}

func (z *long) set(x *big.Int) {
	z.limbs, z.negative = slab.AppendLimbs(z.limbs[:0], x), uint8(x.Sign()>>1&1)
}

// A wideRow is a row whose residual does not fit a word.
type wideRow struct {
	number  int
	index   []int32
	entries []long
	bits    int // the length of the sum of the magnitudes
}

func newWideRow(number int, index []int32, entries []big.Int) wideRow {
	row := wideRow{number: number, index: index, entries: make([]long, len(entries))}
	var sum, magnitude big.Int
	size := 0
	for k := range entries {
		sum.Add(&sum, magnitude.Abs(&entries[k]))
		size += (entries[k].BitLen() + 63) / 64
	}
	row.bits = sum.BitLen()
	store := make([]uint64, size)
	for k := range entries {
		row.entries[k].limbs = store
		row.entries[k].set(&entries[k])
		store = store[len(row.entries[k].limbs):]
	}
	return row
}

// A wideState is the right-hand side and the residual of a wide row. The
// residual is in two's complement, and wraps around as a narrow one does.
type wideState struct {
	b        long
	residual []uint64
	sums     [2][]uint64 // scratch: what is to be added, and what subtracted
}

func newWideState(row *wideRow) wideState {
	n := (row.bits + 2 + 63) / 64
	limbs := make([]uint64, 3*n)
	return wideState{residual: limbs[:n], sums: [2][]uint64{limbs[n : 2*n], limbs[2*n:]}}
}

func (w *wideState) setB(b *big.Int) { w.b.set(b) }

// update sets the residual to (residual + digit×b - row×x)/p, and reports whether that is zero.
func (w *wideState) update(s *system, row *wideRow, x []int64, digit int64) bool {
	clear(w.sums[0])
	clear(w.sums[1])
	w.accumulate(&w.b, digit)
	for k, j := range row.index {
		w.accumulate(&row.entries[k], -x[j])
	}
	var carry, borrow, owed, seen uint64
	for k, r := range w.residual {
		r, carry = bits.Add64(r, w.sums[0][k], carry)
		r, borrow = bits.Sub64(r, w.sums[1][k], borrow)
		// Exact division runs from the low end (Jebelean, J. Symb. Comp. 15, 1993).
		r, under := bits.Sub64(r, owed, 0)
		w.residual[k] = r * s.pInverse
		owed, _ = bits.Mul64(w.residual[k], s.lu.P)
		owed += under
		seen |= r
	}
	return seen == 0
}

// accumulate adds the magnitude of a×x to the sum for its sign.
func (w *wideState) accumulate(a *long, x int64) {
	sum, factor := w.sums[(a.negative^uint8(uint64(x)>>63))&1], uint64(max(x, -x))
	var carry uint64
	for k, limb := range a.limbs {
		hi, lo := bits.Mul64(limb, factor)
		lo, over := bits.Add64(lo, sum[k], 0)
		hi, _ = bits.Add64(hi, 0, over)
		sum[k], over = bits.Add64(lo, carry, 0)
		carry, _ = bits.Add64(hi, 0, over)
	}
	for k := len(a.limbs); k < len(sum) && carry != 0; k++ {
		sum[k], carry = bits.Add64(sum[k], carry, 0)
	}
}

// congruent returns a word that is congruent to the residual.
func (w *wideState) congruent(f modular.Field) int64 {
	top := len(w.residual) - 1
	r := f.OfWord(int64(w.residual[top]) % int64(f.P))
	for k := top - 1; k >= 0; k-- {
		r = f.Reduce(r, w.residual[k])
	}
	return int64(r)
}

func (w *wideState) exact() *big.Int {
	r := new(big.Int).SetBits(slab.AppendWords(nil, w.residual))
	if size := 64 * len(w.residual); r.BitLen() == size {
		r.Sub(r, new(big.Int).Lsh(one, uint(size)))
	}
	return r
}

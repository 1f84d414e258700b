package padic

import (
	"math/big"
	"math/bits"

	"lpkit/linalg/internal/intmat"
	"lpkit/linalg/internal/modular"
	"lpkit/linalg/internal/slab"
)

// A system is an integer matrix with its factors modulo p. It is immutable.
type system struct {
	*intmat.Matrix
	lu       *modular.LU
	wide     []wideRow
	p        *big.Int
	pInverse uint64 // modulo 2^64
}

func newSystem(m *intmat.Matrix, lu *modular.LU) *system {
	s := &system{Matrix: m, lu: lu, p: new(big.Int).SetUint64(lu.P), pInverse: lu.P}
	for range 5 { // Newton's method doubles the 3 bits that are right
		s.pInverse *= 2 - lu.P*s.pInverse
	}
	for i, entries := range m.Wide {
		if entries != nil {
			s.wide = append(s.wide, newWideRow(i, m.Index[m.Start[i]:m.Start[i+1]], entries))
		}
	}
	return s
}

// A lifter is the state of one solve.
//
// A narrow row keeps its b and its residual in words. Since b and the sum of the
// row's magnitudes are below 2^62 and digits are below p/2, the residual stays
// about as small, so it can be computed modulo 2^64, where dividing by p is
// multiplying by its inverse. For a wide row the words are only congruent to the
// true values, which are in wideState.
type lifter struct {
	*system
	b, residual []int64
	wideState   []wideState
	rhs, work   []uint64
	usedKnown   bool
}

func newLifter(s *system) *lifter {
	n := s.Rows()
	signed, unsigned := make([]int64, 2*n), make([]uint64, 2*n)
	l := &lifter{system: s, b: signed[:n], residual: signed[n:], rhs: unsigned[:n], work: unsigned[n:]}
	for k := range s.wide {
		l.wideState = append(l.wideState, newWideState(&s.wide[k]))
	}
	return l
}

// fits reports whether every entry of b is small enough for its row.
func (l *lifter) fits(b []big.Int) bool {
	for k := range l.wide {
		if row := &l.wide[k]; b[row.number].BitLen() > row.bits {
			return false
		}
	}
	for i := range b {
		if b[i].BitLen() > intmat.NarrowBits && !l.IsWide(i) {
			return false
		}
	}
	return true
}

// start sets b, which must fit, and clears the residual.
func (l *lifter) start(b []big.Int) {
	clear(l.residual)
	for i := range b {
		l.b[i] = b[i].Int64()
	}
	for k := range l.wide {
		i := l.wide[k].number
		l.b[i] = int64(l.lu.OfInt(&b[i]))
		l.wideState[k].setB(&b[i])
		clear(l.wideState[k].residual)
	}
}

// setDigits replaces b by a vector of digits, and keeps the residual.
func (l *lifter) setDigits(b []int64) {
	copy(l.b, b)
	var entry big.Int
	for k := range l.wide {
		l.wideState[k].setB(entry.SetInt64(b[l.wide[k].number]))
	}
}

// step adds digit×b to the residual and sets x to the next digit of the solution.
// It reports whether the new residual is zero.
func (l *lifter) step(x []int64, digit int64) bool {
	f := l.lu.Field
	factor := f.OfWord(digit)
	for i, r := range l.residual {
		hi, lo := bits.Mul64(factor, f.Lift(l.b[i]))
		lo, carry := bits.Add64(lo, f.Lift(r), 0)
		l.rhs[i] = f.Reduce(hi+carry, lo)
	}
	l.lu.Solve(x, l.rhs, l.work)

	for k := range l.wide { // so that the loop below leaves a zero
		i := l.wide[k].number
		l.residual[i] = -digit * l.b[i]
	}
	isZero := l.updateNarrow(x, digit)
	for k := range l.wide {
		state := &l.wideState[k]
		isZero = state.update(l.system, &l.wide[k], x, digit) && isZero
		l.residual[l.wide[k].number] = state.congruent(f)
	}
	return isZero
}

func (l *lifter) updateNarrow(x []int64, digit int64) (isZero bool) {
	var seen int64
	residual, b, start := l.residual, l.b[:len(l.residual)], l.Start[:len(l.residual)+1]
	for i, r := range residual {
		r += digit*b[i] - wrappingDot(l.Index[start[i]:start[i+1]], l.Word[start[i]:], x)
		residual[i] = r * int64(l.pInverse)
		seen |= r
	}
	return seen == 0
}

// wrappingDot returns Σ value[k]×x[index[k]] modulo 2^64.
func wrappingDot(index []int32, value, x []int64) int64 {
	var sum int64
	value = value[:len(index)]
	for k, j := range index {
		sum += value[k] * x[j]
	}
	return sum
}

// exactResidual returns the residual, which fits as a right-hand side.
func (l *lifter) exactResidual() []big.Int {
	r := make([]big.Int, len(l.residual))
	var store slab.Slab
	for i, word := range l.residual {
		if word != 0 {
			store.SetInt64(&r[i], word)
		}
	}
	for k := range l.wide {
		r[l.wide[k].number] = *l.wideState[k].exact()
	}
	return r
}

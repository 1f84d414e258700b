package padic

import (
	"math/big"
	"sync"

	"lpkit/linalg/internal/intmat"
	"lpkit/linalg/internal/kernel"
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
	tearing  func() *tearing
}

func newSystem(m *intmat.Matrix, lu *modular.LU) *system {
	s := &system{Matrix: m, lu: lu, p: new(big.Int).SetUint64(lu.P), pInverse: lu.P}
	s.tearing = sync.OnceValue(func() *tearing { return tear(m) })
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
	memory       *memory
	decomposable func() bool
	b, residual  []int64
	wideState    []wideState
	work         []uint64
	// padded is set once the denominator may have a factor that is not needed.
	padded bool
}

func newLifter(s *system, m *memory) *lifter {
	n := s.Rows()
	words := make([]int64, 2*n)
	l := &lifter{system: s, memory: m, b: words[:n], residual: words[n:], work: make([]uint64, n)}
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
	l.lu.Load(l.work, l.residual)
	if digit != 0 {
		l.lu.AddMultiple(l.work, digit, l.b)
		for i, b := range l.b {
			l.residual[i] += digit * b
		}
	}
	l.lu.Solve(x, l.work)

	kernel.SubtractRows(l.residual, l.Start, l.Index, l.Word, x)
	for k := range l.wide {
		l.residual[l.wide[k].number] = 0
	}
	var seen int64
	residual, pInverse := l.residual, int64(l.pInverse)
	for i, r := range residual {
		residual[i] = r * pInverse
		seen |= r
	}
	isZero := seen == 0
	for k := range l.wide {
		state := &l.wideState[k]
		isZero = state.update(l.system, &l.wide[k], x, digit) && isZero
		residual[l.wide[k].number] = state.congruent(l.lu.Field)
	}
	return isZero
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

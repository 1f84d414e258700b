package lpfile

import (
	"bufio"
	"math"
	"math/big"
	"math/bits"
	"runtime"
	"strconv"
	"sync"

	"lpkit/linalg"
	"lpkit/rat"
)

// A fractionPrinter writes the entries of one vector. A GCD of numbers with thousands
// of digits costs far more than printing them, so a large vector's entries are left over
// their common denominator, which is converted to decimal once, unless they are equal to
// a short fraction.
type fractionPrinter struct {
	v      linalg.Vector
	den    *big.Int
	over   []byte // "/" and den, unless every entry is reduced
	rounds bool   // to decimals
}

func newFractionPrinter(v linalg.Vector, exact bool) *fractionPrinter {
	const shortBits, smallVectorBits = 128, 1 << 17
	p := &fractionPrinter{v: v, den: v.Denom(), rounds: !exact}
	if size := p.den.BitLen(); exact && size > shortBits && size > smallVectorBits/max(v.Len(), 1) {
		p.over = p.den.Append([]byte("/"), 10)
	}
	return p
}

// A scratch is one goroutine's working space.
type scratch struct {
	text         []byte
	num, a, b, c big.Int
}

// appendEntry adds entry i to s.text.
func (p *fractionPrinter) appendEntry(s *scratch, i int) {
	if p.rounds {
		s.text = appendDecimal(s.text, p.v.Float64(i), func() *big.Rat { return p.v.At(i) })
		return
	}
	num := p.v.Num(&s.num, i)
	switch {
	case p.over == nil:
		s.a.GCD(nil, nil, num, p.den)
		s.b.Quo(p.den, &s.a)
		s.c.Quo(num, &s.a)
	case !s.findShortFraction(p.den):
		s.text = append(num.Append(s.text, 10), p.over...)
		return
	}
	if s.text = appendInt(s.text, &s.c); s.b.BitLen() > 1 {
		s.text = appendInt(append(s.text, '/'), &s.b)
	}
}

func appendInt(text []byte, n *big.Int) []byte {
	if n.IsInt64() {
		return strconv.AppendInt(text, n.Int64(), 10)
	}
	return n.Append(text, 10)
}

// appendDecimal adds the shortest decimal of f or, if the number is beyond the range of
// a float64, 17 digits of its exact value.
func appendDecimal(text []byte, f float64, exact func() *big.Rat) []byte {
	if f == 0 || math.IsInf(f, 0) {
		return append(text, rat.Decimal(exact(), 17)...)
	}
	return strconv.AppendFloat(text, f, 'g', -1, 64)
}

// findShortFraction reports whether s.num/den is a fraction whose denominator is below
// 2³¹, and if so leaves it in lowest terms as s.c/s.b. Such a denominator is that of a
// convergent of the first 64 bits after the point, so the test takes linear time.
func (s *scratch) findShortFraction(den *big.Int) bool {
	s.c.QuoRem(s.a.Lsh(s.a.Abs(&s.num), 64), den, &s.b)
	var fraction uint64
	for k, word := range s.c.Bits() {
		if k*bits.UintSize < 64 {
			fraction |= uint64(word) << (k * bits.UintSize)
		}
	}
	q := lastConvergent(fraction)
	if miss := q * fraction; min(miss, -miss) > q {
		return false
	}
	s.c.QuoRem(s.a.Mul(&s.num, s.b.SetUint64(q)), den, &s.a)
	return s.a.Sign() == 0
}

// lastConvergent returns the largest denominator below 2³¹ among the convergents of
// fraction/(2⁶⁴−1).
func lastConvergent(fraction uint64) uint64 {
	const most = 1<<31 - 1
	previous, q := uint64(0), uint64(1)
	for a, b := uint64(math.MaxUint64), fraction; b != 0; a, b = b, a%b {
		if a/b > most || a/b*q+previous > most {
			break
		}
		previous, q = q, a/b*q+previous
	}
	return q
}

// writeNonZeros writes each nonzero entry between what before and after add to the text,
// and returns how many there are. Long entries are converted on every core, in batches.
func (p *fractionPrinter) writeNonZeros(w *bufio.Writer, before func(text []byte, i int, first bool) []byte, after string) int {
	const batchBytes = 128 << 10
	entries := nonZeros(p.v)
	batch := 1 + batchBytes/(32+2*len(p.over))
	convert := func(s *scratch, start int) {
		s.text = s.text[:0]
		for k := start; k < min(start+batch, len(entries)); k++ {
			s.text = before(s.text, entries[k], k == 0)
			p.appendEntry(s, entries[k])
			s.text = append(s.text, after...)
		}
	}
	workers := make([]scratch, min(runtime.GOMAXPROCS(0), 1+len(entries)/batch))
	for start := 0; start < len(entries); start += batch * len(workers) {
		var group sync.WaitGroup
		for k := 1; k < len(workers); k++ {
			group.Go(func() { convert(&workers[k], start+k*batch) })
		}
		convert(&workers[0], start)
		group.Wait()
		for k := range workers {
			if _, err := w.Write(workers[k].text); err != nil {
				return len(entries) // w keeps the error
			}
		}
	}
	return len(entries)
}

func nonZeros(v linalg.Vector) []int {
	var entries []int
	for i := range v.Len() {
		if v.Sign(i) != 0 {
			entries = append(entries, i)
		}
	}
	return entries
}

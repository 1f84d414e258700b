package enclosure

import (
	"math"
	"math/big"
	"math/bits"

	"lpkit/internal/paper/ratvec"
)

// A Number encloses a real number, which differs from mid·2^exp by less than 2^radius. It is
// immutable.
type Number struct {
	mid         *big.Int
	exp, radius int
}

// Exponents of these sizes stand for a radius of 0, and for one that rules nothing out.
const (
	exact   = -1 << 28
	unknown = 1 << 28
)

// quotientBits is the length of a quotient, which is more than its operands are sure of.
const quotientBits = 160

// Int returns the integer x, which must not change afterwards.
func Int(x *big.Int) Number { return Number{x, 0, exact} }

// Int64 returns the integer x.
func Int64(x int64) Number { return Int(big.NewInt(x)) }

// Uint64 returns the integer x.
func Uint64(x uint64) Number { return Int(new(big.Int).SetUint64(x)) }

func newNumber(mid *big.Int, exp, radius int) Number {
	return Number{mid, exp, min(max(radius, exact), unknown)}
}

// size returns the least k with |mid·2^exp| < 2^k.
func (x Number) size() int {
	if x.mid.Sign() == 0 {
		return exact
	}
	return x.mid.BitLen() + x.exp
}

// Sign returns +1 or −1 if the true value is sure to have that sign, and otherwise 0.
func (x Number) Sign() int {
	if x.size() <= x.radius {
		return 0
	}
	return x.mid.Sign()
}

// Above reports whether x is sure to be greater than y.
func (x Number) Above(y Number) bool { return x.Minus(y).Sign() > 0 }

// Shifted returns x·2^k.
func (x Number) Shifted(k int) Number { return newNumber(x.mid, x.exp+k, x.radius+k) }

// Plus returns x + y.
func (x Number) Plus(y Number) Number {
	a, b, exp := align(x, y)
	return newNumber(new(big.Int).Add(a, b), exp, max(x.radius, y.radius)+1)
}

// Minus returns x − y.
func (x Number) Minus(y Number) Number {
	a, b, exp := align(x, y)
	return newNumber(new(big.Int).Sub(a, b), exp, max(x.radius, y.radius)+1)
}

// align returns the two midpoints as multiples of 2^exp.
func align(x, y Number) (a, b *big.Int, exp int) {
	switch {
	case x.exp < y.exp:
		return x.mid, new(big.Int).Lsh(y.mid, uint(y.exp-x.exp)), x.exp
	case x.exp > y.exp:
		return new(big.Int).Lsh(x.mid, uint(x.exp-y.exp)), y.mid, y.exp
	}
	return x.mid, y.mid, x.exp
}

// Times returns xy.
func (x Number) Times(y Number) Number {
	return newNumber(new(big.Int).Mul(x.mid, y.mid), x.exp+y.exp, productRadius(x.size(), x.radius, y.size(), y.radius))
}

// productRadius bounds |a|·s + |b|·r + r·s, for |a| < 2^sizeA, r = 2^radiusA, and b and s likewise.
func productRadius(sizeA, radiusA, sizeB, radiusB int) int {
	return max(sizeA+radiusB, sizeB+radiusA, radiusA+radiusB) + 2
}

// Over returns x/y. It is sure of nothing unless y is well away from 0.
func (x Number) Over(y Number) Number {
	least := y.size() - 2 // y is at least 2^least, if its radius is no more than that
	if least < y.radius {
		return Number{new(big.Int), 0, unknown}
	}
	shift := max(0, quotientBits+y.mid.BitLen()-x.mid.BitLen())
	mid := new(big.Int).Lsh(x.mid, uint(shift))
	exp := x.exp - y.exp - shift
	// The operands' errors move the quotient by (r + |x/y|·s)/|y|, and the division truncates.
	moved := max(x.radius, x.size()-y.size()+1+y.radius) + 1 - least
	return newNumber(mid.Quo(mid, y.mid), exp, max(moved, exp)+1)
}

// Log4 returns the least k with 4^k ≥ x, if x is sure to be positive and k is certain.
func (x Number) Log4() (k int, ok bool) {
	if x.Sign() <= 0 {
		return 0, false
	}
	k = (x.size() + 1) >> 1
	one := Int64(1)
	return k, one.Shifted(2*k).Above(x) && x.Above(one.Shifted(2*k-2))
}

// Nearest returns the integer nearest to x, if it is certain and fits. x must be sure to be positive.
func (x Number) Nearest() (uint64, bool) {
	k := []uint64{1}
	ok := x.Scale(k)
	return k[0], ok
}

// Scale replaces each k by the integer nearest to kx. It fails, and leaves k in disorder, unless x
// is sure to be positive, and each such integer is certain and fits. A tie is never certain.
func (x Number) Scale(k []uint64) bool {
	if x.Sign() <= 0 || x.size() > 63 || x.radius > -3 {
		return false
	}
	// In units of 2⁻¹²⁸, x is these three words, but for an error of 2^slack.
	words := wordsOf(shifted(x.mid, x.exp+128))
	slack := max(x.radius+128, 0) + 1
	for j, factor := range k {
		if factor == 0 {
			continue
		}
		carry, _ := bits.Mul64(factor, words[0])
		whole, fraction := bits.Mul64(factor, words[1])
		fraction, carry = bits.Add64(fraction, carry, 0)
		overflow, top := bits.Mul64(factor, words[2])
		whole, carry = bits.Add64(whole, top, carry)
		// The fraction is in units of 2⁻⁶⁴, and has lost one more by truncation.
		doubt := max(bits.Len64(factor)+slack-64, 0) + 1
		const half = 1 << 63
		if overflow|carry != 0 || whole == math.MaxUint64 || doubt > 62 || max(fraction, half)-min(fraction, half) <= 1<<doubt {
			return false
		}
		k[j] = whole + fraction>>63
	}
	return true
}

// shifted returns ⌊x·2^k⌋.
func shifted(x *big.Int, k int) *big.Int { return ratvec.Shift(new(big.Int), x, k) }

// Frexp returns x as about frac·2^exp, with |frac| from ½ to 1, however long x is.
func Frexp(x *big.Int) (frac float64, exp int) {
	words := x.Bits()
	skipped := max(0, len(words)-1-64/bits.UintSize)
	for k := len(words) - 1; k >= skipped; k-- {
		frac = frac*(1<<bits.UintSize) + float64(words[k])
	}
	frac, exp = math.Frexp(frac)
	return frac * float64(x.Sign()), exp + skipped*bits.UintSize
}

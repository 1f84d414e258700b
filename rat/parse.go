package rat

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"
	"math/bits"
	"strconv"
	"strings"
)

var (
	// ErrSyntax reports text that is not a number.
	ErrSyntax = errors.New("invalid number")
	// ErrLimit reports a number that passes a limit on its size.
	ErrLimit = errors.New("number out of range")
)

// Limits bounds the numbers that are parsed, so that a short text cannot ask
// for a huge amount of time or memory. A zero field takes its default.
type Limits struct {
	// Digits is the most digits in a numerator or a denominator. The default is 1,000,000.
	Digits int
	// Exponent is the largest magnitude of a written exponent. The default is 10,000.
	Exponent int
}

const (
	defaultDigits   = 1_000_000
	defaultExponent = 10_000
	// wordDigits is how many decimal digits always fit 63 bits.
	wordDigits = 18
)

// Parse reads s exactly, under the default [Limits].
//
// It accepts a decimal with an optional sign and exponent (3, +3, 007, 1., .5,
// 1e-1, 1D+2), or a fraction of a decimal and an unsigned decimal (-1/3).
// Digits are always in base ten. An error wraps [ErrSyntax] or [ErrLimit].
func Parse(s string) (Value, error) { return Limits{}.Parse(s) }

// Parse is like the function [Parse], under the limits l.
func (l Limits) Parse(s string) (Value, error) {
	text, negative := cutSign(s)
	var top, bottom decimal
	rest, ok := top.scan(text)
	isFraction := ok && rest != "" && rest[0] == '/'
	if isFraction {
		rest, ok = bottom.scan(rest[1:])
	}
	if !ok || rest != "" {
		return Value{}, syntaxError(s)
	}
	if err := l.check(s, max(top.digits(), bottom.digits()), max(top.exp, -top.exp, bottom.exp, -bottom.exp)); err != nil {
		return Value{}, err
	}
	v := top.value()
	if isFraction {
		den := bottom.value()
		if den.Sign() == 0 {
			return Value{}, fmt.Errorf("%w %s: zero denominator", ErrSyntax, excerpt(s))
		}
		v = v.Quo(den)
	}
	if negative {
		v = v.Neg()
	}
	return v, nil
}

func (l Limits) check(s string, digits int, exp int64) error {
	if most := cmp.Or(l.Digits, defaultDigits); digits > most {
		return fmt.Errorf("%w: %s passes the limit of %d digits", ErrLimit, excerpt(s), most)
	}
	if most := min(cmp.Or(l.Exponent, defaultExponent), hugeExponent-1); exp > int64(most) {
		return fmt.Errorf("%w: the exponent of %s passes the limit of %d", ErrLimit, excerpt(s), most)
	}
	return nil
}

// A decimal is the unsigned number whole.frac × 10^exp, as written.
type decimal struct {
	whole, frac string
	exp         int64
	mantissa    uint64 // the digits as one integer, modulo 2^64
}

// hugeExponent stands for every exponent at least as large.
const hugeExponent = 1 << 30

func (d *decimal) digits() int { return len(d.whole) + len(d.frac) }

// scan reads a decimal from the start of s.
func (d *decimal) scan(s string) (rest string, ok bool) {
	n, mantissa := scanDigits(s, 0)
	whole, frac := s[:n], ""
	s = s[n:]
	if s != "" && s[0] == '.' {
		n, mantissa = scanDigits(s[1:], mantissa)
		frac, s = s[1:1+n], s[1+n:]
	}
	var exp int64
	ok = whole != "" || frac != ""
	if ok && s != "" && (s[0]|0x20 == 'e' || s[0]|0x20 == 'd') {
		exp, n = scanExponent(s[1:])
		s, ok = s[1+n:], n > 0
	}
	*d = decimal{whole, frac, exp, mantissa}
	return s, ok
}

// scanDigits appends the leading digits of s to mantissa, and counts them.
func scanDigits(s string, mantissa uint64) (int, uint64) {
	n := 0
	for ; n < len(s) && s[n]-'0' <= 9; n++ {
		mantissa = 10*mantissa + uint64(s[n]-'0')
	}
	return n, mantissa
}

// scanExponent reads a signed integer. Its length is 0 if there is none.
func scanExponent(s string) (exp int64, length int) {
	text, negative := cutSign(s)
	n := 0
	for ; n < len(text) && text[n]-'0' <= 9; n++ {
		exp = min(10*exp+int64(text[n]-'0'), hugeExponent)
	}
	if n == 0 {
		return 0, 0
	}
	if negative {
		exp = -exp
	}
	return exp, len(s) - len(text) + n
}

func cutSign(s string) (rest string, negative bool) {
	if s != "" && (s[0] == '-' || s[0] == '+') {
		return s[1:], s[0] == '-'
	}
	return s, false
}

func (d *decimal) value() Value {
	exp := int(d.exp) - len(d.frac)
	if d.digits() <= wordDigits {
		if v, ok := scaleWord(d.mantissa, exp); ok {
			return v
		}
	}
	mantissa := parseDigits(d.whole + d.frac)
	if exp >= 0 {
		return adopt(new(big.Rat).SetInt(mantissa.Mul(mantissa, power(10, exp))))
	}
	return adopt(new(big.Rat).SetFrac(mantissa, power(10, -exp)))
}

// scaleWord returns m × 10^exp if that fits words. Only twos and fives can
// cancel, so no GCD is needed.
func scaleWord(m uint64, exp int) (Value, bool) {
	switch {
	case m == 0 || exp == 0:
		return Value{num: int64(m)}, true
	case exp > wordDigits || exp < -wordDigits:
		return Value{}, false
	case exp > 0:
		num, ok := mul63(int64(m), powersOfFive[exp]<<exp)
		return Value{num: num}, ok
	}
	twos, fives := min(bits.TrailingZeros64(m), -exp), -exp
	m >>= twos
	for ; fives > 0 && m%5 == 0; fives-- {
		m /= 5
	}
	return fraction(int64(m), powersOfFive[fives]<<(-exp-twos)), true
}

var powersOfFive = func() (p [wordDigits + 1]int64) {
	p[0] = 1
	for i := 1; i < len(p); i++ {
		p[i] = 5 * p[i-1]
	}
	return p
}()

// parseDigits splits long input in halves, since Int.SetString is quadratic.
func parseDigits(s string) *big.Int {
	if len(s) <= 2000 {
		n, _ := new(big.Int).SetString(s, 10)
		return n
	}
	half := len(s) / 2
	n := parseDigits(s[:half])
	return n.Mul(n, power(10, len(s)-half)).Add(n, parseDigits(s[half:]))
}

func power(base int64, n int) *big.Int {
	return new(big.Int).Exp(big.NewInt(base), big.NewInt(int64(n)), nil)
}

// syntaxError explains the usual mistakes.
func syntaxError(s string) error {
	text, _ := cutSign(s)
	hint := ""
	switch word := strings.ToLower(text); {
	case word == "nan":
		hint = ": NaN is not a number"
	case word == "inf" || word == "infinity":
		hint = ": a finite number is needed"
	case strings.Contains(text, ","):
		var d decimal
		if rest, ok := d.scan(strings.Replace(text, ",", ".", 1)); ok && rest == "" {
			hint = ": write a decimal point, not a decimal comma"
		}
	}
	return fmt.Errorf("%w %s%s", ErrSyntax, excerpt(s), hint)
}

// excerpt quotes the start of s.
func excerpt(s string) string {
	const most = 40
	if len(s) > most {
		return strconv.Quote(s[:most] + "...")
	}
	return strconv.Quote(s)
}

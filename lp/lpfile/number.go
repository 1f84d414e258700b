package lpfile

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"lpkit/lp"
	"lpkit/rat"
)

// A numberReader parses the numbers of one file.
type numberReader struct {
	limits Limits
	zeros  int64 // how many digits the exponents of long numbers have stood for
}

// number reads a finite number.
func (n *numberReader) number(word string) (rat.Value, error) {
	v, err := rat.Limits{Digits: n.limits.digits(), Exponent: n.limits.Exponent}.Parse(word)
	switch _, _, short := v.Fraction(); {
	case err == nil && short:
		return v, nil
	case err == nil:
		return v, n.countZeros(word)
	case errors.Is(err, rat.ErrLimit):
		return v, limitError{err}
	}
	if plain := plainSigns(word); plain != word {
		return n.number(plain)
	}
	if strings.Contains(word, ",") && strings.Count(word, ",")+strings.Count(word, ".") > 1 {
		err = fmt.Errorf("%w: write no thousands separator, and a decimal point", err)
	}
	return v, err
}

// countZeros keeps a short file full of 1e9999 from filling the memory.
func (n *numberReader) countZeros(word string) error {
	for part := range strings.SplitSeq(word, "/") {
		if at := strings.IndexAny(part, "eEdD"); at >= 0 {
			exponent, _ := strconv.Atoi(part[at+1:]) // it has been parsed once
			n.zeros += int64(max(exponent, -exponent))
		}
	}
	if n.zeros > int64(n.limits.size()) {
		return n.limits.sizeError("the file, with its exponents written out,")
	}
	return nil
}

// An extended is a number or an infinity, as a file may give for a limit.
type extended struct {
	value    rat.Value
	infinity int // its sign, or 0 for a number
}

// extended reads a number, or "inf" or "infinity" with an optional sign.
func (n *numberReader) extended(word string) (extended, error) {
	if last := word[len(word)-1]; last > '9' {
		plain, sign := plainSigns(word), +1
		if plain[0] == '-' {
			sign = -1
		}
		if plain[0] == '-' || plain[0] == '+' {
			plain = plain[1:]
		}
		if isInfinity(plain) {
			return extended{infinity: sign}, nil
		}
	}
	v, err := n.number(word)
	return extended{value: v}, err
}

func isInfinity(word string) bool {
	return len(word) == 3 && strings.EqualFold(word, "inf") || len(word) == 8 && strings.EqualFold(word, "infinity") || word == "∞"
}

func (e extended) neg() extended { return extended{e.value.Neg(), -e.infinity} }

// plus returns e + f, or e if that is infinite.
func (e extended) plus(f extended) extended {
	switch {
	case e.infinity != 0:
		return e
	case f.infinity != 0:
		return f
	}
	return extended{value: e.value.Add(f.value)}
}

func (e extended) sign() int { return e.infinity + e.value.Sign() }

// isHuge reports whether |v| ≥ 1e30, which as a limit stands for infinity.
func isHuge(v rat.Value) bool {
	if _, _, short := v.Fraction(); short {
		return false
	}
	return v.Abs().Cmp(rat.Int(1e15).Mul(rat.Int(1e15))) >= 0
}

// A side is one end of an interval. Its value is the sign of the infinity there.
type side int

const (
	lower side = -1
	upper side = +1
)

func (s side) String() string {
	if s == lower {
		return "lower"
	}
	return "upper"
}

// of returns this end of b.
func (s side) of(b *lp.Bounds) *lp.Limit {
	if s == lower {
		return &b.Lower
	}
	return &b.Upper
}

// limit returns e, read on the given line, as one end of the interval of name.
func (l *warningLog) limit(e extended, s side, name string, line int) (lp.Limit, error) {
	if e.infinity == 0 && !isHuge(e.value) {
		return lp.Limit{Value: e.value, Finite: true}, nil
	}
	if e.sign() != int(s) {
		return lp.Limit{}, errorAt(line, "the %v limit of %s is %v, which nothing can meet (a limit of size 1e30 or more is infinite)",
			s, quote(name), math.Inf(e.sign()))
	}
	if e.infinity == 0 {
		l.warn(line, "a limit of %s has size 1e30 or more, and is read as infinite", name)
	}
	return lp.Limit{}, nil
}

// total adds values in halves. Fractions with unrelated denominators make a long sum, and
// adding them one by one would take cubic time.
func (n *numberReader) total(values []rat.Value) (rat.Value, error) {
	switch len(values) {
	case 0:
		return rat.Value{}, nil
	case 1:
		return values[0], nil
	}
	left, err := n.total(values[:len(values)/2])
	if err != nil {
		return left, err
	}
	right, err := n.total(values[len(values)/2:])
	if err != nil {
		return right, err
	}
	sum := left.Add(right)
	if _, _, short := sum.Fraction(); !short && float64(sum.Rat().Denom().BitLen()-1)*math.Log10(2) > float64(n.limits.digits()) {
		return sum, limitError{fmt.Errorf("a sum of terms passes the limit of %d digits", n.limits.digits())}
	}
	return sum, nil
}

package textio

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"lpkit/rat"
)

// Numbers parses the numbers of one file.
type Numbers struct {
	Limits  Limits
	Source  Text
	zeros   int64 // how many digits the exponents of long numbers have stood for
	derived int64 // how many bytes the terms that were worked out would take in the file
}

// Number reads a finite number.
func (n *Numbers) Number(word string) (rat.Value, error) {
	v, err := n.parse(word)
	switch _, _, short := v.Fraction(); {
	case err == nil && short:
		return v, nil
	case err == nil:
		return v, n.countZeros(word)
	case errors.Is(err, rat.ErrLimit):
		return v, limitError{err}
	}
	if plain := n.Source.PlainSigns(word); plain != word {
		return n.Number(plain)
	}
	if strings.Contains(word, ",") && strings.Count(word, ",")+strings.Count(word, ".") > 1 {
		err = fmt.Errorf("%w: write no thousands separator, and a decimal point", err)
	}
	return v, err
}

// ShortNumber is [Numbers.Number] for a number that is plainly written and fits words, and reports
// whether word is one. It is safe for concurrent use.
func (n *Numbers) ShortNumber(word string) (v rat.Value, ok bool) {
	const longest = 24
	if len(word) > longest {
		return v, false
	}
	v, err := n.parse(word)
	_, _, short := v.Fraction()
	return v, err == nil && short
}

func (n *Numbers) parse(word string) (rat.Value, error) {
	return rat.Limits{Digits: n.Limits.digits(), Exponent: n.Limits.Exponent}.Parse(word)
}

// countZeros keeps a short file full of 1e9999 from filling the memory.
func (n *Numbers) countZeros(word string) error {
	for part := range strings.SplitSeq(word, "/") {
		if at := strings.IndexAny(part, "eEdD"); at >= 0 {
			exponent, _ := strconv.Atoi(part[at+1:]) // it has been parsed once
			n.zeros += int64(max(exponent, -exponent))
		}
	}
	if n.zeros > int64(n.Limits.MaxSize()) {
		return n.Limits.SizeError("the file, with its exponents written out,")
	}
	return nil
}

// Derive counts a term that a reader has worked out or copied, as if the file had held it. That keeps
// a short file from asking for a huge product, or for one long expression many times over.
func (n *Numbers) Derive(v rat.Value) error {
	const termSize = 32 // bytes, which is a long line of MPS
	n.derived += termSize
	if _, _, short := v.Fraction(); !short {
		q := v.Rat()
		digits := float64(max(q.Num().BitLen(), q.Denom().BitLen())-1) * math.Log10(2)
		if digits > float64(n.Limits.digits()) {
			return limitError{fmt.Errorf("a product passes the limit of %d digits", n.Limits.digits())}
		}
		n.derived += int64(digits)
	}
	if n.derived > int64(n.Limits.MaxSize()) {
		return n.Limits.SizeError("the file, with its expressions multiplied out,")
	}
	return nil
}

// Total adds values in halves. Fractions with unrelated denominators make a long sum, and
// adding them one by one would take cubic time.
func (n *Numbers) Total(values []rat.Value) (rat.Value, error) {
	switch len(values) {
	case 0:
		return rat.Value{}, nil
	case 1:
		return values[0], nil
	}
	left, err := n.Total(values[:len(values)/2])
	if err != nil {
		return left, err
	}
	right, err := n.Total(values[len(values)/2:])
	if err != nil {
		return right, err
	}
	sum := left.Add(right)
	if _, _, short := sum.Fraction(); !short && float64(sum.Rat().Denom().BitLen()-1)*math.Log10(2) > float64(n.Limits.digits()) {
		return sum, limitError{fmt.Errorf("a sum of terms passes the limit of %d digits", n.Limits.digits())}
	}
	return sum, nil
}

// FormatNumber returns v as an exact decimal, or as p/q if it has none.
func FormatNumber(v rat.Value) string {
	const largestExponent = 10_000 // that is read by default
	text, _ := v.ExactDecimal()
	if _, exponent, ok := strings.Cut(text, "e"); ok {
		if n, _ := strconv.Atoi(exponent); max(n, -n) > largestExponent {
			r := v.Rat()
			places, _ := r.FloatPrec()
			return r.FloatString(places)
		}
	}
	return text
}

package main

import (
	"fmt"
	"math"
	"math/big"
	"strconv"

	"lpkit/linalg"
	"lpkit/lp"
	"lpkit/rat"
)

const (
	// decimalDigits is the precision of the decimals shown beside fractions.
	decimalDigits = 12
	// cellBits is the longest numerator and denominator, together, that a table shows.
	cellBits = 100
	// headlineDigits is the longest objective that is shown whole.
	headlineDigits = 200
)

// A numberStyle formats numbers for a person.
type numberStyle struct {
	exact     bool // whether the numbers are worth showing as fractions
	whole     bool // whether to show long fractions too
	shortened bool // whether any number has been cut short
}

// headline returns q as a fraction and a decimal.
func (s *numberStyle) headline(q *big.Rat) string {
	decimal := rat.Decimal(q, decimalDigits)
	if !s.exact {
		return decimal
	}
	fraction := q.RatString()
	if len(fraction) > headlineDigits && !s.whole {
		s.shortened = true
		fraction = abridged(q.Num())
		if !q.IsInt() {
			fraction += " / " + abridged(q.Denom())
		}
	} else if q.IsInt() {
		return fraction
	}
	return fraction + " " + relation(decimal, q) + decimal
}

func abridged(n *big.Int) string {
	const kept = 12
	text := n.String()
	if len(text) <= 4*kept {
		return text
	}
	return fmt.Sprintf("%s...%s (%d digits)", text[:kept], text[len(text)-kept:], len(text)+min(n.Sign(), 0))
}

// relation returns "= " if decimal is q, and "~ " if it is rounded.
func relation(decimal string, q *big.Rat) string {
	if v, err := rat.Parse(decimal); err == nil && v.Rat().Cmp(q) == 0 {
		return "= "
	}
	return "~ "
}

// cell returns q as a fraction or, if that is too long for a table, as "~" and a decimal.
func (s *numberStyle) cell(q *big.Rat) string {
	switch {
	case !s.exact:
		return rat.Decimal(q, decimalDigits)
	case s.whole || q.Num().BitLen()+q.Denom().BitLen() <= cellBits:
		return q.RatString()
	}
	s.shortened = true
	return "~" + rat.Decimal(q, decimalDigits)
}

// interval returns b as two cells in brackets.
func (s *numberStyle) interval(b lp.Bounds) string {
	lower, upper := "(-inf", "+inf)"
	if b.Lower.Finite {
		lower = "[" + s.cell(b.Lower.Value.Rat())
	}
	if b.Upper.Finite {
		upper = s.cell(b.Upper.Value.Rat()) + "]"
	}
	return lower + ", " + upper
}

// entries returns a function that gives the entry i of v as a cell, and its decimal where
// that adds something. It runs no GCD on a long entry that it will not show.
func (s *numberStyle) entries(v linalg.Vector) func(i int) (cell, decimal string) {
	cheap := v.MaxEncodingLength() <= 4*cellBits || v.Len() <= 100
	var num, den big.Int
	return func(i int) (cell, decimal string) {
		if !s.exact {
			return decimalOf(v, i), ""
		}
		v.Fraction(&num, &den, i)
		if max(num.BitLen(), den.BitLen()) <= cellBits/2 { // as most are, and then they need no big.Rat
			value := rat.Int(num.Int64()).Quo(rat.Int(den.Int64()))
			if _, lowest, _ := value.Fraction(); lowest == 1 {
				return value.String(), ""
			}
			return value.String(), decimalOf(v, i)
		}
		var q *big.Rat
		if s.whole || cheap {
			q = v.At(i)
		} else {
			q = v.Short(i)
		}
		if q == nil {
			s.shortened = true
			return "~" + decimalOf(v, i), ""
		}
		cell = s.cell(q)
		if q.IsInt() || cell[0] == '~' {
			return cell, ""
		}
		return cell, decimalOf(v, i)
	}
}

func decimalOf(v linalg.Vector, i int) string {
	f := v.Float64(i)
	if v.Sign(i) != 0 && (math.Abs(f) < 1e-300 || math.IsInf(f, 0)) {
		return rat.Decimal(v.At(i), decimalDigits)
	}
	return strconv.FormatFloat(f, 'g', decimalDigits, 64)
}

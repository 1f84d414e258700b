package proof

import (
	"math/big"

	"lpkit/linalg"
	"lpkit/rat"
)

// Exact returns n, which must not be nil, as a value.
func Exact[N *big.Int | *big.Rat](n N) rat.Value {
	v, _ := rat.Of(n)
	return v
}

// Values returns the entries of v.
func Values(v linalg.Vector) []rat.Value {
	x := make([]rat.Value, v.Len())
	for j := range x {
		x[j] = Exact(v.At(j))
	}
	return x
}

func isInteger(v rat.Value) bool {
	if _, den, short := v.Fraction(); short {
		return den == 1
	}
	return v.Rat().IsInt()
}

// Ceil returns the least integer that is at least v.
func Ceil(v rat.Value) rat.Value {
	num, den, short := v.Fraction()
	switch {
	case !short:
		q := v.Rat()
		return Exact(rat.RoundQuo(q.Num(), q.Denom(), rat.Up))
	case num%den > 0:
		return rat.Int(num/den + 1)
	}
	return rat.Int(num / den)
}

// commonDivisor returns the greatest number of which g ≥ 0 and a are both whole multiples.
func commonDivisor(g, a rat.Value) rat.Value {
	if g.Sign() == 0 {
		return a.Abs()
	}
	if g.Cmp(rat.Int(1)) == 0 && isInteger(a) {
		return g
	}
	ratio := a.Quo(g)
	if _, den, short := ratio.Fraction(); short {
		return g.Quo(rat.Int(den))
	}
	return g.Quo(Exact(ratio.Rat().Denom()))
}

// scaleFor returns the factor that turns numbers with the given greatest common divisor into
// integers without one. The divisor of no numbers is 0.
func scaleFor(divisor rat.Value) rat.Value {
	if divisor.Sign() == 0 {
		return rat.Int(1)
	}
	return rat.Int(1).Quo(divisor)
}

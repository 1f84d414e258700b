package rat

import "math/big"

// A Direction says which way to round.
type Direction int

// The directions of rounding.
const (
	Nearest Direction = iota // to the nearest value, and to the even one in a tie
	Down                     // toward -∞
	Up                       // toward +∞
)

var one = big.NewInt(1)

// RoundQuo returns num/den rounded to an integer. It runs no GCD. Like
// [big.Int.Div], it panics if den is zero.
func RoundQuo(num, den *big.Int, dir Direction) *big.Int {
	quo, rest := new(big.Int).QuoRem(num, den, new(big.Int))
	side := rest.Sign() * den.Sign() // where the exact quotient lies, seen from quo
	var move bool
	switch dir {
	case Down:
		move = side < 0
	case Up:
		move = side > 0
	default:
		half := rest.Lsh(rest, 1).CmpAbs(den)
		move = half > 0 || half == 0 && quo.Bit(0) == 1
	}
	if move {
		quo.Add(quo, big.NewInt(int64(side)))
	}
	return quo
}

// Round returns q rounded to a multiple of grid. A grid of zero leaves q as it is.
func Round(q, grid *big.Rat, dir Direction) *big.Rat {
	if grid.Sign() == 0 {
		return new(big.Rat).Set(q)
	}
	step := new(big.Int).Abs(grid.Num())
	steps := RoundQuo(new(big.Int).Mul(q.Num(), grid.Denom()), new(big.Int).Mul(q.Denom(), step), dir)
	return new(big.Rat).SetFrac(steps.Mul(steps, step), grid.Denom())
}

// RoundBits returns q rounded to n significant bits, and to one if n is less.
func RoundBits(q *big.Rat, n int, dir Direction) *big.Rat {
	if q.Sign() == 0 {
		return new(big.Rat)
	}
	exp := Log2(q, Down) + 1 - max(n, 1)
	num, den := shifted(q, -exp)
	return dyadic(RoundQuo(num, den, dir), exp)
}

// Pow2 returns 2^k, for k of either sign.
func Pow2(k int) *big.Rat { return dyadic(one, k) }

// Log2 returns log₂|q| rounded to an integer. For q = 0 it returns 0.
func Log2(q *big.Rat, dir Direction) int {
	if q.Sign() == 0 {
		return 0
	}
	k := q.Num().BitLen() - q.Denom().BitLen()
	num, den := shifted(q, -k) // between 1/2 and 2 in magnitude
	side := num.CmpAbs(den)
	switch {
	case dir == Down:
		return k + min(side, 0)
	case dir == Up:
		return k + max(side, 0)
	case side < 0:
		num, den = den, num
	}
	num, den = new(big.Int).Mul(num, num), new(big.Int).Mul(den, den)
	if num.Cmp(den.Lsh(den, 1)) > 0 {
		return k + side
	}
	return k
}

// shifted returns q × 2^k as a fraction, whose parts must not be changed.
func shifted(q *big.Rat, k int) (num, den *big.Int) {
	if k < 0 {
		return q.Num(), new(big.Int).Lsh(q.Denom(), uint(-k))
	}
	return new(big.Int).Lsh(q.Num(), uint(k)), q.Denom()
}

// dyadic returns m × 2^exp without a GCD.
func dyadic(m *big.Int, exp int) *big.Rat {
	r := new(big.Rat).SetInt(m)
	if exp >= 0 || m.Sign() == 0 {
		r.Num().Lsh(m, uint(max(exp, 0)))
		return r
	}
	twos := min(m.TrailingZeroBits(), uint(-exp))
	r.Num().Rsh(m, twos)
	r.Denom().Lsh(one, uint(-exp)-twos)
	return r
}

package rat

import (
	"errors"
	"fmt"
	"math/big"
	"sync"

	"github.com/ALTree/bigfloat"
)

// ErrDomain reports an argument for which a function has no real value.
var ErrDomain = errors.New("argument outside the function's domain")

// Sqrt returns √q rounded to n significant bits, and to one if n is less.
// For a negative q the error is [ErrDomain].
func Sqrt(q *big.Rat, n int, dir Direction) (*big.Rat, error) {
	switch q.Sign() {
	case -1:
		return nil, fmt.Errorf("square root of a negative number: %w", ErrDomain)
	case 0:
		return new(big.Rat), nil
	}
	// Take two more bits than asked for, and make the last one odd if the root
	// is inexact. That number rounds as the root itself does.
	exp := Log2(q, Down)>>1 - max(n, 1) - 1
	num, den := shifted(q, -2*exp)
	square, rest := new(big.Int).QuoRem(num, den, new(big.Int))
	root := new(big.Int).Sqrt(square)
	if rest.Sign() != 0 || rest.Mul(root, root).Cmp(square) != 0 {
		root.SetBit(root, 0, 1)
	}
	return RoundBits(dyadic(root, exp), n, dir), nil
}

// guardBits is the extra precision of intermediate results.
const guardBits = 64

// bigfloatLock guards bigfloat's cache of π.
var bigfloatLock sync.Mutex

// approximately returns f(q) to n bits, working with extra more.
func approximately(f func(*big.Float) *big.Float, q *big.Rat, n, extra int) *big.Rat {
	n = max(n, 1)
	x := new(big.Float).SetPrec(uint(n + extra + guardBits)).SetRat(q)
	bigfloatLock.Lock()
	defer bigfloatLock.Unlock()
	y, _ := f(x).SetPrec(uint(n)).Rat(nil)
	return y
}

// Log returns the natural logarithm of q to about n significant bits. The error
// has no proved bound: to prove an inequality, use [ExpBounds].
// Unless q is positive the error is [ErrDomain].
func Log(q *big.Rat, n int) (*big.Rat, error) {
	if q.Sign() <= 0 {
		return nil, fmt.Errorf("logarithm of a number that is not positive: %w", ErrDomain)
	}
	// Near 1 the leading bits cancel, until ln q is q - 1 to all the bits asked for.
	offset := new(big.Rat).Sub(q, Pow2(0))
	cancelled := max(0, -Log2(offset, Down))
	if cancelled > max(n, 1)+guardBits {
		return RoundBits(offset, n, Nearest), nil
	}
	return approximately(bigfloat.Log, q, n, cancelled), nil
}

// maxExpBits keeps e^q to a few million bits.
const maxExpBits = 20

func checkExp(q *big.Rat) error {
	if Log2(q, Up) > maxExpBits {
		return fmt.Errorf("%w: the exponential of a number beyond ±%d", ErrLimit, 1<<maxExpBits)
	}
	return nil
}

// Exp returns e^q to about n significant bits. The error has no proved bound:
// to prove an inequality, use [ExpBounds]. For |q| > 2²⁰ the error is [ErrLimit].
func Exp(q *big.Rat, n int) (*big.Rat, error) {
	if err := checkExp(q); err != nil {
		return nil, err
	}
	// bigfloat starts from a float64, which is a poor guess where it is subnormal.
	halvings := max(0, Log2(q, Up)-8)
	return approximately(func(x *big.Float) *big.Float {
		return squareRepeatedly(bigfloat.Exp(x.SetMantExp(x, -halvings)), halvings)
	}, q, n, halvings), nil
}

func squareRepeatedly(x *big.Float, times int) *big.Float {
	for range times {
		x.Mul(x, x)
	}
	return x
}

// ExpBounds returns numbers of n significant bits with lo ≤ e^q ≤ hi. The bounds
// are proved, and at most two units in the last place apart.
// For |q| > 2²⁰ the error is [ErrLimit].
func ExpBounds(q *big.Rat, n int) (lo, hi *big.Rat, err error) {
	if err := checkExp(q); err != nil {
		return nil, nil, err
	}
	size := new(big.Rat).Abs(q)
	lo, hi = expSeries(size, max(n, 1), big.ToNegativeInf), expSeries(size, max(n, 1), big.ToPositiveInf)
	if q.Sign() < 0 {
		lo, hi = hi.Inv(hi), lo.Inv(lo)
	}
	return RoundBits(lo, n, Down), RoundBits(hi, n, Up), nil
}

// expSeries bounds e^q, for q ≥ 0, by Taylor's series with every operation
// rounded the same way.
func expSeries(q *big.Rat, n int, mode big.RoundingMode) *big.Rat {
	halvings := max(0, Log2(q, Up)+1)
	prec := n + halvings + guardBits
	number := func() *big.Float { return new(big.Float).SetPrec(uint(prec)).SetMode(mode) }
	x, term, sum := number().SetRat(q), number().SetInt64(1), number().SetInt64(1)
	x.SetMantExp(x, -halvings)
	for k := int64(1); term.Sign() > 0 && term.MantExp(nil) > -prec; k++ {
		term.Mul(term, x).Quo(term, number().SetInt64(k))
		sum.Add(sum, term)
	}
	if mode == big.ToPositiveInf {
		sum.Add(sum, term) // with x ≤ 1/2 the tail is less than the last term
	}
	bound, _ := squareRepeatedly(sum, halvings).Rat(nil)
	return bound
}

package padic

import (
	"context"
	"math/big"

	"lpkit/linalg/internal/dixon"
	"lpkit/linalg/internal/modular"
)

// one is shared, and never changed.
var one = big.NewInt(1)

// solve returns the x with Mx = b. The round counts the solves that this one completes.
func (l *lifter) solve(ctx context.Context, b []big.Int, round int) (dixon.Solution, error) {
	var digits *expansion
	var done bool
	den := one
	if l.fits(b) {
		g := l.guess(ctx, b, round)
		if g.scattered {
			return dixon.Solution{}, ErrScattered
		}
		den, done = g.den, g.whole != nil
		if done {
			digits = &expansion{digits: [][]int64{g.whole}}
		} else {
			digits, done = l.liftMultiple(ctx, b, den, g.digits)
		}
		l.padded = l.padded || g.borrowed || g.hasty && !done
		round++
	} else {
		digits, done = l.liftLong(ctx, b)
	}
	if err := ctx.Err(); err != nil {
		return dixon.Solution{}, err
	}
	if done {
		return l.finish(ctx, b, den, digits, nil), ctx.Err()
	}
	// With X for the digits so far, den×x = X + p^k×rest.
	rest, err := l.solve(ctx, l.exactResidual(), round)
	if err != nil {
		return dixon.Solution{}, err
	}
	return l.finish(ctx, b, new(big.Int).Mul(den, rest.Den), digits, &rest), ctx.Err()
}

// digitsFor returns how many digits hold any number of the given length.
func digitsFor(bitLen int) int { return (bitLen+1)/modular.Bits + 1 }

// liftMultiple returns digits of the solution of Mx = d×b, and whether they are
// all of it. It stops after the given number of steps, or once d is used up.
func (l *lifter) liftMultiple(ctx context.Context, b []big.Int, d *big.Int, steps int) (digits *expansion, done bool) {
	l.start(b)
	factor, x := l.expand(d), make([]int64, len(b))
	steps = max(steps, len(factor))
	digits = l.newExpansion(steps)
	for k := 0; k < steps && !done && ctx.Err() == nil; k++ {
		var digit int64
		if k < len(factor) {
			digit = factor[k]
		}
		done = l.step(x, digit) && k+1 >= len(factor)
		digits.add(x)
	}
	return digits, done
}

// liftLong feeds in a b of any size digit by digit, which leaves a small
// residual. It returns the digits of the solution so far, and whether they are all.
func (l *lifter) liftLong(ctx context.Context, b []big.Int) (digits *expansion, done bool) {
	var sides [][]int64 // the digits of b
	for i := 0; i < len(b) && ctx.Err() == nil; i++ {
		for k, digit := range l.expand(&b[i]) {
			if k == len(sides) {
				sides = append(sides, make([]int64, len(b)))
			}
			sides[k][i] = digit
		}
	}
	l.start(make([]big.Int, len(b)))
	digits, x := l.newExpansion(len(sides)), make([]int64, len(b))
	for k := 0; k < len(sides) && ctx.Err() == nil; k++ {
		l.setDigits(sides[k])
		sides[k] = nil // its memory can hold a later digit
		done = l.step(x, 1)
		digits.add(x)
	}
	return digits, done
}

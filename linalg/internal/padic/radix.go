package padic

import (
	"context"
	"math/big"

	"lpkit/linalg/internal/dixon"
	"lpkit/linalg/internal/radix"
)

// expand returns the digits of x between -p/2 and p/2, lowest first.
func (s *system) expand(x *big.Int) []int64 {
	return radix.AppendDigits(make([]int64, 0, digitsFor(x.BitLen())), x, s.lu.P)
}

func (s *system) power(k int) *big.Int { return radix.Power(s.lu.P, k) }

// assemble returns the numbers X whose digits are in e, which must have some. If there is a
// rest, it returns the numerators of X + p^k×rest, where k is the number of digits.
func (s *system) assemble(ctx context.Context, e *expansion, rest *dixon.Solution) []big.Int {
	var shift *big.Int
	if rest != nil {
		shift = s.power(len(e.digits))
	}
	table, count := radix.NewTable(s.lu.P, len(e.digits)), int64(len(e.digits))
	return dixon.MapEntries(ctx, len(e.digits[0]), 32+count*count/2, func() func(*big.Int, int) {
		converter := table.Converter()
		var low, high big.Int
		return func(z *big.Int, k int) {
			converter.Set(z, e.digits, k)
			if rest != nil {
				z.Add(low.Mul(z, rest.Den), high.Mul(shift, &rest.Num[e.unknown(k)]))
			}
		}
	})
}

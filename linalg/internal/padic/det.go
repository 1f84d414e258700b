package padic

import (
	"context"
	"math/big"

	"lpkit/linalg/internal/intmat"
	"lpkit/linalg/internal/modular"
	"lpkit/linalg/internal/split"
)

// Det returns the determinant of a square matrix, by the method of Abbott,
// Bronstein and Mulders (ISSAC 1999). The denominator of one solution is most of
// it, and the small cofactor comes from its residues, up to Hadamard's bound.
func Det(ctx context.Context, m *intmat.Matrix) (*big.Int, error) {
	solver, _, err := New(ctx, m)
	if solver == nil {
		return new(big.Int), err
	}
	b := make([]big.Int, m.Rows())
	for i := range b {
		b[i].SetUint64(weight(i, -1))
	}
	x, err := solver.Solve(ctx, b)
	if err != nil {
		return nil, err
	}
	// In lowest terms the denominator surely divides the determinant.
	divisor := x.reduced(ctx).Den
	fields := coprimeFields(solver.direct.lu.Field, divisor, hadamardBits(m)-divisor.BitLen()+2)
	residues := make([]uint64, len(fields))
	residues[0] = solver.direct.lu.Det()
	split.Range(len(fields)-1, int64(len(fields))*int64(len(m.Index))*int64(m.Rows()), func(lo, hi int) {
		for k := lo + 1; k <= hi && ctx.Err() == nil; k++ {
			if lu, _, _ := modular.Factor(ctx, fields[k], m); lu != nil { // else it is 0, or ctx is done
				residues[k] = lu.Det()
			}
		}
	})
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	for k, f := range fields {
		residues[k] = f.Mul(residues[k], f.Inv(f.OfInt(divisor)))
	}
	cofactor := chineseRemainder(fields, residues)
	return cofactor.Mul(cofactor, divisor), nil
}

// hadamardBits returns a number of bits that the determinant does not exceed.
func hadamardBits(m *intmat.Matrix) int {
	product := big.NewFloat(1).SetMode(big.ToPositiveInf)
	var square, term, scratch big.Int
	for i := range m.Rows() {
		square.SetInt64(0)
		for k := m.Start[i]; k < m.Start[i+1]; k++ {
			entry := m.Entry(i, k, &scratch)
			square.Add(&square, term.Mul(entry, entry))
		}
		product.Mul(product, new(big.Float).SetInt(&square))
	}
	return (product.MantExp(nil) + 1) / 2
}

// coprimeFields returns first and further fields whose primes do not divide
// divisor, until the primes' product has more than the given number of bits.
func coprimeFields(first modular.Field, divisor *big.Int, size int) []modular.Field {
	fields := []modular.Field{first}
	for f := first; len(fields)*(modular.Bits-1) < size; {
		if f = f.Next(); f.OfInt(divisor) != 0 {
			fields = append(fields, f)
		}
	}
	return fields
}

// chineseRemainder returns the number of least magnitude with the given residues.
func chineseRemainder(fields []modular.Field, residues []uint64) *big.Int {
	x, modulus := new(big.Int), big.NewInt(1)
	var term big.Int
	for k, f := range fields {
		digit := f.Mul(f.Add(residues[k], f.Neg(f.OfInt(x))), f.Inv(f.OfInt(modulus)))
		x.Add(x, term.Mul(term.SetInt64(f.Balance(digit)), modulus))
		modulus.Mul(modulus, term.SetUint64(f.P))
	}
	return x
}

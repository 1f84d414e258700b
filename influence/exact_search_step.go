package influence

import (
	"math/big"
	"slices"

	"lpkit/internal/paper"
	"lpkit/internal/paper/ratvec"
	"lpkit/linalg"
	"lpkit/lp"
	"lpkit/rat"
)

// step moves along the normal of row i, by a multiple of column i of P. It is a [roundedStep] that
// works on the numerators in place.
func (s *search) step(i int) error {
	if err := paper.ExactStep(s.mon); err != nil {
		return err
	}
	column := s.gram[i]
	scale := s.u[i].BitLen() - column[i].BitLen() - s.grid - 1 // of the paper's length
	gridBits := s.chooseMultiple(i)
	s.before.Set(&s.u[i])
	it := Iterate{Row: i}
	if s.watch != nil {
		it.Beta, it.Rounding = s.slacks().Neg().At(i), s.describeRounding(i, gridBits)
	}
	for j := range s.u {
		s.u[j].Add(&s.u[j], s.scratch.Mul(&s.multiple, &column[j]))
	}
	s.travelled[i].Add(&s.travelled[i], &s.multiple)
	if err := checkRelaxed(&s.claims, &s.before, &s.u[i], s.denominator); err != nil {
		return err
	}
	inner, shown := s.encodingLengths()
	s.mon.RecordLength(shown)
	if s.watch != nil {
		it.Point = s.point()
		shown = it.Point.MaxEncodingLength()
	}
	bound, err := checkLength(&s.claims, inner, s.lengths.after(scale, s.den.BitLen()), shown) // no entry of P is above 1
	if err != nil {
		return err
	}
	s.steps++
	if s.watch != nil {
		it.LengthBound = bound
		s.show(it)
	}
	return nil
}

// chooseMultiple sets the multiple of column i that the step adds, after it has enlarged the
// denominator of the slacks enough. It returns log₂ of the grid that the multiple was rounded up to.
func (s *search) chooseMultiple(i int) (gridBits int) {
	diagonal, tenths := &s.gram[i][i], big.NewInt(s.rule.tenths())
	if s.precision == lp.Unrounded {
		s.multiple.Mul(&s.u[i], tenths).Neg(&s.multiple)
		s.enlarge(new(big.Int).Mul(diagonal, big.NewInt(10)))
		return 0
	}
	kept := stepBits + int(s.precision)
	if missing := max(kept, 1) + diagonal.BitLen() - s.u[i].BitLen(); missing > 0 {
		s.refine(missing + stepBits)
	}
	s.before.Mul(&s.u[i], tenths).Neg(&s.before)
	s.multiple.QuoRem(&s.before, s.scratch.Mul(diagonal, big.NewInt(10)), &s.remainder)
	gridBits = s.multiple.BitLen() - kept
	if s.remainder.Sign() != 0 || s.multiple.TrailingZeroBits() < uint(gridBits) {
		s.multiple.Rsh(&s.multiple, uint(gridBits))
		s.multiple.Add(&s.multiple, big.NewInt(1))
		s.multiple.Lsh(&s.multiple, uint(gridBits))
	}
	return gridBits
}

// enlarge multiplies the denominator of the slacks by a factor, and keeps their values.
func (s *search) enlarge(factor *big.Int) {
	s.excess.Mul(&s.excess, factor)
	for j := range s.u {
		s.u[j].Mul(&s.u[j], factor)
		s.travelled[j].Mul(&s.travelled[j], factor)
	}
}

// describeRounding returns the rounding of the step toward row i that is about to be taken.
func (s *search) describeRounding(i, gridBits int) *lp.Rounding {
	if s.precision == lp.Unrounded {
		return nil
	}
	normal := linalg.VectorOver(s.gram[i], s.den)
	length := quo(s.slacks().At(i), normal.At(i))
	step := roundedStep{
		from: s.point(), direction: normal.MulEntries(s.units()),
		before: length.Mul(length, big.NewRat(-s.rule.tenths(), 10)),
		after:  quo(new(big.Rat).SetInt(&s.multiple), rat.Pow2(s.grid)), grid: rat.Pow2(gridBits - s.grid),
	}
	return step.report()
}

// encodingLengths returns that of the longest slack and that of the longest entry of z, as they are
// held, without forming either.
func (s *search) encodingLengths() (slacks, z int) {
	rest := s.den.BitLen() + s.excess.BitLen() - 1 + s.grid + 2 // the denominator and the signs
	for j := range s.u {
		z = max(z, s.u[j].BitLen()+s.unit[j])
	}
	return ratvec.Longest(s.u) + rest, z + rest - 2*min(slices.Min(s.unit), 0)
}

package bubble

import (
	"math/bits"

	"gonum.org/v1/gonum/floats"

	"lpkit/internal/paper/purify"
	"lpkit/internal/paper/ratvec"
	"lpkit/internal/paper/reduce"
	"lpkit/linalg"
)

// This file holds the shortcuts of an exact run. None of them weakens the paper's
// guarantee: each call still ends as Theorem 1 says, and the last box tried is the paper's.

// guessBox returns a box that gives each variable 2^boxBits times its likely size, but
// no more than it takes to hold Δ. It also reports whether every side holds Δ.
func (e *exact) guessBox(boxBits int) (u linalg.Vector, whole bool) {
	exponents, most := reduce.Balance(e.a, e.b), e.hadamard.BitLen()
	whole = true
	for j, k := range exponents {
		exponents[j] = min(max(k+boxBits, 1-most), most)
		whole = whole && exponents[j] == most
	}
	return ratvec.PowersOfTwo(exponents), whole
}

// endEarly ends a call whose weights already give a cut. The guide proposes it, and it is checked
// exactly.
//
// As λ − DGλ is a combination of the rows of A, every point of the space has
// (λ − DGλ)ᵀx = λᵀr. That bounds x some time before the bubble outgrows the box.
func (c *call) endEarly() (end ending, ok bool) {
	if !c.shortcuts || c.step == 0 || c.step%earlyPeriod != 0 {
		return end, false
	}
	g := c.guide
	room := floats.Dot(g.q, g.space.Nearest())
	for j, q := range g.q {
		room += max(0, g.gq[j]-q)
	}
	if !seemsACut(g.q, g.gq, room) {
		return end, false
	}
	v := g.space.Multipliers(equation(g.gq, g.q))
	hooks.proposal.Run(&v)
	cut, missed := c.cutOf(c.u, v)
	if checkTheorem1(&c.claims, c.a, c.b, c.u, cut) != nil {
		return end, false
	}
	end = c.endWithCut(cut)
	end.missed = missed
	return end, true
}

// cutOf returns the likeliest cut with the multipliers v: its weights cancel the negative entries of
// vᵀA. It also reports whether vᵀAx = vᵀb has no solution in the box u.
func (e *exact) cutOf(u, v linalg.Vector) (cut *Cut, missed bool) {
	if v.Err() != nil { // float64 has overflowed
		return nil, false
	}
	v = numerators(v)
	a := e.a.MulVecTransposed(v)
	falling := ratvec.WithSign(a, -1)
	cut = &Cut{V: v, W: a.Select(falling).Neg().Scatter(u.Len(), falling)}
	gap := dot(e.b, v).minus(boxMaximum(a, u))
	if gap.num.Sign() > 0 { // any w that is small against the gap may be added, so that w ≠ 0
		cut.W = cut.W.Add(reciprocals(u).Scale(gap.over(ratio(2*int64(u.Len()), 1)).rat()))
	}
	return cut, gap.num.Sign() > 0
}

// applyEquation lowers the bounds to what vᵀAx = vᵀb implies within the box u. If that has no
// solution there, they become negative.
func (e *exact) applyEquation(bounds []fraction, u, v linalg.Vector) {
	v = numerators(v)
	a := e.a.MulVecTransposed(v)
	room := boxMaximum(a, u).minus(dot(e.b, v))
	for _, j := range ratvec.WithSign(a, -1) {
		if bound := room.over(entry(a, j).neg()); bound.less(bounds[j]) {
			bounds[j] = bound
		}
	}
}

// mantissaGrid returns a power of two by which rounding raises a bound by a factor of at most
// 1 + 1/(3n), as the paper's grid does. It leaves only a few bits, which keeps G several times shorter.
func mantissaGrid(bound fraction, n int64) fraction {
	return ratio(1, 1).shifted(bound.num.BitLen() - bound.den.BitLen() - 1 - bits.Len64(uint64(3*n)))
}

// tryToFinish follows a call that took exact steps, which cost more than a guess does.
func (e *exact) tryToFinish(end ending, near linalg.Vector) (verdict, error) {
	if !e.shortcuts || end.last.Len() == 0 {
		return verdict{}, nil
	}
	x, found, err := e.guessSolution(near)
	if !found {
		return verdict{}, err
	}
	return verdict{feasible: true, point: e.point(x)}, nil
}

// guessSolution guesses that the variables which are least in near, a box or the last z,
// are 0. That is right long before their room falls below 1/Δ. A guess counts as a step.
func (e *exact) guessSolution(near linalg.Vector) (x linalg.Vector, found bool, err error) {
	if near.Err() != nil { // float64 has overflowed
		return x, false, nil
	}
	if err := e.Step(); err != nil {
		return x, false, err
	}
	return purify.Point(e.Context(), e.a, e.b, near)
}

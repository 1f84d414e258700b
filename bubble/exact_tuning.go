package bubble

import (
	"errors"
	"math/big"
	"math/bits"
	"slices"

	"lpkit/internal/purify"
	"lpkit/internal/reduce"
	"lpkit/linalg"
	"lpkit/lp"
	"lpkit/rat"
)

// This file holds the shortcuts of an exact run. None of them weakens the paper's
// guarantee: each call still halves a bound, and the last box tried is the paper's.

const (
	// firstBoxBits is log₂ of the first guess at a box. Δ is far larger than any
	// solution of a real model, and most calls from it only close that gap.
	firstBoxBits = 20
	// earlyFactor is how much a bound must shrink for a call to end early.
	earlyFactor = 20
	// earlyPeriod is the number of steps between tests for that.
	earlyPeriod = 4
)

// decide proves that a standard form has one of the given outcomes, by solving its system.
// It tries them all in a small box before it tries any in a larger one.
func (e *exact) decide(std *reduce.Standard, outcomes ...lp.Status) (lp.Answer, error) {
	hopeless := map[lp.Status]bool{}
	for boxBits := firstBoxBits; ; boxBits *= 2 {
		guessed := false
		answer, err := std.Decide(e.Context(), func(s *reduce.System) (linalg.Vector, bool, error) {
			if !slices.Contains(outcomes, s.Status) || hopeless[s.Status] {
				return linalg.Vector{}, false, nil
			}
			v, final, err := e.searchBox(s, boxBits)
			hopeless[s.Status], guessed = final, guessed || !final
			return v.point, v.feasible, err
		})
		switch {
		case !errors.Is(err, reduce.ErrUndecided):
			return answer, err
		case !guessed:
			return answer, breach("Farkas's lemma", "neither a system nor its alternative has a solution")
		}
	}
}

// searchBox runs the algorithm on s, in a box of side 2^boxBits or Δ, whichever is
// less. It also reports whether a larger box could change nothing.
func (e *exact) searchBox(s *reduce.System, boxBits int) (v verdict, final bool, err error) {
	search := *e
	search.proving, search.shortcuts = s.Status, true
	if search.system, _, err = newSystem(e.Context(), s.M, s.Q); err != nil {
		return v, false, err
	}
	if search.hadamard, err = search.delta(); err != nil {
		return v, false, err
	}
	deltaBits := search.hadamard.BitLen()
	v, err = search.shrinkBox(constant(search.width, rat.Pow2(min(boxBits, deltaBits))))
	return v, boxBits >= deltaBits || v.farkas.Len() > 0, err
}

// shrinksEnough reports whether the weights already shrink a bound by earlyFactor.
//
// As λ − DGλ is a combination of the rows of A, every point of the space has
// (λ − DGλ)ᵀx = λᵀr. That bounds x long before the bubble outgrows the box.
func (f *frame) shrinksEnough(t state, step int) bool {
	if step%earlyPeriod != 0 {
		return false
	}
	// Both sides are times the frame's denominator.
	inverse := reciprocals(f.u)
	terms := multiple(f.den, t.q).MulEntries(f.u).Sub(multiple(big.NewInt(4), t.gq).MulEntries(inverse))
	room := dot(t.q, f.r).plus(boxMaximum(terms.Neg(), constant(f.n, big.NewRat(1, 1))))
	room = room.times(ratio(earlyFactor, 1))
	largest := new(big.Int)
	for _, j := range withSign(terms, +1) {
		if term := terms.Num(nil, j); term.Cmp(largest) > 0 {
			largest = term
		}
	}
	return largest.Sign() > 0 && room.less(fraction{largest, terms.Denom()})
}

// applyEquation lowers the bounds to what vᵀAx = vᵀb implies within the box u. They
// become negative if it has no solution there.
func (e *exact) applyEquation(bounds []fraction, u, v linalg.Vector) {
	v = numerators(v)
	a := e.a.MulVecTransposed(v)
	room := boxMaximum(a, u).plus(dot(e.b, v).neg())
	for _, j := range withSign(a, -1) {
		if bound := room.over(entry(a, j).neg()); bound.less(bounds[j]) {
			bounds[j] = bound
		}
	}
}

// shortMantissa rounds a bound up by a factor of at most 1 + 1/(3n), as the paper
// does, but to a few bits times a power of two. That keeps G several times shorter.
func shortMantissa(bound fraction, n int64) *big.Rat {
	step := rat.Pow2(bound.num.BitLen() - bound.den.BitLen() - 1 - bits.Len64(uint64(3*n)))
	steps := bound.over(fractionOf(step))
	return step.Mul(step, new(big.Rat).SetInt(rat.RoundQuo(steps.num, steps.den, rat.Up)))
}

// tryToFinish guesses that the variables with the least room are 0. That is right
// long before their room falls below 1/Δ.
func (e *exact) tryToFinish(u linalg.Vector) (verdict, error) {
	if !e.shortcuts {
		return verdict{}, nil
	}
	x, found, err := purify.Point(e.Context(), e.a, e.b, u)
	if !found {
		return verdict{}, err
	}
	return verdict{feasible: true, point: e.point(x)}, nil
}

package influence

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"lpkit/internal/paper/ratvec"
	"lpkit/internal/paper/reduce"
	"lpkit/linalg"
	"lpkit/lp"
)

// A search is Algorithm I or II on a [system], in exact numbers.
//
// On the plane a step is the projection onto one row, so it adds a multiple of one column of
// the projector P onto the null space of the equations.
type search struct {
	*system

	gram      [][]big.Int // P × den
	norm      []int       // about log₂ of the length of each row's normal, times √den
	u         []big.Int   // the slacks, over den × excess × 2^grid
	den       *big.Int
	excess    big.Int // 1, unless steps are unrounded
	grid      int
	travelled []big.Int // for each row, the sum of the multiples since the last projection
	budget    int
	rescaled  int // how often this search has changed the units
	lengths   lengthBound

	multiple, before, remainder, scratch big.Int
}

// turn takes a round of steps and tries the finish. Each round but the first few
// begins with a new measure of distance.
func (s *search) turn() (z linalg.Vector, found bool, err error) {
	switch {
	case s.den == nil:
		s.excess.SetInt64(1)
		err = s.project(make([]big.Int, len(s.unit)))
		if err == nil && !s.hopeless {
			s.showStart(s.point())
		}
	case s.rule == Accelerated && s.budget > s.roundLength() && s.rescaled < exactRescalings:
		s.rescaled++
		s.rescalings++
		err = s.reproject(s.unitChange(s.slacks(), s.multipliers()))
	}
	for k := 0; k < s.budget && err == nil && !s.hopeless; k++ {
		i := s.farthest()
		if i == none {
			break
		}
		if s.algorithm == AlgorithmII && s.aloneViolated(i) { // Proposition 6
			err = s.eliminate(i)
		} else {
			err = s.step(i)
		}
	}
	if err != nil || s.hopeless {
		return z, false, err
	}
	s.budget = s.rule.nextBudget(s.budget, s.roundLength())
	u, found, err := finishExactly(s.mon, s.slacks(), len(s.u), func(i int) linalg.Vector {
		return linalg.VectorOver(s.gram[i], s.den)
	})
	return u.MulEntries(s.units()).Reduce(), found, err
}

// eliminate is step 2 of Algorithm II. It moves onto row i, and counts as a step.
func (s *search) eliminate(i int) error {
	if err := s.mon.Step(); err != nil {
		return err
	}
	beta := s.slacks().Neg().At(i)
	s.makeTight(i)
	if err := s.reproject(make([]int, len(s.u))); err != nil || s.hopeless {
		return err
	}
	s.steps++
	s.show(Iterate{Point: s.point(), Row: i, Beta: beta})
	return nil
}

func (s *search) aloneViolated(i int) bool {
	for j := range s.u {
		if j != i && s.u[j].Sign() < 0 {
			return false
		}
	}
	return true
}

// reproject changes the units as given, and moves to the plane from about the same point.
func (s *search) reproject(change []int) error {
	s.refine(max(slices.Max(change), 0) + stepBits)
	start := make([]big.Int, len(s.u))
	for j := range start {
		s.unit[j] += change[j]
		ratvec.Shift(&start[j], &s.u[j], -change[j])
	}
	if s.precision == lp.Unrounded {
		s.excess.Mul(&s.excess, s.den)
		return s.project(start)
	}
	for j := range start {
		start[j].Quo(&start[j], s.den)
	}
	return s.project(start)
}

// project computes P for the present units, and moves to the point of the plane that
// is nearest to start/(excess × 2^grid).
func (s *search) project(start []big.Int) error {
	n := len(s.unit)
	fixed, err := rowProjector(s.mon.Context(), s.m.ScaleColumns(s.units()), s.q)
	if errors.Is(err, linalg.ErrInconsistent) {
		s.hopeless = true
		return nil
	}
	if err != nil {
		return err
	}
	entries := fixed.Entries()
	s.travelled = make([]big.Int, n)
	s.den, s.gram, s.norm, s.u = entries.Denom(), make([][]big.Int, n), make([]int, n), make([]big.Int, n)
	for i := range n {
		row, u := make([]big.Int, n), &s.u[i]
		u.Mul(entries.Num(u, i*(n+1)+n), &s.excess).Lsh(u, uint(s.grid))
		for j := range row {
			row[j].Neg(entries.Num(&row[j], i*(n+1)+j))
			if i == j {
				row[j].Add(&row[j], s.den)
			}
			u.Add(u, s.scratch.Mul(&row[j], &start[j]))
		}
		s.gram[i], s.norm[i] = row, row[i].BitLen()/2
		s.hopeless = s.hopeless || (row[i].Sign() == 0 && u.Sign() < 0)
		if err := s.mon.Err(); err != nil {
			return err
		}
	}
	s.roundStart = s.slacks()
	denominator := s.den.BitLen() + s.grid
	s.lengths = startingAt(denominator, ratvec.Longest(s.u)-denominator+1, s.precision)
	return nil
}

// rowProjector returns the projector I − P onto the rows of m, beside the shortest solution of mz = q.
func rowProjector(ctx context.Context, m linalg.Matrix, q linalg.Vector) (linalg.Matrix, error) {
	_, n := m.Dims()
	if err := reduce.CheckDense(n, n, projectorEntryBytes(m)); err != nil {
		return linalg.Matrix{}, err
	}
	normal, err := m.Mul(ctx, m.Transpose())
	if err != nil {
		return linalg.Matrix{}, err
	}
	solved, err := normal.SolveMatrix(ctx, m.Augment(ratvec.Column(q)))
	if err != nil {
		return linalg.Matrix{}, err
	}
	return m.Transpose().Mul(ctx, solved)
}

// projectorEntryBytes estimates the size of the numerators of m's projector, which are
// over det(mmᵀ), from the lengths of its rows.
func projectorEntryBytes(m linalg.Matrix) int {
	rows, _ := m.Dims()
	size := 0
	for i := range rows {
		size += m.Row(i).Primitive().MaxEncodingLength() / 4 // twice its bits
	}
	return size + 1
}

// farthest returns the row that attains β once the rows have been halved to about the
// same length, or none if no row is violated.
func (s *search) farthest() int {
	best := none
	for i := range s.u {
		if s.u[i].Sign() < 0 && (best == none || ratvec.Shift(&s.scratch, &s.u[i], s.norm[best]-s.norm[i]).Cmp(&s.u[best]) < 0) {
			best = i
		}
	}
	return best
}

// refine makes the grid finer by the given number of bits.
func (s *search) refine(bits int) {
	s.grid += bits
	for j := range s.u {
		s.u[j].Lsh(&s.u[j], uint(bits))
		s.travelled[j].Lsh(&s.travelled[j], uint(bits))
	}
}

func (s *search) roundLength() int { return exactRoundLength(len(s.u)) }

func (s *search) slacks() linalg.Vector {
	return linalg.VectorOver(s.u, s.denominator())
}

// denominator returns that of the slacks.
func (s *search) denominator() *big.Int {
	den := new(big.Int).Mul(s.den, &s.excess)
	return den.Lsh(den, uint(s.grid))
}

// multipliers returns how far the steps since the last projection have gone along each row's normal.
func (s *search) multipliers() linalg.Vector {
	return linalg.VectorOver(s.travelled, new(big.Int).Lsh(&s.excess, uint(s.grid)))
}

// point returns z, which is the slacks in their units.
func (s *search) point() linalg.Vector { return s.slacks().MulEntries(s.units()) }

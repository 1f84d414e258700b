package influence

import (
	"errors"
	"math/big"
	"slices"

	"lpkit/internal/monitor"
	"lpkit/internal/paper"
	"lpkit/internal/paper/ratvec"
	"lpkit/internal/paper/reduce"
	"lpkit/linalg"
	"lpkit/lp"
)

// A system is Mz = q, z ≥ 0, with the state that any search on it has. The equations are
// the plane, and the signs are the rows. Distance is measured in the slacks z_j/2^unit[j].
type system struct {
	mon *monitor.Monitor
	m   linalg.Matrix
	q   linalg.Vector

	rule      Rule
	algorithm Algorithm
	proving   lp.Status
	watch     func(Iterate)
	precision lp.Precision
	claims    paper.Claims

	unit, firstUnit []int
	roundStart      linalg.Vector // the slacks when the units last changed
	tight           []int         // the rows that Algorithm II has made equations
	steps           int
	rescalings      int
	hopeless        bool // the equations, or a row that is constant on them, have no solution
}

// newSearch returns the turns of Algorithm I, with the accelerated rule, on mz = q, z ≥ 0.
func newSearch(mon *monitor.Monitor, m linalg.Matrix, q linalg.Vector) turn {
	return (&system{mon: mon, m: m, q: q}).turns()
}

// turns returns the turns of a search on s. The accelerated rule tries a [blockSearch] first,
// if the system is large. Only a [search] is sure to end.
func (s *system) turns() turn {
	_, n := s.m.Dims()
	s.claims.Watched = s.watch != nil
	block, sure := &blockSearch{system: s}, &search{system: s, budget: firstFinish}
	if s.rule == Plain || n <= fewSlacks {
		block = nil
	}
	return func() (z linalg.Vector, found bool, err error) {
		if err := s.prepare(); err != nil || s.hopeless {
			return z, false, err
		}
		if block == nil {
			return sure.turn()
		}
		z, found, err = block.turn()
		if errors.Is(err, errOverflow) || err == nil && s.rescalings >= blockRescalings(n) {
			block, s.unit, err = nil, nil, nil // the search starts again from the first units
		}
		return z, found, err
	}
}

// prepare chooses the first units, unless there are some.
func (s *system) prepare() error {
	if s.unit != nil || s.hopeless {
		return s.mon.Err()
	}
	_, n := s.m.Dims()
	if err := reduce.CheckDense(n, n, reduce.ExactEntry); err != nil {
		return err
	}
	s.m, s.q, _ = reduce.IntegerRows(s.m, s.q)
	s.unit = make([]int, n)
	if s.rule == Accelerated {
		s.unit = s.opposed(reduce.Balance(s.m, s.q))
	}
	return s.mon.Err()
}

// makeTight is step 2 of Algorithm II: row i becomes one of the equations.
func (s *system) makeTight(i int) {
	s.m, s.q = s.m.Stack(ratvec.Row(linalg.NewVector(1).Scatter(len(s.unit), []int{i}))), s.q.Concat(linalg.Zeros(1))
	s.tight = append(s.tight, i)
}

// opposed changes exponents if z is (x, s), so that every solution has x_j·s_j = 0. Each x_j
// and s_j then get half their difference, with opposite signs, and the unit of x_j·s_j stays.
func (s *system) opposed(exponents []int) []int {
	if s.proving == lp.Optimal {
		x, reduced := exponents[:len(exponents)/2], exponents[len(exponents)/2:]
		for j := range x {
			x[j] = (x[j] - reduced[j]) / 2
			reduced[j] = -x[j]
		}
	}
	return exponents
}

// unitChange is the exact counterpart of [floatSearch.rescale]. It returns what to add to each
// unit, given the slacks and the multipliers of [system.trapped]. Without pairs, each slack
// becomes its own unit.
func (s *system) unitChange(now, multipliers linalg.Vector) []int {
	slacks := ratvec.Numerators(now)
	var delta, scratch big.Int
	for j := range slacks {
		bits := floorBits
		if slacks[j].Sign() < 0 {
			bits = violationBits
		}
		if ratvec.Shift(&scratch, &slacks[j], -bits).CmpAbs(&delta) > 0 {
			delta.Abs(&scratch)
		}
	}
	change := make([]int, len(slacks))
	for j := range change {
		if slacks[j].Sign() > 0 {
			change[j] = scratch.Add(&slacks[j], &delta).BitLen() - delta.BitLen()
		}
	}
	for j, bits := range s.trapped(now, multipliers) {
		change[j] -= bits
	}
	return s.opposed(change)
}

// trapped returns, for each row, the bits by which the steps along its normal, which the multipliers
// sum, have outrun both the point and the worst violation.
//
// Steps that cancel in this way add up to a combination of rows that is nearly constant on the plane.
// Those rows form a thin wedge, which their present slacks do not show, and smaller units open it.
func (s *system) trapped(slacks, multipliers linalg.Vector) []int {
	reach := ratvec.Magnitude(slacks.Sub(s.roundStart).Concat(slacks.Select(ratvec.WithSign(slacks, -1))))
	bits := make([]int, slacks.Len())
	for _, j := range ratvec.WithSign(multipliers, +1) {
		_, size := multipliers.Frexp(j)
		bits[j] = max(size-reach, 0)
	}
	return bits
}

func (s *system) units() linalg.Vector { return ratvec.PowersOfTwo(s.unit) }

func (s *system) inverseUnits() linalg.Vector {
	inverse := slices.Clone(s.unit)
	for j := range inverse {
		inverse[j] = -inverse[j]
	}
	return ratvec.PowersOfTwo(inverse)
}

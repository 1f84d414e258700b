package influence

import (
	"errors"
	"math/big"
	"slices"

	"gonum.org/v1/gonum/floats"

	"lpkit/internal/paper"
	"lpkit/internal/paper/purify"
	"lpkit/internal/paper/ratvec"
	"lpkit/internal/paper/rowspace"
	"lpkit/linalg"
	"lpkit/rat"
)

// A blockSearch is the accelerated rule on a large [system], in exact numbers that stay
// short.
//
// It writes the plane as z = z₀ + NTτ, for an integer basis N of its directions, and measures
// distance in τ. Float64 chooses T, so that this is nearly the distance in the slacks, and
// the weights of each surrogate row. Any choice is valid: the step is the exact projection
// onto that row in τ, with its length rounded, and Proposition 5 is enforced.
type blockSearch struct {
	*system
	z       linalg.Vector
	null    linalg.Matrix // N
	own     []int         // for each column of N, a row in which it alone is not 0
	space   *rowspace.Dense
	axes    linalg.Matrix // Tᵀ
	lengths lengthBound

	weights, normal []float64     // of the last step's row
	multipliers     linalg.Vector // how far the steps since the last rescaling have gone along each row's normal
}

// errOverflow ends a blockSearch whose units have left the range of float64.
var errOverflow = errors.New("float64 has overflowed")

// turn takes a round of steps, guesses the solution's zeros, and rescales.
func (s *blockSearch) turn() (z linalg.Vector, found bool, err error) {
	if s.space == nil {
		if err := s.start(); err != nil || s.hopeless {
			return z, false, err
		}
		s.showStart(s.z)
	}
	for range blockRoundLength(s.rescalings) {
		violated := ratvec.WithSign(s.z, -1)
		switch {
		case len(violated) == 0:
			return s.z, true, nil
		case len(violated) == 1 && s.algorithm == AlgorithmII:
			err = s.eliminate(violated[0])
		default:
			err = s.step()
		}
		if err != nil || s.hopeless {
			return z, false, err
		}
	}
	if err := s.mon.Step(); err != nil {
		return z, false, err
	}
	if z, found, err = purify.Point(s.mon.Context(), s.m, s.q, s.z); found || err != nil {
		return z, found, err
	}
	for j, change := range s.unitChange(s.slacks(), s.multipliers) {
		s.unit[j] += change
	}
	s.rescalings++
	return z, false, s.measure()
}

// eliminate is [search.eliminate].
func (s *blockSearch) eliminate(i int) error {
	if err := s.mon.Step(); err != nil {
		return err
	}
	beta := s.slacks().Neg().At(i)
	s.makeTight(i)
	if err := s.start(); err != nil || s.hopeless {
		return err
	}
	s.steps++
	s.show(Iterate{Point: s.z, Row: i, Beta: beta})
	return nil
}

// start finds N, and a point of the plane that is about the nearest to z or to the origin.
func (s *blockSearch) start() (err error) {
	ctx, target := s.mon.Context(), s.z
	if target.Len() == 0 {
		target = linalg.Zeros(len(s.unit))
	}
	var consistent bool
	s.z, consistent, err = purify.BasicSolution(ctx, s.m, s.q)
	if !consistent {
		s.hopeless = true
		return err
	}
	if s.null, err = s.m.NullSpace(ctx); err != nil {
		return err
	}
	s.own = ratvec.OwnRows(s.null)
	s.hopeless = len(s.own) == 0 && !ratvec.Nonnegative(s.z)
	if s.hopeless {
		return nil
	}
	s.space = rowspace.NewDense(s.null.Transpose(), linalg.Zeros(len(s.own)), s.inverseUnits())
	s.firstUnit = slices.Clone(s.unit)
	if err := s.measure(); err != nil {
		return err
	}
	for range 2 { // the second pass removes the rounding errors of the first
		away := s.z.Sub(target).MulEntries(s.inverseUnits()).MulEntries(s.inverseUnits())
		tau := linalg.BinaryVector(s.normalOf(away).Float64s())
		s.z = s.z.Sub(s.direction(tau)).Reduce()
		if s.z.Err() != nil {
			return errOverflow
		}
	}
	s.lengths, s.roundStart = newLengthBound(s.z, s.precision), s.slacks()
	return nil
}

// measure chooses T for the present units.
func (s *blockSearch) measure() error {
	relative := make([]int, len(s.unit))
	for j := range relative {
		relative[j] = s.firstUnit[j] - s.unit[j]
	}
	if err := s.space.SetUnits(s.mon.Context(), ratvec.PowersOfTwo(relative).Float64s()); err != nil {
		return err
	}
	// A direction's coordinate in N is its entry in the own row, over that of N.
	d, units := len(s.own), s.units()
	factors := make([]*big.Rat, d)
	for k, j := range s.own {
		factors[k] = quo(units.At(j), s.null.At(j, k))
	}
	scale, entries := linalg.NewVector(factors...).Float64s(), make([]float64, 0, d*d)
	for _, axis := range s.space.Basis() {
		for k, j := range s.own {
			entries = append(entries, axis[j]*scale[k])
		}
	}
	s.axes = linalg.BinaryVector(entries).Reshape(d, d)
	if s.axes.Err() != nil {
		return errOverflow
	}
	s.roundStart, s.multipliers = s.slacks(), linalg.Zeros(len(s.unit))
	s.weights, s.normal = make([]float64, len(s.unit)), make([]float64, d)
	return nil
}

func (s *blockSearch) slacks() linalg.Vector { return s.z.MulEntries(s.inverseUnits()) }

// normalOf returns the normal, in τ, of the row vᵀz ≥ 0.
func (s *blockSearch) normalOf(v linalg.Vector) linalg.Vector {
	return s.axes.MulVec(s.null.MulVecTransposed(v))
}

// direction returns the change in z that a change in τ makes.
func (s *blockSearch) direction(tau linalg.Vector) linalg.Vector {
	return s.null.MulVec(s.axes.MulVecTransposed(tau))
}

// surrogate returns the weights of the row to step toward, as in [floatSearch.step], and the
// most violated row.
func (s *blockSearch) surrogate() (weights linalg.Vector, worst int) {
	slacks := s.slacks()
	worst = mostNegative(slacks, slacks.Len())
	violated := ratvec.WithSign(slacks, -1)
	fresh, _ := ratvec.Floats(slacks.Select(violated).Neg().Scatter(slacks.Len(), violated))
	row := func(weights []float64) linalg.Vector {
		return linalg.BinaryVector(weights).MulEntries(s.inverseUnits())
	}
	share := 0.0
	if product := floats.Dot(s.normalOf(row(fresh)).Float64s(), s.normal); product < 0 {
		share = -product / floats.Dot(s.normal, s.normal)
	}
	floats.AddScaledTo(s.weights, fresh, share, s.weights)
	weights = row(s.weights)
	// The last step went a little beyond its row, which must not outweigh the violation.
	if weights.Err() != nil || ratvec.Dot(weights, s.z).Sign() >= 0 {
		copy(s.weights, fresh)
		weights = row(fresh)
	}
	return weights, worst
}

func (s *blockSearch) step() error {
	weights, worst := s.surrogate()
	normal := s.normalOf(weights)
	if normal.IsZero() { // the row is constant, unless T is singular
		s.hopeless = s.null.MulVecTransposed(weights).IsZero()
		if s.hopeless {
			return nil
		}
		return errOverflow
	}
	if err := paper.ExactStep(s.mon); err != nil {
		return err
	}
	s.normal = normal.Float64s()
	before, beta := ratvec.Dot(weights, s.z), s.slacks().Neg().At(worst)
	multiple := rat.RoundBits(quo(before, ratvec.Dot(normal, normal)), stepBits, rat.Nearest)
	s.multipliers = s.multipliers.Sub(linalg.BinaryVector(s.weights).Scale(multiple))
	direction := s.direction(normal).Primitive()
	length := quo(before, ratvec.Dot(weights, direction))
	step := roundStep(s.z, direction, length.Neg(length), s.precision)
	s.z = step.point(step.after)
	if err := checkSlacks(&s.claims, before, ratvec.Dot(weights, s.z)); err != nil {
		return err
	}
	encodingLength := s.z.MaxEncodingLength()
	bound, err := checkLength(&s.claims, encodingLength, s.lengths.afterStep(step), encodingLength)
	if err != nil {
		return err
	}
	s.steps++
	it := Iterate{Point: s.z, Row: worst, Beta: beta, LengthBound: bound}
	if s.watch != nil {
		it.Rounding = step.report()
	}
	s.show(it)
	return nil
}

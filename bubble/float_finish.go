package bubble

import "gonum.org/v1/gonum/floats"

// tryToFinish offers z, and then the optimum that z suggests: it guesses that each
// variable below its own reduced cost is 0, and each other has no reduced cost, and
// makes the least change that satisfies the equations. It makes no pivot.
func (s *search) tryToFinish() (accepted bool, err error) {
	x, reduced := halves(s.point())
	y := make([]float64, s.A.Rows)
	s.dual.Fit(y, floats.SubTo(make([]float64, len(x)), s.C, reduced))
	if s.accept(x, y) {
		return true, nil
	}
	for j := range x {
		if s.face.D[j] = 1; x[j] <= max(reduced[j], 0) {
			s.face.D[j], x[j] = 0, 0
		}
	}
	if err := s.face.Factorize(s.Context()); err != nil {
		return false, err
	}
	s.face.MoveOnto(x, s.B, nil)
	s.face.Fit(y, s.C)
	return s.accept(x, y), nil
}

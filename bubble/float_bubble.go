package bubble

import (
	"slices"

	"gonum.org/v1/gonum/floats"
)

// A floatState is a state in the units of a floatFrame: λ is q times qᵀβ/qᵀGq.
type floatState struct {
	q, gq      []float64
	support    []int // where q is positive
	qBeta, qGq float64
	ell        float64 // each entry of ℓ
}

func newFloatState(n int) floatState {
	return floatState{q: make([]float64, n), gq: make([]float64, n), ell: innerShare / float64(2*n)}
}

// reset returns to λ = 0.
func (t *floatState) reset() {
	clear(t.q)
	clear(t.gq)
	t.support, t.qBeta, t.qGq = t.support[:0], 0, 0
}

func (t *floatState) scale() float64 {
	if t.qGq == 0 {
		return 0
	}
	return t.qBeta / t.qGq
}

// A floatEnding is why a call stopped.
type floatEnding int

const (
	boxShrinks   floatEnding = iota // the weights are ready to be used as a cut
	nearlySolved                    // no z_j is below −slack
)

// bubble is the subroutine, starting from the weights that the last call left.
func (s *search) bubble() (floatEnding, error) {
	if s.refresh(); !(s.qBeta > 0 && s.qGq > 0) {
		s.reset()
	}
	for j, u := range s.u {
		s.floor[j] = -s.slack / u
	}
	for step := 1; step <= patience(len(s.u)); step++ {
		s.show()
		i := s.choose()
		if i < 0 {
			return nearlySolved, nil
		}
		if err := s.Step(); err != nil {
			return boxShrinks, err
		}
		s.steps++
		if empty := s.move(i); empty || s.outside(s.scale()*s.qBeta) {
			break
		}
		if step%floatPeriod == 0 {
			if room, largest := s.room(); !(room*floatEarlyFactor > largest) {
				break
			}
		}
	}
	return boxShrinks, nil
}

// choose returns the weight to change, or −1 if nothing is violated. That is the one of
// the least z_i, as in the paper, unless a weight is in use for an inequality that z is
// even further inside. Lowering that one spares the zigzag of cancelling it with others.
func (s *search) choose() int {
	scale, i, least := s.scale(), -1, 0.0
	r, floor := s.r[:len(s.gq)], s.floor[:len(s.gq)]
	for j, g := range s.gq {
		if z := r[j] + scale*g; z < least && z < floor[j] {
			i, least = j, z
		}
	}
	if i < 0 {
		return -1
	}
	mirror := 2*s.ell - least
	for _, j := range s.support {
		if z := r[j] + scale*s.gq[j]; z > mirror {
			i, mirror = j, z
		}
	}
	return i
}

// move is [frame.project] and [frame.apply]: it gives q_i ≥ 0 the value that takes z
// furthest from r. It reports whether K is empty, as far as float64 can tell.
func (s *search) move(i int) (empty bool) {
	column, start := s.column(i)
	g, gii, beta := s.gq[i], column[i-start]-s.gap[i]*s.gap[i], s.ell-s.r[i]
	keep, add := s.qBeta*gii-g*beta, s.qGq*beta-g*s.qBeta

	var change float64
	switch {
	case keep > 0:
		change = max(add/keep, -s.q[i])
	case add < 0 && s.scale()*g > beta:
		change = -s.q[i]
	default:
		s.reset()
		g, change = 0, 1
	}

	if s.q[i] == 0 {
		s.support = append(s.support, i)
	}
	if s.q[i] += change; s.q[i] == 0 {
		s.support = slices.DeleteFunc(s.support, func(j int) bool { return j == i })
	}
	floats.AddScaled(s.gq[start:start+len(column)], change, column)
	floats.AddScaled(s.gq, -change*s.gap[i], s.gap)
	size := s.qGq + change*change
	s.qBeta += change * beta
	s.qGq += change * (2*g + change*gii)
	return !(s.qGq > vanishing*size && s.qBeta > 0)
}

// refresh computes from q alone what the steps keep up to date.
func (s *search) refresh() {
	copy(s.gq, s.q)
	s.project(s.gq)
	s.qBeta, s.qGq = s.ell*floats.Sum(s.q)-floats.Dot(s.q, s.r), floats.Dot(s.gq, s.gq)
}

// room uses that every point of the space has aᵀx = qᵀr, for a = q − Gq. Within the box,
// then, a_j·x_j ≤ room for each j. It also returns the largest a_j with q_j > 0.
func (s *search) room() (room, largest float64) {
	room = (floats.Norm(s.gq, 1) + floats.Sum(s.gq)) / 2 // Σ max(0, −a_j), were q zero
	for _, j := range s.support {
		q, g := s.q[j], s.gq[j]
		room += q*(s.r[j]+cutMargin) + max(0, g-q) - max(0, g)
		largest = max(largest, q-g)
	}
	return room, largest
}

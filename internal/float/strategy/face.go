package strategy

import (
	"errors"
	"math"

	"lpkit/internal/float/floatlp"
	"lpkit/internal/float/interior"
	"lpkit/internal/technique"
	"lpkit/lp"
)

// A vertex of a large optimal face.
//
// The interior-point method ends in the middle of the optimal face, and crossover takes a push for
// each of its dimensions. Where those are very many, it is cheaper to run the method again on the face
// alone, under random costs, from where it ended. That optimum is a single vertex (after Ge,
// Wang, Xiong and Ye, 2021). The vertex is complementary to the first run's duals, so crossover goes
// on with those.

// A face is large if it has leastFaceDimensions, and as many as the problem has rows.
const leastFaceDimensions = 5000

// leastRoom is the distance from a bound within which a value counts as at it.
const leastRoom = 1e-9

// nearVertex returns a point near a vertex of the optimal face that s lies in, or else s.X.
func (r interiorRun) nearVertex(plan *interior.Plan, p *floatlp.Problem, s floatlp.Solution) ([]float64, error) {
	if p.A.Columns < leastFaceDimensions || !r.Without.Allows(technique.FaceVertex) {
		return s.X, nil
	}
	face, inside := optimalFace(p, s)
	if inside-p.A.Rows < max(leastFaceDimensions, p.A.Rows) {
		return s.X, nil
	}
	vertex, err := plan.FindVertex(r.Context(), r, face, s.X)
	if errors.Is(err, lp.ErrTooLarge) {
		return s.X, nil
	}
	if err != nil || vertex.Status != lp.Optimal {
		return s.X, err
	}
	return vertex.X, nil
}

// optimalFace returns p with everything fixed that is nearer to a bound than its reduced cost is to 0,
// and counts the rest.
func optimalFace(p *floatlp.Problem, s floatlp.Solution) (face *floatlp.Problem, inside int) {
	face, n := floatlp.New(p.A), p.A.Columns
	activity := p.A.MulVec(s.X)
	for j := range p.Size() {
		var value, reduced float64
		if j < n {
			value, reduced = s.X[j], p.Cost[j]-p.A.Dot(j, s.Y)
		} else {
			value, reduced = activity[j-n], s.Y[j-n]
		}
		bound, toward := p.Lower[j], +1.0
		if p.Upper[j]-value < value-bound {
			bound, toward = p.Upper[j], -1
		}
		if p.Lower[j] == p.Upper[j] || toward*(value-bound) <= max(math.Abs(reduced), leastRoom) {
			face.Lower[j], face.Upper[j] = bound, bound
			continue
		}
		face.Lower[j], face.Upper[j] = p.Lower[j], p.Upper[j]
		inside++
	}
	return face, inside
}

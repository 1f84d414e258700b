package bubble

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"lpkit/internal/paper/enclosure"
	"lpkit/linalg"
)

// A guide follows an exact call in float64, and proposes what the paper leaves open: which violated
// inequality to take, and which cut to return. Each proposal is checked exactly. It sees only the
// weights, so that a call goes the same way whether or not its numbers are written out.
type guide struct {
	floatState
	space *enclosure.Space
	u     linalg.Vector

	// u_j is fractions[j]·2^exponents[j].
	fractions []float64
	exponents []int
	sizes     []int // scratch
	z         []float64
}

func newGuide(space *enclosure.Space, u linalg.Vector) *guide {
	n := u.Len()
	g := &guide{
		floatState: newFloatState(space, n), space: space, u: u,
		fractions: make([]float64, n), exponents: make([]int, n), sizes: make([]int, n), z: make([]float64, n),
	}
	for j := range n {
		g.fractions[j], g.exponents[j] = u.Frexp(j)
		g.ell[j] = 1 / float64(2*n)
	}
	return g
}

// follow moves to the state of w, and returns the i with the least z_i/u_i. The paper allows any
// i with z_i < 0, and this one works well.
func (g *guide) follow(w weights) int {
	largest := math.MinInt
	for j := range w.units {
		frac, exp := enclosure.Frexp(&w.units[j])
		g.q[j], g.sizes[j] = frac*g.fractions[j], exp-w.exponents[j]+g.exponents[j]
		if frac != 0 {
			largest = max(largest, g.sizes[j])
		}
	}
	if largest == math.MinInt {
		copy(g.z, g.space.Nearest())
		return g.space.LeastEntry()
	}
	for j, q := range g.q {
		g.q[j] = math.Ldexp(q, g.sizes[j]-largest)
	}
	copy(g.gq, g.q)
	g.space.Project(g.gq)
	scale := g.level() / floats.Dot(g.gq, g.gq)
	floats.Scale(scale, g.q)
	floats.Scale(scale, g.gq)
	return floats.MinIdx(floats.AddTo(g.z, g.space.Nearest(), g.gq))
}

// cutAfter takes the step toward inequality i, and returns the cut that it leads to. That is nil
// if z may then be a solution.
func (g *guide) cutAfter(i int) *Cut {
	normal := g.normal(i)
	keep, add, empty := g.project(i, normal)
	if empty {
		return g.cut(g.emptyCut(i, keep, add))
	}
	g.apply(i, normal, keep, add)
	z := g.point()
	if nearlyNonnegative(z) {
		return nil
	}
	return g.cut(g.bubbleCut(z))
}

// cut returns the cut with the weights w, whose equation has the left side a.
func (g *guide) cut(w, a []float64) *Cut {
	return &Cut{V: g.space.Multipliers(a), W: g.space.PerUnit(w)}
}

// lastPoint returns about z, or an empty vector with an error if float64 has overflowed.
func (g *guide) lastPoint() linalg.Vector { return linalg.BinaryVector(g.point()).MulEntries(g.u) }

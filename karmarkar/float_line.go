package karmarkar

import (
	"math"
	"slices"
)

// A line is the path of one step, in coordinates where the current point is e: at
// length t the point is e − t·p, and the objective has fallen by the share t·rate.
// The direction p has norm 1, and its entries sum to 0.
type line struct {
	p    []float64
	rate float64
}

// maxAlpha keeps a step inside the simplex in float64, where the α of MalekNaseri
// is 1 from n = 1783 on.
const maxAlpha = 1 - 1e-9

// length returns how far the rule goes in float64, where a line search covers at
// most the share reach of the way to the boundary. A step that would lower the
// potential by less than Lemma 1 promises is replaced by Schrijver's.
func (l line) length(r Rule, reach float64) (t float64, replaced bool) {
	if r == LineSearch {
		t = l.search(reach)
	} else {
		n := len(l.p)
		alpha, _ := r.alpha(n).Float64()
		t = min(alpha, maxAlpha) * math.Sqrt(float64(n)/float64(n-1))
	}
	if r > Schrijver && l.drop(t) < leastDrop {
		t, _ = l.length(Schrijver, reach)
		return t, true
	}
	return t, false
}

// drop returns how much a step of length t lowers the potential.
func (l line) drop(t float64) float64 {
	drop := -float64(len(l.p)) * math.Log1p(-min(t*l.rate, 1))
	for _, p := range l.p {
		drop += math.Log1p(-t * p)
	}
	return drop
}

// search returns the length at which the potential is least. The potential falls and
// then rises along any line, so bisection on its slope finds it.
func (l line) search(reach float64) float64 {
	const halvings = 20
	low, high := 0.0, reach/slices.Max(l.p)
	if l.falling(high) {
		return high
	}
	for range halvings {
		if middle := (low + high) / 2; l.falling(middle) {
			low = middle
		} else {
			high = middle
		}
	}
	return low
}

func (l line) falling(t float64) bool {
	barrier := 0.0
	for _, p := range l.p {
		barrier += p / (1 - t*p)
	}
	return barrier*(1-t*l.rate) < float64(len(l.p))*l.rate || t*l.rate >= 1
}

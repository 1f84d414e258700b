package karmarkar

import (
	"fmt"
	"math"
	"math/big"
	"slices"

	"lpkit/lp"
	"lpkit/rat"
)

// A Rule chooses how far each step goes. The paper's three go a share α of the
// radius r = 1/√(n(n−1)) of the largest ball inside the simplex.
type Rule int

const (
	// DefaultRule is MalekNaseri in [Minimize], and LineSearch in a [Solver].
	DefaultRule Rule = iota
	// Karmarkar takes α = (n−1)/(3n).
	Karmarkar
	// Schrijver takes α = 1/(1+r).
	Schrijver
	// MalekNaseri takes α = 1 − 1/(n⁴(1+√(n(n−1)))).
	MalekNaseri
	// LineSearch goes to where the potential is least, but stops short of the
	// boundary. It is not in the paper, and needs by far the fewest steps.
	LineSearch
)

var ruleNames = []string{"default", "karmarkar", "schrijver", "malek-naseri", "line-search"}

// String returns "default", "karmarkar", "schrijver", "malek-naseri" or "line-search".
func (r Rule) String() string {
	if r < 0 || int(r) >= len(ruleNames) {
		return fmt.Sprintf("karmarkar.Rule(%d)", int(r))
	}
	return ruleNames[r]
}

// or returns r, or usual in place of DefaultRule.
func (r Rule) or(usual Rule) (Rule, error) {
	switch {
	case r < DefaultRule || r > LineSearch:
		return r, fmt.Errorf("%w: unknown step rule %d", lp.ErrInvalid, int(r))
	case r == DefaultRule:
		return usual, nil
	}
	return r, nil
}

// lengthBits is the precision of an exact step's length. It keeps 1 − α, which is
// about n⁻⁵ at the least, to many digits for any n that fits in memory.
const lengthBits = 128

// alpha returns the α of one of the paper's rules, rounded down.
func (r Rule) alpha(n int) *big.Rat {
	size, one := big.NewRat(int64(n), 1), big.NewRat(1, 1)
	if r == Karmarkar {
		return big.NewRat(int64(n)-1, 3*int64(n))
	}
	// Both others are 1 − 1/(k(1 + 1/r)), with k = 1 or n⁴.
	rest, _ := rat.Sqrt(big.NewRat(int64(n)*int64(n-1), 1), lengthBits, rat.Down) // n ≥ 2
	rest.Add(rest, one)
	if r == MalekNaseri {
		size.Mul(size, size)
		rest.Mul(rest, size.Mul(size, size))
	}
	return rest.Sub(one, rest.Inv(rest))
}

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

// leastDrop is 1 − ln 2, by which Schrijver's step lowers the potential (Lemma 1).
const leastDrop = 1 - math.Ln2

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

package karmarkar

import (
	"math"
	"math/big"

	"lpkit/internal/paper"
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

var ruleNames = paper.Names[Rule]{"default", "karmarkar", "schrijver", "malek-naseri", "line-search"}

// String returns "default", "karmarkar", "schrijver", "malek-naseri" or "line-search".
func (r Rule) String() string { return ruleNames.Of(r) }

// or returns r, or usual in place of DefaultRule.
func (r Rule) or(usual Rule) (Rule, error) {
	if r == DefaultRule {
		return usual, nil
	}
	return r, ruleNames.Check("step rule", r)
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

// leastDrop is 1 − ln 2, by which Schrijver's step lowers the potential (Lemma 1).
const leastDrop = 1 - math.Ln2

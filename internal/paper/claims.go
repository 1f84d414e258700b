package paper

import (
	"cmp"
	"math/big"
	"strings"

	"lpkit/lp"
)

// A Statement is an lp.Claim without its two sides.
type Statement struct{ Name, Quantity, Relation string }

// LengthBound is the name of the statement that keeps the numbers short, in a paper that
// has none of its own.
const LengthBound = "the bound on the encoding length"

// Claims enforces a paper's statements, and keeps them for the next iterate to show.
type Claims struct {
	// Watched says that someone will see the claims. Otherwise a side is worked out only
	// to report a breach.
	Watched bool
	kept    []lp.Claim
}

// Enforce returns an *lp.InvariantError, which gives both sides, unless the statement holds.
// The caller decides that in whatever way is cheapest. The numbers that sides returns must
// be new, for they go to the watcher.
func (c *Claims) Enforce(s Statement, holds bool, sides func() (left, right *big.Rat)) error {
	if holds && !c.Watched {
		return nil
	}
	claim := lp.Claim{Name: s.Name, Quantity: s.Quantity, Relation: s.Relation}
	claim.Left, claim.Right = sides()
	if !holds {
		return Breach(s.Name, "it asks for %s", strings.TrimPrefix(claim.String(), s.Name+": "))
	}
	c.kept = append(c.kept, claim)
	return nil
}

// Compare enforces a statement whose sides are at hand. It does not keep left or right.
func (c *Claims) Compare(s Statement, left, right *big.Rat) error {
	holds := lp.Claim{Left: left, Relation: s.Relation, Right: right}.Holds()
	return c.Enforce(s, holds, func() (_, _ *big.Rat) { return new(big.Rat).Set(left), new(big.Rat).Set(right) })
}

// Count enforces a statement about two whole numbers, such as a length and its bound.
func (c *Claims) Count(s Statement, left, right int64) error {
	holds := false
	switch cmp.Compare(left, right) {
	case -1:
		holds = s.Relation[0] == '<'
	case 0:
		holds = s.Relation[len(s.Relation)-1] == '='
	case +1:
		holds = s.Relation[0] == '>'
	}
	return c.Enforce(s, holds, func() (_, _ *big.Rat) { return big.NewRat(left, 1), big.NewRat(right, 1) })
}

// Take returns the claims that were enforced since it was last called.
func (c *Claims) Take() []lp.Claim {
	kept := c.kept
	c.kept = nil
	return kept
}

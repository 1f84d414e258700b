package maxcone

import (
	"math/big"

	"lpkit/internal/paper"
	"lpkit/internal/paper/ratvec"
	"lpkit/linalg"
)

// A Rule chooses the violated row that enters the cone.
type Rule int

const (
	// MaximalVolume is the paper's choice: a consequent row, by rule (11), as long
	// as there is one, and otherwise the most violated row.
	MaximalVolume Rule = iota
	// DualSimplex always takes the most violated row. It is what the paper compares
	// itself with.
	DualSimplex
)

var ruleNames = paper.Names[Rule]{"maximal volume", "dual simplex"}

// String returns "maximal volume" or "dual simplex".
func (r Rule) String() string { return ruleNames.Of(r) }

func (r Rule) check() error { return ruleNames.Check("rule", r) }

// choose returns the row that enters, out of the violated ones.
func (t *tableau) choose(rule Rule, violated []int) int {
	if rule == MaximalVolume {
		if consequent := t.consequentAmong(violated); len(consequent) > 0 {
			return t.rule11(consequent) // step 1
		}
	}
	return t.mostViolated(violated) // step 3
}

// rule11 picks the consequent row whose hyperplane is farthest, in units of its
// normal, from a direction γ within the cone.
func (t *tableau) rule11(consequent []int) int {
	if len(consequent) == 1 {
		return consequent[0]
	}
	gamma := linalg.Zeros(t.n) // −Σ a_i: the paper's factor 1/n changes no choice
	for _, i := range t.cone() {
		gamma = gamma.Sub(t.rows[i])
	}
	best, largest := none, new(big.Rat)
	for _, k := range consequent {
		a := t.rows[k]
		gammaK := ratvec.Dot(a, gamma)
		if gammaK.Neg(gammaK).Sign() <= 0 {
			continue
		}
		gammaK.Quo(gammaK, ratvec.Dot(a, a)) // γ_k = −a_kᵀγ/‖a_k‖²
		if gammaK.Cmp(largest) > 0 && ratvec.Dot(t.c, gamma.Add(a.Scale(gammaK))).Sign() <= 0 {
			best, largest = k, gammaK
		}
	}
	if best == none {
		return t.mostViolated(consequent)
	}
	return best
}

// mostViolated returns the first of rows with the largest a_kᵀx⁰ − b_k.
func (t *tableau) mostViolated(rows []int) int {
	best := rows[0]
	for _, k := range rows[1:] {
		if t.compareScaled(t.n, k, best, t.scale) > 0 {
			best = k
		}
	}
	return best
}

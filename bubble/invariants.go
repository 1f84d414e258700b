package bubble

import (
	"math/big"
	"math/bits"

	"lpkit/internal/paper"
	"lpkit/internal/paper/ratvec"
	"lpkit/internal/paper/reduce"
	"lpkit/linalg"
	"lpkit/lp"
)

// This file holds what the paper proves of a call, and invariants_box.go what it proves of the box.
// An exact run checks all of it as it goes, except that the box keeps every basic solution, which
// only enumeration can show.

// The statements. [Iterate] says what each quantity is.
var (
	stepsOfACall = paper.Statement{Name: "§2.2", Quantity: "steps", Relation: "<="}
	claim8       = paper.Statement{Name: "Claim 8", Quantity: "least coefficient", Relation: ">="}
	lemma5       = paper.Statement{Name: "Lemma 5", Quantity: "gain", Relation: ">"}
	claim10      = paper.Statement{Name: "Claim 10", Quantity: "rounding loss", Relation: "<="}
	claim11      = paper.Statement{Name: "Claim 11", Quantity: "encoding length", Relation: "<="}
	theorem1     = paper.Statement{Name: "Theorem 1", Quantity: "box maximum", Relation: "<"}

	claim2         = paper.Statement{Name: "Claim 2", Quantity: "least ratio", Relation: "<="}
	roundedUp      = paper.Statement{Name: "§2.2", Quantity: "rounding ratio", Relation: ">="}
	claim12        = paper.Statement{Name: "Claim 12", Quantity: "shrinkage", Relation: ">="}
	claim12Rounded = paper.Statement{Name: "Claim 12", Quantity: "rounded shrinkage", Relation: ">="}
	boxLength      = paper.Statement{Name: "§2.2", Quantity: "box length", Relation: "<="}
)

// hooks lets a test corrupt what is checked and cannot be reached through [Step] or a precision.
var hooks struct {
	cut      paper.Hook[*Cut]
	proposal paper.Hook[*linalg.Vector]
	answer   paper.Hook[*linalg.Vector]
}

// invariants are the bounds on one call of the subroutine.
type invariants struct {
	claims      *paper.Claims
	n           int64
	maxSteps    int64
	inputLength int // L(A, b, u)
	extraBits   int // of a grid that is finer than the paper's
}

func (e *exact) newInvariants(u linalg.Vector) *invariants {
	return &invariants{
		claims: &e.claims, n: int64(u.Len()), maxSteps: maxSteps(u.Len(), e.precision),
		inputLength: e.length + u.EncodingLength(), extraBits: max(int(e.precision), 0),
	}
}

// maxSteps returns the most steps of a call on n variables.
func maxSteps(n int, precision lp.Precision) int64 {
	cube := int64(n) * int64(n) * int64(n)
	if precision == lp.Unrounded {
		return 4 * cube
	}
	return 8 * cube
}

// checkSteps checks the number of steps that a call has taken.
func (v *invariants) checkSteps(steps int) error {
	return v.claims.Count(stepsOfACall, int64(steps), v.maxSteps)
}

// checkMove checks a step before it is rounded.
func (v *invariants) checkMove(from state, m move) error {
	err := v.claims.Enforce(claim8, m.keep.Sign() >= 0 && m.add.Sign() >= 0 && m.det.Sign() > 0, func() (_, _ *big.Rat) {
		least := new(big.Rat).SetFrac(m.keep, m.det)
		least.Quo(least, from.scale.rat()) // μ₂ multiplies λ, and keep multiplies q
		if entering := new(big.Rat).SetFrac(m.add, m.det); entering.Cmp(least) < 0 {
			least = entering
		}
		return least, new(big.Rat)
	})
	if err != nil {
		return err
	}
	gain, least := m.s.minus(from.s), ratio(1, v.n*v.n)
	return v.claims.Enforce(lemma5, least.less(gain), sides(gain, least))
}

// checkRounded checks the state that rounding made of a move.
func (v *invariants) checkRounded(m move, t state) error {
	loss, most := m.s.minus(t.s), ratio(1, 2*v.n*v.n)
	return v.claims.Enforce(claim10, !most.less(loss), sides(loss, most))
}

// checkLength checks the encoding length of the weights after the given step.
func (v *invariants) checkLength(step, length int) error {
	return v.claims.Count(claim11, int64(length), v.weightLength(step))
}

func sides(left, right fraction) func() (_, _ *big.Rat) {
	return func() (_, _ *big.Rat) { return left.rat(), right.rat() }
}

// weightLength bounds the encoding length of each λ_j after t steps with rounding:
//
//	14L + 4(t + 3)⌈log₂ 16n³⌉,   where L = L(A, b, u) and t ≤ 8n³.
//
// By Cauchy–Binet, G and β are integers of at most 3L + 1 bits over a denominator of
// at most 3L, and each 2^k of the rounding is between 2^−L and 2^L. By Claim 11 a step
// multiplies the largest λ_j√G_jj, or 1, by less than 16n³. So the direction q has at
// most Q = 2L + (t + 2)log₂ 16n³ bits, and λ_j = q_j·qᵀβ/qᵀGq has at most
// 4Q + 6L + 3log₂ n + 5. Each bit of a finer grid adds one to Q.
//
// The last step of a call is not rounded. By Sylvester's identity the determinants of (6) are
// multiples of the denominator, and once that cancels they are as long as qᵀGq, but for a few bits.
// So the bound holds there too.
func (v *invariants) weightLength(t int) int64 {
	return 14*int64(v.inputLength) + 4*int64(t+3)*int64(bits.Len64(uint64(16*v.n*v.n*v.n-1))) + 4*int64(v.extraBits)
}

func checkTheorem1(claims *paper.Claims, a linalg.Matrix, b, u linalg.Vector, c *Cut) error {
	most, level, err := c.sides(a, b, u)
	if err != nil {
		return paper.Breach(theorem1.Name, "%v", err)
	}
	return claims.Enforce(theorem1, most.less(level), sides(most, level))
}

// checkPoint checks the first outcome of Theorem 1, to about seven digits in float64.
func (e *exact) checkPoint(a linalg.Matrix, b, x linalg.Vector) error {
	switch {
	case e.float && (!ratvec.Nonnegative(x) || !ratvec.NearlySolves(a, b, x)):
		return errCoarse
	case !e.float && (!ratvec.Nonnegative(x) || !a.MulVec(x).Equal(b)):
		return paper.Breach(theorem1.Name, "the point is not a solution")
	}
	return nil
}

// checkTableauSize refuses a system whose tableau would not fit in memory. Its entries are minors, and so at most Δ.
func checkTableauSize(s system) error {
	m, n := s.a.Dims()
	delta, err := s.delta()
	if err != nil {
		return err
	}
	return checkSize(m, m+n+1, delta.BitLen())
}

// checkSize refuses a matrix that would not fit in memory, given the encoding length of an entry.
func checkSize(rows, columns, length int) error {
	return reduce.CheckDense(rows, columns, max(length/8, reduce.ExactEntry))
}

package bubble

import (
	"cmp"
	"context"
	"fmt"

	"lpkit/internal/paper"
	"lpkit/internal/paper/ratvec"
	"lpkit/linalg"
)

// Step takes one exact step of the subroutine on ax = b and the box u > 0, from a state of the
// caller's choosing, and returns the next state with its claims and its rounding. The state is the
// weights λ, as an [Iterate] has them, so steps can be chained. A call starts from zeros. Only
// their direction matters, since equation (5) fixes their length.
//
// The paper assumes these of the state. An error that wraps [lp.ErrInvalid] names the one that fails.
//   - Equation (5): λ ≥ 0, and λᵀβ = λᵀGλ > 0 for some multiple of λ, unless λ = 0.
//   - Remark 9: each inequality with a weight has its boundary within 2√n of r.
//   - Figure 2: z is inside the bubble, ‖z‖²_D ≤ 4n.
//   - Lemma 5: z has a negative entry.
//
// If K is empty there is no next state. The result is then the same one, with Step 0 and the cut.
// Of the options, Step ignores Watch and refuses Float64.
func Step(ctx context.Context, a linalg.Matrix, b, u, weights linalg.Vector, opts Options) (Iterate, error) {
	if err := cmp.Or(checkCall(a, b, u), checkLength("weights", weights, u.Len())); err != nil {
		return Iterate{}, err
	}
	if opts.Float64 {
		return Iterate{}, paper.ErrFloatStep
	}
	var next Iterate
	opts.Watch = func(it Iterate) { next = it }
	e, farkas, err := newExact(ctx, a, b, opts)
	if err != nil {
		return Iterate{}, err
	}
	if farkas.Len() > 0 {
		return Iterate{}, paper.Broken("Ax = b has a solution (§2.1)", "its equations contradict each other")
	}
	e.calls++
	c, err := e.newCall(u.Reduce())
	if err != nil {
		return Iterate{}, err
	}
	if err := c.startFrom(weights); err != nil {
		return Iterate{}, err
	}
	i, landed, err := c.exactStep(c.guide.follow(c.weights))
	if landed == nowhere && err == nil {
		_, err = c.end(*c.state, i)
	}
	if err != nil {
		return Iterate{}, err
	}
	return next, nil
}

// startFrom moves the call to the state of the given weights, if a step can be taken from it.
func (c *call) startFrom(weights linalg.Vector) error {
	if !ratvec.Nonnegative(weights) {
		return paper.Broken("λ ≥ 0 (equation (5))", "a weight is negative")
	}
	c.weights = weightsAlong(weights)
	c.check.inputLength += c.weights.direction().MaxEncodingLength() // for Claim 11 they are input
	t, err := c.exactState()
	if err != nil {
		return err
	}
	f := c.frame
	switch {
	case t.q.IsZero() && !weights.IsZero():
		return paper.Broken("λᵀβ = λᵀGλ > 0 (equation (5))", "no multiple of the weights has that")
	case f.outside(t.s):
		return paper.Broken("z is inside the bubble ‖z‖²_D ≤ 4n (Figure 2)", "it is outside, and the call is over")
	case f.violated(t, 0) < 0:
		return paper.Broken("z has a negative entry (Lemma 5)", "it is a solution")
	}
	for _, j := range ratvec.WithSign(weights, +1) {
		beta := fraction{f.beta.Num(nil, j), f.den}
		if f.squaredNormal(j).times(ratio(4*int64(f.n), 1)).less(beta.times(beta)) {
			return paper.Broken("an inequality with a weight is within 2√n of r (Remark 9)", fmt.Sprintf("inequality %d is further", j))
		}
	}
	return nil
}

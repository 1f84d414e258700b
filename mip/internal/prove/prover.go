package prove

import (
	"lpkit/mip/internal/domain"
	"lpkit/mip/internal/model"
	"lpkit/mip/internal/proof"
	"lpkit/mip/internal/relax"
	"lpkit/rat"
)

// A Prover backs the claims of one worker. Each claim is about the current bounds of the domain.
type Prover interface {
	// Load starts on a model and its domain.
	Load(*model.Model, *domain.Domain)
	NodeProver
	ChangeProver
	LemmaProver
	PointProver
	// Cut returns the inequality that can be proved for q by the given derivation, if the point x
	// still breaks it. Otherwise it returns nil.
	Cut(q *model.Inequality, why Derivation, x []float64) *model.Inequality
	// Lift returns q less a positive multiple of a literal, by the slack that q has if the literal is
	// true. The result implies q. It may be nil.
	Lift(q *model.Inequality, literal model.Slot) *model.Inequality
	// CarryTo returns what proves the bounds and rows of next, which presolve is about to fill in.
	CarryTo(next *model.Model) Carrier
}

// A NodeProver bounds the model's objective. Each method returns the zero [Bound] if it fails.
type NodeProver interface {
	// Unproved returns what a claim that the node is pruned is worth without any reason.
	Unproved() Bound
	// Conflict proves the conflict that propagation has met.
	Conflict() Bound
	// Infeasible proves that the relaxation has no point. It solves for exact multipliers only if asked.
	Infeasible(r *relax.Relaxation, exactly bool) Bound
	// Dual proves the bound of the multipliers that r has last read. The bound may fall short by room,
	// if they are also the last that r has estimated.
	Dual(r *relax.Relaxation, room float64) Bound
	// Tie is Dual for a bound that must lose nothing to rounding in order to reach the goal.
	Tie(r *relax.Relaxation, goal *Goal) Bound
	// Prune proves that the multipliers that r has last read and estimated contradict the cut-off, if
	// their estimate leaves room for that.
	Prune(r *relax.Relaxation, estimate float64) Bound
	// BeyondCutOff is Prune, but also tries to round the bound up to a contradiction.
	BeyondCutOff(r *relax.Relaxation, estimate float64, goal *Goal) Bound
	// Exactly decides a node with the given bound, whatever float64 makes of it. If tie is set, the
	// rounded cuts that are tight at the solution that r has read are derived again without their loss.
	Exactly(r *relax.Relaxation, known Bound, goal *Goal, tie bool) Decision
	// Join returns the bound that holds in both cases of a branch.
	Join(cases [2]Case) Bound
	// ForProblem returns the fact that b gives about the problem's objective, or nil. The domain must be at the root.
	ForProblem(b Bound) *proof.Fact
	// ForModel is the inverse of ForProblem.
	ForModel(f *proof.Fact) Bound
}

// A ChangeProver backs the changes of bounds that have no row as their reason.
type ChangeProver interface {
	// Branch returns c as an assumption that all workers can share.
	Branch(c *domain.Change) *domain.Change
	// Exclude returns the opposite of the assumption c, given an absurd bound that follows from c. It may return nil.
	Exclude(c *domain.Change, absurd Bound) *domain.Change
	// EitherWay returns the change that propagation makes both if a literal is true and if it is false, or nil.
	EitherWay(literal model.Slot, implied domain.Implication) *domain.Change
}

// A LemmaProver backs conflict analysis. A lemma may use any bound that KeepRoot has been told of.
type LemmaProver interface {
	// KeepRoot proves the change at a place on the trail, which must rest on no assumption.
	KeepRoot(at int32)
	// Clause proves the lemma of q, unless that is done already, and reports whether q holds.
	Clause(q *model.Inequality) bool
	// Refutation returns the bound for the root that a lemma without literals proves.
	Refutation(l *model.Lemma) Bound
}

// A PointProver checks points, and draws the consequences of the best.
type PointProver interface {
	// Check returns the incumbent that a point of the variables leads to, or nil if there is none.
	Check(found *Incumbent) *Incumbent
	// Goal returns what a node must reach to be pruned by best, and the cut-off of best.
	Goal(best *Incumbent) (Goal, *model.Inequality)
}

// A Bound is what is known of the model's objective within a node. The zero Bound knows nothing.
type Bound struct {
	// Fact bounds the objective's form, or is absurd, or is nil.
	Fact *proof.Fact
	// Trusted says that a [Trusting] prover has taken the node to hold no better point.
	Trusted bool
}

// Absurd reports whether b proves that the node has no point that meets the cut-off.
func (b Bound) Absurd() bool { return b.Fact != nil && b.Fact.Absurd() }

// Empty reports whether b proves that, or takes it on trust.
func (b Bound) Empty() bool { return b.Trusted || b.Absurd() }

// Raise makes b the stronger of itself and other, and reports whether that has changed it.
func (b *Bound) Raise(other Bound) bool {
	above := other.Above(*b)
	*b = Bound{Tighter(b.Fact, other.Fact), b.Trusted || other.Trusted}
	return above
}

// Above reports whether b is stronger than other.
func (b Bound) Above(other Bound) bool {
	return Tighter(other.Fact, b.Fact) != other.Fact || b.Trusted && !other.Trusted
}

// Tighter returns the stronger of two facts with the same form, either of which may be nil.
// Of equal facts it returns f.
func Tighter(f, g *proof.Fact) *proof.Fact {
	if f == nil || g != nil && !f.Absurd() && (g.Absurd() || g.Bound().Cmp(f.Bound()) > 0) {
		return g
	}
	return f
}

// A Case is one side of a branch, with its bound.
type Case struct {
	Branch *domain.Change
	Bound  Bound
}

// NeedsBranch reports whether the bound may rest on the branch. If not, it holds on the other side too.
func (c Case) NeedsBranch() bool {
	return c.Bound.Fact == nil || c.Bound.Fact.Assumes(*c.Branch.Proof(0))
}

// A Goal is what the bound of a node must reach for the node to be pruned.
type Goal struct {
	// Threshold is the value above which a relaxation is expected to prove the goal. It is +∞
	// without an incumbent.
	Threshold float64

	exact rat.Value // for the form of the model's objective
	known bool
}

// Prunes reports whether b shows that its node has no point better than the incumbent.
func (g *Goal) Prunes(b Bound) bool {
	return b.Empty() || b.Fact != nil && g.known && b.Fact.Bound().Cmp(g.exact) >= 0
}

// An Incumbent is the best integer point so far.
type Incumbent struct {
	X     []float64 // by variable
	Value float64
	// Point is nil for a point that no checker has seen.
	Point *proof.Point
	// CutOff is the fact that only better points are sought, about the problem's objective, or nil.
	CutOff *proof.Fact
}

// Better reports whether a, which may be nil, is better than b, which may be too.
func (a *Incumbent) Better(b *Incumbent) bool {
	switch {
	case a == nil || b == nil:
		return a != nil
	case a.Point != nil && b.Point != nil:
		return a.Point.Value().Cmp(b.Point.Value()) < 0
	}
	return a.Value < b.Value
}

// threshold returns the value, less the offset, above which a relaxation is expected to reach goal.
// Margin is how far below goal that is if the objective is not integral.
func threshold(o *model.Objective, goal, size, margin float64) float64 {
	if o.Integral {
		return min(goal-margin, goal-o.Unit+min(1e-6*o.Unit+1e-11*size, o.Unit/2))
	}
	return goal - margin
}

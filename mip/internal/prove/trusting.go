package prove

import (
	"math"

	"lpkit/mip/internal/domain"
	"lpkit/mip/internal/model"
	"lpkit/mip/internal/proof"
	"lpkit/mip/internal/relax"
)

// Trusting is the prover of a search that only looks for points. It grants every claim and makes no
// fact. The points that such a search finds are checked by the search that started it.
type Trusting struct {
	model  *model.Model
	domain *domain.Domain
}

var trusted = Bound{Trusted: true}

// Load implements [Prover].
func (p *Trusting) Load(m *model.Model, d *domain.Domain) { p.model, p.domain = m, d }

// Unproved implements [NodeProver].
func (*Trusting) Unproved() Bound { return trusted }

// Conflict implements [NodeProver].
func (*Trusting) Conflict() Bound { return trusted }

// Infeasible implements [NodeProver].
func (*Trusting) Infeasible(*relax.Relaxation, bool) Bound { return trusted }

// Dual implements [NodeProver]. A bound that does not prune is of no use to this search.
func (*Trusting) Dual(*relax.Relaxation, float64) Bound { return Bound{} }

// Tie implements [NodeProver].
func (*Trusting) Tie(*relax.Relaxation, *Goal) Bound { return Bound{} }

// BeyondCutOff implements [NodeProver].
func (*Trusting) BeyondCutOff(*relax.Relaxation, float64, *Goal) Bound { return trusted }

// Prune implements [NodeProver]. It leaves that to [Trusting.Unproved].
func (*Trusting) Prune(*relax.Relaxation, float64) Bound { return Bound{} }

// Exactly implements [NodeProver]. It gives up the node, which is not worth an exact solve.
func (*Trusting) Exactly(*relax.Relaxation, Bound, *Goal, bool) Decision {
	return Decision{Bound: trusted}
}

// Join implements [NodeProver].
func (*Trusting) Join(cases [2]Case) Bound {
	return Bound{Trusted: cases[0].Bound.Trusted && cases[1].Bound.Trusted}
}

// ForProblem implements [NodeProver].
func (*Trusting) ForProblem(Bound) *proof.Fact { return nil }

// ForModel implements [NodeProver].
func (*Trusting) ForModel(*proof.Fact) Bound { return Bound{} }

// Branch implements [ChangeProver].
func (*Trusting) Branch(c *domain.Change) *domain.Change { return c }

// Exclude implements [ChangeProver].
func (*Trusting) Exclude(c *domain.Change, _ Bound) *domain.Change {
	return domain.Granted(c.Slot.Opposite(), 1-c.Value)
}

// EitherWay implements [ChangeProver].
func (*Trusting) EitherWay(_ model.Slot, implied domain.Implication) *domain.Change {
	return domain.Granted(implied.Slot, implied.Value)
}

// KeepRoot implements [LemmaProver].
func (*Trusting) KeepRoot(int32) {}

// Clause implements [LemmaProver].
func (*Trusting) Clause(q *model.Inequality) bool {
	q.Lemma = nil
	return true
}

// Refutation implements [LemmaProver].
func (*Trusting) Refutation(*model.Lemma) Bound { return trusted }

// Cut implements [Prover].
func (*Trusting) Cut(q *model.Inequality, _ Derivation, _ []float64) *model.Inequality { return q }

// Lift implements [Prover]. A trusting search is too short to gain from it.
func (*Trusting) Lift(*model.Inequality, model.Slot) *model.Inequality { return nil }

// Check implements [PointProver].
func (*Trusting) Check(found *Incumbent) *Incumbent { return found }

// heuristicGain is the relative improvement that a trusting search asks of each point.
const heuristicGain = 1e-9

// Goal implements [PointProver].
func (p *Trusting) Goal(best *Incumbent) (Goal, *model.Inequality) {
	o := &p.model.Objective
	goal := best.Value - o.Offset
	if o.Integral {
		goal = math.Ceil(goal/o.Unit-1e-6) * o.Unit
	}
	size := math.Abs(goal) + math.Abs(best.Value)
	cutOff := *p.domain.CutOff()
	cutOff.RHS = -threshold(o, goal, size, heuristicGain*size+1e-9)
	return Goal{Threshold: o.Offset - cutOff.RHS}, &cutOff
}

// CarryTo implements [Prover].
func (p *Trusting) CarryTo(next *model.Model) Carrier { return trustingCarrier{p.domain, next} }

type trustingCarrier struct {
	domain *domain.Domain
	next   *model.Model
}

func (c trustingCarrier) Column(j int32) Column {
	return Column{Bounds: [2]float64(c.domain.Bounds[2*j:]), Fixed: c.domain.Width(j) <= 0, Value: c.domain.Lower(j)}
}

func (trustingCarrier) Restrict(_, rest *model.Inequality) *model.Inequality { return rest }

func (trustingCarrier) Constant(q *model.Inequality) Bound { return Bound{Trusted: q.RHS > 1e-7} }

func (c trustingCarrier) Singleton(q *model.Inequality, slot model.Slot) Bound {
	value, b := q.RHS/math.Abs(q.Value[0]), c.next.Bounds
	if c.next.Integer[slot.Column()] {
		value = math.Ceil(value - model.Integrality)
	}
	b[slot] = max(b[slot], value)
	return Bound{Trusted: b.Width(slot.Column()) < -model.Integrality}
}

func (trustingCarrier) Crossing(model.Row) Bound { return Bound{} }

func (trustingCarrier) Lower(l Lowering) *model.Inequality { return l.To }

func (trustingCarrier) Objective() {}

package prove

import (
	"lpkit/mip/internal/derivation"
	"lpkit/mip/internal/model"
	"lpkit/mip/internal/proof"
	"lpkit/rat"
)

// finestLift is the largest denominator of the literal's coefficient, which would lengthen all the others.
const finestLift = 1000

// Lift implements [Prover]. The new row takes the place of q, so its numbers must be exact.
func (p *Checked) Lift(q *model.Inequality, literal model.Slot) *model.Inequality {
	p.meter.Charge(3000 + 200*float64(len(q.Index)))
	var target *proof.Form
	var scale rat.Value
	lifted := p.byCases(literal, func(holds bool) *proof.Fact {
		f := q.Fact
		if holds {
			f = p.add(f.Form())
			target, scale = p.liftedForm(q.Fact, f, literal)
		}
		if target == nil {
			return nil
		}
		return p.rescale(target, f, scale)
	})
	if lifted == nil || lifted.Form() != target {
		return nil
	}
	return p.model.InequalityOf(lifted)
}

// liftedForm returns the form of row less the literal times the amount by which eased is stronger, or nil.
func (p *Checked) liftedForm(row, eased *proof.Fact, literal model.Slot) (form *proof.Form, scale rat.Value) {
	if eased == nil || eased.Form() != row.Form() {
		return nil, scale
	}
	loss := row.Bound().Sub(eased.Bound())
	if derivation.Denominator(loss).Cmp(rat.Int(finestLift)) > 0 {
		loss = proof.Ceil(loss)
	}
	if loss.Sign() >= 0 {
		return nil, scale
	}
	terms := []proof.Term{{Variable: int(p.model.Variable[literal.Column()]), Coefficient: loss.Mul(rat.Int(int64(literal.Sign())))}}
	for k := range row.Form().Len() {
		terms = append(terms, row.Form().Term(k))
	}
	return p.checker.Primitive(proof.Each(derivation.Collect(terms)))
}

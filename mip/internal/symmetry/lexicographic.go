package symmetry

import (
	"slices"

	"lpkit/mip/internal/proof"
	"lpkit/rat"
)

// Write d_t for the difference of pair t of a symmetry. The first d_t that is not 0 is positive. So
// Σ w_t·d_t ≥ 0, if each weight is greater than all that the later terms can add up to.

// largestWeight caps the first weight of a lexicographic row, which would otherwise harm the relaxation.
const largestWeight = 1024

// weigh returns the weights of as many of the first pairs as the cap allows.
func (b *breaker) weigh(pairs [][2]int) []rat.Value {
	weights := []rat.Value{rat.Int(1)}
	for _, pair := range pairs[1:] {
		bounds := b.Bounds(pair[0])
		values := proof.Ceil(bounds.Upper.Value.Sub(bounds.Lower.Value)).Add(rat.Int(1))
		if values.Sign() <= 0 || weights[0].Mul(values).Cmp(rat.Int(largestWeight)) > 0 {
			break
		}
		for k := range weights {
			weights[k] = weights[k].Mul(values)
		}
		weights = append(weights, rat.Int(1))
	}
	return weights
}

// compare proves the lexicographic row of s, which has the given pairs. It also proves d_0 ≥ 0, which
// that row implies only at integer points. After a gate that is enough, and the row would only hinder the cuts.
func (b *breaker) compare(s *proof.Symmetry, pairs [][2]int) {
	b.keep(b.accepted(b.Lead(s, nil)))
	weights := b.weigh(pairs)
	if len(weights) == 1 || b.gated[pairs[0][0]] > 0 {
		return
	}
	var sum []proof.Term
	for k, w := range weights {
		sum = append(sum, proof.Term{Variable: pairs[k][0], Coefficient: w}, proof.Term{Variable: pairs[k][1], Coefficient: w.Neg()})
	}
	b.keep(b.proveLexicographic(s, b.form(sum), weights, nil, nil))
}

func (b *breaker) keep(row *proof.Fact) {
	if row != nil && row.Form().Len() > 0 {
		b.rows = append(b.rows, row)
	}
}

// proveLexicographic returns a bound on row, given that the first pairs are tied. Ties has the fact
// d_t ≤ 0 for each, and leads the fact d_t ≥ 0 with its weight.
func (b *breaker) proveLexicographic(s *proof.Symmetry, row *proof.Form, weights []rat.Value, ties []*proof.Fact, leads []proof.Premise) *proof.Fact {
	lead := b.accepted(b.Lead(s, ties))
	with := func(f *proof.Fact) []proof.Premise {
		return append(slices.Clip(leads), proof.Premise{Fact: f, Multiplier: weights[len(ties)].Rat().Num()})
	}
	if lead == nil || len(ties)+1 == len(weights) {
		return b.derive(row, one, with(lead)...)
	}
	ahead, tied := b.split(lead.Form().Neg())
	ifTied := b.proveLexicographic(s, row, weights, append(ties, tied), with(lead))
	return b.accepted(b.Join(b.derive(row, one, with(ahead)...), ahead, ifTied, tied))
}

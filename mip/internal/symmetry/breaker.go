package symmetry

import (
	"cmp"
	"context"
	"math/big"

	"lpkit/mip/internal/derivation"
	"lpkit/mip/internal/proof"
	"lpkit/mip/internal/relay"
	"lpkit/rat"
)

// A breaker proves the rows and bounds that break symmetries.
type breaker struct {
	*proof.Checker
	*conflicts
	ordered *proof.Ordered
	sides   []*proof.Fact

	rows  []*proof.Fact
	zeros map[int]*proof.Fact // the upper bounds of the binaries that are fixed at 0
	// fault is the checker's first refusal. The step then gives nil, and so does each that rests on it.
	fault error
}

func newBreaker(ordered *proof.Ordered, c *conflicts) *breaker {
	return &breaker{Checker: ordered.NewChecker(), conflicts: c, ordered: ordered, sides: sidesOf(ordered.Problem), zeros: map[int]*proof.Fact{}}
}

// breakAll has each permutation verified, proves its rows, and returns those that it has used.
func (b *breaker) breakAll(ctx context.Context, permutations []permutation) (broken []brokenSymmetry) {
	for k := 0; k < len(permutations) && ctx.Err() == nil; k++ {
		s, err := b.ordered.Verify(permutations[k])
		if err != nil { // two hashes have collided
			continue
		}
		pairs := s.Pairs()
		switch {
		case len(pairs) == 0:
			continue
		case b.assigns(pairs):
			b.precedeAll(s, pairs)
		default:
			b.compare(s, pairs)
		}
		broken = append(broken, brokenSymmetry{permutations[k], pairs})
	}
	return broken
}

func (b *breaker) accepted(f *proof.Fact, err error) *proof.Fact {
	b.fault = cmp.Or(b.fault, err)
	return f
}

// form returns the sum of terms, whose variables may repeat.
func (b *breaker) form(terms []proof.Term) *proof.Form {
	form, err := b.NewForm(derivation.Collect(terms))
	b.accepted(nil, err)
	return form
}

var one = big.NewInt(1)

// derive returns the rounded bound on target from premises over a denominator, and the problem's bounds.
func (b *breaker) derive(target *proof.Form, denominator *big.Int, premises ...proof.Premise) *proof.Fact {
	ownBounds := func(int, int) *proof.Fact { return nil }
	return b.accepted(b.Combine(proof.Combination{Target: target, Premises: premises, Denominator: denominator, Bound: ownBounds, Round: true}))
}

// add returns the bound on target from the sum of facts, and the problem's bounds.
func (b *breaker) add(target *proof.Form, facts ...*proof.Fact) *proof.Fact {
	premises := make([]proof.Premise, len(facts))
	for k, f := range facts {
		premises[k] = proof.Premise{Fact: f, Multiplier: one}
	}
	return b.derive(target, one, premises...)
}

// split returns the assumptions that form is negative, and that it is not.
func (b *breaker) split(form *proof.Form) (negative, other *proof.Fact) {
	return b.accepted(b.Assume(form.Neg(), rat.Int(1))), b.accepted(b.Assume(form, rat.Value{}))
}

// restate returns the problem with the rows and bounds that have been proved.
func (b *breaker) restate(ctx context.Context) (*proof.Problem, error) {
	variables, _ := b.Size()
	columns := make([]proof.Column, variables)
	for j := range columns {
		columns[j] = proof.Column{Form: b.Unit(j, proof.Lower), Sides: [2]*proof.Fact{proof.Upper: b.zeros[j]}}
	}
	var rows []proof.Row
	for _, row := range b.Constraints() {
		rows = append(rows, proof.Row{Terms: relay.TermsOf(relay.LeftSide(b.Problem, row.Sides)), Sides: row.Sides})
	}
	for _, f := range b.rows {
		rows = append(rows, proof.Row{Terms: relay.TermsOf(f.Form()), Sides: [2]*proof.Fact{proof.Lower: f}})
	}
	objective, _ := b.Objective()
	return b.Restate(ctx, columns, rows, relay.TermsOf(objective))
}

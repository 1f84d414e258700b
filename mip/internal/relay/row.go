package relay

import "lpkit/mip/internal/proof"

// LeftSide returns the form that the sides of a row of p bound. It has no terms if there is neither side.
func LeftSide(p *proof.Problem, sides [2]*proof.Fact) *proof.Form {
	switch {
	case sides[proof.Lower] != nil:
		return sides[proof.Lower].Form()
	case sides[proof.Upper] != nil:
		return sides[proof.Upper].Form().Neg()
	}
	return p.Zero()
}

// TermsOf returns a copy of the terms of f, as a restated problem takes them.
func TermsOf(f *proof.Form) []proof.Term {
	terms := make([]proof.Term, f.Len())
	for k := range terms {
		terms[k] = f.Term(k)
	}
	return terms
}

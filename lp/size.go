package lp

// A Size counts the parts of a problem.
type Size struct {
	// Variables counts them all, and Integers those that are marked.
	Variables, Integers int
	// Constraints counts the rows, and NonZeros their coefficients that are not 0.
	Constraints, NonZeros int
	// Logical counts the indicators, special ordered sets and semi-continuous variables.
	Logical int
}

// Size counts the parts of p, without the copies that [Problem.Parts] makes. It is all zeros for
// a problem that has a mistake.
func (p *Problem) Size() Size {
	if p.Err() != nil {
		return Size{}
	}
	l := p.logicByPosition()
	size := Size{
		Variables: p.variables.len(), Constraints: p.constraints.len(), NonZeros: p.matrix.sparse().NonZeros(),
		Logical: len(l.Indicators) + len(l.Sets) + len(l.SemiContinuous),
	}
	for _, integer := range p.integer {
		if integer {
			size.Integers++
		}
	}
	return size
}

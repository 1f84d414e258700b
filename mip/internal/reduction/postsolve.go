package reduction

import (
	"lpkit/mip/internal/derivation"
	"lpkit/mip/internal/proof"
	"lpkit/rat"
)

// A Postsolve turns points of a restated model into points of the problem.
type Postsolve struct {
	steps derivation.List[step]
	terms derivation.List[term] // of all the assignments, in order

	variables, columns int
	sources            []int32 // the column behind each variable of the restated model
}

// A step gives a column its value from those of the columns that were left when it was taken.
// The value is that of choice if there is one, and otherwise constant plus some terms. A step with a
// portion gives values to the columns of that instead.
type step struct {
	column, firstTerm int32
	constant          rat.Value
	choice            *choice
	portion           *portion
}

type term struct {
	coefficient rat.Value
	column      int32
}

// A choice is any value of a column that meets some conditions.
type choice struct {
	integer    bool
	conditions []condition
}

// A condition says that terms, plus own times the value that is to be chosen, meet sides.
type condition struct {
	terms []term
	own   rat.Value
	sides Sides
}

// assign starts an assignment to column j.
func (p *Postsolve) assign(j int32, constant rat.Value) {
	p.steps.Append(step{column: j, firstTerm: int32(p.terms.Len()), constant: constant})
}

// addTerm adds to the last assignment.
func (p *Postsolve) addTerm(coefficient rat.Value, j int32) {
	p.terms.Append(term{coefficient, j})
}

// choose notes that c, which is column j, is to meet its bounds and the conditions.
func (p *Postsolve) choose(j int32, c *Column, conditions []condition) {
	p.assign(j, rat.Value{})
	p.steps.At(p.steps.Len() - 1).choice = &choice{c.Integer, append(conditions, condition{own: one, sides: c.Sides})}
}

// chooseLater notes that column j is to meet its bounds and its rows.
func (m *Model) chooseLater(j int32) {
	var conditions []condition
	for own := range m.Column(j) {
		c := condition{own: own.Value, sides: m.Rows[own.Row].Sides}
		for e := range m.Row(own.Row) {
			if e.Column != j {
				c.terms = append(c.terms, term{e.Value, e.Column})
			}
		}
		m.Charge(keptCost * len(c.terms))
		conditions = append(conditions, c)
	}
	m.history.choose(j, &m.Columns[j], conditions)
}

// Point returns the problem's variables at the given values of the restated model's.
func (p *Postsolve) Point(value func(variable int) rat.Value) []rat.Value {
	x, end := make([]rat.Value, p.columns), p.terms.Len()
	for k, j := range p.sources {
		x[j] = value(k)
	}
	for k := p.steps.Len() - 1; k >= 0; k-- {
		s := p.steps.At(k)
		if s.portion != nil {
			s.portion.deal(x)
			continue
		}
		value := s.constant
		for ; end > int(s.firstTerm); end-- {
			value = value.Add(p.terms.At(end - 1).at(x))
		}
		if s.choice != nil {
			value = s.choice.at(x)
		}
		x[s.column] = value
	}
	return x[:p.variables]
}

func (t term) at(x []rat.Value) rat.Value { return t.coefficient.Mul(x[t.column]) }

func sumAt(terms []term, x []rat.Value) (sum rat.Value) {
	for _, t := range terms {
		sum = sum.Add(t.at(x))
	}
	return sum
}

// at returns the least value that meets the conditions, or the greatest if there is no least, or 0.
func (c *choice) at(x []rat.Value) rat.Value {
	for _, side := range [2]int{proof.Lower, proof.Upper} {
		bound, finite := c.bound(side, x)
		if finite && c.integer {
			bound = proof.Ceil(bound)
		}
		if finite {
			return Signed(bound, side)
		}
	}
	return rat.Value{}
}

// bound returns the tightest that the conditions put on a side of the value.
func (c *choice) bound(side int, x []rat.Value) (tightest rat.Value, finite bool) {
	for _, k := range c.conditions {
		rowSide := SideOf(k.own, side)
		if !k.sides[rowSide].Finite() {
			continue
		}
		bound := k.sides[rowSide].Bound.Sub(Signed(sumAt(k.terms, x), rowSide)).Quo(k.own.Abs())
		if !finite || bound.Cmp(tightest) > 0 {
			tightest, finite = bound, true
		}
	}
	return tightest, finite
}

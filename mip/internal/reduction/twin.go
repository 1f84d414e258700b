package reduction

import "lpkit/rat"

// A TwinMerge adds row Removed to row Kept, and each of its columns to the column's twin in Kept.
//
// The coefficients of both rows must be ±1, and their columns all continuous, or all integers with whole
// sides. Twins must have the same coefficient there, the same cost, and the same entries in all other
// rows. The amount of a column is its distance from the bound at which it does least to meet Side, which
// must be finite, while its other bound must be free. So each row limits the sum of its amounts. Each limit
// must be in both rows or in neither, and must not be negative.
//
// Any amounts whose sum is within the sums of the limits can then be dealt out to the two rows.
type TwinMerge struct {
	Kept, Removed int32
	Side          int
	// Twins has the entries of Kept, each with that of its twin.
	Twins [][2]Entry
}

func (t TwinMerge) apply(m *Model) {
	p := t.portion(m)
	for _, pair := range t.Twins {
		ColumnMerge{Kept: pair[0].Column, Removed: pair[1].Column, Factor: one}.shear(m)
	}
	m.history.steps.Append(step{portion: p})
	m.addMultiple(t.Kept, one, t.Removed, &m.Rows[t.Removed].Sides)
	m.setSides(t.Removed, Sides{})
	for _, pair := range t.Twins {
		m.project(pair[1].Column)
	}
}

// A portion is what the removed row of a [TwinMerge] gets of the amounts of the merged columns. It is the
// least that meets that row and leaves no more than the kept row has room for.
type portion struct {
	need, room rat.Value
	limited    bool // whether room counts
	twins      []twin
}

// A twin is a pair of columns, with the side from which their amounts are measured and their bounds there.
type twin struct {
	kept, removed           int32
	side                    int
	keptBound, removedBound rat.Value
}

func (t TwinMerge) portion(m *Model) *portion {
	p := new(portion)
	p.need, _ = m.Rows[t.Removed].Need(t.Side)
	p.room, p.limited = m.Rows[t.Kept].Slack(t.Side ^ 1)
	for _, pair := range t.Twins {
		kept, removed, side := pair[0].Column, pair[1].Column, SideOf(pair[0].Value, t.Side)
		p.twins = append(p.twins, twin{kept, removed, side, m.Columns[kept].Sides[side].Bound, m.Columns[removed].Sides[side].Bound})
	}
	m.Charge(keptCost * len(t.Twins))
	return p
}

// amount returns that of both twins at x, where the kept one stands for their sum.
func (t twin) amount(x []rat.Value) rat.Value {
	return Signed(x[t.kept], t.side).Sub(t.keptBound).Sub(t.removedBound)
}

// deal gives the removed columns their values in x.
func (p *portion) deal(x []rat.Value) {
	due, excess := p.need, p.room.Neg()
	for _, t := range p.twins {
		excess = excess.Add(t.amount(x))
	}
	if p.limited && excess.Cmp(due) > 0 {
		due = excess
	}
	for _, t := range p.twins {
		taken := t.amount(x)
		if taken.Cmp(due) > 0 {
			taken = due
		}
		x[t.removed], due = Signed(t.removedBound.Add(taken), t.side), due.Sub(taken)
	}
}

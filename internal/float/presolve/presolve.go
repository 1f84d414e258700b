package presolve

import (
	"slices"

	"lpkit/internal/float/floatlp"
	"lpkit/internal/monitor"
	"lpkit/internal/technique"
	"lpkit/lp"
)

// A Reduction is a smaller problem, with the way back to the one that it came from.
type Reduction struct {
	// Problem is what is left to solve.
	Problem *floatlp.Problem

	rows, columns         int
	keptRows, keptColumns []int32
	undo                  []func(*solution)
}

// Reduce presolves p, which it does not change. If the monitor's context ends, it
// returns what it has done so far.
func Reduce(m *monitor.Monitor, p *floatlp.Problem) *Reduction {
	r := newReducer(p)
	r.without = m.Without
	if !r.without.Allows(technique.Presolve) {
		r.budget = 0
	}
	for round := 0; round < maxRounds && r.budget > 0 && m.Err() == nil; round++ {
		before := len(r.undo)
		r.applyCheapRules()
		r.substituteImpliedFree()
		r.applyCheapRules()
		r.fixByDualBounds()
		if round == 0 {
			r.mergeParallelRows()
			r.dropImpliedRows()
		}
		r.fixParallelColumns()
		if len(r.undo)-before <= p.Size()/worthAnotherRound {
			break
		}
	}
	r.applyCheapRules()
	return r.reduction()
}

// applyCheapRules visits every row and column that has changed, until none has.
func (r *reducer) applyCheapRules() {
	rows, columns := &r.changedRows, &r.changedColumns
	settled := func() bool { return len(rows.short)+len(columns.short) == 0 }
	for r.budget > 0 {
		if settled() {
			rows.admitLong()
			columns.admitLong()
		}
		if settled() {
			return
		}
		columns.visitShort(r.visitColumn)
		rows.visitShort(r.visitRow)
	}
}

// reduction packs what is left.
func (r *reducer) reduction() *Reduction {
	out := &Reduction{rows: len(r.rows), columns: len(r.columns), undo: r.undo}
	out.keptRows, out.keptColumns = kept(r.rows), kept(r.columns)
	newRow, size := make([]int32, len(r.rows)), 0
	for k, i := range out.keptRows {
		newRow[i], size = int32(k), size+len(r.rows[i].cells)
	}
	n := len(out.keptColumns)
	p := floatlp.New(floatlp.Matrix{
		Rows: len(out.keptRows), Columns: n,
		Start: make([]int32, n+1), Index: make([]int32, 0, size), Value: make([]float64, 0, size),
	})
	for k, j := range out.keptColumns {
		column := &r.columns[j]
		for _, c := range column.cells {
			p.A.Index, p.A.Value = append(p.A.Index, newRow[c.index]), append(p.A.Value, c.value)
		}
		p.A.Start[k+1] = int32(len(p.A.Index))
		p.Cost[k], p.Lower[k], p.Upper[k] = r.cost[j], column.lower, column.upper
	}
	for k, i := range out.keptRows {
		p.Lower[n+k], p.Upper[n+k] = r.rows[i].lower, r.rows[i].upper
	}
	out.Problem = p
	return out
}

func kept(lines []line) []int32 {
	indices := make([]int32, 0, len(lines))
	for k := range lines {
		if !lines[k].removed {
			indices = append(indices, int32(k))
		}
	}
	return indices
}

// A solution is an answer on its way back. A nonbasic variable or row that is fixed
// always stands at its multiplier's active bound, so that an undo can tell
// from the position alone which bound binds.
type solution struct {
	x, d, y     []float64
	column, row []lp.Position
	costWeight  float64 // 0 for Farkas multipliers, which are duals without an objective
}

// Postsolve carries an Optimal or Infeasible solution back to the original problem. For
// another status only the basis means anything. If s has no basis, neither has the result.
func (r *Reduction) Postsolve(s floatlp.Solution) floatlp.Solution {
	basis := make([]lp.Position, r.columns+r.rows)
	multipliers := make([]float64, r.columns+r.rows)
	full := solution{
		x: make([]float64, r.columns), d: multipliers[:r.columns], y: multipliers[r.columns:],
		column: basis[:r.columns], row: basis[r.columns:], costWeight: 1,
	}
	if s.Status == lp.Infeasible {
		full.costWeight = 0
	}
	for k, j := range r.keptColumns {
		full.x[j], full.d[j] = s.X[k], full.costWeight*r.Problem.Cost[k]-r.Problem.A.Dot(k, s.Y)
		full.column[j] = r.position(s, k, full.d[j])
	}
	for k, i := range r.keptRows {
		full.y[i], full.row[i] = s.Y[k], r.position(s, len(r.keptColumns)+k, s.Y[k])
	}
	for _, undo := range slices.Backward(r.undo) {
		undo(&full)
	}
	restored := floatlp.Solution{Status: s.Status, X: full.x, Y: full.y}
	if s.Basis != nil || r.Problem.Size() == 0 {
		restored.Basis = basis
	}
	if s.Basis != nil && s.Status == lp.Infeasible {
		restored.Witness = floatlp.CompleteWithWitness(basis, multipliers)
	}
	return restored
}

// position returns where variable or logical k of s starts the way back. In a proof of
// infeasibility, all that has a multiplier rests at its active bound, even the witness.
func (r *Reduction) position(s floatlp.Solution, k int, multiplier float64) lp.Position {
	switch {
	case s.Basis == nil:
		return floatlp.ActiveBound(multiplier)
	case s.Status == lp.Infeasible && (k == s.Witness.Index || s.Basis[k] != lp.Basic && multiplier != 0):
		return floatlp.Nonbasic(r.Problem.Lower[k], r.Problem.Upper[k], floatlp.ActiveBound(multiplier))
	}
	return s.Basis[k]
}

// dot returns the sum of each cell's value times its entry of v.
func dot(cells []cell, v []float64) (sum float64) {
	for _, c := range cells {
		sum += c.value * v[c.index]
	}
	return sum
}

// boundOfProduct returns the bound of a·x that goes with the given bound of x.
func boundOfProduct(a float64, bound lp.Position) lp.Position {
	if a < 0 {
		return lp.AtLower + lp.AtUpper - bound
	}
	return bound
}

package simplify

import (
	"math"
	"slices"

	"lpkit/mip/internal/derivation"
	"lpkit/mip/internal/proof"
	"lpkit/mip/internal/reduction"
	"lpkit/rat"
)

// doubleton solves row i for one of its columns, if it is an equation in two. The bounds of that column pass to the other.
func doubleton(m *reduction.Model, i int32) reduction.Reduction {
	if r := &m.Rows[i]; r.Length != 2 || !r.Sides.Meet() {
		return nil
	}
	pair := make([]reduction.Entry, 0, 2)
	for e := range m.Row(i) {
		pair = append(pair, e)
	}
	// Replacing the shorter column moves each entry few times, however long a chain of such rows is.
	if m.Columns[pair[1].Column].Length < m.Columns[pair[0].Column].Length {
		slices.Reverse(pair)
	}
	for _, e := range pair {
		if suitsAsPivot(m, e) && keepsCostsBounded(m, e) {
			return reduction.Substitution{Pivot: e}
		}
	}
	return nil
}

// freeColumn replaces column j by the shortest of its equations, if its rows imply its bounds.
// An ordered choice stays, for its partial sums.
func freeColumn(m *reduction.Model, j int32) reduction.Reduction {
	var best reduction.Entry
	for e := range m.Column(j) {
		shorter := best.Value.Sign() == 0 || m.Rows[e.Row].Length < m.Rows[best.Row].Length
		if shorter && m.Rows[e.Row].Sides.Meet() && fillsLittle(m, e) && suitsAsPivot(m, e) {
			best = e
		}
	}
	if best.Value.Sign() == 0 || !m.Free(j, proof.Lower) || !m.Free(j, proof.Upper) {
		return nil
	}
	if !keepsCostsBounded(m, best) || orderedChoice(m, best.Row) != nil {
		return nil
	}
	return reduction.Substitution{Pivot: best, Free: [2]bool{true, true}}
}

// singleLock replaces column j by the one row that stops it in a direction that costs nothing. Some
// optimum has that row tight, if the row stops the column before its bound does.
func singleLock(m *reduction.Model, j int32) reduction.Reduction {
	c := &m.Columns[j]
	for side, locks := range c.Locks {
		if locks != 1 || costRises(c, side) {
			continue
		}
		pivot := shortestLock(m, j, side)
		r := &m.Rows[pivot.Row]
		if r.Sides.Meet() || !fillsLittle(m, pivot) || !m.Free(j, side) || !suitsAsPivot(m, pivot) {
			continue
		}
		s := reduction.Substitution{Pivot: pivot, Side: reduction.SideOf(pivot.Value, side)}
		s.Free[side], s.Free[side^1] = true, m.Free(j, side^1)
		if (s.Free[side^1] || r.Length == 2 || c.Length == 1) && keepsCostsBounded(m, pivot) {
			return s
		}
	}
	return nil
}

// shortestLock returns the entry of column j in the shortest row that locks a side of it. There must be one.
func shortestLock(m *reduction.Model, j int32, side int) (best reduction.Entry) {
	for e := range m.Column(j) {
		r := &m.Rows[e.Row]
		if r.Sides[reduction.SideOf(e.Value, side)].Finite() && (best.Value.Sign() == 0 || r.Length < m.Rows[best.Row].Length) {
			best = e
		}
	}
	return best
}

const (
	// maxFill is the most entries that a substitution may add, less those that it removes.
	maxFill = 8
	// leastPivot is the least share of its row's largest coefficient that a pivot must have, for the sake of float64.
	leastPivot = 1e-3
	// longCoefficient is the size up to which a substitution may raise a coefficient.
	longCoefficient = 1 << 45
)

// maxCostDenominator caps the common denominator of the costs, which each substitution could multiply.
var maxCostDenominator = rat.Int(1 << 20)

func fillsLittle(m *reduction.Model, pivot reduction.Entry) bool {
	inRow, inColumn := int64(m.Rows[pivot.Row].Length), int64(m.Columns[pivot.Column].Length)
	return (inRow-1)*(inColumn-1)-(inRow+inColumn-1) <= maxFill
}

func suitsAsPivot(m *reduction.Model, pivot reduction.Entry) bool {
	r := &m.Rows[pivot.Row]
	stable := r.Length == 2 || m.Columns[pivot.Column].Length == 1 || math.Abs(pivot.Value.Float64()) >= leastPivot*r.Largest
	return stable && canSolveFor(m, pivot) && keepsNumbersShort(m, pivot, r.Largest)
}

// keepsCostsBounded reports whether the bounds of the columns still keep the objective from falling without end,
// once the column of pivot is replaced. Otherwise a cut-off would bound no column, and lower no big M.
// It reads the whole row, so it is the last test of a pivot.
func keepsCostsBounded(m *reduction.Model, pivot reduction.Entry) bool {
	own := &m.Columns[pivot.Column]
	if own.Cost.Sign() == 0 || fallsWithoutEnd(own, own.Cost) {
		return true
	}
	perCost := own.Cost.Quo(pivot.Value)
	for e := range m.Row(pivot.Row) {
		if c := &m.Columns[e.Column]; fallsWithoutEnd(c, c.Cost.Sub(perCost.Mul(e.Value))) && !fallsWithoutEnd(c, c.Cost) {
			return false
		}
	}
	return true
}

// fallsWithoutEnd reports whether c has no bound in the direction in which the given cost falls.
func fallsWithoutEnd(c *reduction.Column, cost rat.Value) bool {
	return cost.Sign() != 0 && !c.Sides[reduction.SideOf(cost, proof.Lower)].Finite()
}

// keepsNumbersShort reports whether the costs and the rows stay short when the column of pivot is
// replaced by an equation with the given largest coefficient.
func keepsNumbersShort(m *reduction.Model, pivot reduction.Entry, largest float64) bool {
	if m.DenominatorWith(m.Columns[pivot.Column].Cost.Quo(pivot.Value)).Cmp(maxCostDenominator) > 0 {
		return false
	}
	for e := range m.Column(pivot.Column) {
		factor, old := e.Value.Quo(pivot.Value), m.Rows[e.Row].Largest
		grown := derivation.Denominator(factor).Float64() * (old + math.Abs(factor.Float64())*largest)
		if e.Row != pivot.Row && !(grown <= max(longCoefficient, 2*old)) {
			return false
		}
	}
	return true
}

package finish

import (
	"slices"

	"lpkit/linalg"
	"lpkit/lp"
	"lpkit/rat"
)

// minimizeViolation settles a problem that float64 calls infeasible without an exact
// proof. It solves for the least total violation of the rows, which always has an
// optimum and so is within reach of refinement. If that is positive its duals are
// Farkas multipliers, and otherwise its basis is feasible.
func (f finisher) minimizeViolation(basis []lp.Position) (*lp.Result, error) {
	model := f.run.Model
	m, n := len(model.Rows), len(model.Columns)
	elastic, err := elasticForm(model, f.scaling.Unit[n:])
	if err != nil {
		return nil, err
	}
	start := slices.Concat(basis[:n], slices.Repeat([]lp.Position{lp.AtLower}, 2*m), basis[n:])
	least, err := FromBasis(f.run.Auxiliary(elastic), start)
	if err != nil {
		return nil, err
	}
	answer := least.Answer()
	basis = slices.Concat(answer.Basis[:n], answer.Basis[n+2*m:])
	for k, position := range answer.Basis[n : n+2*m] {
		if position == lp.Basic { // its column is the logical's, up to sign
			basis[n+k/2] = lp.Basic
		}
	}
	if answer.Objective.Sign() > 0 {
		return f.run.Result(lp.Answer{Status: lp.Infeasible, Farkas: answer.Dual, Basis: basis})
	}
	return PivotExactly(f.run, basis, f.run.CleanupPivot)
}

// elasticForm gives each row two more variables, by which it may be violated either
// way, and makes their sum, in the rows' units, the objective.
func elasticForm(model lp.Matrices, rowUnits []int) (lp.Matrices, error) {
	m, n := len(model.Rows), len(model.Columns)
	elastic := lp.Matrices{Cost: make([]rat.Value, n), Rows: model.Rows, Columns: slices.Clone(model.Columns)}
	var entries []linalg.Entry
	for j := range n {
		for i, a := range model.A.Column(j) {
			entries = append(entries, linalg.Entry{Row: i, Column: j, Value: a})
		}
	}
	for k := range 2 * m {
		weight, err := rat.Of(rat.Pow2(-rowUnits[k/2]))
		if err != nil {
			return elastic, err
		}
		entries = append(entries, linalg.Entry{Row: k / 2, Column: n + k, Value: rat.Int(int64(1 - k%2*2))})
		elastic.Cost, elastic.Columns = append(elastic.Cost, weight), append(elastic.Columns, lp.AtLeast(0))
	}
	var err error
	elastic.A, err = linalg.NewSparse(m, n+2*m, entries)
	return elastic, err
}

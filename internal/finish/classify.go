package finish

import (
	"slices"

	"lpkit/internal/floatlp"
	"lpkit/linalg"
	"lpkit/lp"
	"lpkit/rat"
)

// classify settles a problem for which float64 finds no optimum, and no exact proof of
// that either. It solves two problems that always have one, and so are within reach of
// refinement. If the least violation of the rows is positive, its duals are Farkas
// multipliers. If not, the best direction that meets no limit may be a ray.
func (f finisher) classify(basis []lp.Position) (*lp.Result, error) {
	least, err := f.leastViolation(basis)
	if err != nil {
		return nil, err
	}
	if least.Objective.Sign() > 0 {
		return f.run.Result(lp.Answer{Status: lp.Infeasible, Farkas: least.Dual, Basis: least.Basis})
	}
	best, err := FromBasis(f.run.Auxiliary(directionForm(f.run.Model, f.scaling.Unit)), nil)
	if err != nil {
		return nil, err
	}
	if best.Objective().Sign() != 0 {
		return f.run.Result(lp.Answer{Status: lp.Unbounded, Primal: least.Primal, Ray: best.Answer().Primal, Basis: least.Basis})
	}
	return PivotExactly(f.run, least.Basis, f.run.CleanupPivot)
}

// leastViolation solves the elastic form from basis, and leaves its added variables out
// of the answer.
func (f finisher) leastViolation(basis []lp.Position) (lp.Answer, error) {
	m, n := len(f.run.Model.Rows), len(f.run.Model.Columns)
	start := slices.Concat(basis[:n], slices.Repeat([]lp.Position{lp.AtLower}, 2*m), basis[n:])
	result, err := FromBasis(f.run.Auxiliary(elasticForm(f.run.Model, f.scaling.Unit[n:])), start)
	if err != nil {
		return lp.Answer{}, err
	}
	answer := result.Answer()
	basis = slices.Concat(answer.Basis[:n], answer.Basis[n+2*m:])
	for k, position := range answer.Basis[n : n+2*m] {
		if position == lp.Basic { // its column is the logical's, up to sign
			basis[n+k/2] = lp.Basic
		}
	}
	variables := make([]int, n)
	for j := range variables {
		variables[j] = j
	}
	answer.Basis, answer.Primal = basis, answer.Primal.Select(variables)
	return answer, nil
}

// elasticForm gives each row two more variables, by which it may be violated either
// way, and makes their sum, in the rows' units, the objective.
func elasticForm(model lp.Matrices, rowUnits []int) lp.Matrices {
	m, n := len(model.Rows), len(model.Columns)
	elastic := lp.Matrices{Cost: make([]rat.Value, n), Rows: model.Rows, Columns: slices.Clone(model.Columns)}
	var entries []linalg.Entry
	for j := range n {
		for i, a := range model.A.Column(j) {
			entries = append(entries, linalg.Entry{Row: i, Column: j, Value: a})
		}
	}
	for k := range 2 * m {
		entries = append(entries, linalg.Entry{Row: k / 2, Column: n + k, Value: rat.Int(int64(1 - k%2*2))})
		elastic.Cost = append(elastic.Cost, floatlp.PowerOfTwo(-rowUnits[k/2]))
		elastic.Columns = append(elastic.Columns, lp.AtLeast(0))
	}
	elastic.A, _ = linalg.NewSparse(m, n+2*m, entries) // every index is in range
	return elastic
}

// directionForm has the model's objective over the directions that move toward no limit,
// and by at most one unit in each variable.
func directionForm(model lp.Matrices, units []int) lp.Matrices {
	directions := lp.Matrices{Sense: model.Sense, Cost: model.Cost, A: model.A}
	for _, b := range model.Rows {
		directions.Rows = append(directions.Rows, lp.Bounds{Lower: lp.Limit{Finite: b.Lower.Finite}, Upper: lp.Limit{Finite: b.Upper.Finite}})
	}
	for j, b := range model.Columns {
		var down, up rat.Value
		if !b.Lower.Finite {
			down = floatlp.PowerOfTwo(units[j]).Neg()
		}
		if !b.Upper.Finite {
			up = floatlp.PowerOfTwo(units[j])
		}
		directions.Columns = append(directions.Columns, lp.Between(down, up))
	}
	return directions
}

package reformulate

import (
	"errors"
	"math/big"
	"slices"

	"lpkit/linalg"
	"lpkit/mip/internal/proof"
	"lpkit/rat"
)

// reducedBasis returns the rule that takes new coordinates for the general integers among the given
// columns, so that their relaxation is thin along a coordinate if it is thin in any integer
// direction (Lenstra, 1983; Krishnamoorthy and Pataki, 2009).
//
// A step is measured by how much of each row's width it crosses. In that norm the relaxation is
// roughly a ball, if the rows are tight. A reduced basis is nearly orthogonal, and the relaxation has
// few layers of points along its long vectors. Those come first among the new columns.
func reducedBasis(within []int) rule {
	return func(m *model) []reduction {
		rows := slices.DeleteFunc(m.guidingRows(within), func(r row) bool {
			_, finite := r.width()
			return !finite
		})
		integer, continuous := m.partition(columnsOf(termsOf(rows)))
		inKnapsack := among(m.knapsackColumns(rows))
		integer = slices.DeleteFunc(integer, func(j int) bool { return m.isBinary(j) && !inKnapsack(j) })
		if len(integer) < 2 {
			return nil
		}
		steps, err := m.measuredSteps(rows, integer, continuous)
		if errors.Is(err, linalg.ErrInconsistent) || m.fail(err) { // an equation in integers is unsolved
			return nil
		}
		_, u, err := steps.Transpose().LLL(m.ctx)
		if m.fail(err) {
			return nil
		}
		all, longestFirst := span(0, len(integer)), span(0, len(integer))
		slices.Reverse(longestFirst)
		return m.changeOfBasis(integer, u.Submatrix(longestFirst, all))
	}
}

// guidingRows returns the rows within some columns, as tight as they are where the objective is no
// worse than the model's guide. Their facts rest on that assumption, and are for measuring only.
func (m *model) guidingRows(within []int) []row {
	if m.guide == nil {
		return m.rowsWithin(within)
	}
	below := &model{ctx: m.ctx, checker: m.checker.NewChecker(), columns: m.columns, rows: slices.Clone(m.rows), objective: m.objective}
	objective, _ := m.checker.Objective()
	assumed, err := below.checker.Assume(objective.Neg(), m.guide.Neg())
	below.fail(err)
	below.addCutOff(assumed)
	below.reduce(tightRows(within))
	if m.fail(below.err) {
		return nil
	}
	if below.absurd != nil { // the guide was too hopeful
		return m.rowsWithin(within)
	}
	return below.rowsWithin(within)
}

// knapsackColumns returns the integers of the equations that have large coefficients. Once their
// slacks are narrow, those make the relaxation thin even in binaries.
func (m *model) knapsackColumns(rows []row) []int {
	var knapsacks []sum
	for _, r := range rows {
		if r.isEquation() {
			knapsacks = append(knapsacks, knapsackOf(r.terms, m.isInteger))
		}
	}
	return columnsOf(knapsacks)
}

// measuredSteps returns a column for each integer, whose Euclidean norm is that of a unit step of
// that integer, and likewise for their combinations.
func (m *model) measuredSteps(rows []row, integer, continuous []int) (linalg.Matrix, error) {
	var equations, weighted []sum
	for _, r := range rows {
		width, _ := r.width()
		if r.terms.all(m.isInteger) {
			width = width.Add(one) // the number of its values
		}
		if width.Sign() == 0 {
			equations = append(equations, r.terms)
			continue
		}
		weighted = append(weighted, r.terms.times(proof.Exact(rat.Pow2(-rat.Log2(width.Rat(), rat.Nearest)))))
	}
	steps := matrixOf(weighted, integer)
	if len(continuous) == 0 {
		return steps, nil
	}
	// The continuous columns follow a step so that it keeps to the equations, and is shortest.
	follow, err := matrixOf(equations, continuous).SolveMatrix(m.ctx, matrixOf(equations, integer))
	free, nullErr := matrixOf(equations, continuous).NullSpace(m.ctx)
	c := calculation{m, errors.Join(err, nullErr)}
	steps = steps.Sub(c.mul(matrixOf(weighted, continuous), follow))
	steps = c.withoutRange(steps, c.mul(matrixOf(weighted, continuous), free))
	if c.err != nil {
		return linalg.Matrix{}, c.err
	}
	return shortened(steps, matrixOf(weighted, slices.Concat(integer, continuous)).Entries().MaxEncodingLength()), nil
}

// A calculation with matrices keeps its first error.
type calculation struct {
	*model
	err error
}

func (c *calculation) keep(a linalg.Matrix, err error) linalg.Matrix {
	if c.err == nil {
		c.err = err
	}
	return a
}

func (c *calculation) mul(a, b linalg.Matrix) linalg.Matrix { return c.keep(a.Mul(c.ctx, b)) }

// withoutRange returns the parts of a's columns that are orthogonal to those of b.
func (c *calculation) withoutRange(a, b linalg.Matrix) linalg.Matrix {
	weights := c.keep(c.mul(b.Transpose(), b).SolveMatrix(c.ctx, c.mul(b.Transpose(), a)))
	return a.Sub(c.mul(b, weights))
}

// shortened rounds the long numbers of a projection, whose data had the given number of bits. A
// small multiple of the identity matrix is put below it, so that no long step seems short by a
// chance of the rounding.
func shortened(steps linalg.Matrix, bits int) linalg.Matrix {
	const guardBits = 16
	rows, columns := steps.Dims()
	grid := rat.Pow2(-bits - 2*guardBits)
	floor := linalg.Identity(columns).Scale(new(big.Rat).Mul(grid, rat.Pow2(guardBits)))
	return steps.Entries().Round(grid, rat.Nearest).Reshape(rows, columns).Stack(floor)
}

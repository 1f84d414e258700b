package simplify_test

import (
	"fmt"
	"testing"

	"lpkit/mip/internal/miptest"
	"lpkit/mip/internal/proof"
	"lpkit/mip/internal/search"
	"lpkit/mip/internal/simplify"
	"lpkit/mip/internal/technique"
)

// shapeOf describes the problem that is left for the search, if any.
func shapeOf(p *proof.Problem) string {
	if p == nil {
		return "none"
	}
	variables, constraints := p.Size()
	integers := 0
	for j := range variables {
		if p.Integer(j) {
			integers++
		}
	}
	return fmt.Sprintf("%d rows, %d integers, %d continuous", constraints, integers, variables-integers)
}

// A ruleCase is a model for one technique, with its optimum and the shape that the technique leaves.
type ruleCase struct {
	technique            technique.Technique
	model, optimum, left string
}

// curve is concave, and has the value 5 at 2.
const curve = `min: 3p1 + 5p2 + 6p3 + 7p4 + 7p5 + 7p6 + 7p7 + 7p8;
	p1 + 2p2 + 3p3 + 4p4 + 5p5 + 6p6 + 7p7 + 8p8 = 2; p0 + p1 + p2 + p3 + p4 + p5 + p6 + p7 + p8 = 1;
	p1 - a - b <= 0; p2 - b - c <= 0; p3 - c - d <= 0; p4 - d - f <= 0; p5 - f - g <= 0; p6 - g - h <= 0; p7 - h - i <= 0;
	p0 - a <= 0; p8 - i <= 0; a + b + c + d + f + g + h + i = 1; bin a, b, c, d, f, g, h, i;`

var reducible = map[string]ruleCase{
	"a column at its bound": {technique.DualFixing,
		"min: -3x - 2y + z; 2x + 2y + z <= 3; bin x, y, z;", "-3", "1 rows, 2 integers, 0 continuous"},
	"a column that meets its rows by going far": {technique.DualFixing,
		"min: -3x - 2y; 2x + 3y <= 4; 2z - 7x >= 2; z - y >= 0; bin x, y; int z;", "-3", "1 rows, 2 integers, 0 continuous"},
	"a continuous slack": {technique.SlackColumns,
		"min: -3x - 2y; 2x + 3y + 2s = 4.5; s <= 1; bin x, y;", "-2", "1 rows, 2 integers, 0 continuous"},
	"an integer slack": {technique.SlackColumns,
		"min: -3x - 2y; 2x + 3y - s = 1; s <= 2; bin x, y; int s;", "-3", "1 rows, 2 integers, 0 continuous"},
	"an equation in two columns": {technique.Substitution,
		"min: -3x - 2y + f; 2f - 5x = 1; f + 3y <= 5; f <= 4; bin x, y;", "-3/2", "1 rows, 2 integers, 0 continuous"},
	"a column whose rows imply its bounds": {technique.Substitution,
		"min: -t; t = 3x + 2y + 2z; 2x + 3y + 4z <= 6; bin x, y, z;", "-5", "1 rows, 3 integers, 0 continuous"},
	"a single lock": {technique.DualSubstitution,
		"min: -3x - 4y + t; t - x - 2y >= 0; 2x + 3y <= 4; bin x, y;", "-2", "1 rows, 2 integers, 0 continuous"},
	"parallel rows": {technique.ParallelRows,
		"min: -3x - 2y; 2x + 3y <= 4; -4x - 6y >= -7; bin x, y;", "-3", "1 rows, 2 integers, 0 continuous"},
	"two inequalities that make an equation": {technique.ParallelRows,
		"min: -3x - 2y - z; 2x + 3y + 2z <= 4; 2x + 3y + 2z >= 4; bin x, y, z;", "-4", "1 rows, 3 integers, 0 continuous"},
	"parallel columns": {technique.ParallelColumns,
		"min: -3x - 6y - 4z; 2x + 4y + 3z <= 13; x + 2y - z >= 1; x <= 2; y <= 1; int x, y, z;", "-17", "2 rows, 2 integers, 0 continuous"},
	"a dominated column": {technique.DominatedColumns,
		"min: -3x - 2y - 2z - 2w; x + y + z <= 1; 2x + 3y + z + 3w <= 4; bin x, y, z, w;", "-4", "2 rows, 3 integers, 0 continuous"},
	"a dearer multiple": {technique.DominatedColumns,
		"min: 2x + 7y + 3z; x + 3y + 2z >= 5; 2x + 6y - z >= 1; int x, y, z;", "9", "2 rows, 2 integers, 0 continuous"},
	"two like rooms": {technique.TwinRows,
		"min: -a - b - 2c - 2d; a + c <= 1; b + d <= 1; 2a + 2b <= 2; 2c + 2d <= 2; bin a, b, c, d;", "-3", "3 rows, 2 integers, 0 continuous"},
	"a number of lorries": {technique.UnaryIntegers,
		"min: 2a + 4b + 6c + 3y; a + b + c <= 1; a + 2b + 2c + y >= 2; 3a + 6b + 9c - 2y <= 8; bin a, b, c, y;", "4", "2 rows, 2 integers, 0 continuous"},
	"a curve of eight pieces": {technique.PartialSums, curve, "5", "13 rows, 9 integers, 9 continuous"},
	"a triangle": {technique.CliqueMerging,
		"min: -x - y + z; x + y <= 1; x - z <= 0; y - z <= 0; bin x, y, z;", "0", "1 rows, 3 integers, 0 continuous"},
	"a sum of integers": {technique.ImpliedIntegers,
		"min: -s; 2s - 4x - 6y = 1; s - x <= 4; bin x, y;", "-7/2", "2 rows, 3 integers, 0 continuous"},
}

func TestEachRuleNeedsItsSwitch(t *testing.T) {
	for name, c := range reducible {
		t.Run(name, func(t *testing.T) {
			p := miptest.Parse(c.model)
			with, without := solve(t, p, search.Settings{Off: only(c.technique)}), solve(t, p, search.Settings{Off: only(technique.ImpliedBounds)})
			if with.optimum != c.optimum || shapeOf(with.inner) != c.left || with.Tallies[c.technique].Yield == 0 {
				t.Errorf("got %s from %s, want %s from %s", with.optimum, shapeOf(with.inner), c.optimum, c.left)
			}
			if without.optimum != c.optimum || without.inner != without.outer {
				t.Errorf("without the rule, got %s from %s", without.optimum, shapeOf(without.inner))
			}
		})
	}
}

// Each of these lacks one condition of its rule.
var irreducible = map[string]ruleCase{
	"a column that gains without end": {technique: technique.DualFixing,
		model: "min: -x; x - 2y >= 0; 2y - 2z = 1; int y, z;", optimum: "infeasible"},
	"an integer slack with gaps": {technique: technique.SlackColumns,
		model: "min: -x - y; x + y + 3s = 4; bin x, y, s;", optimum: "-1"},
	"an integer slack beside a continuous column": {technique: technique.SlackColumns,
		model: "min: x; x + s = 1.5; bin s;", optimum: "1/2"},
	"integers that are no multiples of one another": {technique: technique.Substitution,
		model: "min: x; 2x - 3y = 1; int x, y;", optimum: "2"},
	"a bound that is not implied": {technique: technique.Substitution,
		model: "min: t; t - 2x - 2y = -1; bin x, y;", optimum: "1"},
	"a cost that would fall without end": {technique: technique.Substitution,
		model: "min: t + x; t + y - 2x = 0; t - z >= 1; bin x;", optimum: "2"},
	"a bound that comes before the lock": {technique: technique.DualSubstitution,
		model: "min: t + x + y; t - 2x - 2y >= -1; bin x, y;", optimum: "0"},
	"the two sides of a big M": {technique: technique.ParallelRows,
		model: "min: a + b; a - b + 1000y >= 3; b - a - 1000y >= -996; bin y;", optimum: "3"},
	"rows that only float64 takes for parallel": {technique: technique.ParallelRows,
		model: "min: x - y; x + 100000000000000000y <= 100000000000000000; x + 100000000000000001y <= 100000000000000000; bin y;", optimum: "0"},
	"columns that only float64 takes for parallel": {technique: technique.ParallelColumns,
		model: "min: -x - y; x + y <= 1; 100000000000000001x + 100000000000000000y <= 100000000000000000; int x, y;", optimum: "-1"},
	"a sum with holes": {technique: technique.ParallelColumns,
		model: "Minimize\n-x - 4y\nSubject To\nx + 4y <= 3\nBounds\nx <= 2\ny <= 2\nGenerals\nx y\nEnd", optimum: "-2"},
	"binaries that are alike": {technique: technique.ParallelColumns,
		model: "min: -x - y - 3z; x + y + 2z <= 3; bin x, y, z;", optimum: "-4"},
	"a better column that has a bound": {technique: technique.DominatedColumns,
		model: "min: -3x - 2y - z; 2x + 3y + 4z <= 6; bin x, y, z;", optimum: "-5"},
	"rooms with other costs": {technique: technique.TwinRows,
		model: "min: -a - 3b - 2c - 2d; a + c <= 1; b + d <= 1; 2a + 2b <= 2; 2c + 2d <= 2; bin a, b, c, d;", optimum: "-5"},
	"like items whose sums would be no binaries": {technique: technique.TwinRows,
		model: "min: a + b + 2c + 2d; a + c = 1; b + d = 1; 3a + 3b <= 7; 3c + 3d <= 7; bin a, b, c, d;", optimum: "2"},
	"a second lorry that does less than the first": {technique: technique.UnaryIntegers,
		model: "min: 2a + 4b + 9y; a + b <= 1; a + b + y >= 2; bin a, b, y;", optimum: "11"},
	"a ring of five": {technique: technique.CliqueMerging,
		model: "min: -a - b - c - d - f; a + b <= 1; b + c <= 1; c + d <= 1; d + f <= 1; f + a <= 1; bin a, b, c, d, f;", optimum: "-2"},
	"half of a sum of integers": {technique: technique.ImpliedIntegers,
		model: "min: -s; 2s - x - 2y = 0; bin x, y;", optimum: "-3/2"},
}

func TestARuleLeavesWhatLacksACondition(t *testing.T) {
	for name, c := range irreducible {
		got := solve(t, miptest.Parse(c.model), search.Settings{Off: only(c.technique)})
		if got.optimum != c.optimum || got.inner != got.outer {
			t.Errorf("%s: got %s from %s, want %s from the model itself", name, got.optimum, shapeOf(got.inner), c.optimum)
		}
	}
}

// Each is settled by the named technique, but only after the reductions that the search could make too.
func TestImpliedBoundsLeadToOtherReductions(t *testing.T) {
	for name, c := range map[string]ruleCase{
		"a redundant row": {technique: technique.DualFixing, model: "min: -x - y; x + y <= 2; bin x, y;", optimum: "-2"},
		"a forcing row":   {technique: technique.DualFixing, model: "min: -x - y - z + w; x + y + z <= 0; x - w <= 0; bin w;", optimum: "0"},
		"a divisor":       {technique: technique.DualFixing, model: "min: x; 2x - 2y = 1; int x, y;", optimum: "infeasible"},
		"a clause":        {technique: technique.DualSubstitution, model: "min: -2x + y; x - 4y <= 0; -x + y <= 1; bin x, y;", optimum: "-1"},
	} {
		p := miptest.Parse(c.model)
		with := solve(t, p, search.Settings{Off: only(technique.ImpliedBounds, technique.DualFixing, c.technique)})
		without := solve(t, p, search.Settings{Off: only(technique.DualFixing, c.technique)})
		if with.optimum != c.optimum || with.inner != nil || without.optimum != c.optimum || without.inner == nil {
			t.Errorf("%s: got %s from %s, and without them %s from %s", name, with.optimum, shapeOf(with.inner), without.optimum, shapeOf(without.inner))
		}
	}
}

func TestASubstitutionKeepsTheNumbersShort(t *testing.T) {
	for name, model := range map[string]string{
		"in the objective": "min: f - x; 10000019f - 3x = 1; bin x;",
		"in a row":         "min: -x - y; 10000019f - 3x = 1; f + 10000079y + x <= 10000079; bin x, y;",
	} {
		if got := solve(t, miptest.Parse(model), search.Settings{Off: only(technique.Substitution)}); got.inner != got.outer {
			t.Errorf("%s: the search gets %s", name, shapeOf(got.inner))
		}
	}
}

// The two rows raise each other's bounds by 1 at a time. If that went on, it would use up the budget of work.
func TestSmallStepsOfBoundsEnd(t *testing.T) {
	p := miptest.Problem(miptest.Parse("min: x + z; x - y >= 1; y - x >= 1; int x, y;"))
	state := must(simplify.Run(t.Context(), p, search.Settings{}, noSearch))
	if steps := state.Tallies[technique.ImpliedBounds].Yield; miptest.Outcome(p) != "infeasible" || steps > 100 {
		t.Errorf("the outcome is %s after %d steps", miptest.Outcome(p), steps)
	}
}

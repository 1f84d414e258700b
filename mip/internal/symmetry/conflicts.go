package symmetry

import (
	"math"

	"lpkit/mip/internal/proof"
	"lpkit/rat"
)

// A literal is a binary with one of its values.
type literal struct {
	variable int
	value    bool
}

// conflicts finds the pairs of literals that one side of a row forbids. It works in float64, and only proposes.
type conflicts struct {
	binary []bool
	// uses has, for each binary, the sides in which it can conflict with another, in order.
	uses [][]use
	// gated counts, for each binary, the sides that it is the gate of.
	gated []int
}

// A use is a term of a side, as the share of that side's slack that the term takes at its worse value.
type use struct {
	side  int32
	value bool
	share float64
}

func newConflicts(p *proof.Problem) *conflicts {
	variables, _ := p.Size()
	c := &conflicts{binary: make([]bool, variables), uses: make([][]use, variables), gated: make([]int, variables)}
	for j := range variables {
		b := p.Bounds(j)
		c.binary[j] = bounded(p, j) && b.Lower.Value.Sign() == 0 && b.Upper.Value.Equal(rat.Int(1))
	}
	for k, f := range sidesOf(p) {
		slack := slackOf(p, f)
		for j, a := range f.Form().Terms() {
			if c.binary[j] && slack > 0 && slack < math.MaxFloat64 {
				c.uses[j] = append(c.uses[j], use{int32(k), a.Sign() < 0, a.Abs().Float64() / slack})
			}
		}
		if j := gateOf(p, f, slack); j >= 0 && c.binary[j] {
			c.gated[j]++
		}
	}
	return c
}

// gateOf returns the one integer that helps to meet f, if it gives most of the slack, as "the bin is used"
// does in the row of the bin's load. Otherwise it returns −1.
func gateOf(p *proof.Problem, f *proof.Fact, slack float64) int {
	gate, size := -1, 0.0
	for j, a := range f.Form().Terms() {
		if a.Sign() < 0 || !p.Integer(j) {
			continue
		}
		if gate >= 0 {
			return -1
		}
		gate, size = j, a.Float64()
	}
	if size <= slack/2 {
		return -1
	}
	return gate
}

// bounded reports whether variable j is an integer with two bounds.
func bounded(p *proof.Problem, j int) bool {
	return p.Integer(j) && p.Bounds(j).Lower.Finite && p.Bounds(j).Upper.Finite
}

// slackOf returns by how much the left side of f can exceed its right side.
func slackOf(p *proof.Problem, f *proof.Fact) float64 {
	slack := -f.Bound().Float64()
	for j, a := range f.Form().Terms() {
		end := p.Bounds(j).Lower
		if a.Sign() > 0 {
			end = p.Bounds(j).Upper
		}
		if !end.Finite {
			return math.Inf(+1)
		}
		slack += a.Float64() * end.Value.Float64()
	}
	return slack
}

// between returns a side that forbids two literals together, or −1.
func (c *conflicts) between(a, b literal) int {
	const margin = 1e-9
	first, second := c.uses[a.variable], c.uses[b.variable]
	for len(first) > 0 && len(second) > 0 {
		s, t := first[0], second[0]
		if s.side == t.side && s.value == a.value && t.value == b.value && s.share+t.share > 1+margin {
			return int(s.side)
		}
		if s.side <= t.side {
			first = first[1:]
		} else {
			second = second[1:]
		}
	}
	return -1
}

// exclusive reports whether two binaries cannot both be 1.
func (c *conflicts) exclusive(i, j int) bool {
	return c.between(literal{i, true}, literal{j, true}) >= 0
}

// needs reports whether binary i can be 1 only if binary j is.
func (c *conflicts) needs(i, j int) bool { return c.between(literal{i, true}, literal{j, false}) >= 0 }

// demand returns how much of the slack of its rows a binary takes when it is 1.
func (c *conflicts) demand(j int) (sum float64) {
	for _, u := range c.uses[j] {
		if u.value {
			sum += min(u.share, 1)
		}
	}
	return sum
}

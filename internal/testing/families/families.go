// Package families generates kinds of model at any size, to show how a solver
// scales. Each has an optimum, and the same size always gives the same model.
package families

import (
	"fmt"
	"math"
	"math/rand/v2"

	"lpkit/lp"
)

// A Family makes models of one kind.
type Family struct {
	Name string
	// Make returns a model with about size columns, or with fewer if each is much more work.
	Make func(size int) *lp.Problem
}

// All lists the families.
func All() []Family {
	return []Family{
		{"transport", Transportation}, {"planning", Planning}, {"cover", SetCover},
		{"packing", SetPacking}, {"blocks", Blocks}, {"path", ShortestPath},
		{"dispatch", Dispatch}, {"decision", Decision}, {"commodity", Multicommodity},
		{"facility", FacilityLocation},
	}
}

// source draws the data of one model.
type source struct{ *rand.Rand }

func newSource(size int) source { return source{rand.New(rand.NewPCG(1, uint64(size)))} }

// integer returns a whole number in [low, high].
func (s source) integer(low, high int) int { return low + s.IntN(high-low+1) }

// decimal returns a number with two decimals in [low/100, high/100].
func (s source) decimal(low, high int) float64 { return float64(s.integer(low, high)) / 100 }

// Transportation ships goods at least cost from each of √size plants to each of as many
// markets.
func Transportation(size int) *lp.Problem {
	s, p := newSource(size), lp.NewProblem()
	side := max(1, int(math.Sqrt(float64(size))))
	from, to := make([][]lp.Summand, side), make([][]lp.Summand, side)
	for i := range side {
		for k := range side {
			x := p.AddVariable(fmt.Sprintf("s%d_%d", i, k), lp.AtLeast(0))
			p.SetCost(lp.Term(s.decimal(100, 10000), x))
			from[i], to[k] = append(from[i], lp.Term(1, x)), append(to[k], lp.Term(1, x))
		}
	}
	for i := range side {
		demand := s.integer(100, 1000)
		p.AddConstraint(fmt.Sprint("plant", i), lp.AtMost(demand+s.integer(0, 50)), from[i]...)
		p.AddConstraint(fmt.Sprint("market", i), lp.AtLeast(demand), to[side-1-i]...)
	}
	return p
}

// Planning decides how much of 20 products to make, store and buy in, period by period.
// The products share four machines and one warehouse.
func Planning(size int) *lp.Problem {
	const products, machines = 20, 4
	s, p := newSource(size), lp.NewProblem()
	hours := make([]float64, products)
	for k := range hours {
		hours[k] = s.decimal(50, 200)
	}
	carried := make([]lp.Summand, products)
	for t := range max(1, size/(3*products)) {
		load, stored := make([][]lp.Summand, machines), []lp.Summand(nil)
		for k := range products {
			add := func(kind string, cost float64) lp.Variable {
				x := p.AddVariable(fmt.Sprintf("%s%d_%d", kind, k, t), lp.AtLeast(0))
				p.SetCost(lp.Term(cost, x))
				return x
			}
			made, kept, bought := add("m", s.decimal(500, 1000)), add("k", s.decimal(20, 80)), add("b", s.decimal(2000, 3000))
			p.AddConstraint(fmt.Sprintf("d%d_%d", k, t), lp.Exactly(s.integer(10, 100)),
				carried[k], lp.Term(1, made), lp.Term(1, bought), lp.Term(-1, kept))
			load[k%machines] = append(load[k%machines], lp.Term(hours[k], made))
			carried[k] = lp.Term(1, kept)
			stored = append(stored, carried[k])
		}
		for k, terms := range load {
			p.AddConstraint(fmt.Sprintf("h%d_%d", k, t), lp.AtMost(s.integer(280, 440)), terms...)
		}
		p.AddConstraint(fmt.Sprint("w", t), lp.AtMost(400), stored...)
	}
	return p
}

// SetCover covers size/10 points along a route at least cost. Each set holds three to
// nine points from a stretch of sixty, as the duties in crew scheduling do.
func SetCover(size int) *lp.Problem {
	const stretch = 60
	s, p := newSource(size), lp.NewProblem()
	points := max(stretch, size/10)
	covering := make([][]lp.Summand, points)
	for j := range max(size, points) {
		x := p.AddVariable(fmt.Sprint("set", j), lp.Between(0, 1))
		p.SetCost(lp.Term(s.integer(1, 100), x))
		first := j % points // so that every point is in some set
		covering[first] = append(covering[first], lp.Term(1, x))
		for _, offset := range s.Perm(stretch - 1)[:s.integer(2, 8)] {
			i := (first + 1 + offset) % points
			covering[i] = append(covering[i], lp.Term(1, x))
		}
	}
	for i, terms := range covering {
		p.AddConstraint(fmt.Sprint("point", i), lp.AtLeast(1), terms...)
	}
	return p
}

package families

import (
	"fmt"
	"math"

	"lpkit/lp"
)

// SetPacking chooses disjoint sets of greatest value, each of three to six items drawn at
// random from size/20. With no structure to keep them sparse, its factors fill in.
func SetPacking(size int) *lp.Problem {
	s, p := newSource(size), lp.NewProblem()
	holding := make([][]lp.Summand, max(6, size/20))
	for range size / 5 {
		set := priced(p, lp.AtLeast(0), -float64(s.integer(1, 100)))
		for range s.integer(3, 6) {
			item := s.IntN(len(holding))
			holding[item] = append(holding[item], lp.Term(1, set))
		}
	}
	for _, terms := range holding {
		p.AddConstraint("", lp.AtMost(1), terms...)
	}
	return p
}

// Blocks has many small production problems that compete for one tight budget.
func Blocks(size int) *lp.Problem {
	const products, resources = 5, 3
	s, p := newSource(size), lp.NewProblem()
	var spending []lp.Summand
	for range max(1, size/products) {
		var use [resources][]lp.Summand
		for range products {
			x := priced(p, lp.AtLeast(0), -s.decimal(100, 1000))
			for k := range use {
				use[k] = append(use[k], lp.Term(s.integer(1, 9), x))
			}
			spending = append(spending, lp.Term(s.integer(1, 9), x))
		}
		for _, terms := range use {
			p.AddConstraint("", lp.AtMost(s.integer(20, 60)), terms...)
		}
	}
	p.AddConstraint("budget", lp.AtMost(2*size), spending...)
	return p
}

// ShortestPath crosses a square grid of size/2 nodes, from one corner to the opposite one.
func ShortestPath(size int) *lp.Problem {
	s, p := newSource(size), lp.NewProblem()
	side := max(2, int(math.Sqrt(float64(size/2))))
	inflow := make([][]lp.Summand, side*side)
	for _, a := range gridArcs(side) {
		flow := priced(p, lp.AtLeast(0), float64(s.integer(1, 100)))
		inflow[a.from], inflow[a.to] = append(inflow[a.from], lp.Term(-1, flow)), append(inflow[a.to], lp.Term(1, flow))
	}
	demand := make([]int, len(inflow))
	demand[0], demand[len(demand)-1] = -1, 1
	for v, terms := range inflow {
		p.AddConstraint("", lp.Exactly(demand[v]), terms...)
	}
	return p
}

// FacilityLocation is the relaxation of choosing sites in a square, each of which can serve any of four times as
// many clients. It has a row for each site and client, so the column of a site is long.
func FacilityLocation(size int) *lp.Problem {
	const side = 1000
	s, p := newSource(size), lp.NewProblem()
	sites := max(1, int(math.Sqrt(float64(size)/4)))
	open, east, north := make([]lp.Variable, sites), make([]int, sites), make([]int, sites)
	for k := range sites {
		open[k], east[k], north[k] = p.AddVariable(fmt.Sprint("open", k), lp.Between(0, 1)), s.IntN(side), s.IntN(side)
		p.SetCost(lp.Term(s.integer(side, 3*side), open[k]))
	}
	for i := range 4 * sites {
		x, y := s.IntN(side), s.IntN(side)
		shares := make([]lp.Summand, sites)
		for k := range sites {
			share := p.AddVariable(fmt.Sprintf("serve%d_%d", i, k), lp.AtLeast(0))
			p.SetCost(lp.Term(math.Round(math.Hypot(float64(x-east[k]), float64(y-north[k]))), share))
			p.Require(fmt.Sprintf("link%d_%d", i, k), share, lp.LessEqual, open[k])
			shares[k] = lp.Term(1, share)
		}
		p.AddConstraint(fmt.Sprint("client", i), lp.Exactly(1), shares...)
	}
	return p
}

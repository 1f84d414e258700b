// Cuttingstock finds the fewest rolls from which a list of orders can be cut, if a
// pattern of cuts may be used a fractional number of times. Patterns are too many to
// list, so it adds only those that the duals call for (Gilmore and Gomory's column
// generation), and starts each solve from the last one's basis.
//
// The duals are exact, so "no pattern is worth more than a roll" needs no tolerance, and
// the last bound is a true one.
package main

import (
	"context"
	"fmt"
	"log"
	"math/big"
	"slices"

	"lpkit"
	"lpkit/lp"
)

const rollWidth = 100

var (
	widths  = []int{47, 38, 29, 22, 13}
	ordered = []int{83, 120, 145, 97, 210}
)

// A pattern lists the widths cut from one roll.
type pattern []int

// master is the problem over the patterns found so far.
type master struct {
	*lp.Problem
	orders []lp.Constraint
}

// newMaster starts with one pattern for each width.
func newMaster() master {
	m := master{Problem: lp.NewProblem()}
	for i, width := range widths {
		m.orders = append(m.orders, m.AddConstraint(fmt.Sprint("width ", width), lp.AtLeast(ordered[i])))
	}
	for _, width := range widths {
		m.add(slices.Repeat(pattern{width}, rollWidth/width))
	}
	return m
}

func (m master) add(cuts pattern) {
	rolls := m.AddVariable(fmt.Sprint(cuts), lp.AtLeast(0))
	m.SetCost(lp.Term(1, rolls))
	pieces := map[int]int{}
	for _, width := range cuts {
		pieces[width]++
	}
	for i, order := range m.orders {
		order.SetTerm(lp.Term(pieces[widths[i]], rolls))
	}
}

// bestPattern solves the knapsack problem of filling a roll with the pieces that the
// duals value most.
func (m master) bestPattern(res *lp.Result) (pattern, *big.Rat) {
	var cuts [rollWidth + 1]pattern
	var worth [rollWidth + 1]big.Rat
	for i, width := range widths {
		price := res.Dual(m.orders[i])
		for room := width; room <= rollWidth; room++ {
			if with := new(big.Rat).Add(&worth[room-width], price); with.Cmp(&worth[room]) > 0 {
				worth[room].Set(with)
				cuts[room] = append(slices.Clone(cuts[room-width]), width)
			}
		}
	}
	return cuts[rollWidth], &worth[rollWidth]
}

func main() {
	m := newMaster()
	var solver lpkit.Solver
	for {
		res, err := solver.Solve(context.Background(), m.Problem)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("%s rolls (pivots: %d); ", res.Objective().FloatString(3), res.Stats.Iterations)
		cuts, worth := m.bestPattern(res)
		if worth.Cmp(big.NewRat(1, 1)) <= 0 {
			fmt.Println("no pattern is worth more than a roll")
			printPlan(m, res)
			return
		}
		fmt.Printf("%v is worth %s\n", cuts, worth.RatString())
		m.add(cuts)
		solver.Start = res.Basis()
	}
}

func printPlan(m master, res *lp.Result) {
	fmt.Printf("\nNo plan takes fewer than %s rolls. This one takes that many:\n", res.Objective().RatString())
	for _, rolls := range m.Variables() {
		if count := res.Value(rolls); count.Sign() > 0 {
			fmt.Printf("%8s × %s\n", count.RatString(), rolls)
		}
	}
}

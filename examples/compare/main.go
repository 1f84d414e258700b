// Compare solves one problem by all six methods, in exact and in hybrid arithmetic, and
// prints the steps that each took, its time, and the longest number that it met.
package main

import (
	"context"
	"fmt"
	"io"
	"log"
	"os"
	"time"

	"lpkit"
	"lpkit/bubble"
	"lpkit/ellipsoid"
	"lpkit/influence"
	"lpkit/karmarkar"
	"lpkit/lp"
	"lpkit/maxcone"
)

// problem plans six products on four machines.
func problem() *lp.Problem {
	profit := []int{7, 9, 4, 8, 6, 5}
	hours := [][]int{
		{3, 5, 1, 4, 2, 2},
		{4, 2, 3, 1, 5, 2},
		{1, 4, 2, 6, 1, 3},
		{5, 3, 2, 2, 3, 4},
	}
	return lp.FromSlices(lp.Maximize, profit, hours, []lp.Bounds{lp.AtMost(40), lp.AtMost(37), lp.AtMost(43), lp.AtMost(41)})
}

type method struct {
	name   string
	solver lp.Solver
}

func methods(a lp.Arithmetic) []method {
	return []method{
		{"simplex", lpkit.Solver{Arithmetic: a}},
		{"bubble", bubble.Solver{Arithmetic: a}},
		{"ellipsoid", ellipsoid.Solver{Arithmetic: a}},
		{"karmarkar", karmarkar.Solver{Arithmetic: a}},
		{"influence", influence.Solver{Arithmetic: a}},
		{"maxcone", maxcone.Solver{Arithmetic: a}},
	}
}

func main() {
	if err := compare(os.Stdout, problem()); err != nil {
		log.Fatal(err)
	}
}

func compare(w io.Writer, p *lp.Problem) error {
	const layout = "%-10v %-10v %8v %6v %9v %8v %10v\n"
	fmt.Fprintf(w, layout, "method", "arithmetic", "optimum", "steps", "clean-up", "bits", "time")
	for _, arithmetic := range []lp.Arithmetic{lp.Exact, lp.Hybrid} {
		for _, m := range methods(arithmetic) {
			start := time.Now()
			res, err := m.solver.Solve(context.Background(), p)
			if err != nil {
				return fmt.Errorf("%s in %s arithmetic: %w", m.name, arithmetic, err)
			}
			elapsed := time.Since(start).Round(time.Microsecond)
			fmt.Fprintf(w, layout, m.name, arithmetic, res.Objective().RatString(),
				res.Stats.Iterations, res.Stats.CleanupPivots, res.Stats.MaxEncodingLength, elapsed)
		}
	}
	return nil
}

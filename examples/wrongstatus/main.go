// Wrongstatus solves two small models in float64 and then exactly. Floating point gets
// the status of each wrong, once through its tolerance and once through its precision.
package main

import (
	"context"
	"fmt"
	"log"
	"math/big"

	"lpkit"
	"lpkit/lp"
)

// thirds shares out a whole among three parts, none above a rounded third. The parts
// fall short by 10⁻¹², which is within any floating-point solver's tolerance.
func thirds() *lp.Problem {
	p := lp.NewProblem()
	whole := p.AddConstraint("whole", lp.Exactly(1))
	for _, name := range []string{"a", "b", "c"} {
		whole.SetTerm(lp.Term(1, p.AddVariable(name, lp.Between(0, 0.333333333333))))
	}
	return p
}

// wedge maximises y between two lines whose slopes differ by 10⁻¹⁸. In float64 they are
// parallel, and never meet.
func wedge() *lp.Problem {
	p := lp.NewProblem()
	x, y := p.AddVariable("x", lp.AtLeast(0)), p.AddVariable("y", lp.AtLeast(0))
	p.AddConstraint("right", lp.AtMost(1), lp.Term(1, x), lp.Term(-1, y))
	p.AddConstraint("left", lp.AtLeast(0), lp.Term(1, x), lp.Term(big.NewRat(-1e18-1, 1e18), y))
	p.Maximize(lp.Term(1, y))
	return p
}

func main() {
	compare("thirds", thirds())
	compare("wedge", wedge())
}

func compare(name string, p *lp.Problem) {
	fmt.Println(name)
	for _, arithmetic := range []lp.Arithmetic{lp.Float64, lp.Hybrid} {
		res, err := lpkit.Solver{Arithmetic: arithmetic}.Solve(context.Background(), p)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("  %-8s %s", arithmetic, res.Status)
		if res.Status == lp.Optimal {
			fmt.Print(" at ", res.Objective().RatString())
		}
		if err := lp.Verify(p, res); err != nil {
			fmt.Println(", but", err)
		} else {
			fmt.Println(", proved")
		}
	}
}

package plan_test

import (
	"context"
	"fmt"
	"log"

	"lpkit"
	"lpkit/lp"
	"lpkit/mip/internal/plan"
	"lpkit/mip/internal/proof"
	"lpkit/rat"
)

// Once the plan of opening the depot is fixed, a linear program finds how much to ship.
func Example() {
	p := lp.NewProblem()
	open, shipped := p.AddVariable("open", lp.Binary()), p.AddVariable("shipped", lp.AtLeast(0))
	p.AddConstraint("capacity", lp.AtMost(0), lp.Term(1, shipped), lp.Term(-8, open))
	p.Maximize(lp.Term(3, shipped), lp.Term(-10, open))
	m, err := plan.Load(p)
	if err != nil {
		log.Fatal(err)
	}

	fixed := plan.Fixed(m.Matrices, m.Logic, []rat.Value{rat.Int(1), rat.Int(0)})
	res, err := lpkit.Solve(context.Background(), lp.FromMatrices(fixed))
	if err != nil {
		log.Fatal(err)
	}
	x := proof.Values(res.Answer().Primal)
	fmt.Println(x, "feasible:", m.Check(x) == nil)
	// Output: [1 8] feasible: true
}

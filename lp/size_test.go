package lp_test

import (
	"fmt"

	"lpkit/lp"
)

func ExampleProblem_Size() {
	p := lp.NewProblem()
	x, y := p.AddVariable("x", lp.Binary()), p.AddVariable("y", lp.Between(1, 5))
	p.AddConstraint("both", lp.AtMost(4), lp.Term(2, x), lp.Term(1, y))
	p.AddConstraint("one", lp.AtLeast(1), lp.Term(0, x), lp.Term(1, y))
	p.AddConstraint("gone", lp.AtLeast(0), lp.Term(1, x)).Remove()
	y.SetSemiContinuous(true)
	fmt.Printf("%+v\n", p.Size())
	// Output: {Variables:2 Integers:1 Constraints:2 NonZeros:3 Logical:1}
}

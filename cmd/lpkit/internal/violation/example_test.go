package violation_test

import (
	"fmt"
	"log"

	"lpkit/cmd/lpkit/internal/violation"
	"lpkit/lp"
	"lpkit/rat"
)

func Example() {
	p := lp.NewProblem()
	vans := p.AddVariable("vans", lp.Integer(lp.AtLeast(0)))
	p.AddConstraint("pallets", lp.AtLeast(40), lp.Term(6, vans))
	m, logic, err := p.Parts()
	if err != nil {
		log.Fatal(err)
	}
	for _, v := range violation.Of(m, logic, []rat.Value{rat.Int(25).Quo(rat.Int(4))}) {
		fmt.Println(v.Text, "by", v.Amount)
	}
	// Output:
	// constraint "pallets" is below its lower limit by 5/2
	// variable "vans" misses the nearest integer by 1/4
}

// Feasibility uses package bubble on its own form, Ax = b with x ≥ 0, to ask whether some
// alloys can be melted together into a given one. The answer is a recipe, or a proof that
// there is none.
package main

import (
	"context"
	"fmt"
	"log"

	"lpkit/bubble"
	"lpkit/linalg"
)

// alloys has a column for each alloy in stock, with its percentages of three metals.
var alloys = linalg.NewMatrix([][]int{
	{90, 60, 70, 55}, // copper
	{10, 0, 20, 5},   // tin
	{0, 40, 10, 40},  // zinc
})

func main() {
	blend(linalg.NewVector(70, 12, 18))
	blend(linalg.NewVector(60, 20, 20))
}

func blend(wanted linalg.Vector) {
	res, err := bubble.Feasible(context.Background(), alloys, wanted, bubble.Options{})
	if err != nil {
		log.Fatal(err)
	}
	if res.Feasible {
		fmt.Printf("%v: melt the shares %v, which gives %v\n", wanted, res.Point, alloys.MulVec(res.Point))
		return
	}
	// At these prices for the metals no alloy is worth anything, and yet the blend would be.
	prices := res.Farkas.Primitive()
	worth, err := prices.Dot(wanted)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%v: impossible; at the prices %v it is worth %s, and the alloys %v\n",
		wanted, prices, worth.RatString(), alloys.MulVecTransposed(prices))
}

package maxcone_test

import (
	"context"
	"fmt"
	"log"

	"lpkit/linalg"
	"lpkit/lp"
	"lpkit/maxcone"
)

func Example() {
	p := lp.NewProblem()
	x := p.AddVariable("x", lp.AtLeast(0))
	y := p.AddVariable("y", lp.AtLeast(0))
	wood := p.AddConstraint("wood", lp.AtMost(7), lp.Term(2, x), lp.Term(1, y))
	p.AddConstraint("labour", lp.AtMost(9), lp.Term(1, x), lp.Term(3, y))
	p.Maximize(lp.Term(3, x), lp.Term(2, y))

	res, err := maxcone.Solver{}.Solve(context.Background(), p)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(res.Status, res.Objective(), res.Value(x), res.Value(y), res.Dual(wood), res.Certified())
	// Output: optimal 58/5 12/5 11/5 7/5 true
}

// polygon maximises x + y under x ≤ 4, y ≤ 4, 2x + y ≤ 9, x + 2y ≤ 9 and x − y ≤ −1.
func polygon() (a linalg.Matrix, b, c linalg.Vector) {
	return linalg.NewMatrix([][]int{{1, 0}, {0, 1}, {2, 1}, {1, 2}, {1, -1}}),
		linalg.NewVector(4, 4, 9, 9, -1), linalg.NewVector(1, 1)
}

func ExampleMaximize() {
	a, b, c := polygon()
	res, err := maxcone.Maximize(context.Background(), a, b, c, maxcone.Options{
		Start: []int{0, 1},
		Watch: func(it maxcone.Iterate) { fmt.Println(it.Step, it.Cone, it.Point, it.Consequent) },
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(res.Status, res.Objective, res.Dual)
	// Output:
	// 0 [0 1] [4 4] false
	// 1 [1 2] [5/2 4] true
	// 2 [2 3] [3 3] true
	// 3 [3 4] [7/3 10/3] false
	// optimal 17/3 [0 0 0 2/3 1/3]
}

func ExampleCone() {
	ctx := context.Background()
	a, b, c := polygon()
	cone, err := maxcone.NewCone(ctx, a, b, c, []int{0, 1})
	for err == nil && !cone.Maximal() {
		fmt.Println("cone", cone.Rows(), "has the consequent rows", cone.Consequent())
		cone, err = cone.Replace(ctx, cone.Consequent()[0])
	}
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("cone", cone.Rows(), "is of maximal volume, with apex", cone.Apex())
	// Output:
	// cone [0 1] has the consequent rows [2 3]
	// cone [1 2] has the consequent rows [3]
	// cone [2 3] is of maximal volume, with apex [3 3]
}

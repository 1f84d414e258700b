package main

import (
	"context"
	"fmt"
	"log"

	"lpkit/lp"
)

// This is the table without the columns that vary.
func Example() {
	for _, m := range methods(lp.Exact) {
		res, err := m.solver.Solve(context.Background(), problem())
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(m.name, res.Objective(), res.Certified())
	}
	// Output:
	// simplex 3394/37 true
	// bubble 3394/37 true
	// ellipsoid 3394/37 true
	// karmarkar 3394/37 true
	// influence 3394/37 true
	// maxcone 3394/37 true
}

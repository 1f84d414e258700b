package main

import (
	"fmt"
	"log"
)

// This is the last line of the table: problems in three variables.
func Example() {
	t, err := measure(families[len(families)-1])
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%d steps by the dual simplex method, and %d by maximal volume\n", t.dualSimplex, t.maximalVolume)
	// Output: 366 steps by the dual simplex method, and 508 by maximal volume
}

package main

import (
	"context"
	"fmt"
	"log"
)

// These are the right ends of the curves of Figure 1.
func Example() {
	for _, rule := range rules {
		steps, err := meanSteps(context.Background(), 2, rule)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("%v %.0f\n", rule, steps[digits-1])
	}
	// Output:
	// karmarkar 53
	// schrijver 14
	// malek-naseri 5
}

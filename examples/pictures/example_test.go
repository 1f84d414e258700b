package main

import (
	"context"
	"fmt"
	"log"
)

// Every path of paths.svg is drawn on one problem, and makes for this point.
func Example() {
	s, err := newScene(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(s.best.point)
	// Output: [4/3 8/3]
}

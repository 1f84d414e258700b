package main

import (
	"bufio"
	"context"
	"os"
	"strings"
)

func Example() {
	model := strings.NewReader("max: 3 x + 2 y; labour: x + y <= 4; x <= 2.5;")
	run(context.Background(), []string{"convert", "-", "-"}, console{in: model, out: bufio.NewWriter(os.Stdout), log: os.Stderr})
	// Output:
	// Maximize
	//  3 x + 2 y
	// Subject To
	//  labour: x + y <= 4
	// Bounds
	//  0 <= x <= 2.5
	// End
}

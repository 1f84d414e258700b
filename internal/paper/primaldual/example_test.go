package primaldual_test

import (
	"context"
	"fmt"
	"log"

	"lpkit/internal/float/floatlp"
	"lpkit/internal/paper"
	"lpkit/internal/paper/primaldual"
	"lpkit/internal/paper/reduce"
	"lpkit/lp"
)

func Example() {
	// Minimise x₁ + 3x₂ with x₁ + x₂ = 2 and x ≥ 0.
	a := floatlp.Matrix{Rows: 1, Columns: 2, Start: []int32{0, 1, 2}, Index: []int32{0, 0}, Value: []float64{1, 1}}
	ctx := context.Background()
	mon, err := paper.Begin(ctx, lp.Limits{})
	if err != nil {
		log.Fatal(err)
	}
	space, err := primaldual.New(mon, &reduce.Float{A: a, B: []float64{2}, C: []float64{1, 3}}, 0)
	if err != nil {
		log.Fatal(err)
	}
	if err := space.SetUnits(ctx, []float64{1, 1, 1, 1}); err != nil {
		log.Fatal(err)
	}
	// The point (x, s) is near the optimum, and the finish takes it there.
	accepted, err := space.Offer([]float64{1.9, 0.1, -0.1, 1.9}, func(x, y []float64) bool {
		fmt.Printf("x = %.2f, y = %.2f\n", x, y)
		return x[1] == 0
	})
	fmt.Println(accepted, err)
	// Output:
	// x = [1.90 0.10], y = [1.10]
	// x = [2.00 0.00], y = [1.00]
	// true <nil>
}

package linalg_test

import (
	"context"
	"errors"
	"fmt"
	"log"

	"lpkit/linalg"
	"lpkit/rat"
)

func Example() {
	ctx := context.Background()
	a := linalg.NewMatrix([][]float64{{0.1, 0.2}, {0.3, 0.5}})
	fmt.Println(a.Det(ctx))
	fmt.Println(a.Inverse(ctx))
	fmt.Println(a.Solve(ctx, linalg.NewVector(1, 2)))
	// Output:
	// -1/100 <nil>
	// [[-50 20] [30 -10]] <nil>
	// [-10 10] <nil>
}

func ExampleVector_Err() {
	v := linalg.NewVector(1, 2).Add(linalg.NewVector(1, 2, 3)).Neg()
	fmt.Println(v.Err())
	// Output: linalg: dimension mismatch: a vector of length 3 where 2 is needed
}

func ExampleMatrix_Solve_inconsistent() {
	a := linalg.NewMatrix([][]int{{1, 1}, {2, 2}})
	_, err := a.Solve(context.Background(), linalg.NewVector(1, 3))
	if proof, ok := errors.AsType[*linalg.InconsistentError](err); ok {
		fmt.Println("these multiples of the equations add up to 0 = 1:", proof.Witness)
	}
	// Output: these multiples of the equations add up to 0 = 1: [-2 1]
}

// This balances the reaction a C₃H₈ + b O₂ → c CO₂ + d H₂O.
func ExampleMatrix_NullSpace() {
	atoms := linalg.NewMatrix([][]int{
		{3, 0, -1, 0},  // carbon
		{8, 0, 0, -2},  // hydrogen
		{0, 2, -2, -1}, // oxygen
	})
	basis, err := atoms.NullSpace(context.Background())
	fmt.Println(basis.Column(0), err)
	// Output: [1 5 3 4] <nil>
}

func ExampleMatrix_ProjectAffine() {
	ctx := context.Background()
	plane, origin, total := linalg.NewMatrix([][]int{{1, 1, 1}}), linalg.Zeros(3), linalg.NewVector(1)
	fmt.Println(plane.ProjectAffine(ctx, origin, total, linalg.Vector{}))
	fmt.Println(plane.ProjectAffine(ctx, origin, total, linalg.NewVector(1, 2, 4)))
	// Output:
	// [1/3 1/3 1/3] <nil>
	// [4/7 2/7 1/7] <nil>
}

// This solves the one-dimensional Poisson equation on 10,000 points.
func ExampleSparse_Factor() {
	const n = 10_000
	var entries []linalg.Entry
	for i := range n {
		entries = append(entries, linalg.Entry{Row: i, Column: i, Value: rat.Int(2)})
		if i > 0 {
			entries = append(entries,
				linalg.Entry{Row: i, Column: i - 1, Value: rat.Int(-1)},
				linalg.Entry{Row: i - 1, Column: i, Value: rat.Int(-1)})
		}
	}
	a, err := linalg.NewSparse(n, n, entries)
	if err != nil {
		log.Fatal(err)
	}
	lu, err := a.Factor(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	x, err := lu.Solve(context.Background(), linalg.NewVector(1).Scatter(n, []int{0}))
	fmt.Println(x.At(0), x.At(n-1), err)
	// Output: 10000/10001 1/10001 <nil>
}

func ExampleFloatMatrix() {
	a := linalg.NewFloatMatrix(2, 2, []float64{2, 1, 1, 3})
	x, err := a.Solve([]float64{1, 2})
	fmt.Printf("%.3f %v\n", x, err)
	// Output: [0.200 0.600] <nil>
}

package padic_test

import (
	"context"
	"fmt"
	"math/big"

	"lpkit/linalg/internal/intmat"
	"lpkit/linalg/internal/padic"
)

func Example() {
	m := intmat.FromRows([][]big.Int{{*big.NewInt(2), *big.NewInt(1)}, {*big.NewInt(1), *big.NewInt(4)}})
	solver, _, _ := padic.New(context.Background(), m)
	x, err := solver.Solve(context.Background(), []big.Int{*big.NewInt(1), *big.NewInt(1)})
	fmt.Println(&x.Num[0], &x.Num[1], x.Den, err)
	// Output: 3 1 7 <nil>
}

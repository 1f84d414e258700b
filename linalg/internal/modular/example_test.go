package modular_test

import (
	"context"
	"fmt"
	"math/big"

	"lpkit/linalg/internal/intmat"
	"lpkit/linalg/internal/modular"
)

func Example() {
	m := intmat.FromRows([][]big.Int{{*big.NewInt(1), *big.NewInt(2)}, {*big.NewInt(3), *big.NewInt(4)}})
	lu, _, _ := modular.Factor(context.Background(), modular.First, m)
	x, work := make([]int64, 2), make([]uint64, 2)
	lu.Load(work, []int64{1, 5})
	lu.Solve(x, work)
	fmt.Println(x, lu.Balance(lu.Det()))
	// Output: [3 -1] -2
}

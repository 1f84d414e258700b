package slab_test

import (
	"fmt"
	"math/big"

	"lpkit/linalg/internal/slab"
)

func Example() {
	var store slab.Slab
	squares, scratch := make([]big.Int, 3), new(big.Int)
	for i := range squares {
		scratch.SetInt64(int64(i + 1))
		store.Set(&squares[i], scratch.Mul(scratch, scratch))
	}
	fmt.Println(&squares[0], &squares[1], &squares[2])
	// Output: 1 4 9
}

package split_test

import (
	"fmt"

	"lpkit/linalg/internal/split"
)

func Example() {
	squares := make([]int, 5)
	split.Range(len(squares), 1<<30, func(lo, hi int) {
		for i := lo; i < hi; i++ {
			squares[i] = i * i
		}
	})
	fmt.Println(squares)
	// Output: [0 1 4 9 16]
}

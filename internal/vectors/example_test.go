package vectors_test

import (
	"fmt"

	"lpkit/internal/vectors"
	"lpkit/linalg"
)

func Example() {
	v := linalg.NewVector(3, -5, 0, 1)
	fmt.Println(vectors.Dot(v, vectors.Ones(4)), vectors.Least(v), vectors.WithSign(v, +1), vectors.Nonnegative(v))
	fmt.Println(vectors.Floats(v))
	// Output:
	// -1/1 -5/1 [0 3] false
	// [0.375 -0.625 0 0.125] 8/1
}

func ExampleLog2() {
	fmt.Println(vectors.Log2(vectors.PowersOfTwo([]int{-5000}), 0))
	// Output: -5000
}

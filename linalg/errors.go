package linalg

import (
	"errors"
	"fmt"
)

var (
	// ErrShape reports dimensions that do not match, or an index out of range.
	ErrShape = errors.New("linalg: dimension mismatch")
	// ErrSingular reports a square matrix that has no inverse.
	ErrSingular = errors.New("linalg: singular matrix")
)

func shapeError(format string, sizes ...int) error {
	args := make([]any, len(sizes))
	for i, size := range sizes {
		args[i] = size
	}
	return fmt.Errorf("%w: %s", ErrShape, fmt.Sprintf(format, args...))
}

// checkIndices returns an error unless every index is in [0, n).
func checkIndices(indices []int, n int) error {
	for _, i := range indices {
		if i < 0 || i >= n {
			return shapeError("index %d with length %d", i, n)
		}
	}
	return nil
}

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
	// ErrInconsistent reports a linear system that has no solution.
	ErrInconsistent = errors.New("linalg: inconsistent system")
	// ErrWeight reports a weight of a norm that is not positive.
	ErrWeight = errors.New("linalg: the weights of a norm must be positive")
)

// An InconsistentError proves that a system ax = b has no solution.
// It matches [ErrInconsistent].
type InconsistentError struct {
	// Witness is a vector y with yᵀa = 0 and yᵀb = 1.
	Witness Vector
}

// Error says that the system is inconsistent.
func (e *InconsistentError) Error() string { return ErrInconsistent.Error() }

// Unwrap returns [ErrInconsistent].
func (e *InconsistentError) Unwrap() error { return ErrInconsistent }

// A SingularError says how to repair a singular matrix: it becomes invertible
// when each of Columns is replaced by the unit vector of one of Rows.
// It matches [ErrSingular].
type SingularError struct {
	// Rows are the rows left without a pivot, and Columns the columns that depend
	// on the others. Both ascend, and they are equally many.
	Rows, Columns []int
}

// Error says how many columns are dependent.
func (e *SingularError) Error() string {
	return fmt.Sprintf("%v (dependent columns: %d)", ErrSingular, len(e.Columns))
}

// Unwrap returns [ErrSingular].
func (e *SingularError) Unwrap() error { return ErrSingular }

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

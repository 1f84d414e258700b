package linalg

import (
	"context"
	"fmt"
	"math/big"
)

// AnyMatrix is what the exact [Matrix] and the float64 [Matrix64] have in common. With [AnyVector]
// it lets one function serve both:
//
//	func f[M linalg.AnyMatrix[M, V], V linalg.AnyVector[M, V]](a M, b V)
//
// Single numbers are a [big.Rat] in both, so their arithmetic needs no interface. [ConvertMatrix]
// and [ConvertVector] make a constant of either kind. The methods are documented at Matrix, and
// Matrix64 says where it differs. No other type can satisfy the interface, so it may gain methods.
type AnyMatrix[M Matrix | Matrix64, V Vector | Vector64] interface {
	Matrix | Matrix64
	fmt.Stringer
	fmt.Formatter

	Err() error
	Dims() (rows, columns int)
	At(i, j int) *big.Rat
	Equal(b M) bool

	Entries() V
	Row(i int) V
	Column(j int) V
	Submatrix(rows, columns []int) M
	Transpose() M
	Stack(b M) M
	Augment(b M) M

	Add(b M) M
	Sub(b M) M
	Scale(c *big.Rat) M
	ScaleColumns(d V) M
	MulVec(x V) V
	MulVecTransposed(y V) V
	Mul(ctx context.Context, b M) (M, error)

	Rank(ctx context.Context) (int, error)
	IndependentRows(ctx context.Context) ([]int, error)
	Det(ctx context.Context) (*big.Rat, error)
	NullSpace(ctx context.Context) (M, error)
	Inverse(ctx context.Context) (M, error)
	Solve(ctx context.Context, b V) (V, error)
	SolveMatrix(ctx context.Context, b M) (M, error)
	SolveLeastNorm(ctx context.Context, b V) (V, error)
	LeastSquares(ctx context.Context, b V) (V, error)

	ProjectAffine(ctx context.Context, x, b, d V) (V, error)
	ProjectNullSpace(ctx context.Context, x, d V) (V, error)
	ProjectRange(ctx context.Context, x, d V) (V, error)
}

// AnyVector is the vector of an [AnyMatrix]: the exact [Vector] or the float64 [Vector64].
type AnyVector[M Matrix | Matrix64, V Vector | Vector64] interface {
	Vector | Vector64
	fmt.Stringer
	fmt.Formatter

	Err() error
	Len() int
	At(i int) *big.Rat
	Sign(i int) int
	Float64(i int) float64
	Float64s() []float64
	IsZero() bool
	Equal(w V) bool

	Select(indices []int) V
	Scatter(n int, indices []int) V
	Concat(w V) V
	Reshape(rows, columns int) M
	Reduce() V

	Add(w V) V
	Sub(w V) V
	Neg() V
	Scale(c *big.Rat) V
	MulEntries(w V) V
	Dot(w V) (*big.Rat, error)
}

// ConvertVector returns v as a vector of the type To. A rational is rounded to the nearest float64,
// and a float64 is taken at its binary value.
func ConvertVector[To, From Vector | Vector64](v From) To {
	if same, ok := any(v).(To); ok {
		return same
	}
	if exact, ok := any(v).(Vector); ok {
		return any(exact.rounded()).(To)
	}
	return any(any(v).(Vector64).exact()).(To)
}

// ConvertMatrix is like [ConvertVector].
func ConvertMatrix[To, From Matrix | Matrix64](a From) To {
	if same, ok := any(a).(To); ok {
		return same
	}
	if exact, ok := any(a).(Matrix); ok {
		return any(exact.entries.rounded().Reshape(exact.Dims())).(To)
	}
	float := any(a).(Matrix64)
	return any(float.Entries().exact().Reshape(float.Dims())).(To)
}

func (v Vector) rounded() Vector64 { return result64(v.Float64s(), v.err) }

func (v Vector64) exact() Vector {
	if v.err != nil {
		return Vector{err: v.err}
	}
	return BinaryVector(v.entries)
}

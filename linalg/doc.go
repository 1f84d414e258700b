// Package linalg provides exact linear algebra over the rationals.
//
//   - [Vector] and [Matrix] are dense. A Matrix has rank, determinant, null space,
//     echelon form, inverse, solving with a witness of inconsistency, least squares
//     and projections.
//   - A symmetric Matrix has [Matrix.LDL] and [Matrix.IsPositiveSemidefinite].
//   - Over the integers there are [Matrix.Hermite], [Matrix.SolveInteger] and [Matrix.LLL].
//   - [Sparse] holds large matrices. [Sparse.Factor] gives an [LU], which solves
//     systems of many thousands of rows.
//   - [Matrix64] and [Vector64] are the float64 counterparts, on gonum. A function of
//     an [AnyMatrix] runs in both arithmetics. [FloatMatrix] works on plain slices.
//
// For example, this prints the determinant -1/100 and the solution [-10 10]:
//
//	a := linalg.NewMatrix([][]float64{{0.1, 0.2}, {0.3, 0.5}})
//	fmt.Println(a.Det(ctx))
//	fmt.Println(a.Solve(ctx, linalg.NewVector(1, 2)))
//
// # Values
//
// Vectors and matrices are immutable, so they can be shared freely, between
// goroutines too. Arguments are never changed or kept. Numbers go in as any
// [rat.Number], and come out as [math/big.Rat]. A float64 is read as its shortest
// decimal, so that 0.1 is 1/10; [BinaryVector] and [BinaryMatrix] take its binary value.
//
// Compare values with their Equal methods, as go-cmp does, and not with
// reflect.DeepEqual. They print with fmt's verbs for numbers, such as %.4f.
//
// A dense value is held as integers over one denominator, so arithmetic runs no
// GCD for each entry. The price is that results are not in lowest terms. At gives
// one entry in lowest terms, and [Vector.Reduce] shortens a whole vector; a loop
// that feeds on its own results should call it, or [Vector.Round]. The exception is a
// vector of many unrelated fractions, or with a few long entries among short ones: each of
// its entries keeps its own denominator.
//
// # Errors
//
// Operations that return only a vector or a matrix can be chained. A bad number
// or a dimension mismatch gives a value that carries the error to the end of the
// chain, where Err, or any method that returns an error, reports it. Only reading
// an entry out of range panics, as it does for a slice.
//
// Operations that can take long obey a context. A size out of all proportion to the
// input is an [ErrShape]. A matrix without entries has at most 2²⁴ rows or columns. A
// dense result of over 2²⁷ entries needs operands with at least 1/1024 as many, unless
// the caller spells out its size, as for [Identity], [Diagonal] and [Matrix.Submatrix].
//
// # Methods
//
// Small problems use Bareiss's fraction-free elimination. Larger ones work modulo
// primes, by the Chinese remainder theorem or Dixon's p-adic lifting. The primes
// affect only the time: every answer, a rank too, is proved over the integers.
// LLL reduction and the test of semidefiniteness let float64 propose an answer,
// which exact arithmetic then checks.
package linalg

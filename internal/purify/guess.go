package purify

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"lpkit/internal/reduce"
	"lpkit/internal/vectors"
	"lpkit/linalg"
	"lpkit/lp"
)

// Point looks for an exact solution of ax = b, x ≥ 0 near approx, and reports whether
// it found one.
//
// It tries first the basic solution on the largest entries of approx. That fails if
// approx is deep inside a face. It then keeps the values above the widest gap in
// size, and at last all the positive ones, and corrects only the basic variables.
func Point(ctx context.Context, a linalg.Matrix, b, approx linalg.Vector) (x linalg.Vector, ok bool, err error) {
	if err := checkLengths(a, approx); err != nil {
		return x, false, err
	}
	size := logSizes(approx)
	order := descending(size)
	x, consistent, err := correct(ctx, a, b, order, linalg.Zeros(len(order)))
	if !consistent || vectors.Nonnegative(x) {
		return x, consistent, err
	}
	needed := len(order) // no shorter part of the order can solve the equations
	for x.Sign(order[needed-1]) == 0 {
		needed--
	}
	positive := len(vectors.WithSign(approx, +1))
	for _, count := range slices.Compact([]int{widestGap(size, order[:positive], needed), positive}) {
		if x, _, err = correct(ctx, a, b, order, only(approx, order[:count])); err != nil || vectors.Nonnegative(x) {
			return x, err == nil, err
		}
	}
	return linalg.Vector{}, false, nil
}

// Optimum looks for an exact optimum x of minimising cᵀx, with its duals y, and
// reports whether it found them. It starts from an approximate point and its
// approximate reduced costs, which should be on comparable scales.
//
// It takes as a basis the columns in which the point is largest against the reduced
// cost. On each side it tries that basis's vertex, and then the point that keeps the
// approximate values where they seem to be positive at the optimum.
func Optimum(ctx context.Context, a linalg.Matrix, b, c, point, reduced linalg.Vector) (x, y linalg.Vector, ok bool, err error) {
	if err := checkLengths(a, c, point, reduced); err != nil {
		return x, y, false, err
	}
	lead := logSizes(point)
	for j, size := range logSizes(reduced) {
		lead[j] -= size
	}
	order, n := descending(lead), len(lead)
	support := order[:countAbove(lead, 0)]

	for _, start := range []linalg.Vector{linalg.Zeros(n), only(point, support)} {
		if x, ok, err = correct(ctx, a, b, order, start); !ok || vectors.Nonnegative(x) {
			break
		}
	}
	if !ok || !vectors.Nonnegative(x) {
		return x, y, false, err
	}

	basis, err := a.Submatrix(reduce.Span(0, b.Len()), order).Transpose().IndependentRows(ctx)
	if err != nil {
		return x, y, false, err
	}
	for k := range basis {
		basis[k] = order[basis[k]]
	}
	transposed := a.Submatrix(reduce.Span(0, b.Len()), basis).Transpose()
	idle := slices.DeleteFunc(slices.Clone(order[len(support):]), func(j int) bool { return x.Sign(j) != 0 })
	for _, start := range []linalg.Vector{linalg.Zeros(n), only(reduced, idle)} {
		if y, err = transposed.Solve(ctx, c.Sub(start).Select(basis)); err != nil {
			return x, y, false, err
		}
		if s := c.Sub(a.MulVecTransposed(y)); vectors.Nonnegative(s) && s.MulEntries(x).IsZero() {
			return x, y, true, nil
		}
	}
	return x, y, false, nil
}

// correct returns the solution of ax = b that differs from start only in the first
// independent columns of order, and whether there is any solution.
func correct(ctx context.Context, a linalg.Matrix, b linalg.Vector, order []int, start linalg.Vector) (linalg.Vector, bool, error) {
	rows, n := a.Dims()
	change, err := a.Submatrix(reduce.Span(0, rows), order).Solve(ctx, b.Sub(a.MulVec(start)))
	if _, inconsistent := errors.AsType[*linalg.InconsistentError](err); inconsistent {
		return linalg.Vector{}, false, nil
	}
	if err != nil {
		return linalg.Vector{}, false, err
	}
	return start.Add(change.Scatter(n, order)).Reduce(), true, nil
}

func checkLengths(a linalg.Matrix, all ...linalg.Vector) error {
	_, n := a.Dims()
	for _, v := range all {
		if err := cmp.Or(a.Err(), v.Err()); err != nil {
			return fmt.Errorf("%w: %w", lp.ErrInvalid, err)
		}
		if v.Len() != n {
			return fmt.Errorf("%w: a vector has %d entries, and the matrix %d columns", lp.ErrInvalid, v.Len(), n)
		}
	}
	return nil
}

// only returns v with zeros outside the given entries.
func only(v linalg.Vector, entries []int) linalg.Vector {
	return v.Select(entries).Scatter(v.Len(), entries).Reduce()
}

// logOfZero is below the logarithm of any number that fits in memory. Unlike −∞, it
// can be subtracted from itself.
const logOfZero = -1e12

// logSizes returns log₂ of each positive entry, and logOfZero for the others.
func logSizes(v linalg.Vector) []float64 {
	sizes := slices.Repeat([]float64{logOfZero}, v.Len())
	for _, j := range vectors.WithSign(v, +1) {
		sizes[j] = vectors.Log2(v, j)
	}
	return sizes
}

// descending returns the indices of keys, from that of the largest.
func descending(keys []float64) []int {
	order := reduce.Span(0, len(keys))
	slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(keys[j], keys[i]) })
	return order
}

func countAbove(keys []float64, level float64) (count int) {
	for _, key := range keys {
		if key > level {
			count++
		}
	}
	return count
}

// widestGap returns how many entries of order come before the steepest fall in size,
// looking only at falls after the first least.
func widestGap(size []float64, order []int, least int) int {
	count, widest := len(order), 0.0
	for k := least; k < len(order); k++ {
		if gap := size[order[k-1]] - size[order[k]]; gap > widest {
			count, widest = k, gap
		}
	}
	return count
}

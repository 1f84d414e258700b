package linalg_test

import (
	"context"
	"errors"
	"fmt"
	"testing"

	"lpkit/linalg"
)

// Wherever a modular algorithm is interrupted, it reports that and no wrong answer.
func TestModularPathsCancelledAtEveryPoint(t *testing.T) {
	defer linalg.ForceFastPaths()()
	r := seeded(1)
	square, b := randomMatrix(r, 4, 40), randomVector(r, 4, 150)
	low, long := halfRank.matrix(r, 4, 6), randomVector(r, 4*100, 70).Reshape(100, 4)
	tall := tenthRank.matrix(r, 34, 20)
	wide := randomSparse(r, 12, 40, 9, 1).Submatrix([]int{0, 1, 2, 3, 4, 5, 6, 7, 0}, upTo(12))
	blocks := randomSparse(r, 9, 20, 9, 1)
	for name, run := range map[string]func(context.Context) (string, error){
		"product":          func(ctx context.Context) (string, error) { return described(long.Mul(ctx, square)) },
		"rank":             func(ctx context.Context) (string, error) { return described(tall.Rank(ctx)) },
		"independent rows": func(ctx context.Context) (string, error) { return described(tall.IndependentRows(ctx)) },
		"determinant":      func(ctx context.Context) (string, error) { return described(square.Det(ctx)) },
		"inverse":          func(ctx context.Context) (string, error) { return described(square.Inverse(ctx)) },
		"solution":         func(ctx context.Context) (string, error) { return described(square.Solve(ctx, b)) },
		"witness":          func(ctx context.Context) (string, error) { return described(low.Solve(ctx, b)) },
		"least squares":    func(ctx context.Context) (string, error) { return described(low.LeastSquares(ctx, b)) },
		"least norm":       func(ctx context.Context) (string, error) { return described(low.SolveLeastNorm(ctx, low.Column(0))) },
		"echelon form": func(ctx context.Context) (string, error) {
			form, _, err := low.ReducedEchelon(ctx)
			return described(form, err)
		},
		"sparse rank":        func(ctx context.Context) (string, error) { return described(wide.Rank(ctx)) },
		"sparse null space":  func(ctx context.Context) (string, error) { return described(wide.NullSpace(ctx)) },
		"sparse determinant": func(ctx context.Context) (string, error) { return described(blocks.Det(ctx)) },
		"sparse witness": func(ctx context.Context) (string, error) {
			return described(wide.Solve(ctx, linalg.NewVector(upTo(9)...)))
		},
	} {
		checkCancellation(t, name, run)
	}
}

// checkCancellation interrupts run at every point where it asks its context. Each time, run must
// either report that, or give the answer that it gives undisturbed.
func checkCancellation(t *testing.T, name string, run func(context.Context) (string, error)) {
	t.Helper()
	want, wantErr := run(t.Context())
	if _, witnessed := errors.AsType[*linalg.InconsistentError](wantErr); wantErr != nil && !witnessed {
		t.Fatalf("%s: %v", name, wantErr)
	}
	for polls := int64(0); ; polls++ {
		ctx := &expiring{Context: t.Context()}
		ctx.left.Store(polls)
		got, err := run(ctx)
		if errors.Is(err, context.Canceled) {
			continue
		}
		if polls == 0 || got != want || fmt.Sprint(err) != fmt.Sprint(wantErr) {
			t.Errorf("%s, cancelled at poll %d: got %v, %v", name, polls, got, err)
		}
		if ctx.left.Load() >= 0 { // it ran to its end
			return
		}
	}
}

// described prints a result, or the witness that there is none.
func described[T any](result T, err error) (string, error) {
	if proof, ok := errors.AsType[*linalg.InconsistentError](err); ok {
		return proof.Witness.String(), err
	}
	return fmt.Sprint(result), err
}

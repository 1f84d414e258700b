package ellipsoid_test

import (
	"cmp"
	"context"
	"errors"
	"math"
	"math/big"
	"testing"

	"pgregory.net/rapid"

	"lpkit/ellipsoid"
	"lpkit/internal/paper/ratvec"
	"lpkit/internal/testing/expect"
	"lpkit/linalg"
	"lpkit/lp"
	"lpkit/lp/lptest"
	"lpkit/rat"
)

// A tester is a *testing.T or a *rapid.T.
type tester interface {
	rapid.TB
	Context() context.Context
}

// path returns the first ellipsoid of a run, and those of up to so many steps.
func path(t tester, f lptest.Form, steps int, opts ellipsoid.Options) (all []ellipsoid.Iterate) {
	opts.Limits.Iterations, opts.Watch = steps, func(it ellipsoid.Iterate) { all = append(all, it) }
	if !opts.Float64 {
		opts.Tolerance = rat.Pow2(-100)
	}
	if _, err := ellipsoid.Minimize(t.Context(), f.A, f.C, opts); err != nil && !errors.Is(err, lp.ErrIterationLimit) {
		t.Fatal(err)
	}
	return all
}

// squaredVolume returns a constant times that of the ellipsoid. AᵀA + eeᵀ fills the directions in
// which the shape is flat.
func squaredVolume(t tester, f lptest.Form, it ellipsoid.Iterate) *big.Rat {
	rows := f.A.Stack(ratvec.Row(ratvec.Ones(f.C.Len())))
	normals, mulErr := rows.Transpose().Mul(t.Context(), rows)
	det, err := it.Shape().Add(normals).Det(t.Context())
	if err := cmp.Or(mulErr, err); err != nil {
		t.Fatal(err)
	}
	return det
}

func TestEachIterateShowsItsCutItsRoundingAndItsClaims(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		f := lptest.EllipsoidForm().Draw(t, "form")
		all := path(t, f, 18, ellipsoid.Options{Precision: rapid.SampledFrom([]lp.Precision{0, 30}).Draw(t, "precision")})
		for k := 1; k < len(all); k++ {
			before, it := all[k-1], all[k]
			want := []string{"squared width", "trace along the cut", "squared volume ratio", "centre error", "shape error", "encoding length"}
			if it.Dimension == 1 && k == 16 {
				want = append(want, "squared volume", "trace")
			}
			claims, err := expect.Claims(it.Claims, append(want, "squared distance")...)
			if err := cmp.Or(err, expect.Rounded(it.Rounding)); err != nil {
				t.Fatal(err)
			}
			volume := squaredVolume(t, f, it)
			if ratio := new(big.Rat).Quo(volume, squaredVolume(t, f, before)); claims["squared volume ratio"].Left.Cmp(ratio) != 0 {
				t.Fatalf("step %d shows %v, and the shapes give %v", k, claims["squared volume ratio"], ratio.FloatString(9))
			}
			if measured := ratvec.Ln(volume.Quo(volume, squaredVolume(t, f, all[0]))) / 2; math.Abs(it.LogVolume-measured) > 1e-12 {
				t.Fatalf("step %d shows the logarithm %v, and the shapes give %v", k, it.LogVolume, measured)
			}
			length := claims["encoding length"]
			if !it.Exact || it.CutBy != before.Violated || length.Left.Num().Int64() != int64(it.EncodingLength) || length.Right.Num().Int64() != int64(it.LengthBound) {
				t.Fatalf("after %+v comes %+v", before, it)
			}
		}
	})
}

func TestWatchingChangesNothing(t *testing.T) {
	a, c := linalg.NewMatrix([][]int{{1, 2, -3, 0, 0}}), linalg.NewVector(1, -2, 3, 0, 1)
	want, wantErr := ellipsoid.Minimize(t.Context(), a, c, ellipsoid.Options{})
	got, err := ellipsoid.Minimize(t.Context(), a, c, ellipsoid.Options{Watch: func(ellipsoid.Iterate) {}})
	if cmp.Or(err, wantErr) != nil || got.Stats != want.Stats || got.Stats.ExactSteps != got.Steps || got.LowerBound.Cmp(want.LowerBound) != 0 {
		t.Errorf("got %+v (%v), want %+v (%v)", got, err, want, wantErr)
	}
}

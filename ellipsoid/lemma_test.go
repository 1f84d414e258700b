package ellipsoid

import (
	"context"
	"math"
	"math/big"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"lpkit/internal/monitor"
	"lpkit/internal/paper/canonical"
	"lpkit/internal/paper/ratvec"
	"lpkit/internal/paper/reduce"
	"lpkit/linalg"
	"lpkit/lp/lptest"
	"lpkit/rat"
)

// must returns a function that unwraps a result whose error must be nil.
func must[T any](value T, err error) func(rapid.TB) T {
	return func(t rapid.TB) T {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return value
	}
}

func integer(n int) *big.Rat { return big.NewRat(int64(n), 1) }

func drawForm(t *rapid.T) lptest.Form { return lptest.EllipsoidForm().Draw(t, "form") }

func start(t rapid.TB, a linalg.Matrix, c linalg.Vector) *exactRun {
	m := must(monitor.New(context.Background(), monitor.Settings{}))(t)
	return must(newExactRun(m, must(canonical.New(m.Context(), a, c))(t), 0, nil))(t)
}

// eachStep calls check on the ellipsoids before and after each of the first steps of a
// run, with the g of the cut between them.
func eachStep(t *rapid.T, f lptest.Form, check func(r *exactRun, x, g linalg.Vector, q linalg.Matrix)) {
	r := start(t, f.A, f.C)
	for k := 0; r.e != nil && k < 30; k++ {
		x, q := r.e.centre(), r.e.matrix()
		if err := r.step(); err != nil {
			t.Fatal(err)
		}
		check(r, x, linalg.VectorOver(r.normal(), big.NewInt(1)), q)
	}
}

func positiveDefinite(t *rapid.T, q linalg.Matrix) bool {
	d, _ := q.Dims()
	for k := 1; k <= d; k++ {
		if must(q.Submatrix(reduce.Span(0, k), reduce.Span(0, k)).Det(t.Context()))(t).Sign() <= 0 {
			return false
		}
	}
	return true
}

// squaredNorm returns vᵀQ⁻¹v.
func squaredNorm(t *rapid.T, q linalg.Matrix, v linalg.Vector) *big.Rat {
	return ratvec.Dot(v, must(q.Solve(t.Context(), v))(t))
}

func TestLemma1EncodingLengthsBoundSizes(t *testing.T) {
	fraction := rapid.Custom(func(t *rapid.T) *big.Rat {
		return big.NewRat(rapid.Int64Range(-99, 99).Draw(t, "num"), rapid.Int64Range(1, 4).Draw(t, "den"))
	})
	within := func(q *big.Rat, bits int) bool {
		limit := rat.Pow2(bits)
		return new(big.Rat).Abs(q).Cmp(limit.Sub(limit, integer(1))) <= 0
	}
	rapid.Check(t, func(t *rapid.T) {
		n := rapid.IntRange(1, 3).Draw(t, "n")
		entries := rapid.SliceOfN(fraction, n*n, n*n).Draw(t, "entries")
		x, norm := linalg.NewVector(entries...), new(big.Rat)
		for _, r := range entries {
			norm.Add(norm, new(big.Rat).Abs(r))
			if !within(r, rat.EncodingLength(r)) {
				t.Fatalf("(a) fails for %v", r)
			}
		}
		if !within(norm, x.EncodingLength()-x.Len()) {
			t.Fatalf("(b) fails for %v", x)
		}
		if d := x.Reshape(n, n); !within(must(d.Det(t.Context()))(t), d.EncodingLength()-n*n) {
			t.Fatalf("(c) fails for %v", d)
		}
	})
}

func TestLemma2TheFeasibleSetLiesBetweenTwoBalls(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		f := drawForm(t)
		n := f.C.Len()
		low := new(big.Rat).Mul(integer(n), ratvec.Least(f.C))
		for _, vertex := range lptest.Vertices(f.Problem) {
			above := new(big.Rat).Sub(ratvec.Dot(f.C, vertex), low)
			if above.Sign() < 0 || above.Quo(above, integer(n)).Cmp(costRange(f.C)) > 0 {
				t.Fatalf("the objective at %v is out of range", vertex)
			}
			if offset := vertex.Sub(ratvec.Ones(n)); ratvec.Dot(offset, offset).Cmp(integer(n*(n-1))) > 0 {
				t.Fatalf("%v is outside the outer ball", vertex)
			}
		}
		// A ball of squared radius ρ lowers entry i by at most the root of ρ·bᵢᵀ(BᵀB)⁻¹bᵢ.
		b, _, err := ChangeVariables(t.Context(), f.A, f.C)
		gram := must(b.Transpose().Mul(t.Context(), must(b, err)(t)))(t)
		for i := range n {
			if squaredNorm(t, gram, b.Row(i)).Cmp(big.NewRat(int64(n-1), int64(n))) > 0 {
				t.Fatalf("the inner ball crosses wall %d", i)
			}
		}
	})
}

func TestLemma3TheVolumeFallsAfterRounding(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		eachStep(t, drawForm(t), func(r *exactRun, x, _ linalg.Vector, before linalg.Matrix) {
			after := r.e.matrix()
			limit, _, err := rat.ExpBounds(big.NewRat(-1, int64(x.Len()+1)), 64) // the ratio, squared
			limit.Mul(must(limit, err)(t), must(before.Det(t.Context()))(t))
			if !positiveDefinite(t, after) || must(after.Det(t.Context()))(t).Cmp(limit) > 0 {
				t.Fatalf("%v becomes %v", before, after)
			}
		})
	})
	for d := 1.0; d < 3000; d++ {
		eta, _ := enlargement(int(d), 0).Float64()
		most := d/2*math.Log1p(eta*9/8) - math.Log1p(1/d)
		if d > 1 {
			most -= (d - 1) / 2 * math.Log1p(-1/(d*d))
		}
		if most > -1/(2*(d+1)) {
			t.Fatalf("for d = %g the logarithm of the ratio may be %g", d, most)
		}
	}
}

// The true ellipsoid has a rational Q and an irrational centre, which is taken here to far
// more bits than the margin between η/5 and η/4 needs.
func TestTheRoundedEllipsoidContainsTheTrueOne(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		eachStep(t, drawForm(t), func(r *exactRun, x, g linalg.Vector, q linalg.Matrix) {
			d, qg := x.Len(), q.MulVec(g)
			width := ratvec.Dot(g, qg)
			root := must(rat.Sqrt(width, 500, rat.Nearest))(t)
			x = x.Sub(qg.Scale(root.Inv(root.Mul(root, integer(d+1)))))
			if d > 1 {
				outer := must(qg.Reshape(d, 1).Mul(t.Context(), qg.Reshape(1, d)))(t)
				q = q.Sub(outer.Scale(width.Quo(big.NewRat(2, int64(d+1)), width)))
			}
			q = q.Scale(stretch(d))
			shift, grown := enlargement(d, 0), enlargement(d, 0)
			shift.Quo(shift, integer(5))
			grown.Add(grown.Quo(grown, integer(4)), integer(1))
			if squaredNorm(t, q, x.Sub(r.e.centre())).Cmp(shift.Mul(shift, shift)) > 0 {
				t.Fatal("the centre moved by more than η/5")
			}
			if !positiveDefinite(t, r.e.matrix().Sub(q.Scale(grown.Mul(grown, grown)))) {
				t.Fatal("an axis grew by less than η/4")
			}
		})
	})
}

func TestInclusion7EveryBetterPointIsInTheEllipsoid(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		f := drawForm(t)
		vertices := lptest.Vertices(f.Problem)
		eachStep(t, f, func(r *exactRun, _, _ linalg.Vector, _ linalg.Matrix) {
			// The vertices of that set are among the better vertices, and the points at the
			// best value on the segments from those to the worse ones.
			value := func(v linalg.Vector) *big.Rat { return new(big.Rat).Sub(ratvec.Dot(f.C, v), r.upper) }
			points := []linalg.Vector{r.lift(r.best)}
			for _, v := range vertices {
				if value(v).Sign() > 0 {
					continue
				}
				points = append(points, v)
				for _, w := range vertices {
					if rise := value(w); rise.Sign() > 0 {
						points = append(points, v.Add(v.Sub(w).Scale(rise.Quo(value(v), rise.Sub(rise, value(v))))))
					}
				}
			}
			centre, shape := r.lift(r.e.centre()), congruence(r.basis, r.e.matrix())
			for _, point := range points[:min(len(points), 8)] {
				if squaredNorm(t, shape, point.Sub(centre)).Cmp(integer(1)) > 0 {
					t.Fatalf("%v is outside", point)
				}
			}
		})
	})
}

// A root that was rounded down would put the lower bound above a point of the ellipsoid.
func TestTheLowerBoundHoldsOnTheWholeEllipsoid(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		eachStep(t, drawForm(t), func(r *exactRun, _, _ linalg.Vector, _ linalg.Matrix) {
			_, reach := r.e.extent(r.cost)
			width, less := r.e.squaredWidth(r.cost), new(big.Int).Sub(reach, big.NewInt(1))
			if new(big.Int).Mul(reach, reach).Cmp(width) < 0 || less.Mul(less, less).Cmp(width) > 0 {
				t.Fatalf("the root of %v is rounded up to %v", width, reach)
			}
		})
	})
}

func TestMainTheoremBoundsTheGap(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		f, float := drawForm(t), rapid.Bool().Draw(t, "float")
		m, n := f.A.Dims()
		spread, _ := costRange(f.C).Float64()
		slack := new(big.Rat)
		if float {
			slack = big.NewRat(1, 1e12)
		}
		o := Options{Float64: float, Tolerance: big.NewRat(1, 1e4), Watch: func(it Iterate) {
			gap, _ := it.Best.Sub(it.Best, f.Optimum).Sub(it.Best, slack).Float64()
			if gap > float64(n*(n-1))*spread*math.Exp(-float64(it.Step)/float64(2*(n-m)*(n-m))) {
				t.Fatalf("the gap is %g after %d steps", gap, it.Step)
			}
			if it.LowerBound.Sub(it.LowerBound, slack).Cmp(f.Optimum) > 0 {
				t.Fatalf("the lower bound passes the optimum at step %d", it.Step)
			}
		}}
		result := must(Minimize(t.Context(), f.A, f.C, o))(t)
		bound := must(StepBound(m, f.C, o.Tolerance))(t)
		if gap := new(big.Rat).Sub(result.Objective, result.LowerBound); result.Steps > bound || gap.Cmp(o.Tolerance) > 0 {
			t.Fatalf("%d steps leave a gap of %v; the bound is %d", result.Steps, gap, bound)
		}
	})
}

func TestMinimizeEndsAtAnOptimalVertex(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		f := drawForm(t)
		result := must(Minimize(t.Context(), f.A, f.C, Options{}))(t)
		if result.Objective.Cmp(f.Optimum) != 0 || !slices.ContainsFunc(lptest.Vertices(f.Problem), result.Point.Equal) {
			t.Fatalf("%v has the objective %v, and the optimum is %v", result.Point, result.Objective, f.Optimum)
		}
	})
}

package bubble_test

import (
	"math/big"
	"testing"

	"pgregory.net/rapid"

	"lpkit/bubble"
	"lpkit/internal/testing/expect"
	"lpkit/internal/testing/harness"
	"lpkit/linalg"
	"lpkit/lp"
	"lpkit/rat"
)

// checkClaims returns the claims of an iterate, which must hold and be about just the given quantities.
func checkClaims(t rapid.TB, it bubble.Iterate, quantities ...string) map[string]lp.Claim {
	t.Helper()
	claims, err := expect.Claims(it.Claims, quantities...)
	if err != nil {
		t.Fatalf("call %d, step %d: %v", it.Call, it.Step, err)
	}
	return claims
}

func checkSides(t rapid.TB, c lp.Claim, left, right *big.Rat) {
	t.Helper()
	if c.Left.Cmp(left) != 0 || c.Right.Cmp(right) != 0 {
		t.Fatalf("got %v, want the sides %s and %s", c, left.FloatString(9), right.FloatString(9))
	}
}

// squaredNorm returns ‖z‖²_D.
func squaredNorm(z, u linalg.Vector) *big.Rat {
	total := new(big.Rat)
	for j := range u.Len() {
		if u.Sign(j) > 0 {
			share := product(big.NewRat(2, 1), z.At(j), inverse(u.At(j)))
			total.Add(total, product(share, share))
		}
	}
	return total
}

func checkStep(t *rapid.T, before, after bubble.Iterate) {
	n, unrounded := live(after), after.SquaredNorm
	if after.Rounding == nil {
		claims := checkClaims(t, after, "steps", "least coefficient", "gain", "encoding length")
		if unrounded.Cmp(big.NewRat(4*n, 1)) <= 0 {
			t.Fatalf("step %d is inside the bubble, and was not rounded", after.Step)
		}
		checkSides(t, claims["gain"], new(big.Rat).Sub(unrounded, before.SquaredNorm), big.NewRat(1, n*n))
	} else {
		claims := checkClaims(t, after, "steps", "least coefficient", "gain", "rounding loss", "encoding length")
		r := after.Rounding
		unrounded = squaredNorm(r.Point, after.Box)
		checkSides(t, claims["gain"], new(big.Rat).Sub(unrounded, before.SquaredNorm), big.NewRat(1, n*n))
		checkSides(t, claims["rounding loss"], new(big.Rat).Sub(unrounded, after.SquaredNorm), big.NewRat(1, 2*n*n))
		for j := range r.Grid.Len() {
			if rat.Round(r.Before.At(j), r.Grid.At(j), rat.Nearest).Cmp(r.After.At(j)) != 0 || r.Grid.Sign(j) != r.Before.Sign(j) {
				t.Fatalf("%v becomes %v on the grid %v", r.Before.At(j), r.After.At(j), r.Grid.At(j))
			}
		}
		i := after.Inequality
		if !r.After.Primitive().Equal(after.Weights.Primitive()) || r.Point.At(i).Cmp(product(after.Box.At(i), big.NewRat(1, 2*n))) != 0 {
			t.Fatalf("step %d toward inequality %d has %+v", after.Step, i, r)
		}
	}
	checkSides(t, after.Claims[len(after.Claims)-1], big.NewRat(int64(after.Weights.MaxEncodingLength()), 1), big.NewRat(int64(after.LengthBound), 1))
	if before.Point.Sign(after.Inequality) >= 0 || !after.Exact {
		t.Fatalf("step %d moves toward inequality %d from %v", after.Step, after.Inequality, before.Point)
	}
}

// checkNewBox checks the claims at the start of a call, which speak of the call before it.
func checkNewBox(t rapid.TB, before, after bubble.Iterate) {
	n := live(before)
	if before.Cut == nil {
		t.Fatalf("call %d ends without a cut", before.Call)
	}
	if live(after) < n {
		checkClaims(t, after, "least ratio", "rounding ratio", "box length")
		return
	}
	claims := checkClaims(t, after, "least ratio", "rounding ratio", "shrinkage", "rounded shrinkage", "box length")
	unrounded, rounded := big.NewRat(1, 1), big.NewRat(1, 1)
	for j := range before.Box.Len() {
		if u := before.Box.At(j); u.Sign() > 0 {
			unrounded, rounded = product(unrounded, u, inverse(after.Rounding.Before.At(j))), product(rounded, u, inverse(after.Box.At(j)))
		}
	}
	checkSides(t, claims["shrinkage"], unrounded, big.NewRat(n+1, 1))
	checkSides(t, claims["rounded shrinkage"], rounded, big.NewRat(5*(n+1), 7))
	if !after.Rounding.After.Equal(after.Box) {
		t.Fatalf("the box is %v, and was rounded to %v", after.Box, after.Rounding.After)
	}
}

func TestEachIterateShowsItsChoiceItsRoundingAndItsClaims(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		wholeRun(t).pairs(func(before, after bubble.Iterate) {
			switch {
			case after.Cut != nil:
				checkClaims(t, after, "box maximum")
			case after.Call > before.Call:
				checkNewBox(t, before, after)
			default:
				checkStep(t, before, after)
			}
		})
	})
}

// The first problem is small enough for exact steps, and the second takes block steps.
func TestEachCallOfASolverMeetsWhatThePaperClaimsOfACall(t *testing.T) {
	for _, c := range []struct {
		m, n  int
		exact bool
	}{{3, 7, true}, {8, 17, false}} {
		var last bubble.Iterate
		exactSteps, cuts := 0, 0
		p := harness.Standard(1, c.m, c.n).Problem()
		form, err := bubble.Reduce(t.Context(), p, lp.Optimal)
		if err != nil {
			t.Fatal(err)
		}
		r, err := bubble.Solver{Arithmetic: lp.Exact, Watch: func(it bubble.Iterate) {
			switch {
			case it.Cut != nil:
				cuts++
				if err := it.Cut.Check(form.A, form.B, it.Box); err != nil || it.Claims[len(it.Claims)-1].Name != "Theorem 1" {
					t.Fatalf("call %d ends with %v (%v)", it.Call, it.Claims, err)
				}
			case it.Call > max(last.Call, 1):
				checkNewBox(t, last, it)
			case it.Exact && it.Step > last.Step:
				exactSteps++
			}
			last = it
		}}.Solve(t.Context(), p)
		if err != nil || cuts < 2 || r.Stats.ExactSteps != exactSteps || (exactSteps > 0) != c.exact {
			t.Errorf("%d cuts and %d exact steps were shown for %+v (%v)", cuts, exactSteps, r, err)
		}
	}
}

func longestShown(it bubble.Iterate) int {
	vectors := []linalg.Vector{it.Point, it.Weights, it.Box}
	if it.Cut != nil {
		vectors = append(vectors, it.Cut.V, it.Cut.W)
	}
	if it.Rounding != nil {
		vectors = append(vectors, it.Rounding.Point, it.Rounding.Before, it.Rounding.After)
	}
	longest := max(it.EncodingLength, rat.EncodingLength(it.SquaredNorm))
	for _, v := range vectors {
		for j := range v.Len() {
			longest = max(longest, rat.EncodingLength(v.At(j)))
		}
	}
	return longest
}

func TestStatsCoverEveryNumberThatIsShownWatchedOrNot(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r, longest := drawTrial(t), 0
		watched, err := bubble.Feasible(t.Context(), r.a, r.b, bubble.Options{Watch: func(it bubble.Iterate) { longest = max(longest, longestShown(it)) }})
		if err != nil {
			t.Fatal(err)
		}
		if got := watched.Stats.MaxEncodingLength; got < longest || got > 3*longest+100 {
			t.Fatalf("the longest number has %d bits, and the statistics say %d", longest, got)
		}
		unwatched, err := bubble.Feasible(t.Context(), r.a, r.b, bubble.Options{})
		if err != nil || unwatched.Stats != watched.Stats || !unwatched.Point.Equal(watched.Point) || !unwatched.Farkas.Equal(watched.Farkas) {
			t.Fatalf("got %+v (%v), and %+v when watched", unwatched, err, watched)
		}
	})
}

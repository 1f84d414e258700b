package rat_test

import (
	"errors"
	"math/big"
	"sync"
	"testing"

	"pgregory.net/rapid"

	"lpkit/rat"
)

var modes = map[rat.Direction]big.RoundingMode{
	rat.Nearest: big.ToNearestEven, rat.Down: big.ToNegativeInf, rat.Up: big.ToPositiveInf,
}

func distance(p, q *big.Rat) *big.Rat {
	d := new(big.Rat).Sub(p, q)
	return d.Abs(d)
}

func square(q *big.Rat) *big.Rat { return new(big.Rat).Mul(q, q) }

func ascending(qs ...*big.Rat) bool {
	for i := range qs[1:] {
		if qs[i].Cmp(qs[i+1]) > 0 {
			return false
		}
	}
	return true
}

func TestRoundToGrid(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		q, grid := rational.Draw(t, "q"), rational.Draw(t, "grid")
		down, near, up := rat.Round(q, grid, rat.Down), rat.Round(q, grid, rat.Nearest), rat.Round(q, grid, rat.Up)
		step := new(big.Rat).Abs(grid)
		if step.Sign() == 0 || new(big.Rat).Quo(q, step).IsInt() {
			step.SetInt64(0)
		} else if !new(big.Rat).Quo(down, step).IsInt() {
			t.Fatalf("%v is off the grid", down)
		}
		if !ascending(down, q, up) || distance(down, up).Cmp(step) != 0 || near.Cmp(down) != 0 && near.Cmp(up) != 0 ||
			!ascending(distance(near, q), distance(down, q)) || !ascending(distance(near, q), distance(up, q)) {
			t.Fatalf("down %v, nearest %v, up %v", down, near, up)
		}
	})
}

func TestRoundBitsAgreesWithBigFloat(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		q, n := rational.Draw(t, "q"), rapid.IntRange(2, 80).Draw(t, "bits")
		for dir, mode := range modes {
			want, _ := new(big.Float).SetPrec(uint(n)).SetMode(mode).SetRat(q).Rat(nil)
			if got := rat.RoundBits(q, n, dir); got.String() != want.String() {
				t.Fatalf("%v: got %v, want %v", mode, got, want)
			}
		}
	})
}

func TestLog2(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		q := new(big.Rat).SetFrac(nonzero.Draw(t, "num"), nonzero.Draw(t, "den"))
		down, near, up := rat.Log2(q, rat.Down), rat.Log2(q, rat.Nearest), rat.Log2(q, rat.Up)
		size := new(big.Rat).Abs(q)
		if !ascending(rat.Pow2(down), size, rat.Pow2(up)) || up-down != size.Cmp(rat.Pow2(down)) ||
			!ascending(rat.Pow2(2*near-1), square(q), rat.Pow2(2*near+1)) {
			t.Fatalf("down %d, nearest %d, up %d", down, near, up)
		}
	})
}

func TestSqrt(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		q, n := rational.Draw(t, "q"), rapid.IntRange(1, 80).Draw(t, "bits")
		q.Abs(q)
		for dir := range modes {
			if got, want := must(rat.Sqrt(square(q), n, dir)), rat.RoundBits(q, n, dir); got.Cmp(want) != 0 {
				t.Fatalf("root of the square = %v, want %v", got, want)
			}
		}
		down, up := must(rat.Sqrt(q, n, rat.Down)), must(rat.Sqrt(q, n, rat.Up))
		if !ascending(square(down), q, square(up)) || !ascending(distance(down, up), new(big.Rat).Mul(down, rat.Pow2(1-n))) {
			t.Fatalf("root between %v and %v", down, up)
		}
	})
}

// ExpBounds shares no code with Exp and Log, so each checks the others.
func TestExpAndLog(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		q := big.NewRat(rapid.Int64Range(-2000, 2000).Draw(t, "num"), rapid.Int64Range(1, 1e9).Draw(t, "den"))
		n := rapid.IntRange(1, 150).Draw(t, "bits")
		lo, hi, err := rat.ExpBounds(q, n)
		precise := must(rat.Exp(q, n+120))
		if err != nil || !ascending(lo, precise, hi) || !ascending(distance(lo, hi), new(big.Rat).Mul(hi, rat.Pow2(2-n))) {
			t.Fatalf("e^q = %v, between %v and %v, error %v", precise, lo, hi, err)
		}
		if back := must(rat.Log(precise, n)); !ascending(square(distance(back, q)), new(big.Rat).Mul(square(q), rat.Pow2(2-2*n))) {
			t.Fatalf("ln e^q = %v", back)
		}
	})
}

func TestLogNearOneAndConcurrently(t *testing.T) {
	var group sync.WaitGroup
	for _, k := range []int{-1100, -1200, -100000} { // the first two need more of π than is cached
		group.Go(func() {
			got := must(rat.Log(new(big.Rat).Add(rat.Pow2(0), rat.Pow2(k)), 1190))
			if rat.RoundBits(got, 1000, rat.Nearest).Cmp(rat.Pow2(k)) != 0 {
				t.Errorf("ln(1 + 2^%d) = %s", k, rat.Decimal(got, 20))
			}
		})
	}
	group.Wait()
}

func TestDomains(t *testing.T) {
	second := func(_ *big.Rat, err error) error { return err }
	_, _, boundsErr := rat.ExpBounds(parse("-1e30"), 10)
	for _, c := range []struct{ got, want error }{
		{second(rat.Sqrt(parse("-1"), 10, rat.Up)), rat.ErrDomain},
		{second(rat.Log(parse("0"), 10)), rat.ErrDomain},
		{second(rat.Approximate(parse("1"), new(big.Int))), rat.ErrDomain},
		{second(rat.Exp(parse("1e30"), 10)), rat.ErrLimit},
		{boundsErr, rat.ErrLimit},
	} {
		if !errors.Is(c.got, c.want) {
			t.Errorf("error = %v, want %v", c.got, c.want)
		}
	}
}

func TestEncodingLength(t *testing.T) {
	for text, want := range map[string]int{"0": 1, "1": 2, "2": 3, "-3": 3, "4": 4, "1/2": 5, "-6/8": 7} {
		if got := rat.EncodingLength(parse(text)); got != want {
			t.Errorf("L(%s) = %d, want %d", text, got, want)
		}
	}
}

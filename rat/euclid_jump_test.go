package rat

import (
	"math/big"
	"math/rand/v2"
	"testing"
)

// withQuotients returns a pair whose continued fraction has mostly small terms, and a few of up to longest bits.
func withQuotients(random *rand.Rand, length, longest int) (m, a *big.Int) {
	m, a = big.NewInt(1+random.Int64N(1000)), new(big.Int)
	for m.BitLen() < length {
		q := big.NewInt(1 + random.Int64N(3))
		if random.IntN(100) == 0 {
			q.Lsh(q, uint(random.IntN(longest)))
		}
		m, a = q.Add(q.Mul(q, m), a), m
	}
	return m, a
}

func TestJumpsMakeTheDivisionsOfEuclid(t *testing.T) {
	defer func(least int) { leastJump = least }(leastJump)
	leastJump = 2 * jumpMargin
	random, jumps := rand.New(rand.NewPCG(1, 2)), 0
	for range 300 {
		m, a := withQuotients(random, 500+random.IntN(4000), 1+random.IntN(900))
		size := random.IntN(m.BitLen())
		if newEuclid(m, a).jump(size) {
			jumps++
		}
		got, want := newEuclid(m, a), newEuclid(m, a)
		got.advance(size)
		for want.r1.BitLen() > size {
			want.step()
		}
		if got.r0.Cmp(want.r0) != 0 || got.r1.Cmp(want.r1) != 0 || got.t0.Cmp(want.t0) != 0 || got.t1.Cmp(want.t1) != 0 || got.negative != want.negative {
			t.Fatalf("the states differ for %v and %v, at %d bits", m, a, size)
		}
	}
	if jumps < 100 {
		t.Errorf("only %d runs began with a jump", jumps)
	}
}

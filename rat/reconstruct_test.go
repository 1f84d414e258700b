package rat_test

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"pgregory.net/rapid"

	"lpkit/rat"
)

// randomInt returns a positive number of at most the given number of bits.
func randomInt(r *rand.Rand, bits int) *big.Int {
	n := new(big.Int)
	for i := range bits {
		n.SetBit(n, i, r.UintN(2))
	}
	return n.SetBit(n, r.IntN(bits), 1)
}

// residueOf returns q modulo a power of 1000003 just long enough for the given bits.
func residueOf(q *big.Rat, bits int) (residue, modulus *big.Int) {
	modulus = big.NewInt(1)
	for modulus.BitLen() < bits+2 {
		modulus.Mul(modulus, big.NewInt(1000003))
	}
	residue = new(big.Int).ModInverse(q.Denom(), modulus)
	return residue.Mul(residue, q.Num()), modulus
}

func TestReconstruct(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		numBits, denBits := 1+r.IntN(1500), 1+r.IntN(1500)
		q := new(big.Rat).SetFrac(randomInt(r, numBits), randomInt(r, denBits))
		if r.IntN(2) == 0 {
			q.Neg(q)
		}
		if got, ok := rat.Reconstruct(residueOf(q, 2*max(numBits, denBits))); !ok || got.Cmp(q) != 0 {
			t.Fatalf("got %v, want %v", got, q)
		}
		residue, modulus := residueOf(q, numBits+denBits)
		if got, ok := rat.ReconstructWithin(residue, modulus, numBits, denBits); !ok || got.Cmp(q) != 0 {
			t.Fatalf("within bounds: got %v, want %v", got, q)
		}
	})
}

func TestReconstructAgreesWithSearch(t *testing.T) {
	for _, modulus := range []int64{1, 2, 8, 131, 210, 256} {
		most := int64(1)<<max(0, (big.NewInt(modulus).BitLen()-2)/2) - 1
		want := map[int64]*big.Rat{}
		for den := int64(1); den <= most; den++ {
			inverse := new(big.Int).ModInverse(big.NewInt(den), big.NewInt(modulus))
			for num := -most; num <= most && inverse != nil; num++ {
				want[(num+modulus)*inverse.Int64()%modulus] = big.NewRat(num, den)
			}
		}
		for residue := range modulus {
			got, ok := rat.Reconstruct(big.NewInt(residue), big.NewInt(modulus))
			if ok != (want[residue] != nil) || ok && got.Cmp(want[residue]) != 0 {
				t.Errorf("%d mod %d: got %v, want %v", residue, modulus, got, want[residue])
			}
		}
	}
}

func TestApproximateIsBest(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		q, most := rational.Draw(t, "q"), rapid.Int64Range(1, 200).Draw(t, "most")
		got := must(rat.Approximate(q, big.NewInt(most)))
		for den := int64(1); den <= most; den++ {
			other := rat.Round(q, big.NewRat(1, den), rat.Nearest)
			if got.Denom().Int64() > most || distance(other, q).Cmp(distance(got, q)) < 0 {
				t.Fatalf("got %v, against %v", got, other)
			}
		}
	})
}

func TestApproximateRecoversLongFractions(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 0))
	q := new(big.Rat).SetFrac(randomInt(r, 900), randomInt(r, 1000))
	if got := must(rat.Approximate(rat.Round(q, rat.Pow2(-2002), rat.Up), rat.Pow2(1000).Num())); got.Cmp(q) != 0 {
		t.Errorf("got %v, want %v", got, q)
	}
}

func TestSimplest(t *testing.T) {
	small := rapid.Custom(func(t *rapid.T) *big.Rat {
		return big.NewRat(rapid.Int64Range(-300, 300).Draw(t, "num"), rapid.Int64Range(1, 300).Draw(t, "den"))
	})
	rapid.Check(t, func(t *rapid.T) {
		lo, hi := small.Draw(t, "a"), small.Draw(t, "b")
		got := rat.Simplest(lo, hi)
		if lo.Cmp(hi) > 0 {
			lo, hi = hi, lo
		}
		den := int64(1)
		for rat.Round(lo, big.NewRat(1, den), rat.Up).Cmp(hi) > 0 {
			den++
		}
		if !ascending(lo, got, hi) || got.Denom().Int64() != den {
			t.Fatalf("got %v, want a denominator of %d", got, den)
		}
	})
}

func BenchmarkReconstruct(b *testing.B) {
	r := rand.New(rand.NewPCG(1, 0))
	residue, modulus := residueOf(new(big.Rat).SetFrac(randomInt(r, 20000), randomInt(r, 20000)), 40000)
	for b.Loop() {
		rat.Reconstruct(residue, modulus)
	}
}

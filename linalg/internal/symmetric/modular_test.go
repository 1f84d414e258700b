package symmetric

import (
	"context"
	"fmt"
	"math/big"
	"math/rand/v2"
	"testing"

	"lpkit/linalg/internal/modular"
)

func random(ctx context.Context, n, bits int) *Elimination {
	r := rand.New(rand.NewPCG(1, 0))
	e, _ := New(ctx, n, func(z *big.Int, _, _ int) {
		z.Lsh(z.SetInt64(r.Int64N(2001)-1000), uint(bits)).Add(z, big.NewInt(r.Int64N(9)))
	})
	return e
}

func (e *Elimination) text() string {
	text := fmt.Sprint(e.Blocks, e.Order, e.Done, e.Minor)
	for _, row := range e.Lower {
		for j := range row {
			text += " " + row[j].String()
		}
	}
	return text
}

func TestPrimesGiveWhatStepsGive(t *testing.T) {
	ctx := t.Context()
	for _, c := range []struct{ n, bits int }{{1, 0}, {1, 50}, {2, 20}, {3, 300}, {9, 50}, {40, 0}} {
		for _, unlucky := range []bool{false, true} {
			got, want := random(ctx, c.n, c.bits), random(ctx, c.n, c.bits)
			if unlucky {
				want.Pivot().Set(got.Pivot().SetUint64(modular.First.Next().P))
			}
			if err := want.finishBySteps(ctx); err != nil || !got.finishModuloPrimes(ctx) || got.text() != want.text() {
				t.Errorf("%+v: got %.200s, want %.200s", c, got.text(), want.text())
			}
		}
	}
}

// The minors of a diagonal matrix reach Hadamard's bound.
func TestPrimesSufficeAtTheBound(t *testing.T) {
	for bits := range uint(130) {
		entry := new(big.Int).Lsh(big.NewInt(-1), bits+1)
		entry.Add(entry, big.NewInt(1))
		e, _ := New(t.Context(), 1, func(z *big.Int, _, _ int) { z.Set(entry) })
		if !e.finishModuloPrimes(t.Context()) || e.Minor.Cmp(entry) != 0 {
			t.Errorf("got %v, want %v", e.Minor, entry)
		}
	}
}

func TestAZeroPivotIsLeftToSteps(t *testing.T) {
	e := random(t.Context(), modularFrom, 0)
	e.Pivot().SetInt64(0)
	if err := e.Finish(t.Context()); err != nil || e.Order[0] == 0 || e.Done != modularFrom {
		t.Errorf("order %v, error %v", e.Order, err)
	}
}

func BenchmarkFinish(b *testing.B) {
	for _, n := range []int{8, 16, 32, 64} {
		b.Run(fmt.Sprint(n, "/steps"), func(b *testing.B) {
			for b.Loop() {
				_ = random(b.Context(), n, 10).finishBySteps(b.Context())
			}
		})
		b.Run(fmt.Sprint(n, "/primes"), func(b *testing.B) {
			for b.Loop() {
				random(b.Context(), n, 10).finishModuloPrimes(b.Context())
			}
		})
	}
}

package certify

import (
	"math/big"
	"slices"
	"testing"

	"lpkit/linalg"
	"lpkit/rat"
)

func TestAProductOfLongNumbersHoldsOneBatch(t *testing.T) {
	members, long := others(100, []int{0, 7, 8, 99}), new(big.Int).Lsh(big.NewInt(1), 1<<20)
	computed := 0
	p := newProduct(members, linalg.NewVector(long), func(some []int) linalg.Vector {
		if len(some) > len(members)/10 {
			t.Errorf("a batch has %d members", len(some))
		}
		computed += len(some)
		return linalg.NewVector(some...)
	})
	for _, j := range slices.Concat(members, members) {
		if part, k := p.part(j); part.Cmp(k, rat.Int(int64(j))) != 0 {
			t.Errorf("entry %d is %v", j, part.At(k))
		}
	}
	if computed != 2*96 {
		t.Errorf("two passes computed %d entries", computed)
	}
}

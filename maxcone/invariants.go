package maxcone

import (
	"math/big"
	"slices"

	"lpkit/internal/paper"
)

// invariants checks each replacement against what the paper proves.
type invariants struct {
	value *big.Rat // cᵀx⁰ at the last cone, in the tableau's scale
	// run counts consequent replacements in a row, and longestRun is m − n.
	run, longestRun int
}

func newInvariants(t *tableau) *invariants {
	return &invariants{value: t.value(), longestRun: t.m - len(t.cone())}
}

func (t *tableau) value() *big.Rat { return new(big.Rat).SetFrac(&t.excess[t.objective()], &t.det) }

// check is called after each replacement.
func (v *invariants) check(t *tableau, consequent bool) error {
	if !t.consequent(t.objective()) {
		return paper.Breach("Theorem 4", "c has a negative weight in the new cone")
	}
	value := t.value()
	if value.Cmp(v.value) > 0 {
		return paper.Breach("Step 3", "the objective rose at the new apex")
	}
	v.value = value
	if v.run++; !consequent {
		v.run = 0
	}
	if v.run > v.longestRun {
		return paper.Breach("Theorem 3", "%d consequent rows entered in a row, and m − n is %d", v.run, v.longestRun)
	}
	return nil
}

// hadamardBits bounds the length of every minor of a new tableau, and so of every
// later entry, by the product of the norms of its n + 1 longest columns.
func (t *tableau) hadamardBits() int {
	squares := make([]int, len(t.excess)) // the length of each squared norm
	var sum, square big.Int
	for k := range squares {
		sum.Mul(&t.excess[k], &t.excess[k])
		for _, row := range t.weights {
			sum.Add(&sum, square.Mul(&row[k], &row[k]))
		}
		squares[k] = sum.BitLen()
	}
	slices.Sort(squares)
	total := 0
	for _, length := range squares[t.m:] {
		total += length
	}
	return (total + 1) / 2
}

func (t *tableau) checkHadamard() error {
	if t.longest > t.hadamard {
		return paper.Breach("Hadamard's bound", "an entry has %d bits, and the bound is %d", t.longest, t.hadamard)
	}
	return nil
}

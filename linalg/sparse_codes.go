package linalg

import (
	"math/bits"

	"lpkit/rat"
)

// A coder numbers the values of some entries. Equal values mostly get one code, since it remembers
// the last that had each hash.
type coder struct {
	entries []Entry
	first   []int32 // for each code, the entry that it was made for
	recent  []int32 // by hash, a code counted from 1
	shift   int     // from a word to a hash
}

// mostHashBits keeps the table of a coder in the processor's cache.
const mostHashBits = 14

func newCoder(entries []Entry) coder {
	hashBits := min(bits.Len(uint(len(entries))), mostHashBits)
	return coder{entries: entries, recent: make([]int32, 1<<hashBits), shift: 64 - hashBits}
}

// code returns that of entry k.
func (c *coder) code(k int) int32 {
	value := &c.entries[k].Value
	num, den, _ := value.Fraction()
	recent := &c.recent[(uint64(num)*0x9e3779b97f4a7c15+uint64(den)*0xbf58476d1ce4e5b9)>>c.shift]
	if *recent == 0 || c.entries[c.first[*recent-1]].Value != *value {
		c.first = append(c.first, int32(k))
		*recent = int32(len(c.first))
	}
	return *recent - 1
}

// numbers returns the value of each code.
func (c *coder) numbers() []rat.Value {
	numbers := make([]rat.Value, len(c.first))
	for code, k := range c.first {
		numbers[code] = c.entries[k].Value
	}
	return numbers
}

package linalg

import (
	"testing"

	"lpkit/rat"
)

func TestEqualEntriesShareANumberAndOthersDoNot(t *testing.T) {
	const n = 3 << mostHashBits // so that hashes collide
	value := func(i, different int) rat.Value {
		return rat.Int(int64(1 + i%different/2)).Quo(rat.Int(int64(1 + i%2*6)))
	}
	for different, most := range map[int]int{4: 4, n: n} {
		entries := make([]Entry, n)
		for i := range entries {
			entries[i] = Entry{Row: i, Value: value(i, different)}
		}
		a, err := NewSparse(n, 1, entries)
		if err != nil || a.NonZeros() != n || len(a.numbers) > most {
			t.Fatalf("%d numbers for %d different entries, and the error %v", len(a.numbers), different, err)
		}
		for i, got := range a.Column(0) {
			if !got.Equal(value(i, different)) {
				t.Fatalf("entry %d is %v", i, got)
			}
		}
	}
}

package search

import (
	"errors"
	"testing"

	"lpkit/mip/internal/miptest"
	"lpkit/mip/internal/technique"
)

func TestALargeTreeIsSearchedDepthFirstWithinItsMemory(t *testing.T) {
	const memory = 1 << 20
	stop := func(off technique.Set) error {
		s, err := newSearch(t.Context(), miptest.Problem(miptest.Split(40)), Settings{Off: off, Memory: memory, Nodes: 10_000})
		if err != nil {
			t.Fatal(err)
		}
		s.largeTree = memory / 4
		return s.run()
	}
	if with, without := stop(0), stop(technique.Of(technique.DepthFirst)); !errors.Is(with, ErrNodeLimit) || !errors.Is(without, ErrMemoryLimit) {
		t.Errorf("the search ends with %v, and without the technique with %v", with, without)
	}
}

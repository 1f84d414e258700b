package main

import "testing"

func TestOnlyALongSearchIsAllowedMoreGarbage(t *testing.T) {
	const mega = 1 << 20
	for _, c := range []struct {
		live, allocated uint64
		searching       bool
		want            int
	}{
		{1 * mega, 2 * mega, true, 200},
		{100 * mega, 9000 * mega, false, 8},
		{100 * mega, 200 * mega, true, 15},
		{100 * mega, 9000 * mega, true, 128},
		{1000 * mega, 90000 * mega, true, 50},
	} {
		if got := (heapState{live: c.live, allocated: c.allocated, searching: c.searching}).allowedPercent(); got != c.want {
			t.Errorf("got %d for %+v", got, c)
		}
	}
}

func TestGarbageIsAllowedWhereItDoesNotRaiseThePeak(t *testing.T) {
	const mega = 1_000_000
	for state, want := range map[heapState]int{
		{live: 100 * mega, largest: 100 * mega}:                8,
		{live: 100 * mega, scanned: 60 * mega}:                 30,
		{live: 5 * mega}:                                       151,
		{live: 100 * mega, largest: 200 * mega}:                70,
		{live: 100 * mega, largest: 900 * mega}:                100,
		{live: 100 * mega, largest: 100 * mega, reading: true}: 400,
	} {
		if got := state.allowedPercent(); got != want {
			t.Errorf("got %d for %+v, want %d", got, state, want)
		}
	}
}

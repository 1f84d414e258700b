package strategy

import "testing"

// The winner is the same on any number of cores only if no pause begins before the interior-point
// method could know of it, and none moves once it has begun.
func TestLessExpectedWorkBringsThePauseForward(t *testing.T) {
	const expected = 1000.0
	for _, c := range []struct{ done, left, want float64 }{
		{10, 90, pauseShare * 100},
		{80, 20, 80},
		{10, 2 * expected, pauseShare * expected},
		{0.9 * expected, 1, pauseShare * expected},
	} {
		r := &race{pause: never, resume: never}
		r.changed.L = &r.mu
		r.expect(expected, 1)
		r.advanceInterior(c.done)
		interiorRun{race: r}.Expect(c.left)
		if r.pause != c.want {
			t.Errorf("with %g done and %g left, the pause is at %g, want %g", c.done, c.left, r.pause, c.want)
		}
	}
}

package strategy

import (
	"testing"

	"lpkit/internal/float/floatlp"
	"lpkit/lp"
)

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
		r := newRace()
		r.expect(expected, 1)
		r.advanceInterior(c.done)
		interiorRun{race: r}.Expect(c.left)
		if r.pause != c.want {
			t.Errorf("with %g done and %g left, the pause is at %g, want %g", c.done, c.left, r.pause, c.want)
		}
	}
}

func TestAnAnalysisThatCannotWinIsStopped(t *testing.T) {
	stopped := false
	r := newRace()
	r.briefest = 50
	r.simplex.work, r.interior.stop = 100, func() { stopped = true }
	r.end(&r.simplex, floatlp.Solution{Status: lp.Optimal}, nil)
	r.advanceInterior(40)
	if stopped {
		t.Error("it was stopped while it could end at 90, before the simplex method's 100")
	}
	r.advanceInterior(60)
	if !stopped {
		t.Error("it goes on though it cannot end before 110, after the simplex method's 100")
	}
}

// A pause before the earliest end could delay a simplex method that, on a quicker core, has won already.
func TestNoPauseComesBeforeTheEarliestEnd(t *testing.T) {
	r := newRace()
	r.briefest = 50
	r.advanceInterior(60)
	r.expect(1, 1)
	r.hasten(1)
	if r.pause != 110 {
		t.Errorf("the pause is at %g, want 110", r.pause)
	}
}

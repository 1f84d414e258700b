package strategy

import (
	"context"
	"math"
	"sync"

	"lpkit/internal/float/floatlp"
	"lpkit/internal/float/interior"
	"lpkit/internal/monitor"
	"lpkit/lp"
)

// The race.
//
// The work of the interior-point method can be foretold from the pattern of the matrix, but that
// of the simplex method cannot. So the simplex method starts, and if it is not soon done the
// other runs beside it. Once the simplex method has used a good share of what the other is
// expected to need, it is unlikely to win. It then pauses, and leaves its core to the
// other's iterations. It resumes when those are over, or have taken far more than was expected.
//
//	simplex    ━━━━━━━━━━━━━━━━━━━━━━━━━┅┅┅┅┅┅┅┅ paused ┅┅┅┅┅┅┅━━━━━━━━━━━
//	interior         ━ analysis ━━━━━━━━━━━━ iterations ━━━━━━━━ crossover ━┫
//
// The axis is counted work, and whichever reaches an outcome earlier on it wins. The clock has
// no say: when one has finished, the other goes on until it is sure to have lost. Neither count
// depends on how fast the other method runs, so the winner and its answer are the same on any
// number of cores. On one core the two take turns.
//
// During its analysis the interior-point method has all its iterations ahead of it. A few of them
// are counted in advance, so that a simplex method that has ended does not wait for an analysis
// that cannot win.

const (
	// raceFrom is the number of variables and rows below which the simplex method runs alone.
	raceFrom = 400
	// headStart is the work, of about 10 ms, that the simplex method does alone. Most small
	// models end within it, and never pay for the race.
	headStart = 1e7
	// These are shares of the work that is expected of the interior-point method. It holds back
	// a stage until the simplex method has done holdShare of that stage's. The simplex method
	// pauses at pauseShare, and resumes at resumeShare at the latest.
	holdShare, pauseShare, resumeShare = 0.05, 0.35, 3
	// It pauses only at latePauseShare where it often wins late: on a wide problem, which it sifts, and on
	// networkRows rows or more with at most networkLength entries in the mean column, where its solves stay very
	// sparse. So too if under leastParallelShare of the other's work could use a second core.
	latePauseShare, networkRows, networkLength, leastParallelShare = 1.2, 5000, 3.5, 0.3
)

var never = math.Inf(+1)

type race struct {
	mu                sync.Mutex
	changed           sync.Cond
	simplex, interior lane
	awaited           float64 // the simplex method's work that the other is waiting for
	// The simplex method pauses at its own work pause, and resumes at the other's work resume.
	// Each is never until it is known.
	pause, resume, latestResume float64
	winsLate                    bool // whether the problem is of a kind on which the simplex method often does
	// The interior-point method is not taken to end before earliestEnd, which is briefest beyond its analysis.
	briefest, earliestEnd float64
}

func newRace() *race {
	r := &race{awaited: never, pause: never, resume: never, latestResume: never}
	r.changed.L = &r.mu
	return r
}

// A lane is one method's part in a race.
type lane struct {
	monitor *monitor.Monitor
	stop    context.CancelFunc
	work    float64

	ended    bool
	solution floatlp.Solution
	err      error
}

func (l *lane) succeeded() bool { return l.ended && l.err == nil && l.solution.Status != lp.Unknown }

// runRace solves p by both methods. Each has the caller's iteration limit to itself, and the
// statistics are the winner's.
func runRace(m *monitor.Monitor, p *floatlp.Problem) (floatlp.Solution, error) {
	if p.Size() < raceFrom {
		return solveCold(m, p)
	}
	r := newRace()
	r.winsLate, r.briefest = networkLike(p) || wide(p), interior.BriefestWork(p)
	r.simplex.monitor, r.simplex.stop = m.Fork(r.advanceSimplex)
	r.interior.monitor, r.interior.stop = m.Fork(r.advanceInterior)
	r.interior.monitor.Progress = nil // the callback belongs to the caller's goroutine
	r.run(p)

	winner := &r.simplex
	if r.interior.succeeded() && (!r.simplex.succeeded() || r.interiorTime() < r.simplexTime()) {
		winner, m.Method = &r.interior, InteriorName
	}
	m.Stats = winner.monitor.Stats
	return winner.solution, winner.err
}

func networkLike(p *floatlp.Problem) bool {
	return p.A.Rows >= networkRows && float64(len(p.A.Value)) <= networkLength*float64(p.A.Columns)
}

// run returns when both methods have ended.
func (r *race) run(p *floatlp.Problem) {
	var group sync.WaitGroup
	defer func() { // so that a panic in the caller's callback leaves nothing behind
		r.simplex.stop()
		r.interior.stop()
		r.update(func() { r.simplex.ended = true })
		group.Wait()
	}()
	group.Go(func() {
		s, err := floatlp.Solution{}, r.hold(headStart)
		if err == nil {
			s, err = interiorRun{r.interior.monitor, r}.solve(p)
		}
		r.release()
		r.end(&r.interior, s, err)
	})
	s, err := solveCold(r.simplex.monitor, p)
	r.end(&r.simplex, s, err)
	group.Wait()
}

// simplexTime returns where the simplex method stands on the axis. Until the end of its pause is
// known, that is a lower bound.
func (r *race) simplexTime() float64 {
	if r.simplex.work <= r.pause {
		return r.simplex.work
	}
	return r.simplex.work + max(0, min(r.resume, r.interior.work)-r.pause)
}

// interiorTime returns a lower bound on where the interior-point method ends on the axis.
func (r *race) interiorTime() float64 { return max(r.interior.work, r.earliestEnd) }

// update makes a change, stops a method that is then sure to have lost, and wakes any that waits.
func (r *race) update(change func()) {
	r.mu.Lock()
	defer r.mu.Unlock()
	change()
	r.judge()
	r.changed.Broadcast()
}

func (r *race) judge() {
	if r.simplex.succeeded() && r.interiorTime() > r.simplexTime() {
		r.interior.stop()
	}
	if r.interior.succeeded() && r.simplexTime() > r.interiorTime() {
		r.simplex.stop()
	}
}

func (r *race) end(l *lane, s floatlp.Solution, err error) {
	r.update(func() { l.ended, l.solution, l.err = true, s, err })
}

// advanceSimplex is called at each pivot, so it wakes the other method only when that is due.
func (r *race) advanceSimplex(work float64) {
	r.mu.Lock()
	r.simplex.work = work
	if work >= r.awaited {
		r.awaited = never
		r.changed.Broadcast()
	}
	r.judge()
	running := r.running()
	r.mu.Unlock()
	if m := r.simplex.monitor; m.Method != running {
		m.Method = running
		m.Enter(lp.Iterating)
	}
	if running == InteriorName {
		r.awaitRelease()
	}
}

// running names the methods that are at work, while the simplex method has not ended.
func (r *race) running() string {
	switch {
	case r.simplexPaused():
		return InteriorName
	case r.simplex.work >= headStart && !r.interior.ended:
		return bothName
	}
	return SimplexName
}

func (r *race) awaitRelease() {
	r.mu.Lock()
	defer r.mu.Unlock()
	for r.simplexPaused() {
		r.changed.Wait()
	}
}

func (r *race) simplexPaused() bool { return r.simplex.work > r.pause && r.resume == never }

func (r *race) advanceInterior(work float64) {
	r.update(func() {
		r.interior.work = work
		if r.pause == never {
			r.earliestEnd = work + r.briefest
		}
		if work > r.latestResume {
			r.resume = min(r.resume, work)
		}
	})
}

// hold makes the interior-point method wait until the simplex method has done so much work, or
// has ended.
func (r *race) hold(work float64) error {
	r.mu.Lock()
	for r.simplex.work < work && !r.simplex.ended {
		r.awaited = work
		r.changed.Wait()
	}
	r.mu.Unlock()
	m := r.interior.monitor
	m.Charge(max(0, work-m.Work))
	return m.Err()
}

// expect sets the pause, given the work that is expected of the interior-point iterations, and the
// share of that which can use several cores.
func (r *race) expect(work, parallelShare float64) {
	share := pauseShare
	if r.winsLate || parallelShare < leastParallelShare {
		share = latePauseShare
	}
	r.update(func() {
		if r.pause == never { // there is only one
			r.pause, r.latestResume = max(r.interiorTime(), share*work), r.interior.work+resumeShare*work
		}
	})
}

// hasten brings the pause forward, given that only so much more work is expected.
func (r *race) hasten(work float64) {
	r.update(func() {
		if r.pause != never && r.resume == never {
			r.pause = min(r.pause, max(r.interiorTime(), pauseShare*(r.interior.work+work)))
		}
	})
}

// release ends the pause.
func (r *race) release() { r.update(func() { r.resume = min(r.resume, r.interior.work) }) }

// simplexRunning reports whether the simplex method needs a core.
func (r *race) simplexRunning() bool {
	r.mu.Lock()
	defer r.mu.Unlock()
	return !r.simplex.ended && !r.simplexPaused()
}

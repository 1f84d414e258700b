package mip

import (
	"fmt"
	"slices"

	"lpkit"
	"lpkit/internal/lpview"
	"lpkit/internal/rounded"
	"lpkit/linalg"
	"lpkit/lp"
	"lpkit/mip/internal/plan"
)

// watchMisses has the search's near misses kept, if they could show that rounding matters to m. A
// point that lazy rows might forbid shows nothing.
func (j *job) watchMisses(m *plan.Model) {
	if j.Lazy == nil && lpview.Of(m.Problem).MayBeRounded() {
		j.misses = &plan.Misses{Model: m}
	}
}

// roundingNotes returns the notes on rounded data for r. The search was of m, which is the model of
// the problem or of the widened problem.
func (j *job) roundingNotes(m *plan.Model, r *Result) []lp.Note {
	view := lpview.Of(j.problem)
	if r.Status == Unbounded {
		return view.RayNotes(r.ray)
	}
	if r.Status == Unknown || !view.MayBeRounded() {
		return nil
	}
	if !slices.Contains(m.Integer, true) && m.Logic.Empty() {
		return j.linearNotes(r)
	}
	err := view.Rounded().Errors(linalg.NewVector(r.x...)).Largest()
	suggested := rounded.Tolerance(err)
	switch {
	case j.Tolerance == 0:
		return j.exactNotes(m, r, suggested)
	case j.Tolerance < err:
		text := fmt.Sprintf("the tolerance %v is less than the error of data that may be rounded, which may have decided this answer", j.Tolerance)
		return []lp.Note{{Text: text, Tolerance: suggested}}
	case j.widenedBound != nil && r.objective != nil:
		return view.GapNotes(r.objective, j.widenedBound, max(j.Gap, beyondRounding))
	}
	return nil
}

// lazyNotes returns the note on lazy rows that may be rounded. Only their callback can allow for that.
func (j *job) lazyNotes() []lp.Note {
	if j.pool == nil {
		return nil
	}
	name, found := j.pool.FirstRounded()
	if !found {
		return nil
	}
	const text = "lazy rows such as %q have so many digits that they may be rounded, and taking them as exact may have decided this answer. " +
		"No tolerance widens them, so have the callback allow for rounding"
	return []lp.Note{{Text: fmt.Sprintf(text, name)}}
}

// beyondRounding is a share of the objective that is more than six digits of data can account for.
// If the widened problem is better by more, and yet no bound had to move, a leak may have hidden the
// plan that the data meant.
const beyondRounding = 1e-3

// linearNotes returns the notes for a linear program, which needs one only for a tiny contradiction.
func (j *job) linearNotes(r *Result) []lp.Note {
	if r.Status != Infeasible {
		return nil
	}
	linear, _ := lpkit.Solver{Tolerance: j.Tolerance}.Solve(j.ctx, withRows(j.problem, r.rows))
	return linear.Notes() // which are none after an error
}

// exactNotes returns the note for an answer that took numbers as exact that may be rounded.
func (j *job) exactNotes(m *plan.Model, r *Result, suggested float64) []lp.Note {
	note, shown := lp.Note{}, false
	if j.misses != nil {
		note, shown = j.misses.Show(j.ctx, r.objective)
	}
	if !shown && j.misses != nil && r.Stats.Iterations <= probedIterations && m.A.NonZeros() <= probedNonZeros {
		found := j.probe(r, suggested)
		if found.Infeasible {
			return nil
		}
		if found.Point != nil {
			note, shown = m.ShowMiss(j.ctx, found.Point, r.objective)
		}
	}
	if !shown {
		note.Text = "some data have so many digits that they may be rounded, and taking them as exact may have decided this answer"
	}
	note.Tolerance = suggested
	return []lp.Note{note}
}

// The search never meets a plan that exact presolve has ruled out, or that misses by more than
// float64 overlooks. So a problem that was this small and this easy is solved once more, widened,
// with these limits.
const probedNonZeros, probedIterations, probedNodes = 5000, 2000, 200

// probe returns what a short search finds in the problem once it is widened.
func (j *job) probe(r *Result, tolerance float64) plan.Outcome {
	short := Solver{Workers: j.Workers, Limits: Limits{Iterations: 2 * probedIterations}}
	found, _ := short.aside(j.ctx)(j.problem.Widened(tolerance), r.x, probedNodes) // a limit leaves the general note
	return found
}

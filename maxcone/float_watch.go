package maxcone

import (
	"lpkit/internal/floatlp"
	"lpkit/internal/simplex"
	"lpkit/lp"
)

// A floatWatcher turns the engine's pivots into iterates. The engine calls back only
// before a pivot, so each is shown at the next choice of row, or at the end. A nil
// floatWatcher does nothing.
type floatWatcher struct {
	watch   func(Iterate)
	problem *floatlp.Problem
	scaling *floatlp.Scaling

	shown      int // iterates so far
	slot, row  int // the last choice
	consequent bool
	pivoted    bool // on the last choice, and outside problem (Q)
	withinQ    bool
}

func (w *floatWatcher) chose(e *simplex.Engine, slot int, consequent bool) {
	if w != nil {
		w.slot, w.row, w.consequent = slot, e.Head(slot), consequent
	}
}

func (w *floatWatcher) beforePivot() {
	if w != nil {
		w.pivoted = !w.withinQ
	}
}

// show reports the present cone, if it is the first or a new one.
func (w *floatWatcher) show(e *simplex.Engine) {
	if w == nil {
		return
	}
	if w.withinQ = e.InPhaseOne(); w.withinQ || (w.shown > 0 && !w.pivoted) {
		return
	}
	it := Iterate{Step: w.shown, Entered: none, Left: none}
	if w.pivoted {
		it.Entered, it.Left, it.Consequent = w.row, e.Head(w.slot), w.consequent
	}
	it.Point = w.scaling.Answer(floatlp.Solution{Status: lp.Optimal, X: e.Point()}).Primal
	for j := range w.problem.Size() {
		if position := e.Position(j); position == lp.AtLower || position == lp.AtUpper {
			it.Cone = append(it.Cone, j)
		}
	}
	w.shown, w.pivoted = w.shown+1, false
	w.watch(it)
}

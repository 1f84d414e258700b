package influence

import (
	"fmt"
	"slices"

	"lpkit/internal/monitor"
	"lpkit/internal/paper"
	"lpkit/internal/paper/ratvec"
	"lpkit/internal/paper/reduce"
	"lpkit/linalg"
	"lpkit/lp"
)

// A walk is a run of Algorithm I or II.
type walk struct {
	region
	Options
	mon    *monitor.Monitor
	claims paper.Claims

	x            linalg.Vector
	variables    int // the caller's, without the one added for c = 0
	eliminations []elimination
	steps        int
	lengths      *lengthBound // nil until the first rounded step in this region

	met        []int // the rows of the region that a step has moved toward
	refutation turn  // of those rows, or nil
}

func newWalk(mon *monitor.Monitor, p problem, opts Options) (*walk, error) {
	w := &walk{Options: opts, mon: mon, x: opts.Start, variables: p.c.Len()}
	if err := w.resolve(); err != nil {
		return nil, err
	}
	w.claims.Watched = opts.Watch != nil
	switch {
	case w.x.Err() != nil:
		return nil, fmt.Errorf("%w: the start: %w", lp.ErrInvalid, w.x.Err())
	case w.x.Len() == 0:
		w.x = linalg.Zeros(w.variables)
	case w.x.Len() != w.variables:
		return nil, fmt.Errorf("%w: %w: the start has %d entries, and c has %d", lp.ErrInvalid, linalg.ErrShape, w.x.Len(), w.variables)
	}
	if p.c.IsZero() {
		if p.z.Sign() != 0 {
			return nil, errNotAttained
		}
		// Minimise a new variable t. Its row t ≥ 0 is constant on the plane t = 0.
		p.a, p.c = p.a.Augment(ratvec.Column(linalg.Zeros(p.b.Len()))), p.c.Concat(ratvec.Ones(1))
		w.x = w.x.Concat(linalg.Zeros(1))
	}
	w.x = w.x.Reduce()
	var err error
	w.region, err = newRegion(mon, p, reduce.Span(0, p.b.Len()))
	return w, err
}

// iterate is the loop of §4, for at most the given number of steps. It reports
// whether x is optimal, or within the tolerance.
func (w *walk) iterate(steps int) (optimal bool, err error) {
	for end := w.steps + steps; err == nil; {
		here := w.at(w.x)
		violated := ratvec.WithSign(here.slack, -1)
		switch {
		case here.onPlane() && (len(violated) == 0 || w.withinTolerance(here)): // step 1
			return true, nil
		case w.b.Len() == 0:
			w.x = w.ontoPlane(w.x)
		case here.onPlane() && len(violated) == 1 && w.Algorithm == AlgorithmII: // Proposition 6
			err = w.makeTight(violated[0])
		case w.steps == end:
			return false, nil
		default:
			var m *move
			if m, err = w.advance(here); err == nil {
				w.show(m)
			}
		}
	}
	return false, err
}

// withinTolerance reports whether β < ε.
func (w *walk) withinTolerance(here position) bool {
	if w.Tolerance == nil {
		return false
	}
	beta, _ := w.beta(here)
	return beta.Cmp(w.Tolerance) < 0
}

// advance takes one step.
func (w *walk) advance(from position) (*move, error) {
	if err := paper.ExactStep(w.mon); err != nil {
		return nil, err
	}
	m := w.step(from)
	if err := w.checkMove(&w.claims, from, m); err != nil {
		return nil, err
	}
	if !slices.Contains(w.met, m.row) {
		w.met, w.refutation = append(w.met, m.row), nil
	}
	w.steps++
	if from.onPlane() {
		return &m, w.round(from, &m)
	}
	w.x = m.point.Reduce()
	w.recordLength()
	return &m, nil
}

// round takes a move within the plane with a shorter number for its length, and checks it again.
func (w *walk) round(from position, m *move) (err error) {
	if w.lengths == nil {
		w.lengths = new(newLengthBound(from.x, w.Precision))
	}
	face := w.face(m.row)
	m.rounding = roundStep(from.x, face.direction, w.distanceTo(m.row, from), w.Precision)
	w.x = m.rounding.point(m.rounding.after)
	if err := checkSlacks(&w.claims, from.slack.At(m.row), sub(ratvec.Dot(face.row, w.x), face.bound)); err != nil {
		return err
	}
	m.lengthBound, err = checkLength(&w.claims, w.x.MaxEncodingLength(), w.lengths.afterStep(m.rounding), w.recordLength())
	return err
}

// recordLength returns the encoding length of x in the caller's variables.
func (w *walk) recordLength() int {
	length := w.x.MaxEncodingLength()
	if len(w.eliminations) > 0 {
		length = w.restore(w.x).MaxEncodingLength()
	}
	w.mon.RecordLength(length)
	return length
}

// makeTight is step 2 of Algorithm II.
func (w *walk) makeTight(row int) error {
	smaller, e, err := w.eliminate(w.mon, row)
	if err != nil {
		return err
	}
	w.region, w.eliminations, w.x = smaller, append(w.eliminations, e), w.x.Select(e.rest)
	w.met, w.refutation, w.lengths = nil, nil, nil
	return nil
}

// turn takes a round of steps, and then tries the finish.
func (w *walk) turn() (linalg.Vector, bool, error) {
	optimal, err := w.iterate(w.roundLength())
	if err != nil || optimal || w.Tolerance != nil {
		return w.restore(w.x), optimal, err
	}
	rows, x := w.b.Len(), w.ontoPlane(w.x)
	v, optimal, err := finishExactly(w.mon, w.slack(x).Concat(x), rows, func(i int) linalg.Vector {
		d := w.alongPlane(i)
		return w.a.MulVec(d).Concat(d)
	})
	return w.restore(v.Select(reduce.Span(rows, v.Len()))), optimal, err
}

func (w *walk) roundLength() int { return firstFinish + min(w.steps/4, firstFinish*w.variables) }

// restore returns x in the caller's variables.
func (w *walk) restore(x linalg.Vector) linalg.Vector {
	for _, e := range slices.Backward(w.eliminations) {
		x = e.substituteBack(x)
	}
	return x.Select(reduce.Span(0, w.variables)).Reduce()
}

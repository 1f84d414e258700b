package lu

import (
	"math"
	"math/bits"
)

// A triangle is a triangular factor, by rows or by columns.
type triangle struct {
	lines   []line
	entries []entry
}

// A line is one row or column, less its diagonal entry.
type line struct {
	start, end int32
	inverse    float64 // 1/diagonal, or 0 once retired, which makes sweeps skip it
}

func (t *triangle) reset() { t.lines, t.entries = t.lines[:0], t.entries[:0] }

// closeLine makes a line of the entries from start on.
func (t *triangle) closeLine(start int, inverse float64) {
	t.lines = append(t.lines, line{int32(start), int32(len(t.entries)), inverse})
}

// transposeOf makes t the transpose of s.
func (t *triangle) transposeOf(s *triangle) {
	t.lines = t.lines[:len(s.lines)]
	lines := t.lines
	for k, l := range s.lines {
		lines[k] = line{inverse: l.inverse}
	}
	for _, e := range s.entries {
		lines[e.index].end++
	}
	total := int32(0)
	for k := range lines {
		l := &lines[k]
		l.start, l.end, total = total, total, total+l.end
	}
	t.entries = resized(t.entries, int(total))
	entries := t.entries
	for k, l := range s.lines {
		for _, e := range s.entries[l.start:l.end] {
			to := &lines[e.index]
			entries[to.end] = entry{int32(k), e.value}
			to.end++
		}
	}
}

// resized returns a slice of length n with any contents, in s if that has room.
func resized[T entry | int32 | float64](s []T, n int) []T {
	if n <= cap(s) {
		return s[:n]
	}
	return make([]T, n, n+n/2)
}

// A workspace is the vector that a solve works on, indexed by step. Between solves
// it is all zero.
type workspace struct {
	x     []float64
	steps []int32  // where x is not zero
	marks []uint64 // within a sparse sweep, the steps still to visit
}

// forward solves with a triangle whose lines point to later steps.
func (w *workspace) forward(t *triangle, sparse bool) {
	if sparse {
		w.forwardSparse(t)
		return
	}
	x, steps, entries := w.x, w.steps[:0], t.entries
	for k, v := range x[:len(t.lines)] {
		if v == 0 {
			continue
		}
		l := &t.lines[k]
		if v *= l.inverse; !significant(v) {
			x[k] = 0
			continue
		}
		x[k], steps = v, append(steps, int32(k))
		subtract(x, entries[l.start:l.end], v)
	}
	w.steps = steps
}

// backward solves with a triangle whose lines point to earlier steps.
func (w *workspace) backward(t *triangle, sparse bool) {
	if sparse {
		w.backwardSparse(t)
		return
	}
	x, steps, entries := w.x[:len(t.lines)], w.steps[:0], t.entries
	for k := len(x) - 1; k >= 0; k-- {
		v := x[k]
		if v == 0 {
			continue
		}
		l := &t.lines[k]
		if v *= l.inverse; !significant(v) {
			x[k] = 0
			continue
		}
		x[k], steps = v, append(steps, int32(k))
		subtract(x, entries[l.start:l.end], v)
	}
	w.steps = steps
}

func subtract(x []float64, entries []entry, factor float64) {
	for _, e := range entries {
		x[e.index] -= factor * e.value
	}
}

// The sparse sweeps keep one bit per step that may be nonzero. Scanning 64 steps at
// a time finds them in order, for less than a depth-first search would cost.

func (w *workspace) markSteps(size int) []uint64 {
	marks := w.marks[:(size+63)/64]
	for _, k := range w.steps {
		marks[k>>6] |= 1 << (k & 63)
	}
	w.steps = w.steps[:0]
	return marks
}

func (w *workspace) forwardSparse(t *triangle) {
	marks := w.markSteps(len(t.lines))
	x, steps := w.x, w.steps
	for word := range marks {
		for marks[word] != 0 {
			k := word<<6 | bits.TrailingZeros64(marks[word])
			marks[word] &= marks[word] - 1
			l := &t.lines[k]
			v := x[k] * l.inverse
			if !significant(v) {
				x[k] = 0
				continue
			}
			x[k], steps = v, append(steps, int32(k))
			subtractAndMark(x, marks, t.entries[l.start:l.end], v)
		}
	}
	w.steps = steps
}

func (w *workspace) backwardSparse(t *triangle) {
	marks := w.markSteps(len(t.lines))
	x, steps := w.x, w.steps
	for word := len(marks) - 1; word >= 0; word-- {
		for marks[word] != 0 {
			bit := (bits.Len64(marks[word]) - 1) & 63
			marks[word] &^= 1 << bit
			k := word<<6 | bit
			l := &t.lines[k]
			v := x[k] * l.inverse
			if !significant(v) {
				x[k] = 0
				continue
			}
			x[k], steps = v, append(steps, int32(k))
			subtractAndMark(x, marks, t.entries[l.start:l.end], v)
		}
	}
	w.steps = steps
}

func subtractAndMark(x []float64, marks []uint64, entries []entry, factor float64) {
	for _, e := range entries {
		x[e.index] -= factor * e.value
		marks[e.index>>6] |= 1 << (e.index & 63)
	}
}

// significant is false for NaN too, so that an overflow cannot revive a retired step.
func significant(v float64) bool { return math.Abs(v) >= negligible }

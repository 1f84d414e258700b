package lu

// A triangle is a triangular factor, by rows or by columns.
type triangle struct {
	lines   []line
	entries []entry
	busy    []int32 // the lines that have entries; not kept for the rows of U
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

// listBusy notes the lines that have entries.
func (t *triangle) listBusy() {
	t.busy = resized(t.busy, len(t.lines)+1)
	count := 0
	for k, l := range t.lines {
		t.busy[count] = int32(k)
		count += oneIf(l.start != l.end)
	}
	t.busy = t.busy[:count]
}

func subtract(x []float64, entries []entry, factor float64) {
	for _, e := range entries {
		x[e.index] -= factor * e.value
	}
}

// significant is false for NaN too, so that an overflow cannot revive a retired step.
func significant(v float64) bool { return v*v >= negligible*negligible }

// oneIf compiles to no branch, for loops that filter on an unpredictable condition.
func oneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}

package lu

import "math/bits"

// The sparse solves keep one bit per step that may be nonzero. Scanning 64 steps at a time
// finds them in order, for less than a depth-first search would cost.

// markSteps turns the list of steps into marks, and returns the words for size steps.
func (f *Factors) markSteps(size int) []uint64 {
	marks := f.marks[:(size+63)/64]
	for _, k := range f.steps {
		mark(marks, k)
	}
	f.steps = f.steps[:0]
	return marks
}

func mark(marks []uint64, k int32) { marks[k>>6] |= 1 << (k & 63) }

// takeFirst clears the lowest mark of a word that has one, and returns its step.
func takeFirst(marks []uint64, word int) int {
	k := word<<6 | bits.TrailingZeros64(marks[word])
	marks[word] &= marks[word] - 1
	return k
}

// takeLast is takeFirst for the highest mark.
func takeLast(marks []uint64, word int) int {
	bit := (bits.Len64(marks[word]) - 1) & 63
	marks[word] &^= 1 << bit
	return word<<6 | bit
}

// firstMarked returns the first word with a mark from the given one on, or len(marks). In a large basis
// nearly all have none, so it passes over eight at a time.
func firstMarked(marks []uint64, word int) int {
	for word+8 <= len(marks) && unmarked((*[8]uint64)(marks[word:])) {
		word += 8
	}
	for word < len(marks) && marks[word] == 0 {
		word++
	}
	return word
}

// lastMarked returns the last word with a mark, or −1.
func lastMarked(marks []uint64) int {
	end := len(marks)
	for end >= 8 && unmarked((*[8]uint64)(marks[end-8:])) {
		end -= 8
	}
	for end > 0 && marks[end-1] == 0 {
		end--
	}
	return end - 1
}

func unmarked(w *[8]uint64) bool { return w[0]|w[1]|w[2]|w[3]|w[4]|w[5]|w[6]|w[7] == 0 }

// sweepForward solves with a triangle whose lines point to later steps.
func (f *Factors) sweepForward(t *triangle) {
	marks := f.markSteps(len(t.lines))
	for word := firstMarked(marks, 0); word < len(marks); word = firstMarked(marks, word+1) {
		f.sweepWord(t, marks, word, true)
	}
}

// sweepBackward solves with a triangle whose lines point to earlier steps.
func (f *Factors) sweepBackward(t *triangle) {
	marks := f.markSteps(len(t.lines))
	for word := lastMarked(marks); word >= 0; word = lastMarked(marks[:word]) {
		f.sweepWord(t, marks, word, false)
	}
}

// sweepWord visits the marked steps of one word, and lists those that stay nonzero.
func (f *Factors) sweepWord(t *triangle, marks []uint64, word int, forward bool) {
	x, steps := f.x, f.steps
	for marks[word] != 0 {
		var k int
		if forward {
			k = takeFirst(marks, word)
		} else {
			k = takeLast(marks, word)
		}
		l, undivided := &t.lines[k], x[k]
		value := undivided * l.inverse
		if !significant(value) {
			x[k] = 0
			continue
		}
		x[k], steps = value, append(steps, int32(k))
		start := l.start
		if k < len(t.runs) && t.runs[k].count > 0 {
			r := &t.runs[k]
			t.subtractRun(x, r, undivided)
			markRun(marks, r)
			start += r.count
		}
		for _, e := range t.entries[start:l.end] {
			x[e.index] -= undivided * e.value
			mark(marks, e.index)
		}
	}
	f.steps = steps
}

// applyEtas passes each nonzero on to the etas that read it.
func (f *Factors) applyEtas() {
	for _, k := range f.steps {
		f.feedEtas(k)
	}
	marks := f.marks[:(f.m+len(f.etas)+63)/64]
	for word := f.m / 64; word < len(marks); word++ {
		for marks[word] != 0 {
			k := int32(takeFirst(marks, word))
			if significant(f.x[k]) {
				f.steps = append(f.steps, k)
				f.feedEtas(k)
			} else {
				f.x[k] = 0
			}
		}
	}
}

func (f *Factors) feedEtas(k int32) {
	at := f.lastUse[k]
	if at == endOfList {
		return
	}
	x, value := f.x, f.x[k]
	if f.etas[int(f.etaEntries[at].to)-f.m].retired == k {
		x[k] = 0
	}
	for at != endOfList {
		e := &f.etaEntries[at]
		x[e.to] -= value * e.value
		mark(f.marks, e.to)
		at = e.previous
	}
}

// applyEtasTransposed leaves x within the first m steps, marked instead of listed.
func (f *Factors) applyEtasTransposed() {
	x, marks := f.x, f.markSteps(f.m+len(f.etas))
	for word := len(marks) - 1; word >= f.m/64; word-- {
		for marks[word] != 0 {
			k := takeLast(marks, word)
			if k < f.m {
				mark(marks, int32(k))
				return
			}
			value, eta := x[k], f.etas[k-f.m]
			x[k] = 0
			if significant(value) {
				for _, e := range f.etaEntries[eta.start:eta.end] {
					x[e.index] -= value * e.value
					mark(marks, e.index)
				}
			}
		}
	}
}

// saveSparse copies the nonzeros of f.x into buffer.
func (f *Factors) saveSparse(buffer []entry) []entry {
	buffer = buffer[:0]
	for _, k := range f.steps {
		if value := f.x[k]; value != 0 {
			buffer = append(buffer, entry{index: k, value: value})
		}
	}
	return buffer
}

// unload moves the listed steps into v.
func (f *Factors) unload(v *Vector, indexOf []int32) {
	x, values := f.x, v.Value
	index := v.Index[:len(f.steps)]
	for n, k := range f.steps {
		i := indexOf[k]
		values[i], x[k], index[n] = x[k], 0, i
	}
	v.Index = index
}

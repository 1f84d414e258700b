package search

import (
	"math"
	"slices"

	"lpkit/mip/internal/proof"
)

// A change raises the bound in a slot. Apart from tried and facts it is immutable.
type change struct {
	slot  int32
	value float64
	// forced keeps the change on the trail even if the bound seems as tight already.
	forced bool
	// tried says that a worker has sought the proof. In a chain of changes that each rest on two
	// earlier ones, seeking a failed proof again would take exponential time.
	tried [workerCount]bool
	// reason is nil for an assumption, and for a change that is made with its fact.
	reason *reason
	// facts has each worker's proof. They are kept apart so that neither waits for the other.
	facts [workerCount]*proof.Fact
}

// A trailEntry is a change, with what undoes it.
type trailEntry struct {
	*change
	old      float64
	previous int32 // the slot's entry before this one, or −1
}

// A watched inequality has a running sum of its largest activity, which tells when it may tighten
// a bound. Rounding error in that sum can cost a tightening, and never causes one.
type watched struct {
	*inequality
	largest  float64 // without the infinite terms
	infinite int32
	queued   bool
	trigger
}

// A trigger is the slack below which a row can tighten a bound, as long as it has the given number
// of infinite terms. It is found at each scan, and holds until bounds are taken back.
type trigger struct {
	below        float64
	withInfinite int32
}

// An oldTrigger is one that was replaced when the trail had the given length.
type oldTrigger struct {
	trigger
	row, trail int32
}

type occurrence struct {
	row  int32
	size float64
}

// A domain is the bounds at a node, with the trail that led there.
type domain struct {
	integer []bool
	bounds  []float64 // by slot
	latest  []int32   // by slot: its last entry in the trail, or −1
	trail   []trailEntry

	rows        []watched      // the first is the cut-off
	occurrences [][]occurrence // by slot: the rows whose largest activity has that bound
	queue       []int32
	oldTriggers []oldTrigger

	// After a conflict, either violated is set, or crossed is a column whose bounds cross.
	violated *inequality
	crossed  int32

	changed   []int32 // the columns whose bounds the relaxation does not have yet
	isChanged []bool
	work      float64
}

func newDomain(m *model) *domain {
	d := &domain{
		integer: m.integer, bounds: slices.Clone(m.bounds), latest: slices.Repeat([]int32{-1}, len(m.bounds)),
		occurrences: make([][]occurrence, len(m.bounds)), isChanged: make([]bool, len(m.integer)), crossed: -1,
	}
	d.reserve(m)
	d.watch(m.objective.negated(math.Inf(-1)))
	for _, r := range m.rows {
		if d.watch(r.inequality); r.opposite != nil {
			d.watch(r.opposite)
		}
	}
	return d
}

// reserve makes room for the occurrences in one block.
func (d *domain) reserve(m *model) {
	counts, total := make([]int, len(m.bounds)), len(m.bounds)
	for _, r := range m.rows {
		for k, j := range r.index {
			slot := relaxingSlot(j, r.value[k])
			counts[slot]++
			counts[slot^1] += oneIf(r.opposite != nil)
		}
		total += len(r.index) * (1 + oneIf(r.opposite != nil))
	}
	block := make([]occurrence, total)
	for slot, count := range counts {
		d.occurrences[slot], block = block[:0:count+1], block[count+1:] // one more for the cut-off
	}
}

// negated returns the inequality −cost·x ≥ rhs, without a fact.
func (o *objective) negated(rhs float64) *inequality {
	q := &inequality{rhs: rhs, unit: o.unit}
	for j, c := range o.cost {
		if c != 0 {
			q.index, q.value = append(q.index, int32(j)), append(q.value, -c)
		}
	}
	return q
}

func (d *domain) watch(q *inequality) {
	r := watched{inequality: q, trigger: trigger{withInfinite: -1}}
	for k, j := range q.index {
		slot, size := relaxingSlot(j, q.value[k]), math.Abs(q.value[k])
		if size == 0 { // too small for float64
			continue
		}
		d.occurrences[slot] = append(d.occurrences[slot], occurrence{int32(len(d.rows)), size})
	}
	r.largest, _, r.infinite = d.largestActivity(q)
	if r.infinite == 0 {
		r.trigger = d.triggerOf(q, 0)
	}
	d.rows = append(d.rows, r)
	d.work += 40 * float64(len(q.index))
}

func (d *domain) lower(j int32) float64 { return d.bounds[2*j] }
func (d *domain) upper(j int32) float64 { return -d.bounds[2*j+1] }
func (d *domain) width(j int32) float64 { return -d.bounds[2*j+1] - d.bounds[2*j] }

func (d *domain) binary(j int32) bool { return d.integer[j] && d.width(j) == 1 }

// cutOff returns the inequality that keeps the objective below the incumbent's.
func (d *domain) cutOff() *inequality { return d.rows[0].inequality }

func (d *domain) conflict() bool { return d.violated != nil || d.crossed >= 0 }

// push makes a change, unless the bound is as tight already.
func (d *domain) push(c *change) {
	old := d.bounds[c.slot]
	if c.value <= old && !c.forced {
		return
	}
	d.trail = append(d.trail, trailEntry{c, old, d.latest[c.slot]})
	d.latest[c.slot] = int32(len(d.trail) - 1)
	d.set(c.slot, max(old, c.value), true)
	if j := c.slot / 2; d.width(j) < -1e-9*(1+math.Abs(c.value)) {
		d.crossed = j
	}
}

// undo takes back the changes after the first count, and any conflict.
func (d *domain) undo(count int) {
	for k := len(d.trail) - 1; k >= count; k-- {
		e := d.trail[k]
		d.latest[e.slot] = e.previous
		d.set(e.slot, e.old, false)
	}
	for last := len(d.oldTriggers) - 1; last >= 0 && int(d.oldTriggers[last].trail) > count; last-- {
		d.rows[d.oldTriggers[last].row].trigger, d.oldTriggers = d.oldTriggers[last].trigger, d.oldTriggers[:last]
	}
	clear(d.trail[count:])
	d.trail, d.violated, d.crossed = d.trail[:count], nil, -1
	d.clearQueue()
}

func (d *domain) clearQueue() {
	for _, i := range d.queue {
		d.rows[i].queued = false
	}
	d.queue = d.queue[:0]
}

// set writes a bound, and if wake is set queues the rows that may now tighten another.
func (d *domain) set(slot int32, value float64, wake bool) {
	old := d.bounds[slot]
	d.bounds[slot] = value
	if j := slot / 2; !d.isChanged[j] {
		d.isChanged[j], d.changed = true, append(d.changed, j)
	}
	oldPart, oldInfinite := finitePart(old)
	newPart, newInfinite := finitePart(value)
	rise, infinite := newPart-oldPart, newInfinite-oldInfinite
	for _, o := range d.occurrences[slot] {
		r := &d.rows[o.row]
		r.largest -= o.size * rise
		if r.infinite += infinite; wake {
			d.wake(o.row)
		}
	}
	d.work += 30 + 4*float64(len(d.occurrences[slot]))
}

func finitePart(bound float64) (float64, int32) {
	if math.IsInf(bound, -1) {
		return 0, 1
	}
	return bound, 0
}

// wake queues row i if it may tighten a bound.
func (d *domain) wake(i int32) {
	r := &d.rows[i]
	if slack := r.largest - r.rhs; !r.queued && r.infinite <= 1 && (slack < r.below || r.infinite != r.withInfinite && slack < math.MaxFloat64) {
		r.queued, d.queue = true, append(d.queue, i)
	}
}

func (d *domain) wakeAll() {
	for i := range d.rows {
		d.wake(int32(i))
	}
}

// changesFrom returns the changes on the trail after the first count.
func (d *domain) changesFrom(count int) []*change {
	changes := make([]*change, 0, len(d.trail)-count)
	for _, e := range d.trail[count:] {
		changes = append(changes, e.change)
	}
	return changes
}

package interior

import (
	"runtime"
	"sort"
	"sync"
	"sync/atomic"

	"gonum.org/v1/gonum/floats"

	"lpkit/internal/float/floatlp"
)

// The sweeps over the columns of a large problem are cut into parts, for several cores to share. The
// cuts depend on the problem alone, and sums over the parts are taken in their order. So the iterates
// are the same, bit for bit, on any number of cores.

// A span is the indices from one up to another.
type span struct{ from, to int }

func (s span) of(v []float64) []float64 { return v[s.from:s.to] }

// below returns the indices of s that are under end.
func (s span) below(end int) span { return span{min(s.from, end), min(s.to, end)} }

func (s span) shifted(by int) span { return span{s.from + by, s.to + by} }

// A part is a run of the form's columns.
type part struct {
	a floatlp.Matrix
	// These are all its columns, those with two bounds, and those that are not free.
	columns, boxed, bounded span
	pairs                   [2]span // where the last two are in a point's primal and dual

	// Each sweep leaves its results here.
	sum  []float64 // by row
	step step
}

func (f *form) partCount() int {
	count := 1
	for count < maxParts && f.sweepWork() >= float64(2*count)*leastPartWork {
		count *= 2
	}
	return count
}

// divide cuts the columns into parts of about equal work.
func (f *form) divide() []*part {
	count := f.partCount()
	workBefore := func(j int) float64 { return sweepWork(0, j+min(j, len(f.u)), int(f.a.Start[j])) }
	parts, to := make([]*part, count), 0
	for k := range parts {
		from, share := to, float64(k+1)/float64(count)
		to = sort.Search(len(f.c), func(j int) bool { return workBefore(j) >= share*workBefore(len(f.c)) })
		parts[k] = f.newPart(span{from, to})
	}
	return parts
}

func (f *form) newPart(columns span) *part {
	p := &part{a: f.a.Slice(columns.from, columns.to), sum: make([]float64, len(f.b))}
	p.columns, p.boxed, p.bounded = columns, columns.below(len(f.u)), columns.below(f.bounded)
	p.pairs = [2]span{p.boxed, p.bounded.shifted(len(f.u))}
	return p
}

// sweep calls visit for each part, on all the cores that are free.
func (r *run) sweep(visit func(*part)) {
	if len(r.parts) == 1 {
		visit(r.parts[0])
		return
	}
	var taken atomic.Int32
	var unfinished sync.WaitGroup // of parts, so that nothing waits for a core that wakes too late to get one
	unfinished.Add(len(r.parts))
	work := func() {
		for k := int(taken.Add(1)); k <= len(r.parts); k = int(taken.Add(1)) {
			visit(r.parts[k-1])
			unfinished.Done()
		}
	}
	for range min(runtime.GOMAXPROCS(0)-r.meter.SpareCores(), len(r.parts)) - 1 {
		go work()
	}
	work()
	unfinished.Wait()
}

// sweepInto is sweep for a visit that adds to its part's sum. It sets y to base plus sign times those.
func (r *run) sweepInto(y, base []float64, sign float64, visit func(*part)) {
	r.sweep(func(p *part) {
		clear(p.sum)
		visit(p)
	})
	copy(y, base)
	for _, p := range r.parts {
		floats.AddScaled(y, sign, p.sum)
	}
}

// residual sets y to base − Ax.
func (r *run) residual(y, base, x []float64) {
	r.sweepInto(y, base, -1, func(p *part) { p.a.AddProduct(p.sum, p.columns.of(x)) })
}

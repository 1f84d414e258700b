package main

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"sync"
	"sync/atomic"
)

// Go lets garbage grow as large as the live heap, from 4 MiB up. That is too little for a small
// model, which would spend a tenth of its time collecting, and too much for a large one, whose
// long arrays are quick to collect. So the command lets the heap grow to smallHeap bytes. Beyond that
// it allows leastGarbage bytes, or garbagePercent of the live heap if that is more.
const smallHeap, leastGarbage, garbagePercent = 12 << 20, 4 << 20, 8

// The time of a collection goes by the part of the heap that has pointers. So in a linear solve
// garbage may also be scannedPercent of that part.
const scannedPercent = 50

// A search of an integer program makes garbage all the time, and its heap is full of pointers. So it
// is allowed leastSearchGarbage bytes, or searchPercent of the live heap. It is also allowed a share
// of all that has been allocated, up to searchGarbage bytes or half its live heap.
const leastSearchGarbage, searchPercent, searchGarbage, searchShare = 8 << 20, 15, 128 << 20, 24

// A reader keeps most of what it allocates, so a collection frees little while it runs.
const readingPercent = 400

// Garbage adds nothing to the peak while the heap is under the largest that it has been. It may fill
// refillPercent of that, which leaves room for what is allocated during a collection.
const refillPercent = 85

// inReader and inSearch say what the process is doing.
var inReader, inSearch atomic.Bool

var (
	pacing      sync.Mutex // so that the newest allowance is the last to be set
	largestHeap uint64     // that has been seen
)

// paceCollector sets the allowance now and after each collection.
func paceCollector() {
	setAllowance()
	runtime.AddCleanup(new([32]byte), func(struct{}) { paceCollector() }, struct{}{})
}

// paceForReading sets the allowance of a reader, until done is called.
func paceForReading() (done func()) {
	inReader.Store(true)
	setAllowance()
	return func() {
		inReader.Store(false)
		setAllowance()
		if !pacedByUser() && measureHeap().objects > smallHeap {
			runtime.GC() // the solve can then use the memory of the text, which is quicker than to get more
		}
	}
}

func pacedByUser() bool { return os.Getenv("GOGC") != "" }

func setAllowance() {
	if pacedByUser() {
		return
	}
	pacing.Lock()
	defer pacing.Unlock()
	heap := measureHeap()
	largestHeap = max(largestHeap, heap.objects)
	heap.largest, heap.reading, heap.searching = largestHeap, inReader.Load(), inSearch.Load()
	debug.SetGCPercent(heap.allowedPercent())
}

// A heapState is what the allowance depends on. Its sizes are in bytes.
type heapState struct {
	live, scanned      uint64 // at the last collection
	objects            uint64 // now, garbage included
	allocated, largest uint64 // so far
	reading, searching bool
}

func measureHeap() heapState {
	heap := []metrics.Sample{
		{Name: "/gc/heap/live:bytes"}, {Name: "/gc/scan/heap:bytes"}, {Name: "/memory/classes/heap/objects:bytes"}, {Name: "/gc/heap/allocs:bytes"},
	}
	metrics.Read(heap)
	return heapState{live: heap[0].Value.Uint64(), scanned: heap[1].Value.Uint64(), objects: heap[2].Value.Uint64(), allocated: heap[3].Value.Uint64()}
}

// allowedPercent returns the garbage to allow, as a percentage of the live heap.
func (h heapState) allowedPercent() int {
	const leastHeap = 4 << 20 // the runtime's, which it scales by the percentage
	if h.reading {
		return readingPercent
	}
	percent, garbage := garbagePercent, max(leastGarbage, smallHeap-min(h.live, smallHeap), min(h.scanned, h.live)/100*scannedPercent)
	if h.searching {
		percent, garbage = searchPercent, max(leastSearchGarbage, min(h.allocated/searchShare, max(searchGarbage, h.live/2)))
	}
	if refill := h.largest / 100 * refillPercent; refill > h.live {
		garbage = max(garbage, min(refill-h.live, h.live)) // the percentage also applies to a live heap that has grown
	}
	return max(percent, int(100*garbage/max(h.live, leastHeap)))
}

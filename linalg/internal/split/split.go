// Package split shares a loop among the processors when that is worth the cost.
package split

import (
	"runtime"
	"sync"
	"sync/atomic"
)

// minWork is the number of word operations that pays for waking a goroutine.
const minWork = 1 << 18

// Range calls body on disjoint intervals that cover [0, n), and waits for them.
// The calls run concurrently if work, a rough count of the word operations in
// the whole loop, is large.
func Range(n int, work int64, body func(lo, hi int)) {
	if work < 2*minWork {
		body(0, n)
		return
	}
	workers := int(min(int64(runtime.GOMAXPROCS(0)), work/minWork, int64(n)))
	pieces := int64(min(n, 8*workers)) // more pieces than workers evens out the load
	var next atomic.Int64
	run := func() {
		for k := next.Add(1); k <= pieces; k = next.Add(1) {
			body(int((k-1)*int64(n)/pieces), int(k*int64(n)/pieces))
		}
	}
	var group sync.WaitGroup
	for range workers - 1 {
		group.Go(run)
	}
	run()
	group.Wait()
}

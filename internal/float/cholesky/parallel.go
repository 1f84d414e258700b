package cholesky

import (
	"context"
	"runtime"
	"sync"
	"sync/atomic"
)

// parallelFrom is the work, of about a millisecond, from which a second core pays for waking it.
const parallelFrom = 1e6

// computePanels computes the sparse factor. Each core takes the next task, and waits for an
// earlier one only when it needs a panel of it. So separate subtrees run side by side, and a
// chain of wide panels runs as a pipeline. A panel always takes its updates in the same order,
// which makes the factor the same, bit for bit, on any number of cores.
func (f *Factor) computePanels(ctx context.Context, weights []float64) error {
	f.pack(weights)
	cores := max(1, runtime.GOMAXPROCS(0)-f.SpareCores)
	cores = min(cores, 1+int((f.formWork+f.work)/parallelFrom))
	for len(f.workers) < cores {
		f.workers = append(f.workers, &worker{Factor: f, start: make([]int32, len(f.order)), offsets: make([]int32, len(f.order))})
	}
	s := schedule{done: make([]chan struct{}, len(f.tasks)-1)}
	for t := range s.done {
		s.done[t] = make(chan struct{})
	}
	var group sync.WaitGroup
	for _, w := range f.workers[1:cores] {
		group.Go(func() { w.run(ctx, &s, weights) })
	}
	f.workers[0].run(ctx, &s, weights)
	group.Wait()
	return ctx.Err()
}

// A schedule hands out the tasks of one factorisation in order.
type schedule struct {
	taken atomic.Int32
	done  []chan struct{} // closed when each task is
}

func (w *worker) run(ctx context.Context, s *schedule, weights []float64) {
	var task int32
	finished := int32(0) // all tasks before this one are known to be done
	ready := func(source int32) bool {
		t := w.taskOf[source]
		if t < finished || t == task {
			return true
		}
		select {
		case <-s.done[t]:
			return true
		case <-ctx.Done():
			return false
		}
	}
	for ctx.Err() == nil {
		task = s.taken.Add(1) - 1
		if int(task) >= len(s.done) {
			return
		}
		for finished < task && isClosed(s.done[finished]) {
			finished++
		}
		for k := w.tasks[task]; k < w.tasks[task+1]; k++ {
			if !w.computePanel(ctx, k, weights, ready) {
				return
			}
		}
		close(s.done[task])
	}
}

func isClosed(c chan struct{}) bool {
	select {
	case <-c:
		return true
	default:
		return false
	}
}

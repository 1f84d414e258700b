package tree

import (
	"container/heap"
	"math"
	"slices"
)

// A Queue has open nodes, the most promising first. Its zero value is empty.
type Queue struct{ nodes byPriority }

// Len returns the number of nodes.
func (q *Queue) Len() int { return len(q.nodes) }

// Nodes returns the nodes in no order. The caller must call [Queue.Reorder] if it changes a priority.
func (q *Queue) Nodes() []*Node { return q.nodes }

// Add adds a node.
func (q *Queue) Add(n *Node) { heap.Push(&q.nodes, n) }

// Take removes the first node, and returns it.
func (q *Queue) Take() *Node { return heap.Pop(&q.nodes).(*Node) }

// Reorder sorts the queue again.
func (q *Queue) Reorder() { heap.Init(&q.nodes) }

// DeleteFunc removes the nodes for which del returns true.
func (q *Queue) DeleteFunc(del func(*Node) bool) {
	q.nodes = slices.DeleteFunc(q.nodes, del)
	q.Reorder()
}

// estimateWeight places a node's priority between its bound and its estimate.
const estimateWeight = 0.1

func (n *Node) priority() float64 {
	if n.Urgent {
		return math.Inf(-1)
	}
	return n.Value + estimateWeight*(n.Estimate-n.Value)
}

// byPriority implements [heap.Interface].
type byPriority []*Node

func (q byPriority) Len() int      { return len(q) }
func (q byPriority) Swap(a, b int) { q[a], q[b] = q[b], q[a] }

func (q byPriority) Less(a, b int) bool {
	if q[a].Runaway || q[b].Runaway {
		return q[a].Depth < q[b].Depth
	}
	if q[a].DepthFirst != q[b].DepthFirst {
		return q[a].DepthFirst
	}
	if q[a].DepthFirst {
		return q[a].Depth > q[b].Depth
	}
	p, r := q[a].priority(), q[b].priority()
	return p < r || p == r && q[a].Depth > q[b].Depth
}

func (q *byPriority) Push(n any) { *q = append(*q, n.(*Node)) }

func (q *byPriority) Pop() any {
	last := len(*q) - 1
	n := (*q)[last]
	(*q)[last], *q = nil, (*q)[:last]
	return n
}

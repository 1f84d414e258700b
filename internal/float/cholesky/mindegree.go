package cholesky

import (
	"context"
	"slices"
)

// A quotient is the graph that is left as vertices are eliminated. An eliminated vertex
// stays as an element, which stands for the clique of its neighbours. Vertices with the same
// neighbours are merged into one of greater weight, a supervariable.
type quotient struct {
	// A vertex lists its elements, and then the neighbours that no element gives. An element
	// lists its members.
	lists [][]int32
	nodes []node
	stage []int32 // a vertex waits until all those of lower stages are eliminated
	queue vertexHeap

	current, left int32   // the stage, and the weight not yet eliminated
	next, last    []int32 // chain the vertices that each one has absorbed
	bucket        []int32 // by hash: the first of the members that have it
	stamp         int32
	members       []int32
	visited       int     // list entries, since the work was last charged
	entries       float64 // of the factor, in the columns of the eliminated vertices
}

// A node is a vertex or an element.
type node struct {
	weight   int32 // 0 once eliminated or merged
	elements int32 // how many of its list are elements
	degree   int32 // of a vertex, an upper bound on its neighbours' weight; of an element, its members' weight
	outside  int32 // of an element, the weight of its members outside the newest element
	mark     int32 // the last stamp that reached it
	sameHash int32
	hash     uint32
	score    float32
}

// minimumFill returns an elimination order that respects the stages, and tells charge of its work
// as it goes, so that a race can stop it. It bounds degrees as Amestoy, Davis and Duff's approximate minimum
// degree does (1996), and picks pivots by Rothberg and Eisenstat's approximate mean fill (1998).
// It gives up as soon as the factor is sure to have over maxEntries entries: an order that fills in
// so much would take minutes to finish.
func minimumFill(ctx context.Context, g graph, stage []int32, maxEntries int, charge func(work float64)) ([]int32, error) {
	const chargeEvery = 100_000
	q := newQuotient(g, stage)
	order := make([]int32, 0, g.size())
	for q.left > 0 {
		if len(q.queue.items) == 0 {
			q.openNextStage()
			continue
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		pivot := q.queue.pop()
		q.eliminate(pivot)
		if q.leastEntries(pivot) > float64(maxEntries) {
			return nil, tooLarge(maxEntries)
		}
		for v := pivot; v != none; v = q.next[v] {
			order = append(order, v)
		}
		if q.visited > chargeEvery || q.left == 0 {
			charge(visitWork * float64(q.visited))
			q.visited = 0
		}
	}
	return order, nil
}

func newQuotient(g graph, stage []int32) *quotient {
	n := g.size()
	q := &quotient{
		lists: make([][]int32, n), nodes: make([]node, n), stage: stage, queue: newVertexHeap(n),
		current: none, left: int32(n), next: allNone(n), last: make([]int32, n), bucket: allNone(n),
	}
	own := graph{g.start, slices.Clone(g.adjacent)}
	for v := range int32(n) {
		q.lists[v], q.last[v] = own.neighbours(v), v
		q.nodes[v] = node{weight: 1, degree: int32(len(q.lists[v]))}
		q.rescore(v, 0)
	}
	return q
}

func (q *quotient) openNextStage() {
	q.current++
	for v, stage := range q.stage {
		if stage == q.current && q.nodes[v].weight > 0 {
			q.queue.set(int32(v), q.nodes[v].score)
		}
	}
}

// rescore rates v by the edges that eliminating it would add, per unit of its weight, given
// that neighbours of weight clique are joined already.
func (q *quotient) rescore(v, clique int32) {
	n := &q.nodes[v]
	d, c := float64(n.degree), float64(clique)
	n.score = float32((d - c) * (d + c - 1) / float64(n.weight))
	if q.stage[v] == q.current {
		q.queue.set(v, n.score)
	}
}

func (q *quotient) eliminate(pivot int32) {
	weight := q.nodes[pivot].weight
	q.left -= weight
	q.nodes[pivot].weight = 0
	q.formElement(pivot)
	q.entries += float64(weight) * (float64(weight+1)/2 + float64(q.nodes[pivot].degree))
	q.measureOutside()
	for _, v := range q.members {
		q.prune(v, pivot)
	}
	q.mergeIndistinguishable()
	members := slices.DeleteFunc(q.members, func(v int32) bool { return q.nodes[v].weight == 0 })
	q.lists[pivot] = append(q.lists[pivot][:0:len(q.lists[pivot])], members...)
	for _, v := range members {
		n := &q.nodes[v]
		clique := q.nodes[pivot].degree - n.weight
		n.degree = min(n.degree+clique, q.left-n.weight)
		q.rescore(v, clique)
	}
}

// leastEntries returns a lower bound on the entries of the factor, since the members of the newest
// element are a clique whatever the order of the rest.
func (q *quotient) leastEntries(newest int32) float64 {
	members := float64(q.nodes[newest].degree)
	return q.entries + members*members/2
}

// formElement turns the pivot into an element that absorbs those it was in, and marks its
// members.
func (q *quotient) formElement(pivot int32) {
	q.stamp++
	q.members = q.members[:0]
	p, weight := &q.nodes[pivot], int32(0)
	gather := func(list []int32) {
		for _, v := range list {
			if n := &q.nodes[v]; n.weight > 0 && n.mark != q.stamp {
				n.mark, weight, q.members = q.stamp, weight+n.weight, append(q.members, v)
			}
		}
	}
	for _, e := range q.lists[pivot][:p.elements] {
		gather(q.lists[e])
		q.lists[e], q.nodes[e].degree = nil, 0
	}
	gather(q.lists[pivot][p.elements:])
	p.degree = weight
}

func (q *quotient) measureOutside() {
	for _, v := range q.members {
		weight := q.nodes[v].weight
		for _, e := range q.lists[v][:q.nodes[v].elements] {
			element := &q.nodes[e]
			if element.mark != q.stamp {
				element.mark, element.outside = q.stamp, element.degree
			}
			element.outside -= weight
		}
	}
}

// prune drops from the list of v what the new element covers, adds that element, and leaves
// in the degree a bound on the neighbours outside it. The list never grows, since it held the
// pivot or an element that the pivot absorbed.
func (q *quotient) prune(v, pivot int32) {
	n, list := &q.nodes[v], q.lists[v]
	q.visited += len(list) + 8
	kept, degree, hash := 0, 0, uint32(0)
	for _, e := range list[:n.elements] {
		if outside := q.nodes[e].outside; outside > 0 {
			list[kept], kept, degree, hash = e, kept+1, degree+int(outside), hash+uint32(e)
		}
	}
	elements := kept
	for _, u := range list[n.elements:] {
		if other := &q.nodes[u]; other.weight > 0 && other.mark != q.stamp {
			list[kept], kept, degree, hash = u, kept+1, degree+int(other.weight), hash+uint32(u)
		}
	}
	list[kept] = list[elements]
	list[elements] = pivot
	q.lists[v], n.elements, n.degree = list[:kept+1], int32(elements+1), int32(min(int(n.degree), degree))
	n.hash = hash % uint32(len(q.bucket))
	n.sameHash, q.bucket[n.hash] = q.bucket[n.hash], v
}

// mergeIndistinguishable merges the members that have the same list and the same stage.
func (q *quotient) mergeIndistinguishable() {
	for _, member := range q.members {
		hash := q.nodes[member].hash
		for v := q.bucket[hash]; v != none; v = q.nodes[v].sameHash {
			if q.nodes[v].weight > 0 && q.nodes[v].sameHash != none {
				q.absorbTwins(v)
			}
		}
		q.bucket[hash] = none
	}
}

func (q *quotient) absorbTwins(v int32) {
	q.stamp++
	for _, u := range q.lists[v] {
		q.nodes[u].mark = q.stamp
	}
	unmarked := func(u int32) bool { return q.nodes[u].mark != q.stamp }
	for twin := q.nodes[v].sameHash; twin != none; twin = q.nodes[twin].sameHash {
		if len(q.lists[twin]) != len(q.lists[v]) || q.stage[twin] != q.stage[v] || slices.ContainsFunc(q.lists[twin], unmarked) {
			continue
		}
		q.nodes[v].weight += q.nodes[twin].weight
		q.nodes[twin].weight, q.lists[twin] = 0, nil
		q.next[q.last[v]], q.last[v] = twin, q.last[twin]
		q.queue.remove(twin)
	}
}

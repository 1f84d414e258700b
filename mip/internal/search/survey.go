package search

import (
	"math"
	"slices"

	"lpkit/mip/internal/tree"
)

// survey looks at all the open nodes, reports the dual bound, and returns whether the gap is accepted.
func (s *search) survey() bool {
	open := s.tree.Open.Len()
	s.leastValue = math.Inf(+1)
	for _, n := range s.tree.Open.Nodes() {
		s.leastValue = min(s.leastValue, n.Value)
	}
	for _, w := range s.workers {
		if w.next != nil {
			s.leastValue = min(s.leastValue, w.next.Value)
			open++
		}
	}
	s.hurry()
	s.concludeTree()
	return s.report(open)
}

const (
	// urgentShare is the share of the nodes that are solved for the sake of the dual bound.
	urgentShare = 0.05
	// hurrySample is about how many bounds are sorted to find the weakest.
	hurrySample = 4096
)

// hurry moves some of the nodes with the weakest proved bounds to the front of the queue.
func (s *search) hurry() {
	count := int(urgentShare * float64(s.nodes-s.nodesWhenHurried))
	if count == 0 || s.tree.Root.Bound.Fact == nil {
		return
	}
	s.nodesWhenHurried = s.nodes
	nodes := s.tree.Open.Nodes()
	if count >= len(nodes) {
		return
	}
	var sample []float64
	stride := 1 + len(nodes)/hurrySample
	for k := 0; k < len(nodes); k += stride {
		sample = append(sample, s.provedValue(nodes[k]))
	}
	slices.Sort(sample)
	limit := sample[(count-1)/stride]
	for _, n := range nodes {
		if count > 0 && s.provedValue(n) <= limit {
			n.Urgent = true
			count--
		}
	}
	s.tree.Open.Reorder()
}

// provedValue returns the proved bound of an open node, in float64.
func (s *search) provedValue(n *tree.Node) float64 {
	if n.Bound.Fact == nil {
		return math.Inf(-1)
	}
	return s.first().Model.Objective.ValueOf(n.Bound.Fact)
}

// progress returns the share of the root's gap that the tree had closed at the last survey, or 0 without an incumbent.
func (s *search) progress() float64 {
	root := s.tree.Root.Value
	if s.best == nil || !(s.leastValue > root && root > math.Inf(-1)) {
		return 0
	}
	return (s.leastValue - root) / (max(s.best.Value, s.leastValue) - root)
}

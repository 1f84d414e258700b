package tree

import (
	"lpkit/lp"
	"lpkit/mip/internal/domain"
	"lpkit/mip/internal/node"
	"lpkit/mip/internal/prove"
)

// A Node is a part of the problem.
type Node struct {
	node.State
	Parent *Node
	// Branch is the assumption that sets the node apart from its sibling, and Implied is what followed.
	Branch  *domain.Change
	Implied []*domain.Change
	// Basis is the one to start from. It is nil once the node is solved.
	Basis []lp.Position
	// Estimate is the value that the node's best point is expected to have.
	Estimate float64
	// Distance is how far the branch moves its column, or 0 if that is not to be learnt from.
	Distance float64
	// Exact says that float64 has found no optimum of the relaxation.
	Exact bool
	// Runaway puts the node last, because it is so deep that its path may never end.
	Runaway bool
	// DepthFirst puts the node first, and of two such nodes the deeper. Their subtrees are then
	// finished before others are begun, and so take next to no memory.
	DepthFirst bool

	bytes  int
	closed bool
	side   int8 // which of its parent's children the node is
	// Once the node is split, children has the latest bound of each child.
	openChildren int8
	children     *[2]prove.Case
}

// Closed reports whether n has been disposed of.
func (n *Node) Closed() bool { return n.closed }

// Dead reports whether n or a node above it is closed.
func (n *Node) Dead() bool {
	for ; n != nil; n = n.Parent {
		if n.closed {
			return true
		}
	}
	return false
}

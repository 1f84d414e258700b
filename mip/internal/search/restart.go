package search

import (
	"lpkit/mip/internal/cuts"
	"lpkit/mip/internal/presolve"
	"lpkit/mip/internal/technique"
)

const (
	// The root is presolved and cut again if this share of its integers has been fixed.
	restartShare = 0.2
	// maxRestarts caps the restarts before the tree. The tree may make as many again.
	maxRestarts = 6
)

// restartsRoot reports whether a root that has at least a share of its integers fixed is to be restarted.
func (s *search) restartsRoot(share float64) bool {
	return s.restarts < maxRestarts && s.paysToRestart(share)
}

// paysToRestart reports whether the first worker, at the root, has a share of its integers fixed or
// can lower a big M.
func (s *search) paysToRestart(share float64) bool {
	w := s.first()
	return w.Try(technique.Restarts, func() bool { return w.Domain.FixedShare() >= share }) ||
		w.Try(technique.BigMRestarts, func() bool { return presolve.HasBigM(w.Solver) })
}

// restartsTree reports whether the tree is to be given up, with the first worker at its root. The
// more work the tree has had, the more integers must be fixed.
func (s *search) restartsTree() bool {
	w := s.first()
	sunk := (w.Spent() - s.plantedAt) / (w.Spent() + 4*cuts.Work)
	return !s.nested() && s.restarts < 2*maxRestarts && s.paysToRestart(restartShare+sunk)
}

// A tree has stalled if it has had stallFactor times the work of its root and stallWork more, and
// has closed less than stallProgress of its gap.
const stallFactor, stallWork, stallProgress = 1.5, 5e7, 0.4

// stalls reports whether the tree has stalled, if none has before. A second root starts from the first
// one's cuts and incumbent, and a second tree from the first one's pseudocosts, so both tend to do better.
func (s *search) stalls() bool {
	root, first := s.tree.Root, s.first()
	if s.nested() || s.best == nil || root.Closed() || s.stalled || first.Spent() < (1+stallFactor)*s.plantedAt+stallWork {
		return false
	}
	s.stalled = first.Try(technique.StallRestarts, func() bool { return s.progress() < stallProgress })
	return s.stalled
}

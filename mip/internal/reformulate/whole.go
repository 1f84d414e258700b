package reformulate

import (
	"errors"

	"lpkit/mip/internal/proof"
	"lpkit/mip/internal/relay"
	"lpkit/rat"
)

// searchRestated searches the problem restated whole, and restates it again whenever the gap has halved.
func (l *layer) searchRestated(divisors bool, nodes int) error {
	for {
		before := l.Best
		err := l.searchNearBound(divisors, nodes)
		if errors.Is(err, relay.ErrGivenUp) && !l.hasHalvedGap(before) {
			err = l.searchWhole(divisors, nodes)
		}
		if !errors.Is(err, relay.ErrGivenUp) {
			return err
		}
	}
}

// farBits is by how many bits the gap must exceed the bound for the best point to be far from it.
const farBits = 10

// hope returns a value of the objective about midway, in bits, between the bound and the best point. It
// returns nil unless that point is far from the bound.
func (l *layer) hope() *rat.Value {
	now := l.Problem.Conclusion()
	if l.Best == nil || !now.Bounded || l.Best.Value().Cmp(now.Bound) <= 0 {
		return nil
	}
	gap := l.Best.Value().Sub(now.Bound)
	bits := rat.Log2(gap.Quo(now.Bound.Abs().Add(one)).Rat(), rat.Nearest)
	if bits < farBits {
		return nil
	}
	return new(now.Bound.Add(gap.Quo(proof.Exact(rat.Pow2(bits / 2)))))
}

// searchNearBound makes a trial in coordinates that suit the points below [layer.hope], if there is one. A point
// that was found without an objective may cost 10¹¹, and among so many better ones the few good ones are hard to find.
func (l *layer) searchNearBound(divisors bool, nodes int) error {
	hope := l.hope()
	if hope == nil {
		return relay.ErrGivenUp
	}
	m, start := l.wholeModel()
	m.guide = hope
	m.follow(plan{whole: true, divisors: divisors})
	return l.searchModel(m, start, trial{isOver: func(solved int) bool { return solved >= max(nodes, leastTrial) }})
}

// wholeModel returns the problem below the best point, and the point that its search starts from, or nil.
func (l *layer) wholeModel() (m *model, start *proof.Point) {
	m = l.newModel()
	if l.CutOff != nil && l.CutOff.Unconditional() {
		m.addCutOff(l.CutOff)
	} else if l.Best != nil { // as a row, an assumed cut-off would burden every fact
		m.guide, start = new(l.Best.Value()), l.Best
	}
	return m, start
}

// searchWhole searches the problem restated whole, for at least the given number of nodes.
func (l *layer) searchWhole(divisors bool, nodes int) error {
	p := plan{whole: true, divisors: divisors}
	m, start := l.wholeModel()
	m.follow(p)
	if l.Best == nil && !m.ended() && len(m.objective.terms) > 0 && !m.integersAreBounded() {
		// Without an objective every ray is a free direction, so a search for any point ends. Below
		// the cut-off of that point the integers are then bounded.
		m = l.newModel()
		m.objective = objective{ignored: true}
		m.follow(p)
		return l.searchModel(m, nil, trial{})
	}
	// The coordinates suit the points below the present cut-off. Those below a much lower one have
	// another shape, and are so much fewer that little work is lost by starting again.
	before, hoped := l.Best, l.hope() != nil
	isOver := func(solved int) bool { return solved >= nodes && (l.hasHalvedGap(before) || !hoped && l.hope() != nil) }
	return l.searchModel(m, start, trial{isOver: isOver})
}

// hasHalvedGap reports whether the best point is at most half as far from the bound as before was.
func (l *layer) hasHalvedGap(before *proof.Point) bool {
	switch now := l.Problem.Conclusion(); {
	case l.Best == before:
		return false
	case before == nil:
		return true
	default:
		return now.Bounded && l.Best.Value().Sub(now.Bound).Mul(rat.Int(2)).Cmp(before.Value().Sub(now.Bound)) <= 0
	}
}

package presolve

import (
	"cmp"
	"math"
	"slices"

	"lpkit/mip/internal/domain"
	"lpkit/mip/internal/model"
	"lpkit/mip/internal/node"
)

// If a literal leaves a row with a slack of at least δ, then the row still holds with δ times the
// literal taken from its left side (Savelsbergh, 1994). That extends a clique by one more member, lowers a
// big M that only propagation shows to be too large, and makes Σx ≤ c·y out of Σx ≤ c and Σx ≤ M·y.

const (
	// leastLift is the share of a row's largest coefficient that δ must reach.
	leastLift = 0.05
	// maxCandidates is how many literals are tried on one row.
	maxCandidates = 6
	// The trials may take liftWork, and more for each entry of the model and for each row that they change.
	liftWork, liftWorkPerEntry, liftReward = 5e6, 100, 2e4
)

// A lifter notes, while literals are probed, those that leave each row the most slack.
type lifter struct {
	*node.Solver
	bounds  model.Bounds // those before the probing
	rows    []liftable   // numbered as by the domain
	touched []int32
}

type liftable struct {
	// The slack is at least base before the probing, and at least base plus rise under the current literal.
	base, rise partialSum
	isTouched  bool
	// A literal must leave more slack than wanted, which is +∞ for a row that is to stay as it is.
	wanted     float64
	candidates []candidate // the most slack first
}

type candidate struct {
	literal model.Slot
	slack   float64
}

// offer takes c among the candidates, in the place of the worst if they are too many.
func (r *liftable) offer(c candidate) {
	k := len(r.candidates)
	for k > 0 && r.candidates[k-1].slack < c.slack {
		k--
	}
	r.candidates = slices.Insert(r.candidates, k, c)
	if len(r.candidates) >= maxCandidates {
		r.candidates = r.candidates[:maxCandidates]
		r.wanted = r.candidates[maxCandidates-1].slack
	}
}

// A partialSum is a sum of which some terms are −∞.
type partialSum struct {
	finite   float64
	infinite int
}

// add adds factor times a bound. A negative factor takes back what a positive one has added.
func (s *partialSum) add(factor, bound float64) {
	if math.IsInf(bound, -1) {
		s.infinite += int(math.Copysign(1, factor))
	} else {
		s.finite += factor * bound
	}
}

func newLifter(s *node.Solver) *lifter {
	fixed := liftable{wanted: math.Inf(+1)}
	l := &lifter{Solver: s, bounds: slices.Clone(s.Domain.Bounds), rows: append(make([]liftable, 0, s.Domain.Rows()), fixed)}
	for _, r := range s.Model.Rows {
		if r.Opposite != nil {
			l.rows = append(l.rows, fixed, fixed)
			continue
		}
		row := liftable{base: partialSum{finite: -r.RHS}, wanted: leastLift * r.Largest()}
		for k, j := range r.Index {
			row.base.add(math.Abs(r.Value[k]), l.bounds[model.RelaxingSlot(j, r.Value[k]).Opposite()])
		}
		l.Charge(20 + 5*float64(len(r.Index)))
		l.rows = append(l.rows, row)
	}
	return l
}

// note looks at the rows that a literal and its implications make easier to meet. The lifter may be nil.
func (l *lifter) note(literal model.Slot, implied domain.Implications) {
	if l == nil || len(implied) == 0 {
		return
	}
	l.raise(literal, l.Domain.Bounds[literal]+1)
	for _, i := range implied {
		l.raise(i.Slot, i.Value)
	}
	for _, i := range l.touched {
		r := &l.rows[i]
		if slack := r.base.finite + r.rise.finite; slack > r.wanted && r.base.infinite+r.rise.infinite == 0 && l.mayJoin(literal, l.Domain.Row(i)) {
			r.offer(candidate{literal, slack})
		}
		r.rise, r.isTouched = partialSum{}, false
	}
	l.touched = l.touched[:0]
}

func (l *lifter) raise(slot model.Slot, value float64) {
	eased := l.Domain.Occurrences(slot.Opposite())
	l.Charge(10 + 8*float64(len(eased)))
	for _, o := range eased {
		r := &l.rows[o.Row]
		if !r.isTouched {
			r.isTouched, l.touched = true, append(l.touched, o.Row)
		}
		r.rise.add(o.Size, value)
		r.rise.add(-o.Size, l.bounds[slot])
	}
}

// mayJoin reports whether q may have a term for the literal. A variable bound must keep its two
// terms, by which the separators know it.
func (l *lifter) mayJoin(literal model.Slot, q *model.Inequality) bool {
	return len(q.Index) != 2 || l.Domain.Binary(q.Index[0]) == l.Domain.Binary(q.Index[1]) || slices.Contains(q.Index, literal.Column())
}

// lifted returns the rows of the model with the literals that were noted for them, and how many have changed.
func (l *lifter) lifted() (rows []model.Row, count int) {
	rows = slices.Clone(l.Model.Rows)
	i, limit := domain.CutOffRow, l.Spent()+liftWork+liftWorkPerEntry*float64(l.Model.Entries())
	for k, r := range rows {
		i++
		if r.Opposite != nil {
			i++
		}
		for _, c := range l.rows[i].candidates {
			if !l.Exceeds(limit+liftReward*float64(count)) && l.eases(c.literal, rows[k].Inequality) {
				rows[k].Inequality = cmp.Or(l.Prover.Lift(rows[k].Inequality, c.literal), rows[k].Inequality)
			}
		}
		if rows[k] != r {
			count++
		}
	}
	return rows, count
}

// eases reports whether a literal leaves q enough slack, though the bounds alone do not meet q.
func (l *lifter) eases(literal model.Slot, q *model.Inequality) bool {
	d := l.Domain
	l.Charge(10 * float64(len(q.Index)))
	if least, _ := d.LeastActivity(q); least >= q.RHS || !d.Binary(literal.Column()) {
		return false
	}
	defer d.Undo(d.Len())
	if !d.Assume(d.Literal(literal)) {
		return false
	}
	least, _ := d.LeastActivity(q)
	return least-q.RHS > leastLift*q.Largest()
}

package cuts

import (
	"cmp"
	"slices"

	"lpkit/mip/internal/model"
)

const (
	// These are cosines above which a cut adds little to one that is chosen, and next to nothing.
	distinctCuts, similarCuts = 0.5, 0.9995
	// shortCut is the number of terms that a cut may have without counting against a round's room.
	shortCut = 8
)

// choose returns the best of the proposed cuts that differ enough in direction, proved. If those are
// few, it takes some that differ less.
func (s *separator) choose() (rows []model.Row) {
	slices.SortStableFunc(s.proposed, func(a, b *cut) int { return cmp.Compare(b.score, a.score) })
	s.Charge(200 * float64(len(s.proposed)))
	defer s.chosen.clear()
	room, count, wanted := 3000+s.Relax.Entries()/4, 0.0, float64(200+len(s.Model.Rows)/2)
	for _, cosine := range []float64{distinctCuts, similarCuts} {
		s.proposed = slices.DeleteFunc(s.proposed, func(c *cut) bool {
			if room < 0 || count >= wanted || s.Stopped() || s.parallel(c, cosine) {
				return false
			}
			if q := s.proved(c); q != nil {
				s.noteChosen(c)
				rows, room, count = append(rows, model.Row{Inequality: q}), room-max(0, len(q.Index)-shortCut), count+c.weight()
			}
			return true
		})
		wanted = float64(len(s.Candidates) / 3)
	}
	return rows
}

// weight returns how much c counts among the cuts of a round. One with two terms barely slows the relaxation.
func (c *cut) weight() float64 {
	if len(c.Index) <= 2 {
		return 0.25
	}
	return 1
}

// proved returns the inequality that the prover makes of c, or nil.
func (s *separator) proved(c *cut) *model.Inequality {
	why := c.source.Derivation()
	if why == nil {
		return nil
	}
	return s.Prover.Cut(&c.Inequality, why, s.x)
}

// A cutIndex has the chosen cuts by column, so that a cut is compared only with those that it meets.
type cutIndex struct {
	byColumn [][]indexedTerm
	columns  []int32   // those that have terms
	products []float64 // by chosen cut, and 0 between comparisons
	met      []int32
}

// An indexedTerm is a coefficient of a chosen cut, times the column's weight and over the cut's norm.
type indexedTerm struct {
	cut   int32
	value float64
}

func (x *cutIndex) clear() {
	for _, j := range x.columns {
		x.byColumn[j] = x.byColumn[j][:0]
	}
	x.columns, x.products = x.columns[:0], x.products[:0]
}

func (s *separator) noteChosen(c *cut) {
	x := &s.chosen
	for k, j := range c.Index {
		if len(x.byColumn[j]) == 0 {
			x.columns = append(x.columns, j)
		}
		x.byColumn[j] = append(x.byColumn[j], indexedTerm{int32(len(x.products)), c.Value[k] * s.metric[j] / c.norm})
	}
	x.products = append(x.products, 0)
}

// maxCompared is with how many chosen cuts, the latest, a cut is compared in any one column. A
// column that all cuts share would otherwise make the choice quadratic.
const maxCompared = 200

// parallel reports whether the cosine of c with a chosen cut is above the given one. Variable bounds
// on different columns are all needed, however alike their common integer makes them look.
func (s *separator) parallel(c *cut, cosine float64) (found bool) {
	if len(c.Index) <= 2 {
		cosine = similarCuts
	}
	x := &s.chosen
	x.met = x.met[:0]
	for k, j := range c.Index {
		terms := x.byColumn[j]
		terms = terms[max(0, len(terms)-maxCompared):]
		for _, t := range terms {
			if x.products[t.cut] == 0 {
				x.met = append(x.met, t.cut)
			}
			x.products[t.cut] += c.Value[k] * t.value
		}
		s.Charge(5 + 2*float64(len(terms)))
	}
	for _, other := range x.met {
		found = found || x.products[other] > cosine*c.norm
		x.products[other] = 0
	}
	return found
}

package simplify

import (
	"iter"

	"lpkit/mip/internal/reduction"
	"lpkit/mip/internal/technique"
)

// A localRule looks at one row or column, and returns a reduction or nil.
type localRule struct {
	technique technique.Technique
	find      func(*reduction.Model, int32) reduction.Reduction
}

// A globalRule looks at the whole model. Each reduction that it yields is made before it goes on.
type globalRule struct {
	technique technique.Technique
	find      func(*reduction.Model) iter.Seq[reduction.Reduction]
}

// The rules, in the order in which they are tried.
var (
	rowRules = []localRule{
		{technique.ImpliedBounds, settledSide}, {technique.ImpliedBounds, commonDivisor},
		{technique.ImpliedBounds, impliedBounds}, {technique.ImpliedBounds, clause}, {technique.Substitution, doubleton},
	}
	columnRules = []localRule{
		{technique.ImpliedBounds, fixedColumn}, {technique.DualFixing, dualFixing}, {technique.SlackColumns, slackColumn},
		{technique.Substitution, freeColumn}, {technique.DualSubstitution, singleLock},
	}
	globalRules = []globalRule{
		{technique.UnaryIntegers, unaryIntegers}, {technique.ParallelRows, parallelRows}, {technique.DominatedColumns, dearerParallels},
		{technique.ParallelColumns, parallelColumns}, {technique.TwinRows, twinRows}, {technique.CliqueMerging, mergedCliques},
		{technique.DominatedColumns, dominatedColumns}, {technique.ImpliedIntegers, impliedIntegers},
	}
)

const (
	// shortLine is the most entries of a row or column that is looked at again after each change.
	shortLine = 16
	// maxSweeps caps how often in a row the longer ones are looked at.
	maxSweeps = 10
	// maxRounds caps the rounds of global rules. Another is made if one has changed a line in roundShare.
	maxRounds, roundShare = 6, 100
)

// A schedule applies the rules to a model.
type schedule struct {
	*reduction.Model
	off     technique.Set
	tallies technique.Tallies
	// longRows and longColumns have changed, and wait for a sweep.
	longRows, longColumns reduction.Queue
}

func (s *schedule) run() {
	s.settle()
	for range maxRounds {
		before := s.yield()
		for _, rule := range globalRules {
			s.apply(rule)
			s.settle()
		}
		if (s.yield()-before)*roundShare < len(s.Rows)+len(s.Columns) {
			break
		}
	}
	s.apply(globalRule{technique.PartialSums, partialSums}) // last, since substitution would undo it
}

// yield returns the number of reductions so far that the search could not have made itself.
func (s *schedule) yield() (total int) {
	for _, tally := range s.tallies {
		total += tally.Yield
	}
	return total - s.tallies[technique.ImpliedBounds].Yield
}

func (s *schedule) apply(rule globalRule) {
	if s.off.Has(rule.technique) || s.Ended() {
		return
	}
	s.tallies[rule.technique].Calls++
	for found := range rule.find(s.Model) {
		s.Apply(found)
		s.tallies[rule.technique].Yield++
		if s.Ended() {
			return
		}
	}
}

// settle applies the local rules to whatever has changed. A chain of n small reductions takes time in
// proportion to n, because the long lines that they touch are looked at only in sweeps.
func (s *schedule) settle() {
	s.visitShortLines()
	for sweep := 0; sweep < maxSweeps && s.longRows.Len()+s.longColumns.Len() > 0; sweep++ {
		for s.longRows.Len() > 0 && !s.Ended() {
			s.visitRow(s.longRows.Pop())
		}
		s.visitShortLines()
		for s.longColumns.Len() > 0 && !s.Ended() {
			s.visitColumn(s.longColumns.Pop())
		}
		s.visitShortLines()
	}
}

func (s *schedule) visitShortLines() {
	for s.ChangedRows.Len()+s.ChangedColumns.Len() > 0 && !s.Ended() {
		if s.ChangedRows.Len() > 0 {
			s.takeRow(s.ChangedRows.Pop())
		} else {
			s.takeColumn(s.ChangedColumns.Pop())
		}
	}
}

func (s *schedule) takeRow(i int32) {
	if s.Rows[i].Length > shortLine {
		s.longRows.Push(i)
		return
	}
	s.visitRow(i)
}

func (s *schedule) takeColumn(j int32) {
	if s.Columns[j].Length > shortLine {
		s.longColumns.Push(j)
		return
	}
	s.visitColumn(j)
}

func (s *schedule) visitRow(i int32) {
	for _, rule := range rowRules {
		s.try(rule, i)
	}
	for e := range s.Row(i) { // the row may now imply their bounds
		s.ChangedColumns.Push(e.Column)
	}
}

func (s *schedule) visitColumn(j int32) {
	for _, rule := range columnRules {
		if !s.Columns[j].Gone {
			s.try(rule, j)
		}
	}
}

func (s *schedule) try(rule localRule, k int32) {
	if s.off.Has(rule.technique) || s.Absurd() {
		return
	}
	s.Charge(1)
	s.tallies[rule.technique].Calls++
	if found := rule.find(s.Model, k); found != nil {
		s.Apply(found)
		s.tallies[rule.technique].Yield++
	}
}

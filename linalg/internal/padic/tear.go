package padic

import (
	"context"
	"math/big"
	"slices"

	"lpkit/linalg/internal/dixon"
	"lpkit/linalg/internal/intmat"
	"lpkit/linalg/internal/slab"
)

// Turning k digits into binary takes time in about k², but an equation with one unknown left
// gives that unknown in time k for each of its terms. So a few unknowns are torn out of the system
// (Duff, Erisman and Reid, 1986), such that the rest of it is triangular. Only those few are converted.

// A tearing is the triangular rest of a system.
type tearing struct {
	steps   []substitution
	derived []bool  // the unknowns that the steps give
	torn    []int32 // the others, ascending
	work    int     // the words that the steps multiply or divide by
}

// A substitution solves a row for the unknown at one position of the matrix.
type substitution struct{ row, position int }

// An expansion holds the digits of a solution, lowest first. Where tearing pays it has only those of
// the torn unknowns.
type expansion struct {
	digits  [][]int64
	tearing *tearing // or nil
}

// newExpansion returns an empty expansion, which is expected to get so many digits.
func (s *system) newExpansion(digits int) *expansion {
	if digits < leastTorn || !s.tearing().pays(digits) {
		return &expansion{}
	}
	return &expansion{tearing: s.tearing()}
}

// add appends the digit x, which has an entry for every unknown.
func (e *expansion) add(x []int64) {
	if e.tearing == nil {
		e.digits = append(e.digits, slices.Clone(x))
		return
	}
	some := make([]int64, len(e.tearing.torn))
	for k, j := range e.tearing.torn {
		some[k] = x[j]
	}
	e.digits = append(e.digits, some)
}

// unknown returns the one whose digits are at place k.
func (e *expansion) unknown(k int) int {
	if e.tearing == nil {
		return k
	}
	return int(e.tearing.torn[k])
}

// finish returns the solution of Mx = b, whose denominator is den, from what [system.assemble] takes.
func (s *system) finish(ctx context.Context, b []big.Int, den *big.Int, e *expansion, rest *dixon.Solution) dixon.Solution {
	converted := s.assemble(ctx, e, rest)
	if e.tearing == nil {
		return dixon.Solution{Num: converted, Den: den}
	}
	x := dixon.Solution{Num: make([]big.Int, s.Rows()), Den: den}
	for k := range converted {
		x.Num[e.unknown(k)] = converted[k]
	}
	s.substitute(ctx, b, x)
	return x
}

// leastTorn is the number of digits from which substitution can beat conversion.
const leastTorn = 48

// pays compares the costs for each digit. A product of words is a third of a digit's conversion.
func (t *tearing) pays(digits int) bool { return 3*t.work < len(t.steps)*digits }

// substitute fills in the derived numerators of x. As M×x.Num = x.Den×b, each division is exact.
func (s *system) substitute(ctx context.Context, b []big.Int, x dixon.Solution) {
	var store slab.Slab
	var sum, term, entry, rest big.Int
	for _, step := range s.tearing().steps {
		if ctx.Err() != nil {
			return
		}
		i := step.row
		sum.Mul(x.Den, &b[i])
		for k := s.Start[i]; k < s.Start[i+1]; k++ {
			if known := &x.Num[s.Index[k]]; known.Sign() != 0 {
				sum.Sub(&sum, term.Mul(known, s.Entry(i, k, &entry)))
			}
		}
		if sum.Sign() != 0 {
			term.QuoRem(&sum, s.Entry(i, step.position, &entry), &rest)
			store.SetWithRoom(&x.Num[s.Index[step.position]], &term)
		}
	}
}

// tear takes the rows by their numbers of unknowns left, the fewest first. It tears out all of a
// row's unknowns but the one that is in the fewest rows.
func tear(m *intmat.Matrix) *tearing {
	n, columns := m.Rows(), m.Transpose(m.Rows())
	t, known, queue := &tearing{derived: make([]bool, n)}, make([]bool, n), newRowQueue(m)
	length := func(k int) int { return columns.Start[m.Index[k]+1] - columns.Start[m.Index[k]] }
	var entry big.Int
	for i := queue.pop(); i >= 0; i = queue.pop() {
		last := -1
		for k := m.Start[i]; k < m.Start[i+1]; k++ {
			t.work += len(m.Entry(i, k, &entry).Bits())
			j := m.Index[k]
			if known[j] {
				continue
			}
			known[j] = true
			if last < 0 || length(k) < length(last) {
				last = k
			}
			for _, row := range columns.Index[columns.Start[j]:columns.Start[j+1]] {
				queue.lower(int(row))
			}
		}
		t.steps, t.derived[m.Index[last]] = append(t.steps, substitution{i, last}), true
		t.work += divisionWork
	}
	for j, derived := range t.derived {
		if !derived {
			t.torn = append(t.torn, int32(j))
		}
	}
	return t
}

// divisionWork is the cost of a division by a word, in products.
const divisionWork = 6

// A rowQueue holds rows by their numbers of unknowns. A row also stays in the buckets that it has left.
type rowQueue struct {
	unknowns []int
	buckets  [][]int32
	least    int
}

func newRowQueue(m *intmat.Matrix) *rowQueue {
	q := &rowQueue{unknowns: make([]int, m.Rows()), buckets: make([][]int32, m.Rows()+1), least: 1}
	for i := range q.unknowns {
		q.unknowns[i] = m.Start[i+1] - m.Start[i] + 1
		q.lower(i)
	}
	return q
}

func (q *rowQueue) lower(i int) {
	q.unknowns[i]--
	if q.unknowns[i] > 0 {
		count := q.unknowns[i]
		q.buckets[count], q.least = append(q.buckets[count], int32(i)), min(q.least, count)
	}
}

// pop returns a row with the fewest unknowns, but at least one, or −1.
func (q *rowQueue) pop() int {
	for q.least < len(q.buckets) {
		bucket := q.buckets[q.least]
		if len(bucket) == 0 {
			q.least++
			continue
		}
		i := int(bucket[len(bucket)-1])
		q.buckets[q.least] = bucket[:len(bucket)-1]
		if q.unknowns[i] == q.least {
			return i
		}
	}
	return -1
}

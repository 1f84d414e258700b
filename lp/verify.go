package lp

import (
	"cmp"
	"context"
	"fmt"
	"iter"
	"math/big"
	"slices"
	"sync"

	"lpkit/linalg"
	"lpkit/rat"
)

// Verify checks, in exact arithmetic, that r proves its status for p, as the package
// documentation describes. It matches variables and constraints by position, and trusts
// nothing that a solver derived. If the proof fails, the error is a [*VerifyError].
//
// Verify does not look at integer marks: if p has any, the proof is about its linear
// relaxation. See [Result.Relaxation]. It refuses a problem with logical constraints.
func Verify(p *Problem, r *Result) error { return VerifyContext(context.Background(), p, r) }

// VerifyContext is like [Verify], and returns the error of ctx if that ends before the check does.
func VerifyContext(ctx context.Context, p *Problem, r *Result) error {
	e, err := evaluate(ctx, p, r.Answer())
	if err != nil {
		return err
	}
	return e.verify()
}

// An evaluation is an answer in one problem.
type evaluation struct {
	Answer
	ctx    context.Context
	p      *Problem
	matrix *linalg.Sparse
	value  *big.Rat // cᵀx + constant
}

func evaluate(ctx context.Context, p *Problem, a Answer) (e evaluation, err error) {
	if ctx == nil {
		return e, fmt.Errorf("%w: the context is nil", ErrInvalid)
	}
	if err := cmp.Or(p.linear(), ctx.Err()); err != nil {
		return e, err
	}
	e.ctx, e.p, e.matrix = ctx, p, p.matrix.sparse()
	if e.Answer, err = a.shaped(e.matrix.Dims()); err != nil {
		return e, err
	}
	if a.Status == Optimal || a.Status == WithinTolerance {
		cost, err := e.costOf(e.Primal)
		if err != nil {
			return e, err
		}
		e.value = cost.Add(p.constant).Rat()
		if e.Objective == nil {
			e.Objective = e.value
		}
	}
	return e, nil
}

// costOf returns cᵀx.
func (e evaluation) costOf(x linalg.Vector) (rat.Value, error) {
	used := support(x)
	return dot(x.Select(used), selected(e.p.cost, used))
}

// dot returns a Value because a sum of those, unlike one of big.Rats, runs no GCD that it can avoid.
func dot(v, w linalg.Vector) (rat.Value, error) {
	product, err := v.Dot(w)
	if err != nil {
		return rat.Value{}, err
	}
	return rat.Of(product)
}

func (e evaluation) verify() error {
	if e.Status == Infeasible {
		return e.verifyInfeasible()
	}
	rest := e.verifyOptimal
	if e.Status == Unbounded {
		rest = e.verifyRay
	}
	var restErr error
	var group sync.WaitGroup
	if e.matrix.NonZeros() >= sideBySide {
		group.Go(func() { restErr = rest() })
	} else {
		restErr = rest()
	}
	pointErr := e.within(e.Primal, "is", boundItself)
	group.Wait()
	return cmp.Or(pointErr, restErr)
}

// sideBySide is the number of nonzeros from which a second core pays for waking it.
const sideBySide = 10_000

// verifyOptimal checks that the duals bound the objective by its value at the point. For
// WithinTolerance, any bound will do.
func (e evaluation) verifyOptimal() error {
	implied, err := e.dualBound()
	if err != nil {
		return err
	}
	if e.Status == Optimal && implied.Cmp(e.value) != 0 {
		return &VerifyError{Reason: "the duals' bound misses the point's objective", Amount: distance(implied, e.value)}
	}
	if e.Objective.Cmp(e.value) != 0 {
		return &VerifyError{Reason: "the stated objective misses the point's", Amount: distance(e.Objective, e.value)}
	}
	return nil
}

// dualBound returns the bound that the duals put on the objective.
func (e evaluation) dualBound() (*big.Rat, error) {
	implied, err := e.impliedBound(e.Dual, e.p.cost, e.p.sense)
	if err != nil {
		return nil, err
	}
	return implied.Add(e.p.constant).Rat(), nil
}

// verifyInfeasible checks that the multipliers prove 0ᵀx > 0 for every feasible x.
func (e evaluation) verifyInfeasible() error {
	if slices.ContainsFunc(e.p.variables.bounds, Bounds.Empty) || slices.ContainsFunc(e.p.constraints.bounds, Bounds.Empty) {
		return nil
	}
	implied, err := e.impliedBound(e.Farkas, make([]rat.Value, len(e.p.cost)), Minimize)
	if err != nil {
		return err
	}
	if implied.Sign() <= 0 {
		return &VerifyError{Reason: "the Farkas multipliers fall short of a contradiction", Amount: implied.Neg().Rat()}
	}
	return nil
}

// verifyRay checks that the ray moves toward no bound, and improves the objective.
func (e evaluation) verifyRay() error {
	if err := e.within(e.Ray, "moves along the ray to", boundAsZero); err != nil {
		return err
	}
	worsening, err := e.costOf(e.Ray)
	if err != nil {
		return err
	}
	if e.p.sense == Maximize {
		worsening = worsening.Neg()
	}
	if worsening.Sign() >= 0 {
		return &VerifyError{Reason: "the ray falls short of improving the objective", Amount: worsening.Rat()}
	}
	return nil
}

func boundItself(l Limit) rat.Value { return l.Value }
func boundAsZero(Limit) rat.Value   { return rat.Value{} }

// within checks x and Ax against every finite bound, each read through at.
func (e evaluation) within(x linalg.Vector, verb string, at func(Limit) rat.Value) error {
	if err := (side{table: &e.p.variables, numbers: x}).within(e.ctx, verb, at); err != nil {
		return err
	}
	used := support(x)
	x = x.Select(used)
	var open []int // the constraints that may be violated
	for i, activity := range encloseActivities(e.matrix, used, x) {
		b := &e.p.constraints.bounds[i]
		if b.Lower.Finite && activity.minus(at(b.Lower)).mayBeNegative() || b.Upper.Finite && activity.minus(at(b.Upper)).mayBePositive() {
			open = append(open, i)
		}
	}
	for rows := range batches(open, x) {
		activities := e.matrix.Submatrix(rows, used).MulVecContext(e.ctx, x)
		if err := (side{&e.p.constraints, rows, activities, true}).within(e.ctx, verb, at); err != nil {
			return err
		}
	}
	return nil
}

// impliedBound returns the sum of each multiplier times its active bound. Those of the constraints
// are y, and those of the variables d = c − Aᵀy. As cᵀx = yᵀ(Ax) + dᵀx, that sum bounds cᵀx at
// every feasible x: from below when minimising, and from above when maximising.
func (e evaluation) impliedBound(y linalg.Vector, c []rat.Value, sense Sense) (total rat.Value, err error) {
	var open []int // the variables that may add to the sum, or spoil it
	enclosed := enclose(y)
	for j := range c {
		b, minusD := &e.p.variables.bounds[j], enclosePrice(e.matrix, j, enclosed).minus(c[j])
		if minusD.mayBeNegative() && !b.active(+1, sense).isZero() || minusD.mayBePositive() && !b.active(-1, sense).isZero() {
			open = append(open, j)
		}
	}
	used := support(y)
	y = y.Select(used)
	for columns := range batches(open, y) {
		d := selected(c, columns).Sub(e.matrix.Submatrix(used, columns).MulVecTransposedContext(e.ctx, y))
		sum, err := side{&e.p.variables, columns, d, false}.activeSum(e.ctx, sense)
		if err != nil {
			return total, err
		}
		total = total.Add(sum)
	}
	sum, err := side{&e.p.constraints, used, y, true}.activeSum(e.ctx, sense)
	return total.Add(sum), err
}

// active returns the bound that a multiplier of the given sign leans on.
func (b *Bounds) active(sign int, sense Sense) *Limit {
	if (sign > 0) == (sense == Minimize) {
		return &b.Lower
	}
	return &b.Upper
}

func (l *Limit) isZero() bool { return l.Finite && l.Value.Sign() == 0 }

// support lists where v is not 0.
func support(v linalg.Vector) (used []int) {
	for k := range v.Len() {
		if v.Sign(k) != 0 {
			used = append(used, k)
		}
	}
	return used
}

func selected(values []rat.Value, positions []int) linalg.Vector {
	some := make([]rat.Value, len(positions))
	for k, j := range positions {
		some[k] = values[j]
	}
	return linalg.NewVector(some...)
}

// batches cuts members into a few parts if their products with v would take much memory together.
func batches(members []int, v linalg.Vector) iter.Seq[[]int] {
	const batchBits, mostBatches = 1 << 23, 16
	count := min(1+int64(len(members))*int64(v.MaxEncodingLength())/batchBits, mostBatches)
	return slices.Chunk(members, len(members)/int(count)+1)
}

// A side is some of the variables or of the constraints, with a number for each.
type side struct {
	*table
	positions    []int // nil for all
	numbers      linalg.Vector
	isConstraint bool
}

func (s side) position(k int) int {
	if s.positions == nil {
		return k
	}
	return s.positions[k]
}

// within checks the numbers against every finite bound, each read through at.
func (s side) within(ctx context.Context, verb string, at func(Limit) rat.Value) error {
	for k := range s.numbers.Len() {
		if err := ctx.Err(); err != nil {
			return err
		}
		b := &s.bounds[s.position(k)]
		if b.Lower.Finite && s.numbers.Cmp(k, at(b.Lower)) < 0 {
			return s.failure(k, verb+" below its lower limit", at(b.Lower))
		}
		if b.Upper.Finite && s.numbers.Cmp(k, at(b.Upper)) > 0 {
			return s.failure(k, verb+" above its upper limit", at(b.Upper))
		}
	}
	return s.numbers.Err()
}

// activeSum returns the sum of each number times its active bound.
func (s side) activeSum(ctx context.Context, sense Sense) (rat.Value, error) {
	if err := cmp.Or(s.numbers.Err(), ctx.Err()); err != nil {
		return rat.Value{}, err
	}
	var members []int // those whose active bound is not 0
	var active []rat.Value
	for k := range s.numbers.Len() {
		sign := s.numbers.Sign(k)
		if sign == 0 {
			continue
		}
		bound := s.bounds[s.position(k)].active(sign, sense)
		if !bound.Finite {
			return rat.Value{}, s.failure(k, "has a multiplier that leans on an infinite limit", rat.Value{})
		}
		if bound.Value.Sign() != 0 {
			members, active = append(members, k), append(active, bound.Value)
		}
	}
	return dot(s.numbers.Select(members), linalg.NewVector(active...))
}

// failure reports that the k-th number should not have passed bound.
func (s side) failure(k int, reason string, bound rat.Value) error {
	err := &VerifyError{Reason: reason, Amount: distance(s.numbers.At(k), bound.Rat())}
	if s.isConstraint {
		err.Constraint = s.names[s.position(k)]
	} else {
		err.Variable = s.names[s.position(k)]
	}
	return err
}

func distance(a, b *big.Rat) *big.Rat {
	d := new(big.Rat).Sub(a, b)
	return d.Abs(d)
}

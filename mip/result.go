package mip

import (
	"context"
	"encoding/json"
	"fmt"
	"math"
	"math/big"
	"slices"

	"lpkit"
	"lpkit/internal/lpview"
	"lpkit/linalg"
	"lpkit/lp"
	"lpkit/lp/lpfile"
	"lpkit/mip/internal/plan"
	"lpkit/rat"
)

// Status is the outcome of a solve.
type Status int

const (
	// Unknown means that the search was stopped before it had a point.
	Unknown Status = iota
	// Optimal means that no point is better than the result's.
	Optimal
	// Infeasible means that no point is within all the bounds and integer where it must be.
	Infeasible
	// Unbounded means that such points improve the objective without end.
	Unbounded
	// Feasible means that the search was stopped with a point that may not be the best.
	Feasible
	// WithinGap means that the search ended with a point as near to the bound as the caller accepts.
	WithinGap
	// WithinTolerance means that the search of the widened problem ended, with a point that passes
	// some bounds of the problem by no more than the solver's Tolerance.
	WithinTolerance
)

// String returns "unknown", "optimal", "infeasible", "unbounded", "feasible", "within the gap" or
// "within the tolerance".
func (s Status) String() string {
	if s < Unknown || s > WithinTolerance {
		return fmt.Sprintf("mip.Status(%d)", int(s))
	}
	return [...]string{"unknown", "optimal", "infeasible", "unbounded", "feasible", "within the gap", "within the tolerance"}[s]
}

// A Result is the outcome of a solve. Every number in it has been checked in exact arithmetic.
// Each method that returns a number returns a new one, or nil if the result has none. A Result does
// not change when its problem is edited. A variable of a clone of the problem, or of the problem that
// it is a clone of, reads as the problem's own.
type Result struct {
	// Status is the outcome.
	Status Status
	// Stats counts the work done.
	Stats Stats

	checked          Status // what Status was when the checker was done
	objective, bound *big.Rat
	x                []rat.Value   // the point, or nil
	ray              linalg.Vector // for Unbounded
	point, direction *lp.Result    // hold x and ray, and nothing else, to be read by variable
	variables        []lp.Variable
	tolerance        float64 // by which the problem was widened, if the outcome is about that
	moves            []lpkit.Move
	rows             []Row
	notes            []lp.Note
}

// newResult returns the result for p of a point and a bound that the checker has accepted, for p
// or for m, which is a clone of it. Either may be nil.
func newResult(p *lp.Problem, m *plan.Model, x []rat.Value, bound *big.Rat) *Result {
	r := &Result{bound: bound, x: x}
	if x != nil {
		r.objective, r.point, r.variables = plan.Objective(m.Matrices, x), lpview.Of(p).Point(linalg.NewVector(x...)), p.Variables()
	}
	r.settle(false)
	return r
}

// settle gives r the status that follows from its objective and its bound, or from infeasibility.
func (r *Result) settle(infeasible bool) {
	switch {
	case infeasible:
		r.setStatus(Infeasible)
	case r.objective == nil:
		r.setStatus(Unknown)
	case r.bound != nil && r.bound.Cmp(r.objective) == 0:
		r.setStatus(Optimal)
	default:
		r.setStatus(Feasible)
	}
}

func (r *Result) setStatus(s Status) { r.Status, r.checked = s, s }

// unbounded returns the result for p that the point of r and a ray prove. The ray is one of m, which
// is p or a clone of it.
func (r *Result) unbounded(ctx context.Context, p *lp.Problem, m *plan.Model, ray linalg.Vector) (*Result, error) {
	err := m.CheckRay(ctx, r.x, ray)
	if err != nil && ctx.Err() != nil {
		return &Result{Stats: r.Stats}, err
	}
	if err != nil {
		return nil, fmt.Errorf("%w: %w", ErrRejected, err)
	}
	proved := *r
	proved.objective, proved.bound, proved.ray, proved.direction = nil, nil, ray, lpview.Of(p).Point(ray)
	proved.setStatus(Unbounded)
	return &proved, nil
}

func clone(q *big.Rat) *big.Rat {
	if q == nil {
		return nil
	}
	return new(big.Rat).Set(q)
}

// orEmpty lets the methods be called on the nil result that comes with an error.
func (r *Result) orEmpty() *Result {
	if r == nil {
		return &Result{}
	}
	return r
}

// Certified reports whether the exact checker has accepted r's status, against the problem as it
// was then. It is false for [Unknown], and if Status has since been changed.
func (r *Result) Certified() bool { return r != nil && r.Status != Unknown && r.Status == r.checked }

// Objective returns the objective's value at the best point, constant included. An Unbounded result has none.
func (r *Result) Objective() *big.Rat { return clone(r.orEmpty().objective) }

// Bound returns a value that no point is better than. For an Optimal result it is the objective.
func (r *Result) Bound() *big.Rat { return clone(r.orEmpty().bound) }

// Gap is [Progress.Gap] at the end of the search.
func (r *Result) Gap() float64 { return Progress{Objective: r.Objective(), Bound: r.Bound()}.Gap() }

// Value returns the value of a variable, or of any other expression, at the best point.
func (r *Result) Value(e lp.Expression) *big.Rat {
	if point := r.orEmpty().point; point != nil {
		if value, ok := point.Evaluate(e); ok {
			return value
		}
	}
	return nil
}

// Float64 returns the float64 that is nearest to [Result.Value], or NaN if that is nil.
func (r *Result) Float64(e lp.Expression) float64 { return r.orEmpty().point.Float64().Value(e) }

// ObjectiveFloat64 returns the float64 that is nearest to [Result.Objective], or NaN if that is nil.
func (r *Result) ObjectiveFloat64() float64 { return nearest(r.orEmpty().objective) }

// BoundFloat64 returns the float64 that is nearest to [Result.Bound], or NaN if that is nil.
// Rounding may carry it past the optimum.
func (r *Result) BoundFloat64() float64 { return nearest(r.orEmpty().bound) }

// PointFloat64 returns the float64 that is nearest to the value of each variable, in the order
// that the problem's variables had, or nil if r has no point.
func (r *Result) PointFloat64() []float64 {
	if r.orEmpty().point == nil {
		return nil
	}
	values := make([]float64, len(r.variables))
	for j, x := range r.variables {
		values[j] = r.Float64(x)
	}
	return values
}

func nearest(q *big.Rat) float64 {
	if q == nil {
		return math.NaN()
	}
	f, _ := q.Float64()
	return f
}

// Point returns the value of each variable, which can be the Start of another solve, or nil.
func (r *Result) Point() map[lp.Variable]*big.Rat {
	if r.orEmpty().point == nil {
		return nil
	}
	values := make(map[lp.Variable]*big.Rat, len(r.variables))
	for _, x := range r.variables {
		if value := r.point.Value(x); value != nil {
			values[x] = value
		}
	}
	return values
}

// Ray returns how far x moves in one step along the direction in which an Unbounded result improves
// without end. Each step is an integer.
func (r *Result) Ray(x lp.Variable) *big.Rat {
	if r.orEmpty().Status != Unbounded {
		return nil
	}
	return r.direction.Value(x)
}

// Moves lists the bounds that the point passes, those of constraints first. It has any only if the
// solver had a Tolerance.
func (r *Result) Moves() (moves []lpkit.Move) {
	for _, m := range r.orEmpty().moves {
		m.From, m.To, m.Amount = clone(m.From), clone(m.To), clone(m.Amount)
		moves = append(moves, m)
	}
	return moves
}

// LazyRows returns the rows of [Solver.Lazy] that the outcome rests on. To check a certificate, add
// them in order to the problem. With a Tolerance that is the widened problem, unless r has a point
// and no [Result.Moves].
func (r *Result) LazyRows() []Row { return slices.Clone(r.orEmpty().rows) }

// Notes returns what there is to know before acting on r. If the problem has numbers that may be
// rounded, a note says that they may have decided the outcome, and suggests a Tolerance. Others say
// that a tolerance has left a wide gap, or what became of a start or a hint.
func (r *Result) Notes() []lp.Note {
	notes := slices.Clone(r.orEmpty().notes)
	for k := range notes {
		notes[k].Amount = clone(notes[k].Amount)
	}
	return notes
}

// String sums r up on one line, which ends with its notes.
func (r *Result) String() string {
	r = r.orEmpty()
	text := r.Status.String()
	if r.objective != nil {
		text += ", objective " + rat.Decimal(r.objective, 12)
	}
	if r.bound != nil && r.Status != Optimal {
		text += ", bound " + rat.Decimal(r.bound, 12)
	}
	for _, note := range r.notes {
		text += ". Note: " + note.String()
	}
	return text
}

// Solution returns r as plain data, for [lpfile.WriteIntegerSolution]. A result that is within the
// gap or the tolerance is "feasible" there. A Status that is none of this package's keeps its name, which
// [lpfile.WriteIntegerSolution] and [Verify] refuse.
func (r *Result) Solution() lpfile.IntegerSolution {
	r = r.orEmpty()
	s := lpfile.IntegerSolution{
		Status: r.Status.String(), Certified: r.Certified(),
		Objective: r.Objective(), Bound: r.Bound(), Nodes: r.Stats.Nodes, Iterations: r.Stats.Iterations,
	}
	if r.Status == WithinGap || r.Status == WithinTolerance {
		s.Status = Feasible.String()
	}
	if r.point != nil {
		s.Primal = linalg.NewVector(r.x...)
	}
	if r.Status == Unbounded {
		s.Ray = r.ray
	}
	return s
}

// MarshalJSON returns the fields of [Result.Solution]. To read them back, unmarshal into an
// [lpfile.IntegerSolution], and have [Verify] check that.
func (r Result) MarshalJSON() ([]byte, error) {
	if r.Status < Unknown || r.Status > WithinTolerance {
		return nil, fmt.Errorf("%w: the status %v is unknown", lp.ErrInvalid, r.Status)
	}
	return json.Marshal(r.Solution())
}

// UnmarshalJSON fails, since a result holds only what has been checked against a problem.
func (r *Result) UnmarshalJSON([]byte) error {
	return fmt.Errorf("%w: unmarshal into an lpfile.IntegerSolution, and pass that to mip.Verify", lp.ErrInvalid)
}

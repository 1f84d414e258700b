package presolve

import (
	"slices"

	"lpkit/mip/internal/model"
	"lpkit/mip/internal/node"
	"lpkit/mip/internal/prove"
)

// A reduction carries the model of a solver over to the next.
type reduction struct {
	*node.Solver
	next    *model.Model
	carrier prove.Carrier
	absurd  prove.Bound // empty once the model is known to have no point
}

// reduce returns the model that is left of the given rows at the current bounds, or an empty bound.
// The model is of no use if the solver has been stopped.
func reduce(s *node.Solver, rows []model.Row) (*model.Model, prove.Bound) {
	m := s.Model
	next := &model.Model{Column: slices.Repeat([]int32{-1}, len(m.Column)), Facts: slices.Clone(m.Facts), Values: slices.Clone(m.Values)}
	r := reduction{Solver: s, next: next, carrier: s.Prover.CarryTo(next)}
	r.columns()
	next.Rows = r.rows(rows, true)
	next.Cuts = r.rows(s.Cuts(), false)
	if !r.over() {
		r.objective()
	}
	return next, r.absurd
}

func (r *reduction) over() bool { return r.absurd.Empty() || r.Stopped() }

// columns enters the columns that are not fixed in the next model.
func (r *reduction) columns() {
	next, n := r.next, r.Model.Columns()
	next.Variable, next.Integer, next.Bounds = make([]int32, 0, n), make([]bool, 0, n), make(model.Bounds, 0, 2*n)
	for j, variable := range r.Model.Variable {
		if r.over() {
			return
		}
		c := r.carrier.Column(int32(j))
		r.absurd = c.Crossed
		if c.Fixed {
			next.Values[variable] = c.Value
			continue
		}
		next.Column[variable] = int32(len(next.Variable))
		next.Variable, next.Integer = append(next.Variable, variable), append(next.Integer, r.Model.Integer[j])
		next.Bounds = append(next.Bounds, c.Bounds[:]...)
	}
}

// rows returns those that the next model needs, with smaller coefficients if tighten is set.
func (r *reduction) rows(rows []model.Row, tighten bool) []model.Row {
	kept := make([]model.Row, 0, len(rows))
	for _, old := range rows {
		count := len(kept)
		kept = model.AppendRow(kept, r.side(old.Inequality), r.side(old.Opposite))
		if len(kept) == count {
			continue
		}
		if row := &kept[count]; row.Opposite != nil {
			r.absurd.Raise(r.carrier.Crossing(*row))
		} else if tighten {
			row.Inequality = r.tightenCoefficients(row.Inequality)
		}
	}
	return kept
}

// side returns q, which may be nil, for the next model, or nil if that can do without it.
func (r *reduction) side(q *model.Inequality) *model.Inequality {
	if q == nil || r.over() {
		return nil
	}
	q = r.carrier.Restrict(q, r.withoutFixed(q))
	if q == nil || r.absorb(q) {
		return nil
	}
	return q
}

// withoutFixed returns q over the columns of the next model.
func (r *reduction) withoutFixed(q *model.Inequality) *model.Inequality {
	r.Charge(200 + 20*float64(len(q.Index)))
	if r.next.Columns() == r.Model.Columns() {
		return q
	}
	rest := *q
	rest.Index, rest.Value = make([]int32, 0, len(q.Index)), make([]float64, 0, len(q.Index))
	for k, j := range q.Index {
		if variable := r.Model.Variable[j]; r.next.Column[variable] >= 0 {
			rest.Index, rest.Value = append(rest.Index, r.next.Column[variable]), append(rest.Value, q.Value[k])
		} else {
			rest.RHS -= q.Value[k] * r.next.Values[variable]
		}
	}
	return &rest
}

// absorb reports whether the next model can do without q: the bounds imply q, or q becomes a bound.
func (r *reduction) absorb(q *model.Inequality) bool {
	switch len(q.Index) {
	case 0:
		r.absurd.Raise(r.carrier.Constant(q))
		return true
	case 1:
		r.absurd.Raise(r.carrier.Singleton(q, model.RelaxingSlot(q.Index[0], q.Value[0]).Opposite()))
		return true
	}
	least, size := r.next.Bounds.LeastActivity(q)
	return least >= q.RHS-1e-14*size && size < model.Huge*q.Unit
}

// objective carries over the objective.
func (r *reduction) objective() {
	old, o := &r.Model.Objective, &r.next.Objective
	*o = model.Objective{Offset: old.Offset, Unit: old.Unit, Integral: old.Integral, Cost: make([]float64, 0, r.next.Columns())}
	for j, c := range old.Cost {
		if variable := r.Model.Variable[j]; r.next.Column[variable] >= 0 {
			o.Cost = append(o.Cost, c)
		} else {
			o.Offset += c * r.next.Values[variable]
		}
	}
	r.carrier.Objective()
}

package maxcone

import (
	"context"
	"math/big"

	"lpkit/internal/monitor"
	"lpkit/linalg"
	"lpkit/lp"
)

// Options are the settings of [Maximize]. The zero value runs the paper's algorithm.
type Options struct {
	// Limits caps the pivots, those of problem (Q) included.
	Limits lp.Limits
	// Watch, if set, is called with the first cone and after each replacement.
	Watch func(Iterate)
	// Rule chooses the row that enters.
	Rule Rule
	// Start, if not empty, lists the rows of the first cone, as for [NewCone].
	// Otherwise problem (Q) finds them.
	Start []int
}

// An Iterate is one cone of a run. Its fields are the callee's to keep.
type Iterate struct {
	// Step is the number of replacements since the first cone.
	Step int
	// Point is the apex.
	Point linalg.Vector
	// Cone lists the rows of the cone.
	Cone []int
	// Entered and Left are the rows of the last replacement, or −1 at the first cone.
	Entered, Left int
	// Consequent reports that the row that entered was consequent, so that the cone
	// contains the one before it. In float64, [DualSimplex] does not test for that.
	Consequent bool
	// EncodingLength is that of the longest integer in the tableau, or 0 in float64.
	EncodingLength int
}

// A Result is the outcome of [Maximize], with its proof. A vector that the status
// does not use is empty.
type Result struct {
	// Status is the outcome.
	Status lp.Status
	// Objective is the optimum, or nil if there is none.
	Objective *big.Rat
	// Point is an optimal point, or a feasible one if the problem is unbounded.
	Point linalg.Vector
	// Dual proves the optimum: y ≥ 0, Aᵀy = c and bᵀy = Objective.
	Dual linalg.Vector
	// Farkas proves that no point is feasible: y ≥ 0, Aᵀy = 0 and bᵀy < 0.
	Farkas linalg.Vector
	// Ray proves that the problem is unbounded: Ad ≤ 0 and cᵀd > 0.
	Ray linalg.Vector
	// Cone lists the rows of the last cone.
	Cone []int
	// Steps is the number of replacements after the first cone, and ConsequentSteps
	// is how many of them brought in a consequent row.
	Steps, ConsequentSteps int
	// Stats counts the work. Its iterations are Steps plus the pivots of problem (Q).
	Stats lp.Stats
}

// Maximize maximises cᵀx subject to Ax ≤ b, with x free, by the algorithm of §3 in
// exact arithmetic. Unlike the paper it takes any A: the rows may be zero, redundant
// or short of full rank, and the problem infeasible or unbounded.
func Maximize(ctx context.Context, a linalg.Matrix, b, c linalg.Vector, opts Options) (*Result, error) {
	mon, err := monitor.New(ctx, monitor.Settings{Arithmetic: lp.Exact, Limits: opts.Limits})
	if err != nil {
		return nil, err
	}
	s, err := newSystem(a, b, c)
	if err != nil {
		return nil, err
	}
	if err := opts.Rule.check(); err != nil {
		return nil, err
	}
	t, err := newTableau(mon, s)
	if err != nil {
		return nil, err
	}
	return t.maximize(mon, opts)
}

// maximize is the whole algorithm, from the artificial cone.
func (t *tableau) maximize(mon *monitor.Monitor, opts Options) (res *Result, err error) {
	var ray *linalg.Vector
	if len(opts.Start) > 0 {
		err = t.adopt(mon, opts.Start)
	} else {
		ray, err = t.solveQ(mon)
	}
	if err != nil {
		return nil, err
	}
	if res, err = t.descend(mon, opts); err != nil {
		return nil, err
	}
	if ray != nil && res.Status == lp.Optimal {
		res.Status, res.Ray, res.Objective, res.Dual = lp.Unbounded, *ray, nil, linalg.Vector{}
	}
	mon.Saw(t.encodingLength())
	res.Cone, res.Stats = t.cone(), mon.Stats
	return res, nil
}

// descend is steps 1 to 3, from the first cone.
func (t *tableau) descend(mon *monitor.Monitor, opts Options) (*Result, error) {
	res, lemmas := new(Result), newInvariants(t)
	t.show(opts.Watch, Iterate{Entered: none, Left: none})
	for {
		violated := t.violatedRows()
		if len(violated) == 0 { // step 2, by Theorem 5
			res.Status, res.Point, res.Dual = lp.Optimal, t.apex(), t.combination(t.objective())
			res.Objective = dot(t.c, res.Point)
			return res, nil
		}
		k := t.choose(opts.Rule, violated)
		s := t.leaving(k)
		if s == none {
			res.Status, res.Farkas = lp.Infeasible, t.farkas(k)
			return res, nil
		}
		it := Iterate{Step: res.Steps + 1, Entered: k, Left: t.members[s], Consequent: t.consequent(k)}
		if err := t.step(mon, s, k); err != nil {
			return nil, err
		}
		if err := lemmas.check(t, it.Consequent); err != nil {
			return nil, err
		}
		if res.Steps++; it.Consequent {
			res.ConsequentSteps++
		}
		t.show(opts.Watch, it)
	}
}

// farkas returns the certificate of a violated row k that has no positive weight.
func (t *tableau) farkas(k int) linalg.Vector {
	return linalg.NewVector(1).Scatter(t.m, []int{k}).Sub(t.combination(k))
}

func (t *tableau) show(watch func(Iterate), it Iterate) {
	if watch != nil {
		it.Point, it.Cone, it.EncodingLength = t.apex(), t.cone(), t.encodingLength()
		watch(it)
	}
}

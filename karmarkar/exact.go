package karmarkar

import (
	"math/big"

	"lpkit/internal/monitor"
	"lpkit/internal/paper"
	"lpkit/internal/paper/canonical"
	"lpkit/internal/paper/ratvec"
	"lpkit/linalg"
	"lpkit/lp"
	"lpkit/rat"
)

// An exactRun is the algorithm of §3 in rational arithmetic.
type exactRun struct {
	*monitor.Monitor
	canonical.Form
	opts     Options // with a rule, and with any Unrounded in its precision
	rounding rounding
	normal   *normalEquations // nil where the projection is always exact
	claims   paper.Claims
	// maxLength bounds the encoding length of every entry of a rounded iterate.
	maxLength int

	x         linalg.Vector // on the simplex
	objective *big.Rat
	lower     *big.Rat // a proved lower bound on the optimum
	steps     int
	fallbacks int
}

// newExactRun starts at a point x inside the simplex, with Ax = 0. It sets no bound on the length.
func newExactRun(m *monitor.Monitor, form canonical.Form, x linalg.Vector, opts Options) (*exactRun, error) {
	r := &exactRun{Monitor: m, Form: form, opts: opts, x: x, objective: form.Objective(x), lower: ratvec.Least(form.C)}
	if r.objective.Sign() < 0 {
		return nil, errNegative
	}
	r.claims.Watched = opts.Watch != nil
	if rows, _ := form.A.Dims(); rows > fewRows && opts.Precision != lp.Unrounded {
		r.normal = newNormalEquations(form.A)
	}
	var err error
	r.rounding, err = newRounding(m.Context(), form, opts.Precision)
	return r, err
}

// startAtCentre is Step 0.
func startAtCentre(m *monitor.Monitor, form canonical.Form, opts Options) (*exactRun, error) {
	if opts.Tolerance == nil {
		opts.Tolerance = form.Resolution(1)
	}
	r, err := newExactRun(m, form, onSimplex(ratvec.Ones(form.Size())), opts)
	if err != nil {
		return nil, err
	}
	r.maxLength = r.rounding.boundForRun(r.objective, opts.Tolerance)
	r.show(nil)
	return r, nil
}

func minimizeExact(m *monitor.Monitor, form canonical.Form, opts Options) (*Result, error) {
	r, err := startAtCentre(m, form, opts)
	if err != nil {
		return nil, err
	}
	if err := r.descend(r.opts.Tolerance); err != nil {
		return nil, err
	}
	vertex, err := purified(m.Context(), form, r.x)
	if err != nil {
		return nil, err
	}
	objective := form.Objective(vertex)
	if err := r.checkNotNegative(objective); err != nil {
		return nil, err
	}
	return &Result{Point: vertex, Objective: objective, Steps: r.steps, Fallbacks: r.fallbacks, Stats: m.Stats}, nil
}

// descend repeats Step 1 until cᵀx < tolerance.
func (r *exactRun) descend(tolerance *big.Rat) error {
	for r.objective.Cmp(tolerance) >= 0 {
		m, err := r.step()
		if err != nil {
			return err
		}
		r.show(m)
	}
	return nil
}

// A move is one step: the point Dy/eᵀDy for y = e − length·p, before and after rounding.
type move struct {
	direction
	from     linalg.Vector
	length   *big.Rat
	fallback bool

	unrounded linalg.Vector
	rounded   roundedPoint
	drop      *drop // nil unless the rounded point is interior
}

// step is Step 1. It moves to the next iterate, and enforces the claims about it.
func (r *exactRun) step() (*move, error) {
	if err := paper.ExactStep(r.Monitor); err != nil {
		return nil, err
	}
	if err := r.checkUnrounded(); err != nil {
		return nil, err
	}
	d, err := r.project()
	if err != nil {
		return nil, err
	}
	m, err := r.moveAlong(d)
	if err != nil {
		return nil, err
	}
	if err := r.checkMove(m); err != nil {
		return nil, err
	}
	r.x, r.objective = m.rounded.point, r.Objective(m.rounded.point)
	r.steps++
	if m.fallback {
		r.fallbacks++
	}
	return m, nil
}

// checkUnrounded refuses a step without rounding whose numbers could be too long. With m rows they
// are up to 2m + 3 times as long as those of x.
func (r *exactRun) checkUnrounded() error {
	if r.opts.Precision != lp.Unrounded {
		return nil
	}
	rows, _ := r.A.Dims()
	return paper.CheckUnrounded(int64(2*rows+3) * int64(r.x.MaxEncodingLength()))
}

// moveAlong goes as far as the rule says. No proof covers MalekNaseri and LineSearch, so where
// they lower the potential by less than Lemma 1 promises, it takes Schrijver's step instead.
func (r *exactRun) moveAlong(d direction) (*move, error) {
	rule := r.opts.Rule
	m, err := r.move(d, r.length(d, rule))
	if err != nil || rule <= Schrijver || m.drop.suffices(rule) {
		return m, err
	}
	if m, err = r.move(d, r.length(d, Schrijver)); err != nil {
		return nil, err
	}
	m.fallback = true
	return m, nil
}

func (r *exactRun) move(d direction, length *big.Rat) (*move, error) {
	next := r.x.Sub(d.change.Scale(length)) // Dy
	if err := r.checkObjectiveStaysPositive(next); err != nil {
		return nil, err
	}
	m := &move{direction: d, from: r.x, length: length, unrounded: onSimplex(next)}
	m.rounded = r.rounding.round(m.unrounded)
	if ratvec.LeastNum(m.rounded.point).Sign() > 0 {
		m.drop = newDrop(r.C, r.x, m.rounded.point)
	}
	return m, r.Err()
}

// length returns the multiple of p that the rule takes from e, which is ny: a little
// less than nαr/‖p‖.
func (r *exactRun) length(d direction, rule Rule) *big.Rat {
	n := r.Size()
	if rule != LineSearch {
		square := new(big.Rat).Quo(big.NewRat(int64(n), int64(n-1)), d.square)
		t, _ := rat.Sqrt(square, lengthBits, rat.Down) // of a positive number
		return rat.RoundBits(t.Mul(t, rule.alpha(n)), lengthBits, rat.Down)
	}
	// Floating point only proposes the length. The drop is decided exactly.
	norm, _ := rat.Sqrt(d.square, lengthBits, rat.Up)
	rate, _ := new(big.Rat).Quo(norm, r.objective).Float64()
	t := line{p: d.p.Scale(new(big.Rat).Inv(norm)).Float64s(), rate: rate}.search(denseReach)
	return rat.RoundBits(norm.Quo(new(big.Rat).SetFloat64(t), norm), lengthBits, rat.Down)
}

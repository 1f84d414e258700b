package lptest

import (
	"context"
	"math"
	"math/big"

	"lpkit/lp"
)

// ordinary returns a problem with an optimum, on which every method takes steps.
func ordinary() *lp.Problem {
	return lp.FromSlices(lp.Maximize, []int{5, 4, 6}, [][]int{{2, 3, 1}, {4, 1, 2}, {1, 2, 5}}, rows(lp.AtMost(11), lp.AtMost(13), lp.AtMost(17)))
}

func edited(edit func(p *lp.Problem, x lp.Variable)) *lp.Problem {
	p := ordinary()
	edit(p, p.Variables()[0])
	return p
}

func (s *suite) misuse() {
	stranger := ordinary().Variables()[0]
	for name, p := range map[string]*lp.Problem{
		"nil problem":       nil,
		"nil number":        edited(func(p *lp.Problem, x lp.Variable) { p.Minimize(lp.Term((*big.Rat)(nil), x)) }),
		"NaN":               edited(func(p *lp.Problem, x lp.Variable) { p.AddConstraint("", lp.AtMost(1), lp.Term(math.NaN(), x)) }),
		"infinite cost":     edited(func(p *lp.Problem, x lp.Variable) { p.Minimize(lp.Term(math.Inf(1), x)) }),
		"NaN bound":         edited(func(_ *lp.Problem, x lp.Variable) { x.SetBounds(lp.AtLeast(math.NaN())) }),
		"foreign variable":  edited(func(p *lp.Problem, _ lp.Variable) { p.Minimize(lp.Term(1, stranger)) }),
		"zero variable":     edited(func(p *lp.Problem, _ lp.Variable) { p.Minimize(lp.Term(1, lp.Variable{})) }),
		"repeated name":     edited(func(p *lp.Problem, x lp.Variable) { p.AddVariable(x.Name(), lp.Free()) }),
		"mismatched slices": lp.FromSlices(lp.Minimize, []int{1, 2}, [][]int{{1}}, rows(lp.AtMost(1))),
	} {
		r, err := s.solve(p)
		s.wantError(name, r, err, lp.ErrInvalid)
	}

	integer := edited(func(_ *lp.Problem, x lp.Variable) { x.SetInteger(true) })
	r, err := s.solve(integer)
	s.wantError("integer mark", r, err, lp.ErrInteger)
	integer.Relax()
	s.agreeWithEnumeration("relaxed", integer)

	for name, addLogic := range map[string]func(p *lp.Problem, x lp.Variable){
		"special ordered set": func(p *lp.Problem, _ lp.Variable) { p.AddSOS1("", p.Variables(), nil) },
		"semi-continuous":     func(_ *lp.Problem, x lp.Variable) { x.SetBounds(lp.SemiContinuous(lp.Between(9, 10))) },
	} {
		r, err := s.solve(edited(addLogic))
		s.wantError(name, r, err, lp.ErrInteger)
	}

	var none context.Context
	r, err = s.solver.Solve(none, ordinary())
	s.wantError("nil context", r, err, lp.ErrInvalid)
}

// inputUnchanged also checks that the result does not share numbers with the problem
// or with its own callers.
func (s *suite) inputUnchanged() {
	p := ordinary()
	before := describe(p)
	r, err := s.solve(p)
	if err != nil {
		s.errorf("%w", err)
		return
	}
	if after := describe(p); after != before {
		s.errorf("the problem changed from\n%s\nto\n%s", before, after)
	}
	x, want := p.Variables()[0], fingerprint(r)
	r.Value(x).SetInt64(-1)
	r.Objective().SetInt64(-1)
	x.SetBounds(lp.Exactly(100))
	p.Minimize(lp.Term(9, x))
	if got := fingerprint(r); got != want {
		s.errorf("the result changed from\n%s\nto\n%s", want, got)
	}
}

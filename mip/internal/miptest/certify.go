package miptest

import (
	"bytes"
	"context"

	"pgregory.net/rapid"

	"lpkit/internal/textio"
	"lpkit/lp"
	"lpkit/lp/lptest"
	"lpkit/mip/internal/proof"
	"lpkit/mip/internal/vipr"
)

// Certify has solve work on p and record its steps, and requires that their certificate is accepted,
// and proves as much as the checker concluded. It returns the [Outcome].
func Certify(t rapid.TB, p *lp.Problem, solve func(problem *proof.Problem, record func([]proof.Step) error)) string {
	t.Helper()
	problem := Problem(p)
	writer := vipr.NewWriter(problem)
	defer func() { _ = writer.Close() }()
	solve(problem, writer.Record)
	var certificate bytes.Buffer
	if err := writer.Finish(&certificate, problem.Conclusion()); err != nil {
		t.Fatalf("writing the certificate: %v, for\n%v", err, p)
	}
	proved, err := vipr.Check(context.Background(), must(p.Matrices()), &certificate, textio.Limits{})
	if err != nil {
		t.Fatalf("the certificate is refused: %v, for\n%v", err, p)
	}
	if !reachesConclusion(proved, problem) {
		t.Fatalf("the certificate proves only %+v of %+v, for\n%v", proved, problem.Conclusion(), p)
	}
	return Outcome(problem)
}

func reachesConclusion(proved vipr.Proved, p *proof.Problem) bool {
	c := p.Conclusion()
	if proved.Infeasible || c.Infeasible {
		return proved.Infeasible
	}
	_, scale := p.Objective()
	return !c.Bounded || proved.Bound != nil && proof.Exact(proved.Bound).Mul(scale).Cmp(c.Bound) >= 0
}

// Outcome returns what is proved of p: its optimum, "infeasible" or "open".
func Outcome(p *proof.Problem) string {
	_, scale := p.Objective()
	switch c := p.Conclusion(); {
	case c.Infeasible:
		return "infeasible"
	case c.Complete():
		return c.Bound.Quo(scale).Rat().RatString()
	}
	return "open"
}

// Enumerated returns the [Outcome] that trying every integer point gives. The objective of p must
// be bounded.
func Enumerated(p *lp.Problem) string {
	if status, optimum := lptest.Enumerate(p); status == lp.Optimal {
		return optimum.RatString()
	}
	return "infeasible"
}

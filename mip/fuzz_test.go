package mip_test

import (
	"bytes"
	"errors"
	"math/big"
	"regexp"
	"strings"
	"testing"

	"lpkit/lp"
	"lpkit/lp/lpfile"
	"lpkit/mip"
)

// checkTrueOfModel fails if r says something false about the constant model, whose optimum is 2.
func checkTrueOfModel(t *testing.T, r *mip.Result) {
	two := big.NewRat(2, 1)
	switch objective, bound := r.Objective(), r.Bound(); {
	case r.Status == mip.Infeasible || r.Status == mip.Unbounded,
		r.Status == mip.Optimal && objective.Cmp(two) != 0,
		objective != nil && objective.Cmp(two) > 0,
		bound != nil && bound.Cmp(two) < 0:
		t.Fatalf("%v is accepted", r)
	}
}

// isPlainText reports whether a certificate is surely readable. Any other may give the reader's own error.
var isPlainText = regexp.MustCompile(`^VER[ -~\n]*$`).MatchString

// FuzzCertificate claims nothing in the solution, so that the result is whatever the certificate proves.
func FuzzCertificate(f *testing.F) {
	p := parse(f, model)
	var written strings.Builder
	if _, err := (mip.Solver{Proof: &written}).Solve(f.Context(), p); err != nil {
		f.Fatal(err)
	}
	for _, seed := range []string{certificate, strings.Replace(certificate, "range 2 2", "range -inf inf", 1), written.String(), certificate[:100]} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		r, err := mip.Verify(t.Context(), p, lpfile.IntegerSolution{Status: "unknown"}, strings.NewReader(text))
		if err == nil {
			checkTrueOfModel(t, r)
		} else if isPlainText(text) && !errors.Is(err, mip.ErrRejected) && !errors.Is(err, lpfile.ErrLimit) {
			t.Fatalf("the error is neither a rejection nor a limit: %v", err)
		}
	})
}

func FuzzSolution(f *testing.F) {
	for _, seed := range []string{
		`{"format_version": 1, "integer": true, "status": "optimal", "objective": "2", "bound": "2", "primal": {"x": "1", "y": 1.0}}`,
		`{"integer": true, "status": "feasible", "bound": "5/2", "primal": {"x": "1"}, "stats": {"nodes": 3, "iterations": 4}}`,
		`{"integer": true, "status": "unbounded", "primal": {}, "ray": {"x": "-1", "y": "1/3"}}`,
		`{"integer": true, "status": "infeasible"}`,
	} {
		f.Add(seed)
	}
	p := parse(f, model)
	f.Fuzz(func(t *testing.T, text string) {
		s, err := lpfile.Limits{Digits: 400, Exponent: 500}.ReadIntegerSolution(strings.NewReader(text), p)
		if err != nil {
			return
		}
		if r, err := mip.Verify(t.Context(), p, s, strings.NewReader(certificate)); err == nil {
			checkTrueOfModel(t, r)
			checkReadsBack(t, p, r)
		}
	})
}

func checkReadsBack(t *testing.T, p *lp.Problem, r *mip.Result) {
	var file bytes.Buffer
	if err := lpfile.WriteIntegerSolution(&file, p, r.Solution()); err != nil {
		t.Fatal(err)
	}
	s, err := lpfile.ReadIntegerSolution(&file, p)
	if err != nil {
		t.Fatal(err)
	}
	if again, err := mip.Verify(t.Context(), p, s, strings.NewReader(certificate)); err != nil || again.String() != r.String() {
		t.Fatalf("%v reads back as %v, with the error %v", r, again, err)
	}
}

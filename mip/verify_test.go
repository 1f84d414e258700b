package mip_test

import (
	"bytes"
	"context"
	"errors"
	"io"
	"math/big"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"pgregory.net/rapid"

	"lpkit"
	"lpkit/linalg"
	"lpkit/lp"
	"lpkit/lp/lpfile"
	"lpkit/lp/lptest"
	"lpkit/mip"
)

// The optimum of this model is 2, at (1, 1). Its relaxation's is 5/2.
const model = "max x + y|st| a: 3 x + y <= 5| b: x + 3 y <= 5|general| x y|end"

// certificate proves that, and keeps each line to the end, so that an edit may use any.
var certificate = func() string {
	text, err := os.ReadFile("internal/vipr/testdata/knapsack.vipr")
	if err != nil {
		panic(err)
	}
	return regexp.MustCompile(`} \d+`).ReplaceAllString(string(text), "} -1")
}()

func optimum() lpfile.IntegerSolution {
	return lpfile.IntegerSolution{Status: "optimal", Objective: big.NewRat(2, 1), Bound: big.NewRat(2, 1), Primal: linalg.NewVector(1, 1)}
}

func TestEachKindOfDamageToACertificateIsRejected(t *testing.T) {
	p := parse(t, model)
	if r, err := mip.Verify(t.Context(), p, optimum(), strings.NewReader(certificate)); err != nil || r.Status != mip.Optimal {
		t.Fatalf("the whole certificate gives %v and %v", r, err)
	}
	for _, damage := range [][3]string{
		{"VAR 2 x y", "VAR 1 x", "another model"},
		{"OBJ max", "OBJ min", "another objective"},
		{"OBJ max 2 0 1 1 1", "OBJ max 2 0 2 1 2", "another objective"},
		{"a L 5", "a L 4", `constraint "a"`},
		{"a L 5", "a E 5", `constraint "a"`},
		{"b L 5 2 0 1 1 3", "b L 5 2 0 1 1 4", `constraint "b"`},
		{"best 2 0 1 1 1", "best 1 0 2", "not feasible"},
		{"best 2 0 1 1 1", "best 2 0 5/4 1 5/4", "not feasible"},
		{"best 2 0 1 1 1", "best 1 0 1", "no point as good"},
		{"range 2 2", "range 1 1", "does not reach the bound"},
		{"range 2 2", "infeas", "does not reach a contradiction"},
		{"sum L 7/3", "sum L 2", `"sum" does not follow`},
		{"3 2/3 2 1/3", "3 1/3 2 1/3", `"sum" does not follow`},
		{"3 2/3 2 1/3", "4 2/3 2 1/3", `"sum" does not follow`},
		{"3 2/3 2 1/3", "3 2/3 5 1/3", "no count or index"},
		{"3 2/3 2 1/3", "3 2/3 3 1/3", "given twice"},
		{"3 2/3 2 1/3", "3 2/3 2 1/0", "no number"},
		{"{ rnd", "{ lin", `"whole" does not follow`},
		{"whole L 2", "whole L 1", `"whole" does not follow`},
		{"4 -3 0 -1", "4 -3 0 1", `"absurd" does not follow`},
		{"right G 2", "right G 3", `"joined" does not follow`},
		{"uns 6 3 7 4", "uns 5 3 7 4", `"joined" does not follow`},
		{"uns 6 3 7 4", "uns 6 3 7 3", `"joined" does not follow`},
		{"uns 6 3 7 4", "uns 6 4 7 3", "does not reach the bound"},
		{"uns 6 3 7 4", "asm", "does not reach the bound"},
		{"uns 6 3 7 4", "sol", `"joined" does not follow`},
		{"DER 6", "DER 5", "does not reach the bound"},
		{"DER 6", "DER 7", "ends before"},
	} {
		damaged := strings.Replace(certificate, damage[0], damage[1], 1)
		if _, err := mip.Verify(t.Context(), p, optimum(), strings.NewReader(damaged)); !errors.Is(err, mip.ErrRejected) || !strings.Contains(err.Error(), damage[2]) {
			t.Errorf("%q gives %v, want %q", damage[1], err, damage[2])
		}
	}
	p.Variables()[1].SetInteger(false)
	if _, err := mip.Verify(t.Context(), p, optimum(), strings.NewReader(certificate)); err == nil || !strings.Contains(err.Error(), "for an integer") {
		t.Errorf("a continuous variable gives %v", err)
	}
}

func TestASolutionMayClaimNoMoreThanIsProved(t *testing.T) {
	for want, edit := range map[string]func(*lpfile.IntegerSolution){
		"not that of the point":   func(s *lpfile.IntegerSolution) { s.Objective = big.NewRat(3, 1) },
		"better than the bound":   func(s *lpfile.IntegerSolution) { s.Bound = big.NewRat(1, 1) },
		`constraint "a" is above`: func(s *lpfile.IntegerSolution) { s.Primal = linalg.NewVector(2, 0) },
		"1 values for 2":          func(s *lpfile.IntegerSolution) { s.Primal = linalg.NewVector(1) },
		"prove the point optimal": func(s *lpfile.IntegerSolution) { s.Primal, s.Objective = linalg.NewVector(1, 0), nil },
		"prove infeasibility":     func(s *lpfile.IntegerSolution) { *s = lpfile.IntegerSolution{Status: "infeasible"} },
		"prove the bound": func(s *lpfile.IntegerSolution) {
			*s = lpfile.IntegerSolution{Status: "unknown", Bound: big.NewRat(1, 1)}
		},
		"along the ray": func(s *lpfile.IntegerSolution) { s.Status, s.Ray = "unbounded", linalg.NewVector(1, 0) },
	} {
		s := optimum()
		edit(&s)
		if _, err := mip.Verify(t.Context(), parse(t, model), s, strings.NewReader(certificate)); !errors.Is(err, mip.ErrRejected) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

// Whatever is done to a certificate, it cannot prove a point optimal that is not.
func TestNoEditedCertificateProvesAWorsePoint(t *testing.T) {
	p := parse(t, model)
	worse := lpfile.IntegerSolution{Status: "optimal", Primal: linalg.NewVector(1, 0)}
	words := strings.Fields(strings.NewReplacer("% A comment.", "", "range 2 2", "range -inf inf").Replace(certificate))
	rapid.Check(t, func(t *rapid.T) {
		for range 20 {
			edited := slices.Clone(words)
			for range rapid.IntRange(1, 3).Draw(t, "edits") {
				edited[rapid.IntRange(0, len(words)-1).Draw(t, "at")] = rapid.SampledFrom(words).Draw(t, "word")
			}
			if r, err := mip.Verify(t.Context(), p, worse, strings.NewReader(strings.Join(edited, " "))); err == nil {
				t.Fatalf("%v is proved by %v", r, edited)
			}
		}
	})
}

func TestTheCertificateOfALinearProgramIsCheckedToo(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p := lptest.Problem().Draw(t, "problem")
		r, err := lpkit.Solve(t.Context(), p)
		if err != nil || r.Status == lp.Unbounded {
			return
		}
		var text bytes.Buffer
		if _, err := lpfile.WriteVIPR(&text, p, r); err != nil {
			t.Fatal(err)
		}
		s := lpfile.IntegerSolution{Status: r.Status.String(), Primal: r.Answer().Primal}
		if got, err := mip.Verify(t.Context(), p, s, &text); err != nil || got.Status.String() != s.Status {
			t.Fatalf("got %v and %v, want %v", got, err, r)
		}
	})
}

func TestAnUnboundedSolutionMayClaimNoBoundAndNoOtherObjective(t *testing.T) {
	p := parse(t, "max x + y|st| 3 x - 5 y = 1|general| x y|end")
	for want, s := range map[string]lpfile.IntegerSolution{
		"has no bound":          {Bound: big.NewRat(1000, 1)},
		"not that of the point": {Objective: big.NewRat(4, 1)},
	} {
		s.Status, s.Primal, s.Ray = "unbounded", linalg.NewVector(2, 1), linalg.NewVector(5, 3)
		if _, err := mip.Verify(t.Context(), p, s, nil); !errors.Is(err, mip.ErrRejected) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestACertificateThatIsNotReadToItsEndIsNotRejected(t *testing.T) {
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	for want, ctx := range map[error]context.Context{io.ErrClosedPipe: t.Context(), context.Canceled: ended} {
		broken := io.MultiReader(strings.NewReader("VER 1.0\n"), iotest.ErrReader(io.ErrClosedPipe))
		if _, err := mip.Verify(ctx, parse(t, model), optimum(), broken); !errors.Is(err, want) || errors.Is(err, mip.ErrRejected) {
			t.Errorf("got %v, want %v", err, want)
		}
	}
}

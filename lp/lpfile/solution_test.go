package lpfile_test

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"math/big"
	"runtime"
	"strings"
	"testing"

	"lpkit"
	"lpkit/lp"
	"lpkit/lp/lpfile"
)

func TestFaultsInSolutionFiles(t *testing.T) {
	p := read(t, "min x st a: x >= 1 end")
	for text, want := range map[string]string{
		``:                                  "line 1: the file ends",
		`{"status": "optimal",|"primal": {`: "line 2: the file ends",
		`[]`:                                "line 1: a solution must be a JSON object",
		`{}`:                                `line 1: the solution has no "status"`,
		`{"status": "good"}`:                "line 1: the status is optimal, infeasible or unbounded",
		`{"status": "optimal"}|{}`:          "line 2: there is more text",
		`{|"format_version": 2}`:            `line 2: the file has format version "2"`,
		`{||“status”: 1}`:                   "line 3: this is not JSON",
		`{"primal": {|"y": "1"}}`:           `line 2: "primal" names "y", and the model has no such variable`,
		`{"dual": {"x": "1"}}`:              `line 1: "dual" names "x", and the model has no such constraint`,
		`{"primal": {"x": "1",|"x": "2"}}`:  `line 2: "x" is given twice`,
		`{"primal": {},|"Primal": {}}`:      `line 2: "primal" is given twice`,
		`{"primal": {"x": ["1"]}}`:          `line 1: the value of "x" must be a string`,
		`{"primal": {"x": "1,5"}}`:          `line 1: invalid number "1,5": write a decimal point`,
		`{"primal": {"x": "1/00"}}`:         `line 1: invalid number "1/00": zero denominator`,
		`{"objective": "1e999999999"}`:      "line 1: number out of range",
	} {
		if _, err := lpfile.ReadSolution(strings.NewReader(strings.ReplaceAll(text, "|", "\n")), p); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%s\ngot  %v\nwant %s", text, err, want)
		}
	}
}

// readPrimal reads the solution with the given values, under a limit of 100,000 bytes.
func readPrimal(n int, value func(j int) string) (lp.Answer, error) {
	p, entries := lp.NewProblem(), []string{}
	for j := range n {
		entries = append(entries, fmt.Sprintf(`"%v": "%s"`, p.AddVariable("", lp.Free()), value(j)))
	}
	text := `{"status": "optimal", "primal": {` + strings.Join(entries, ",") + `}}`
	return lpfile.Limits{Size: 100_000}.ReadSolution(strings.NewReader(text), p)
}

func TestUnrelatedDenominatorsStayShort(t *testing.T) {
	a, err := readPrimal(500, func(j int) string { return fmt.Sprint("2/", 1_000_000_000+j) })
	if err != nil || a.Primal.At(2).RatString() != "1/500000001" || a.Primal.MaxEncodingLength() > 40 {
		t.Errorf("got entries of %d bits, and %v", a.Primal.MaxEncodingLength(), err)
	}
}

func TestACommonDenominatorIsHeldToTheSizeLimit(t *testing.T) {
	_, err := readPrimal(500, func(j int) string { return "1/7" + strings.Repeat("0", 1000*(j/499)) })
	if !errors.Is(err, lpfile.ErrLimit) {
		t.Errorf("got %v", err)
	}
}

func TestALongAnswerKeepsItsShortFractionsOnAnyNumberOfCores(t *testing.T) {
	p, den := lp.NewProblem(), new(big.Int).Exp(big.NewInt(7), big.NewInt(2000), nil)
	for j := range int64(300) {
		p.AddVariable("", lp.Exactly(new(big.Rat).SetFrac(big.NewInt(j-100), den)))
	}
	p.AddVariable("short", lp.Exactly(big.NewRat(-22, 7)))
	p.AddVariable("whole", lp.Exactly(5))
	r := solve(t, p)
	checkSolutionRoundTrip(t, p, r)
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	var files [2]bytes.Buffer
	for k := range files {
		runtime.GOMAXPROCS(1 + 2*k)
		check(t, lpfile.WriteSolution(&files[k], p, r))
	}
	var file struct{ Primal map[string]string }
	check(t, json.Unmarshal(files[0].Bytes(), &file))
	if same := files[0].String() == files[1].String(); !same || file.Primal["short"] != "-22/7" || file.Primal["whole"] != "5" {
		t.Errorf("same bytes: %t; short is %.20s, and whole is %.20s", same, file.Primal["short"], file.Primal["whole"])
	}
}

func TestAnUncertifiedResultIsInDecimals(t *testing.T) {
	p := read(t, "min x st 4 x >= 1 end")
	r, err := lpkit.Solver{Arithmetic: lp.Float64}.Solve(t.Context(), p)
	check(t, err)
	var b strings.Builder
	check(t, lpfile.WriteSolution(&b, p, r))
	for _, want := range []string{`"certified": false`, `"objective": "0.25"`, `"x": "0.25"`} {
		if !strings.Contains(b.String(), want) {
			t.Errorf("%s is not in %s", want, &b)
		}
	}
}

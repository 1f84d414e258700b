package main

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"regexp"
	"strings"
	"testing"

	"lpkit/cmd/lpkit/internal/ampl"
)

// nlModel returns an NL file of two variables and two constraints, with "|" for the line breaks of
// its segments. The last few variables are integers.
func nlModel(integers, segments string) string {
	return "g3 1 1 0\n 2 2 1 0 0\n 0 1\n 0 0\n 0 0 0\n 0 0 0 1\n 0 " + integers + " 0 0 0\n 4 2\n 0 0\n 0 0 0 0 0\n" +
		strings.ReplaceAll(segments, "|", "\n") + "\n"
}

// The model maximises 5 + x + y, with 3x + y <= 10 and x + 4y <= 12.
const (
	nlRows      = "|J0 2|0 3|1 1|J1 2|0 1|1 4|b|2 0|2 0"
	nlObjective = "O0 1|n5|G0 2|0 1|1 1"
	nlBounded   = nlObjective + "|r|1 10|1 12" + nlRows
)

// A solFile is STUB.sol in two parts, each with "|" for its line breaks.
type solFile struct{ message, numbers string }

func solveStubWith(ctx context.Context, t *testing.T, model string, options ...string) solFile {
	t.Helper()
	path := tempFile(t, "stub.nl", model)
	runWith(ctx, t, nil, append([]string{path, "-AMPL"}, options...)...).prints()
	message, numbers, _ := strings.Cut(contents(t, strings.TrimSuffix(path, ".nl")+".sol"), "\n\nOptions\n")
	return solFile{strings.ReplaceAll(message, "\n", "|"), strings.ReplaceAll(strings.TrimSpace(numbers), "\n", "|")}
}

func (s solFile) has(t *testing.T, message, numbers string) {
	t.Helper()
	if !strings.Contains(s.message, message) || !strings.HasSuffix(s.numbers, numbers) {
		t.Errorf("got %q and %q, want %q and %q", s.message, s.numbers, message, numbers)
	}
}

func TestEachOutcomeReachesTheSolFile(t *testing.T) {
	const (
		vertex = "2.5454545454545454|2.3636363636363638"
		none   = "|2|0|2|0|objno 0 "
	)
	for name, c := range map[string]struct{ model, options, message, numbers string }{
		"maximised": {nlModel("0", nlBounded), "", "optimal (proved in exact arithmetic)|objective 109/11 ~ 9.90909090909",
			"3|1|1|0|2|2|2|2|0.2727272727272727|0.18181818181818182|" + vertex + "|objno 0 0"},
		"minimised": {nlModel("0", "O0 0|n5|G0 2|0 -1|1 -1|r|1 10|1 12"+nlRows), "", "objective 1/11",
			"|-0.2727272727272727|-0.18181818181818182|" + vertex + "|objno 0 0"},
		"float64":            {nlModel("0", nlBounded), "arithmetic=float64", "not certified)|objective 9.90909090909", "objno 0 0"},
		"infeasible":         {nlModel("0", nlObjective+"|r|1 10|1 -1"+nlRows), "", "infeasible (proved", none + "200"},
		"unbounded":          {nlModel("0", nlObjective+"|r|2 0|3"+nlRows), "", "unbounded (proved", "objno 0 300"},
		"huge limits":        {nlModel("0", nlObjective+"|r|1 1e30|3"+nlRows), "", "note - it is unbounded only because", "objno 0 300"},
		"a warning":          {nlModel("0", nlObjective+"|r|1 10|1 1e30"+nlRows), "", `|warning - a limit of "c1"`, "objno 0 0"},
		"iteration limit":    {nlModel("0", nlBounded), "iteration_limit=1 arithmetic=exact", "|iteration limit reached", none + "470"},
		"time limit":         {nlModel("0", nlBounded), "time_limit=1e-9", "unknown (stopped before there was a point)|time limit reached", none + "470"},
		"repaired":           {nlModel("0", nlObjective+"|r|1 10|1 -1"+nlRows), "repair=True", "|repair - 1 bound moved", "|0|0|objno 0 0"},
		"integer":            {nlModel("1", nlBounded), "", "objective 29/3", "|2|0|2|2|2.6666666666666665|2|objno 0 0"},
		"relaxed":            {nlModel("1", nlBounded), "relax=True", "objective 109/11", vertex + "|objno 0 0"},
		"integer infeasible": {nlModel("2", nlObjective+"|r|4 0.5|3"+nlRows), "", "infeasible (proved", none + "200"},
		"integer unbounded":  {nlModel("2", nlObjective+"|r|2 0|3"+nlRows), "", "unbounded (proved", "objno 0 300"},
		"options repeated":   {strings.Replace(nlModel("1", nlBounded), "g3 1 1 0", "g4 0 3 7 8 1e-5", 1), "", "", "6|0|3|7|8|2|0|2|2|1e-5|2.6666666666666665|2|objno 0 0"},
		"no options":         {strings.Replace(nlModel("1", nlBounded), "g3 1 1 0", "g", 1), "", "", "3|1|1|0|2|0|2|2|2.6666666666666665|2|objno 0 0"},
	} {
		t.Run(name, func(t *testing.T) {
			solveStubWith(t.Context(), t, c.model, strings.Fields(c.options)...).has(t, c.message, c.numbers)
		})
	}
}

func TestReducedCostsAreASuffixOnRequest(t *testing.T) {
	const oneRow = "|r|1 10|3" + nlRows // at whose optimum y is 10, and x would cost 3 of y
	for model, numbers := range map[string]string{
		nlModel("0", nlObjective+oneRow):                "objno 0 0|suffix 4 2 3 0 0|rc|0 -2|1 0",
		nlModel("0", "O0 0|n5|G0 2|0 -1|1 -1"+oneRow):   "objno 0 0|suffix 4 2 3 0 0|rc|0 2|1 0",
		nlModel("1", nlObjective+oneRow):                "objno 0 0",
		nlModel("0", nlObjective+"|r|1 10|1 -1"+nlRows): "objno 0 200",
	} {
		solveStubWith(t.Context(), t, model, "rc=True").has(t, "", numbers)
	}
}

func TestOnlyRoundingThatWasShownToMatterMakesAnAnswerDoubtful(t *testing.T) {
	const remedy = "; to allow for rounding, set the option tolerance="
	integer := func(limit string) string { return nlModel("2", nlObjective+"|r|1 "+limit+"|3"+nlRows) }
	linear := nlModel("0", nlObjective+"|r|1 0.3|2 1.2000000000000002"+nlRows)
	for name, c := range map[string]struct{ model, options, message, numbers string }{
		"shown":             {integer("9.999999999999998"), "", "of data that may be rounded" + remedy, "|0|9|objno 0 100"},
		"not shown":         {integer("9.123456789"), "", "may have decided this answer" + remedy, "|0|9|objno 0 0"},
		"integer tolerated": {integer("9.999999999999998"), "tolerance=1e-9", "|objective 15|bound 15|repair - 1 bound moved", "|0|10|objno 0 0"},
		"linear":            {linear, "", remedy + "1e-09", "objno 0 200"},
		"linear tolerated":  {linear, "tolerance=1e-9", "|bound 5", "objno 0 0"},
	} {
		t.Run(name, func(t *testing.T) {
			solveStubWith(t.Context(), t, c.model, strings.Fields(c.options)...).has(t, c.message, c.numbers)
		})
	}
}

func TestInitialValuesAreAHint(t *testing.T) {
	// Each of the points (3, 1) and (2, 2) is optimal, so the search keeps the one that it is given.
	for initial, point := range map[string]string{"|x2|0 3|1 1": "|3|1|objno 0 0", "|x2|0 2|1 2": "|2|2|objno 0 0"} {
		solveStubWith(t.Context(), t, nlModel("2", nlBounded+initial)).has(t, "objective 9", point)
	}
	hint := tempFile(t, "hint.json", `{"primal": {"v0": 2, "v1": 2}}`)
	solveStubWith(t.Context(), t, nlModel("2", nlBounded+"|x2|0 3|1 1"), "hint="+hint).has(t, "objective 9", "|2|2|objno 0 0")
}

func TestAnInterruptStillWritesTheSolFile(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, integers := range []string{"0", "2"} {
		solveStubWith(ctx, t, nlModel(integers, nlBounded)).has(t, "|interrupted", "|2|0|2|0|objno 0 470")
	}
}

func TestTheStubNeedsNoExtension(t *testing.T) {
	stub := strings.TrimSuffix(tempFile(t, "a.b.nl", nlModel("0", nlBounded)), ".nl")
	lpkitRun(t, stub, "-AMPL").prints("objective 109/11")
	if !strings.HasSuffix(contents(t, stub+".sol"), "objno 0 0\n") {
		t.Errorf("the file holds %q", contents(t, stub+".sol"))
	}
	lpkitRun(t, stub, "-AMPL", "json=1").prints(`"objective": "109/11"`)
	lpkitRun(t, "solve", stub+".nl").prints("Objective:  109/11")
}

func TestOptionsComeFromTheArgumentsAndTheEnvironment(t *testing.T) {
	const relaxed, integer = "objective 109/11", "objective 29/3"
	proof := tempFile(t, "it's a proof.vipr", "")
	for _, c := range []struct{ variable, args, want string }{
		{"relax=1", "", relaxed},
		{"  time_limit = 60\trelax ", "", relaxed},
		{"time-limit 60 RELAX 1", "", relaxed},
		{"relax= gap='1 %'", "", relaxed},
		{"relax=True", "relax=False", integer},
		{"time_limit=soon", "time-limit=60", integer},
		{"", "--relax", relaxed},
		{"gap=5", "", "warning - a gap of 5 is 500%"},
		{`vipr="` + proof + `" min=0`, "", integer},
	} {
		t.Setenv(ampl.Variable, c.variable)
		solveStubWith(t.Context(), t, nlModel("1", nlBounded), strings.Fields(c.args)...).has(t, c.want, "objno 0 0")
	}
	if !strings.Contains(contents(t, proof), "VER 1.0") {
		t.Errorf("the certificate is %q", contents(t, proof))
	}
}

func TestAnErrorUnderAMPLHasStatusOneAndWritesNothing(t *testing.T) {
	linear := nlModel("0", nlBounded)
	for _, c := range []struct{ model, options, want string }{
		{nlModel("0", "C0|o2|v0|v1|"+nlBounded), "", `stub.nl:14: constraint "c0" is nonlinear`},
		{"min x\nend\n", "", "this is not an NL file"},
		{linear, "colour=red", `there is no option "colour"`},
		{linear, "time_limit=soon", `invalid value "soon" for the option time-limit: it must be a positive time`},
		{linear, "time_limit", `invalid value "" for the option time-limit`},
		{linear, "relax=perhaps", "it must be 1, 0, true or false"},
		{linear, "max min", "exclude each other"},
		{linear, "vipr=stub.sol", "would be overwritten"},
	} {
		t.Chdir(strings.TrimSuffix(tempFile(t, "stub.nl", c.model), "stub.nl"))
		lpkitRun(t, append([]string{"stub", "-AMPL"}, strings.Fields(c.options)...)...).fails(exitFailed, c.want)
		if _, err := os.Stat("stub.sol"); !errors.Is(err, fs.ErrNotExist) {
			t.Errorf("%s leaves a solution: %v", c.want, err)
		}
	}
	lpkitRun(t, "missing", "-AMPL").fails(exitFailed, "missing.nl: ")
}

func TestNoLineEndsTheMessageTooSoon(t *testing.T) {
	t.Chdir(t.TempDir())
	// No certificate can be written for an unbounded model, and the message says so under the file's name.
	unbounded := nlModel("0", nlObjective+"|r|2 0|3"+nlRows)
	solveStubWith(t.Context(), t, unbounded, "vipr=Options").has(t, "|./Options - not written", "objno 0 300")
}

func TestTheVersionIsADottedNumber(t *testing.T) {
	for _, flag := range []string{"-v", "--version", "version"} {
		if out := lpkitRun(t, flag).prints().out; !regexp.MustCompile(`^lpkit \d+\.\d+\.\d+\S*\n$`).MatchString(out) {
			t.Errorf("%s prints %q", flag, out)
		}
	}
}

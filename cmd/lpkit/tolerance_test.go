package main

import (
	"encoding/json"
	"fmt"
	"path/filepath"
	"strings"
	"testing"
)

func TestRoundedDataGetANoteThatNamesTheFlag(t *testing.T) {
	lpkitRun(t, "solve", shares).prints("optimal (proved", "18376.92", `misses constraint "c`, "by only 2e-14", "--tolerance 1e-09")
	const thirds = "min a\nst\n whole: 0.333333333333 a + 0.333333333333 b + 0.333333333333 c >= 1\nbinary\n a b c\nend"
	var file struct {
		Status string
		Notes  []noteFile
	}
	if err := json.Unmarshal([]byte(piped(t, thirds, "solve", "-", "--json").prints().out), &file); err != nil {
		t.Fatal(err)
	}
	file.Notes[0].Text = ""
	if got := fmt.Sprint(file); got != "{infeasible [{ 1e-09 whole  1/1000000000000}]}" {
		t.Errorf("got %s", got)
	}
	piped(t, "min - x + 0.3333333333333333 y\nst\n y - 3 x >= 0\nend", "solve", "-").prints("unbounded", "Note:       the objective barely improves")
}

func TestAToleranceIsSolvedWithAndVerified(t *testing.T) {
	for model, objective := range map[string]string{shares: "13746.15", rounded: "1.3"} {
		lpkitRun(t, "solve", model, "--tolerance", "1e-6").prints("within the tolerance", objective, "Bound:", "Gap:", "1 bound moved within the tolerance")
		lpkitRun(t, "solve", model, "--tolerance", "1e-6", "--report").prints("Constraints:", "dual")
		proof := filepath.Join(t.TempDir(), "p.vipr")
		file := lpkitRun(t, "solve", model, "--tolerance", "1e-6", "--json", "--vipr", proof).
			prints(`"status": "feasible"`, `"certified": true`, `"bound": "`, `"repair": {`, `"amount": "`).out
		piped(t, file, "verify", model, "-", "--tolerance", "1e-6", "--vipr", proof).prints("within the tolerance (", objective, "Bound:", "moved")
		piped(t, file, "verify", model, "-").fails(exitFailed, "rejected")
		piped(t, file, "verify", model, "-", "--tolerance", "1e-20").fails(exitFailed, "rejected")
		piped(t, strings.Replace(file, "feasible", "optimal", 1), "verify", model, "-", "--tolerance", "1e-6").fails(exitFailed, "rejected")
	}
	for model, status := range map[string]string{workshop: "optimal", overbooked: "infeasible", kiln: "optimal", crews: "infeasible"} {
		proof := filepath.Join(t.TempDir(), "p.vipr")
		file := lpkitRun(t, "solve", model, "--tolerance", "1e-6", "--json", "--vipr", proof).prints(`"status": "` + status).out
		piped(t, file, "verify", model, "-", "--tolerance", "1e-6", "--vipr", proof).prints(status + " (proved")
	}
}

func TestAPointOfALinearProgramThatNeedsNoToleranceIsCalledFeasible(t *testing.T) {
	const solution = `{"status": "feasible", "primal": {"tables": "1", "chairs": "2"}, "dual": {"wood": "100"}}`
	for _, tolerance := range []string{"0", "1e-6"} {
		piped(t, solution, "verify", workshop, "-", "--tolerance", tolerance).
			prints("Status:     feasible (the point and the bound are proved in exact arithmetic)\nObjective:  160\nBound:      25000")
	}
}

package main

import (
	"encoding/json"
	"fmt"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"lpkit/internal/testing/harness"
	"lpkit/lp/lpfile"
	"lpkit/mip"
)

const (
	shares = "../../mip/testdata/shares.lp"
	kiln   = "../../examples/models/kiln.lp"
	crews  = "../../examples/models/crews.lp"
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

func TestMisusedToleranceAndWorkers(t *testing.T) {
	for _, flag := range []string{"--tolerance=-1", "--tolerance=nan", "--tolerance=1%", "--workers=-1", "--workers=9999"} {
		lpkitRun(t, "solve", kiln, flag).fails(exitUsage, "it must be")
	}
	lpkitRun(t, "solve", kiln, "--tolerance", "1", "--repair").fails(exitUsage, "exclude each other")
	lpkitRun(t, "solve", rounded, "--tolerance", "1", "--method", "bubble").fails(exitUsage, "takes no --tolerance")
}

func TestWorkersLimitTheCoresOfTheProcess(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(4))
	for workers, want := range map[int]int{0: 4, 1: 1, 3: 3, 9: 4} {
		flags := integerFlags{solver: mip.Solver{Workers: workers}}
		restore := flags.limitCores()
		during := runtime.GOMAXPROCS(0)
		restore()
		if after := runtime.GOMAXPROCS(0); during != want || after != 4 {
			t.Errorf("%d workers have %d cores, and leave %d", workers, during, after)
		}
	}
}

func TestLogicSurvivesConversionAndVerification(t *testing.T) {
	for _, name := range []string{"m.lp", "m.mps"} {
		model, proof := filepath.Join(t.TempDir(), name), filepath.Join(t.TempDir(), "p.vipr")
		lpkitRun(t, "convert", kiln, model).prints()
		lpkitRun(t, "solve", model, "--workers", "1").prints("Objective:  18\n", "1 indicator, 1 semi-continuous variable")
		file := lpkitRun(t, "solve", model, "--json", "--vipr", proof).out
		piped(t, file, "verify", kiln, "-", "--vipr", proof).prints("optimal (proved")
	}
	lpkitRun(t, "solve", kiln, "--relax").prints("Objective:  6\n")
	piped(t, "min x\nbounds\n 1 <= x <= 2\nsemi\n x\nend", "solve", "-", "--method", "bubble").fails(exitFailed, `semi-continuous variable "x"`, "pass --relax")
	piped(t, "min x\nbounds\n x >= 1\nsemi\n x\nend", "solve", "-").fails(exitFailed, `"x" has no upper bound`, "any bound will do")
}

func TestStartsAndHintsFromFiles(t *testing.T) {
	model := tempFile(t, "m.lp", "max 5 ovens + 2 loaves\nst\n power: 4 ovens + 3 loaves <= 18\n bake: loaves - 2 ovens <= 0\nbounds\n loaves >= 1\ngeneral\n ovens\nend")
	point := func(values string) string {
		return tempFile(t, "s.json", `{"integer": true, "status": "feasible", "primal": {`+values+`}}`)
	}
	first := func(flag, path string) outcome {
		return lpkitRun(t, "solve", model, flag, path, "--absolute-gap", "1e9")
	}
	first("--start", point(`"ovens": 1`)).prints()
	first("--start", point(`"ovens": 2, "loaves": 3.3333333333333335`)).prints("feasible only in float64")
	first("--start", tempFile(t, "s.sol", "# Objective value = 16.7\novens 2.0000000001\nloaves 3.334\n")).prints()
	first("--start", point(`"ovens": 1, "loaves": 0`)).fails(exitFailed, `"loaves" is below its lower bound`)
	first("--start", point(`"ovens": 9`)).fails(exitFailed, `"power"`)
	first("--hint", point(`"ovens": 9, "vans": 1`)).prints(`the hint names 1 variable that the model lacks, such as "vans"`)
	first("--hint", tempFile(t, "s.json", `{"primal": {"ovens": 2.4}}`)).prints("Objective:")
	first("--hint", tempFile(t, "s.json", "{")).prints("Objective:", "the hint was dropped, since it cannot be read")
	hint := point("")
	lpkitRun(t, "solve", model, "--hint", hint, "--vipr", hint).fails(exitUsage, "the hint")
}

func TestAnotherSolversStartKeepsItsZeros(t *testing.T) {
	model := tempFile(t, "m.lp", "max x + 2 y\nst\n x + y <= 9\nbounds\n x <= 2\n y <= 2\nsos\n S1:: x:1 y:2\nend")
	p, _, err := lpfile.ReadFile(model)
	if err != nil {
		t.Fatal(err)
	}
	for text, want := range map[string]string{"=obj= 2\nx 1.99": "map[y:0/1]", "x 1.99\ny 0": "map[y:0/1]", "x 1.99": "map[]"} {
		point, err := lpfile.ReadPoint(strings.NewReader(text), p)
		if got := fmt.Sprint(startOf(p, point)); err != nil || got != want {
			t.Errorf("%q gives %s and %v, want %s", text, got, err, want)
		}
	}
}

func TestAHintIsTheFirstPoint(t *testing.T) {
	model := filepath.Join(t.TempDir(), "m.mps")
	if _, err := lpfile.WriteFile(model, harness.Knapsacks(1, 5, 25)); err != nil {
		t.Fatal(err)
	}
	hint := tempFile(t, "s.json", lpkitRun(t, "solve", model, "--json").out)
	_, best, _ := strings.Cut(lpkitRun(t, "verify", model, hint).out, "Objective:")
	best, _, _ = strings.Cut(best, "\n")
	if run := lpkitRun(t, "solve", model, "--hint", hint, "--iteration-limit", "1"); !strings.Contains(run.out, "Objective:"+best+"\n") {
		t.Errorf("want%s, and got:\n%s", best, run.out)
	}
}

func TestAnIntegerModelHasAConflictARepairAndPrices(t *testing.T) {
	out := filepath.Join(t.TempDir(), "conflict.lp")
	lpkitRun(t, "conflict", crews, out).prints("infeasible (proved", "1 constraint, over 2 variables", "people")
	lpkitRun(t, "solve", out).prints("infeasible (proved", "1 constraint")
	lpkitRun(t, "conflict", kiln).fails(exitFailed, "the model is feasible")

	proof := filepath.Join(t.TempDir(), "p.vipr")
	lpkitRun(t, "solve", crews, "--repair").prints("optimal (proved", "Objective:  10\n", "people  lower  from 9  to 8")
	file := lpkitRun(t, "solve", crews, "--repair", "--json", "--vipr", proof).prints(`"repair": {`, `"total": "1"`).out
	piped(t, file, "verify", crews, "-", "--repair", "--vipr", proof).prints("optimal (proved", "Repair:")
	piped(t, file, "verify", crews, "-").fails(exitFailed, "rejected")
	lpkitRun(t, "convert", crews, out, "--repair").want(exitOK, "", nil)
	piped(t, file, "verify", out, "-", "--vipr", proof).prints("optimal (proved")
	lpkitRun(t, "solve", crews, "--repair", "--repair-weight", "people=inf").prints("infeasible (proved", "none is possible")
	lpkitRun(t, "solve", kiln, "--repair").prints("Objective:  18\n", "none is needed")

	lpkitRun(t, "solve", kiln, "--report").prints("with the integers fixed", "need    3         0      5")
}

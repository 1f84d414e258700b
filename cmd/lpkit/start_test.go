package main

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"lpkit/internal/testing/harness"
	"lpkit/lp/lpfile"
)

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

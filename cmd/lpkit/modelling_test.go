package main

import (
	"path/filepath"
	"testing"
)

const (
	shares = "../../mip/testdata/shares.lp"
	kiln   = "../../examples/models/kiln.lp"
	crews  = "../../examples/models/crews.lp"
)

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

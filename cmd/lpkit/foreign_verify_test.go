package main

import (
	"strings"
	"testing"
)

const (
	peers        = testdata + "peers/"
	certificates = "../../mip/internal/vipr/testdata/"
)

// rejects wants the status of a rejection, with each of parts in the report.
func (o outcome) rejects(parts ...string) {
	o.t.Helper()
	o.want(exitFailed, o.log, []string{"rejected: "}).want(exitFailed, o.out, parts)
}

func TestVerifySaysHowFarAnotherSolversPointIsFromFeasible(t *testing.T) {
	for file, amount := range map[string]string{"highs.sol": "= 1e-13", "scip.sol": "= 1e-15", "cbc.sol": "1/100000000 = 1e-8"} {
		lpkitRun(t, "verify", peers+"mixed.lp", peers+file).
			rejects("not feasible", `constraint "c3" is above its upper limit by 1/1000`, amount, "with these fixed, the optimum is 571/30")
	}
	lpkitRun(t, "verify", peers+"linear.lp", peers+"cbc_linear.sol").prints("Point:      feasible", "its optimum is 3147/160")
	verify := func(solution string) outcome { return piped(t, solution, "verify", peers+"mixed.lp", "-") }
	verify("=obj= 99\nx 1\ny 1").prints("Point:      feasible", "MIPLIB", "25/2 = 12.5, but the file says 99")
	verify("x 1\ny 1").prints("0 stands for 3 variables")
	verify("x 4.25\ny -0.5\nz 2").rejects(`"c1" is above its upper limit by 33/4 = 8.25 (the worst of 3 constraints)`,
		`"z" is above its upper limit by 1 (the worst of 3 bounds)`, `"y" misses the nearest integer by 1/2`, "none, since that is infeasible")
	verify("x 1\ngone 1").fails(exitFailed, `names "gone", and the model has no such variable`)
	verify("=infeas=").fails(exitFailed, "nothing is checked")
}

func TestVerifySaysWhenItsReportIsAboutAnotherModel(t *testing.T) {
	model := tempFile(t, "third.lp", "max x\nst\n third: 0.333333334 x <= 1\n least: x >= 3\nend\n")
	verify := func(flags ...string) outcome {
		return piped(t, "x 3", append([]string{"verify", model, "-"}, flags...)...)
	}
	verify().rejects("Point:      not feasible")
	verify("--tolerance", "1e-6").prints("Tolerance:  all that follows is about the model once it is widened by 1e-06\nPoint:      feasible")
	verify("--repair").prints("Repair:     1 bound moved", "Point:      feasible", "third  upper  from 1  to 1.000000002")
}

func TestVerifyTakesExactSCIPsSolutionAndCertificate(t *testing.T) {
	verify := func(solution string) outcome {
		return piped(t, "solution status: optimal solution found\n"+solution, "verify", peers+"mixed.lp", "-", "--vipr", certificates+"mixed.scip.vipr")
	}
	verify("x 2\ny 1\nz 1\nw 1/3 \t(obj:1/10)").prints("Status:     optimal", "Objective:  571/30")
	verify("x 1\ny 1").prints("Status:     feasible", "Bound:      571/30")
	verify("x 2\ny 1\nz 1\nw 0.333").rejects("not feasible", "Status:     optimal")
	lpkitRun(t, "verify", peers+"mixed.lp", peers+"scip_infeasible.sol", "--vipr", certificates+"mixed.scip.vipr").fails(exitFailed, "does not prove infeasibility")
}

func TestACertificateIsReadUnderTheLimits(t *testing.T) {
	solution := tempFile(t, "mixed.json", `{"integer": true, "status": "unknown"}`)
	verify := func(certificate string, flags ...string) outcome {
		return piped(t, certificate, append([]string{"verify", peers + "mixed.lp", solution, "--vipr", "-"}, flags...)...)
	}
	certificate := contents(t, certificates+"mixed.scip.vipr")
	verify("\ufeff" + certificate).prints("Bound:      571/30")
	verify(certificate, "--max-size", "1K").fails(exitFailed, "--max-size raises it")
	verify(certificate, "--max-digits", "9").fails(exitFailed, "--max-digits raises it")
	verify(strings.Repeat("9", 5<<20)).fails(exitFailed, "--max-digits raises it")
}

func TestVerifyMeasuresLogicalConstraintsToo(t *testing.T) {
	model := tempFile(t, "logic.lp", "max a + b + c + s\nst\n on: z = 1 -> a <= 1\nbounds\n a <= 4\n b <= 4\n c <= 4\n 5 <= s <= 9\n"+
		"binary\n z\nsemi-continuous\n s\nsos\n pair: s2:: a:1 b:2 c:3\nend\n")
	verify := func(solution string) outcome { return piped(t, "=obj= 0\n"+solution, "verify", model, "-") }
	verify("a 3\nb 2").prints("Point:      feasible", "the optimum is 17")
	verify("a 3\nz 1").rejects(`"on" is above its upper limit by 2`)
	verify("a 3\nb 1\nc 2").rejects(`set "pair" that must be 0 miss that by 2`)
	verify("s 1").rejects(`"s" is outside its limits, and away from 0 by 1`)
	verify("s 4").rejects(`"s" is below its lower limit by 1`)
}

func TestOtherSolversFilesAreStartsHintsAndBases(t *testing.T) {
	for _, file := range []string{"highs.sol", "scip.sol", "scip.mst", "cbc.sol"} {
		for _, flag := range []string{"--start", "--hint"} {
			if out := lpkitRun(t, "solve", peers+"mixed.lp", flag, peers+file).prints("Objective:  571/30").out; strings.Contains(out, "Note:") {
				t.Errorf("%s %s is not used as it is:\n%s", flag, file, out)
			}
		}
	}
	lpkitRun(t, "solve", peers+"linear.lp", "--read-basis", peers+"highs_linear.bas", "--iteration-limit", "1").prints("Objective:  3147/160")
}

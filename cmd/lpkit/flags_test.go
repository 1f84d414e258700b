package main

import (
	"runtime"
	"testing"
	"testing/synctest"
	"time"

	"lpkit/mip"
)

const fleetModel = "../../examples/models/fleet.lp"

func TestATimeLimitWithoutAUnitIsInSeconds(t *testing.T) {
	for text, want := range map[string]time.Duration{"10": 10 * time.Second, "0.25": 250 * time.Millisecond, "2m": 2 * time.Minute} {
		synctest.Test(t, func(t *testing.T) {
			start := time.Now()
			runWith(t.Context(), t, stalledInput(t), "solve", "-", "--time-limit", text).fails(exitStopped, "time limit reached")
			if took := time.Since(start); took != want {
				t.Errorf("a limit of %s ends after %v", text, took)
			}
		})
	}
	lpkitRun(t, "solve", workshop, "--time-limit", "1e20").prints(optimum)
}

func TestABareGapOfOneOrMoreGetsAWarning(t *testing.T) {
	for gap, want := range map[string]string{
		"5":    "lpkit: warning: a gap of 5 is 500%; if 5% is meant, write that\n",
		"1":    "lpkit: warning: a gap of 1 is 100%; if 1% is meant, write that\n",
		"5%":   "",
		"500%": "",
		"0.99": "",
	} {
		if got := lpkitRun(t, "solve", fleetModel, "--gap", gap).prints().log; got != want {
			t.Errorf("--gap %s logs %q, want %q", gap, got, want)
		}
	}
}

func TestVerifyRelaxNamesAnIntegerSolution(t *testing.T) {
	for _, solution := range []string{
		lpkitRun(t, "solve", "--json", fleetModel).out,
		`{"integer": true, "status": "feasible", "primal": {"vans": 7}}`,
	} {
		piped(t, solution, "verify", "--relax", fleetModel, "-").fails(exitFailed, "a solution of the integer program", "leave out --relax")
	}
	piped(t, `{"status": "optimal", "primal": {"vans": 7}}`, "verify", "--relax", fleetModel, "-").fails(exitFailed, "rejected: ")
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

package main

import (
	"encoding/json"
	"math"
	"math/big"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"lpkit/internal/testing/harness"
	"lpkit/lp"
	"lpkit/lp/lpfile"
)

// A tracedStep holds the fields of a line of a JSON trace that all five methods have.
type tracedStep struct {
	Run, Step, LengthBound int
	Exact                  bool
	Cut                    *struct{}
	Rounding               *lp.Rounding
	Claims                 []lp.Claim
}

func jsonTraceOf(t *testing.T, args ...string) (steps []tracedStep) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "trace.JSONL")
	lpkitRun(t, append([]string{"solve", "--trace", path}, args...)...).prints("Status:")
	for line := range strings.Lines(contents(t, path)) {
		var step tracedStep
		if err := json.Unmarshal([]byte(line), &step); err != nil {
			t.Fatalf("%v in %s", err, line)
		}
		steps = append(steps, step)
	}
	return steps
}

func TestBothTracesShowEveryClaimAndRounding(t *testing.T) {
	for _, m := range paperMethods {
		for _, r := range m.rules {
			t.Run(m.name+"/"+r.name, func(t *testing.T) {
				args := []string{workshop, "--arithmetic", "exact", "--method", m.name, "--rule", r.name}
				header, rows := traceOf(t, args...)
				headings, exactSteps := strings.Split(header, ","), 0
				var claims []lp.Claim
				for _, step := range jsonTraceOf(t, args...) {
					claims = append(claims, step.Claims...)
					if step.Cut != nil {
						continue
					}
					checkRow(t, headings, rows[0], step, claims)
					exactSteps += min(len(claims), 1)
					rows, claims = rows[1:], nil
				}
				if len(rows) > 0 || exactSteps == 0 {
					t.Errorf("%d rows are left over, and %d have claims", len(rows), exactSteps)
				}
			})
		}
	}
}

func checkRow(t *testing.T, headings []string, row []float64, step tracedStep, claims []lp.Claim) {
	t.Helper()
	near := func(column int, want *big.Rat) bool {
		value, _ := want.Float64()
		return column >= 0 && math.Abs(row[column]-value) <= 1e-11*math.Abs(value)
	}
	if int(row[runColumn]) != step.Run || int(row[stepColumn]) != step.Step || !step.Exact || row[slices.Index(headings, "exact")] != 1 {
		t.Fatalf("the row of %+v is %v", step, row)
	}
	for _, c := range claims {
		left := slices.IndexFunc(headings, func(heading string) bool {
			return strings.HasSuffix(heading, "_"+strings.ReplaceAll(c.Quantity, " ", "_"))
		})
		right := left + 1
		if c.Quantity == "encoding length" {
			left, right = lengthColumn, slices.Index(headings, "length_bound")
		}
		if !c.Holds() || !near(left, c.Left) || !near(right, c.Right) {
			t.Fatalf("%v is not in the row %v under %v", c, row, headings)
		}
	}
	grid := slices.Index(headings, "grid")
	if math.IsNaN(row[grid]) != (step.Rounding == nil) || row[grid+1] > row[grid] && row[grid] > 0 {
		t.Fatalf("the row of %+v is %v", step.Rounding, row)
	}
}

func TestATraceKeepsItsFirstColumnsInPlace(t *testing.T) {
	header, _ := traceOf(t, workshop, "--method", "bubble")
	if !strings.HasPrefix(header, "run,step,squared_norm,bound,encoding_length,call,potential,") || !strings.Contains(header, ",claim_10_rounding_loss,claim_10_rounding_loss_bound,") {
		t.Errorf("the header is %s", header)
	}
}

// The second model is large enough for bubble to take only block steps.
func TestTheResultSaysHowManyStepsWereExact(t *testing.T) {
	args := []string{"solve", workshop, "--method", "maxcone", "--arithmetic", "exact"}
	written := lpkitRun(t, append(args, "--json")...)
	steps := written.solution().Stats["exact_steps"]
	p, _, err := lpfile.ReadFile(workshop)
	if err != nil {
		t.Fatal(err)
	}
	if answer, err := lpfile.ReadSolution(strings.NewReader(written.out), p); err != nil || steps == 0 || answer.Stats.ExactSteps != steps {
		t.Errorf("%d exact steps are read back as %+v (%v)", steps, answer.Stats, err)
	}
	lpkitRun(t, args...).prints(", " + count(steps, "exact step") + "\n")

	model := filepath.Join(t.TempDir(), "model.lp")
	if _, err := lpfile.WriteFile(model, harness.Standard(1, 8, 17).Problem()); err != nil {
		t.Fatal(err)
	}
	lpkitRun(t, "solve", model, "--method", "bubble", "--arithmetic", "exact").prints(", 0 exact steps\n")
	for _, step := range jsonTraceOf(t, model, "--method", "bubble", "--arithmetic", "exact") {
		if step.Exact {
			t.Fatalf("step %d is called exact", step.Step)
		}
	}
}

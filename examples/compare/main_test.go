package main

import (
	"strings"
	"testing"

	"lpkit/lp"
)

func TestEveryMethodFindsTheOptimumByItsOwnSteps(t *testing.T) {
	var out strings.Builder
	if err := compare(&out, problem()); err != nil {
		t.Fatal(err)
	}
	rows := strings.Split(strings.TrimSpace(out.String()), "\n")[1:]
	if want := 2 * len(methods(lp.Exact)); len(rows) != want {
		t.Fatalf("got %d rows, want %d:\n%s", len(rows), want, &out)
	}
	for _, row := range rows {
		fields := strings.Fields(row)
		optimum, steps, cleanup, bits := fields[2], fields[3], fields[4], fields[5]
		if optimum != "3394/37" || steps == "0" || cleanup != "0" || bits == "0" {
			t.Errorf("unexpected row: %s", row)
		}
	}
}

package main

import (
	"bufio"
	"context"
	"errors"
	"strings"
	"testing"

	"lpkit"
	"lpkit/lp"
)

func TestAStoppedReportPrintsValuesAndDuals(t *testing.T) {
	p := lp.FromSlices(lp.Maximize, []int{3, 2}, [][]int{{2, 1}, {1, 3}}, []lp.Bounds{lp.AtMost(4), lp.AtMost(5)})
	r, err := lpkit.Solve(t.Context(), p)
	if err != nil {
		t.Fatal(err)
	}
	var out strings.Builder
	s := summary{problem: p, result: r}
	s.w, s.exact = bufio.NewWriter(&out), true
	ctx, stop := context.WithCancel(t.Context())
	stop()
	if err := s.printReport(ctx, &progressLine{}); !errors.Is(err, context.Canceled) || s.w.Flush() != nil {
		t.Fatalf("got the error %v", err)
	}
	got := strings.Join(strings.Fields(out.String()), " ")
	for _, want := range []string{"x1 7/5", "c2 5 0 1/5", "were not found"} {
		if !strings.Contains(got, want) {
			t.Errorf("the report lacks %q:\n%s", want, &out)
		}
	}
}

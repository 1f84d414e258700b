package trace_test

import (
	"context"
	"encoding/json"
	"fmt"
	"log"
	"math"
	"strings"
	"testing"

	"lpkit/cmd/lpkit/internal/trace"
	"lpkit/karmarkar"
	"lpkit/lp"
	"lpkit/maxcone"
)

func Example() {
	var file strings.Builder
	t := trace.New(&file, "steps.csv")
	p := lp.FromSlices(lp.Maximize, []int{1, 1}, [][]int{{3, 1}, {1, 2}}, []lp.Bounds{lp.AtMost(6), lp.AtMost(4)})
	if _, err := (maxcone.Solver{Arithmetic: lp.Exact, Watch: t.Maxcone()}).Solve(context.Background(), p); err != nil {
		log.Fatal(err)
	}
	if err := t.Flush(); err != nil {
		log.Fatal(err)
	}
	for line := range strings.Lines(file.String()) {
		fmt.Println(strings.Split(line, ",")[:3])
	}
	// Output:
	// [run step objective]
	// [1 0 2.8]
}

func TestAnInfinitePotentialIsNull(t *testing.T) {
	var out strings.Builder
	writer := trace.New(&out, "steps.jsonl.gz")
	writer.Karmarkar(karmarkar.LineSearch)(karmarkar.Iterate{Potential: math.Inf(-1)})
	if err := writer.Flush(); err != nil || !json.Valid([]byte(out.String())) || !strings.Contains(out.String(), `"Potential":null`) {
		t.Errorf("got %s (%v)", out.String(), err)
	}
}

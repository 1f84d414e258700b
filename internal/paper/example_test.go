package paper_test

import (
	"context"
	"fmt"

	"lpkit/internal/monitor"
	"lpkit/internal/paper"
	"lpkit/lp"
)

// Only Hybrid starts again in exact numbers, and only on a small problem.
func ExampleMethod() {
	method := paper.Method{
		Float:    func(*monitor.Run) (*lp.Result, error) { return nil, lp.ErrStalled },
		Exact:    func(run *monitor.Run) (*lp.Result, error) { return run.Result(lp.Answer{Status: lp.Optimal}) },
		Fallback: 1,
	}
	solve := func(arithmetic lp.Arithmetic, cost ...int) {
		p := lp.FromSlices(lp.Minimize, cost, nil, nil)
		_, err := method.Solve(context.Background(), p, monitor.Settings{Arithmetic: arithmetic})
		fmt.Println(arithmetic, len(cost), err)
	}
	solve(lp.Hybrid, 1)
	solve(lp.Hybrid, 1, 1)
	solve(lp.Float64, 1)
	// Output:
	// hybrid 1 <nil>
	// hybrid 2 the method stalled
	// float64 1 the method stalled
}

package monitor_test

import (
	"context"
	"fmt"

	"lpkit/internal/monitor"
	"lpkit/lp"
)

func Example() {
	settings := monitor.Settings{
		Limits:   lp.Limits{Iterations: 2},
		Progress: func(p lp.Progress) { fmt.Println(p.Phase, p.Stats.Iterations) },
	}
	_, err := monitor.Solve(context.Background(), lp.NewProblem(), settings, func(run *monitor.Run) (*lp.Result, error) {
		run.Enter(lp.Iterating)
		for {
			if err := run.Step(); err != nil {
				return nil, err
			}
		}
	})
	fmt.Println(err)
	// Output:
	// preparing 0
	// iterating 0
	// iterating 1
	// iterating 2
	// iteration limit reached (2)
}

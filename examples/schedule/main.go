// Schedule plans the fitting-out of a shop, finds that it cannot open on time, and names
// the few rules that are to blame.
package main

import (
	"context"
	"fmt"
	"log"

	"lpkit"
	"lpkit/lp"
)

// A task can start once those that it comes after are done, and not before its first day.
type task struct {
	name        string
	days, first int
	after       []string
}

var tasks = []task{
	{name: "clear out", days: 3},
	{name: "wiring", days: 5, after: []string{"clear out"}},
	{name: "plumbing", days: 4, after: []string{"clear out"}},
	{name: "windows", days: 2, first: 9, after: []string{"clear out"}},
	{name: "plaster", days: 4, after: []string{"wiring", "plumbing", "windows"}},
	{name: "floor", days: 2, after: []string{"plaster"}},
	{name: "paint", days: 3, after: []string{"plaster"}},
	{name: "sign", days: 1, first: 12},
	{name: "stock", days: 3, after: []string{"floor", "paint"}},
}

const openingDay = 20

// schedule has a variable for the day on which each task starts.
func schedule() *lp.Problem {
	p := lp.NewProblem()
	start, days := map[string]lp.Variable{}, map[string]int{}
	for _, t := range tasks {
		start[t.name], days[t.name] = p.AddVariable(t.name, lp.Between(t.first, openingDay-t.days)), t.days
		for _, earlier := range t.after {
			p.AddConstraint(t.name+" after "+earlier, lp.AtLeast(days[earlier]), lp.Term(1, start[t.name]), lp.Term(-1, start[earlier]))
		}
	}
	return p
}

func main() {
	ctx, p := context.Background(), schedule()
	res, err := lpkit.Solve(ctx, p)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("Opening on day %d is %s.\n", openingDay, res.Status)

	conflict, _, err := lpkit.Conflict(ctx, p, res)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("These rules cannot all hold, though any one fewer can:")
	for _, rule := range conflict.Constraints() {
		fmt.Printf("  %s, which takes %s days\n", rule, rule.Bounds().Lower.Value)
	}
	for _, start := range conflict.Variables() {
		if b := start.Bounds(); b.Lower.Finite {
			fmt.Printf("  %s cannot start before day %s\n", start, b.Lower.Value)
		} else if b.Upper.Finite {
			fmt.Printf("  %s must start by day %s\n", start, b.Upper.Value)
		}
	}
}

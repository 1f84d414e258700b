// Command chutien reruns the experiment of §4 of Chu and Tien's paper: it counts the
// steps of the maximal volume cone algorithm and of the dual simplex method, from the
// same first cone, on 100 random problems from each of several families.
package main

import (
	"context"
	"fmt"
	"io"
	"log"
	"math/rand/v2"
	"os"

	"lpkit/lp"
	"lpkit/maxcone"
)

const problems = 100

func main() {
	if err := report(os.Stdout, families); err != nil {
		log.Fatal(err)
	}
}

// report writes a Markdown table, with the paper's figures in the first row.
func report(w io.Writer, families []family) error {
	fmt.Fprintln(w, "| problems | variables | constraints | pivots of (Q) | dual simplex | maximal volume | consequent | fewer / same / more |")
	fmt.Fprintln(w, "|---|--:|--:|--:|--:|--:|--:|--:|")
	fmt.Fprintln(w, "| the paper's | 34.57 | 11.98 | | 15.46 | 12.25 | | |")
	for _, f := range families {
		t, err := measure(f)
		if err != nil {
			return fmt.Errorf("%s: %w", f.name, err)
		}
		fmt.Fprintf(w, "| %s |", f.name)
		for _, total := range []int{t.variables, t.constraints, t.firstCone, t.dualSimplex, t.maximalVolume, t.consequent} {
			fmt.Fprintf(w, " %.2f |", float64(total)/problems)
		}
		fmt.Fprintf(w, " %d / %d / %d |\n", t.fewer, problems-t.fewer-t.more, t.more)
	}
	return nil
}

// totals are sums over the problems of one family.
type totals struct {
	variables, constraints                            int
	firstCone, dualSimplex, maximalVolume, consequent int
	fewer, more                                       int // problems on which the paper's rule took fewer steps, or more
}

func measure(f family) (t totals, err error) {
	random := rand.New(rand.NewPCG(1996, 0))
	for range problems {
		p := f.draw(random)
		paper, plain, err := p.solveBothWays()
		if err != nil {
			return t, err
		}
		if paper.Status != lp.Optimal || plain.Status != lp.Optimal || paper.Objective.Cmp(plain.Objective) != 0 {
			return t, fmt.Errorf("the rules end %v at %v, and %v at %v", paper.Status, paper.Objective, plain.Status, plain.Objective)
		}
		t.variables += len(p.c)
		t.constraints += p.constraints
		t.firstCone += paper.Stats.Iterations - paper.Steps
		t.dualSimplex += plain.Steps
		t.maximalVolume += paper.Steps
		t.consequent += paper.ConsequentSteps
		if paper.Steps < plain.Steps {
			t.fewer++
		} else if paper.Steps > plain.Steps {
			t.more++
		}
	}
	return t, nil
}

// solveBothWays runs the paper's rule, and then the dual simplex method from the same
// first cone.
func (p problem) solveBothWays() (paper, plain *maxcone.Result, err error) {
	ctx, first := context.Background(), p.start
	a, b, c := p.data()
	paper, err = maxcone.Maximize(ctx, a, b, c, maxcone.Options{Start: first, Watch: func(it maxcone.Iterate) {
		if it.Step == 0 {
			first = it.Cone
		}
	}})
	if err != nil {
		return nil, nil, err
	}
	plain, err = maxcone.Maximize(ctx, a, b, c, maxcone.Options{Start: first, Rule: maxcone.DualSimplex})
	return paper, plain, err
}

// Game solves two-finger Morra, in a variant that favours the first player. One linear
// program gives both players' best mixed strategies: the first player's are its values,
// and the second's are its duals.
package main

import (
	"context"
	"fmt"
	"log"

	"lpkit"
	"lpkit/lp"
)

// A move is to show one or two fingers, and to guess how many the other player shows.
type move struct{ show, guess int }

func (m move) String() string { return fmt.Sprintf("show %d, guess %d", m.show, m.guess) }

var moves = []move{{1, 1}, {1, 2}, {2, 1}, {2, 2}}

// payoff is what the first player wins. Whoever alone guesses right wins the number of
// fingers shown, and the first player gets 1 if both are right.
func payoff(first, second move) int {
	fingers := first.show + second.show
	switch firstRight, secondRight := first.guess == second.show, second.guess == first.show; {
	case firstRight && secondRight:
		return 1
	case firstRight:
		return fingers
	case secondRight:
		return -fingers
	}
	return 0
}

func main() {
	p := lp.NewProblem()
	value := p.AddVariable("value", lp.Free())
	p.Maximize(lp.Term(1, value))

	// Against each reply, the expected payoff is at least the value.
	total := p.AddConstraint("total", lp.Exactly(1))
	replies := make([]lp.Constraint, len(moves))
	for i, reply := range moves {
		replies[i] = p.AddConstraint(reply.String(), lp.AtMost(0), lp.Term(1, value))
	}
	odds := make([]lp.Variable, len(moves))
	for j, m := range moves {
		odds[j] = p.AddVariable(m.String(), lp.AtLeast(0))
		total.SetTerm(lp.Term(1, odds[j]))
		for i, reply := range moves {
			replies[i].SetTerm(lp.Term(-payoff(m, reply), odds[j]))
		}
	}

	res, err := lpkit.Solve(context.Background(), p)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("The first player wins %s a round.\n\n", res.Objective().RatString())
	fmt.Printf("%-15s %8s %8s\n", "move", "first", "second")
	for k, m := range moves {
		fmt.Printf("%-15s %8s %8s\n", m, res.Value(odds[k]).RatString(), res.Dual(replies[k]).RatString())
	}
}

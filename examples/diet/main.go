// Diet finds the cheapest mix of foods that meets some daily needs, and then asks what
// each need costs and how far each price can move before the mix changes.
package main

import (
	"context"
	"fmt"
	"log"
	"os"
	"text/tabwriter"

	"lpkit"
	"lpkit/lp"
)

// The figures are made up. Prices are in cents, and everything is per serving.
var (
	foods   = []string{"oats", "milk", "beans", "eggs", "spinach"}
	prices  = []int{12, 30, 25, 45, 40}
	energy  = []int{150, 120, 220, 140, 20}
	protein = []float64{5, 8, 15, 12.5, 2.5}
	calcium = []int{20, 300, 60, 50, 100}
)

func diet() *lp.Problem {
	p := lp.NewProblem()
	servings := make([]lp.Variable, len(foods))
	for j, food := range foods {
		servings[j] = p.AddVariable(food, lp.Between(0, 8))
	}
	p.Minimize(lp.Dot(prices, servings)...)
	p.AddConstraint("energy", lp.AtLeast(2000), lp.Dot(energy, servings)...)
	p.AddConstraint("protein", lp.AtLeast(90), lp.Dot(protein, servings)...)
	p.AddConstraint("calcium", lp.AtLeast(1000), lp.Dot(calcium, servings)...)
	return p
}

func main() {
	if err := run(context.Background()); err != nil {
		log.Fatal(err)
	}
}

func run(ctx context.Context) error {
	p := diet()
	res, err := lpkit.Solve(ctx, p)
	if err != nil {
		return err
	}
	ranges, err := lpkit.Ranges(ctx, p, res)
	if err != nil {
		return err
	}
	fmt.Printf("The cheapest diet costs %s cents, about %s.\n\n", res.Objective().RatString(), res.Objective().FloatString(1))

	table := tabwriter.NewWriter(os.Stdout, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "food\tservings\tprice\tprices that keep this diet")
	for _, food := range p.Variables() {
		within, err := ranges.Cost(ctx, food)
		if err != nil {
			return err
		}
		fmt.Fprintf(table, "%s\t%s\t%s\t%s\n", food, res.Value(food).RatString(), food.Cost().RatString(), within)
	}
	fmt.Fprintln(table, "\nneed\tsupplied\tcents per unit\tneeds that keep this rate")
	for _, need := range p.Constraints() {
		within, _, err := ranges.Limits(ctx, need)
		if err != nil {
			return err
		}
		fmt.Fprintf(table, "%s\t%s\t%s\t%s\n", need, res.Activity(need).RatString(), res.Dual(need).RatString(), within)
	}
	return table.Flush()
}

// Steprules redraws Figures 1 to 4 of Malek and Naseri's paper: the steps that each of
// three rules takes to reach a tolerance, on problems with 2, 3, 50 and 100 variables.
// It writes them as SVG files, and prints the counts at the least tolerance.
//
// Usage:
//
//	go run ./examples/steprules [-dir docs/images]
//
// The paper gives no problems, so each curve is the mean over seeded random ones.
package main

import (
	"context"
	"flag"
	"fmt"
	"io"
	"log"
	"math"
	"math/big"
	"math/rand/v2"
	"os"
	"path/filepath"

	"lpkit/karmarkar"
	"lpkit/linalg"
)

const (
	problems = 10 // of each size
	digits   = 7  // the tolerances are 10⁻¹ to 10^-digits
)

var (
	sizes = []int{2, 3, 50, 100}
	rules = []karmarkar.Rule{karmarkar.Karmarkar, karmarkar.Schrijver, karmarkar.MalekNaseri}
)

func main() {
	log.SetFlags(0)
	dir := flag.String("dir", ".", "write the figures to this `directory`")
	flag.Parse()
	if err := run(context.Background(), os.Stdout, *dir); err != nil {
		log.Fatal(err)
	}
}

func run(ctx context.Context, out io.Writer, dir string) error {
	for k, n := range sizes {
		fmt.Fprintf(out, "Figure %d, n = %d:", k+1, n)
		var curves []curve
		for _, rule := range rules {
			c, err := meanSteps(ctx, n, rule)
			if err != nil {
				return err
			}
			curves = append(curves, c)
			fmt.Fprintf(out, " %v %.1f", rule, c[digits-1])
		}
		fmt.Fprintln(out)
		title := fmt.Sprintf("Figure %d: %d variables, mean of %d problems", k+1, n, problems)
		if err := draw(filepath.Join(dir, fmt.Sprintf("karmarkar-figure%d.svg", k+1)), title, curves); err != nil {
			return err
		}
	}
	return nil
}

// A curve holds the steps that bring the objective below each tolerance.
type curve [digits]float64

func tolerance(k int) float64 { return math.Pow10(-k - 1) }

func meanSteps(ctx context.Context, n int, rule karmarkar.Rule) (mean curve, err error) {
	reached := 0 // the tolerances that this run has passed
	o := karmarkar.Options{Rule: rule, Float64: true, Tolerance: new(big.Rat).SetFloat64(tolerance(digits - 1))}
	o.Watch = func(it karmarkar.Iterate) {
		objective, _ := it.Objective.Float64()
		for ; reached < digits && objective < tolerance(reached); reached++ {
			mean[reached] += float64(it.Step) / problems
		}
	}
	for seed := range uint64(problems) {
		reached = 0
		a, c := randomProblem(rand.New(rand.NewPCG(seed, uint64(n))), n)
		if _, err := karmarkar.Minimize(ctx, a, c, o); err != nil {
			return mean, err
		}
	}
	return mean, nil
}

// randomProblem returns a problem in Karmarkar's form with n/2 − 1 rows. Each row sums to
// 0 over the first half of the variables, and over the second. So the centre is feasible,
// and so is the centre of the first half, which costs nothing and is the optimum.
func randomProblem(random *rand.Rand, n int) (linalg.Matrix, linalg.Vector) {
	half := n / 2
	a := make([][]int, half-1)
	for i := range a {
		a[i] = make([]int, n)
		for _, part := range [][]int{a[i][:half], a[i][half:]} {
			for j := range part[1:] {
				entry := random.IntN(19) - 9
				part[j+1], part[0] = entry, part[0]-entry
			}
		}
	}
	c := make([]int, n)
	for j := half; j < n; j++ {
		c[j] = 1 + random.IntN(9)
	}
	return linalg.NewMatrix(a), linalg.NewVector(c...)
}

package layers_test

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"math/big"
	"testing"

	"lpkit/internal/testing/harness"
	"lpkit/lp"
	"lpkit/mip/internal/layers"
	"lpkit/mip/internal/miptest"
	"lpkit/mip/internal/proof"
	"lpkit/mip/internal/search"
	"lpkit/mip/internal/technique"
)

var models = flag.Uint64("models", 0, "how many models each test against enumeration takes, if not a few")

func seeds(few uint64) uint64 { return max(harness.Repeats(few), *models) }

func ExampleRun() {
	p := miptest.Problem(miptest.Parse("max: 3x + 2y; 2x + 2y <= 7; x - y <= 1; int x, y;"))
	_, err := layers.Run(context.Background(), p, search.Settings{})
	fmt.Println(miptest.Outcome(p), err)
	// Output: 8 <nil>
}

// solve returns the outcome of p, after checking its certificate.
func solve(t *testing.T, p *lp.Problem, settings search.Settings) (outcome string, state search.State) {
	t.Helper()
	outcome = miptest.Certify(t, p, func(problem *proof.Problem, record func([]proof.Step) error) {
		var err error
		settings.Record = record
		state, err = layers.Run(t.Context(), problem, settings)
		if err != nil && !errors.Is(err, search.ErrNodeLimit) || state.Fault != nil {
			t.Fatalf("error %v, fault %v, in\n%v", err, state.Fault, p)
		}
	})
	return outcome, state
}

// solveQuickly is solve without a certificate, and so with the steps that one cannot express.
func solveQuickly(t *testing.T, p *lp.Problem, settings search.Settings) (string, search.State) {
	t.Helper()
	problem := miptest.Problem(p)
	state, err := layers.Run(t.Context(), problem, settings)
	if err != nil || state.Fault != nil {
		t.Fatalf("error %v, fault %v, in\n%v", err, state.Fault, p)
	}
	return miptest.Outcome(problem), state
}

// checkSeed solves a structured model, with a certificate if its seed is a multiple of four.
func checkSeed(t *testing.T, seed uint64, settings search.Settings) {
	t.Helper()
	s, solver := miptest.NewStructured(seed, 0), solveQuickly
	if seed%4 == 0 {
		solver = solve
	}
	if got, _ := solver(t, s.Problem(), settings); got != s.Outcome() {
		t.Fatalf("seed %d: got %s, want %s", seed, got, s.Outcome())
	}
}

func TestAllTechniquesTogetherAgreeWithEnumeration(t *testing.T) {
	for seed := range seeds(600) {
		checkSeed(t, seed, search.Settings{})
	}
}

func TestEachTechniqueAloneAgreesWithEnumeration(t *testing.T) {
	for alone := range technique.Each() {
		t.Run(alone.String(), func(t *testing.T) {
			for seed := range seeds(32) {
				checkSeed(t, uint64(alone)<<32+seed, search.Settings{Off: technique.All &^ technique.Of(alone)})
			}
		})
	}
}

func TestNoTechniqueIsNeededForTheRightAnswer(t *testing.T) {
	for off := range technique.Each() {
		for seed := range harness.Repeats(8) {
			checkSeed(t, uint64(off)<<40+seed, search.Settings{Off: technique.Of(off)})
		}
	}
}

func TestAnyNumberOfWorkersGivesTheOptimumAndTheSameSearchEachTime(t *testing.T) {
	for name, p := range map[string]*lp.Problem{"knapsacks": harness.Knapsacks(1, 5, 28), "fixed charge": harness.FixedCharge(2, 6)} {
		want, _ := solveQuickly(t, p, search.Settings{Workers: 1})
		for _, workers := range []int{1, 2, 4, 16} {
			got, first := solve(t, p, search.Settings{Workers: workers})
			_, second := solve(t, p, search.Settings{Workers: workers})
			if got != want || first != second {
				t.Errorf("%s with %d workers: got %s, want %s, after %d and then %d pivots", name, workers, got, want, first.Iterations, second.Iterations)
			}
		}
	}
}

func powerOfTen(exponent int64) *big.Rat {
	return new(big.Rat).SetInt(new(big.Int).Exp(big.NewInt(10), big.NewInt(exponent), nil))
}

package mip_test

import (
	"bytes"
	"context"
	"fmt"
	"math/big"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"lpkit/internal/testing/harness"
	"lpkit/lp"
	"lpkit/lp/lptest"
	"lpkit/mip"
)

// solveAndVerify solves p with a proof, and has that checked: by Verify, and by viprchk if it is installed.
func solveAndVerify(ctx context.Context, s mip.Solver, p *lp.Problem) (r *mip.Result, proof []byte, solveErr, err error) {
	var certificate bytes.Buffer
	s.Proof = &certificate
	r, solveErr = s.Solve(ctx, p)
	if r == nil {
		return nil, nil, solveErr, solveErr
	}
	if r.Status == mip.Unbounded {
		_, err := mip.Verify(ctx, p, r.Solution(), nil)
		return r, nil, solveErr, err
	}
	checked, err := mip.Verify(context.WithoutCancel(ctx), p, r.Solution(), bytes.NewReader(certificate.Bytes()))
	if err == nil && (checked.Solution().Status != r.Solution().Status || (checked.Bound() == nil) != (r.Bound() == nil)) {
		err = fmt.Errorf("the result is %v, and its proof gives %v", r, checked)
	}
	if err == nil {
		err = referenceCheck(certificate.Bytes())
	}
	return r, certificate.Bytes(), solveErr, err
}

func referenceCheck(certificate []byte) error {
	checker, err := exec.LookPath("viprchk")
	if err != nil {
		return nil
	}
	dir, err := os.MkdirTemp("", "vipr")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(dir) }()
	path := filepath.Join(dir, "proof.vipr")
	if err := os.WriteFile(path, certificate, 0o600); err != nil {
		return err
	}
	if out, err := exec.Command(checker, path).CombinedOutput(); err != nil {
		return fmt.Errorf("viprchk: %w: %s", err, out[max(0, len(out)-1000):])
	}
	return nil
}

func TestTheOutcomeIsThatOfEnumeration(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		for range 8 {
			p := lptest.IntegerProblem().Draw(t, "problem")
			r, _, solveErr, err := solveAndVerify(t.Context(), mip.Solver{}, p)
			status, optimum := lptest.Enumerate(p)
			if solveErr != nil || err != nil || r.Status.String() != status.String() || optimum != nil && r.Objective().Cmp(optimum) != 0 {
				t.Fatalf("got %v, %v and %v, want %v %v", r, solveErr, err, status, optimum)
			}
		}
	})
}

// bestPacking returns the optimum of a problem of harness.Knapsacks, by trying every set of items.
func bestPacking(p *lp.Problem) *big.Rat {
	var items [][]int64 // the value, and then the weights
	for _, x := range p.Variables() {
		item := []int64{x.Cost().Num().Int64()}
		for _, weight := range x.Terms() {
			item = append(item, weight.Num().Int64())
		}
		items = append(items, item)
	}
	load, capacity := make([]int64, len(items[0])), int64(22*len(items))
	var pack func(j int) int64
	pack = func(j int) int64 {
		if slices.Max(load[1:]) > capacity {
			return 0
		}
		if j == len(items) {
			return load[0]
		}
		without := pack(j + 1)
		for i, a := range items[j] {
			load[i] += a
			defer func() { load[i] -= a }()
		}
		return max(without, pack(j+1))
	}
	return big.NewRat(pack(0), 1)
}

func TestKnapsacksThatNeedATree(t *testing.T) {
	nodes := 0
	for seed := range harness.Repeats(12) {
		p := harness.Knapsacks(seed, 5, 18)
		r, _, solveErr, err := solveAndVerify(t.Context(), mip.Solver{}, p)
		if solveErr != nil || err != nil || r.Status != mip.Optimal || r.Objective().Cmp(bestPacking(p)) != 0 {
			t.Fatalf("seed %d: got %v, %v and %v, want %v", seed, r, solveErr, err, bestPacking(p))
		}
		nodes += r.Stats.Nodes
	}
	if nodes == 0 {
		t.Error("no problem needed a node")
	}
}

func TestDisguisesKeepTheOptimumOfAFixedChargeProblem(t *testing.T) {
	for seed := range uint64(4) {
		p := harness.FixedCharge(seed, 5)
		want, _, solveErr, err := solveAndVerify(t.Context(), mip.Solver{}, p)
		if solveErr != nil || err != nil || want.Status != mip.Optimal {
			t.Fatalf("seed %d: got %v, %v and %v", seed, want, solveErr, err)
		}
		p.Maximize(lp.Times(big.NewRat(-1e18-1, 7), p.Objective()))
		got, _, solveErr, err := solveAndVerify(t.Context(), mip.Solver{}, p)
		if solveErr != nil || err != nil || got.Objective().Cmp(new(big.Rat).Mul(want.Objective(), big.NewRat(-1e18-1, 7))) != 0 {
			t.Fatalf("seed %d: got %v, %v and %v, from %v", seed, got, solveErr, err, want)
		}
	}
}

func TestTheResultAndTheProofAreTheSameOnAnyNumberOfCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	p := harness.Knapsacks(1, 6, 36)
	var first []byte
	for _, cores := range []int{1, 2, 7} {
		runtime.GOMAXPROCS(cores)
		var text bytes.Buffer
		r, err := mip.Solver{Proof: &text}.Solve(t.Context(), p)
		if err != nil || r.Stats.Nodes < 200 {
			t.Fatalf("got %v after %+v, and %v", r, r.Stats, err)
		}
		fmt.Fprint(&text, r.Solution())
		if first == nil {
			first = text.Bytes()
		} else if !bytes.Equal(first, text.Bytes()) {
			t.Errorf("%d cores give another result or proof", cores)
		}
	}
}

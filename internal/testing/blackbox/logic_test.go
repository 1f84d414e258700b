package blackbox_test

import (
	"bytes"
	"context"
	"errors"
	"io"
	"strings"
	"testing"

	"lpkit"
	"lpkit/bubble"
	"lpkit/ellipsoid"
	"lpkit/influence"
	"lpkit/karmarkar"
	"lpkit/lp"
	"lpkit/lp/lpfile"
	"lpkit/lp/lptest"
	"lpkit/maxcone"
)

// logicalParts add one logical constraint of each kind, by the words that name it in an error. None
// changes the size of the problem, so a result from before still fits it.
var logicalParts = map[string]func(p *lp.Problem, x, z lp.Variable){
	`variable "x"`: func(_ *lp.Problem, x, _ lp.Variable) { x.SetSemiContinuous(true) },
	`set "pick"`:   func(p *lp.Problem, x, z lp.Variable) { p.AddSOS1("pick", []lp.Variable{x, z}, nil) },
	`indicator of "c1"`: func(p *lp.Problem, _, z lp.Variable) {
		z.SetInteger(true)
		p.Constraints()[0].SetIndicator(z, true)
	},
}

// oneRow returns a linear program with x from 1 to 2, and a limit on x.
func oneRow(limit int) (p *lp.Problem, x, z lp.Variable) {
	p = lp.NewProblem()
	x, z = p.AddVariable("x", lp.Between(1, 2)), p.AddVariable("z", lp.Between(0, 1))
	p.AddConstraint("", lp.AtMost(limit), lp.Term(1, x))
	return p, x, z
}

// solverErrors returns what each solver and each reduction makes of p.
func solverErrors(ctx context.Context, p *lp.Problem) map[string]error {
	errs := map[string]error{}
	for name, solver := range map[string]lp.Solver{
		"default": lpkit.Solver{}, "interior": lpkit.Solver{Method: lpkit.Interior}, "tolerant": lpkit.Solver{Tolerance: 1e-6},
		"exact": lpkit.Solver{Arithmetic: lp.Exact}, "float64": lpkit.Solver{Arithmetic: lp.Float64},
		"bubble": bubble.Solver{}, "ellipsoid": ellipsoid.Solver{}, "influence": influence.Solver{},
		"karmarkar": karmarkar.Solver{}, "maxcone": maxcone.Solver{},
	} {
		_, errs[name] = solver.Solve(ctx, p)
	}
	_, errs["bubble.Reduce"] = bubble.Reduce(ctx, p, lp.Optimal)
	_, errs["ellipsoid.Reduce"] = ellipsoid.Reduce(ctx, p, lp.Optimal)
	_, errs["influence.Reduce"] = influence.Reduce(ctx, p, lp.Optimal)
	_, errs["karmarkar.Reduce"] = karmarkar.Reduce(ctx, p, lp.Optimal)
	_, errs["maxcone.Reduce"] = maxcone.Reduce(ctx, p)
	_, errs["Repair"] = lpkit.Repair(ctx, p, lpkit.RepairOptions{})
	_, errs["Matrices"] = p.Matrices()
	errs["Dual"] = p.Dual().Err()
	return errs
}

func TestWhatKnowsOnlyRowsRefusesLogic(t *testing.T) {
	for part, add := range logicalParts {
		p, x, z := oneRow(2)
		warm, warmFloat := &lpkit.Reoptimizer{}, &lpkit.Reoptimizer{Solver: lpkit.Solver{Arithmetic: lp.Float64}}
		r := mustSolve(t, warm, p)
		for range 2 { // the second solve keeps its engine
			if _, err := warmFloat.Solve(t.Context(), p); err != nil {
				t.Fatal(err)
			}
		}
		var solution, basis bytes.Buffer
		_, err := lpfile.WriteBasis(&basis, p, r.Basis())
		if err := errors.Join(err, lpfile.WriteSolution(&solution, p, r)); err != nil {
			t.Fatal(err)
		}
		infeasible, x0, z0 := oneRow(0)
		refuted := mustSolve(t, lpkit.Solver{}, infeasible)
		add(p, x, z)
		add(infeasible, x0, z0)

		errs := solverErrors(t.Context(), p)
		_, errs["Reoptimizer"] = warm.Solve(t.Context(), p)
		_, errs["Reoptimizer in float64"] = warmFloat.Solve(t.Context(), p)
		errs["Verify"] = lp.Verify(p, r)
		_, errs["Certify"] = lp.Certify(p, r.Answer())
		_, errs["NewResult"] = lp.NewResult(p, r.Answer())
		_, errs["Ranges"] = lpkit.Ranges(t.Context(), p, r)
		_, _, errs["Conflict"] = lpkit.Conflict(t.Context(), infeasible, refuted)
		errs["WriteSolution"] = lpfile.WriteSolution(io.Discard, p, r)
		_, errs["WriteVIPR"] = lpfile.WriteVIPR(io.Discard, p, r)
		_, errs["WriteBasis"] = lpfile.WriteBasis(io.Discard, p, r.Basis())
		_, _, errs["ReadBasis"] = lpfile.ReadBasis(&basis, p)
		for name, err := range errs {
			if !errors.Is(err, lp.ErrInteger) || !strings.Contains(err.Error(), part) {
				t.Errorf("%s, with the %s: got %v", name, part, err)
			}
		}
	}
}

func TestTheOracleGivesNoAnswerForLogic(t *testing.T) {
	for part, add := range logicalParts {
		p, x, z := oneRow(2)
		add(p, x, z)
		if status, _ := lptest.Enumerate(p); status != lp.Unknown || lptest.Vertices(p) != nil {
			t.Errorf("with the %s: got %v, and the vertices %v", part, status, lptest.Vertices(p))
		}
	}
}

func TestEachCopyOfAProblemKeepsItsLogic(t *testing.T) {
	for part, add := range logicalParts {
		p, x, z := oneRow(2)
		add(p, x, z)
		copies := map[string]*lp.Problem{"Clone": p.Clone(), "Widened": p.Widened(1e-6)}
		for _, format := range []lpfile.Format{lpfile.LP, lpfile.MPS} {
			for name, options := range map[string]lpfile.WriteOptions{"plain": {}, "portable": {Portable: true}} {
				var file bytes.Buffer
				if _, err := options.Write(&file, p, format); err != nil {
					t.Fatal(err)
				}
				copies[name+" "+format.String()], _, _ = lpfile.Read(&file)
			}
		}
		for name, q := range copies {
			if _, err := q.Matrices(); !errors.Is(err, lp.ErrInteger) || !strings.Contains(err.Error(), part) {
				t.Errorf("%s, with the %s: got %v", name, part, err)
			}
		}
	}
}

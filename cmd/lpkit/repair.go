package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"math/big"
	"strconv"
	"strings"

	"lpkit"
	"lpkit/lp"
	"lpkit/rat"
)

// repairFlags say whether a model is repaired, and how. The repair depends on nothing else, so
// every command makes the same one.
type repairFlags struct {
	asked, variables bool
	weights          []namedWeight
}

type namedWeight struct {
	name   string
	weight float64
}

func (r *repairFlags) define(f *flag.FlagSet) {
	f.BoolVar(&r.asked, "repair", false, "first move the bounds of constraints by the least total that makes the model feasible")
	f.BoolVar(&r.variables, "repair-variables", false, "let the repair move the bounds of variables too")
	f.Func("repair-weight", "`NAME=W` makes each unit that NAME moves count W times, and inf forbids a move; it may be repeated", func(text string) error {
		at := strings.LastIndexByte(text, '=')
		weight, err := strconv.ParseFloat(text[at+1:], 64)
		if at <= 0 || err != nil || !(weight > 0) {
			return errors.New("it must be a name, = and a positive number or inf")
		}
		r.weights = append(r.weights, namedWeight{text[:at], weight})
		return nil
	})
}

func (r *repairFlags) check() error {
	if !r.asked && (r.variables || r.weights != nil) {
		return usageError{message: "--repair-variables and --repair-weight need --repair"}
	}
	return nil
}

// apply returns the repaired p, and the repair. If none was asked for, it returns p and nil.
func (r *repairFlags) apply(ctx context.Context, c console, p *lp.Problem, settings lpkit.Solver) (*lp.Problem, *lpkit.Repaired, error) {
	if !r.asked {
		return p, nil, nil
	}
	options := lpkit.RepairOptions{
		Variables: r.variables, Limits: settings.Limits, Progress: settings.Progress,
		ConstraintWeights: map[lp.Constraint]float64{}, VariableWeights: map[lp.Variable]float64{},
	}
	for _, w := range r.weights {
		if row, ok := p.Constraint(w.name); ok {
			options.ConstraintWeights[row] = w.weight
		} else if x, ok := p.Variable(w.name); ok {
			options.VariableWeights[x] = w.weight
		} else {
			return nil, nil, fmt.Errorf("--repair-weight: there is no constraint or variable %q", w.name)
		}
	}
	c.progress.say("repairing")
	defer c.progress.hide()
	repaired, err := lpkit.Repair(ctx, p, options)
	if err != nil {
		return nil, nil, err
	}
	return repaired.Problem, repaired, nil
}

const noRepair = "none is possible, since the bounds that may not move contradict each other"

// describeRepair sums a repair up.
func describeRepair(r *lpkit.Repaired, style *numberStyle) string {
	if r.Result.Status == lp.Infeasible {
		return noRepair
	} else if len(r.Moves) == 0 {
		return "none is needed"
	}
	return fmt.Sprintf("%s moved, by the least total of %s", count(len(r.Moves), "bound"), exactly(r.Total, style))
}

// moveRow returns the cells that describe a move.
func moveRow(m lpkit.Move, style *numberStyle) []string {
	kind, name := "constraint", m.Constraint
	if m.Variable != "" {
		kind, name = "variable", m.Variable
	}
	return []string{kind, shownName(name), sideOf(m), "from " + exactly(m.From, style), "to " + exactly(m.To, style), "by " + exactly(m.Amount, style)}
}

func sideOf(m lpkit.Move) string {
	if m.Amount.Sign() < 0 {
		return "lower"
	}
	return "upper"
}

// exactly returns q as a decimal if it has a short one, as rounded data do, and otherwise as a cell.
func exactly(q *big.Rat, style *numberStyle) string {
	const longest = 30
	value, _ := rat.Of(q) // it is not nil
	if text, ok := value.ExactDecimal(); ok && len(text) <= longest {
		return text
	}
	return style.cell(q)
}

// printRepair prints the line that says that the outcome is for a repaired model, if it is.
func (s *summary) printRepair(r *lpkit.Repaired) {
	if r == nil {
		return
	}
	style := numberStyle{exact: true, whole: s.whole} // a repair is exact in every arithmetic
	fmt.Fprintf(s.w, "Repair:     %s\n", describeRepair(r, &style))
	s.shortened = s.shortened || style.shortened
}

func (s *summary) printMoves(r *lpkit.Repaired) {
	if r == nil || len(r.Moves) == 0 {
		return
	}
	style := numberStyle{exact: true, whole: s.whole}
	var rows [][]string
	for _, m := range r.Moves {
		rows = append(rows, moveRow(m, &style))
	}
	printTable(s.w, "The outcome is for the model with these bounds moved:", rows)
	s.shortened = s.shortened || style.shortened
}

// logRepair reports a repair, which may be nil, where standard output holds a model.
func (c console) logRepair(path string, r *lpkit.Repaired) {
	if r == nil {
		return
	}
	style := numberStyle{exact: true, whole: true}
	fmt.Fprintf(c.log, "%s: repair: %s\n", printable(shownPath(path)), describeRepair(r, &style))
	for _, m := range r.Moves {
		fmt.Fprintf(c.log, "  %s\n", strings.Join(moveRow(m, &style), " "))
	}
}

// marginNote says that a margin is tiny, and what to do unless a repair has been tried.
func marginNote(margin *big.Rat, tried *lpkit.Repaired) string {
	note := "only " + rat.Decimal(margin, 3) + ", which is tiny beside the data"
	if tried == nil {
		note += ". If they were rounded, solve with --repair"
	}
	return note
}

package lp

import (
	"fmt"

	"lpkit/rat"
)

// A Summand is one part of a linear expression, made by [Term] or [Constant].
// The zero Summand is the constant 0.
type Summand struct {
	coefficient rat.Value
	variable    Variable
	hasVariable bool
	err         error
}

// Term returns coefficient × x.
func Term[N rat.Number](coefficient N, x Variable) Summand {
	value, err := rat.Of(coefficient)
	return Summand{coefficient: value, variable: x, hasVariable: true, err: err}
}

// Constant returns a summand without a variable. In a constraint it moves to the
// other side: x + 1 ≤ 5 is kept as x ≤ 4.
func Constant[N rat.Number](value N) Summand {
	constant, err := rat.Of(value)
	return Summand{coefficient: constant, err: err}
}

// Dot returns the terms of Σ coefficients[j] × variables[j].
func Dot[N rat.Number](coefficients []N, variables []Variable) []Summand {
	if len(coefficients) != len(variables) {
		return []Summand{{err: fmt.Errorf("%d coefficients for %d variables", len(coefficients), len(variables))}}
	}
	terms := make([]Summand, len(variables))
	for j, x := range variables {
		terms[j] = Term(coefficients[j], x)
	}
	return terms
}

// resolve calls add with the column and coefficient of each term, and returns the
// sum of the constants. It stops at the first summand that is wrong.
func (p *Problem) resolve(summands []Summand, add func(column int, coefficient rat.Value)) (rat.Value, error) {
	var constant rat.Value
	for k, s := range summands {
		if s.err != nil {
			return constant, fmt.Errorf("term %d: %w", k+1, s.err)
		}
		if !s.hasVariable {
			constant = constant.Add(s.coefficient)
			continue
		}
		j := s.variable.Index()
		if s.variable.problem != p || j < 0 {
			return constant, fmt.Errorf("term %d: its variable is not in this problem", k+1)
		}
		add(j, s.coefficient)
	}
	return constant, nil
}

package solution

import (
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"math/big"
	"strings"

	"lpkit/internal/textio"
	"lpkit/lp"
	"lpkit/rat"
)

// A Point is what any solver's solution file says of the variables. Its fields are those of lpfile.Point.
type Point struct {
	Format, Status string
	Objective      *big.Rat
	Values         map[lp.Variable]*big.Rat
	Complete       bool
	Unknown        []string
}

// A ForeignError is the refusal of another solver's file by a reader of JSON.
type ForeignError struct{ Point Point }

func (e *ForeignError) Error() string {
	return fmt.Sprintf("this is not JSON, but a solution in the format of %s, which holds a point and no proof", e.Point.Format)
}

// ReadPoint reads the point in a solution file of any format.
func ReadPoint(r io.Reader, p *lp.Problem, l textio.Limits) (Point, error) {
	s := &reader{problem: p}
	text, err := s.open(r, l)
	if err != nil {
		return Point{}, err
	}
	b := s.newPointBuilder()
	if format := foreignFormatOf(text); format != nil {
		return b.readForeign(format, text)
	}
	b.Format, s.hasStatus = "lpkit", true
	s.other = func(key string) (bool, error) { return true, s.pointMember(key, b) }
	if err := s.parse(text); err != nil {
		return Point{}, err
	}
	return b.Point, nil
}

// pointMember reads the value of a key of a JSON solution, of which only the point matters.
func (s *reader) pointMember(key string, b *pointBuilder) error {
	if key == "primal" {
		b.Values = map[lp.Variable]*big.Rat{}
		return s.object(`"primal"`, func(name string) error {
			text, err := s.scalar(name)
			if err != nil {
				return err
			}
			return b.set(name, text)
		})
	}
	if key != "status" && key != "objective" && key != "format_version" {
		return s.json.Decode(new(json.RawMessage))
	}
	text, err := s.scalar(key)
	switch {
	case err != nil || text == "":
		return err
	case key == "status": // a whole solution, and not just some values
		b.Status, b.Complete = strings.ToLower(text), true
		return nil
	case key == "objective":
		return b.setObjective(text)
	}
	return s.setting(key, text)
}

// A pointBuilder gathers a point by the names in a file.
type pointBuilder struct {
	Point
	problem *lp.Problem
	numbers *textio.Numbers
	aliases map[string]lp.Variable // made when a name is first missed
}

func (s *reader) newPointBuilder() *pointBuilder {
	return &pointBuilder{Point: Point{Status: "unknown"}, problem: s.problem, numbers: &s.Numbers}
}

// variable finds a variable by its name, or by that as other solvers write it: with each space
// dropped, or turned into "_". An alias that two variables would have is neither's.
func (b *pointBuilder) variable(name string) (lp.Variable, bool) {
	if x, found := b.problem.Variable(name); found || b.Format == "lpkit" {
		return x, found
	}
	if b.aliases == nil {
		b.aliases = map[string]lp.Variable{}
		for _, x := range b.problem.Variables() {
			if !strings.Contains(x.Name(), " ") {
				continue
			}
			for _, space := range []string{"", "_"} {
				alias := strings.ReplaceAll(x.Name(), " ", space)
				_, taken := b.aliases[alias]
				b.aliases[alias] = x
				if taken {
					b.aliases[alias] = lp.Variable{}
				}
			}
		}
	}
	return b.aliases[name], b.aliases[name] != lp.Variable{}
}

// set gives the named variable the value that text spells.
func (b *pointBuilder) set(name, text string) error {
	value, err := b.numbers.Number(text)
	if err != nil {
		return fmt.Errorf("the value of %s: %w", textio.Quote(name), err)
	}
	x, found := b.variable(name)
	switch {
	case !found && b.isAuxiliary(name, value):
	case !found:
		b.Unknown = append(b.Unknown, strings.Clone(name))
	case b.Values[x] != nil:
		return fmt.Errorf("%s is given twice", textio.Quote(name))
	default:
		b.Values[x] = value.Rat()
	}
	return nil
}

// isAuxiliary reports whether another solver's variable, which the problem lacks, only restates a part
// of it: the slack that SCIP gives an indicator, or the 1 that a written model has for its constant.
func (b *pointBuilder) isAuxiliary(name string, value rat.Value) bool {
	switch {
	case b.Format == "lpkit":
		return false
	case strings.TrimRight(name, "_0123456789") == "constant":
		return value.Equal(rat.Int(1)) && b.problem.Objective().Constant().Sign() != 0
	}
	return b.Format == "SCIP" && strings.HasPrefix(name, "indslack_")
}

func (b *pointBuilder) setObjective(text string) error {
	value, err := b.numbers.Number(strings.TrimSpace(text))
	b.Objective = value.Rat()
	return err
}

// readForeign reads the lines of another solver's file that are not blank.
func (b *pointBuilder) readForeign(format *foreignFormat, text string) (Point, error) {
	b.Format, b.Values = format.name, map[lp.Variable]*big.Rat{}
	in := &lines{rest: text}
	if err := format.read(b, in); err != nil {
		return Point{}, textio.Located(err, in.number)
	}
	if b.Values != nil && b.Status == "unknown" {
		b.Status = "feasible"
	}
	return b.Point, nil
}

// refuseForeign returns the error of a reader of JSON for a file in another solver's format.
func (s *reader) refuseForeign(format *foreignFormat, text string) error {
	point, err := s.newPointBuilder().readForeign(format, text)
	return cmp.Or(err, error(&ForeignError{point}))
}

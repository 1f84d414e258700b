package lpfile_test

import (
	"errors"
	"fmt"
	"log"
	"strings"
	"testing"

	"lpkit/lp"
	"lpkit/lp/lpfile"
)

func ExampleReadPoint() {
	p := lp.NewProblem()
	x := p.AddVariable("x", lp.AtLeast(0))
	point, err := lpfile.ReadPoint(strings.NewReader("=obj= 5\nx 2.5\nold 1\n"), p)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(point.Format, point.Values[x], point.Unknown)
	// Output: MIPLIB 5/2 [old]
}

// peerFile returns a model in testdata/peers, or a file that HiGHS 1.15, SCIP 10 or CBC 2.10 wrote for one.
func peerFile(t testing.TB, name string) string {
	t.Helper()
	return contents(t, "testdata/peers/"+name)
}

func describePoint(p *lp.Problem, point lpfile.Point) string {
	text := fmt.Sprint(point.Format, " ", point.Status, " ", point.Complete, point.Unknown)
	if point.Values == nil {
		return text + " none"
	}
	if point.Objective != nil {
		text += " " + point.Objective.FloatString(2)
	}
	for _, x := range p.Variables() {
		if value := point.Values[x]; value != nil {
			text += fmt.Sprintf(" %s=%s", x.Name(), value.FloatString(2))
		}
	}
	return text
}

func TestThePointsOfOtherSolvers(t *testing.T) {
	p := read(t, peerFile(t, "mixed.lp"))
	const integers = " 19.03 y=1.00 x=2.00 z=1.00"
	const nonzeros, all = integers + " w=0.33", integers + " w=0.33 u=0.00"
	for text, want := range map[string]string{
		peerFile(t, "highs.sol"):            "HiGHS optimal true []" + all,
		peerFile(t, "highs_sparse.sol"):     "HiGHS optimal true []" + nonzeros,
		peerFile(t, "highs_infeasible.sol"): "HiGHS infeasible false [] none",
		peerFile(t, "scip.sol"):             "SCIP optimal true []" + nonzeros,
		peerFile(t, "scip.mst"):             "SCIP feasible false []" + integers,
		peerFile(t, "scip_infeasible.sol"):  "SCIP infeasible true [] none",
		peerFile(t, "cbc.sol"):              "CBC optimal true []" + all,
		peerFile(t, "cbc_rows.sol"):         "CBC optimal true []" + all,
		peerFile(t, "cbc_infeasible.sol"):   "CBC infeasible false [] none",

		"Stopped on time - objective value 3\n**  1 x  5  0\n":             "CBC feasible true [] 3.00 x=5.00",
		"# Solution for model m\r\n# Objective value = 1.5e+01\r\nx 2\r\n": "Gurobi feasible false [] 15.00 x=2.00",
		"\ufeffx\t1/2\n\ngone 3":                                           "Gurobi feasible false [gone] x=0.50",
		"=obj= 7\nz -0\n":                                                  "MIPLIB feasible true [] 7.00 z=0.00",
		"=infeas=\n":                                                       "MIPLIB infeasible false [] none",
		`{"primal": {"x": 1, "gone": "2"}, "dual": {"?": 1}}`:              "lpkit unknown false [gone] x=1.00",
		`{"status": "Optimal", "objective": 2, "primal": {}}`:              "lpkit optimal true [] 2.00",
		`{"status": "infeasible", "integer": true}`:                        "lpkit infeasible true [] none",
	} {
		point, err := lpfile.ReadPoint(strings.NewReader(text), p)
		if got := describePoint(p, point); err != nil || got != want {
			t.Errorf("%.60q gives %q and %v, want %q", text, got, err, want)
		}
	}
}

func TestAFaultInAPointNamesItsLine(t *testing.T) {
	p := read(t, peerFile(t, "mixed.lp"))
	truncated, _, _ := strings.Cut(peerFile(t, "highs.sol"), "z 1")
	for text, want := range map[string]string{
		truncated:                            "line 9: the file ends before the point does",
		"Columns\n Index Status":             "line 1: this table of HiGHS has only six digits",
		"=obj= 1\nx 1\nx 2":                  `line 3: "x" is given twice`,
		"# A start\nx one":                   `line 2: the value of "x"`,
		"objective value: 1\n\nx":            `line 3: "x" is not a name and a value`,
		"Optimal - objective value 1\nx 1 0": `line 2: "x" is no index`,
		"x 1e99999":                          "line 1: ",
		"a letter to the editor":             "line 1: this is not JSON",
	} {
		if _, err := lpfile.ReadPoint(strings.NewReader(text), p); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%.60q gives %v, want %q", text, err, want)
		}
	}
}

func TestANameWithSpacesIsFoundAsOtherSolversWriteIt(t *testing.T) {
	p := lp.NewProblem()
	for _, name := range []string{"my x", "your y", "a bc", "ab c"} {
		p.AddVariable(name, lp.Free())
	}
	point, err := lpfile.ReadPoint(strings.NewReader("my_x 1\nyoury 2\nabc 3\nab c 4"), p)
	if got, want := describePoint(p, point), "Gurobi feasible false [abc] my x=1.00 your y=2.00 ab c=4.00"; err != nil || got != want {
		t.Errorf("got %q and %v, want %q", got, err, want)
	}
}

func TestAVariableThatOnlyRestatesTheModelIsNotUnknown(t *testing.T) {
	const head = "objective value: 7\n"
	for _, c := range []struct{ model, solution, want string }{
		{"min x + 5\nend", "x 2\nconstant 1", "[] 7.00 x=2.00"},
		{"min constant + 5\nend", "constant 2\nconstant_2 1", "[] 7.00 constant=2.00"},
		{"min x + 5\nend", "x 2\nconstant 3", "[constant] 7.00 x=2.00"},
		{"min x\nend", "x 2\nconstant 1", "[constant] 7.00 x=2.00"},
		{"min indslack_a\nend", "indslack_a 7\nindslack_b 4", "[] 7.00 indslack_a=7.00"},
	} {
		p := read(t, c.model)
		point, err := lpfile.ReadPoint(strings.NewReader(head+c.solution), p)
		if got := describePoint(p, point); err != nil || got != "SCIP feasible false "+c.want {
			t.Errorf("%q gives %q and %v, want %q", c.solution, got, err, c.want)
		}
	}
}

func TestAReaderOfProofsHandsOverAForeignPoint(t *testing.T) {
	p := read(t, peerFile(t, "mixed.lp"))
	_, linear := lpfile.ReadSolution(strings.NewReader(peerFile(t, "scip.sol")), p)
	_, integer := lpfile.ReadIntegerSolution(strings.NewReader(peerFile(t, "scip.sol")), p)
	for _, err := range []error{linear, integer} {
		if e, ok := errors.AsType[*lpfile.PointError](err); !ok || len(e.Point.Values) != 4 || !strings.Contains(err.Error(), "SCIP") {
			t.Errorf("got %v", err)
		}
	}
}

func FuzzPoint(f *testing.F) {
	p, _, err := lpfile.Read(strings.NewReader(peerFile(f, "mixed.lp")))
	if err != nil {
		f.Fatal(err)
	}
	for _, name := range []string{"highs_linear.sol", "highs_sparse.sol", "scip.sol", "cbc_rows.sol"} {
		f.Add(peerFile(f, name))
	}
	limits := lpfile.Limits{Digits: 400, Exponent: 500}
	f.Fuzz(func(t *testing.T, text string) {
		point, pointErr := limits.ReadPoint(strings.NewReader(text), p)
		_, _, basisErr := limits.ReadBasis(strings.NewReader(text), p)
		for _, err := range []error{pointErr, basisErr} {
			if _, placed := errors.AsType[*lpfile.Error](err); err != nil && !placed {
				t.Fatalf("%v is no error in a file", err)
			}
		}
		for x, value := range point.Values {
			if x.Index() < 0 || value == nil {
				t.Fatalf("%v has the value %v", x, value)
			}
		}
	})
}

package lpfile_test

import (
	"errors"
	"fmt"
	"io"
	"maps"
	"strings"
	"testing"

	"lpkit/lp"
	"lpkit/lp/lpfile"
)

func TestReadBasis(t *testing.T) {
	p := lp.NewProblem()
	p.AddVariable("x 1", lp.AtLeast(0))
	p.AddVariable("y", lp.Between(0, 1))
	p.AddVariable("z", lp.Free())
	p.AddConstraint("r 1", lp.AtMost(1))
	const want = "&{map[x 1:basic y:at upper z:at zero] map[r 1:at upper]} "
	for text, want := range map[string]string{
		"NAME| XU x 1       r 1| UL y|ENDATA":                                   want + "[] <nil>",
		"NAME   M   VALUES| XL x1    r1    2.| UL y   _dummy_  1.| LL z|ENDATA": want + "[] <nil>",
		"* stale| xu x1 r1| ul y| UL gone|endata":                               want + `[line 4: warning: the model has no variable "gone"`,
		"NAME| XU x1 r1":        "<nil> [] line 2: the file ends before ENDATA",
		"NAME| XU x1|ENDATA":    "<nil> [] line 2: a name is missing",
		"NAME|ROWS| N c|ENDATA": "<nil> [] line 2: a line of a basis starts with",
	} {
		basis, warnings, err := lpfile.ReadBasis(strings.NewReader(strings.ReplaceAll(text, "|", "\n")), p)
		if got := fmt.Sprint(basis, warnings, err); !strings.HasPrefix(got, want) {
			t.Errorf("%s\ngot  %s\nwant %s", text, got, want)
		}
	}
}

func TestABasisDropsSpacesUnlessNamesWouldMerge(t *testing.T) {
	for other, want := range map[string]string{"y": " XL x1        r1\n", "x1": " XL x 1       r 1\n"} {
		p := lp.NewProblem()
		x := p.AddVariable("x 1", lp.AtLeast(0))
		p.AddVariable(other, lp.AtLeast(0))
		p.AddConstraint("r 1", lp.AtLeast(1), lp.Term(1, x))
		var text strings.Builder
		_, err := lpfile.WriteBasis(&text, p, solve(t, p).Basis())
		check(t, err)
		if !strings.Contains(text.String(), want) {
			t.Errorf("beside %s: %q", other, &text)
		}
	}
}

func TestABasisOfTheWrongSizeIsNotWritten(t *testing.T) {
	p := read(t, "min x st a: x >= 1 end")
	for _, b := range []*lp.Basis{nil, {Variables: map[string]lp.Position{"x": lp.Basic}}, {Constraints: map[string]lp.Position{"a": lp.AtLower}}} {
		if _, err := lpfile.WriteBasis(io.Discard, p, b); !errors.Is(err, lp.ErrInvalid) {
			t.Errorf("%v gives %v", b, err)
		}
	}
}

func TestTheBasisFilesOfHiGHS(t *testing.T) {
	p := read(t, peerFile(t, "linear.lp"))
	variables := map[string]lp.Position{"y": lp.Basic, "x": lp.Basic, "z": lp.AtLower, "w": lp.Basic, "u": lp.AtLower}
	rows := map[string]lp.Position{"c1": lp.AtUpper, "c2": lp.Basic, "c3": lp.AtUpper, "c4": lp.AtUpper}
	const first = "HiGHS v1\nValid\n# Columns 5\n1 1 0 1 0 \n# Rows 4\n2 1 2 2 \n"
	for _, text := range []string{peerFile(t, "highs_linear.bas"), peerFile(t, "highs_linear.sol"), first} {
		b, warnings, err := lpfile.ReadBasis(strings.NewReader(text), p)
		if err != nil || len(warnings) > 0 || !maps.Equal(b.Variables, variables) || !maps.Equal(b.Constraints, rows) {
			t.Errorf("%.40q gives %v, %v and %v", text, b, warnings, err)
		}
	}
	for text, want := range map[string]string{
		peerFile(t, "highs.sol"):                     "holds no basis",
		strings.Replace(first, "v1", "v3", 1):        "versions 1 and 2",
		strings.Replace(first, "ns 5", "ns 4", 1):    "line 3: the basis has no names and 4 variables",
		strings.Replace(first, "2 1 2", "2 7 2", 1):  `line 6: "7" is no status`,
		strings.Replace(first, "2 1 2 2", "2 1", 1):  "may be truncated",
		strings.Replace(first, "# Rows", "# Row", 1): `line 5: "# Rows" and a count`,
	} {
		if _, _, err := lpfile.ReadBasis(strings.NewReader(text), p); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.40q gives %v, want %q", text, err, want)
		}
	}
}

package vipr

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/big"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"lpkit/internal/textio"
	"lpkit/lp"
	"lpkit/lp/lpfile"
	"lpkit/mip/internal/proof"
	"lpkit/rat"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// matricesOf returns the model that text states, with "|" for a line break.
func matricesOf(text string) lp.Matrices {
	p, _, err := lpfile.Read(strings.NewReader(strings.ReplaceAll(text, "|", "\n")))
	return must(must(p, err).Matrices())
}

// A recorder is a checker whose steps are written.
type recorder struct {
	*proof.Checker
	writer *Writer
	model  lp.Matrices
}

func newRecorder(t *testing.T, text string) recorder {
	m := matricesOf(text)
	p := must(proof.NewProblem(t.Context(), m))
	s := recorder{writer: NewWriter(p), model: m}
	t.Cleanup(func() { _ = s.writer.Close() })
	return s.on(p)
}

// on returns a recorder about p, which may be a restatement, into the same certificate.
func (s recorder) on(p *proof.Problem) recorder {
	s.Checker = p.NewChecker()
	s.Record = func(step proof.Step) { _ = s.writer.Record([]proof.Step{step}) } // Finish returns the error
	return s
}

func termsOf(coefficients ...int64) (terms []proof.Term) {
	for j, a := range coefficients {
		if a != 0 {
			terms = append(terms, proof.Term{Variable: j, Coefficient: rat.Int(a)})
		}
	}
	return terms
}

// sum returns the bound on target from num/den times each fact and the problem's bounds, rounded if it can be.
func (s recorder) sum(target *proof.Form, num, den int64, facts ...*proof.Fact) *proof.Fact {
	k := proof.Combination{Target: target, Denominator: big.NewInt(den), Round: target.Integral(), Bound: func(int, int) *proof.Fact { return nil }}
	for _, f := range facts {
		k.Premises = append(k.Premises, proof.Premise{Fact: f, Multiplier: big.NewInt(num)})
	}
	return must(s.Combine(k))
}

// split returns the assumptions that form is at most floor, and above it.
func (s recorder) split(form *proof.Form, floor int64) (below, above *proof.Fact) {
	return must(s.Assume(form.Neg(), rat.Int(-floor))), must(s.Assume(form, rat.Int(floor+1)))
}

// finish concludes f, and returns the derivations of a certificate that Check accepts with as strong a
// conclusion, and viprchk too if that is installed.
func (s recorder) finish(t *testing.T, f *proof.Fact) string {
	t.Helper()
	var text strings.Builder
	must(0, s.Conclude(f))
	if err := s.writer.Finish(&text, s.Conclusion()); err != nil {
		t.Fatal(err)
	}
	want := s.Conclusion()
	_, scale := s.Objective()
	got, err := Check(t.Context(), s.model, strings.NewReader(text.String()), textio.Limits{})
	if err != nil || !got.Infeasible && (want.Infeasible || proof.Exact(got.Bound).Mul(scale).Cmp(want.Bound) < 0) {
		t.Fatalf("got %v and %v from:\n%.5000s", got, err, text.String())
	}
	t.Run("viprchk", func(t *testing.T) { checkWithViprchk(t, text.String()) })
	_, derivations, _ := strings.Cut(text.String(), "\nDER ")
	return derivations
}

func checkWithViprchk(t *testing.T, certificate string) {
	t.Helper()
	checker, err := exec.LookPath("viprchk")
	if err != nil {
		t.Skip("viprchk is not installed")
	}
	path := filepath.Join(t.TempDir(), "proof.vipr")
	must(0, os.WriteFile(path, []byte(certificate), 0o600))
	if out, _ := exec.CommandContext(t.Context(), checker, path).CombinedOutput(); !bytes.Contains(out, []byte("Successfully verified")) {
		t.Fatalf("viprchk says:\n%s\nof:\n%.5000s", out, certificate)
	}
}

const knapsack = "max x + y|st| a: 3 x + y <= 5| b: x + 3 y <= 5|general| x y|end"

func TestOnlyTheStepsThatAreUsedAreWrittenWithTheirLastUses(t *testing.T) {
	s := newRecorder(t, knapsack)
	objective, _ := s.Objective()
	a, b := s.Constraint(0).Sides[proof.Upper], s.Constraint(1).Sides[proof.Upper]
	s.split(s.Unit(1, proof.Lower), 7)
	below, above := s.split(s.Unit(0, proof.Lower), 1)
	must(s.Accept([]rat.Value{{}, {}}))
	left := s.sum(objective, 1, 3, b, below, below)
	s.sum(objective, 1, 1, left)
	right := s.sum(s.Zero(), 1, 1, a, above, above, above)
	const want = `6
d4 L 1 1 0 1 { asm } 8
d5 G 2 1 0 1 { asm } 8
d6 G -2 OBJ { rnd 2 3 -1/3 4 -2/3 } 8
d7 G 1 0 { rnd 3 1 1 2 -1 5 3 } 8
d8 G -2 OBJ { uns 6 4 7 5 } 9
bound G -2 OBJ { lin 1 8 1 } -1
`
	if got := s.finish(t, must(s.Join(right, above, left, below))); got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}

func TestEveryShapeOfStepIsWrittenSoThatItFollows(t *testing.T) {
	const model = "min 0.5 x - 1.5 y + 2|st| e: -2 x + 2 y = 1| empty: 0 x <= -1|bounds| x <= 4| y <= 4|general| x y|end"
	for name, conclusion := range map[string]func(s recorder) *proof.Fact{
		"an absurd row": func(s recorder) *proof.Fact { return s.Constraint(1).Sides[proof.Upper] },
		"a rounded equation": func(s recorder) *proof.Fact {
			e := s.Constraint(0).Sides
			return s.sum(s.Zero(), 1, 1, s.sum(e[0].Form(), 1, 1, e[0]), s.sum(e[1].Form(), 1, 1, e[1]))
		},
		"a multiple of a contradiction": func(s recorder) *proof.Fact {
			objective, _ := s.Objective()
			return s.sum(objective, 1000, 1, s.sum(s.Zero(), 7, 1<<40+1, s.Constraint(1).Sides[proof.Upper]))
		},
		"a weakening": func(s recorder) *proof.Fact {
			objective, _ := s.Objective()
			return must(s.Weaken(s.sum(objective, 1, 1), objective, rat.Int(-99)))
		},
		"a join of the problem's own facts": func(s recorder) *proof.Fact {
			objective, _ := s.Objective()
			below, above := s.split(s.Unit(0, proof.Lower), 1)
			e := s.Constraint(0).Sides[proof.Upper]
			return s.sum(objective, 1, 1, must(s.Join(e, below, e, above)))
		},
	} {
		t.Run(name, func(t *testing.T) {
			s := newRecorder(t, model)
			s.finish(t, conclusion(s))
		})
	}
}

func TestACutOffIsWrittenInTheUnitsOfTheObjective(t *testing.T) {
	for objective, scale := range map[string]int64{"x + y": 1, "6 x + 6 y": 1, "6 x + 6 y + 12": 6} {
		s := newRecorder(t, strings.Replace(knapsack, "x + y", objective, 1))
		cutOff := must(s.Accept([]rat.Value{rat.Int(1), rat.Int(1)})).CutOff()
		sum := s.sum(must(s.NewForm(termsOf(-1, -1))), 1, 4, s.Constraint(0).Sides[proof.Upper], s.Constraint(1).Sides[proof.Upper])
		if text := s.finish(t, s.sum(s.Zero(), 1, 1, sum, s.sum(must(s.NewForm(termsOf(1, 1))), 1, scale, cutOff))); !strings.Contains(text, "{ sol }") {
			t.Errorf("no cut-off is in:\n%s", text)
		}
	}
}

func TestManyLongMultipliersAreWrittenAsIntegers(t *testing.T) {
	var names []string
	for j := range 40 {
		names = append(names, "x"+strconv.Itoa(j))
	}
	for _, general := range []string{"", "general| x0|"} {
		s := newRecorder(t, "max x0 + x40|st| 1000000007 x0 + "+strings.Join(names[1:], " + ")+" <= 2500000000|bounds| x40 <= 1|"+general+"end")
		objective, _ := s.Objective()
		if text := s.finish(t, s.sum(objective, 1, 1, s.sum(s.Unit(0, proof.Upper), 1, 1000000007, s.Constraint(0).Sides[proof.Upper]))); strings.Count(text, "/") > 4 {
			t.Errorf("the denominator is repeated in:\n%s", text)
		}
	}
}

func TestTheStepsOfARestatementAreWrittenInTheOuterVariables(t *testing.T) {
	s := newRecorder(t, knapsack)
	a, b := s.Constraint(0).Sides[proof.Upper], s.Constraint(1).Sides[proof.Upper]
	columns := []proof.Column{ // x − 7, −y, and their difference with another offset
		{Form: s.Unit(0, proof.Lower), Offset: rat.Int(7)}, {Form: s.Unit(1, proof.Upper)}, {Form: must(s.NewForm(termsOf(1, 1))), Offset: rat.Int(3)},
	}
	rows := []proof.Row{{Terms: termsOf(-3, 1), Sides: [2]*proof.Fact{a}}, {Terms: termsOf(-1, 3), Sides: [2]*proof.Fact{b}}}
	inner := s.on(must(s.Restate(t.Context(), columns, rows, termsOf(-1, 1))))
	objective, _ := inner.Objective()
	bound := inner.sum(objective, 1, 4, inner.Constraint(0).Sides[proof.Lower], inner.Constraint(1).Sides[proof.Lower])
	for floor := int64(-6); floor < -2; floor++ { // a split whose form is 0 outside, with either side absurd
		below, above := inner.split(must(inner.NewForm(termsOf(1, -1, -1))), floor)
		nothing := inner.sum(inner.Zero(), 1, 1)
		bound = inner.sum(objective, 1, 1, bound, must(inner.Join(nothing, below, nothing, above)))
		bound = must(inner.Join(bound, above, bound, below))
	}
	s.finish(t, must(inner.Lift(bound)))
}

func TestAStepThatWasNotRecordedIsAnError(t *testing.T) {
	s := newRecorder(t, knapsack)
	objective, _ := s.Objective()
	s.Record = nil
	must(0, s.Conclude(s.sum(objective, 1, 1, s.Constraint(0).Sides[proof.Upper])))
	if err := s.writer.Finish(io.Discard, s.Conclusion()); !errors.Is(err, errMissingStep) {
		t.Errorf("got %v", err)
	}
}

func TestNumbersComeBackFromTheSpool(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		part := rapid.Custom(func(t *rapid.T) rat.Value { return rat.Int(rapid.Int64().Draw(t, "n") | 1) })
		want := part.Draw(t, "a").Mul(part.Draw(t, "b")).Quo(part.Draw(t, "c"))
		data := packed(appendNumber(nil, want))
		if got := data.number(); got.Cmp(want) != 0 || len(data) > 0 {
			t.Fatalf("got %v, want %v", got, want)
		}
	})
}

func setTemporaryFolder(t *testing.T, path string) {
	t.Setenv(map[bool]string{false: "TMPDIR", true: "TMP"}[runtime.GOOS == "windows"], path)
}

// fill records steps that nothing uses, until the spool has a block more.
func (s recorder) fill() {
	long := proof.Exact(new(big.Int).Lsh(big.NewInt(1), 1<<20))
	for range blockSize>>17 + 1 {
		must(s.Assume(s.Zero(), long))
	}
}

func TestALongProofGoesThroughAFileThatIsThenGone(t *testing.T) {
	dir := t.TempDir()
	setTemporaryFolder(t, dir)
	s := newRecorder(t, knapsack)
	objective, _ := s.Objective()
	f := s.sum(objective, 1, 1, s.Constraint(0).Sides[proof.Upper])
	for range 3 {
		s.fill()
		f = s.sum(objective, 1, 1, f)
	}
	var text strings.Builder
	must(0, s.Conclude(f))
	must(0, errors.Join(s.writer.Finish(&text, s.Conclusion()), s.writer.Close()))
	proved, err := Check(t.Context(), s.model, strings.NewReader(text.String()), textio.Limits{})
	if left, _ := os.ReadDir(dir); len(left) > 0 || s.writer.spool.blocks() != 4 || text.Len() > 1000 || fmt.Sprint(proved.Bound, err) != "5/1 <nil>" {
		t.Errorf("%v is left of %d blocks, and %d bytes give %v and %v", left, s.writer.spool.blocks(), text.Len(), proved, err)
	}
}

func TestABadTemporaryFolderIsNamed(t *testing.T) {
	missing, path := filepath.Join(t.TempDir(), "missing"), filepath.Join(t.TempDir(), "proof.vipr")
	setTemporaryFolder(t, missing)
	s := newRecorder(t, knapsack)
	s.fill()
	err := lpfile.Save(path, func(w io.Writer) error { return s.writer.Finish(w, proof.Conclusion{}) })
	if !errors.Is(err, fs.ErrNotExist) || !strings.Contains(err.Error(), missing+" (see TMPDIR)") {
		t.Errorf("got %v", err)
	}
}

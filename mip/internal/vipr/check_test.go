package vipr

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"math/big"
	"os"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf16"

	"pgregory.net/rapid"

	"lpkit/internal/textio"
	"lpkit/mip/internal/proof"
)

// byHand proves that the optimum of the knapsack is 2.
var byHand = testdata("knapsack.vipr")

// outcome returns the bound that a certificate proves of a model, or "infeasible", or the error.
func outcome(t *testing.T, model, certificate string) string {
	proved, err := Check(t.Context(), matricesOf(model), strings.NewReader(certificate), textio.Limits{})
	switch {
	case err != nil:
		return err.Error()
	case proved.Infeasible:
		return "infeasible"
	}
	return fmt.Sprint("bound ", proved.Bound)
}

func testdata(name string) string { return string(must(os.ReadFile("testdata/" + name))) }

// SCIP 10 wrote the first three, with presolving and separation off. It orders and renames the
// variables, negates and scales the objective, and leaves out the constant.
func TestTheCertificatesOfOtherWriters(t *testing.T) {
	for file, want := range map[string]string{
		"mixed.scip.vipr":     "bound 571/30",
		"fleet.scip.vipr":     "bound 910/1",
		"mixed.weak.vipr":     "bound 571/30", // whose incomplete steps the claim does not need
		"mixed.version1.vipr": "bound 571/30", // from the first release, which must verify in every later one
	} {
		model, _, _ := strings.Cut(file, ".")
		if got := outcome(t, testdata(model+".lp"), testdata(file)); !strings.Contains(got, want) {
			t.Errorf("%s gives %q, want %q", file, got, want)
		}
	}
}

func TestWhatAnEditedCertificateProves(t *testing.T) {
	const proved = "bound 2/1"
	const swapped = "VAR 2 t_y t_x|INT 2 0 1|OBJ max 2 0 1 1 1|CON 3 1|y_lower G 0 1 0 1|a L 5 2 1 3 0 1|b L 5 2 1 1 0 3"
	problem := byHand[strings.Index(byHand, "VAR"):strings.Index(byHand, "\nRTP")]
	for _, c := range []struct {
		edits []string
		want  string
	}{
		{[]string{"x y", "p q"}, proved},
		{[]string{problem, strings.ReplaceAll(swapped, "|", "\n"), "1 0 1 { asm", "1 1 1 { asm"}, proved},
		{[]string{"a L 5", "a L 4"}, `another model, perhaps a presolved one: its constraint "a"`},
		{[]string{"y_lower G 0", "y_lower G 1"}, "perhaps a presolved one"},
		{[]string{"range 2 2", "range 2 1"}, "does not reach the bound that it claims"},
		{[]string{"range 2 2", "range 3 2"}, "no point as good as it claims"},
		{[]string{"range 2 2", "infeas"}, "does not reach a contradiction"},
		{[]string{"} 6\n", "} 6 global \r\n"}, proved},
		{[]string{"} 6\nwhole", "} 6\nglobal"}, proved},
		{[]string{"7/3 OBJ", "2.4 OBJ", "2/3 2 1/3", "4/6 2 1000000000000000000000/3000000000000000000000"}, proved},
		{[]string{"absurd L -1", "absurd G 1"}, proved},
		{[]string{"absurd L -1 0", "absurd L 2 OBJ"}, proved},
		{[]string{"sum L 7/3", "sum L 3"}, `"whole" does not follow`}, // the next step goes on from what is stated
		{[]string{"absurd L -1", "absurd L 0"}, `"joined" does not follow`},
		{[]string{"} 6\n", "} 5\n"}, `"whole" uses the index 5 after the last use`},
		{[]string{"{ asm } 8", "{ asm } 7"}, `"joined" uses the index 3 after the last use`},
		{[]string{"{ lin 2 3 2/3", "{ lin weak { 1 U 0 3 1 } 2 3 2/3"}, `line 15 of the proof: the certificate is incomplete: "sum" is a "lin weak" step`},
		{[]string{"lin 2 3 2/3 2 1/3", "lin incomplete 3 2"}, `"sum" is a "lin incomplete" step`},
		{[]string{"DER 6", "DER 7", "} 0\n", "} 0\nidle L -9 OBJ { lin weak { 0 } 1 1 1 } -1"}, proved},
	} {
		if got := outcome(t, knapsack, strings.NewReplacer(c.edits...).Replace(byHand)); !strings.Contains(got, c.want) {
			t.Errorf("the edits %q give %q, want %q", c.edits, got, c.want)
		}
	}
}

func TestTheObjectiveOfACertificateMustBeTheModels(t *testing.T) {
	const withoutCosts = "VER 1.0 VAR 3 x y constant INT 0 OBJ min 1 2 1 CON 1 1 c E 0 1 2 1 RTP range 0 inf SOL 0 DER 1 d G 0 OBJ { lin 1 0 1 } -1"
	const noObjective = "VER 1.0 VAR 2 x y INT 0 OBJ min 0 CON 0 0 RTP range 0 0 SOL 1 p 0 DER 1 c L -1 OBJ { sol } -1"
	for _, c := range [][3]string{
		{"max 3 x + 3 y - 1", byHand, "bound 5/1"},
		{"min -0.5 x - 0.5 y", byHand, "bound -1/1"},
		{"min x + y", byHand, "another objective"},
		{"max x + 2 y", byHand, "another objective"},
		{"max 0 x + 0 y", byHand, "another objective"},
		{"min -x - y", withoutCosts, "another objective"},
		{"min 0 x + 0 y", strings.Replace(withoutCosts, "min 1 2 1", "min 1 2 2", 1), "another objective"},
		{"min 0 x + 0 y", withoutCosts, "bound 0/1"},
		{"min -x - y", noObjective, "another objective"},
		{"max 0 x + 0 y + 4", noObjective, "bound 4/1"},
	} {
		if got := outcome(t, strings.Replace(knapsack, "max x + y", c[0], 1), c[1]); !strings.Contains(got, c[2]) {
			t.Errorf("%q gives %q, want %q", c[0], got, c[2])
		}
	}
}

func TestAFileMayRoundTheBoundsOfIntegersOnly(t *testing.T) {
	const certificate = "VER 1.0 VAR 1 x INT 0 OBJ max 1 0 1 CON 1 1 c L 2 1 0 1 RTP range -inf 2 SOL 0 DER 0"
	if got := outcome(t, "max x|st|bounds| x <= 2.5|general| x|end", certificate); got != "bound 2/1" {
		t.Errorf("an integer gives %q", got)
	}
	if got := outcome(t, "max x|st|bounds| x <= 2.5|end", certificate); !strings.Contains(got, "another model") {
		t.Errorf("a continuous variable gives %q", got)
	}
}

func TestAFileMayDeclareOnlyTheModelsIntegers(t *testing.T) {
	if got := outcome(t, strings.Replace(knapsack, "general| x y", "general| x", 1), byHand); !strings.Contains(got, "takes variable 1 for an integer") {
		t.Errorf("got %q", got)
	}
}

func gzipped(text string) []byte {
	var packed bytes.Buffer
	z := gzip.NewWriter(&packed)
	must(z.Write([]byte(text)))
	must(0, z.Close())
	return packed.Bytes()
}

func TestACertificateGoesThroughTheTextLayer(t *testing.T) {
	var wide []byte
	for _, unit := range utf16.Encode([]rune("\ufeff" + byHand)) {
		wide = append(wide, byte(unit), byte(unit>>8))
	}
	badChecksum := gzipped(byHand + strings.Repeat(" ", 1<<18))
	badChecksum[len(badChecksum)-5]++
	fraction := func(digits int) []byte {
		return []byte(strings.Replace(byHand, "2/3", "2"+strings.Repeat("0", digits-1)+"/3"+strings.Repeat("0", digits-1), 1))
	}
	for name, c := range map[string]struct {
		file   []byte
		limits textio.Limits
		want   string
	}{
		"a byte-order mark":  {file: []byte("\ufeff" + byHand)},
		"UTF-16":             {file: wide},
		"CR":                 {file: []byte(strings.ReplaceAll(byHand, "\n", "\r"))},
		"members and zeros":  {file: append(append(gzipped(byHand[:99]), gzipped(byHand[99:])...), 0, 0, 0)},
		"just within":        {file: gzipped(byHand), limits: textio.Limits{Size: len(byHand), Digits: 1}},
		"a long fraction":    {file: fraction(3000)},
		"a bad checksum":     {file: badChecksum, want: "gzip data is damaged"},
		"a truncated gzip":   {file: gzipped(byHand)[:100], want: "gzip data is damaged or truncated"},
		"xz":                 {file: []byte("\xfd7zXZ\x00\x00"), want: "xz -d"},
		"zeros":              {file: []byte("VER 1.0\n\x00"), want: "NUL byte"},
		"too large":          {file: []byte(byHand), limits: textio.Limits{Size: 100}, want: "the file passes the size limit of 100"},
		"too large unpacked": {file: gzipped(byHand + strings.Repeat(" ", 1<<20)), limits: textio.Limits{Size: 1 << 19}, want: "decompressed file passes"},
		"too many digits":    {file: fraction(30), limits: textio.Limits{Digits: 29}, want: "line 15 of the proof: "},
		"two million digits": {file: fraction(2_000_000), want: "digits"},
		"an endless word":    {file: bytes.Repeat([]byte("9"), 9<<20), want: "a word is too long"},
	} {
		if testing.Short() && len(c.file) > 1<<20 {
			continue
		}
		for _, r := range []io.Reader{bytes.NewReader(c.file), iotest.DataErrReader(iotest.HalfReader(bytes.NewReader(c.file)))} {
			proved, err := Check(t.Context(), matricesOf(knapsack), r, c.limits)
			if c.want == "" && fmt.Sprint(proved.Bound, err) != "2/1 <nil>" || c.want != "" && !strings.Contains(fmt.Sprint(err), c.want) || errors.Is(err, proof.ErrRejected) {
				t.Errorf("%s gives %v and %.300v", name, proved, err)
			}
			if c.limits != (textio.Limits{}) && err != nil && !errors.Is(err, textio.ErrLimit) {
				t.Errorf("%s gives %v, which is no limit", name, err)
			}
		}
	}
}

func TestOnlyLiveLinesAreKept(t *testing.T) {
	l := lines{constraints: make([]line, 2)}
	for k := range 1000 {
		l.add(line{}, []int{l.count() + 3, 0}[k%2])
		if len(l.live) > 2 || len(l.expiring) > 2 {
			t.Fatalf("%d lines are kept after %d", len(l.live), k)
		}
	}
}

func TestAFractionIsReadAsMathBigReadsIt(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		word := rapid.StringMatching(`-?(0|[1-9][0-9]{0,70}|9{18,40})(/[1-9][0-9]{0,45})?`).Draw(t, "word")
		in := tokens{in: strings.NewReader(word), numbers: textio.Numbers{Limits: textio.Limits{Digits: 1000}}}
		var num, den big.Int
		sign := in.fraction(&num, &den)
		want, _ := new(big.Rat).SetString(word)
		if in.err != nil || sign != want.Sign() || new(big.Rat).SetFrac(&num, &den).Cmp(want.Abs(want)) != 0 {
			t.Fatalf("got %d × %v/%v and %v", sign, &num, &den, in.err)
		}
	})
}

// FuzzCheck reads each file whole and byte by byte. Both must agree, and say nothing false of the knapsack.
func FuzzCheck(f *testing.F) {
	f.Add([]byte(byHand))
	f.Add([]byte(strings.NewReplacer("range 2 2", "range -inf inf", "} 6\n", "} 6 global\n", "lin 3", "lin weak { 0 } 3").Replace(byHand)))
	f.Add([]byte(strings.NewReplacer("range 2 2", "range -inf inf", "L 2 OBJ { rnd 1 5 1", "G 3 OBJ { sol").Replace(byHand)))
	f.Add(gzipped(byHand))
	m, limits := matricesOf(knapsack), textio.Limits{Size: 1 << 20, Digits: 400, Exponent: 500}
	f.Fuzz(func(t *testing.T, file []byte) {
		proved, err := Check(t.Context(), m, bytes.NewReader(file), limits)
		if proved.Infeasible || proved.Bound != nil && proved.Bound.Cmp(big.NewRat(2, 1)) < 0 {
			t.Fatalf("%v is accepted", proved)
		}
		again, againErr := Check(t.Context(), m, iotest.OneByteReader(bytes.NewReader(file)), limits)
		if fmt.Sprint(proved, err == nil) != fmt.Sprint(again, againErr == nil) {
			t.Fatalf("the whole gives %v and %v, and its bytes %v and %v", proved, err, again, againErr)
		}
	})
}

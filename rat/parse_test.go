package rat_test

import (
	"errors"
	"math/big"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"lpkit/rat"
)

var validNumbers = map[string]string{
	"0.1": "1/10", "1e-1": "1/10", "1.": "1", ".5": "1/2", "+3": "3", "1D+2": "100", "007": "7", "-0": "0",
	"010/3": "10/3", "-6/4": "-3/2", "1.5/2e1": "3/40", "0e9999": "0", "-12.50E0": "-25/2",
	"9223372036854775808": "9223372036854775808", "1e19": "10000000000000000000",
	"0.0000000000000000005": "1/2000000000000000000", "1.000000000000000000000": "1",
}

var invalidNumbers = map[string]string{
	"": "", "-": "", ".": "", "e1": "", "1e": "", "1e+": "", "1 ": "", "0x10": "", "1_0": "", "--1": "",
	"1/": "", "/2": "", "1/-2": "", "1/2/3": "", "1.2.3": "", "１": "",
	"1,5": "decimal comma", "-NaN": "NaN", "Inf": "finite", "1/0.0": "zero denominator",
}

func TestParse(t *testing.T) {
	for text, want := range validNumbers {
		if v, err := rat.Parse(text); err != nil || v.String() != want {
			t.Errorf("Parse(%q) = %v, %v, want %s", text, v, err, want)
		}
	}
	for text, hint := range invalidNumbers {
		if _, err := rat.Parse(text); !errors.Is(err, rat.ErrSyntax) || !strings.Contains(err.Error(), hint) {
			t.Errorf("Parse(%q): error %v, want a syntax error with %q", text, err, hint)
		}
	}
	if long := strings.Repeat("1234567", 1000); must(rat.Parse(long)).String() != long {
		t.Error("a number of 7000 digits was misread")
	}
}

func TestLimits(t *testing.T) {
	limits := rat.Limits{Digits: 4, Exponent: 30}
	for text, hint := range map[string]string{
		"12.345": "4 digits", "1/12345": "4 digits", "1e31": "30", "1/1e-31": "30", "1e18446744073709551617": "30",
	} {
		if _, err := limits.Parse(text); !errors.Is(err, rat.ErrLimit) || !strings.Contains(err.Error(), "limit of "+hint) {
			t.Errorf("Parse(%q): error %v, want the limit of %s", text, err, hint)
		}
	}
	if _, err := limits.Parse("12.34e-30"); err != nil {
		t.Error(err)
	}
	if _, err := rat.Parse("1e1000000"); !errors.Is(err, rat.ErrLimit) {
		t.Errorf("error = %v, want ErrLimit", err)
	}
}

func TestParseOfWordsDoesNotAllocate(t *testing.T) {
	if n := testing.AllocsPerRun(10, func() { must(rat.Parse("-1234.5678e-3")); must(rat.Parse("22/7")) }); n != 0 {
		t.Errorf("%v allocations", n)
	}
}

const unsignedDecimal = `((?:\d+\.?\d*|\.\d+)(?:[eEdD][+-]?\d+)?)`

var grammar = regexp.MustCompile(`^([+-]?)` + unsignedDecimal + `(?:/` + unsignedDecimal + `)?$`)

// checkParse compares Parse with the grammar and with math/big.
func checkParse(t rapid.TB, text string) {
	v, err := rat.Limits{Digits: 500, Exponent: 500}.Parse(text)
	if errors.Is(err, rat.ErrLimit) {
		return
	}
	var want *big.Rat
	if parts := grammar.FindStringSubmatch(strings.NewReplacer("d", "e", "D", "e").Replace(text)); parts != nil {
		want, _ = new(big.Rat).SetString(parts[1] + parts[2])
		if den, ok := new(big.Rat).SetString(parts[3]); ok && den.Sign() == 0 {
			want = nil
		} else if ok {
			want.Quo(want, den)
		}
	}
	if (want == nil) != errors.Is(err, rat.ErrSyntax) {
		t.Fatalf("Parse(%q) = %v, %v, want %v", text, v, err, want)
	}
	if want != nil {
		checkValue(t, text, v, want)
		written, _ := v.ExactDecimal()
		checkValue(t, written, must(rat.Parse(written)), want)
	}
}

func TestParseAgreesWithBigRat(t *testing.T) {
	texts := rapid.StringMatching(`-?\d{0,20}\.?\d{0,20}(e-?[12]?\d)?(/\d{1,20})?`)
	rapid.Check(t, func(t *rapid.T) { checkParse(t, texts.Draw(t, "text")) })
}

func FuzzParse(f *testing.F) {
	for _, texts := range []map[string]string{validNumbers, invalidNumbers} {
		for text := range texts {
			f.Add(text)
		}
	}
	f.Fuzz(func(t *testing.T, text string) { checkParse(t, text) })
}

func TestExactDecimal(t *testing.T) {
	for text, want := range map[string]string{
		"0": "0", "-1/8": "-0.125", "1200": "1200", "1e20": "100000000000000000000", "1e400": "1e+400",
		"1e-6": "0.000001", "-15e-8": "-1.5e-7", "12.5": "12.5", "1/6": "1/6", "1/15": "1/15", "1e-400": "1e-400",
		"1234567890123456789012345.5": "1234567890123456789012345.5",
	} {
		if got, ok := must(rat.Parse(text)).ExactDecimal(); got != want || ok == strings.Contains(want, "/") {
			t.Errorf("ExactDecimal(%s) = %s, %v, want %s", text, got, ok, want)
		}
	}
}

func TestDecimal(t *testing.T) {
	for _, c := range []struct {
		q      string
		digits int
		want   string
	}{
		{"0", 3, "0"}, {"2/3", 3, "0.667"}, {"-9.996", 3, "-10"}, {"999.5", 3, "1e+3"}, {"0.25", 1, "0.2"},
		{"123456", 6, "123456"}, {"123456", 2, "1.2e+5"}, {"1e-400/3", 2, "3.3e-401"}, {"7", 0, "7"},
	} {
		if got := rat.Decimal(parse(c.q), c.digits); got != c.want {
			t.Errorf("Decimal(%s, %d) = %s, want %s", c.q, c.digits, got, c.want)
		}
	}
	rapid.Check(t, func(t *rapid.T) {
		f, digits := rapid.Float64().Draw(t, "f"), rapid.IntRange(1, 25).Draw(t, "digits")
		got, want := rat.Decimal(new(big.Rat).SetFloat64(f), digits), strconv.FormatFloat(f, 'e', digits-1, 64)
		if parse(got).Cmp(parse(want)) != 0 {
			t.Fatalf("got %s, want %s", got, want)
		}
	})
}

func BenchmarkParse(b *testing.B) {
	texts := []string{"1.", "-1.", "0.301", "-1234.56789", "2.5e-3", "310"}
	b.SetBytes(int64(len(strings.Join(texts, ""))))
	for b.Loop() {
		for _, text := range texts {
			must(rat.Parse(text))
		}
	}
}

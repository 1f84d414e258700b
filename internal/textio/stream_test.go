package textio

import (
	"bytes"
	"compress/gzip"
	"errors"
	"io"
	"math/rand/v2"
	"testing"
)

// The stream is told that it has already read the default size, so that the test need not.
func TestByDefaultOnlyAStreamThatIsCompressedTooWellHasALimit(t *testing.T) {
	pack := func(text []byte) []byte {
		var packed bytes.Buffer
		z := gzip.NewWriter(&packed)
		_, err := z.Write(text)
		if err := errors.Join(err, z.Close()); err != nil {
			t.Fatal(err)
		}
		return packed.Bytes()
	}
	digits, random := make([]byte, 1<<18), rand.New(rand.NewPCG(1, 2))
	for k := range digits {
		digits[k] = '0' + byte(random.IntN(10))
	}
	blanks := bytes.Repeat([]byte(" "), 1<<20)
	for name, c := range map[string]struct {
		file    []byte
		ratio   int64
		refused bool
	}{"plain": {blanks, 1, false}, "digits": {pack(digits), 3, false}, "blanks": {pack(blanks), 1000, true}} {
		s, err := Limits{}.Stream(bytes.NewReader(c.file))
		if err == nil {
			s.content.count, s.file.count = int64(Limits{}.MaxSize()), int64(Limits{}.MaxSize())/c.ratio
			_, err = io.Copy(io.Discard, s)
		}
		if errors.Is(err, ErrLimit) != c.refused || err != nil && !c.refused {
			t.Errorf("%s gives %v", name, err)
		}
	}
}

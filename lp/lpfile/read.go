package lpfile

import (
	"io"

	"lpkit/lp"
)

// Read reads a model in MPS or CPLEX LP format, gzipped or not, telling which from the
// content. An error is an [*Error].
func Read(r io.Reader) (*lp.Problem, []Warning, error) { return Limits{}.Read(r) }

// ReadFile is like [Read], for the file at path, which its errors and warnings name.
func ReadFile(path string) (*lp.Problem, []Warning, error) { return Limits{}.ReadFile(path) }

// Read is like the function [Read], under the limits l.
func (l Limits) Read(r io.Reader) (*lp.Problem, []Warning, error) {
	p, warnings, err := l.read(r, "")
	return p, warnings, inFile("", err)
}

// ReadFile is like the function [ReadFile], under the limits l.
func (l Limits) ReadFile(path string) (p *lp.Problem, warnings []Warning, err error) {
	err = fromFile(path, func(r io.Reader) (err error) {
		p, warnings, err = l.read(r, path)
		return err
	})
	if err != nil {
		return nil, nil, err
	}
	return p, about(path, warnings), nil
}

// about names the file in each of warnings.
func about(path string, warnings []Warning) []Warning {
	for k := range warnings {
		warnings[k].File = path
	}
	return warnings
}

func (l Limits) read(r io.Reader, _ string) (*lp.Problem, []Warning, error) {
	text, err := l.loadLines(r)
	if err != nil {
		return nil, nil, err
	}
	return l.readMPS(text)
}

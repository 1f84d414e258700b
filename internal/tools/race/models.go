//go:build unix

package main

import (
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"lpkit/internal/testing/families"
	"lpkit/lp/lpfile"
)

type model struct{ name, path string }

// unpack copies the MPS and LP files of folder into scratch, decompressed, since not every
// peer reads gzip.
func unpack(folder, scratch string) ([]model, error) {
	entries, err := os.ReadDir(folder)
	if err != nil {
		return nil, err
	}
	var models []model
	for _, entry := range entries {
		plain := strings.TrimSuffix(entry.Name(), ".gz")
		if format := filepath.Ext(plain); format == ".mps" || format == ".lp" {
			m := model{strings.TrimSuffix(plain, format), filepath.Join(scratch, plain)}
			if err := copyPlain(m.path, filepath.Join(folder, entry.Name())); err != nil {
				return nil, err
			}
			models = append(models, m)
		}
	}
	if len(models) == 0 {
		return nil, fmt.Errorf("%s has no .mps or .lp file, plain or in gzip", folder)
	}
	return models, nil
}

func copyPlain(to, from string) (err error) {
	in, err := os.Open(from)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, in.Close()) }()
	var source io.Reader = in
	if strings.HasSuffix(from, ".gz") {
		if source, err = gzip.NewReader(in); err != nil {
			return fmt.Errorf("%s: %w", from, err)
		}
	}
	out, err := os.Create(to)
	if err != nil {
		return err
	}
	_, err = io.Copy(out, source)
	return errors.Join(err, out.Close())
}

func generate(folder string, integer bool) error {
	kinds, sizes := families.All(), []int{10_000, 30_000, 100_000}
	if integer {
		kinds, sizes = families.Integer(), []int{10, 14, 18, 24}
	}
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return err
	}
	for _, family := range kinds {
		for _, size := range sizes {
			path := filepath.Join(folder, fmt.Sprintf("%s-%d.mps", family.Name, size))
			if _, err := lpfile.WriteFile(path, family.Make(size)); err != nil {
				return err
			}
		}
	}
	return nil
}

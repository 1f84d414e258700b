package main

import (
	"encoding/xml"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestPathsEndAtTheOptimum(t *testing.T) {
	s, err := newScene(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	if got := s.best.point.String(); got != "[4/3 8/3]" {
		t.Fatalf("the optimum is at %s", got)
	}
	for _, m := range methods[1:] {
		p := newPanel(pointOf(s.best.point))
		if err := m.trace(s, t.Context(), p); err != nil {
			t.Fatal(err)
		}
		if len(p.path) < 3 {
			t.Fatalf("%q has the path %v", m.title, p.path)
		}
		if end := p.path[len(p.path)-1]; distance(end, p.goal) > 0.05 && !strings.HasPrefix(m.title, "bubble") {
			t.Errorf("%q ends at %v", m.title, end)
		}
	}
}

func TestRoundingKeepsNumbersShort(t *testing.T) {
	for _, g := range growth {
		var last [2]float64
		for k, unrounded := range []bool{false, true} {
			lengths, err := measure(t.Context(), g.run, unrounded)
			if err != nil {
				t.Fatal(err)
			}
			last[k] = lengths[len(lengths)-1].Y
		}
		if last[1] < 4*last[0] {
			t.Errorf("%s ends with %v bits rounded, and %v unrounded", g.name, last[0], last[1])
		}
	}
}

func TestBothPicturesAreSVG(t *testing.T) {
	folder := t.TempDir()
	if err := drawAll(t.Context(), folder); err != nil {
		t.Fatal(err)
	}
	for _, name := range []string{"paths.svg", "lengths.svg"} {
		data, err := os.ReadFile(filepath.Join(folder, name))
		if err != nil {
			t.Fatal(err)
		}
		var svg struct {
			XMLName xml.Name   `xml:"svg"`
			Paths   []struct{} `xml:"g>path"`
		}
		if err := xml.Unmarshal(data, &svg); err != nil || len(svg.Paths) < 20 {
			t.Errorf("%s has %d paths: %v", name, len(svg.Paths), err)
		}
	}
}

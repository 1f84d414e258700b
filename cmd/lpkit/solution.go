package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"

	"lpkit"
	"lpkit/lp"
	"lpkit/lp/lpfile"
)

// additions are the keys that the command adds to a solution file. Readers ignore them.
type additions struct {
	TinyMargin *marginFile `json:"tiny_margin,omitempty"`
	Repair     *repairFile `json:"repair,omitempty"`
}

type marginFile struct {
	Size string `json:"size"`
	Note string `json:"note"`
}

type repairFile struct {
	Total string     `json:"total"`
	Moves []moveFile `json:"moves"`
}

type moveFile struct {
	Constraint string `json:"constraint,omitempty"`
	Variable   string `json:"variable,omitempty"`
	Bound      string `json:"bound"`
	From       string `json:"from"`
	To         string `json:"to"`
	Amount     string `json:"amount"`
}

// writeSolution writes the solution file, with any additions. The repair may be nil.
func writeSolution(w io.Writer, p *lp.Problem, r *lp.Result, repaired *lpkit.Repaired) error {
	added := additionsFor(r, repaired)
	if added == (additions{}) {
		return lpfile.WriteSolution(w, p, r)
	}
	var file bytes.Buffer
	if err := lpfile.WriteSolution(&file, p, r); err != nil {
		return err
	}
	more, err := json.MarshalIndent(added, "", "  ")
	if err == nil { // the two objects become one
		first := bytes.TrimSpace(bytes.TrimSuffix(bytes.TrimSpace(file.Bytes()), []byte("}")))
		_, err = fmt.Fprintf(w, "%s,%s\n", first, bytes.TrimPrefix(more, []byte("{")))
	}
	return err
}

func additionsFor(r *lp.Result, repaired *lpkit.Repaired) (added additions) {
	if margin, tiny := r.Margin(); tiny {
		added.TinyMargin = &marginFile{margin.RatString(), marginNote(margin, repaired)}
	}
	if repaired == nil {
		return added
	}
	added.Repair = &repairFile{Total: repaired.Total.RatString(), Moves: []moveFile{}}
	for _, m := range repaired.Moves {
		added.Repair.Moves = append(added.Repair.Moves,
			moveFile{m.Constraint, m.Variable, sideOf(m), m.From.RatString(), m.To.RatString(), m.Amount.RatString()})
	}
	return added
}

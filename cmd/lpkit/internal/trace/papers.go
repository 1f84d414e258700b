package trace

import (
	"math/big"
	"strconv"

	"lpkit/bubble"
	"lpkit/ellipsoid"
	"lpkit/influence"
	"lpkit/karmarkar"
	"lpkit/lp"
	"lpkit/maxcone"
)

// Bubble returns a watch that bounds the squared norm from below. By Lemma 5 and Claim 10, each
// exact step of a call on n variables adds more than 1/(2n²).
func (t *Writer) Bubble() func(bubble.Iterate) {
	if t == nil {
		return nil
	}
	t.header("squared_norm", []string{"call", "potential", "inequality"}, []claimColumn{
		{"§2.2", "steps"}, {"Claim 8", "least coefficient"}, {"Lemma 5", "gain"}, {"Claim 10", "rounding loss"},
		{"Theorem 1", "box maximum"}, {"Claim 2", "least ratio"}, {"§2.2", "rounding ratio"},
		{"Claim 12", "shrinkage"}, {"Claim 12", "rounded shrinkage"}, {"§2.2", "box length"},
	})
	var last, first bubble.Iterate // first is the start of the call
	var ofCut []lp.Claim
	return func(it bubble.Iterate) {
		if it.Cut != nil && t.table != nil { // the same state once more, so its claims go in the next row
			ofCut = it.Claims
			return
		}
		begins := it.Proving != last.Proving || it.Call < last.Call || it.Step < last.Step || it.Cut == nil && it.Step == 0 && it.Call == last.Call
		if begins {
			ofCut = nil
		}
		if it.Inequality < 0 {
			first = it
		}
		row := figures{
			run: t.run(begins), step: it.Step, quantity: ratCell(it.SquaredNorm), length: it.EncodingLength,
			own:   []string{strconv.Itoa(it.Call), floatCell(it.Potential), indexCell(it.Inequality)},
			exact: it.Exact, lengthBound: it.LengthBound, rounding: it.Rounding, claims: append(ofCut, it.Claims...),
		}
		if it.Exact {
			var n int64
			for j := range it.Box.Len() {
				n += int64(it.Box.Sign(j))
			}
			rise := big.NewRat(int64(it.Step-first.Step), 2*n*n)
			row.bound = ratCell(rise.Add(rise, first.SquaredNorm))
		}
		last, ofCut = it, nil
		record(t, it, row)
	}
}

// Ellipsoid returns a watch that bounds the logarithm of the volume from above, by Lemma 3.
func (t *Writer) Ellipsoid() func(ellipsoid.Iterate) {
	if t == nil {
		return nil
	}
	t.header("log_volume", []string{"cut_by"}, []claimColumn{
		{"Lemma 3", "squared width"}, {"containment", "trace along the cut"}, {"Lemma 3", "squared volume ratio"},
		{"containment", "centre error"}, {"containment", "shape error"},
		{"Lemma 3", "squared volume"}, {"containment", "trace"}, {"inclusion (7)", "squared distance"},
	})
	return func(it ellipsoid.Iterate) {
		bound := -float64(it.Step) / float64(2*(it.Dimension+1))
		record(t, it, figures{
			run: t.run(it.Step == 0), step: it.Step, quantity: floatCell(it.LogVolume), bound: floatCell(bound), length: it.EncodingLength,
			own:   []string{indexCell(it.CutBy)},
			exact: it.Exact, lengthBound: it.LengthBound, rounding: it.Rounding, claims: it.Claims,
		})
	}
}

// Karmarkar returns a watch that bounds the potential from above, by Lemma 1.
func (t *Writer) Karmarkar(r karmarkar.Rule) func(karmarkar.Iterate) {
	if t == nil {
		return nil
	}
	if r == karmarkar.MalekNaseri {
		r = karmarkar.Schrijver // the larger drop of Theorem 1 of §5 is not proved
	}
	t.header("potential", []string{"step_length", "fallback"}, []claimColumn{
		{"Step 1", "projection error"}, {"Step 1", "least entry"}, {"Step 1", "residual"}, {"Lemma 1", "potential factor"},
	})
	var first float64
	return func(it karmarkar.Iterate) {
		if it.Step == 0 {
			first = it.Potential
		}
		bound := first - float64(it.Step)*r.LeastDrop(it.Point.Len())
		record(t, it, figures{
			run: t.run(it.Step == 0), step: it.Step, quantity: floatCell(it.Potential), bound: floatCell(bound), length: it.EncodingLength,
			own:   []string{ratCell(it.Length), boolCell(it.Fallback)},
			exact: it.Exact, lengthBound: it.LengthBound, rounding: it.Rounding, claims: it.Claims,
		})
	}
}

// Influence returns a watch that gives no bound, since the paper promises no rate. Its exact runs take turns.
func (t *Writer) Influence() func(influence.Iterate) {
	if t == nil {
		return nil
	}
	t.header("beta", []string{"row"}, []claimColumn{{"Proposition 4", "violation"}, {"Proposition 5", "overshoot"}})
	runs := map[lp.Status]int{}
	return func(it influence.Iterate) {
		if it.Step == 0 || runs[it.Proving] == 0 {
			runs[it.Proving] = t.run(true)
		}
		beta := ""
		if it.Row >= 0 {
			beta = ratCell(it.Beta)
		}
		record(t, it, figures{
			run: runs[it.Proving], step: it.Step, quantity: beta, length: it.EncodingLength,
			own:   []string{indexCell(it.Row)},
			exact: it.Exact, lengthBound: it.LengthBound, rounding: it.Rounding, claims: it.Claims,
		})
	}
}

// Maxcone returns a watch that bounds the objective from above by the last one, which no exact step raises.
func (t *Writer) Maxcone() func(maxcone.Iterate) {
	if t == nil {
		return nil
	}
	t.header("objective", []string{"entered", "left"}, []claimColumn{
		{"lexicographic", "repeats"}, {"Theorem 4", "least weight"}, {"lexicographic", "bad ties"},
		{"Step 3", "objective"}, {"Theorem 3", "consequent run"},
	})
	var last string
	return func(it maxcone.Iterate) {
		if it.Step == 0 || !it.Exact {
			last = ""
		}
		objective := ratCell(it.Objective)
		record(t, it, figures{
			run: t.run(it.Step == 0), step: it.Step, quantity: objective, bound: last, length: it.EncodingLength,
			own:   []string{indexCell(it.Entered), indexCell(it.Left)},
			exact: it.Exact, lengthBound: it.LengthBound, claims: it.Claims,
		})
		last = objective
	}
}

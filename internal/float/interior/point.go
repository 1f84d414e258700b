package interior

import "gonum.org/v1/gonum/floats"

// A point is an iterate, or a direction. Each primal value that must stay positive has its
// multiplier at the same index of dual.
type point struct {
	primal, dual []float64 // (s, x) and (w, z), without the free variables
	x, y         []float64
	s, z, w      []float64
}

func (f *form) newPoint() *point {
	boxed := len(f.u)
	primal, dual := make([]float64, boxed+len(f.c)), make([]float64, boxed+f.bounded)
	return &point{
		primal: primal[:len(dual)], dual: dual, y: make([]float64, len(f.b)),
		s: primal[:boxed], x: primal[boxed:], w: dual[:boxed], z: dual[boxed:],
	}
}

// A step is a length for the primal values and one for the multipliers.
type step struct{ primal, dual float64 }

// shorten returns the longest step, up to length, that keeps value from falling below 0 at the given rate.
func shorten(length, value, rate float64) float64 {
	if value+length*rate < 0 {
		return -value / rate
	}
	return length
}

// mu returns the mean of the complementarity products.
func (p *point) mu() float64 { return floats.Dot(p.primal, p.dual) / float64(max(1, len(p.dual))) }

// muAfter returns what mu would be after a step.
func (p *point) muAfter(d *point, t step) float64 {
	sum := 0.0
	for k, v := range p.primal {
		sum += (v + t.primal*d.primal[k]) * (p.dual[k] + t.dual*d.dual[k])
	}
	return sum / float64(max(1, len(p.dual)))
}

func (p *point) move(d *point, t step) {
	floats.AddScaled(p.s, t.primal, d.s)
	floats.AddScaled(p.x, t.primal, d.x)
	floats.AddScaled(p.y, t.dual, d.y)
	floats.AddScaled(p.dual, t.dual, d.dual)
}

package cholesky

import "lpkit/internal/float/floatlp"

// Work is counted, never timed, so that what depends on it is the same on every run. A unit
// is about a nanosecond on one core with AVX2 or AVX-512. These are the units for one of each thing.
const (
	productWork  = 0.025 // a multiplication in subtractProducts
	scatterWork  = 0.9   // an entry that is added through an index
	streamWork   = 0.3   // an entry of the factor in one sweep of a solve
	overheadWork = 25    // a panel or an update
	edgeWork     = 4     // an edge, in storing the graph
	visitWork    = 5     // a list entry in minimum fill
	treeWork     = 15    // an edge, in finding the shape of a factor
	dissectWork  = 250   // an edge, in nested dissection
)

func panelWork(p *panel) float64 {
	return overheadWork + float64(p.size())*(2*scatterWork+productWork*float64(p.width)/2)
}

func updateWork(source *panel, u update) float64 {
	rows, columns := float64(len(source.rows)-int(u.from)), float64(u.to-u.from)
	return overheadWork + 2*rows + (rows-columns/2)*(columns*scatterWork+(columns+3)*productWork*float64(source.width))
}

// shapeWork is that of [newOrdering].
func shapeWork(g graph) float64 { return treeWork * float64(len(g.adjacent)+10*g.size()) }

func columnWork(length float64) float64 { return length * (6 + length*scatterWork/2) }

// FormWork estimates the work of forming A W Aᵀ, without its dense columns. It needs no
// analysis, and a factorisation takes less only if columns are packed.
func FormWork(a *floatlp.Matrix) float64 {
	work := 0.0
	for j, dense := range denseColumns(a) {
		if length := float64(a.Start[j+1] - a.Start[j]); !dense {
			work += columnWork(length)
		}
	}
	return work
}

// AnalysisWork estimates the work of [AnalyzePattern], where that tries nested dissection.
func AnalysisWork(a *floatlp.Matrix) float64 {
	return dissectWork * min(FormWork(a), float64(a.Rows)*float64(a.Rows))
}

// ComputeWork estimates the work of [Factor.Compute].
func (s *Analysis) ComputeWork() float64 {
	return s.formWork + s.work + float64(len(s.dense))*s.SolveWork()/5
}

// SolveWork estimates the work of [Factor.Solve].
func (s *Analysis) SolveWork() float64 {
	return 2 * (streamWork*float64(s.Size()) + overheadWork/2*float64(len(s.panels)))
}

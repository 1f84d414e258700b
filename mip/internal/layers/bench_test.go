package layers_test

import (
	"flag"
	"fmt"
	"math"
	"path/filepath"
	"strings"
	"testing"

	"lpkit/internal/testing/harness"
	"lpkit/lp"
	"lpkit/lp/lpfile"
	"lpkit/mip/internal/layers"
	"lpkit/mip/internal/miptest"
	"lpkit/mip/internal/search"
	"lpkit/mip/internal/technique"
)

var (
	files    = flag.String("files", "", "a pattern for the model files of the benchmarks of techniques, points and workers")
	mostSpan = flag.Float64("span", 3e9, "the span at which those benchmarks stop a search")
)

func BenchmarkGrowth(b *testing.B) {
	for _, kind := range []struct {
		name     string
		smallest int
	}{{"lot", 200}, {"blocks", 100}, {"knapsack", 1000}, {"half", 10_000}, {"chain", 1000}} {
		for size := kind.smallest; size <= 100*kind.smallest; size *= 10 {
			b.Run(fmt.Sprintf("%s/%d", kind.name, size), func(b *testing.B) {
				p, start := easyModels[kind.name](size), harness.CPUTime()
				for b.Loop() {
					problem := miptest.Problem(p)
					if _, err := layers.Run(b.Context(), problem, search.Settings{}); err != nil || !problem.Conclusion().Complete() {
						b.Fatal(err)
					}
				}
				harness.ReportCPU(b, start)
			})
		}
	}
}

type namedModel struct {
	name string
	*lp.Problem
}

func readModels(b *testing.B) (models []namedModel) {
	paths, err := filepath.Glob(*files)
	if err != nil || len(paths) == 0 {
		b.Skip("no model matches -files")
	}
	for _, path := range paths {
		p, _, err := lpfile.ReadFile(path)
		if err != nil {
			b.Fatal(err)
		}
		name, _, _ := strings.Cut(filepath.Base(path), ".")
		models = append(models, namedModel{name, p})
	}
	return models
}

// measure searches m until it is solved, or has the largest span that is allowed.
func measure(b *testing.B, m namedModel, settings search.Settings) search.State {
	settings.Report = func(state search.State) bool { return state.Span > *mostSpan }
	state, err := layers.Run(b.Context(), miptest.Problem(m.Problem), settings)
	if err != nil {
		b.Fatal(m.name, err)
	}
	state.Span = min(state.Span, *mostSpan)
	return state
}

// spanShift keeps the quickest models from ruling a ratio of spans.
const spanShift = 1e8

// BenchmarkTechniques switches each technique off in turn, on the models on which it yields anything.
// It reports the geometric mean and the largest of the factors by which that lengthens the span.
// Spans are counted and not timed, so the machine need not be quiet.
func BenchmarkTechniques(b *testing.B) {
	models := readModels(b)
	with := make([]search.State, len(models))
	for k, m := range models {
		with[k] = measure(b, m, search.Settings{})
	}
	for off := range technique.Each() {
		b.Run(off.String(), func(b *testing.B) {
			used, sum, worst, worstName := 0.0, 0.0, 0.0, "none"
			for k, m := range models {
				if with[k].Tallies[off].Yield == 0 {
					continue
				}
				factor := (measure(b, m, search.Settings{Off: technique.Of(off)}).Span + spanShift) / (with[k].Span + spanShift)
				used, sum = used+1, sum+math.Log(factor)
				if factor > worst {
					worst, worstName = factor, m.name
				}
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(used, "models")
			b.ReportMetric(math.Exp(sum/max(used, 1)), "mean-factor")
			b.ReportMetric(worst, "on-"+worstName)
		})
	}
}

// BenchmarkPoints reports the best value that a search has found by its stop, with everything and without each of some heuristics.
func BenchmarkPoints(b *testing.B) {
	heuristics := []technique.Technique{technique.FixAndPropagate, technique.RENS, technique.RINS, technique.Crossover, technique.Regions}
	for _, m := range readModels(b) {
		run := func(name string, off technique.Set) {
			b.Run(m.name+"/"+name, func(b *testing.B) {
				p, value := miptest.Problem(m.Problem), math.Inf(+1)
				if _, err := layers.Run(b.Context(), p, search.Settings{Off: off, Report: func(s search.State) bool { return s.Span > *mostSpan }}); err != nil {
					b.Fatal(err)
				}
				if best := p.Conclusion().Best; best != nil {
					_, scale := p.Objective()
					value = best.Value().Quo(scale).Float64()
				}
				b.ReportMetric(0, "ns/op")
				b.ReportMetric(value, "objective")
			})
		}
		run("everything", 0)
		for _, off := range heuristics {
			run(off.String(), technique.Of(off))
		}
	}
}

// BenchmarkWorkers reports the geometric means of the span and of the work, over those of one worker.
func BenchmarkWorkers(b *testing.B) {
	models := readModels(b)
	alone := make([]search.State, len(models))
	for k, m := range models {
		alone[k] = measure(b, m, search.Settings{Workers: 1})
	}
	for _, workers := range []int{2, 4, 16} {
		b.Run(fmt.Sprint(workers), func(b *testing.B) {
			span, work := 0.0, 0.0
			for k, m := range models {
				state := measure(b, m, search.Settings{Workers: workers})
				span, work = span+math.Log(state.Span/alone[k].Span), work+math.Log(state.Work/alone[k].Work)
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(math.Exp(span/float64(len(models))), "span-factor")
			b.ReportMetric(math.Exp(work/float64(len(models))), "work-factor")
		})
	}
}

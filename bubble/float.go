package bubble
import ("lpkit/internal/monitor";"lpkit/internal/reduce";"lpkit/lp")
func optimize(*monitor.Monitor, *watcher, *reduce.Float, func(x, y []float64) bool) error { return lp.ErrStalled }

package reformulate

import (
	"context"
	"errors"

	"lpkit/mip/internal/proof"
	"lpkit/mip/internal/search"
)

// RunAtOnce is like Run without the first search, which would settle most small problems. It
// restates the problem whole, and again whenever the gap has halved.
func RunAtOnce(ctx context.Context, p *proof.Problem, settings search.Settings, next search.Runner) (search.State, error) {
	l := newLayer(ctx, p, settings, next)
	err := l.searchRestated(true, 0)
	return l.spent, errors.Join(err, l.Flush())
}

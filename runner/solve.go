package runner

import (
	"context"

	"github.com/tourbench/tourbench/results"
)

// Solve makes one run of the plan's first algorithm on its first instance. The
// seed is the run's own, as a stored run shows it.
func (p *Plan) Solve(ctx context.Context, seed int64) (*results.Run, error) {
	c := p.cells[0][0]
	data, err := c.instance.reload(p.Spec)
	if err != nil {
		return nil, err
	}
	return c.run(ctx, data, 1, seed)
}

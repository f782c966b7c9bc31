package runner

import (
	"context"
	"fmt"
	"math"
	"strconv"

	"github.com/tourbench/tourbench/algos"
	"github.com/tourbench/tourbench/internal/build"
	"github.com/tourbench/tourbench/problems"
	"github.com/tourbench/tourbench/results"
	"github.com/tourbench/tourbench/spec"
)

// method is an algorithm that runs inside this process.
type method struct {
	revision string
	// configured has the algorithm for budgets that limit a run and for those
	// that do not, which differ in what unset iterations mean.
	configured map[bool]algos.Configured
}

func newMethod(a *spec.Algorithm) (*method, error) {
	revision := a.Method.Info().Revision
	m := &method{revision: strconv.Itoa(revision), configured: map[bool]algos.Configured{}}
	if revision == 0 {
		sum, err := build.Executable()
		if err != nil {
			return nil, fmt.Errorf("%s has no revision, and the executable that stands for it cannot be read: %w", a.Name, err)
		}
		m.revision = sum[:20]
	}
	for _, limited := range []bool{false, true} {
		var err error
		if m.configured[limited], err = algos.Configure(a.Method, a.Params, limited); err != nil {
			return nil, err
		}
	}
	return m, nil
}

// in returns the algorithm as it runs in a cell.
func (m *method) in(c *cell) algos.Configured { return m.configured[c.budget.forMethod().Limited()] }

func (m *method) prepare(c *cell, data problems.Instance) (setup, error) {
	c.budget.memory = 0 // it limits only outside programs, so it is no part of these runs
	configured, limits := m.in(c), c.budget.forMethod()
	return setup{
		revision: m.revision,
		params:   configured.Params,
		identity: append([]string{"method", c.algorithm.Name, m.revision}, words(configured.Identity)...),
		solve: func(ctx context.Context, data problems.Instance, seed int64) (claim, error) {
			return claimOf(configured.Execute(ctx, data, seed, limits)), nil
		},
	}, configured.Accepts(data)
}

func claimOf(o algos.Outcome) claim {
	c := claim{
		origin: results.Method, stoppedBy: o.StoppedBy, beforeSearch: o.BeforeSearch, cpu: o.CPU, wall: o.Wall,
		evaluations: new(o.Evaluations), trace: make(results.Trace, len(o.Trace)), solution: o.Solution,
		bound: o.Bound, unsolvable: o.Bound != nil && *o.Bound == math.MaxInt64, failure: o.Err,
	}
	for i, p := range o.Trace {
		c.trace[i] = results.Point{Seconds: p.Seconds, Evaluations: p.Evaluations, Cost: float64(p.Cost)}
	}
	if o.Delegated {
		c.origin = results.Delegated
	}
	if !o.Feasible && o.Solution.Tour != nil {
		c.violation = new(o.Violation)
	}
	return c
}

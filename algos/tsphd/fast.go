package tsphd

import (
	"github.com/tourbench/tourbench/algos"
	"github.com/tourbench/tourbench/algos/tsphd/internal/route"
	"github.com/tourbench/tourbench/problems/tsphd"
)

type fastParameters struct {
	Iterations int `param:"iterations" default:"200" min:"1" help:"rounds of 100 kicks, with a wider beam search after some of them"`
}

var fast = algos.Method[*tsphd.Instance, fastParameters]{
	Name: "fast", Problem: "tsphd", Revision: 1,
	Summary: "beam search under a Lagrangian bound, in turn with iterated local search",
	Solve: func(run *algos.Run, in *tsphd.Instance, p fastParameters) {
		s := newSolver(run, route.NewGraph(in), fastSize)
		for range run.Loop(p.Iterations) {
			// With no feasible tour, there may still be one with fewer ghost arcs.
			if s.settled() && s.cost/route.Ghost <= 1 || s.search == nil {
				return
			}
			s.round()
		}
	},
}

var fastSize = size{steps: 1 << 23, links: 1 << 22}

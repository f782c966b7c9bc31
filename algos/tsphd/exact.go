package tsphd

import (
	"context"
	"fmt"

	"github.com/tourbench/tourbench/algos"
	"github.com/tourbench/tourbench/algos/internal/milp"
	"github.com/tourbench/tourbench/algos/tsphd/internal/flow"
	"github.com/tourbench/tourbench/algos/tsphd/internal/paths"
	"github.com/tourbench/tourbench/algos/tsphd/internal/route"
	"github.com/tourbench/tourbench/problems"
	"github.com/tourbench/tourbench/problems/tsphd"
)

const flowModel = "flow"

type exactParameters struct {
	Model string `param:"model" default:"paths" choices:"paths,flow" help:"search over paths from the origin, or Sarubbi's multi-commodity flow, which needs CBC"`
}

var exact = algos.Method[*tsphd.Instance, exactParameters]{
	Name: "exact", Problem: "tsphd", Revision: 1,
	Summary: "dynamic programming, then branch and bound: a proven optimum, or at the time limit a tour and a bound",
	Accepts: func(in *tsphd.Instance, p exactParameters) error {
		if p.Model == flowModel {
			return acceptsFlow(route.NewGraph(in))
		}
		return acceptsPaths(route.NewGraph(in))
	},
	Solve: func(run *algos.Run, in *tsphd.Instance, p exactParameters) {
		if p.Model == flowModel {
			prove(run, solveFlow(run, route.NewGraph(in)))
		} else {
			prove(run, solvePaths(run, route.NewGraph(in), exactSize))
		}
	},
}

func prove(run *algos.Run, bound int64) {
	if bound >= route.Ghost {
		run.ProveInfeasible()
	} else {
		run.Prove(bound)
	}
}

var exactSize = size{steps: 1 << 25, links: 1 << 24}

func acceptsPaths(g *route.Graph) error {
	if steps := g.Arcs() * g.N; steps > exactSize.steps {
		return fmt.Errorf("it takes at most %d arcs times cities, and this instance has %d; use fast", exactSize.steps, steps)
	}
	return nil
}

// solvePaths widens the beam until it drops no path that matters, and branches
// if even the widest does. It returns a bound.
func solvePaths(run *algos.Run, g *route.Graph, most size) int64 {
	s := newSolver(run, g, most)
	for s.widening() && !run.Done() {
		s.round()
	}
	if s.settled() || run.Done() {
		return s.bound
	}
	const remembered = 1 << 20 // paths
	return max(s.bound, paths.Branch(s.relaxation, s.known(), remembered))
}

func acceptsFlow(g *route.Graph) error {
	if err := flow.Fits(g); err != nil {
		return err
	}
	if err := milp.NeedCBC(); err != nil {
		return fmt.Errorf("model=flow %w", err)
	}
	return nil
}

// solveFlow hands Sarubbi's model to CBC, and returns a bound. The first tour is
// from fast's local search alone: its beam would leave the model nothing to prove.
func solveFlow(run *algos.Run, g *route.Graph) int64 {
	const rounds = 10
	s := newSolver(run, g, size{})
	for !s.settled() && s.rounds < rounds && !run.Done() {
		s.round()
	}
	if s.settled() || run.Done() {
		return s.bound
	}
	model := flow.New(g)
	var start []float64
	if s.cost < route.Ghost {
		start = model.Start(s.search.Best)
	}
	result, err := milp.Solve(run, &model.Model, start)
	if err != nil {
		run.Fail(err)
		return s.bound
	}
	if result.Values != nil {
		tour := model.Tour(result.Values)
		route.Offer(run, g.Cost(tour), tour)
	}
	if !result.Finished {
		run.Done() // records the limit that stopped CBC
	}
	return max(s.bound, result.Bound)
}

// Formulation is Sarubbi's model, to be written as an LP file.
var Formulation = milp.Formulation{
	Problem: "tsphd", Name: flowModel,
	Build: func(_ context.Context, in problems.Instance) (*milp.Model, error) {
		g := route.NewGraph(in.(*tsphd.Instance))
		if err := flow.Fits(g); err != nil {
			return nil, err
		}
		return &flow.New(g).Model, nil
	},
}

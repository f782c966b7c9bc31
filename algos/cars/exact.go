package cars

import (
	"fmt"

	"github.com/tourbench/tourbench/algos"
	"github.com/tourbench/tourbench/algos/cars/internal/branch"
	"github.com/tourbench/tourbench/algos/cars/internal/rental"
	"github.com/tourbench/tourbench/problems/cars"
)

type exactParameters struct {
	Iterations int `param:"iterations" default:"20" min:"1" help:"rounds of fast on an instance that is too large to branch on"`
}

var exact = algos.Method[*cars.Instance, exactParameters]{
	Name: "exact", Problem: "cars", Revision: 1,
	Summary: "branch and bound: a proven optimum, or at the time limit a tour and a bound",
	Accepts: func(in *cars.Instance, _ exactParameters) error {
		if err := needSymmetric(in); err != nil && in.Size() > branch.MaxCities {
			return fmt.Errorf("above %d cities %w", branch.MaxCities, err)
		}
		return nil
	},
	Solve: solveExactly,
}

func solveExactly(run *algos.Run, in *cars.Instance, p exactParameters) {
	const neighbours = 7
	heuristic := rental.Start(run, in, neighbours)
	bound := branch.Bound(run, in, heuristic.Best())
	if run.Prove(bound); bound == heuristic.Best() {
		return
	}
	if in.Size() > branch.MaxCities {
		heuristic.Improve(p.Iterations)
		return
	}
	heuristic.Improve(in.Size())
	if optimum, proved := branch.Search(run, in, heuristic.Best()); proved {
		run.Prove(optimum)
	}
}

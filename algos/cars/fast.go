package cars

import (
	"github.com/tourbench/tourbench/algos"
	"github.com/tourbench/tourbench/algos/cars/internal/rental"
	"github.com/tourbench/tourbench/problems/cars"
)

type fastParameters struct {
	Neighbours int `param:"neighbours" default:"7" min:"1" max:"100" help:"promising legs kept for each city and car"`
	Iterations int `param:"iterations" default:"20" min:"1" help:"rounds of annealing and of changes to the cars"`
}

var fast = algos.Method[*cars.Instance, fastParameters]{
	Name: "fast", Problem: "cars", Revision: 1,
	Summary: "annealed iterated 3-opt on reduced costs, with kicks that change cars and stops",
	Accepts: func(in *cars.Instance, _ fastParameters) error { return needSymmetric(in) },
	Solve: func(run *algos.Run, in *cars.Instance, p fastParameters) {
		rental.Start(run, in, p.Neighbours).Improve(p.Iterations)
	},
}

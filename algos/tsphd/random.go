package tsphd

import (
	"github.com/tourbench/tourbench/algos"
	"github.com/tourbench/tourbench/algos/internal/floor"
	"github.com/tourbench/tourbench/algos/tsphd/internal/route"
	"github.com/tourbench/tourbench/problems/tsphd"
)

// random draws any order of the cities, whether or not its arcs exist.
var random = floor.Method("tsphd", 1, func(run *algos.Run, in *tsphd.Instance) func() {
	g := route.NewGraph(in)
	tour := g.FromOrigin()
	return func() {
		floor.Shuffle(run, tour[1:])
		route.Offer(run, g.Cost(tour), tour)
	}
})

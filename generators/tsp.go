package generators

import (
	"math/rand/v2"

	"github.com/tourbench/tourbench/problems"
	"github.com/tourbench/tourbench/problems/tsp"
)

type tspOptions struct {
	N          int  `param:"n" default:"100" min:"1" max:"20000" help:"vertices"`
	Asymmetric bool `param:"asymmetric" default:"false" help:"draw each arc's cost by itself, instead of points in a square"`
}

// tspRecipe draws whole coordinates, or the costs of arcs, below a million.
var tspRecipe = newRecipe("tsp", func(rng *rand.Rand, o tspOptions) (problems.Instance, error) {
	const most = 999_999
	if !o.Asymmetric {
		points := make([]problems.Point, o.N)
		for v := range points {
			points[v] = problems.Point{X: float64(uniform(rng, 0, most)), Y: float64(uniform(rng, 0, most))}
		}
		return tsp.Euclidean(points), nil
	}
	in := &tsp.Instance{Cost: problems.NewMatrix(o.N)}
	for u := range o.N {
		for v := range o.N {
			if u != v {
				in.Cost.Set(u, v, uniform(rng, 0, most))
			}
		}
	}
	return in, nil
})

package generators

import (
	"fmt"
	"math/rand/v2"

	"github.com/tourbench/tourbench/problems"
	"github.com/tourbench/tourbench/problems/tsphd"
)

type tsphdOptions struct {
	N        int   `param:"n" default:"20" min:"1" max:"736" help:"cities, the origin included"`
	Origin   int   `param:"origin" default:"1" min:"1" max:"736" help:"the city where tours start"`
	Variable int64 `param:"variable" default:"2" min:"0" max:"100" help:"the most that a unit for every city adds to an arc, in percent of its fixed cost"`
	Density  int   `param:"density" default:"70" min:"0" max:"100" help:"the percentage of pairs of cities that are joined"`
}

// tsphdRecipe is modelled on figure 8 of Vieira (2006), who prints no recipe.
var tsphdRecipe = newRecipe("tsphd", func(rng *rand.Rand, o tsphdOptions) (problems.Instance, error) {
	if o.Origin > o.N {
		return nil, fmt.Errorf("the origin is %d, but the cities are 1 to %d", o.Origin, o.N)
	}
	in := tsphd.New(o.N, o.Origin-1)
	for city := range o.N {
		if city != in.Origin {
			in.Demand[city] = uniform(rng, 1, 125)
		}
	}
	divisor := 100 * int64(o.N-1)
	for _, edge := range edgesWithTour(rng, o.N, o.Density*(o.N*(o.N-1)/2)/100) {
		for side, from := range edge {
			to, fixed := edge[1-side], uniform(rng, 500, 3200)
			in.Fixed.Set(from, to, fixed)
			most := (o.Variable*fixed + divisor - 1) / divisor
			for city := range o.N {
				if city != in.Origin && most > 0 {
					in.Rates(from, to)[city] = int32(uniform(rng, 1, most))
				}
			}
		}
	}
	return in, nil
})

// edgesWithTour returns the edges of a random tour of n cities, and then random
// other edges until there are count in all.
func edgesWithTour(rng *rand.Rand, n, count int) [][2]int {
	order := rng.Perm(n)
	var edges, others [][2]int
	for p := range n {
		for q := range p {
			if edge := [2]int{order[q], order[p]}; p-q == 1 || p-q == n-1 {
				edges = append(edges, edge)
			} else {
				others = append(others, edge)
			}
		}
	}
	rng.Shuffle(len(others), func(a, b int) { others[a], others[b] = others[b], others[a] })
	return append(edges, others[:max(0, count-len(edges))]...)
}

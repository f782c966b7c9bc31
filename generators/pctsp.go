package generators

import (
	"math/rand/v2"

	"github.com/tourbench/tourbench/problems"
	"github.com/tourbench/tourbench/problems/pctsp"
)

type pctspOptions struct {
	N int `param:"n" default:"51" min:"2" max:"20000" help:"vertices, the depot included"`
	pctsp.Options
}

// pctspRecipe is that of Chaves, Biajoli, Mine and Souza (2007).
var pctspRecipe = newRecipe("pctsp", func(rng *rand.Rand, o pctspOptions) (problems.Instance, error) {
	in := &pctsp.Instance{Cost: problems.NewMatrix(o.N), Prize: make([]int64, o.N), Penalty: make([]int64, o.N)}
	for v := 1; v < o.N; v++ {
		in.Prize[v], in.Penalty[v] = uniform(rng, 1, 100), uniform(rng, 1, 750)
		for u := range v {
			cost := uniform(rng, 50, 1000)
			in.Cost.Set(u, v, cost)
			in.Cost.Set(v, u, cost)
		}
	}
	in.MinPrize = o.MinPrize(in.Prize)
	return in, nil
})

package generators

import (
	"math/rand/v2"

	"github.com/tourbench/tourbench/problems"
	"github.com/tourbench/tourbench/problems/cars"
)

type carsOptions struct {
	N    int `param:"n" default:"50" min:"1" max:"20000" help:"cities"`
	Cars int `param:"cars" default:"3" min:"1" max:"100" help:"cars to choose from"`
}

// carsRecipe is ours, since Silva and Ochi print none. It is modelled on the
// non-Euclidean files of CaRSLib, whose costs are close to a sum of one weight
// for each end, with weights that are unrelated from car to car.
var carsRecipe = newRecipe("cars", func(rng *rand.Rand, o carsOptions) (problems.Instance, error) {
	if err := cars.CheckSize(o.N, o.Cars); err != nil {
		return nil, err
	}
	var in cars.Instance
	for range o.Cars {
		travel, fee := problems.NewMatrix(o.N), problems.NewMatrix(o.N)
		weight, rate := make([]int64, o.N), make([]int64, o.N)
		for i := range o.N {
			weight[i], rate[i] = uniform(rng, 1, 24), uniform(rng, 1, 7)
			if rng.IntN(20) == 0 {
				weight[i] *= 10
			}
			for j := range i {
				cost := weight[i] + weight[j] + uniform(rng, 0, min(weight[i], weight[j]))
				travel.Set(i, j, cost)
				travel.Set(j, i, cost)
				fee.Set(i, j, rate[i]+2*rate[j]+uniform(rng, 0, 4))
				fee.Set(j, i, rate[j]+2*rate[i]+uniform(rng, 0, 4))
			}
		}
		in.Travel, in.Fee = append(in.Travel, travel), append(in.Fee, fee)
	}
	return &in, nil
})

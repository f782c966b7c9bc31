package cars

import (
	"github.com/tourbench/tourbench/algos"
	"github.com/tourbench/tourbench/algos/internal/floor"
	"github.com/tourbench/tourbench/problems"
	"github.com/tourbench/tourbench/problems/cars"
)

// random draws the order of the cities, the order of the cars, how many cars
// are rented and where they are changed, so that it can draw any solution.
var random = floor.Method("cars", 1, func(run *algos.Run, in *cars.Instance) func() {
	n := in.Size()
	s := problems.Solution{Tour: floor.Vertices(n), Cars: make([]int, n)}
	fleet := floor.Vertices(in.Cars())
	return func() {
		floor.Shuffle(run, s.Tour[1:])
		floor.Shuffle(run, fleet)
		changes := run.Rand.IntN(min(n, len(fleet))) // still to come
		var cost int64
		pickup := cars.Home
		for leg, from := range s.Tour {
			car, to := fleet[changes], s.Tour[(leg+1)%n]
			s.Cars[leg] = car
			cost += in.Travel[car].At(from, to)
			if stops := n - 1 - leg; stops == 0 || run.Rand.IntN(stops) < changes {
				cost += in.Fee[car].At(pickup, to)
				pickup = to
				changes--
			}
		}
		run.OfferSolution(cost, s)
	}
})

package branch

import (
	"math"

	"github.com/tourbench/tourbench/algos"
	"github.com/tourbench/tourbench/algos/internal/floor"
	"github.com/tourbench/tourbench/problems/cars"
)

// Bound returns a cost that no solution is below, for an instance of any size.
// Known is the cost of a solution. If the run ends early, the bound is weaker.
func Bound(run *algos.Run, in *cars.Instance, known int64) int64 {
	n := in.Size()
	if n == 1 || run.Done() {
		return 0
	}
	steps := max(20, min(400, 200_000_000/(n*n)))
	cities, fleet := floor.Vertices(n)[1:], floor.Vertices(in.Cars())
	r, penalties := newRelaxation(run, in), make([]int64, n)

	// A tour in several cars pays at least the cheapest round of fees.
	fees, finish := known, feesToHome(in)
	for _, stop := range cities {
		fees = min(fees, cheapest(in.Fee, fleet, cars.Home, stop)+finish[stop])
	}
	r.set(cars.Home, cities, fleet, fleet)
	travel := r.ascend(penalties, steps, known)
	bound := min(travel+fees, known)

	// A tour in one car pays none, but has no choice on any leg.
	for car := range fleet {
		if run.Done() {
			return travel
		}
		r.set(cars.Home, cities, fleet[car:car+1], fleet[car:car+1])
		bound = min(bound, max(travel, r.ascend(penalties, steps, bound)))
	}
	return bound
}

// feesToHome returns, for each city, the least fees of any rentals that lead
// from there to home, even if they repeat a car. It is Dijkstra's algorithm.
func feesToHome(in *cars.Instance) []int64 {
	n, fleet := in.Size(), floor.Vertices(in.Cars())
	fees, settled := make([]int64, n), make([]bool, n)
	for city := 1; city < n; city++ {
		fees[city] = math.MaxInt64
	}
	for to := cars.Home; to >= 0; {
		settled[to] = true
		next := -1
		for from := range n {
			if settled[from] {
				continue
			}
			fees[from] = min(fees[from], cheapest(in.Fee, fleet, from, to)+fees[to])
			if next < 0 || fees[from] < fees[next] {
				next = from
			}
		}
		to = next
	}
	return fees
}

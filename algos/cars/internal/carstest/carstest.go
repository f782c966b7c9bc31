// Package carstest holds what the tests of the car renter's algorithms share.
package carstest

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat/combin"

	"github.com/tourbench/tourbench/internal/limits"
	"github.com/tourbench/tourbench/problems"
	"github.com/tourbench/tourbench/problems/cars"
)

// Draw returns an instance without any structure. Its costs may be all 0, full
// of ties, or as large as a file may have them.
func Draw(rng *rand.Rand, cities, fleet int, symmetric bool) *cars.Instance {
	most := []int64{0, 3, 100, 100, 1000, limits.Cost}[rng.IntN(6)]
	mostFee := most / []int64{1, 4, 50}[rng.IntN(3)]
	var in cars.Instance
	for range fleet {
		travel, fee := problems.NewMatrix(cities), problems.NewMatrix(cities)
		for i := range cities {
			for j := range i {
				forth, back := rng.Int64N(most+1), rng.Int64N(most+1)
				if symmetric {
					back = forth
				}
				travel.Set(i, j, forth)
				travel.Set(j, i, back)
				fee.Set(i, j, rng.Int64N(mostFee+1))
				fee.Set(j, i, rng.Int64N(mostFee+1))
			}
		}
		in.Travel, in.Fee = append(in.Travel, travel), append(in.Fee, fee)
	}
	return &in
}

// Price returns the checker's cost of a solution that must be feasible.
func Price(t testing.TB, in *cars.Instance, s problems.Solution) int64 {
	t.Helper()
	cost, err := in.Check(s)
	if err != nil {
		t.Fatalf("%v: %v", s, err)
	}
	return cost
}

// Assignments lists all ways to put cars on the legs that rent no car twice.
func Assignments(in *cars.Instance) (all [][]int) {
	var extend func(legs []int)
	extend = func(legs []int) {
		if len(legs) == in.Size() {
			all = append(all, slices.Clone(legs))
			return
		}
		for car := range in.Cars() {
			if !slices.Contains(legs, car) || legs[len(legs)-1] == car {
				extend(append(legs, car))
			}
		}
	}
	extend(nil)
	return all
}

// Optimum has the checker price every solution.
func Optimum(t testing.TB, in *cars.Instance) int64 {
	t.Helper()
	best, assignments := int64(math.MaxInt64), Assignments(in)
	for _, tour := range combin.Permutations(in.Size(), in.Size()) {
		for i := 0; i < len(assignments) && tour[0] == cars.Home; i++ {
			best = min(best, Price(t, in, problems.Solution{Tour: tour, Cars: assignments[i]}))
		}
	}
	return best
}

// Package sample draws odd instances for tests, and solves small ones slowly.
package sample

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/tourbench/tourbench/problems"
	"github.com/tourbench/tourbench/problems/tsphd"
)

// Infeasible is the optimum of an instance that has no tour.
const Infeasible = math.MaxInt64

// Instance has what the recipe never draws: one-way arcs, cities without demand,
// ties, rates that outweigh the fixed costs, huge costs, or no tour at all.
func Instance(rng *rand.Rand, n int) *tsphd.Instance {
	oneOf := func(choices ...int64) int64 { return choices[rng.IntN(len(choices))] }
	fixed, demand, rate := oneOf(2, 1000, 2e9), oneOf(1, 3, 100, 2000), oneOf(1, 3, 50, 2e9)
	density, twoWay, alike := oneOf(35, 50, 75, 100), rng.IntN(2) == 0, oneOf(0, 50, 100)
	in := tsphd.New(n, rng.IntN(n))
	for i := range n {
		if i != in.Origin {
			in.Demand[i] = rng.Int64N(demand + 1)
		}
		for j := range n {
			exists := i != j && rng.Int64N(100) < density
			if twoWay && j < i {
				exists = in.Fixed.At(j, i) != 0
			}
			if !exists {
				continue
			}
			in.Fixed.Set(i, j, 1+rng.Int64N(fixed))
			uniform, drawn := rng.Int64N(100) < alike, rng.Int64N(rate)
			for city := range n {
				if !uniform {
					drawn = rng.Int64N(rate)
				}
				if city != in.Origin {
					in.Rates(i, j)[city] = int32(drawn)
				}
			}
		}
	}
	return in
}

// Tour is a random order of the cities, from the origin.
func Tour(rng *rand.Rand, in *tsphd.Instance) []int {
	tour := rng.Perm(in.Size())
	p := slices.Index(tour, in.Origin)
	tour[0], tour[p] = tour[p], tour[0]
	return tour
}

// BruteForce has the checker price every tour, and returns the least cost.
func BruteForce(in *tsphd.Instance) int64 {
	tour, best := Tour(rand.New(rand.NewPCG(0, 0)), in), int64(Infeasible)
	var permute func(p int)
	permute = func(p int) {
		if p == len(tour) {
			if cost, err := in.Check(problems.Solution{Tour: tour}); err == nil {
				best = min(best, cost)
			}
		}
		for q := p; q < len(tour); q++ {
			tour[p], tour[q] = tour[q], tour[p]
			if in.Fixed.At(tour[p-1], tour[p]) != 0 {
				permute(p + 1)
			}
			tour[p], tour[q] = tour[q], tour[p]
		}
	}
	permute(1)
	return best
}

// HeldKarp returns the least cost by the plain dynamic program, with no bounds.
func HeldKarp(in *tsphd.Instance) int64 {
	n := in.Size()
	// finish[waiting*n+i] is the least cost from city i through the waiting cities and home.
	finish := make([]int64, n<<n)
	for waiting := range 1 << n {
		for i := range n {
			best := int64(Infeasible)
			if home := in.Fixed.At(i, in.Origin); waiting == 0 && (home != 0 || n == 1) {
				best = home
			}
			for j := 0; j < n && waiting>>i&1 == 0 && waiting>>in.Origin&1 == 0; j++ {
				if waiting>>j&1 == 0 || in.Fixed.At(i, j) == 0 || finish[(waiting^1<<j)*n+j] == Infeasible {
					continue
				}
				cost := in.Fixed.At(i, j) + finish[(waiting^1<<j)*n+j]
				for city, rate := range in.Rates(i, j) {
					cost += int64(waiting>>city&1) * in.Demand[city] * int64(rate)
				}
				best = min(best, cost)
			}
			finish[waiting*n+i] = best
		}
	}
	return finish[((1<<n-1)^1<<in.Origin)*n+in.Origin]
}

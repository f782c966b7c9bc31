// Package covertest makes awkward covering instances for tests, and solves
// small ones by enumeration.
package covertest

import (
	"math"
	"math/rand/v2"

	"github.com/tourbench/tourbench/problems"
	"github.com/tourbench/tourbench/problems/pcctp"
)

// Costs draws a symmetric matrix that ignores the triangle inequality. Every
// third one is full of ties and zeros.
func Costs(rng *rand.Rand, n int) problems.Matrix {
	cost, below := problems.NewMatrix(n), []int64{4, 1000, 2_000_000_000}[rng.IntN(3)]
	for u := range n {
		for v := range u {
			c := rng.Int64N(below)
			cost.Set(u, v, c)
			cost.Set(v, u, c)
		}
	}
	return cost
}

// Instance draws a feasible instance. Any of the three roles may be missing,
// though some vertex can always be visited.
func Instance(rng *rand.Rand, n int, prizes bool) *pcctp.Instance {
	in := &pcctp.Instance{Cost: Costs(rng, n), Role: make([]pcctp.Role, n), Prize: make([]int64, n)}
	mandatory, covered := []float64{0, 0.2, 0.5, 1}[rng.IntN(4)], []float64{0, 0.3, 0.6}[rng.IntN(3)]
	var total int64
	for v := range n {
		if v > 0 && rng.Float64() < covered {
			in.Role[v] = pcctp.Covered
			continue
		}
		if rng.Float64() < mandatory {
			in.Role[v] = pcctp.Mandatory
		}
		if prizes {
			in.Prize[v] = rng.Int64N(20)
			total += in.Prize[v]
		}
	}
	in.Radius, in.MinPrize = in.LeastRadius(), rng.Int64N(total+1)
	return in
}

// Optimum gives every tour to the checker.
func Optimum(in *pcctp.Instance) int64 {
	best, used := int64(math.MaxInt64), make([]bool, in.Size())
	var extend func(tour []int)
	extend = func(tour []int) {
		if cost, err := in.Check(problems.Solution{Tour: tour}); err == nil {
			best = min(best, cost)
		}
		for v, role := range in.Role {
			if !used[v] && role != pcctp.Covered && (len(tour) == 0 || v > tour[0]) {
				used[v] = true
				extend(append(tour, v))
				used[v] = false
			}
		}
	}
	extend(nil)
	return best
}

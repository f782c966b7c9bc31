package fast

import (
	"math"
	"math/rand/v2"

	"github.com/tourbench/tourbench/internal/limits"
	"github.com/tourbench/tourbench/problems"
	"github.com/tourbench/tourbench/problems/ctp"
	"github.com/tourbench/tourbench/problems/pcctp"
	"github.com/tourbench/tourbench/problems/pctsp"
	"github.com/tourbench/tourbench/problems/tsp"
)

// anyProblem is `fast` for an instance of any of its problems.
var anyProblem = Method[problems.Instance]("any")

// randomInstance draws an instance of one of the four problems, with none of
// the good manners of a recipe: numbers may be all zero, tied or at the limit,
// and a tour may need one vertex or all.
func randomInstance(rng *rand.Rand, n int) problems.Instance {
	graph := &tsp.Instance{Cost: randomCosts(rng, n)}
	prizes := randomNumbers(rng, n)
	problem := rng.IntN(4)
	switch problem {
	case 0:
		if rng.IntN(3) == 0 {
			order := rng.Perm(n)
			for len(order) > 1 && rng.IntN(4) > 0 {
				length := 2 + rng.IntN(len(order)-1)
				graph.Fixed, order = append(graph.Fixed, order[:length]), order[length:]
			}
		}
		return graph
	case 1:
		in := &pctsp.Instance{Cost: graph.Cost, Prize: prizes, Penalty: randomNumbers(rng, n), MinPrize: randomShare(rng, prizes)}
		in.Penalty[pctsp.Depot] = 0
		return in
	}
	roles, mandatory := make([]pcctp.Role, n), rng.IntN(2)
	for v := range roles {
		roles[v] = [...]pcctp.Role{pcctp.Optional, pcctp.Optional, pcctp.Covered, pcctp.Mandatory}[rng.IntN(3+mandatory)]
	}
	roles[rng.IntN(n)] = pcctp.Optional
	in, err := ctp.New(graph, roles)
	if err != nil {
		panic(err)
	}
	if problem == 2 {
		return in
	}
	for v, role := range roles {
		if role == pcctp.Covered {
			prizes[v] = 0
		}
	}
	in.Prize, in.MinPrize = prizes, randomShare(rng, prizes)
	return &in.Instance
}

func randomCosts(rng *rand.Rand, n int) problems.Matrix {
	if rng.IntN(3) == 0 {
		points, side := make([]problems.Point, n), []int{4, 1000}[rng.IntN(2)]
		for v := range points {
			points[v] = problems.Point{X: float64(rng.IntN(side)), Y: float64(rng.IntN(side))}
		}
		return tsp.Euclidean(points).Cost
	}
	cost, numbers := problems.NewMatrix(n), randomNumbers(rng, n*n)
	for v := range n {
		for u := range v {
			cost.Set(u, v, numbers[v*n+u])
			cost.Set(v, u, numbers[v*n+u])
		}
	}
	return cost
}

func randomNumbers(rng *rand.Rand, n int) []int64 {
	most := []int64{0, 2, 100, 1000, 1000, limits.Cost}[rng.IntN(6)]
	numbers := make([]int64, n)
	for i := range numbers {
		numbers[i] = rng.Int64N(most + 1)
	}
	return numbers
}

func randomShare(rng *rand.Rand, prizes []int64) int64 {
	var total int64
	for _, prize := range prizes {
		total += prize
	}
	return total * rng.Int64N(6) / 5
}

// bruteForce asks the checker about every tour that starts at its lowest vertex.
func bruteForce(in problems.Instance) int64 {
	least, used := int64(math.MaxInt64), make([]bool, in.Size())
	var extend func(tour []int)
	extend = func(tour []int) {
		if cost, err := in.Check(problems.Solution{Tour: tour}); err == nil {
			least = min(least, cost)
		}
		for v := tour[0] + 1; v < in.Size(); v++ {
			if !used[v] {
				used[v] = true
				extend(append(tour, v))
				used[v] = false
			}
		}
	}
	for first := range in.Size() {
		extend([]int{first})
	}
	return least
}

package tsphd

import (
	"math/rand/v2"
	"slices"

	"github.com/tourbench/tourbench/algos"
	"github.com/tourbench/tourbench/algos/tsphd/internal/route"
)

// code is a mutation code, which names each city twice. City c is written once
// as 2c and once as 2c+1, so that codes recombine as permutations.
type code []int

// crossover is position-based crossover (figure 19): the child has the second
// parent's genes at random positions, and the others in the first one's order.
func crossover(rng *rand.Rand, first, second code) code {
	child, fixed := make(code, len(first)), make([]bool, len(first))
	for _, gene := range second {
		fixed[gene] = rng.IntN(2) == 0
	}
	next := 0
	for p, gene := range second {
		if !fixed[gene] {
			for fixed[first[next]] {
				next++
			}
			gene = first[next]
			next++
		}
		child[p] = gene
	}
	return child
}

// mutate removes each city from the tour where the code first names it, and puts
// it back by cheapest insertion where it does so again. The origin stays. If the
// run ends midway, the tour is left as it was.
func (c code) mutate(run *algos.Run, g *route.Graph, tour []int) {
	partial := slices.Clone(tour)
	for _, gene := range c {
		city := gene / 2
		if city == g.Origin {
			continue
		}
		if p := slices.Index(partial, city); p >= 0 {
			partial = slices.Delete(partial, p, p+1)
			continue
		}
		p := g.CheapestInsertion(partial, city)
		if run.Count(len(partial)); run.Done() {
			return
		}
		partial = slices.Insert(partial, p, city)
	}
	copy(tour, partial)
}

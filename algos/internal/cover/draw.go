package cover

import (
	"math/rand/v2"
	"slices"

	"github.com/tourbench/tourbench/algos"
	"github.com/tourbench/tourbench/algos/internal/route"
)

// Any draws one of the vertices, or route.None if there are none.
func Any(rng *rand.Rand, vertices []int) int {
	if len(vertices) == 0 {
		return route.None
	}
	return vertices[rng.IntN(len(vertices))]
}

// AnyTwo draws two different vertices of a tour that has them.
func (t *Tour) AnyTwo(rng *rand.Rand) (u, v int) {
	i, j := two(rng, t.Len())
	return t.Order()[i], t.Order()[j]
}

// AnyThreeOpt draws a 3-opt move of a tour that has at least three vertices.
func (t *Tour) AnyThreeOpt(rng *rand.Rand) route.Rewiring {
	i, j := two(rng, t.Len())
	i, j = min(i, j), max(i, j)
	k, way := rng.IntN(t.Len()-2), rng.IntN(route.ThreeOptWays)
	switch {
	case k < i:
		return t.ThreeOpt(k, i, j, way)
	case k+1 < j:
		return t.ThreeOpt(i, k+1, j, way)
	}
	return t.ThreeOpt(i, j, k+2, way)
}

// two draws two different numbers below n.
func two(rng *rand.Rand, n int) (i, j int) {
	if i, j = rng.IntN(n), rng.IntN(n-1); j >= i {
		j++
	}
	return i, j
}

// Candidates is the restricted candidate list of a GRASP construction.
type Candidates struct {
	vertices []int
	scores   []float64
}

// Add enters a vertex. Lower scores are better.
func (c *Candidates) Add(v int, score float64) {
	c.vertices, c.scores = append(c.vertices, v), append(c.scores, score)
}

// Pick draws among the vertices whose scores lie in the lowest share alpha of
// their range: 0 is greedy and 1 is blind. It counts the entries as evaluations
// and empties the list. It returns route.None if there were none.
func (c *Candidates) Pick(run *algos.Run, alpha float64) int {
	if len(c.vertices) == 0 {
		return route.None
	}
	run.Count(len(c.vertices))
	least := slices.Min(c.scores)
	margin := alpha * (slices.Max(c.scores) - least)
	kept := c.vertices[:0]
	for i, v := range c.vertices {
		if c.scores[i]-least <= margin {
			kept = append(kept, v)
		}
	}
	c.vertices, c.scores = c.vertices[:0], c.scores[:0]
	return Any(run.Rand, kept)
}

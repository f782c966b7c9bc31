package fast

import "math/rand/v2"

// cycles holds the difference of two tours, A and B, as closed walks whose
// edges are in turn only in A and only in B. Swapping the edges of one such
// walk leaves every vertex with two ends. A vertex that is left out has a loop,
// which takes both of its ends, so the walks trade vertices as well as edges.
type cycles struct {
	all   [][]int32 // the edge from an even index is of A; the last leads back to the first vertex
	store []int32
	open  [2][]ends  // by tour and vertex: the edges not yet walked; absent ones last
	seen  [2][]int32 // by parity and vertex: 1 + its index on the walk, or 0
	walk  []int32
}

func newCycles(n int) *cycles {
	return &cycles{
		all: make([][]int32, 0, n), store: make([]int32, 0, 2*n), walk: make([]int32, 0, 2*n+1),
		open: [2][]ends{make([]ends, n), make([]ends, n)}, seen: [2][]int32{make([]int32, n), make([]int32, n)},
	}
}

// find splits the difference of a and b at random, and shuffles the result.
func (c *cycles) find(rng *rand.Rand, vertices []int32, a, b []ends) {
	for _, v := range vertices {
		onlyA, onlyB := a[v], b[v]
		for _, u := range a[v] {
			if onlyB.has(u) {
				onlyA.remove(u)
				onlyB.remove(u)
			}
		}
		c.open[0][v], c.open[1][v] = onlyA, onlyB
	}
	c.all, c.store = c.all[:0], c.store[:0]
	for _, v := range vertices {
		c.walkFrom(rng, v)
	}
	rng.Shuffle(len(c.all), func(i, j int) { c.all[i], c.all[j] = c.all[j], c.all[i] })
}

// walkFrom walks until start has no open edge, and cuts off each cycle that closes.
func (c *cycles) walkFrom(rng *rand.Rand, start int32) {
	walk := c.walk[:1]
	walk[0], c.seen[0][start] = start, 1
	for len(walk) > 1 || c.open[0][start][0] != absent {
		v, open := walk[len(walk)-1], c.open[(len(walk)-1)%2]
		u := open[v][0]
		if open[v][1] != absent {
			u = open[v][rng.Uint32()%2]
		}
		open[v].remove(u)
		open[u].remove(v)
		seen := &c.seen[len(walk)%2][u]
		if *seen == 0 {
			walk = append(walk, u)
			*seen = int32(len(walk))
			continue
		}
		first, from := int(*seen-1), len(c.store)
		c.store = append(append(c.store, walk[first+first%2:]...), walk[first:first+first%2]...)
		c.all = append(c.all, c.store[from:])
		for i := first + 1; i < len(walk); i++ {
			c.seen[i%2][walk[i]] = 0
		}
		walk = walk[:first+1]
	}
	c.seen[0][start] = 0
}

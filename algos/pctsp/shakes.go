package pctsp

import (
	"math"
	"math/rand/v2"
)

// shake is a move of the VNS. The neighbours that it gives a tour are numbered.
type shake struct {
	size  func(visited, left int) int // visited does not count the depot
	apply func(t *tour, neighbour int)
}

// shakes are the paper's m1 to m5. None of them regards the minimum prize.
var shakes = [...]shake{
	{ // drop the vertex that saves most
		func(visited, _ int) int { return min(visited, 1) },
		func(t *tour, _ int) {
			v, _ := t.bestDrop(math.MaxInt64)
			t.drop(v)
		},
	},
	{ // add the vertex that saves most
		func(_, left int) int { return min(left, 1) },
		func(t *tour, _ int) {
			v, _ := t.bestAdd()
			t.add(v)
		},
	},
	{ // swap two vertices: first all pairs 1 apart around the tour, then 2 apart, and so on
		func(visited, _ int) int { return visited * (visited - 1) / 2 },
		func(t *tour, pair int) {
			c := t.customers()
			i, apart := pair%len(c), 1+pair/len(c)
			t.route.Swap(c[i], c[(i+apart)%len(c)])
		},
	},
	{ // drop any vertex
		func(visited, _ int) int { return visited },
		func(t *tour, i int) { t.drop(t.customers()[i]) },
	},
	{ // add any vertex
		func(_, left int) int { return left },
		func(t *tour, i int) { t.add(t.out[i]) },
	},
}

// neighbourhoods remembers which neighbours of one tour have been drawn.
type neighbourhoods struct {
	start [len(shakes) + 1]int // of each shake's bits
	drawn []uint64
	left  int // neighbours not yet drawn
}

func newNeighbourhoods(n int) *neighbourhoods {
	most := 0
	for _, s := range shakes {
		most += s.size(n, n)
	}
	return &neighbourhoods{drawn: make([]uint64, most/64+1)}
}

func (n *neighbourhoods) reset(t *tour) {
	for k, s := range shakes {
		n.start[k+1] = n.start[k] + s.size(len(t.customers()), len(t.out))
	}
	n.left = n.start[len(shakes)]
	clear(n.drawn[:n.left/64+1])
}

// draw picks any neighbour by shake k, and reports whether it is a new one.
func (n *neighbourhoods) draw(rng *rand.Rand, k int) (neighbour int, fresh bool) {
	switch size := n.start[k+1] - n.start[k]; {
	case size == 0:
		return 0, false
	case size > 1:
		neighbour = rng.IntN(size)
	}
	at := n.start[k] + neighbour
	word, bit := &n.drawn[at/64], uint64(1)<<(at%64)
	if *word&bit != 0 {
		return neighbour, false
	}
	*word |= bit
	n.left--
	return neighbour, true
}

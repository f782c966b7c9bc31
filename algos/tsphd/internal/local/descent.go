package local

import (
	"cmp"
	"slices"

	"github.com/tourbench/tourbench/algos"
	"github.com/tourbench/tourbench/algos/tsphd/internal/route"
)

// candidates is how many arcs out of a city, and into it, a move may start from.
const candidates = 7

// descent is a local search over 2-opt, 3-opt and swaps. It looks only around
// the cities in its queue, and only at moves that bring in candidate arcs.
type descent struct {
	run     *algos.Run
	tour    *route.Tour
	out, in [][]int // the other ends of each city's candidate arcs
	queue   []int
	queued  []bool
	best    route.Move
	delta   int64 // of best; 0 while no move improves
}

// newDescent takes the arcs of the least estimate as candidates.
func newDescent(run *algos.Run, g *route.Graph, estimate []int64) *descent {
	n := g.N
	d := &descent{run: run, tour: route.NewTour(g), queue: make([]int, 0, n), queued: make([]bool, n)}
	others := make([]int, 0, n)
	nearest := func(city int, cost func(other int) int64) []int {
		others = others[:0]
		for other := range n {
			if other != city && cost(other) < route.Ghost {
				others = append(others, other)
			}
		}
		slices.SortFunc(others, func(a, b int) int { return cmp.Or(cmp.Compare(cost(a), cost(b)), a-b) })
		return slices.Clone(others[:min(candidates, len(others))])
	}
	for city := range n {
		d.out = append(d.out, nearest(city, func(to int) int64 { return estimate[city*n+to] }))
		d.in = append(d.in, nearest(city, func(from int) int64 { return estimate[from*n+city] }))
	}
	return d
}

func (d *descent) touch(city int) {
	if !d.queued[city] {
		d.queued[city], d.queue = true, append(d.queue, city)
	}
}

// descend makes the best move around each queued city, until there is none.
func (d *descent) descend() {
	for len(d.queue) > 0 && !d.run.Done() {
		last := len(d.queue) - 1
		x := d.run.Rand.IntN(last + 1)
		city := d.queue[x]
		d.queue[x], d.queue, d.queued[city] = d.queue[last], d.queue[:last], false

		d.delta = 0
		for _, to := range d.out[city] {
			d.tryExchanges(city, to)
			d.tryReversals(city, to)
		}
		if d.delta < 0 {
			d.tour.Ends(&d.best, d.touch)
			d.tour.Apply(&d.best)
			route.Offer(d.run, d.tour.Cost(), d.tour.Order)
		}
	}
}

func (d *descent) try(m route.Move) {
	d.run.Count(1)
	if delta := d.tour.Delta(&m, d.delta); delta < d.delta {
		d.best, d.delta = m, delta
	}
}

// entry is the position at which the tour enters a city: the end, for the origin.
func (d *descent) entry(city int) int {
	if p := d.tour.Position[city]; p > 0 {
		return p
	}
	return len(d.tour.Order)
}

// tryExchanges tries the moves that join two cities and reverse nothing.
func (d *descent) tryExchanges(from, to int) {
	n, a, b := len(d.tour.Order), d.tour.Position[from]+1, d.entry(to)
	if a == b {
		return
	}
	if a < n && b < n && b != a-1 {
		d.try(route.Swap(min(a, b), max(a, b)))
	}
	for _, next := range d.out[d.tour.Order[b-1]] {
		switch c := d.entry(next); {
		case a < b && b < c:
			d.try(route.Reconnect(a, b, c, route.Exchange))
		case b < c && c < a:
			d.try(route.Reconnect(b, c, a, route.Exchange))
		case c < a && a < b:
			d.try(route.Reconnect(c, a, b, route.Exchange))
		}
	}
}

// tryReversals tries the moves that join a city to a later one and reverse something.
func (d *descent) tryReversals(from, to int) {
	i, p := d.tour.Position[from]+1, d.tour.Position[to]
	if p <= i {
		return
	}
	d.try(route.Reverse(i, p+1))
	loose := d.tour.Order[i]
	for _, next := range d.out[loose] {
		if k := d.entry(next); k > p {
			d.try(route.Reconnect(i, p, k, route.Exchange+route.ReverseFirst))
		}
		if q := d.tour.Position[next]; q > p {
			d.try(route.Reconnect(i, p+1, q+1, route.ReverseFirst+route.ReverseSecond))
		}
	}
	for _, previous := range d.in[loose] {
		if j := d.tour.Position[previous]; i < j && j <= p {
			d.try(route.Reconnect(i, j, p+1, route.Exchange+route.ReverseSecond))
		}
	}
}

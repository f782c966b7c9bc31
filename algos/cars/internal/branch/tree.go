package branch

import (
	"math"

	"github.com/tourbench/tourbench/algos"
	"github.com/tourbench/tourbench/problems"
	"github.com/tourbench/tourbench/problems/cars"
)

// grain is the parts into which a unit of cost is cut, for penalties.
const grain = 256

// relaxation bounds the travel cost of a path that leaves a city, visits some
// others and ends at home. Each leg is priced in the cheapest of the cars still
// at hand, and the path is relaxed to a spanning tree with a leg to each end.
// Penalties on the cities push the tree towards a path, as Held and Karp do.
type relaxation struct {
	run *algos.Run
	in  *cars.Instance

	// All of these are by place in cities.
	cities      []int
	cost        []int32 // between each two, the cheaper way
	first, last []int64 // from the start, and to home
	penalty     []int64
	excess      []int64 // of legs in the last tree, over 2
	outside     []link
}

// link is the cheapest leg that would bring a city into the tree.
type link struct {
	place, parent int
	cost          int64
}

func newRelaxation(run *algos.Run, in *cars.Instance) *relaxation {
	n := in.Size()
	return &relaxation{
		run: run, in: in, cost: make([]int32, n*n), first: make([]int64, n), last: make([]int64, n),
		penalty: make([]int64, n), excess: make([]int64, n), outside: make([]link, n),
	}
}

// set poses the path through at least one city. Its first leg is in one of the
// cars of first, and the others in those of fleet.
func (r *relaxation) set(start int, cities, first, fleet []int) {
	r.cities = cities
	m := len(cities)
	for i, city := range cities {
		r.first[i] = cheapest(r.in.Travel, first, start, city)
		r.last[i] = cheapest(r.in.Travel, fleet, city, cars.Home)
		for j, other := range cities[:i] {
			cost := int32(min(cheapest(r.in.Travel, fleet, city, other), cheapest(r.in.Travel, fleet, other, city)))
			r.cost[i*m+j], r.cost[j*m+i] = cost, cost
		}
	}
}

func cheapest(costs []problems.Matrix, fleet []int, from, to int) int64 {
	least := int64(math.MaxInt64)
	for _, car := range fleet {
		least = min(least, costs[car].At(from, to))
	}
	return least
}

// ascend returns the best bound of some subgradient steps, and ends early once
// that is enough. Penalties, which are by city, start the ascent and receive
// its best.
func (r *relaxation) ascend(penalties []int64, steps int, enough int64) int64 {
	for i, city := range r.cities {
		r.penalty[i] = penalties[city]
	}
	var best int64
	pace, idle := 1.0, 0
	for range steps {
		if value := r.tree(); value > best {
			best, idle = value, 0
			for i, city := range r.cities {
				penalties[city] = r.penalty[i]
			}
		} else if idle++; idle > steps/20 {
			pace, idle = pace/2, 0
		}
		if r.run.Done() || best > grain*(enough-1) || !r.step(pace*float64(grain*enough-best)) {
			break
		}
	}
	return (best + grain - 1) / grain
}

// step moves the penalties so as to gain about that much. It reports false if
// the tree is a path already.
func (r *relaxation) step(gain float64) bool {
	excess := r.excess[:len(r.cities)]
	var norm int64
	for _, e := range excess {
		norm += e * e
	}
	if norm == 0 {
		return false
	}
	size := max(1, int64(gain/float64(norm)))
	for i, e := range excess {
		r.penalty[i] += size * e
	}
	return true
}

// tree returns the bound, in grains, under the present penalties.
func (r *relaxation) tree() int64 {
	m := len(r.cities)
	r.run.Count(m * m / 2)
	var sum int64
	outside := r.outside[:m]
	for i := range outside {
		outside[i], r.excess[i] = link{place: i, cost: math.MaxInt64}, -2
		sum -= 2 * r.penalty[i]
	}
	for next := 0; len(outside) > 1; { // Prim's algorithm
		joined := outside[next].place
		outside[next] = outside[len(outside)-1]
		outside = outside[:len(outside)-1]
		row, least := r.cost[joined*m:], int64(math.MaxInt64)
		for i := range outside {
			l := &outside[i]
			if cost := grain*int64(row[l.place]) + r.penalty[joined] + r.penalty[l.place]; cost < l.cost {
				l.cost, l.parent = cost, joined
			}
			if l.cost < least {
				next, least = i, l.cost
			}
		}
		sum += least
		r.excess[outside[next].place]++
		r.excess[outside[next].parent]++
	}
	return sum + r.ends()
}

// ends adds the legs from the start and to home, which meet different cities
// unless there is only one.
func (r *relaxation) ends() int64 {
	a, b := r.nearest(r.first, -1), r.nearest(r.last, -1)
	if a.place == b.place && len(r.cities) > 1 {
		if otherA, otherB := r.nearest(r.first, a.place), r.nearest(r.last, a.place); otherA.cost-a.cost < otherB.cost-b.cost {
			a = otherA
		} else {
			b = otherB
		}
	}
	r.excess[a.place]++
	r.excess[b.place]++
	return a.cost + b.cost
}

func (r *relaxation) nearest(costs []int64, except int) link {
	best := link{cost: math.MaxInt64}
	for i := range r.cities {
		if cost := grain*costs[i] + r.penalty[i]; cost < best.cost && i != except {
			best = link{place: i, cost: cost}
		}
	}
	return best
}

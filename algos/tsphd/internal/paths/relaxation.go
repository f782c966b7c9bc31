// Package paths builds tours from the origin outwards, one city at a time, and
// drops the partial tours that a lower bound rules out. The cost of an arc
// depends only on the cities still to be served, so of two paths through the
// same cities to the same end, only the cheaper matters.
package paths

import (
	"cmp"
	"math"
	"slices"

	"github.com/tourbench/tourbench/algos"
	"github.com/tourbench/tourbench/algos/tsphd/internal/route"
)

// never is the cost of a walk that does not exist. Real ones stay below half of
// it: they have at most tsphd.MaxCities steps, and prices are kept small.
const never = 1 << 62

// Relaxation bounds the cost of finishing a tour by that of the cheapest walk
// home with the right number of steps, which may repeat cities but not turn
// straight back (Houck, Picard, Queyranne and Vemuganti, 1980).
//
// Carrying city k over an arc costs its weight plus an excess. So a tour costs
//
//	Σ price[k] + Σ over steps t from i to j (fixed + weight[j]·(t+1) − price[j] + excesses)
//
// for any prices. A walk does not know who is on board, and takes the least
// excesses. The prices are Lagrangian multipliers that push it to visit each city once.
type Relaxation struct {
	run    *algos.Run
	g      *route.Graph
	n      int
	weight []int64
	price  []int64
	first  []int   // the arcs out of city i are first[i] up to first[i+1]
	head   []int16 // of each arc
	plain  []bool  // the arc has no excess for any city
	least  []int64 // by step and arc: its cost before the price
	ranked []int16 // by step, the arcs of each city from the most promising, counted from its first
	home   []walks // by steps made and city
	priced int64   // the sum of the prices
	tuning tuning
}

// walks are the cheapest walk home from a city, and the cheapest that starts
// with another step.
type walks struct {
	cost, second     int64
	next, secondNext int16
}

// avoiding is the cost of the cheapest walk that does not go to a city first.
func (w *walks) avoiding(city int) int64 {
	if int(w.next) == city {
		return w.second
	}
	return w.cost
}

// NewRelaxation allocates the tables for the usable arcs, about 10 bytes for each
// arc and step. Tune must be called before they are used.
func NewRelaxation(run *algos.Run, g *route.Graph, weights []int64, usable func(i, j int) bool) *Relaxation {
	n := g.N
	r := &Relaxation{run: run, g: g, n: n, weight: weights, price: make([]int64, n), first: make([]int, n+1), home: make([]walks, (n+1)*n)}
	for i := range n {
		for j := range n {
			if usable(i, j) {
				r.head = append(r.head, int16(j))
			}
		}
		r.first[i+1] = len(r.head)
	}
	arcs := len(r.head)
	r.plain, r.least, r.ranked = make([]bool, arcs), make([]int64, n*arcs), make([]int16, n*arcs)
	r.tuning = newTuning(r)
	return r
}

// priceArcs fills in least, and reports false if the run ends first.
func (r *Relaxation) priceArcs() bool {
	g, arcs := r.g, len(r.head)
	for i := range r.n {
		for a := r.first[i]; a < r.first[i+1]; a++ {
			j := int(r.head[a])
			cost, others := g.Empty(i, j), r.tuning.scratch[:0]
			r.plain[a] = true
			for city, rate := range g.Rates(i, j) {
				if city == i || city == g.Origin {
					continue
				}
				excess := g.Demand[city]*int64(rate) - r.weight[city]
				if r.plain[a] = r.plain[a] && excess == 0; city == j {
					cost += excess
				} else {
					others = append(others, excess)
				}
			}
			slices.Sort(others)
			for t := range r.n {
				r.least[t*arcs+a] = never
			}
			if j == g.Origin {
				r.least[(r.n-1)*arcs+a] = g.Empty(i, j)
				continue
			}
			for aboard := 0; aboard <= len(others); aboard++ {
				if t := r.n - 2 - aboard; (t == 0) == (i == g.Origin) {
					r.least[t*arcs+a] = cost + r.weight[j]*int64(t+1)
				}
				if aboard < len(others) {
					cost += others[aboard]
				}
			}
			if r.run.Count(r.n); r.run.Done() {
				return false
			}
		}
	}
	return true
}

// walk fills in home at the present prices, and returns the bound on a whole
// tour. It reports false if the run ends first.
func (r *Relaxation) walk() (bound int64, ok bool) {
	n, arcs := r.n, len(r.head)
	for i := range n {
		r.home[n*n+i] = walks{never, never, -1, -1}
	}
	r.home[n*n+r.g.Origin].cost = 0
	for t := n - 1; t >= 0; t-- {
		least, onward := r.least[t*arcs:][:arcs], r.home[(t+1)*n:][:n]
		for i := range n {
			w := walks{never, never, -1, -1}
			for a := r.first[i]; a < r.first[i+1]; a++ {
				j := r.head[a]
				rest := onward[j].avoiding(i)
				if rest == never || least[a] == never {
					continue
				}
				if cost := least[a] - r.price[j] + rest; cost < w.cost {
					w = walks{cost, w.cost, j, w.next}
				} else if cost < w.second {
					w.second, w.secondNext = cost, j
				}
			}
			r.home[t*n+i] = w
		}
		if r.run.Count(arcs); r.run.Done() {
			return 0, false
		}
	}
	r.priced = 0
	for _, price := range r.price {
		r.priced += price
	}
	return r.priced + r.home[r.g.Origin].cost, true
}

// promise bounds the cost of going home from city i after t steps, by its arc a.
func (r *Relaxation) promise(t, i, a int) int64 {
	j := int(r.head[a])
	least, rest := r.least[t*len(r.head)+a], r.home[(t+1)*r.n+j].avoiding(i)
	if least == never || rest == never {
		return never
	}
	return least - r.price[j] + rest
}

// rank fills in ranked, and reports false if the run ends first.
func (r *Relaxation) rank() bool {
	for t := range r.n {
		for i := range r.n {
			ranked, promises := r.arcsFrom(t, i), r.tuning.scratch
			for x := range ranked {
				ranked[x], promises[x] = int16(x), r.promise(t, i, r.first[i]+x)
			}
			slices.SortFunc(ranked, func(x, y int16) int { return cmp.Or(cmp.Compare(promises[x], promises[y]), int(x-y)) })
			if r.run.Count(1 + len(ranked)); r.run.Done() {
				return false
			}
		}
	}
	return true
}

func (r *Relaxation) arcsFrom(t, i int) []int16 {
	return r.ranked[t*len(r.head):][r.first[i]:r.first[i+1]]
}

// Floor is a weak bound that needs no tables: every city is entered by its
// cheapest arc, with its own demand on board.
func Floor(g *route.Graph) int64 {
	var bound int64
	for j := range g.N {
		cheapest := int64(math.MaxInt64)
		for i := range g.N {
			if i != j {
				cheapest = min(cheapest, g.Empty(i, j)+g.Demand[j]*int64(g.Rates(i, j)[j]))
			}
		}
		bound += cheapest
	}
	return bound
}

package paths

import (
	"math"

	"github.com/tourbench/tourbench/algos/tsphd/internal/route"
)

// tuning is the working memory of Tune.
type tuning struct {
	best      []int64   // the prices of the highest bound
	direction []float64 // a running mean of how often each city is missed
	missed    []float64
	scratch   []int64
}

// newTuning sets the prices at which the tour by weight would be the cheapest
// walk if all arcs were alike. Weights dominate large instances, and small steps
// would take long to get there.
func newTuning(r *Relaxation) tuning {
	var ahead int64
	for p, city := range r.g.ByWeight(r.weight)[1:] {
		ahead += r.weight[city]
		r.price[city] = r.limited(r.weight[city]*int64(p+1) - ahead)
	}
	return tuning{make([]int64, r.n), make([]float64, r.n), make([]float64, r.n), make([]int64, r.n)}
}

// limited keeps a price small enough that no sum overflows. Any prices give a
// valid bound.
func (r *Relaxation) limited(price int64) int64 {
	most := int64(never/8) / int64(r.n)
	return max(-most, min(price, most))
}

// Tune raises the bound towards the cost of a known tour, by the volume algorithm
// of Barahona and Anbil (2000), and returns it. It is at least route.Ghost if no
// tour is feasible. If the run ends first, the bound holds but the tables do not.
func (r *Relaxation) Tune(known int64) (bound int64) {
	if !r.priceArcs() {
		return 0
	}
	bound, ok := r.walk()
	if !ok || bound >= known {
		return bound
	}
	t := &r.tuning
	copy(t.best, r.price)
	r.countMisses(t.direction)
	const blend, smallest = 0.1, 0.002
	for step, stalled, left := 0.3, 0, 200+10*r.n; left > 0 && step > smallest && bound < known; left-- {
		norm := 1e-3
		for _, d := range t.direction {
			norm += float64(d * d)
		}
		gap := float64(min(known-bound, max(bound, -bound)+1))
		for city, d := range t.direction {
			change := max(-route.Ghost, min(step*gap/norm*d, route.Ghost))
			r.price[city] = r.limited(t.best[city] + int64(math.Round(change)))
		}
		trial, ok := r.walk()
		if !ok {
			return bound
		}
		r.countMisses(t.missed)
		for city, missed := range t.missed {
			t.direction[city] += float64(blend * (missed - t.direction[city]))
		}
		if stalled++; trial > bound {
			bound, stalled, step = trial, 0, min(2, 1.1*step)
			copy(t.best, r.price)
		} else if stalled%4 == 0 {
			step *= 0.66
		}
	}
	copy(r.price, t.best)
	if _, ok := r.walk(); ok {
		r.rank()
	}
	return bound
}

// countMisses gives, for each city, 1 less its visits by the cheapest walk.
func (r *Relaxation) countMisses(missed []float64) {
	for city := range missed {
		missed[city] = 1
	}
	from, at := -1, r.g.Origin
	for t := range r.n {
		w := r.home[t*r.n+at]
		next := int(w.next)
		if next == from {
			next = int(w.secondNext)
		}
		from, at = at, next
		missed[at]--
	}
}

// Package local is an iterated local search for tours with heterogeneous demands.
package local

import (
	"slices"

	"github.com/tourbench/tourbench/algos"
	"github.com/tourbench/tourbench/algos/tsphd/internal/hamilton"
	"github.com/tourbench/tourbench/algos/tsphd/internal/route"
)

// Search kicks a tour, descends, and accepts the result as annealing would. It
// allocates only when it is made.
type Search struct {
	Best     []int
	BestCost int64

	run     *algos.Run
	g       *route.Graph
	descent *descent
	finder  *hamilton.Finder // kicks feasible tours, in a graph too sparse for random kicks
	current []int
	cost    int64 // of current
	trial   []int
	next    []int // of each city in current
	kicks   int
	uphill  int64 // running mean of what a kick loses, when it does
	region  int   // cities that the finder may rewire
}

// New starts from a greedy tour, which it offers. The graph has at least four
// cities, and the finder, which may be nil, keeps to its directions.
func New(run *algos.Run, g *route.Graph, weights []int64, finder *hamilton.Finder) *Search {
	estimate := estimates(g, weights)
	tour := g.FromOrigin()
	for p := 1; p < g.N; p++ {
		from := estimate[tour[p-1]*g.N:]
		for q := p + 1; q < g.N; q++ {
			if from[tour[q]] < from[tour[p]] {
				tour[p], tour[q] = tour[q], tour[p]
			}
		}
	}
	s := &Search{
		Best: slices.Clone(tour), BestCost: g.Cost(tour), run: run, g: g, descent: newDescent(run, g, estimate),
		finder: finder, current: tour, trial: make([]int, g.N), next: make([]int, g.N), region: 4,
	}
	run.Count(1)
	route.Offer(run, s.BestCost, s.Best)
	s.Restart(tour)
	return s
}

// estimates rates each arc by its cost at about half load, and by how far it
// pulls its two cities from the places that their weights call for.
func estimates(g *route.Graph, weights []int64) []int64 {
	n, ideal := g.N, g.ByWeight(weights)
	const sampled = 32 // cities whose rates stand for all, to stay within O(n²)
	var sample []int
	stride := 1 + n/sampled
	for p := 1; p < n; p += stride {
		sample = append(sample, ideal[p])
	}
	estimate := make([]int64, n*n)
	for p, i := range ideal {
		for q, j := range ideal {
			cost := g.Empty(i, j)
			if g.Has(i, j) {
				heavy, light := max(1, min(p, q)), max(p, q)
				if q == 0 {
					heavy, light = p, n-1
				}
				pull := (weights[ideal[heavy]] - weights[ideal[light]]) * int64(light-heavy) / 4
				cost = min(cost+g.Carry(i, j, sample)*int64(stride)/2+pull, route.Ghost-1)
			}
			estimate[i*n+j] = cost
		}
	}
	return estimate
}

// Restart descends from a tour, and goes on from there if that is the best so far.
func (s *Search) Restart(tour []int) {
	for _, city := range tour {
		s.descent.touch(city)
	}
	if s.descend(tour) <= s.BestCost {
		s.accept(s.descent.tour.Order, s.descent.tour.Cost())
	}
}

func (s *Search) descend(tour []int) int64 {
	t := s.descent.tour
	t.Set(tour)
	s.run.Count(1)
	route.Offer(s.run, t.Cost(), t.Order)
	s.descent.descend()
	return t.Cost()
}

func (s *Search) accept(tour []int, cost int64) {
	s.cost = cost
	copy(s.current, tour)
	for p, city := range tour {
		s.next[city] = tour[(p+1)%len(tour)]
	}
	if cost < s.BestCost {
		s.BestCost = cost
		copy(s.Best, tour)
	}
}

// Kick makes one kick and descent.
func (s *Search) Kick() {
	cycle := 40 * s.g.N // kicks from hot to cold
	if s.kicks++; s.kicks%cycle == 0 {
		s.accept(s.Best, s.BestCost)
	}
	copy(s.trial, s.current)
	if s.finder == nil || s.cost >= route.Ghost {
		s.shuffle()
	} else if !s.rewire() {
		return
	}
	for p, city := range s.trial {
		next := s.trial[(p+1)%s.g.N]
		if s.next[city] != next && s.next[next] != city {
			s.descent.touch(city)
			s.descent.touch(next)
		}
	}
	loss := s.descend(s.trial) - s.cost
	if 0 < loss && loss < route.Ghost/2 {
		s.uphill += (loss - s.uphill) / 16
	}
	heat := s.uphill * int64(100-100*(s.kicks%cycle)/cycle) / 100
	if loss <= s.run.Rand.Int64N(heat+1) && (s.cost >= route.Ghost || s.cost+loss < route.Ghost) {
		s.accept(s.descent.tour.Order, s.cost+loss)
	}
}

// shuffle turns three short adjacent pieces of the trial from B C D into D C B,
// which no one move of the descent undoes.
func (s *Search) shuffle() {
	rng, longest := s.run.Rand, min(8, (s.g.N-1)/3)
	b, c, d := 1+rng.IntN(longest), 1+rng.IntN(longest), 1+rng.IntN(longest)
	window := s.trial[1+rng.IntN(s.g.N-b-c-d):][:b+c+d]
	slices.Reverse(window)
	slices.Reverse(window[:d])
	slices.Reverse(window[d : d+c])
	slices.Reverse(window[d+c:])
}

// rewire changes the trial into another feasible tour, in the cheaper direction.
// The region grows and shrinks so that about half the attempts succeed.
func (s *Search) rewire() bool {
	if !s.finder.Rewire(s.trial, s.region) {
		s.region = min(s.region+1, s.g.N)
		return false
	}
	s.region = max(s.region-1, 2)
	t, turn := s.descent.tour, route.Reverse(1, s.g.N)
	t.Set(s.trial)
	if s.run.Count(1); t.Delta(&turn, 0) < 0 {
		slices.Reverse(s.trial[1:])
	}
	return true
}

// Package route prices tours with heterogeneous demands, and the moves on them.
//
// A tour here is a slice that starts at the origin. It may use arcs that do not
// exist, Vieira's ghost arcs, at a cost of Ghost each.
package route

import (
	"cmp"
	"slices"

	"github.com/tourbench/tourbench/algos"
	"github.com/tourbench/tourbench/internal/limits"
	"github.com/tourbench/tourbench/problems"
	"github.com/tourbench/tourbench/problems/tsphd"
)

// Ghost is the cost of a missing arc. It is above that of any feasible tour, so
// a cost divided by Ghost counts the missing arcs, and tsphd.MaxCities of them
// still fit in an int64.
const Ghost = limits.TotalCost

// Graph is an instance with ghost arcs where it has none. It belongs to one run.
type Graph struct {
	*tsphd.Instance
	N     int
	empty []int64
	bases []base // by arc, found when first needed
}

// base is the least rate on an arc among the cities that can be on board.
type base struct {
	rate    int32
	known   bool
	uniform bool // all of them have this rate
}

// NewGraph completes an instance.
func NewGraph(in *tsphd.Instance) *Graph {
	n := in.Size()
	g := &Graph{Instance: in, N: n, empty: make([]int64, n*n), bases: make([]base, n*n)}
	for i := range n {
		for j := range n {
			if g.empty[i*n+j] = in.Fixed.At(i, j); i != j && !g.Has(i, j) {
				g.empty[i*n+j] = Ghost
			}
		}
	}
	return g
}

// Has reports whether the arc from i to j exists.
func (g *Graph) Has(i, j int) bool { return g.Fixed.At(i, j) != 0 }

// Empty is the cost from i to j with nothing on board.
func (g *Graph) Empty(i, j int) int64 { return g.empty[i*g.N+j] }

func (g *Graph) base(i, j int) base {
	if b := g.bases[i*g.N+j]; b.known {
		return b
	}
	return g.findBase(i, j)
}

func (g *Graph) findBase(i, j int) base {
	least, most := int32(limits.Cost), int32(0)
	for city, rate := range g.Rates(i, j) {
		if city != i && g.Demand[city] > 0 {
			least, most = min(least, rate), max(most, rate)
		}
	}
	g.bases[i*g.N+j] = base{rate: min(least, most), known: true, uniform: least >= most}
	return g.bases[i*g.N+j]
}

// Carry is the variable cost from i to j of the given cities' demands.
func (g *Graph) Carry(i, j int, cities []int) int64 {
	var cost int64
	rates, demand := g.Rates(i, j), g.Demand
	for _, city := range cities {
		cost += demand[city] * int64(rates[city])
	}
	return cost
}

// Cost prices a tour from scratch. It may leave cities out.
func (g *Graph) Cost(tour []int) int64 {
	cost := g.Empty(tour[len(tour)-1], tour[0])
	for p := 1; p < len(tour); p++ {
		cost += g.Empty(tour[p-1], tour[p]) + g.Carry(tour[p-1], tour[p], tour[p:])
	}
	return cost
}

// Weights returns what it typically costs to serve each city one arc later: the
// median over the cheapest arc out of every city. They sum to at most 2·Ghost/N.
func (g *Graph) Weights() []int64 {
	cheapest := make([]int, g.N)
	for i := range cheapest {
		cheapest[i] = (i + 1) % g.N
		for j := range g.N {
			if j != i && g.Empty(i, j) < g.Empty(i, cheapest[i]) {
				cheapest[i] = j
			}
		}
	}
	weights, rates := make([]int64, g.N), make([]int32, g.N)
	for city := range weights {
		for i, j := range cheapest {
			rates[i] = g.Rates(i, j)[city]
		}
		slices.Sort(rates)
		weights[city] = g.Demand[city] * int64(rates[g.N/2])
	}
	return weights
}

// ByWeight returns the tour that would be best if all arcs were alike: the
// origin, then the cities from the heaviest to the lightest.
func (g *Graph) ByWeight(weights []int64) []int {
	tour := g.FromOrigin()
	slices.SortStableFunc(tour[1:], func(a, b int) int { return cmp.Compare(weights[b], weights[a]) })
	return tour
}

// Arcs is the number of arcs that exist.
func (g *Graph) Arcs() int {
	count := 0
	for _, cost := range g.empty {
		if 0 < cost && cost < Ghost {
			count++
		}
	}
	return count
}

// FromOrigin returns the cities with the origin first.
func (g *Graph) FromOrigin() []int {
	tour := make([]int, g.N)
	for p := range tour {
		tour[p] = (g.Origin + p) % g.N
	}
	return tour
}

// Offer reports a tour, as infeasible if its cost holds ghost arcs.
func Offer(run *algos.Run, cost int64, tour []int) {
	if cost < Ghost {
		run.Offer(cost, tour)
	} else {
		run.OfferInfeasible(cost/Ghost, problems.Solution{Tour: tour})
	}
}

// Package route prices tours with heterogeneous demands, and the moves on them.
//
// A tour here is a slice that starts at the origin. It may use arcs that do not
// exist, Vieira's ghost arcs, at a cost of Ghost each.
package route

import (
	"github.com/tourbench/tourbench/algos"
	"github.com/tourbench/tourbench/internal/limits"
	"github.com/tourbench/tourbench/problems"
	"github.com/tourbench/tourbench/problems/tsphd"
)

// Ghost is the cost of a missing arc. It is above that of any feasible tour, so
// a cost divided by Ghost counts the missing arcs, and tsphd.MaxCities of them
// still fit in an int64.
const Ghost = limits.TotalCost

// Graph is an instance with ghost arcs where it has none.
type Graph struct {
	*tsphd.Instance
	N     int
	empty []int64
}

// NewGraph completes an instance.
func NewGraph(in *tsphd.Instance) *Graph {
	n := in.Size()
	g := &Graph{Instance: in, N: n, empty: make([]int64, n*n)}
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

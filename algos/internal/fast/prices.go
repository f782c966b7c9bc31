package fast

import (
	"cmp"
	"slices"

	"github.com/tourbench/tourbench/internal/limits"
)

// The subgradient steps shrink from a quarter of a vertex's spread of arc costs
// to about a thousandth in 200 steps.
const (
	firstStep = 0.25
	stepDecay = 0.973
)

// setPrices finds potentials and rewards by subgradient ascent on a relaxation:
// every vertex has two edges or is left out, the minimum prize is collected,
// and subtours are allowed. Where costs are not geometric that relaxation is
// nearly exact, and good tours use almost only edges of reduced cost near 0.
// It reads the nearest arcs as linked at zero prices, and leaves them stale.
func (g *graph) setPrices(run *meter, steps int) bool {
	in := g.in
	type edge struct {
		u, v int32
		cost int64
	}
	var edges []edge
	spread := make([]float64, len(g.arcs))
	for _, v := range in.vertices {
		arcs := g.arcs[v]
		for _, a := range arcs {
			if v < a.to || !g.leads(a.to, v) {
				edges = append(edges, edge{v, a.to, a.cost})
			}
		}
		spread[v] = float64(arcs[len(arcs)/2].cost - arcs[0].cost + scale)
		g.potential[v] = arcs[min(1, len(arcs)-1)].cost / 2
	}
	var bids []bid
	for _, v := range in.optional {
		if in.prize[v] > 0 {
			bids = append(bids, bid{vertex: v})
		}
	}
	degree := make([]int32, len(g.arcs))
	step := firstStep
	for range steps {
		g.setRewards(bids)
		clear(degree)
		for _, e := range edges {
			if e.cost < g.potential[e.u]+g.potential[e.v] {
				degree[e.u]++
				degree[e.v]++
			}
		}
		for _, v := range in.vertices {
			if !in.required[v] && g.skip(v) < 0 {
				degree[v] += 2
			}
			g.potential[v] += int64(step * spread[v] * float64(max(2-degree[v], -2)))
		}
		step *= stepDecay
		if run.Count(len(edges)); run.Done() {
			return false
		}
	}
	return true
}

// bid is the price of a unit of prize at which a vertex is worth visiting.
type bid struct {
	vertex int32
	price  float64
}

// setRewards prices prize at the least rate that draws in the minimum prize.
func (g *graph) setRewards(bids []bid) {
	in := g.in
	missing := in.minPrize
	for _, v := range in.vertices {
		if g.reward[v] = 0; in.required[v] || g.skip(v) >= 0 {
			missing -= in.prize[v]
		}
	}
	if g.prizePrice = 0; missing <= 0 {
		return
	}
	for i, b := range bids {
		bids[i].price = float64(-g.skip(b.vertex)) / float64(in.prize[b.vertex])
	}
	slices.SortFunc(bids, func(a, b bid) int {
		if a.price != b.price {
			return cmp.Compare(a.price, b.price)
		}
		return int(a.vertex - b.vertex)
	})
	var price float64
	for _, b := range bids {
		if b.price > 0 && missing > 0 {
			price, missing = b.price, missing-in.prize[b.vertex]
		}
	}
	g.prizePrice = price / scale
	const most = 4 * scale * limits.Cost // more than any detour, and far from overflow
	for _, b := range bids {
		g.reward[b.vertex] = int64(min(price*float64(in.prize[b.vertex]), most))
	}
}

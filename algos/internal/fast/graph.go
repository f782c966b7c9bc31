package fast

import (
	"cmp"
	"math"
	"slices"
)

// scale is how many units of a reduced cost make one unit of cost.
const scale = 64

// arc leads to a vertex at a reduced cost.
type arc struct {
	to   int32
	cost int64
}

// graph steers the search: it holds each vertex's promising arcs, and prices
// that make the costs of different arcs comparable. Neither changes what a
// tour costs.
type graph struct {
	in         *instance
	arcs       [][]arc // cheapest first
	potential  []int64 // the price of a vertex's degree, taken off each of its arcs
	reward     []int64 // the price of a vertex's prize
	prizePrice float64
}

func newGraph(in *instance) *graph {
	n := in.cost.Size()
	return &graph{in: in, arcs: make([][]arc, n), potential: make([]int64, n), reward: make([]int64, n)}
}

// reduced is the reduced cost of the edge between u and v.
func (g *graph) reduced(u, v int32) int64 {
	return scale*g.in.between(u, v) - g.potential[u] - g.potential[v]
}

// skip is the reduced cost of leaving v out: a loop that uses up its degree.
func (g *graph) skip(v int32) int64 { return scale*g.in.penalty[v] + g.reward[v] - 2*g.potential[v] }

// leads reports whether v has an arc to u.
func (g *graph) leads(v, u int32) bool {
	return slices.ContainsFunc(g.arcs[v], func(a arc) bool { return a.to == u })
}

// choiceCost is the mean of what these vertices lose by taking their last
// nearest arc for their first: the scale of a local change.
func (g *graph) choiceCost(vertices []int32) float64 {
	var sum int64
	for _, v := range vertices {
		arcs := g.arcs[v]
		sum += arcs[min(len(arcs), nearestArcs)-1].cost - arcs[0].cost
	}
	return float64(sum) / scale / float64(len(vertices))
}

// keepCheapest adds an arc to a sorted list, which grows no further than its capacity.
func keepCheapest(list []arc, a arc) []arc {
	i := len(list)
	if i < cap(list) {
		list = list[:i+1]
	} else if i--; a.cost >= list[i].cost {
		return list
	}
	for ; i > 0 && a.cost < list[i-1].cost; i-- {
		list[i] = list[i-1]
	}
	list[i] = a
	return list
}

// linkNearest gives each vertex its k arcs of least reduced cost, and reports
// whether the budget let it finish.
func (g *graph) linkNearest(run *meter, k int) bool {
	vertices := g.in.vertices
	for i, v := range vertices {
		list, worst := make([]arc, 0, k), int64(math.MaxInt64)
		row := g.in.cost.Row(int(v))
		// Starting after v spreads ties, which would otherwise all go to the first vertices.
		for _, part := range [][]int32{vertices[i+1:], vertices[:i]} {
			for _, u := range part {
				if cost := scale*int64(row[u]) - g.potential[u] - g.potential[v]; cost < worst {
					if list = keepCheapest(list, arc{u, cost}); len(list) == k {
						worst = list[k-1].cost
					}
				}
			}
		}
		g.arcs[v] = list
		if run.Count(len(vertices)); run.Done() {
			return false
		}
	}
	return true
}

// linkAlphaNearest adds to each vertex its k α-nearest among the core
// (Helsgaun, "An effective implementation of the Lin-Kernighan traveling
// salesman heuristic"). The α of an edge is what it adds to the least spanning
// tree if forced in, so these arcs bridge clusters, as the nearest do not.
func (g *graph) linkAlphaNearest(run *meter, core []int32, k int) bool {
	parent, ok := g.spanningTree(run, core)
	if !ok {
		return false
	}
	// longest[j] is the dearest tree edge on the way from core[i] to core[j].
	longest, above := make([]int64, len(core)), make([]int, len(core))
	best := make([]arc, 0, k)
	for i, v := range core {
		longest[i], above[i] = math.MinInt64, i+1
		for j := i; j != 0; j = int(parent[j].to) {
			p := parent[j].to
			longest[p], above[p] = max(longest[j], parent[j].cost), i+1
		}
		best = best[:0]
		for j, u := range core {
			if above[j] != i+1 {
				longest[j] = max(longest[parent[j].to], parent[j].cost)
			}
			if j != i {
				cost := g.reduced(v, u)
				best = keepCheapest(best, arc{u, (cost-longest[j])*1024 + cost}) // ties go to the cheaper
			}
		}
		g.link(v, best)
		if run.Count(len(core)); run.Done() {
			return false
		}
	}
	return true
}

// linkAround adds to each vertex up to k arcs into the core that lead in
// different directions: each is the shortest to a vertex that is no nearer to
// the end of an earlier one. It is what quadrant neighbours do, without coordinates.
func (g *graph) linkAround(run *meter, core []int32, k int) bool {
	best, open := make([]arc, 0, k), make([]int32, 0, len(core))
	for _, v := range g.in.vertices {
		row := g.in.cost.Row(int(v))
		best, open = best[:0], append(open[:0], core...)
		for last := v; len(best) < k; {
			run.Count(len(open))
			shade := g.in.cost.Row(int(last))
			kept, nearest, least := open[:0], int32(absent), int32(math.MaxInt32)
			for _, u := range open {
				if shade[u] >= row[u] && u != last {
					if kept = append(kept, u); row[u] < least {
						nearest, least = u, row[u]
					}
				}
			}
			if nearest == absent {
				break
			}
			best, open, last = append(best, arc{to: nearest}), kept, nearest
		}
		g.link(v, best)
		if run.Done() {
			return false
		}
	}
	return true
}

// link adds to v those of the arcs that it lacks.
func (g *graph) link(v int32, arcs []arc) {
	for _, a := range arcs {
		if !g.leads(v, a.to) {
			g.arcs[v] = append(g.arcs[v], arc{a.to, g.reduced(v, a.to)})
		}
	}
	slices.SortStableFunc(g.arcs[v], func(a, b arc) int { return cmp.Compare(a.cost, b.cost) })
}

// spanningTree is Prim's algorithm. It reorders the vertices so that parents
// come before children, and returns for each the arc to its parent's index.
func (g *graph) spanningTree(run *meter, vertices []int32) (parent []arc, ok bool) {
	parent = make([]arc, len(vertices))
	for j := range parent {
		parent[j].cost = math.MaxInt64
	}
	for i := 1; i < len(vertices); i++ {
		nearest := i
		for j := i; j < len(vertices); j++ {
			if cost := g.reduced(vertices[i-1], vertices[j]); cost < parent[j].cost {
				parent[j] = arc{int32(i - 1), cost}
			}
			if parent[j].cost < parent[nearest].cost {
				nearest = j
			}
		}
		vertices[i], vertices[nearest] = vertices[nearest], vertices[i]
		parent[i], parent[nearest] = parent[nearest], parent[i]
		if run.Count(len(vertices) - i); run.Done() {
			return nil, false
		}
	}
	return parent, true
}

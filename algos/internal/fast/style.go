package fast

// style holds the settings that depend on what the costs are like.
type style struct {
	ascent      int     // subgradient steps for the prices, at least 1
	around      int     // arcs in different directions from each vertex
	depth       int     // the most steps of a chain, at most maxDepth
	spliceDepth int     // the steps of a chain that may be 3-opt
	breadth     [3]int  // steps tried at the first depths, at most maxBreadth; one after
	growth      int     // percent chance that a kick doubles in size, again and again
	clusters    int     // percent chance that a kick drops the stretch between two long edges
	spread      int     // percent chance that a kick drops another stretch nearby
	kicks       int     // for each vertex, in the first annealing of the best tour
	polish      int     // kicks for a new member, in percent of the optional vertices, up to a sample
	heat        float64 // the worst change that annealing accepts, in units of graph.choiceCost
}

var (
	// On a map, short chains find nearly all that long ones do, and what is hard
	// is to choose among clusters. Prices that ignore subtours mislead if refined.
	geometric = style{
		ascent: 1, around: 5, depth: 10, spliceDepth: 2, breadth: [3]int{3, 2, 1},
		growth: 55, clusters: 50, spread: 40, kicks: 1, polish: 20, heat: 0.6,
	}
	// With unrelated costs, few edges are cheap and a chain must go far to close on one.
	scattered = style{
		ascent: 200, depth: maxDepth, spliceDepth: maxDepth, breadth: [3]int{maxBreadth, 3, 2},
		growth: 20, kicks: 2, polish: 3, heat: 0.2,
	}
)

// styleOf tells the two apart by how many of its nearest vertices a vertex
// shares with the nearest of all: most in a plane, and hardly any at random.
func styleOf(g *graph) style {
	shared, all := 0, 0
	for _, v := range g.in.vertices {
		arcs := g.arcs[v]
		for _, a := range arcs[1:] {
			if all++; g.leads(arcs[0].to, a.to) {
				shared++
			}
		}
	}
	if 10*shared < 3*all {
		return scattered
	}
	chosen := geometric
	if g.in.minPrize > 0 {
		chosen.ascent = scattered.ascent // the price of prize needs the whole ascent
	}
	return chosen
}

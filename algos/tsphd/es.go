package tsphd

import (
	"slices"

	"github.com/tourbench/tourbench/algos"
	"github.com/tourbench/tourbench/algos/tsphd/internal/route"
	"github.com/tourbench/tourbench/problems/tsphd"
)

// esParameters are [20 10 100] in the notation of Vieira (2006).
type esParameters struct {
	Population int `param:"population" default:"20" min:"1" max:"10000" help:"individuals at the start"`
	Growth     int `param:"growth" default:"10" min:"0" max:"10000" help:"iterations before the worst individual starts to be removed"`
	Iterations int `param:"iterations" default:"100" min:"1" help:"offspring, one an iteration"`
	Nearest    int `param:"nearest" default:"3" min:"1" help:"how many of the nearest cities the construction picks among"`
}

// moveParameters are those of the strategies that have a move set.
type moveParameters struct {
	esParameters
	Moves int `param:"moves" default:"10" min:"1" help:"each individual's NMoves is drawn from 1 to this"`
}

// strategy is what tells the four evolution strategies apart.
type strategy struct {
	codes   bool       // mutate by a recombined mutation code (section 4.4.2)
	moveSet []operator // then by one of these, if there are any (section 4.4.1)
}

var (
	es1 = withMoves("es1", "mutation by Or-opt, 2-opt or 3-opt", strategy{moveSet: []operator{orOpt, twoOpt, threeOpt}})
	es2 = algos.Method[*tsphd.Instance, esParameters]{
		Name: "es2", Problem: "tsphd", Revision: 1,
		Summary: esSummary + "recombined codes of removals and cheapest insertions",
		Solve: func(run *algos.Run, in *tsphd.Instance, p esParameters) {
			strategy{codes: true}.solve(run, in, moveParameters{esParameters: p})
		},
	}
	es3 = withMoves("es3", "es1 with swap in place of Or-opt", strategy{moveSet: []operator{swap, twoOpt, threeOpt}})
	es4 = withMoves("es4", "the mutation of es2, then that of es1", strategy{codes: true, moveSet: []operator{orOpt, twoOpt, threeOpt}})
)

const esSummary = "evolution strategy of Vieira (2006): "

func withMoves(name, summary string, s strategy) algos.Algorithm {
	return algos.Method[*tsphd.Instance, moveParameters]{
		Name: name, Problem: "tsphd", Revision: 1, Summary: esSummary + summary, Solve: s.solve,
	}
}

// individual is a member of the population.
type individual struct {
	tour  []int
	cost  int64
	moves int  // NMoves: the most improving moves in one mutation
	code  code // nil in a strategy without codes
}

// evolution is the state of one run.
type evolution struct {
	strategy
	run        *algos.Run
	g          *route.Graph
	scan       scan
	population []individual // oldest first
}

func newEvolution(run *algos.Run, in *tsphd.Instance, s strategy) *evolution {
	g := route.NewGraph(in)
	return &evolution{strategy: s, run: run, g: g, scan: scan{run: run, tour: route.NewTour(g)}}
}

func (s strategy) solve(run *algos.Run, in *tsphd.Instance, p moveParameters) {
	newEvolution(run, in, s).evolve(p)
}

// evolve is the loop of figures 17 and 20.
func (e *evolution) evolve(p moveParameters) {
	for len(e.population) == 0 || len(e.population) < p.Population && !e.run.Done() {
		e.insert(e.founder(p))
	}
	for iteration := range e.run.Loop(p.Iterations) {
		e.insert(e.offspring())
		if iteration >= p.Growth {
			e.removeWorst()
		}
	}
}

func (e *evolution) founder(p moveParameters) individual {
	x := individual{tour: nearestNeighbour(e.run, e.g, p.Nearest)}
	if e.moveSet != nil {
		x.moves = 1 + e.run.Rand.IntN(p.Moves)
	}
	if e.codes {
		x.code = e.run.Rand.Perm(2 * e.g.N)
	}
	return x
}

// offspring mutates a copy of a random parent, whose NMoves it inherits.
func (e *evolution) offspring() individual {
	var recombined code
	if e.codes {
		recombined = crossover(e.run.Rand, e.draw().code, e.draw().code)
	}
	parent := e.draw()
	child := individual{tour: slices.Clone(parent.tour), moves: parent.moves, code: recombined}
	if e.codes {
		child.code.mutate(e.run, e.g, child.tour)
	}
	if e.moveSet != nil {
		e.scan.improve(child.tour, e.moveSet[e.run.Rand.IntN(len(e.moveSet))], child.moves)
	}
	return child
}

func (e *evolution) draw() individual { return e.population[e.run.Rand.IntN(len(e.population))] }

func (e *evolution) insert(x individual) {
	x.cost = e.g.Cost(x.tour)
	e.run.Count(1)
	route.Offer(e.run, x.cost, x.tour)
	e.population = append(e.population, x)
}

// removeWorst removes the oldest of the dearest individuals.
func (e *evolution) removeWorst() {
	worst := 0
	for i, x := range e.population {
		if x.cost > e.population[worst].cost {
			worst = i
		}
	}
	e.population = slices.Delete(e.population, worst, worst+1)
}

// nearestNeighbour goes on to one of the few unvisited cities with the least
// fixed cost (section 4.2). It takes a ghost arc, to any city, only from a dead end.
func nearestNeighbour(run *algos.Run, g *route.Graph, few int) []int {
	tour := g.FromOrigin()
	nearest := make([]int, 0, g.N) // positions in tour, the nearest first
	for p := 1; p < g.N; p++ {
		cost := func(q int) int64 { return g.Empty(tour[p-1], tour[q]) }
		nearest = nearest[:0]
		for q := p; q < g.N; q++ {
			if cost(q) == route.Ghost {
				continue
			}
			at := len(nearest)
			for at > 0 && cost(q) < cost(nearest[at-1]) {
				at--
			}
			nearest = slices.Insert(nearest, at, q)
			nearest = nearest[:min(few, len(nearest))]
		}
		var next int
		if len(nearest) > 0 {
			next = nearest[run.Rand.IntN(len(nearest))]
		} else {
			next = p + run.Rand.IntN(g.N-p)
		}
		tour[p], tour[next] = tour[next], tour[p]
	}
	return tour
}

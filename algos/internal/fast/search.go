package fast

import (
	"math"
	"slices"

	"github.com/tourbench/tourbench/algos/internal/queue"
)

// The arcs that each vertex is given.
const (
	pricingArcs = 10 // nearest by cost, for the first tour and the prices
	nearestArcs = 5  // nearest by reduced cost
	alphaArcs   = 3
)

// search is the state of one run. Nothing is allocated after prepare.
type search struct {
	run   *meter
	in    *instance
	graph *graph
	style style
	chain *chain

	tour     *tour // the one being changed
	accepted *tour // the one to go back to
	best     *tour
	offered  []int // the best tour as the run has it

	awake  *queue.Queue
	locked []bool
	kicked []int32 // the locked vertices
	spare  []int32 // scratch
	noise  float64 // see noisy

	population *population
	cycles     *cycles
	child      *child
	mate       []ends

	left int // iterations; negative if unlimited
}

// solve searches for the given number of iterations, or without end for 0.
func solve(run *meter, in *instance, iterations int) (best []int, cost int64) {
	s := newSearch(run, in, iterations)
	if s.prepare() {
		s.improve()
	}
	return s.offered, s.best.cost
}

func newSearch(run *meter, in *instance, iterations int) *search {
	n := in.cost.Size()
	s := &search{
		run: run, in: in, graph: newGraph(in), style: geometric, left: iterations,
		tour: newTour(in), accepted: newTour(in), best: newTour(in), offered: make([]int, 0, n),
		awake: queue.New(n), locked: make([]bool, n), kicked: make([]int32, 0, n), spare: make([]int32, 0, n),
		population: newPopulation(in), cycles: newCycles(n), mate: make([]ends, n),
	}
	s.chain = newChain(s.graph, &s.style, s.tour, s.locked, s.awake)
	s.child = newChild(run, s.graph, s.accepted)
	s.best.cost = math.MaxInt64
	if iterations <= 0 {
		s.left = -1
	}
	return s
}

// prepare offers a first tour, builds the graph around it, and reports whether
// there is a search to make.
func (s *search) prepare() bool {
	g, run := s.graph, s.run
	if len(s.in.vertices) == 1 {
		s.tour.set(s.in.vertices)
		s.offer()
		return false
	}
	g.linkNearest(run, pricingArcs)
	s.style = styleOf(g)
	s.construct(1, 0)
	core := slices.Clone(s.tour.order)
	return !run.Done() && g.setPrices(run, s.style.ascent) && g.linkNearest(run, nearestArcs) &&
		g.linkAlphaNearest(run, core, alphaArcs) && (s.style.around == 0 || g.linkAround(run, core, s.style.around))
}

// improve takes turns at annealing the best tour and breeding a population
// from nothing. Both get twice the effort each round, so that no budget is
// too small for the first round or large enough to see the search stall.
func (s *search) improve() {
	s.construct(1, 0)
	for size := firstPopulation; s.more(); size = min(2*size, largestPopulation) {
		s.tour.copyFrom(s.best)
		s.anneal(s.style.kicks * len(s.in.vertices) * size / firstPopulation)
		s.evolve(size)
	}
}

// more reports whether the search may go on. No tour costs less than 0.
func (s *search) more() bool { return s.left != 0 && s.best.cost > 0 && !s.run.Done() }

// spend takes one iteration, if there is one.
func (s *search) spend() bool {
	if !s.more() {
		return false
	}
	if s.left > 0 {
		s.left--
	}
	return true
}

// offer reports the tour if it is the best so far.
func (s *search) offer() {
	t := s.tour
	if t.cost >= s.best.cost || !t.feasible() {
		return
	}
	s.best.copyFrom(t)
	// Starting at the lowest vertex puts a depot first.
	first := t.pos[slices.Min(t.order)]
	s.offered = s.offered[:0]
	for i := range t.size() {
		s.offered = append(s.offered, int(t.order[t.wrap(first+i)]))
	}
	s.run.Offer(t.cost, s.offered)
	s.run.offered = true
}

// settle makes the tour feasible and locally optimal around the vertices that
// are awake, first with the locks and then without, and offers it.
func (s *search) settle(known *tour) {
	s.repair()
	s.offer()
	if len(s.kicked) > 0 {
		s.trim()
		s.descend(known)
		for _, v := range s.kicked {
			if s.locked[v] = false; s.tour.visits(v) {
				s.wakeAround(v)
			}
		}
		s.kicked = s.kicked[:0]
	}
	s.descend(known)
	for !s.run.Done() && s.trim() {
		s.descend(known)
	}
}

// descend runs chains from the vertices that are awake until none is. No chain
// starts at an edge of the known tour, if there is one: those have been tried.
func (s *search) descend(known *tour) {
	t := s.tour
	for s.awake.Len() > 0 && !s.run.Done() {
		v := s.awake.Pop()
		if t.visits(v) && t.size() > 1 {
			for _, u := range [...]int32{t.next(v), t.prev(v)} {
				if (known == nil || !known.joins(v, u)) && s.chain.improve(v, u) {
					break
				}
			}
		}
		s.run.Count(s.chain.priced + 1)
		s.chain.priced = 0
	}
	s.offer()
}

// anneal kicks the tour and settles it again, accepting worse tours ever less.
func (s *search) anneal(kicks int) {
	t := s.tour
	s.accepted.copyFrom(t)
	heat := s.style.heat * s.graph.choiceCost(t.order)
	for i := 0; i < kicks && s.spend(); i++ {
		s.kick()
		s.settle(s.accepted)
		if slack := heat * float64(kicks-i) / float64(kicks) * s.run.Rand.Float64(); t.cost <= s.accepted.cost+int64(slack) {
			s.accepted.copyFrom(t)
		} else {
			t.copyFrom(s.accepted)
		}
	}
}

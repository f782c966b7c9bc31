package fast

import (
	"math"
	"slices"
)

var K = struct {
	SpliceDepth, Places, Bridge, Grow, Walk, Near, NearOpt, Alpha, Known, Cycle, Prices int
	Noise, Temp                                                                         float64
}{SpliceDepth: 30, Places: 3, Bridge: 30, Grow: 30, Walk: 4, Near: 5, NearOpt: 8, Alpha: 5, Known: 1, Cycle: 20, Prices: 1, Noise: 0.5, Temp: 0.1}

// search is the state of one run.
type search struct {
	run   *meter
	in    *instance
	graph *graph
	chain *chain

	tour     *tour // the one being changed
	accepted *tour // the one to go back to
	awake    *queue
	locked   []bool
	kicked   []int32 // the locked vertices
	spare    []int32 // scratch

	left     int // iterations; negative if unlimited
	best     []int
	bestCost int64
}

// solve searches for the given number of iterations, or without end for 0.
func solve(run *meter, in *instance, iterations int) (best []int, cost int64) {
	s := &search{run: run, in: in, left: iterations, bestCost: math.MaxInt64, best: make([]int, 0, len(in.vertices))}
	if iterations <= 0 {
		s.left = -1
	}
	if s.prepare() {
		for s.more() {
			s.anneal(K.Cycle * len(in.vertices))
		}
	}
	return s.best, s.bestCost
}

// more reports whether the search may go on.
func (s *search) more() bool { return s.left != 0 && !s.run.Done() }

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

// offer reports a tour if it is the best so far.
func (s *search) offer(t *tour) {
	if t.cost >= s.bestCost || !t.feasible() {
		return
	}
	s.best, s.bestCost = s.best[:0], t.cost
	// Starting at the lowest vertex puts a depot first.
	first := t.pos[slices.Min(t.order)]
	for i := range t.size() {
		s.best = append(s.best, int(t.order[t.wrap(first+i)]))
	}
	s.run.Offer(t.cost, s.best)
}

// prepare offers ever better first tours while it builds the graph, and
// reports whether there is a search to make.
func (s *search) prepare() bool {
	in, run, n := s.in, s.run, s.in.cost.Size()
	everything := newTour(in)
	everything.set(in.vertices)
	s.tour = everything
	s.joinFixed()
	run.Count(1)
	s.offer(everything)
	s.graph = newGraph(in)
	if len(in.vertices) == 1 || !in.findCovers(run) || !s.graph.linkNearest(run, 10) {
		return false
	}
	s.tour, s.accepted, s.awake = newTour(in), newTour(in), newQueue(n)
	s.locked, s.kicked, s.spare = make([]bool, n), make([]int32, 0, n), make([]int32, 0, n)
	s.chain = newChain(s.graph, s.tour, s.locked, s.awake)
	s.construct()

	near := K.Near
	if len(in.optional) > 0 {
		near = K.NearOpt
	}
	if run.Done() || K.Prices == 1 && !s.graph.setPrices(run) || !s.graph.linkNearest(run, near) ||
		!s.graph.linkAlphaNearest(run, slices.Clone(s.tour.order), K.Alpha) || !s.graph.linkOutsiders(run, s.tour, 3) {
		return false
	}
	s.construct()
	return true
}

// construct makes a new local optimum from a randomised nearest-neighbour tour
// of the vertices that the prices favour.
func (s *search) construct() {
	in, rng, t := s.in, s.run.Rand, s.tour
	// The tour holds the vertices still to be visited while the order is built.
	wanted := s.spare[:0]
	for _, v := range in.vertices {
		if in.required[v] || s.graph.skip(v) > 0 {
			wanted = append(wanted, v)
		}
	}
	if len(wanted) == 0 {
		wanted = append(wanted, in.vertices[rng.IntN(len(in.vertices))])
	}
	t.set(wanted)
	order := t.order
	place := func(i int, v int32) {
		j := t.pos[v]
		order[i], order[j] = v, order[i]
		t.pos[v], t.pos[order[j]] = int32(i), j
	}
	place(0, order[rng.IntN(len(order))])
	for i := 1; i < len(order) && !s.run.Done(); i++ {
		place(i, s.nearestFrom(order[i-1], i))
	}
	t.set(order)
	s.joinFixed()
	s.offer(t)
	rng.Shuffle(len(wanted), func(i, j int) { wanted[i], wanted[j] = wanted[j], wanted[i] })
	for _, v := range wanted {
		s.awake.push(v)
	}
	s.settle(nil)
}

// joinFixed moves each fixed path to where the tour has its first vertex.
func (s *search) joinFixed() {
	fixed := s.in.fixed
	if fixed == nil {
		return
	}
	order := s.spare[:0]
	for _, v := range s.tour.order {
		if fixed[v][0] == absent {
			for ; v != absent; v = fixed[v][1] {
				order = append(order, v)
			}
		}
	}
	s.tour.set(order)
}

// nearestFrom returns a vertex near v among those at index from and later.
func (s *search) nearestFrom(v int32, from int) int32 {
	t := s.tour
	s.run.Count(1)
	nearest := int32(absent)
	for _, a := range s.graph.arcs[v] {
		if int(t.pos[a.to]) >= from {
			if nearest = a.to; s.run.Rand.IntN(8) > 0 {
				break
			}
		}
	}
	if nearest != absent {
		return nearest
	}
	least := int64(math.MaxInt64)
	for _, u := range t.order[from:] {
		if cost := s.graph.reduced(v, u); cost < least {
			nearest, least = u, cost
		}
	}
	s.run.Count(len(t.order) - from)
	return nearest
}

// settle makes the tour feasible and locally optimal around the vertices that
// are awake, first with the locks and then without, and offers it.
func (s *search) settle(known *tour) {
	s.repair()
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
	for s.awake.size > 0 && !s.run.Done() {
		v := s.awake.pop()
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
	s.offer(t)
}

// anneal kicks the tour and settles it again, accepting worse tours ever less.
func (s *search) anneal(kicks int) {
	t := s.tour
	s.accepted.copyFrom(t)
	var sum int64
	for _, v := range t.order {
		a := s.graph.arcs[v]
		sum += a[min(len(a)-1, 4)].cost - a[0].cost
	}
	heat := K.Temp * float64(sum) / scale / float64(len(t.order))
	for i := 0; i < kicks && s.spend(); i++ {
		s.kick()
		if K.Known == 1 {
			s.settle(s.accepted)
		} else {
			s.settle(nil)
		}
		if slack := heat * float64(kicks-i) / float64(kicks) * s.run.Rand.Float64(); t.cost <= s.accepted.cost+int64(2*slack) {
			s.accepted.copyFrom(t)
		} else {
			t.copyFrom(s.accepted)
		}
	}
}

package fast

import (
	"cmp"
	"slices"
)

const (
	brood    = 30 // children of one pair that are priced
	tries    = 4  // of those, how many may be settled
	patience = 3  // generations without a gain that end a population
)

// evolve breeds a new population until it stops improving, and then once more
// with the best tour so far in it. Let in earlier, that tour would take over.
func (s *search) evolve(size int) {
	p := s.population
	p.costs = p.costs[:size]
	for member := range size {
		if !s.spend() {
			return
		}
		s.constructVaried()
		s.anneal(s.style.polish * min(len(s.in.optional), sample) / 100)
		p.put(member, s.tour)
	}
	s.converge()
	p.put(slices.Index(p.costs, slices.Max(p.costs)), s.best)
	s.converge()
}

// converge mates each member with the next in a random ring, generation after generation.
func (s *search) converge() {
	var store [largestPopulation]int
	ring := store[:len(s.population.costs)]
	for i := range ring {
		ring[i] = i
	}
	s.noise = noises[0]
	for idle := 0; idle < patience; idle++ {
		s.run.Rand.Shuffle(len(ring), func(i, j int) { ring[i], ring[j] = ring[j], ring[i] })
		for i, member := range ring {
			if !s.spend() {
				return
			}
			if s.breed(member, ring[(i+1)%len(ring)]) {
				idle = -1
			}
		}
	}
}

// prospect is a child that has been priced.
type prospect struct {
	cycle []int32
	merit float64
}

// breed gives a member some edges of its mate, and reports whether that improved it.
func (s *search) breed(member, mate int) bool {
	p, c, parent := s.population, s.child, s.accepted
	c.reset()
	p.get(member, c.before)
	p.get(mate, s.mate)
	copy(c.ends, c.before)
	s.cycles.find(s.run.Rand, s.in.vertices, c.before, s.mate)
	s.run.Count(len(s.in.vertices))
	if len(s.cycles.all) == 0 || !s.load(parent, c.before, p.costs[member]) {
		return false
	}
	var store [brood]prospect
	prospects := store[:0]
	for _, cycle := range s.cycles.all[:min(len(s.cycles.all), brood)] {
		if c.assemble(cycle) {
			prospects = append(prospects, prospect{cycle, s.merit()})
		}
	}
	slices.SortStableFunc(prospects, func(a, b prospect) int { return cmp.Compare(b.merit, a.merit) })
	for _, hope := range prospects[:min(len(prospects), tries)] {
		c.assemble(hope.cycle)
		s.load(s.tour, c.ends, parent.cost+c.growth)
		s.wakeNewEdges()
		if s.settle(parent); s.tour.cost < parent.cost {
			p.put(member, s.tour)
			return true
		}
	}
	return false
}

// load makes a tour of the cycle in edges. It reports false if all are loops,
// as they are for a tour of one vertex.
func (s *search) load(t *tour, edges []ends, cost int64) bool {
	s.run.Count(len(s.in.vertices))
	for _, v := range s.in.vertices {
		if edges[v][0] != v {
			t.arrange(trace(t.order[:0], edges, v))
			t.cost = cost
			return true
		}
	}
	return false
}

// wakeNewEdges wakes the vertices at which the child has an edge of neither parent.
func (s *search) wakeNewEdges() {
	c := s.child
	for _, v := range c.changed {
		for _, u := range c.ends[v] {
			if !c.before[v].has(u) && !s.mate[v].has(u) {
				s.awake.Push(v)
			}
		}
	}
}

// merit is what the child gains for the variety that it costs the population.
// Prize counts at its price, since settling will buy or sell the difference.
func (s *search) merit() float64 {
	c := s.child
	gain := float64(s.graph.prizePrice*float64(c.prize()-c.parent.prize)) - float64(c.growth)
	if gain <= 0 {
		return gain
	}
	s.run.Count(len(c.changed) * len(s.population.costs) / 16)
	return gain / max(s.population.entropyLoss(c), 1e-9)
}

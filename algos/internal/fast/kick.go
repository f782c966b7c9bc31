package fast

import (
	"math"
	"slices"
)

// kick changes the tour at random in one neighbourhood. It locks the vertices
// that it adds or drops, so that the descent cannot simply undo it.
func (s *search) kick() {
	const bridges, rows = 15, 70 // percent of all kicks, and of those that add
	t, optional := s.tour, s.in.optional
	s.run.Count(1)
	s.drawNoise()
	if len(optional) == 0 || t.size() >= 8 && s.chance(bridges) {
		s.doubleBridge()
		return
	}
	v := optional[s.run.Rand.IntN(len(optional))]
	// Half of the kicks add, however few vertices are left out, and half drop.
	for tries, dropping := 0, s.chance(50); t.visits(v) != dropping && tries < 16; tries++ {
		v = optional[s.run.Rand.IntN(len(optional))]
	}
	switch count := s.kickSize(); {
	case t.visits(v) && s.chance(s.style.clusters):
		s.dropCluster(v, count)
	case t.visits(v):
		s.dropStretch(v, count)
		for s.chance(s.style.spread) {
			if v = s.walk(v); t.visits(v) {
				s.dropStretch(v, count)
			}
		}
	case s.chance(rows):
		s.addRow(v, count)
	default:
		s.addCluster(v, count)
	}
}

func (s *search) chance(percent int) bool { return s.run.Rand.IntN(100) < percent }

// kickSize is mostly 1 or 2, and now and then enough for a whole cluster.
func (s *search) kickSize() int {
	const largest = 256
	most := 2
	for most < largest && s.chance(s.style.growth) {
		most *= 2
	}
	return 1 + s.run.Rand.IntN(most)
}

func (s *search) lock(v int32) {
	s.locked[v] = true
	s.kicked = append(s.kicked, v)
}

// dropStretch drops the optional ones of count vertices in a row.
func (s *search) dropStretch(v int32, count int) {
	t := s.tour
	for ; count > 0 && t.size() > 1; count-- {
		next := t.next(v)
		if !s.in.required[v] {
			s.drop(v)
			s.lock(v)
		}
		v = next
	}
}

// dropCluster drops the stretch between the longest edges within reach on either side of v.
func (s *search) dropCluster(v int32, reach int) {
	t := s.tour
	reach = min(2*reach, len(t.order)/2)
	furthest := func(step func(int32) int32) (end int32, count int) {
		end = v
		for i, u, longest := 0, v, int64(-1); i < reach; i, u = i+1, step(u) {
			if length := s.in.between(u, step(u)); length > longest {
				end, count, longest = u, i, length
			}
		}
		return end, count
	}
	first, before := furthest(t.prev)
	_, after := furthest(t.next)
	s.run.Count(2 * reach)
	s.dropStretch(first, before+1+after)
}

// addRow adds up to count vertices from v on, each the best buy next to the last if there is one.
func (s *search) addRow(v int32, count int) {
	for ; count > 0 && v != absent; count-- {
		s.add(v)
		s.lock(v)
		next, least := int32(absent), int64(math.MaxInt64)
		for _, a := range s.graph.arcs[v] {
			if !s.tour.visits(a.to) {
				_, cost := s.cheapestPlace(a.to)
				if net := scale*cost - s.graph.reward[a.to]; net < least {
					next, least = a.to, net
				}
			}
		}
		if v = next; v == absent {
			v = s.besideKicked()
		}
	}
}

// besideKicked returns a vertex off the tour that a kicked one has an arc to, or absent.
func (s *search) besideKicked() int32 {
	for _, v := range slices.Backward(s.kicked) {
		s.run.Count(1)
		for _, a := range s.graph.arcs[v][:min(len(s.graph.arcs[v]), nearestArcs)] {
			if !s.tour.visits(a.to) {
				return a.to
			}
		}
	}
	return absent
}

// addCluster adds up to count vertices along a random walk from v.
func (s *search) addCluster(v int32, count int) {
	for tries := 4 * count; count > 0 && tries > 0; tries-- {
		if !s.tour.visits(v) {
			s.add(v)
			s.lock(v)
			count--
		}
		v = s.wander(v)
	}
}

// wander follows a random arc.
func (s *search) wander(v int32) int32 {
	arcs := s.graph.arcs[v]
	return arcs[s.run.Rand.IntN(len(arcs))].to
}

// walk follows a few random arcs.
func (s *search) walk(v int32) int32 {
	for range 1 + s.run.Rand.IntN(4) {
		v = s.wander(v)
	}
	return v
}

// doubleBridge cuts four edges near each other and puts the three stretches
// between them in the opposite order, which no single chain can undo.
func (s *search) doubleBridge() {
	t, rng := s.tour, s.run.Rand
	if t.size() < 4 {
		return
	}
	v := t.order[rng.IntN(len(t.order))]
	cuts := s.spare[:0]
	for tries := 0; len(cuts) < 4; tries++ {
		v = s.walk(v)
		if tries > 64 {
			return
		}
		if tries > 16 {
			v = t.order[rng.IntN(len(t.order))]
		}
		if t.visits(v) && !s.in.isFixed(v, t.next(v)) && !slices.Contains(cuts, t.pos[v]) {
			cuts = append(cuts, t.pos[v])
		}
	}
	slices.Sort(cuts)
	for _, i := range cuts {
		s.awake.Push(t.order[i])
		s.awake.Push(t.order[t.wrap(i+1)])
	}
	// Turning each stretch, then all three, swaps their order.
	anchor, direction := t.order[cuts[0]], int32(1)
	a, b, c := cuts[1]-cuts[0], cuts[2]-cuts[0], cuts[3]-cuts[0]
	for _, f := range [...]span{{1, a}, {a + 1, b}, {b + 1, c}, {1, c}} {
		direction = t.flip(anchor, direction, f)
	}
}

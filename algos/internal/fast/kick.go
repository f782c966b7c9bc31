package fast

import "slices"

// kick changes the tour at random in one neighbourhood. It locks the vertices
// that it adds or drops, so that the descent cannot simply undo it.
func (s *search) kick() {
	t, rng := s.tour, s.run.Rand
	s.run.Count(1)
	if len(s.in.optional) == 0 || t.size() >= 8 && rng.IntN(100) < K.Bridge {
		s.doubleBridge()
		return
	}
	v := s.in.optional[rng.IntN(len(s.in.optional))]
	// Half of the kicks add, however few vertices are left out, and half drop.
	for tries, dropping := 0, rng.IntN(2) == 0; t.visits(v) != dropping && tries < 16; tries++ {
		v = s.in.optional[rng.IntN(len(s.in.optional))]
	}
	count := s.kickSize()
	if t.visits(v) {
		s.dropStretch(v, count)
	} else {
		s.addCluster(v, count)
	}
}

// kickSize is mostly 1 or 2, and now and then enough for a whole cluster.
func (s *search) kickSize() int {
	const largest = 64
	most := 2
	for most < largest && s.run.Rand.IntN(100) < K.Grow {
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
		for range 1 + rng.IntN(K.Walk) {
			v = s.wander(v)
		}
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
		s.awake.push(t.order[i])
		s.awake.push(t.order[t.wrap(i+1)])
	}
	// Turning each stretch, then all three, swaps their order.
	anchor, direction := t.order[cuts[0]], int32(1)
	a, b, c := cuts[1]-cuts[0], cuts[2]-cuts[0], cuts[3]-cuts[0]
	for _, f := range [...]span{{1, a}, {a + 1, b}, {b + 1, c}, {1, c}} {
		direction = t.flip(anchor, direction, f)
	}
}

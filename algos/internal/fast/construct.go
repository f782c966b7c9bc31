package fast

import "math"

// construct makes a new local optimum from a randomised nearest-neighbour
// tour. That tour has the mandatory vertices, a share of those that the prices
// favour, and another share of the rest.
func (s *search) construct(favoured, others float64) {
	in, rng, t := s.in, s.run.Rand, s.tour
	wanted := s.spare[:0]
	for _, v := range in.vertices {
		share := others
		if s.graph.skip(v) > 0 {
			share = favoured
		}
		if in.required[v] || rng.Float64() < share {
			wanted = append(wanted, v)
		}
	}
	if len(wanted) == 0 {
		wanted = append(wanted, in.vertices[rng.IntN(len(in.vertices))])
	}
	// The tour holds the vertices still to be visited while the order is built.
	t.arrange(wanted)
	t.place(0, wanted[rng.IntN(len(wanted))])
	for i := 1; i < len(wanted) && !s.run.Done(); i++ {
		t.place(i, s.nearestFrom(t.order[i-1], i))
	}
	t.set(t.order)
	rng.Shuffle(len(wanted), func(i, j int) { wanted[i], wanted[j] = wanted[j], wanted[i] })
	for _, v := range wanted {
		s.awake.Push(v)
	}
	s.joinFixed()
	s.drawNoise()
	s.settle(nil)
}

// constructVaried is construct for a member of a population. Half of the tours
// start from few vertices, whatever their prices, and so settle in other regions.
func (s *search) constructVaried() {
	rng := s.run.Rand
	share := rng.Float64()
	if rng.IntN(2) == 0 {
		s.construct(1, share)
		return
	}
	share *= rng.Float64() * rng.Float64()
	s.construct(share, share)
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

package fast

import "math"

// sample bounds the optional vertices that one repair or trim looks at, so that
// a kick costs no more on a large instance.
const sample = 256

// someOptional returns the optional vertices, or a random run of them.
func (s *search) someOptional() []int32 {
	all := s.in.optional
	if len(all) <= sample {
		return all
	}
	from := min(max(s.run.Rand.IntN(len(all)+sample)-sample, 0), len(all)-sample)
	return all[from : from+sample]
}

// cheapestPlace finds a good place for v next to one of its neighbours, or the
// best of all places if few of them are on the tour.
func (s *search) cheapestPlace(v int32) (after int32, cost int64) {
	t := s.tour
	cost = math.MaxInt64
	try := func(a, b int32) {
		if detour := t.detour(a, v, b); detour < cost {
			after, cost = a, detour
		}
	}
	seen := 0
	for _, a := range s.graph.arcs[v] {
		if t.visits(a.to) {
			try(a.to, t.next(a.to))
			try(t.prev(a.to), a.to)
			if seen++; seen == K.Places {
				break
			}
		}
	}
	s.run.Count(2 * seen)
	if seen == 0 {
		for _, a := range t.order {
			try(a, t.next(a))
		}
		s.run.Count(len(t.order))
	}
	return after, cost
}

// add visits v at a cheap place.
func (s *search) add(v int32) {
	after, _ := s.cheapestPlace(v)
	s.tour.insert(v, after)
	s.wakeAround(v)
}

func (s *search) drop(v int32) {
	s.wakeAround(v)
	s.tour.remove(v)
}

func (s *search) wakeAround(v int32) {
	s.awake.push(v)
	s.awake.push(s.tour.prev(v))
	s.awake.push(s.tour.next(v))
}

// noisy returns a positive score raised by a random share, so that repairs and
// trims do not always choose alike.
func (s *search) noisy(score float64) float64 {
	return score * (1 + float64(K.Noise*s.run.Rand.Float64()))
}

// repair adds vertices until the tour is feasible, or the run is done.
func (s *search) repair() {
	t := s.tour
	for t.uncovered > 0 && !s.run.Done() {
		w := s.run.Rand.IntN(len(t.covered))
		for t.covered[w] > 0 {
			w = (w + 1) % len(t.covered)
		}
		s.add(s.bestBuy(s.in.coverers[w], func(v int32) int64 { return int64(t.coveredBy(v, 0)) }))
	}
	for t.prize < s.in.minPrize && !s.run.Done() {
		worth := func(v int32) int64 { return min(s.in.prize[v], s.in.minPrize-t.prize) }
		v := s.bestBuy(s.someOptional(), worth)
		if v == absent {
			v = s.bestBuy(s.in.optional, worth)
		}
		s.add(v)
	}
}

// bestBuy returns the vertex off the tour that costs least for what it is
// worth, or absent. It is a locked one only if no other is worth anything.
func (s *search) bestBuy(among []int32, worth func(int32) int64) int32 {
	best, least := int32(absent), math.Inf(1)
	for _, v := range among {
		if s.tour.visits(v) {
			continue
		}
		switch gets := worth(v); {
		case gets == 0:
		case s.locked[v]:
			if best == absent {
				best = v
			}
		default:
			_, cost := s.cheapestPlace(v)
			if rate := float64(cost) / float64(gets); rate < least {
				if rate = s.noisy(rate); rate < least {
					best, least = v, rate
				}
			}
		}
	}
	return best
}

// trim drops vertices that cost more than they save and that a feasible tour
// can spare, and reports whether there were any.
func (s *search) trim() (trimmed bool) {
	t := s.tour
	spare := s.spare[:0]
	saving := func(v int32) int64 {
		if s.in.prize[v] > t.prize-s.in.minPrize || !t.visits(v) || s.locked[v] {
			return 0
		}
		if saves := t.detour(t.prev(v), v, t.next(v)); saves > 0 && t.size() > 1 && t.coveredBy(v, 1) == 0 {
			return saves
		}
		return 0
	}
	among := s.someOptional()
	for {
		s.run.Count(len(among))
		best, most := int32(absent), 0.0
		// Where the spare prize is enough for several, what counts is the saving for each unit of it.
		floor := (t.prize-s.in.minPrize)/2 + 1
		spare = spare[:0]
		for _, v := range among {
			if saves := saving(v); saves > 0 {
				spare = append(spare, v)
				if rate := s.noisy(float64(saves) / float64(min(s.in.prize[v], floor)+1)); rate > most {
					best, most = v, rate
				}
			}
		}
		if best == absent {
			return trimmed
		}
		s.drop(best)
		among, trimmed = spare, true
	}
}

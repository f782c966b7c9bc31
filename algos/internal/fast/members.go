package fast

import (
	"math"
	"slices"
)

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
	const enough = 3 // neighbours
	seen := 0
	for _, a := range s.graph.arcs[v] {
		if t.visits(a.to) {
			try(a.to, t.next(a.to))
			try(t.prev(a.to), a.to)
			if seen++; seen == enough {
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
	s.awake.Push(v)
	s.awake.Push(s.tour.prev(v))
	s.awake.Push(s.tour.next(v))
}

// noises run from nearly greedy choices to nearly blind ones.
var noises = [...]float64{0.2, 1, 4}

func (s *search) drawNoise() { s.noise = noises[s.run.Rand.IntN(len(noises))] }

// noisy returns a positive score raised by a random share, so that repairs and
// trims do not always choose alike.
func (s *search) noisy(score float64) float64 {
	return score * (1 + float64(s.noise*s.run.Rand.Float64()))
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
		s.add(s.bestPrize())
	}
}

// bestPrize chooses a vertex to make up for missing prize. On a large instance
// it looks next to the tour first, since placing any other takes a scan of the tour.
func (s *search) bestPrize() int32 {
	t, some := s.tour, s.someOptional()
	worth := func(v int32) int64 { return min(s.in.prize[v], s.in.minPrize-t.prize) }
	nearby := func(v int32) int64 {
		if !slices.ContainsFunc(s.graph.arcs[v], func(a arc) bool { return t.visits(a.to) }) {
			return 0
		}
		return worth(v)
	}
	if len(s.in.optional) > sample {
		s.run.Count(len(some))
		if v := s.bestBuy(some, nearby); v != absent && !s.locked[v] {
			return v
		}
	}
	if v := s.bestBuy(some, worth); v != absent {
		return v
	}
	return s.bestBuy(s.in.optional, worth)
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

// trim drops stretches of vertices that cost more than they save and that a
// feasible tour can spare, and reports whether there were any.
func (s *search) trim() (trimmed bool) {
	t := s.tour
	among := s.someOptional()
	for {
		best, length, most := int32(absent), 0, 0.0
		spare := s.spare[:0]
		for _, v := range among {
			if !t.visits(v) || s.in.prize[v] > t.prize-s.in.minPrize {
				continue
			}
			if count, rate := s.bestStretch(v); count > 0 {
				spare = append(spare, v)
				if rate = s.noisy(rate); rate > most {
					best, length, most = v, count, rate
				}
			}
		}
		s.run.Count(len(among))
		if best == absent {
			return trimmed
		}
		for range length {
			next := t.next(best)
			s.drop(best)
			best = next
		}
		among, trimmed = spare, true
	}
}

// bestStretch finds how many vertices in a row from first on are best dropped,
// if any, and what that saves for the prize lost.
func (s *search) bestStretch(first int32) (count int, rate float64) {
	const short = 8
	t, in := s.tour, s.in
	before, had := t.prev(first), t.prize
	// Where the spare prize is enough for several, what counts is the saving for each unit of it.
	floor := (had-in.minPrize)/2 + 1
	entry := in.between(before, first)
	travel, penalties, taken := int64(0), int64(0), 0
	for v := first; v != before && !in.required[v] && !s.locked[v]; {
		// A long stretch is worth a look only as a cluster, whose edges are far shorter than the way in.
		if taken >= short && 4*travel >= entry*int64(taken) {
			break
		}
		t.forgo(v)
		if taken++; !t.feasible() {
			break
		}
		next := t.next(v)
		travel, penalties = travel+in.between(v, next), penalties+in.penalty[v]
		if r := float64(entry+travel-penalties-in.between(before, next)) / float64(min(had-t.prize, floor)+1); r > rate {
			count, rate = taken, r
		}
		v = next
	}
	s.run.Count(taken)
	for v := first; taken > 0; v, taken = t.next(v), taken-1 {
		t.collect(v)
	}
	return count, rate
}

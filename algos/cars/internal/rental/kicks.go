package rental

import (
	"math"
	"slices"
)

// kick makes a small random change. StopShare is the chance that it is at a stop.
func (s *Search) kick(stopShare float64) {
	rng := s.run.Rand
	s.run.Count(1)
	several := len(s.cars) > 1
	switch {
	case several && rng.Float64() < stopShare:
		s.changeStop(1 + rng.IntN(len(s.cars)-1))
	case several && rng.Float64() < 0.4:
		s.changeCar()
	case rng.IntN(2) == 0:
		s.doubleBridge()
	default:
		s.wander()
	}
}

// doubleBridge puts three short paths that follow each other in reverse order.
func (s *Search) doubleBridge() {
	const longest = 30
	rng := s.run.Rand
	leg := rng.IntN(s.n)
	r := s.rentalOf(leg)
	first, last := max(s.stops[r], leg-longest), min(s.stops[r+1]-1, leg+longest)
	cuts := [...]int{leg, s.between(first, last), s.between(first, last), s.between(first, last)}
	slices.Sort(cuts[:])
	for i := range 3 {
		s.reverse(r, cuts[i], cuts[i+1])
	}
	s.reverse(r, cuts[0], cuts[3])
}

// wander makes a few 2-opt moves that each bring in one promising leg, each
// from the other leg that the last one brought in.
func (s *Search) wander() {
	rng := s.run.Rand
	leg := rng.IntN(s.n)
	r, side := s.rentalOf(leg), rng.IntN(2)
	for range 2 + rng.IntN(4) {
		near := s.neighbours(s.cars[r], s.tour[leg+side])
		at, ok := s.position(near[rng.IntN(len(near))].city, r)
		other := at - side
		if !ok || other < s.stops[r] || other >= s.stops[r+1] {
			continue
		}
		s.reverse(r, leg, other)
		if side == 0 {
			leg = max(leg, other)
		} else {
			leg = min(leg, other)
		}
		side = rng.IntN(2)
	}
}

// changeCar moves a city, and at times those after it, to another rental that
// suits it.
func (s *Search) changeCar() {
	const mostDraws = 8
	rng := s.run.Rand
	var from, to int
	least := int64(math.MaxInt64)
	for range 1 + rng.IntN(mostDraws) {
		at := rng.IntN(s.n)
		r, other := s.rentalOf(at), rng.IntN(len(s.cars)-1)
		if other >= r {
			other++
		}
		if loss := s.fit(s.cars[other], s.tour[at]) - s.fit(s.cars[r], s.tour[at]); loss < least && at > s.stops[r] {
			from, to, least = at, other, loss
		}
	}
	for more := from > 0; more; {
		next := s.tour[from+1]
		more = !slices.Contains(s.stops, from+1) && rng.IntN(3) == 0
		s.relocate(from, s.legFor(s.tour[from], to))
		from = int(s.at[next])
	}
}

// legFor draws a leg of rental r, beside a neighbour of the city if it can.
func (s *Search) legFor(city int32, r int) int {
	rng, near := s.run.Rand, s.neighbours(s.cars[r], city)
	for range 3 {
		if at, ok := s.position(near[rng.IntN(len(near))].city, r); ok {
			return max(s.stops[r], min(at-rng.IntN(2), s.stops[r+1]-1))
		}
	}
	return s.between(s.stops[r], s.stops[r+1]-1)
}

// changeStop makes another city stop r.
func (s *Search) changeStop(r int) {
	rng := s.run.Rand
	at := s.drawStop(r)
	if at == 0 {
		return
	}
	stop, side := s.stops[r], rng.IntN(2)
	inside := s.stops[r-1] < at && at < s.stops[r+1]
	switch {
	case inside && (max(at-stop, stop-at) == 1 || rng.IntN(8) == 0):
		s.slide(r, at)
	case inside && at < stop && side == 0:
		s.reverse(r-1, at-1, stop-1)
		s.slide(r, stop-1)
	case inside && at > stop && side == 0:
		s.reverse(r, stop, at)
		s.slide(r, stop+1)
	default:
		city := s.tour[at]
		s.relocate(at, stop-rng.IntN(2))
		s.slide(r, int(s.at[city]))
	}
}

// drawStop returns the position of a city that would suit stop r, or 0. It is
// the best of a few, drawn near the stop or anywhere.
func (s *Search) drawStop(r int) (best int) {
	const mostDraws = 40
	rng := s.run.Rand
	least, local := int64(math.MaxInt64), rng.IntN(3) == 0
	for range 1 + rng.IntN(min(mostDraws, s.n)) {
		at := rng.IntN(s.n)
		if local {
			near := s.neighbours(s.cars[r-at%2], s.tour[s.stops[r]])
			at = int(s.at[near[rng.IntN(len(near))].city])
		}
		city, now := s.tour[at], s.rentalOf(at)
		loss := grain*s.stopFees(r, at) + s.fit(s.cars[r-1], city) + s.fit(s.cars[r], city) - 2*s.fit(s.cars[now], city)
		if loss < least && at > s.stops[now] {
			best, least = at, loss
		}
		if local && rng.IntN(2) == 0 {
			break
		}
	}
	return best
}

// between draws a whole number from first to last, both included.
func (s *Search) between(first, last int) int { return first + s.run.Rand.IntN(last-first+1) }

package rental

import "github.com/tourbench/tourbench/problems"

// improvePath looks for a gaining 2-opt or 3-opt move that removes a leg at a
// position, and stays within that leg's rental.
func (s *Search) improvePath(at int) {
	before := at
	if at == 0 {
		before = s.n
	}
	_ = s.threeOpt(s.rentalOf(at), at+1, -1) || s.threeOpt(s.rentalOf(before-1), before-1, 1)
}

// chain is a sequential move, as Lin and Kernighan name it: the legs t1–t2,
// t3–t4 and t5–t6 give way to t2–t3, t4–t5 and t6–t1. It holds their positions.
// A rental counts as a cycle, closed by a leg that is never removed.
type chain struct {
	r, car      int
	travel      *problems.Matrix
	first, last int // the rental's stops
	step        int // from t1 to t2
	t           [7]int
}

func (c *chain) holds(at int) bool { return c.first <= at && at <= c.last }

// rank is how far a position lies from t2, going away from t1.
func (c *chain) rank(at int) int {
	rank := (at - c.t[2]) * c.step
	if rank < 0 {
		rank += c.last - c.first + 1
	}
	return rank
}

// threeOpt makes the first gaining move that it finds from the position t1.
func (s *Search) threeOpt(r, t1, step int) bool {
	car, tour, t2 := s.cars[r], s.tour, t1+step
	c := chain{r: r, car: car, travel: &s.in.Travel[car], first: s.stops[r], last: s.stops[r+1], step: step}
	c.t[1], c.t[2] = t1, t2
	removed := s.reduced(c.travel, tour[t1], tour[t2])
	for _, next := range s.neighbours(car, tour[t2]) {
		if next.reduced >= removed {
			break
		}
		t3, ok := s.position(next.city, r)
		if !ok || t3 == t1 || t3 == t2+step {
			continue
		}
		s.run.Count(1)
		c.t[3] = t3
		if t4 := t3 - step; c.holds(t4) {
			c.t[4] = t4
			gain := removed - next.reduced + s.reduced(c.travel, next.city, tour[t4])
			if gain > s.reduced(c.travel, tour[t1], tour[t4]) {
				s.exchange(&c, 1, 2, 3, 4)
				return true
			}
			if s.extendPath(&c, gain) {
				return true
			}
		}
		if t4 := t3 + step; c.holds(t4) {
			c.t[4] = t4
			if s.openCycle(&c, removed-next.reduced+s.reduced(c.travel, next.city, tour[t4])) {
				return true
			}
		}
	}
	return false
}

// extendPath tries a second reversal after one that did not gain.
func (s *Search) extendPath(c *chain, gain int64) bool {
	t := &c.t
	for _, next := range s.neighbours(c.car, s.tour[t[4]]) {
		if next.reduced >= gain {
			break
		}
		t5, ok := s.position(next.city, c.r)
		if !ok || t5 == t[3] || t5 == t[1] {
			continue
		}
		t6 := t5 - c.step
		if c.rank(t5) < c.rank(t[4]) {
			t6 = t5 + c.step
		}
		if t6 != t[4] && s.closes(c, t5, t6, gain-next.reduced) {
			s.exchange(c, 1, 2, 3, 4)
			s.exchange(c, 1, 4, 5, 6)
			return true
		}
	}
	return false
}

// openCycle goes on from a t4 that leaves t2 … t3 as a cycle of its own, by
// cutting that cycle open.
func (s *Search) openCycle(c *chain, gain int64) bool {
	t := &c.t
	for _, next := range s.neighbours(c.car, s.tour[t[4]]) {
		if next.reduced >= gain {
			break
		}
		t5, ok := s.position(next.city, c.r)
		if !ok || c.rank(t5) >= c.rank(t[3]) {
			continue
		}
		if s.closes(c, t5, t5+c.step, gain-next.reduced) {
			s.exchange(c, 1, 2, 3, 4)
			s.exchange(c, 1, 3, 6, 5)
			s.exchange(c, 3, 5, 2, 4)
			return true
		}
		if t5 != t[2] && s.closes(c, t5, t5-c.step, gain-next.reduced) {
			s.exchange(c, 1, 2, 6, 5)
			s.exchange(c, 2, 5, 3, 4)
			return true
		}
	}
	return false
}

// closes reports whether the chain gains if it ends with t5 and t6.
func (s *Search) closes(c *chain, t5, t6 int, gain int64) bool {
	if !c.holds(t6) {
		return false
	}
	s.run.Count(1)
	c.t[5], c.t[6] = t5, t6
	// The potential of t6 cancels.
	row, a, b := c.travel.Row(int(s.tour[t6])), s.tour[t5], s.tour[c.t[1]]
	return gain+grain*(int64(row[a])-int64(row[b]))-s.potential[a]+s.potential[b] > 0
}

// exchange makes the 2-opt move on the legs ta–tb and tx–ty, and follows the
// chain's cities to their new positions.
func (s *Search) exchange(c *chain, a, b, x, y int) {
	i, j := min(c.t[a], c.t[b]), min(c.t[x], c.t[y])
	s.reverse(c.r, i, j)
	for k, at := range c.t {
		if min(i, j) < at && at <= max(i, j) {
			c.t[k] = i + j + 1 - at
		}
	}
}

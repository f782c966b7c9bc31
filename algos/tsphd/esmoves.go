package tsphd

import (
	"github.com/tourbench/tourbench/algos"
	"github.com/tourbench/tourbench/algos/tsphd/internal/route"
)

// operator is a member of the move set. It tries each of its moves that starts
// at position i, or as many as the run has time for.
type operator func(s *scan, i int)

// scan finds an operator's best move, as section 4.3.1 does for 2-opt.
type scan struct {
	run   *algos.Run
	tour  *route.Tour
	best  route.Move
	delta int64 // of best; 0 while no move improves
}

// improve makes an operator's best move on a tour, up to the given number of times.
func (s *scan) improve(tour []int, op operator, moves int) {
	s.tour.Set(tour)
	for range moves {
		s.delta = 0
		for i := 1; i < len(tour) && !s.run.Done(); i++ {
			op(s, i)
		}
		if s.delta == 0 || s.run.Done() {
			break
		}
		s.tour.Apply(&s.best)
		route.Offer(s.run, s.tour.Cost(), s.tour.Order)
	}
	copy(tour, s.tour.Order)
}

func (s *scan) try(m route.Move) {
	s.run.Count(1)
	if delta := s.tour.Delta(&m, s.delta); delta < s.delta {
		s.best, s.delta = m, delta
	}
}

// twoOpt reverses a stretch of the tour, or all of it (section 4.3.1).
func twoOpt(s *scan, i int) {
	for k := i + 2; k <= len(s.tour.Order); k++ {
		s.try(route.Reverse(i, k))
	}
}

// threeOpt removes three arcs and joins the pieces again in the six ways of
// figure 14, which leaves out A ED BC F. Three of the six put one arc back, so
// between them they are 2-opt, and each such move is tried only once.
func threeOpt(s *scan, i int) {
	twoOpt(s, i)
	n := len(s.tour.Order)
	for j := i + 1; j < n && !s.run.Done(); j++ {
		for k := j + 1; k <= n; k++ {
			s.try(route.Reconnect(i, j, k, route.ReverseFirst+route.ReverseSecond)) // A CB ED F
			s.try(route.Reconnect(i, j, k, route.Exchange))                         // A DE BC F
			s.try(route.Reconnect(i, j, k, route.Exchange+route.ReverseFirst))      // A DE CB F
		}
	}
}

// orOpt moves one, two or three consecutive cities elsewhere (section 4.3.3).
func orOpt(s *scan, i int) {
	n := len(s.tour.Order)
	for end := i + 1; end <= min(i+3, n); end++ {
		for to := 1; to < i; to++ {
			s.try(route.Reconnect(to, i, end, route.Exchange))
		}
		for to := end + 1; to <= n; to++ {
			s.try(route.Reconnect(i, end, to, route.Exchange))
		}
	}
}

// swap exchanges two cities (section 4.4.3).
func swap(s *scan, i int) {
	for j := i + 1; j < len(s.tour.Order); j++ {
		s.try(route.Swap(i, j))
	}
}

package ctp

import (
	"github.com/tourbench/tourbench/algos"
	"github.com/tourbench/tourbench/algos/internal/cover"
	"github.com/tourbench/tourbench/problems/ctp"
)

// largestDrop is the number of neighbourhoods: 1DropAdd to 4DropAdd.
const largestDrop = 4

// search is the state that the two methods of Motta and Ochi share.
type search struct {
	*cover.Model
	run        *algos.Run
	tour       *cover.Tour
	candidates cover.Candidates
	places     *places
	dropAdd
}

func newSearch(run *algos.Run, in *ctp.Instance) *search {
	m := cover.NewModel(&in.Instance)
	t := cover.NewTour(m)
	return &search{Model: m, run: run, tour: t, places: newPlaces(m.Cost, t.Route)}
}

// vnd is algorithm 3: a first-improving descent over the DropAdd
// neighbourhoods, and then one with 2-opt.
func (s *search) vnd() {
	s.tour.Offer(s.run)
	s.places.refresh()
	var resume [largestDrop + 1]int
	for k := 1; k <= min(largestDrop, s.tour.Len()) && !s.run.Done(); k++ {
		if s.improve(k, &resume[k]) {
			k = 0
		}
	}
	for start := 0; !s.run.Done(); {
		move := s.tour.FirstTwoOpt(start)
		if s.run.Count(move.Priced); move.Delta == 0 {
			return
		}
		start = s.tour.Pos(move.A)
		s.tour.TwoOpt(move.A, move.B)
		s.tour.Offer(s.run)
	}
}

// improve makes the first kDropAdd move that shortens the tour. It goes round
// from the position where it stopped the time before.
func (s *search) improve(k int, position *int) bool {
	n := s.tour.Len()
	for range n {
		if s.run.Done() {
			break
		}
		if *position++; *position >= n {
			*position = 0
		}
		if s.priceDropAdd(*position, k) < 0 {
			s.applyDropAdd()
			s.tour.Offer(s.run)
			s.places.refresh()
			return true
		}
	}
	return false
}

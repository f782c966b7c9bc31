package ctp

import (
	"math"
	"slices"

	"github.com/tourbench/tourbench/algos/internal/route"
)

// dropAdd is a move that has been priced but not made. It is kept as the
// difference from the tour, so that pricing takes no time in the tour's length.
type dropAdd struct {
	dropped []int
	added   []visit
	cut     []int  // vertices whose edge to the next is gone
	joined  []edge // new edges, in the tour's direction
	delta   int64
}

type visit struct{ vertex, after int }

// priceDropAdd draws a kDropAdd move and returns its delta. The paper does not
// say which k vertices go: here, those that follow one another from a position.
// The mandatory ones come back first, and all go where they cost least.
func (s *search) priceDropAdd(position, k int) int64 {
	s.run.Count(1)
	t := s.tour
	s.drop(position, k)
	for _, v := range s.dropped {
		if s.IsOptional(v) {
			t.Tally.Remove(v)
		} else {
			s.add(v)
		}
	}
	mandatory := len(s.added)
	for _, v := range s.dropped {
		for u := s.substitute(v); u != route.None; u = s.substitute(v) {
			t.Tally.Add(u)
			s.add(u)
		}
	}
	if len(s.joined) == 0 { // nothing is needed, but a tour has a vertex
		t.Tally.Add(s.dropped[0])
		s.add(s.dropped[0])
	}
	for _, a := range s.added[mandatory:] {
		t.Tally.Remove(a.vertex)
	}
	for _, v := range s.dropped {
		if s.IsOptional(v) {
			t.Tally.Add(v)
		}
	}
	return s.delta
}

// applyDropAdd makes the move that was priced last.
func (s *search) applyDropAdd() {
	for _, v := range s.dropped {
		s.tour.Leave(v)
	}
	for _, a := range s.added {
		s.tour.Visit(a.vertex, a.after)
	}
}

// substitute draws another vertex for a target that v left uncovered. It
// returns v if there is no other, and route.None if there is no such target.
func (s *search) substitute(v int) int {
	target, found := s.tour.Tally.Gap(v)
	if !found {
		return route.None
	}
	covering := s.CoveredBy[target]
	last := len(covering) - 1
	if last > 0 {
		if u := int(covering[s.run.Rand.IntN(last)]); u != v {
			return u
		}
	}
	return int(covering[last])
}

func (s *search) drop(position, k int) {
	t := s.tour
	v := t.Order()[position]
	before := t.Prev(v)
	s.dropped, s.added, s.cut, s.joined, s.delta = s.dropped[:0], s.added[:0], s.cut[:0], s.joined[:0], 0
	for range k {
		next := t.Next(v)
		s.dropped, s.cut, s.delta = append(s.dropped, v), append(s.cut, v), s.delta-s.Cost.At(v, next)
		v = next
	}
	if k < t.Len() {
		s.cut, s.joined = append(s.cut, before), append(s.joined, edge{before, v})
		s.delta += s.Cost.At(before, v) - s.Cost.At(before, s.dropped[0])
	}
}

// add puts v on the cheapest edge of the tour as the move has left it so far.
func (s *search) add(v int) {
	if len(s.joined) == 0 {
		s.added, s.joined = append(s.added, visit{v, route.None}), append(s.joined, edge{v, v})
		return
	}
	at, least := 0, int64(math.MaxInt64)
	for i, e := range s.joined {
		if delta := e.detour(s.Cost, v); delta < least {
			at, least = i, delta
		}
	}
	e := s.joined[at]
	if old, found := s.places.cheapest(v, s.cut, least); found {
		e, least, s.cut = old.edge, old.delta, append(s.cut, old.from)
	} else {
		s.joined = slices.Delete(s.joined, at, at+1)
	}
	s.joined = append(s.joined, edge{e.from, v}, edge{v, e.to})
	s.added, s.delta = append(s.added, visit{v, e.from}), s.delta+least
}

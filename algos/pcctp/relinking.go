package pcctp

import (
	"math"

	"github.com/tourbench/tourbench/algos/internal/cover"
	"github.com/tourbench/tourbench/algos/internal/route"
)

// relink is the path relinking of section 3.7. It walks from the tour to the
// guide, improves a copy of each tour on the way by MDR and offers it to the
// pool. It leaves the best of those copies as the tour.
func (s *search) relink(guide *cover.Tour, elite *pool) {
	walker, best := s.tour.Clone(), s.tour.Clone()
	for first := true; !s.run.Done() && s.approach(guide); first = false {
		walker.CopyFrom(s.tour)
		s.tour.Offer(s.run)
		s.mdr()
		elite.offer(s.tour)
		if first || s.value(s.tour) < s.value(best) {
			best.CopyFrom(s.tour)
		}
		s.tour.CopyFrom(walker)
	}
	s.tour.CopyFrom(best)
}

// approach makes the move that is best for f among those that give the tour an
// attribute of the guide: a vertex, the lack of one, or an edge. It reports
// false if the two are the same. The walk ends, since no move undoes a change
// of vertices, and a move for an edge keeps all those already shared.
func (s *search) approach(guide *cover.Tour) bool {
	t := s.tour
	best := choice{delta: math.MaxInt64}
	for _, v := range s.Optional {
		switch {
		case guide.Has(v) && !t.Has(v):
			best.consider(t.CheapestDelta(v)+s.fineDelta(route.None, v), func() { t.VisitCheapest(v) })
		case t.Has(v) && !guide.Has(v) && t.Len() > 1:
			best.consider(t.RemoveDelta(v)+s.fineDelta(v, route.None), func() { t.Leave(v) })
		}
	}
	for _, a := range guide.Order() {
		if b := guide.Next(a); a != b && t.Has(a) && t.Has(b) && !t.Adjacent(a, b) {
			s.considerEdge(a, b, guide, &best)
			s.considerEdge(b, a, guide, &best)
		}
	}
	if s.run.Count(best.priced); best.priced > 0 {
		best.make()
	}
	return best.priced > 0
}

// considerEdge considers the moves that make b follow a, or in a 2-opt of the
// edges before them precede it, and cut no edge of the guide.
func (s *search) considerEdge(a, b int, guide *cover.Tour, best *choice) {
	t := s.tour
	freeAfter := func(v int) bool { return !guide.Adjacent(v, t.Next(v)) }
	for _, ends := range [...][2]int{{a, b}, {t.Prev(a), t.Prev(b)}} {
		if u, v := ends[0], ends[1]; a < b && freeAfter(u) && freeAfter(v) {
			best.consider(t.TwoOptDelta(u, v), func() { t.TwoOpt(u, v) })
		}
	}
	if !freeAfter(a) || !freeAfter(t.Prev(b)) {
		return
	}
	last := b // of the shared path that starts at b
	for !freeAfter(last) {
		last = t.Next(last)
	}
	if last != a {
		best.consider(t.ShiftDelta(b, last, a), func() { t.Shift(b, last, a) })
	}
}

// choice is the best of the moves considered.
type choice struct {
	delta  int64
	make   func()
	priced int
}

func (c *choice) consider(delta int64, move func()) {
	if c.priced++; delta < c.delta {
		c.delta, c.make = delta, move
	}
}

package pcctp

import (
	"github.com/tourbench/tourbench/algos/internal/cover"
	"github.com/tourbench/tourbench/algos/internal/route"
	"github.com/tourbench/tourbench/algos/pcctp/internal/genius"
)

// move draws a neighbour and goes there if f changes by less than limit. It
// does nothing where the tour has no such neighbour.
type move func(s *search, limit int64) (delta int64, moved bool)

type neighbourhood struct {
	name string
	try  move
}

// style is a way to remove or insert a vertex.
type style uint8

const (
	plain style = iota // join its neighbours; take the cheapest edge
	byGENIUS
)

// neighbourhoods are N1 to N17 of section 3.9.
var neighbourhoods = []neighbourhood{
	{"add-cheapest", add(plain)},
	{"add-genius", add(byGENIUS)},
	{"shift", (*search).shift},
	{"swap", (*search).swap},
	{"or-opt", (*search).orOpt},
	{"2-opt", (*search).twoOpt},
	{"3-opt", (*search).threeOpt},
	{"reinsert-simple-cheapest", reinsert(plain, plain)},
	{"reinsert-simple-genius", reinsert(plain, byGENIUS)},
	{"reinsert-genius-cheapest", reinsert(byGENIUS, plain)},
	{"reinsert-genius-genius", reinsert(byGENIUS, byGENIUS)},
	{"replace-simple-cheapest", replace(plain, plain)},
	{"replace-simple-genius", replace(plain, byGENIUS)},
	{"replace-genius-cheapest", replace(byGENIUS, plain)},
	{"replace-genius-genius", replace(byGENIUS, byGENIUS)},
	{"drop-simple", drop(plain)},
	{"drop-genius", drop(byGENIUS)},
}

// fewestToReorder is the least number of vertices whose order matters.
const fewestToReorder = 4

func (s *search) shift(limit int64) (int64, bool) {
	if s.tour.Len() < fewestToReorder {
		return 0, false
	}
	return s.movePath(1, limit)
}

func (s *search) orOpt(limit int64) (int64, bool) {
	if s.tour.Len() < fewestToReorder {
		return 0, false
	}
	return s.movePath(2+s.run.Rand.IntN(s.tour.Len()-3), limit)
}

// movePath moves any path of so many vertices to any other place.
func (s *search) movePath(vertices int, limit int64) (delta int64, moved bool) {
	t, n := s.tour, s.tour.Len()
	i := s.run.Rand.IntN(n)
	first, last := t.Order()[i], t.Order()[(i+vertices-1)%n]
	after := t.Order()[(i+vertices+s.run.Rand.IntN(n-vertices-1))%n]
	if delta = t.ShiftDelta(first, last, after); delta < limit {
		t.Shift(first, last, after)
	}
	return delta, delta < limit
}

func (s *search) swap(limit int64) (int64, bool) {
	return s.movePair((*route.Route).SwapDelta, (*route.Route).Swap, limit)
}

func (s *search) twoOpt(limit int64) (int64, bool) {
	return s.movePair((*route.Route).TwoOptDelta, (*route.Route).TwoOpt, limit)
}

func (s *search) movePair(price func(*route.Route, int, int) int64, apply func(*route.Route, int, int), limit int64) (delta int64, moved bool) {
	if s.tour.Len() < fewestToReorder {
		return 0, false
	}
	u, v := s.tour.AnyTwo(s.run.Rand)
	if delta = price(s.tour.Route, u, v); delta < limit {
		apply(s.tour.Route, u, v)
	}
	return delta, delta < limit
}

func (s *search) threeOpt(limit int64) (int64, bool) {
	if s.tour.Len() < fewestToReorder {
		return 0, false
	}
	w := s.tour.AnyThreeOpt(s.run.Rand)
	if w.Delta < limit {
		s.tour.Apply(&w)
	}
	return w.Delta, w.Delta < limit
}

func add(insertion style) move {
	return func(s *search, limit int64) (int64, bool) {
		in := cover.Any(s.run.Rand, s.tour.Outside())
		if in == route.None {
			return 0, false
		}
		return s.tryExchange(route.None, plain, in, insertion, limit)
	}
}

func drop(removal style) move {
	return func(s *search, limit int64) (int64, bool) {
		out := cover.Any(s.run.Rand, s.tour.Inside())
		if out == route.None || s.tour.Len() == 1 {
			return 0, false
		}
		return s.tryExchange(out, removal, route.None, plain, limit)
	}
}

func reinsert(removal, insertion style) move {
	return func(s *search, limit int64) (int64, bool) {
		v := cover.Any(s.run.Rand, s.tour.Order())
		return s.tryExchange(v, removal, v, insertion, limit)
	}
}

func replace(removal, insertion style) move {
	return func(s *search, limit int64) (int64, bool) {
		out, in := cover.Any(s.run.Rand, s.tour.Inside()), cover.Any(s.run.Rand, s.tour.Outside())
		if out == route.None || in == route.None {
			return 0, false
		}
		return s.tryExchange(out, removal, in, insertion, limit)
	}
}

// tryExchange is exchange, except that a descent does not price again what it has refused.
func (s *search) tryExchange(out int, removal style, in int, insertion style, limit int64) (delta int64, moved bool) {
	if limit == anything {
		return s.exchange(out, removal, in, insertion, limit)
	}
	key, slot := s.refused.slot(out, removal, in, insertion, limit)
	if *slot == key {
		return 0, false
	}
	if delta, moved = s.exchange(out, removal, in, insertion, limit); !moved {
		*slot = key
	}
	return delta, moved
}

// exchange removes out and then inserts in, each in the best way of its style,
// if f changes by less than limit. Either may be route.None, or both the same.
func (s *search) exchange(out int, removal style, in int, insertion style, limit int64) (delta int64, moved bool) {
	t := s.tour
	if out != in {
		if delta = s.fineDelta(out, in); delta-t.Length() >= limit {
			return 0, false // no saving can pay the fine
		}
	}
	var unstring route.Rewiring
	if removal == byGENIUS {
		unstring = s.finder.Removal(t.Route, out)
		t.Apply(&unstring)
	} else if out != route.None {
		unstring.Delta = t.RemoveDelta(out)
	}
	delta += unstring.Delta
	if out == in && unstring.Empty() && limit == noWorse {
		limit = better // or the vertex would only be put back
	}
	var place genius.Insertion
	if insertion == byGENIUS {
		place, _ = s.finder.Insertion(t.Route, in, out, limit-delta)
	} else if in != route.None {
		place.After, place.Delta = t.CheapestWithout(in, out)
	}
	if delta += place.Delta; delta >= limit {
		t.Undo(&unstring)
		return 0, false
	}
	if out != route.None {
		t.Leave(out)
	}
	if in != route.None {
		t.Visit(in, place.After)
		t.Apply(&place.Rewiring)
	}
	return delta, true
}
